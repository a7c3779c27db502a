"""Every system parses alike, with files in memory or without."""

import os

import pytest

from tests.small_model import line_of, opened, small_model

MODEL = small_model()
SLAB = line_of(MODEL.text, MODEL.slab)


def refuse(name):
    raise OSError("not permitted")


@pytest.mark.parametrize("lack", ["absent", "refused"])
@pytest.mark.parametrize(
    "line", [SLAB, SLAB.replace(b");", b",$);"), SLAB[: SLAB.rindex(b",")] + b",.ODD.);"]
)
def test_a_string_gives_the_same_model_and_damage(tmp_path, monkeypatch, line, lack):
    text = MODEL.text.replace(SLAB, line)
    usual = opened(tmp_path, text).model
    if lack == "absent":
        monkeypatch.delattr(os, "memfd_create", raising=False)
    else:
        monkeypatch.setattr(os, "memfd_create", refuse, raising=False)
    other = opened(tmp_path, text).model
    assert sorted(map(str, other.file)) == sorted(map(str, usual.file))
    assert other.damaged == usual.damaged
    assert set(other.damaged) == (set() if line == SLAB else {MODEL.slab})
