"""Trigonometry in degrees, for floats and arrays."""

import numpy as np

from joinery_plugin.core.calculation import Real


def sin(degrees: Real) -> Real:
    return np.sin(np.radians(degrees))


def cos(degrees: Real) -> Real:
    return np.cos(np.radians(degrees))


def tan(degrees: Real) -> Real:
    return np.tan(np.radians(degrees))


def asin(ratio: Real) -> Real:
    return np.degrees(np.arcsin(ratio))


def atan(ratio: Real) -> Real:
    return np.degrees(np.arctan(ratio))
