"""A pipe that has no opening must not pass for concrete."""

import pytest

import ifcanchor
from ifc_samples.builder import Sample, box, cylinder, frame
from tests.measure.scenes import checked, codes, only, put, slab, survey_of

PIPE = {"ifc_class": "IfcPipeSegment", "name": "Drain"}


def upright(x, diameter=100):
    return cylinder((x, 0, -900), (x, 0, 900), diameter)


def level(z, diameter=80):
    return cylinder((90, -2000, z), (90, 2000, z), diameter)


def beside(body, host=None, **options):
    sample = host or slab()
    sample.element(body, **PIPE | options)
    return checked(sample)


# The rod is 16 thick and 100 deep, so 1.5 embedments end 158 from its axis.
@pytest.mark.parametrize("body", [upright(110), upright(200), level(-60), level(-130)])
def test_one_in_the_cone_leaves_the_anchor_undecided(body):
    rod = beside(body)
    assert (rod.status, codes(rod, "error")) == ("INCOMPLETE", {"service-in-cone"})


@pytest.mark.parametrize("body", [upright(215), level(-145), level(40), level(300)])
def test_one_beside_below_or_above_it_changes_nothing(body):
    rod = beside(body)
    assert (rod.status, codes(rod)) == ("PASS", codes(checked(slab())))


def test_one_that_cannot_be_measured_leaves_the_anchor_undecided():
    sample = slab()
    put(sample)
    pipe = sample.element(upright(110), **PIPE).step_id
    file = sample.file()
    solid = file.by_id(pipe).Representation.Representations[0].Items[0]
    solid.ExtrudedDirection = file.createIfcDirection((1.0, 0.0, 0.0))
    solid.Position.Location = file.createIfcCartesianPoint((110.0, 0.0, -50.0))
    (rod,) = ifcanchor.check(file).anchors
    assert (rod.status, codes(rod, "error")) == ("INCOMPLETE", {"geometry-unusable"})


def test_a_conduit_only_warns():
    rod = beside(level(-50, diameter=25), ifc_class="IfcCableCarrierSegment")
    assert (rod.status, codes(rod, "warning")) == ("PASS", {"conduit-in-cone"})


@pytest.mark.parametrize("clearance", [0, 20])
def test_its_opening_is_measured_in_its_place(clearance):
    rod = beside(upright(140), slab(openings=[upright(140, 100 + clearance)]))
    assert "service-in-cone" not in codes(rod)
    assert rod.geometry.edge_distance == pytest.approx(90 - clearance / 2, abs=0.5)


@pytest.mark.parametrize(("kind", "status"), [("VOID", "INCOMPLETE"), ("SPACE", "PASS")])
def test_a_provision_for_a_void_is_a_hole_to_come(kind, status):
    proxy = {"ifc_class": "IfcBuildingElementProxy", "predefined": f"PROVISIONFOR{kind}"}
    assert beside(box((80, -99, -400), (300, 99, 0)), **proxy).status == status


def test_one_in_a_context_model_counts():
    sample, services = slab(), Sample("services", schema="IFC2X3")
    put(sample)
    services.element(upright(110), ifc_class="IfcFlowSegment")
    (rod,) = ifcanchor.check(sample.file(), context=services.file()).anchors
    assert codes(rod, "error") == {"service-in-cone"}
    assert only(sample).status == "PASS"


def test_a_live_check_follows_it_in_and_out():
    sample = slab()
    put(sample)
    pipe = sample.element(upright(2000), **PIPE).step_id
    survey = survey_of(sample.file())
    statuses = [survey.run().rods[0].status]
    for move in (frame((-1890, 0, 0)), None):
        survey.moves({pipe: move})
        statuses.append(survey.results().rods[0].status)
    assert statuses == ["PASS", "INCOMPLETE", "PASS"]
