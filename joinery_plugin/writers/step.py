"""STEP AP214 in millimetres: the assembly, or one part."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO

from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from joinery_plugin.core.errors import InputError
from joinery_plugin.model.model import Model
from joinery_plugin.model.part import Part
from joinery_plugin.solids.shapes import location
from joinery_plugin.writers.appearance import PROGRAM, now, program_version, verdict

_PRODUCT = re.compile(r"PRODUCT\(\s*'@(\d+)',\s*'@\d+',\s*''")
_OCCURRENCE = re.compile(r"(NEXT_ASSEMBLY_USAGE_OCCURRENCE\(\s*)'\d+'(,\s*'@(\d+)')")


def assembly_step(model: Model) -> str:
    """All parts in model coordinates."""
    document = _Document()
    root = document.shapes.NewShape()
    document.name(root, model.name, verdict(model.check()))
    for part in model.parts:
        product = document.add(part)
        document.name(document.shapes.AddComponent(root, product, location(part.frame).wrapped), part.id)
    document.shapes.UpdateAssemblies()
    return document.text()


def part_step(part: Part) -> str:
    """One part, its blank running along +X from the origin."""
    document = _Document()
    document.add(part)
    return document.text()


def escaped(text: str) -> str:
    """As a string of ISO 10303-21, without its quotes."""

    def encoded(run: re.Match[str]) -> str:
        wide = ord(run[0][0]) > 0xFFFF
        digits = "".join(f"{ord(letter):0{8 if wide else 4}X}" for letter in run[0])
        return f"\\X{4 if wide else 2}\\{digits}\\X0\\"

    return re.sub("[\x7f-\uffff]+|[\U00010000-\U0010ffff]+", encoded, text.replace("\\", "\\\\").replace("'", "''"))


class _Document:
    """The kernel garbles names that are not ASCII, so it is given placeholders, and the names are put in afterwards."""

    def __init__(self) -> None:
        self._document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
        self.shapes = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        self._colours = XCAFDoc_DocumentTool.ColorTool_s(self._document.Main())
        self._names: list[tuple[str, str]] = []

    def add(self, part: Part) -> TDF_Label:
        # A copy, or identical parts would become one product under one name.
        label = self.shapes.AddShape(BRepBuilderAPI_Copy(part.body.solid.wrapped, False).Shape(), False)
        self._colours.SetColor(label, Quantity_Color(*part.check.colour, Quantity_TOC_sRGB), XCAFDoc_ColorSurf)
        self.name(label, part.id, f"{part.material.name}; {verdict(part.check)}")
        return label

    def name(self, label: TDF_Label, name: str, description: str = "") -> None:
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(f"@{len(self._names)}"))
        self._names.append((escaped(name), escaped(description)))

    def text(self) -> str:
        stream = BytesIO()
        with _silence():
            writer = STEPCAFControl_Writer()
            with _settings(
                [("write.step.unit", "MM"), ("write.step.schema", "AP214IS"), ("write.surfacecurve.mode", "Off")]
            ):
                if not writer.Transfer(self._document) or writer.WriteStream(stream) != IFSelect_RetDone:
                    raise InputError.of("the CAD kernel could not write STEP")
        data = stream.getvalue().decode("ascii").partition("\nDATA;")[2]
        # The kernel numbers occurrences through the life of the process.
        data = _OCCURRENCE.sub(r"\1'\3'\2", data)
        data = _PRODUCT.sub(lambda found: f"PRODUCT('@{found[1]}','@{found[1]}','@{found[1]}d'", data)
        data = re.sub(r"'@(\d+)(d?)'", lambda found: f"'{self._names[int(found[1])][bool(found[2])]}'", data)
        name, description = self._names[0]
        return (
            f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('{description}'),'2;1');\n"
            f"FILE_NAME('{name}','{now():%Y-%m-%dT%H:%M:%S}',(''),(''),"
            f"'Open CASCADE','{PROGRAM} {program_version()}','');\n"
            "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;" + data
        )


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
