"""Hands a text to IfcOpenShell."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress

import ifcopenshell

from ifcanchor.read.records import File


def load(pieces: Sequence[bytes | memoryview], on_parse: Callable[[], object]) -> tuple[File, str]:
    """The model of an ASCII text, and what the parser logged about it.

    IfcOpenShell reads a file in about half the time that it takes over a string, and with no
    copies. Linux has files that are only in memory, and that leave nothing behind in a crash.
    The parser lets other threads run, and `on_parse` is called just before it starts.
    """
    if hasattr(os, "memfd_create"):
        with (
            suppress(OSError, ifcopenshell.Error),
            os.fdopen(os.memfd_create("model"), "wb") as stream,
        ):
            stream.writelines(pieces)
            stream.flush()
            ifcopenshell.get_log()
            on_parse()
            file = ifcopenshell.open(f"/proc/self/fd/{stream.fileno()}", ".ifc")
            return file, ifcopenshell.get_log()
    text = b"".join(pieces).decode("ascii")
    ifcopenshell.get_log()
    on_parse()
    return ifcopenshell.file.from_string(text), ifcopenshell.get_log()
