"""Works a check's printed formula out again, as a checking engineer with a calculator would."""

import math
import re

_DEGREES = {f.__name__: lambda angle, f=f: f(math.radians(angle)) for f in (math.sin, math.cos, math.tan)}
_FUNCTIONS = {"sqrt": math.sqrt, "min": min, "max": max, "abs": abs, "pi": math.pi, "exp": math.exp, **_DEGREES}
_SIGNS = str.maketrans({"·": "*", "−": "-", "²": "**2", "³": "**3", "⁴": "**4", "^": "**", "√": "sqrt", "π": "pi"})


def _value(expression):
    assert not set(re.findall(r"(?<![\d.])[A-Za-z]\w*", expression)) - set(_FUNCTIONS), expression
    return eval(expression.translate(_SIGNS), {"__builtins__": {}}, _FUNCTIONS)


def recalculated(check):
    """Pairs of what the printed numbers give and what the check says they give."""
    *definitions, comparison = check.calculation.worked_steps(lambda value: repr(float(value)))
    for definition in definitions:
        _, expression, result = definition.split(" = ")
        yield _value(expression), float(result)
    yield from zip(map(_value, comparison.split(" ≤ ")), (check.demand, check.resistance), strict=True)
