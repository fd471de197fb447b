"""A solid's faces and edges as the instances of a STEP file, ready to be numbered anew."""

import re
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO
from typing import NamedTuple

import cadquery as cq
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPControl import STEPControl_ManifoldSolidBrep, STEPControl_Writer

from joinery_plugin.core.errors import InputError

_SHAPE = re.compile(r"ADVANCED_BREP_SHAPE_REPRESENTATION\(\s*'',\s*\(\s*#\d+,\s*#(\d+)\s*\),\s*#(\d+)")
_NUMBER = re.compile(r"#(\d+)")


class StepGeometry(NamedTuple):
    """The instances from `first`, which is the solid itself, up to but not including `end`."""

    packed: bytes
    """The text, compressed, since a large build holds thousands."""
    first: int
    end: int

    def numbered_from(self, start: int) -> str:
        pieces, shift = _NUMBER.split(zlib.decompress(self.packed).decode()), start - self.first
        pieces[1::2] = [f"#{int(number) + shift}" for number in pieces[1::2]]
        return "".join(pieces)


def step_geometry(solid: cq.Solid) -> StepGeometry:
    """In millimetres."""
    stream = BytesIO()
    with _silence():
        writer = STEPControl_Writer()
        with _settings(
            [("write.step.unit", "MM"), ("write.step.schema", "AP214IS"), ("write.surfacecurve.mode", "Off")]
        ):
            done = writer.Transfer(solid.wrapped, STEPControl_ManifoldSolidBrep), writer.WriteStream(stream)
    text = stream.getvalue().decode("ascii")
    shape = _SHAPE.search(text)
    if set(done) != {IFSelect_RetDone} or shape is None:
        raise InputError.of("the CAD kernel could not write STEP")
    first, context = int(shape[1]), int(shape[2])
    instances = text[text.index(f"\n#{first} =") + 1 : text.index(f"\n#{context} =") + 1]
    return StepGeometry(zlib.compress(instances.encode(), 1), first, context)


@contextmanager
def _settings(settings: Sequence[tuple[str, str]]) -> Iterator[None]:
    """They are global to the process, which may be somebody's CAD session."""
    before = [(key, Interface_Static.CVal_s(key)) for key, _ in settings]
    try:
        for key, value in settings:
            Interface_Static.SetCVal_s(key, value)
        yield
    finally:
        for key, value in before:
            Interface_Static.SetCVal_s(key, value)


@contextmanager
def _silence() -> Iterator[None]:
    """The kernel prints its statistics to standard output."""
    printers = [(printer, printer.GetTraceLevel()) for printer in Message.DefaultMessenger_s().Printers()]
    try:
        for printer, _ in printers:
            printer.SetTraceLevel(Message_Gravity.Message_Fail)
        yield
    finally:
        for printer, level in printers:
            printer.SetTraceLevel(level)
