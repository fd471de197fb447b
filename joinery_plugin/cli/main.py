"""The commands."""

import io
import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from joinery_plugin.core.errors import InputError
from joinery_plugin.core.results import Status
from joinery_plugin.joints.catalogue import joint_type
from joinery_plugin.model.model import Model
from joinery_plugin.model.templates import json_schema, starter_text
from joinery_plugin.writers import export
from joinery_plugin.writers.appearance import PROGRAM, program_version
from joinery_plugin.writers.formats import FORMATS
from joinery_plugin.writers.results_json import results_json

NOT_PASSED, BAD_INPUT = 1, 2
_MOST_PROBLEMS = 1000

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

ModelPath = Annotated[Path, typer.Argument(metavar="MODEL", help="A model file, TOML or JSON.", readable=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print the results as JSON, and nothing else.")]


def _print_version(wanted: bool) -> None:
    if wanted:
        print(PROGRAM, program_version())
        raise typer.Exit


@app.callback()
def _joinery(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Carpentry joints from one description: checks, solids, and files for BIM and the machine.

    Exit status: 0 where everything passes, 1 for any other result, 2 for bad input.
    """


@app.command()
def check(
    model_path: ModelPath,
    as_json: AsJson = False,
    details: Annotated[bool, typer.Option("--details", help="List every check of every joint.")] = False,
) -> None:
    """Print the structural checks."""
    model = Model.read(model_path)
    if as_json:
        sys.stdout.write(results_json(model))
    else:
        from joinery_plugin.cli import display

        display.show_result(model, details=details)
    _exit_by_status(model)


@app.command()
def build(
    model_path: ModelPath,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")] = Path("out"),
    formats: Annotated[
        str | None, typer.Option(metavar="LIST", help=f"With commas, from: {', '.join(FORMATS)}; or all.")
    ] = None,
    ifc_schema: Annotated[str, typer.Option(metavar="NAME", help="IFC4, IFC4X3 or IFC2X3.")] = "IFC4",
    as_json: AsJson = False,
) -> None:
    """Write the model's files. They are written, and carry the status, even where a check fails."""
    from joinery_plugin.cli import display

    model = Model.read(model_path)
    try:
        with display.progress_bar() as progress:
            paths = export.build(model, out, formats=formats, ifc_schema=ifc_schema, progress=progress)
    except InputError as error:
        raise error.within(file=model_path) from None
    if as_json:
        sys.stdout.write(results_json(model))
    else:
        display.show_result(model, details=False)
        in_parts = sum(path.parent != out for path in paths)
        names = [path.name for path in paths if path.parent == out] + [f"{in_parts} files in parts/"] * bool(in_parts)
        print(f"Wrote to {out}: {', '.join(names)}")
    _exit_by_status(model)


@app.command()
def types() -> None:
    """List the joint types."""
    from joinery_plugin.cli import display

    display.show_types()


@app.command()
def new(type_name: Annotated[str, typer.Argument(metavar="TYPE", help="One of `joinery types`.")]) -> None:
    """Print a commented starter model."""
    _print_file(starter_text(joint_type(type_name)))


@app.command()
def schema() -> None:
    """Print the JSON Schema of the model file."""
    print(json.dumps(json_schema(), indent=2))


def _print_file(text: str) -> None:
    """As UTF-8, whatever the console's code page, since it is meant to be redirected."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")
    sys.stdout.write(text)


def _exit_by_status(model: Model) -> None:
    if model.check().status is not Status.PASS:
        raise typer.Exit(NOT_PASSED)


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        app(arguments, prog_name="joinery")
    except InputError as error:
        for problem in error.problems[:_MOST_PROBLEMS]:
            print(f"error: {problem}", file=sys.stderr)
        if len(error.problems) > _MOST_PROBLEMS:
            print(f"error: and {len(error.problems) - _MOST_PROBLEMS} more", file=sys.stderr)
        sys.exit(BAD_INPUT)
