"""What the package predicts for a specimen, through its public API."""

from scipy.optimize import brentq

from joinery_plugin import Model

# Under EC5-DE, wind has k_mod = 1.0, which is what a test of a few minutes stands for.
_DURATION = "wind"
_CHARACTERISTIC = {"k_mod": 1.0, "gamma_M": 1.0}


def checked(specimen, share=1.0, **settings):
    """The joint's result under this share of the test load."""
    forces = {
        key: [point | {"F": point["F"] * share} for point in value] if key == "point_loads" else value * share
        for key, value in specimen.forces.items()
    }
    joint = {"id": "J", **specimen.joint, "loads": [{"duration": _DURATION, **forces}]}
    return Model(joints=[joint], **settings).check().joints[0]


def outside_scope(specimen):
    """Why the package would not pass this specimen under any load; empty where it is in scope."""
    result = checked(specimen, 1e-3)
    broken = [f"The detailing rule `{check.id}` is broken." for check in result.checks if not check.passes]
    return [*result.not_covered, *broken]


def governing(specimen, share=1.0, **settings):
    checks = checked(specimen, share, **settings).checks
    counted = (check for check in checks if check.load and (not specimen.checks or check.id in specimen.checks))
    return max(counted, key=lambda check: check.utilisation)


def resistance(specimen, *, characteristic):
    """The load in kN at which the utilisation is 1, and the check that governs there."""
    settings = _CHARACTERISTIC if characteristic else {}
    share = brentq(lambda share: governing(specimen, share, **settings).utilisation - 1, 1e-3, 1e2, rtol=1e-6)
    return share * specimen.test_load, governing(specimen, share, **settings).id
