"""Elementwise helpers that take floats and arrays alike.

Each formula of the model is written once. `sweep` runs it on arrays, and `solve` on floats, where
NumPy's own functions would put it below the 15x that `make bench` asks for.
"""

import math
import sys
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
# A formula answers in kind. Its parameters are typed as floats, though a sweep makes them arrays.
Numbers = TypeVar("Numbers", float, Array)
Operand: TypeAlias = float | Array
Flags: TypeAlias = bool | np.bool_ | NDArray[np.bool_]

EPSILON = sys.float_info.epsilon
TINY = 1e-300
# Probabilities and memberships this close are equal, and this small are zero.
TIE = 1e-12


def where(condition: Flags, yes: Any, no: Any) -> Any:
    if type(condition) is np.ndarray:
        return np.where(condition, yes, no)
    return yes if condition else no


def minimum(a: Operand, b: Operand) -> Any:
    if isinstance(a, float) and isinstance(b, float):
        return a if a < b else b
    return np.minimum(a, b)


def maximum(a: Operand, b: Operand) -> Any:
    if isinstance(a, float) and isinstance(b, float):
        return a if a > b else b
    return np.maximum(a, b)


def clip(x: Operand, low: Operand, high: Operand) -> Any:
    if isinstance(x, float) and isinstance(low, float) and isinstance(high, float):
        return low if x <= low else high if x > high else x
    return np.minimum(np.maximum(x, low), high)


def exp(x: Numbers) -> Numbers:
    return math.exp(x) if isinstance(x, float) else np.exp(x)


def expm1(x: Numbers) -> Numbers:
    return math.expm1(x) if isinstance(x, float) else np.expm1(x)


def everywhere(condition: Flags) -> bool:
    return bool(condition.all() if type(condition) is np.ndarray else condition)


def anywhere(condition: Flags) -> bool:
    return bool(condition.any() if type(condition) is np.ndarray else condition)


def distinct(values: ArrayLike) -> Array:
    """`np.unique`, which is several times slower on short arrays and loads `numpy.ma`."""
    ordered = np.sort(values, axis=None)
    first = np.ones(ordered.size, dtype=bool)
    first[1:] = ordered[1:] != ordered[:-1]
    return ordered[first]


def numbered(numbers: NDArray[np.integer]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The different ones in order, and each one's place among them. Counting beats sorting."""
    if not numbers.size or np.ptp(numbers) > 4 * numbers.size:
        return np.unique(numbers.astype(np.intp), return_inverse=True)
    offsets = numbers - (least := numbers.min())
    present = np.bincount(offsets) > 0
    return np.flatnonzero(present) + least, (np.cumsum(present) - 1)[offsets]
