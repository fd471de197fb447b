"""How a result looks in every output."""

import os
from datetime import UTC, datetime
from importlib.metadata import PackageNotFoundError, version

from joinery_plugin.core.results import JointResult, Result, Status, utilisation_text

Colour = tuple[float, float, float]

STATUS_COLOURS: dict[Status, Colour] = {
    Status.FAIL: (0.84, 0.15, 0.16),
    Status.NOT_COVERED: (0.55, 0.35, 0.75),
    Status.UNCHECKED: (0.62, 0.62, 0.62),
}
PASS_BANDS: tuple[tuple[float, Colour], ...] = (
    (0.5, (0.20, 0.60, 0.35)),
    (0.7, (0.45, 0.72, 0.30)),
    (0.9, (0.72, 0.80, 0.25)),
    (1.0, (0.96, 0.78, 0.18)),
)
FASTENER_COLOUR: Colour = (0.30, 0.27, 0.24)
PROGRAM = "joinery-plugin"


def colour_of(result: Result | JointResult) -> Colour:
    """Green to yellow only for what passes, however low the utilisation of the rest."""
    if result.status is not Status.PASS:
        return STATUS_COLOURS[result.status]
    return next(colour for limit, colour in PASS_BANDS if min(result.utilisation or 0.0, 1.0) <= limit)


def hex_colour(colour: Colour) -> str:
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in colour)


def verdict(result: Result) -> str:
    """One line, for formats that have no better place for a result."""
    figure = "" if result.utilisation is None else f", utilisation {utilisation_text(result.utilisation)}"
    return f"{result.status}{figure}, {result.design.label}"


def program_version() -> str:
    try:
        return version(PROGRAM)
    except PackageNotFoundError:
        return "unknown"


def now() -> datetime:
    """SOURCE_DATE_EPOCH fixes it, so that a build can be repeated byte for byte."""
    fixed = os.environ.get("SOURCE_DATE_EPOCH", "")
    return datetime.fromtimestamp(int(fixed), UTC) if fixed.isdigit() else datetime.now(UTC).replace(microsecond=0)
