"""A head or a hook takes up room, whether the model shows it or not."""

import math

import pytest

from ifc_samples.builder import Rod
from tests.measure.scenes import HOOKED, JL, block, capacity, checked, codes, slab

RODS = pytest.mark.parametrize("rod", [None, Rod(16, 100)], ids=["no body", "plain rod"])


def headed(rod, thickness, **design):
    sample = slab(block(thickness=thickness))
    return checked(sample, rod=rod, design=JL | {"embedment": 100} | design)


@RODS
def test_a_stated_head_counts_against_the_cover(rod):
    found = headed(rod, 135, head_thickness=12)
    assert (found.status, capacity(found, "cover")) == ("FAIL", 135 - 100 - 12)
    assert found.geometry.embedment == 100


@RODS
@pytest.mark.parametrize(("thickness", "warns"), [(130, True), (145, True), (146, False)])
def test_an_unstated_head_warns_where_it_could_matter(rod, thickness, warns):
    found = headed(rod, thickness)
    assert found.status == "PASS"
    assert ("head-thickness-unknown" in codes(found, "warning")) is warns


@RODS
def test_a_hook_bears_a_diameter_above_its_full_depth(rod):
    """ACI 318-19, 17.6.2.2.1 in SI, with φ = 0.7 and hef = 100 − 16."""
    design = HOOKED | {"method": "aci-318", "embedment": 100, "hook_length": 60}
    found = checked(slab(), rod=rod, design=design, load={"level": "ultimate", "tension": 1})
    expected = 0.7 * 10 * math.sqrt(24) * 84**1.5 / 1000
    assert capacity(found, "cone") == pytest.approx(expected, rel=1e-4)
