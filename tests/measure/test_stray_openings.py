"""An opening that has lost its link to the concrete must not turn a near edge into a far one."""

import ifcopenshell
import pytest

from ifc_samples.builder import Sample, box
from ifcanchor.report.public import to_report
from tests.measure.scenes import block, codes, put, survey_of

SHAFT = box((60, -200, -500), (400, 200, 100))


def unlinked(body, schema="IFC4", *, keep_relation=False):
    sample = Sample(schema=schema)
    sample.opening(sample.concrete(block()), body)
    put(sample)
    lines = sample.file().to_string().splitlines()
    (at,) = (n for n, line in enumerate(lines) if "IFCRELVOIDSELEMENT" in line)
    start, _, opening = lines[at].rsplit(",", 2)
    lines[at] = f"{start},$,{opening}" if keep_relation else ""
    (rod,) = to_report(survey_of(ifcopenshell.file.from_string("\n".join(lines))).run()).anchors
    return rod


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
@pytest.mark.parametrize("keep_relation", [False, True])
def test_one_in_the_host_leaves_the_anchor_undecided(schema, keep_relation):
    rod = unlinked(SHAFT, schema, keep_relation=keep_relation)
    assert rod.status == "INCOMPLETE"
    assert "opening-unlinked" in codes(rod)


@pytest.mark.parametrize("bottom", [0, 500], ids=["standing on it", "above it"])
def test_one_outside_the_host_changes_nothing(bottom):
    assert unlinked(box((60, -200, bottom), (400, 200, 2000))).status == "PASS"


def test_one_with_no_usable_body_may_be_anywhere():
    sample = Sample()
    opening = sample.opening(sample.concrete(block()), SHAFT)
    put(sample)
    file = sample.file()
    file.remove(file.by_type("IfcRelVoidsElement")[0])
    file.remove(file.by_id(opening.step_id).Representation.Representations[0].Items[0].SweptArea)
    (rod,) = to_report(survey_of(file).run()).anchors
    assert (rod.status, codes(rod, "error")) == ("INCOMPLETE", {"opening-lost"})
