"""Concrete from a model with another place on the map is not known to be where it seems."""

import pytest

import ifcanchor
from ifc_samples.builder import Sample
from tests.measure.scenes import codes, put, slab

HERE = (35_000.0, -12_000.0, 4.0, 0.6, 0.8)


def on_map(sample, conversion):
    file = sample.file()
    if conversion:
        context = file.by_type("IfcGeometricRepresentationContext")[0]
        file.createIfcMapConversion(context, file.createIfcProjectedCRS("EPSG:6677"), *conversion)
    return file


def report(own, theirs):
    steel = Sample("steel")
    put(steel)
    return ifcanchor.check(on_map(steel, own), context=[on_map(slab(), theirs)])


@pytest.mark.parametrize(
    "theirs",
    [
        (35_000.1, -12_000.0, 4.0, 0.6, 0.8),
        (35_000.0, -12_000.0, 4.03, 0.6, 0.8),
        (35_000.0, -12_000.0, 4.0, None, None),
    ],
    ids=["moved", "raised", "turned"],
)
def test_another_place_leaves_its_anchors_undecided(theirs):
    found = report(HERE, theirs)
    assert codes(found, "error") == codes(found.anchors[0], "error") == {"context-displaced"}
    assert found.anchors[0].status == "INCOMPLETE"


@pytest.mark.parametrize(
    ("own", "theirs"),
    [
        (HERE, HERE),
        (HERE, (35e6, -12e6, 4e3, 3.0, 4.0)),
        (HERE, (0.0, 0.0, 0.0, None, None)),
        (HERE, None),
        (None, HERE),
    ],
    ids=["same", "in mm", "left at zero", "theirs absent", "own absent"],
)
def test_the_same_place_or_none_is_no_fault(own, theirs):
    found = report(own, theirs)
    assert (found.anchors[0].status, codes(found, "error")) == ("PASS", set())
