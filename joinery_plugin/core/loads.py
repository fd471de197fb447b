"""Load cases on a joint."""

from pydantic import Field

from joinery_plugin.core.inputs import Input, Items, Keyword, Name
from joinery_plugin.core.units import Force, Length, LineLoad, Moment, Number


class Duration(Keyword):
    """Load-duration class (Klasse der Lasteinwirkungsdauer), longest first."""

    PERMANENT = "permanent"
    LONG = "long"
    MEDIUM = "medium"
    SHORT = "short"
    WIND = "wind"
    INSTANTANEOUS = "instantaneous"

    @property
    def is_brief(self) -> bool:
        return self in (Duration.SHORT, Duration.WIND, Duration.INSTANTANEOUS)


class LimitState(Keyword):
    ULS = "ULS"
    SLS = "SLS"


class PointLoad(Input):
    """A force across a beam."""

    x: Length = Field(description="From the left support.")
    F: Force = Field(description="Downward positive.")


class PartialLoad(Input):
    """A line load on a stretch of a beam."""

    start: Length = Field(description="From the left support.")
    end: Length
    q: LineLoad = Field(description="Downward positive.")


class Load(Input):
    """One load combination: design values, or service loads under DIN 1052:1988."""

    name: Name | None = None
    duration: Duration = Field(description="Of the shortest action in the combination; it sets k_mod.")
    limit_state: LimitState = LimitState.ULS
    N: Force = Field(0.0, description="Along the first member, tension positive.")
    V: Force = Field(0.0, description="Across the first member, downward positive.")
    M: Moment = Field(0.0, description="Bending moment.")
    F: Force = Field(0.0, description="A force hung into a beam, downward positive.")
    q: LineLoad = Field(0.0, description="From a beam's first support to its last, downward positive.")
    point_loads: Items[PointLoad] = ()
    line_loads: Items[PartialLoad] = ()
    quasi_permanent: Number = Field(1.0, ge=0, le=1, description="The share of an SLS load that creeps.")

    @property
    def components(self) -> frozenset[str]:
        """The names of the components that are not zero."""
        acting = {key: getattr(self, key) for key in ("N", "V", "M", "F", "q")}
        acting["point_loads"] = any(load.F for load in self.point_loads)
        acting["line_loads"] = any(load.q for load in self.line_loads)
        return frozenset(key for key, value in acting.items() if value)
