"""What the workshop's machine can do: the model's `[machining]` table."""

from pydantic import Field

from joinery_plugin.core.inputs import Input
from joinery_plugin.core.units import Angle, Gap, Size


class DovetailCutter(Input):
    """The cutter for milled dovetails."""

    diameter: Size | None = Field(None, description="At its wide end.")
    flank_angle: Angle = Field(15.0, ge=5, le=35)
    length: Size = Field(28.0, description="The deepest that it cuts.")


class BlankSize(Input):
    """The largest blank that the machine takes. A blank may be turned so that its width is its height."""

    length: Size | None = None
    width: Size | None = None
    height: Size | None = None


class Machining(Input):
    """How the parts are made."""

    clearance: Gap = Field(0.0, le=5, description="The gap between faces that bear nothing.")
    cutter_radius: Gap = Field(0.0, le=100, description="Of the end mill; 0 leaves every corner sharp.")
    dovetail_cutter: DovetailCutter | None = None
    largest_blank: BlankSize | None = None
