import pytest

from ifc_samples.builder import SCHEMAS
from ifcanchor.read.stored import read_stored
from ifcanchor.write.live import write_live
from tests.small_model import parsed, results_for, small_model


def state(file):
    return sorted(map(str, file))


@pytest.mark.parametrize("schema", SCHEMAS)
def test_each_write_is_one_step_to_undo_and_redo(schema):
    model = small_model(schema)
    file = parsed(model.text)
    states = [state(file)]
    for options in ({}, {"demand": 30_000.0}, {"skip": model.anchors[:1]}, {"skip": model.anchors}):
        file.begin_transaction()
        write_live(file, results_for(file, **options))
        file.end_transaction()
        assert state(file) != states[-1]
        states.append(state(file))
    for earlier in reversed(states[:-1]):
        file.undo()
        assert state(file) == earlier
    for later in states[1:]:
        file.redo()
        assert state(file) == later


def test_a_set_that_anchors_share_keeps_no_verdict_for_one_that_is_no_anchor_now():
    model = small_model()
    first, second = model.anchors
    file = parsed(model.text)
    write_live(file, results_for(file, skip=[second]))
    relation = max(file.by_type("IfcRelDefinesByProperties"), key=lambda found: found.id())
    relation.RelatedObjects += (file.by_id(second),)
    write_live(file, results_for(file, 30_000.0, skip=[second]))
    assert {n: own["Status"] for n, own in read_stored(file).items()} == {first: "FAIL"}


def test_results_for_a_deleted_element_change_nothing():
    model = small_model()
    file = parsed(model.text)
    results = results_for(file)
    file.remove(file.by_id(model.anchors[1]))
    before = state(file)
    with pytest.raises(RuntimeError):
        write_live(file, results)
    assert state(file) == before
