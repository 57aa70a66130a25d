"""Elementwise helpers that take floats and arrays alike.

Each formula of the model is written once. `solve` runs it on floats, where NumPy's overhead would
be most of the cost, and `sweep` runs it on arrays.
"""

import math
import sys
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
# A float or an array of them. A union would need a cast at every use.
Numbers: TypeAlias = Any

EPSILON = sys.float_info.epsilon
TINY = 1e-300
# Probabilities and memberships this close are equal, and this small are zero.
TIE = 1e-12


def where(condition: Numbers, yes: Numbers, no: Numbers) -> Numbers:
    if type(condition) is np.ndarray:
        return np.where(condition, yes, no)
    return yes if condition else no


def minimum(a: Numbers, b: Numbers) -> Numbers:
    if isinstance(a, float) and isinstance(b, float):
        return a if a < b else b
    return np.minimum(a, b)


def maximum(a: Numbers, b: Numbers) -> Numbers:
    if isinstance(a, float) and isinstance(b, float):
        return a if a > b else b
    return np.maximum(a, b)


def clip(x: Numbers, low: Numbers, high: Numbers) -> Numbers:
    if isinstance(x, float) and isinstance(low, float) and isinstance(high, float):
        return low if x <= low else high if x > high else x
    return np.minimum(np.maximum(x, low), high)


def exp(x: Numbers) -> Numbers:
    return math.exp(x) if isinstance(x, float) else np.exp(x)


def expm1(x: Numbers) -> Numbers:
    return math.expm1(x) if isinstance(x, float) else np.expm1(x)


def everywhere(condition: Numbers) -> bool:
    return bool(condition.all() if type(condition) is np.ndarray else condition)


def anywhere(condition: Numbers) -> bool:
    return bool(condition.any() if type(condition) is np.ndarray else condition)


def distinct(values: Numbers) -> Array:
    """`np.unique`, which is several times slower on short arrays and loads `numpy.ma`."""
    ordered = np.sort(values, axis=None)
    first = np.ones(ordered.size, dtype=bool)
    first[1:] = ordered[1:] != ordered[:-1]
    return ordered[first]
