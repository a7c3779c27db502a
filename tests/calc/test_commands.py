import json
import re
import shlex
from pathlib import Path

import pytest
from pytest import approx
from typer.testing import CliRunner

from anchorcalc.catalogue import built_in
from anchorcalc.methods import methods
from ifcanchor.cli import app
from tests.methods.situations import catalogue

BOLT = "calc --product jl-anchor --size M16 --embedment 100 --concrete Fc24 --thickness 400"
DOCS = Path(__file__).parents[2] / "docs"
FIVE = ("anchor-bird", "bond", "jl", "short-dowel", "hvu")
OWN = """
[products."[b]my-bolt"]
name = "Mine"
kind = "hooked"
method = "bond"
grades = ["SS400"]
sizes.M16.bond.bar_diameter = 14.5
"""


def run(line, *more):
    return CliRunner().invoke(app, [*shlex.split(line), *map(str, more)], env={"COLUMNS": "200"})


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ("--level short --tension 8.4", 0),
        ("--level short --tension 8.4 --strict", 1),
        ("--level short --tension 8.4 --strict --grade SD345", 0),
        ("--level short --tension 40", 1),
        ("--edge 20", 1),
        ("", 3),
        ("--level short --tension 8.4 --set seismic=true", 3),
        ("--tension 8.4", 2),
    ],
)
def test_exit_codes_are_those_of_check(options, code):
    assert run(f"{BOLT} {options}").exit_code == code


@pytest.mark.parametrize(("lang", "cone"), [("en", "Concrete cone"), ("ja", "コーン状破壊")])
def test_the_sheet_shows_formula_numbers_and_result(lang, cone):
    output = run(f"{BOLT} --level short --tension 8.4 --lang {lang}").output
    assert cone in output
    assert "φ1·√Fc·Ac·0.313209 = 0.6·√24·36442·0.313209 = 33550 N" in output


@pytest.mark.parametrize(
    ("options", "positions"),
    [
        ("--spacing 150", [[0, 0], [150, 0]]),
        ("--spacing 150x200", [[0, 0], [150, 0], [0, 200], [150, 200]]),
        ("--spacing 4in --grid 3", [[0, 0], [101.6, 0], [203.2, 0]]),
        ("--spacing 150 --grid 1×2", [[0, 0], [0, 150]]),
        ("--at -50,0 --at 80,30", [[-50, 0], [80, 30]]),
    ],
)
def test_layouts(options, positions):
    data = json.loads(run(f"{BOLT} --json {options}").stdout)
    assert [anchor["position"] for anchor in data["anchors"]] == [approx(p) for p in positions]


def test_a_group_shows_its_worst_anchor():
    output = run(f"{BOLT} --spacing 300 --right 60 --level short --tension 8.4").output
    assert "Anchor 2 governs" in output


def test_a_group_shows_the_warnings_of_its_other_anchors():
    """The maker's usual spacing is 85 mm. The lone anchor at the edge is the worst."""
    bird = "calc --product anchor-bird --concrete 21 --thickness 150 --level short --tension 1"
    result = run(f"{bird} --at 0,0 --at 80,0 --at 900,0 --right 71 --strict")
    assert (result.exit_code, "Anchor 3 governs" in result.output) == (1, True)
    assert re.search(r"Warning +Anchor 1, 2: .*85 mm", result.output)


def test_a_plates_load():
    plate = "--spacing 300x300 --plate 400x400x20 --plate-load fz=40 --level short"
    data = json.loads(run(f"{BOLT} --json {plate}").stdout)
    assert (data["format"], data["status"], data["governing"]) == (1, "PASS", "cone")
    assert data["utilisation"] == approx(10 / 33.55, rel=1e-3)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--set cracked", "KEY=VALUE"),
        ("--set craked=no", "Did you mean cracked"),
        ("--set size=M12", "given twice"),
        ("--edge 20 --edge 300", "--edge) is given more than once"),
        ("--edge 20 --left 300", "more than once"),
        ("--top 20 --top 300", "--top is given more than once"),
        ("--spacing 50 --spacing 300", "--spacing is given more than once"),
        ("--level short --tension 80 --tension 8", "--tension is given more than once"),
        ("--level short --shear 80 --shear 8", "--shear is given more than once"),
        ("--grid 2x2", "needs --spacing"),
        ("--grid 3 --spacing 300x50", "such as 3x2"),
        ("--grid 0 --spacing 100", "--grid"),
        ("--grid 999x999 --spacing 100", "Give 1 to 100"),
        ("--spacing wide", "--spacing"),
        ("--spacing 0", "above zero"),
        ("--spacing 100 --at 0,0", "either"),
        ("--at 5", "two numbers"),
        ("--config nowhere.toml", "nowhere.toml"),
        ("--tension 1 --lang ja", "荷重種別"),
    ],
)
def test_a_wrong_call_is_one_line(options, words):
    result = run(f"{BOLT} {options}")
    assert (result.exit_code, len(result.output.splitlines())) == (2, 1)
    assert words in result.output


@pytest.mark.parametrize("method", methods())
def test_every_method_with_a_built_in_product_prints_a_sheet(method):
    products = catalogue(method).products.values()
    product, size = next((p, s) for p in products for s in p.sizes.values() if method in s.tables)
    if product.id not in built_in().products:
        pytest.skip("its products come from the user's catalogue")
    options = f"--embedment {size.embedment or 100} --concrete 30 --thickness 400 --edge 200"
    load = f"--level {methods()[method].levels[0]} --tension 1 --shear 1"
    result = run(f"calc {options} {load} --method {method} --product {product.id} --size", size.id)
    assert result.exit_code in (0, 1, 3)
    assert "Steel in" in result.output


def test_a_users_product_is_listed_and_checked(tmp_path):
    config = tmp_path / "ifcanchor.toml"
    config.write_text(OWN, "utf-8")
    assert "[b]my-bolt" in run("products --config", config).output
    options = "--embedment 400 --concrete 21 --thickness 600 --level short --tension 5"
    output = run(f"calc --product [b]my-bolt {options} --config", config).output
    assert "[b]my-bolt M16" in output
    assert "π·14.5·400" in output


def test_products_lists_the_whole_catalogue():
    output = run("products --lang ja").output
    known = built_in()
    for name in (*known.products, *known.steels, *known.hardware, "アンカーバード"):
        assert name in output


def test_products_shows_one_products_sizes():
    assert re.search(r"M24 +24 +324 +210", run("products HILTI-HVU").output)
    result = run("products hilti")
    assert (result.exit_code, "Did you mean hilti-hvu" in result.output) == (2, True)


def test_the_manuals_commands_pass():
    pages = [DOCS / "calc.md", *(DOCS / "methods" / f"{name}.md" for name in FIVE)]
    text = "\n".join(page.read_text("utf-8") for page in pages).replace("\\\n", "")
    lines = re.findall(r"^ifcanchor (calc .*)", text, flags=re.MULTILINE)
    assert len(lines) > len(FIVE)
    assert [line for line in lines if run(line).exit_code] == []
