"""Checking again after a move gives what a fresh check of the moved model gives."""

import ifcopenshell.api.pset
from hypothesis import given, settings
from hypothesis import strategies as st

from ifc_samples.builder import Sample, box, frame, washer_and_nut
from ifcanchor.report.public import to_report
from tests.measure.scenes import JL, block, headed, put, slab, survey_of

SHEARED = {"level": "short", "tension": 9, "shear": 3}


def job():
    """Two slabs, a loaded plate on grout, a labelled pair and two loose anchors."""
    sample = Sample()
    plate_load = {"level": "short", "force": (4, 0, 20), "moment": (0, 1, 0)}
    elements = [
        sample.concrete(block(right=300, above=400)),
        sample.concrete(block(left=-300, right=900, above=400), material="Fc18"),
        sample.plate(box((-150, -60, 30), (150, 60, 50)), fixture_load=plate_load),
        sample.grout(box((-150, -60, 0), (150, 60, 30))),
        *(put(sample, (x, 0, 0), load=()) for x in (-100, 100)),
        *(put(sample, (x, 300, 0), design=JL | {"group": "G"}, load=SHEARED) for x in (-900, 230)),
        *(put(sample, (x, -250, 0), load=SHEARED) for x in (60, -1500)),
    ]
    return sample.file(), [element.step_id for element in elements]


def shift(file, step_id, vector):
    """Every element of the job has a placement of its own, under unturned ones."""
    location = file.by_id(step_id).ObjectPlacement.RelativePlacement.Location
    location.Coordinates = [a + b for a, b in zip(location.Coordinates, vector, strict=True)]


step = st.sampled_from([0, 0, 40, -70, 210, -260, 1400])
moves = st.tuples(st.integers(0, 9), st.tuples(step, step, st.sampled_from([0, 0, 0, 25, 900])))


@settings(max_examples=settings().max_examples // 2)
@given(st.lists(moves, min_size=1, max_size=3, unique_by=lambda move: move[0]))
def test_trials_and_edits_leave_no_stale_result(changes):
    (tried, ids), (edited, _) = job(), job()
    trial, live = survey_of(tried), survey_of(edited)
    first = to_report(trial.run())
    live.run()
    for number, vector in changes:
        trial.moves({ids[number]: frame(vector)})
        shift(edited, ids[number], vector)
        live.update([ids[number]])
    fresh = to_report(survey_of(edited).run())
    for survey in (trial, live):
        assert summary(to_report(survey.results())) == summary(fresh)

    for number, _ in changes:
        trial.moves({ids[number]: None})
    assert summary(to_report(trial.results())) == summary(first)


def summary(report):
    rods = [
        (rod.name, rod.status, rod.utilisation, rod.geometry, [m.code for m in rod.messages])
        for rod in report.anchors
    ]
    return rods, [message.code for message in report.messages]


def assert_follows(sample, element, edit):
    """The edit changes the results, and a survey that is told of it has those of a new one."""
    file = sample.file()
    survey = survey_of(file)
    before = summary(to_report(survey.run()))
    edit(file, element.step_id)
    survey.update([element.step_id])
    fresh = summary(to_report(survey_of(file).run()))
    assert fresh != before
    assert summary(to_report(survey.results())) == fresh


def shifted(*vector):
    return lambda file, step_id: shift(file, step_id, vector)


def loaded(**forces):
    def edit(file, step_id):
        pset = ifcopenshell.api.pset.add_pset(file, file.by_id(step_id), "Fixture_Load")
        ifcopenshell.api.pset.edit_pset(file, pset, properties={"Level": "short", **forces})

    return edit


def test_a_nut_that_a_rule_took_for_an_anchor_moves_the_head_with_it():
    sample = slab()
    put(sample, rod=headed(end="plain", embedment=300))
    nut = sample.element(washer_and_nut(16, -280), name="Nut", design=JL)
    assert_follows(sample, nut, shifted(0, 0, 100))


def test_a_timber_sill_that_is_given_a_load_passes_it_to_its_anchors():
    sample = slab()
    put(sample)
    sill = sample.element(box((-300, -50, 0), (300, 50, 40)), material="Timber")
    assert_follows(sample, sill, loaded(Fz=500.0))


def test_a_timber_sill_that_loses_its_load_is_no_plate_any_more():
    sample = slab()
    put(sample)
    load = {"level": "short", "force": (0, 0, 5)}
    sill = sample.element(box((-300, -50, 0), (300, 50, 40)), material="Timber", fixture_load=load)
    assert_follows(sample, sill, lambda file, i: file.remove(file.by_id(i).IsDefinedBy[0]))


def test_a_plates_load_reaches_a_distant_anchor_of_the_same_group():
    sample = slab(block(right=100))
    for x in (0, -2500):
        put(sample, (x, 0, 0), design=JL | {"group": "G"}, load=SHEARED if x == 0 else ())
    plate = sample.plate(box((-2600, -60, 0), (-2400, 60, 20)))
    assert_follows(sample, plate, loaded(Fx=30.0))


def test_a_pedestal_that_leaves_a_long_plate_puts_its_load_on_the_other():
    sample = Sample()
    for x in (-2000, 2000):
        pedestal = sample.concrete(box((x - 300, -300, -500), (x + 300, 300, 0)))
        put(sample, (x, 0, 0), load=())
    load = {"level": "short", "force": (0, 0, 20)}
    sample.plate(box((-2100, -60, 0), (2100, 60, 20)), fixture_load=load)
    assert_follows(sample, pedestal, shifted(0, 0, -900))


def test_a_checked_anchor_takes_the_load_that_an_unchecked_one_loses():
    """Each cone carries 33.6 kN, so two carry the plate's 40 kN and one does not."""
    sample = Sample()
    for x in (-2000, 2000):
        pedestal = sample.concrete(box((x - 300, -300, -500), (x + 300, 300, 0)))
    checked, _ = (put(sample, (x, 0, 0), load=()).step_id for x in (-2000, 2000))
    load = {"level": "short", "force": (0, 0, 40)}
    sample.plate(box((-2100, -60, 0), (2100, 60, 20)), fixture_load=load)
    survey = survey_of(sample.file())
    assert survey.run(only=[checked]).rods[0].status == "PASS"
    survey.moves({pedestal.step_id: frame((0, 0, -900))})
    assert survey.rods(checked)[0].status == "FAIL"


def test_concrete_that_is_moved_under_a_slab_thickens_it():
    sample = slab()
    put(sample)
    assert_follows(sample, sample.concrete(block(top=-3000)), shifted(0, 0, 2600))


def test_concrete_that_is_moved_onto_a_bolt_makes_an_anchor_of_it():
    sample = Sample()
    sample.anchor((0, 0, 0), headed(), ifc_class="IfcMechanicalFastener", name="Bolt")
    assert_follows(sample, sample.concrete(block(top=-900)), shifted(0, 0, 900))


def test_a_distant_part_of_a_lifted_unit_adds_to_its_weight():
    sample = Sample()
    parts = [
        sample.concrete(block(thickness=200)),
        sample.concrete(box((3000, 0, -200), (4000, 900, 0))),
    ]
    sample.assembly(parts)
    put(sample, design=JL | {"lifting": True}, load=())

    def thicken(file, step_id):
        file.by_id(step_id).Representation.Representations[0].Items[0].Depth *= 9

    assert_follows(sample, parts[1], thicken)
