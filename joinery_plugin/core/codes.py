"""Design codes: from a material and a load's duration to design strengths."""

from dataclasses import dataclass
from functools import lru_cache

from joinery_plugin.core.errors import NotCoveredError
from joinery_plugin.core.inputs import Keyword
from joinery_plugin.core.loads import Duration
from joinery_plugin.core.materials import Material, TimberKind


class Code(Keyword):
    EC5 = "EC5"
    EC5_DE = "EC5-DE"
    DIN1052_1988 = "DIN1052-1988"


GAMMA_M_CONNECTIONS = 1.3
SMALLEST_LOAD_FACTOR = 1.35
CONVERTED = "{check} compares the design load divided by 1.35 with a permissible load."

# EN 1995-1-1 Table 3.1, in the order of `Duration`. The German annex puts wind between short and instantaneous.
_K_MOD_SHELTERED = dict(zip(Duration, (0.6, 0.7, 0.8, 0.9, 1.0, 1.1), strict=True))
_K_MOD_EXPOSED = dict(zip(Duration, (0.5, 0.55, 0.65, 0.7, 0.8, 0.9), strict=True))
_K_DEF = {1: 0.6, 2: 0.8, 3: 2.0}
_GRADE_II_CLASSES = ("C24", "C24:2009")


@dataclass(frozen=True, slots=True)
class Strengths:
    """Design strengths in N/mm², or permissible stresses. `f_v` includes k_cr."""

    f_m: float
    f_t_0: float
    f_c_0: float
    f_c_90: float
    f_v: float
    k_cr: float
    permissible: bool
    tension_across: float | None

    @property
    def f_t_90(self) -> float:
        if self.tension_across is None:
            raise NotCoveredError("No permissible stress for tension across the grain is known for this code.")
        return self.tension_across

    def weaker(self, other: "Strengths") -> "Strengths":
        """The lower of each strength, for a face that two timbers share."""
        across = self.tension_across and other.tension_across and min(self.tension_across, other.tension_across)
        shear = min(self, other, key=lambda strengths: strengths.f_v)
        return Strengths(
            min(self.f_m, other.f_m),
            min(self.f_t_0, other.f_t_0),
            min(self.f_c_0, other.f_c_0),
            min(self.f_c_90, other.f_c_90),
            shear.f_v,
            shear.k_cr,
            self.permissible,
            across,
        )


GRADE_II = Strengths(
    f_m=10.0, f_t_0=8.5, f_c_0=8.5, f_c_90=2.0, f_v=0.9, k_cr=1.0, permissible=True, tension_across=None
)
"""DIN 1052-1:1988 Table 5: softwood of grade II, load case H."""


@dataclass(frozen=True, slots=True)
class Design:
    """A design code in a service class, with the user's overrides."""

    code: Code = Code.EC5_DE
    service_class: int = 1
    k_mod_override: float | None = None
    gamma_M_override: float | None = None

    @property
    def is_permissible(self) -> bool:
        """Whether service loads are compared with permissible stresses."""
        return self.code is Code.DIN1052_1988

    @property
    def overrides(self) -> dict[str, float]:
        given = {"k_mod": self.k_mod_override, "gamma_M": self.gamma_M_override}
        return {key: value for key, value in given.items() if value is not None}

    @property
    def label(self) -> str:
        """The code's name for every output; it says so where factors are overridden."""
        changed = ", ".join(f"{key} = {value:g}" for key, value in self.overrides.items())
        return f"{self.code} (overridden: {changed})" if changed else self.code.value

    @property
    def k_def(self) -> float:
        return _K_DEF[self.service_class]

    def k_mod(self, duration: Duration) -> float:
        self.require_eurocode()
        if duration is Duration.WIND and self.code is Code.EC5:
            duration = Duration.SHORT
        return self.k_mod_override or (_K_MOD_EXPOSED if self.service_class == 3 else _K_MOD_SHELTERED)[duration]

    def gamma_M(self, material: Material) -> float:
        return self.gamma_M_override or (1.25 if self.code is Code.EC5 and material.kind is TimberKind.GLULAM else 1.3)

    @property
    def gamma_M_connection(self) -> float:
        return self.gamma_M_override or GAMMA_M_CONNECTIONS

    def k_cr(self, material: Material) -> float:
        if self.code is Code.EC5 or material.kind is TimberKind.HARDWOOD:
            return 0.67
        return min(1.0, (2.5 if material.kind is TimberKind.GLULAM else 2.0) / material.f_v_k)

    def strengths(self, material: Material, duration: Duration) -> Strengths:
        return _permissible_stresses(self, material) if self.is_permissible else _strengths(self, material, duration)

    def load_factor_for_permissible(self) -> float:
        """What a load is divided by before it meets a permissible load from a research report."""
        if self.service_class == 3:
            raise NotCoveredError("Permissible values cover service classes 1 and 2 only.")
        return 1.0 if self.is_permissible else SMALLEST_LOAD_FACTOR

    def require_eurocode(self) -> None:
        if self.is_permissible:
            raise NotCoveredError("No source gives this rule under DIN1052-1988; use EC5 or EC5-DE.")


@lru_cache(maxsize=1024)
def _strengths(design: Design, material: Material, duration: Duration) -> Strengths:
    """EN 1995-1-1 eq. 2.14, without the size factor k_h."""
    factor = design.k_mod(duration) / design.gamma_M(material)
    k_cr = design.k_cr(material)
    return Strengths(
        f_m=factor * material.f_m_k,
        f_t_0=factor * material.f_t_0_k,
        f_c_0=factor * material.f_c_0_k,
        f_c_90=factor * material.f_c_90_k,
        f_v=factor * k_cr * material.f_v_k,
        k_cr=k_cr,
        permissible=False,
        tension_across=factor * material.f_t_90_k,
    )


def _permissible_stresses(design: Design, material: Material) -> Strengths:
    design.load_factor_for_permissible()
    if material.name not in _GRADE_II_CLASSES or not material.standard:
        raise NotCoveredError(
            "Under DIN1052-1988 only softwood of grade II (C24) is covered, not {material}.", material=material.name
        )
    return GRADE_II
