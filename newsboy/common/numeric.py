"""Types, tolerances and helpers for formulas that take floats and arrays alike.

Each formula of the model is written once. `solve` runs it on floats, and `sweep` on arrays.
"""

import sys
from collections.abc import Callable
from decimal import Context, Decimal
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
# A function that takes `Numbers` returns a float for a float, and an array for an array. A
# problem's inputs are typed as floats, though a sweep makes arrays of them.
Numbers = TypeVar("Numbers", float, Array)
Operand: TypeAlias = float | Array
Flags: TypeAlias = bool | np.bool_ | NDArray[np.bool_]

EPSILON = sys.float_info.epsilon
# Added to a divisor that may be zero.
TINY = 1e-300
# Two probabilities or memberships this close are equal, and one this small is zero.
TIE = 1e-12
# The relative error that floats can put on a profit that equals the target in decimals.
ROUNDING = 16 * EPSILON
_DECIMALS = Context(prec=34)
# A float holds any decimal with so many digits, and each of these powers exactly.
_SURE_DIGITS = 15
_POWERS_OF_TEN = np.array([float(10**n) for n in range(23)])


def where(condition: Flags, yes: Any, no: Any) -> Any:
    """`np.where`, except that a single condition gives a plain value and not an array."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, yes, no)
    return yes if condition else no


def everywhere(condition: Flags) -> bool:
    """`np.all`, which on single conditions would double the time of a search."""
    return bool(condition.all() if isinstance(condition, np.ndarray) else condition)


def anywhere(condition: Flags) -> bool:
    """`np.any`, for the same reason."""
    return bool(condition.any() if isinstance(condition, np.ndarray) else condition)


def numbered(numbers: NDArray[np.integer]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """`np.unique` with its inverse. A file's many small codes are counted, which beats sorting."""
    if not numbers.size or np.ptp(numbers) > 4 * numbers.size:
        return np.unique(numbers.astype(np.intp), return_inverse=True)
    least = numbers.min()
    offsets = numbers - least
    present = np.bincount(offsets) > 0
    return np.flatnonzero(present) + least, (np.cumsum(present) - 1)[offsets]


def first_whole(is_reached: Callable[[Any], Any], low: Numbers, high: Numbers) -> Numbers:
    """The first whole number from `low` on that `is_reached`, by bisection. `high` counts as one.

    >>> first_whole(lambda n: n * n > 50, 0.0, 100.0)
    8.0
    """
    widest = high - low
    for _ in range(int(widest.max() if isinstance(widest, np.ndarray) else widest).bit_length()):
        middle = (low + high) // 2
        is_enough = is_reached(middle) | (low >= high)
        low, high = where(is_enough, low, middle + 1), where(is_enough, middle, high)
    return high


def to_digits(value: Any, digits: int) -> Any:
    """The nearest number with so many significant digits."""
    if not isinstance(value, np.ndarray):
        return float(f"{value:.{digits}g}")
    scale = _scale_to_whole(value, digits)
    return np.where(scale < _POWERS_OF_TEN[-1], np.rint(value * scale) / scale, value)


def decimal_sum(a: Numbers, b: Any) -> Numbers:
    """a + b as the decimals that they print as, so that 0.3 − 0.2 is 0.1."""
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        scale = _scale_to_whole(np.maximum(abs(a), abs(b)), _SURE_DIGITS)
        whole_a, whole_b = np.rint(a * scale), np.rint(b * scale)
        are_short = (whole_a / scale == a) & (whole_b / scale == b)
        return where(are_short, (whole_a + whole_b) / scale, a + b)
    if isinstance(a, float) and isinstance(b, float) and (a % 1 or b % 1):
        return float(_DECIMALS.add(Decimal(str(a)), Decimal(str(b))))
    return a + b


def decimal_product(a: float, b: float) -> float:
    """a·b as the decimals that they print as, so that 3 · 0.1 is 0.3."""
    if isinstance(product := a * b, np.ndarray):
        return to_digits(product, _SURE_DIGITS)
    return float(_DECIMALS.multiply(Decimal(str(a)), Decimal(str(b))))


def _scale_to_whole(values: Array, digits: int) -> Array:
    """The power of ten that puts so many digits of each value before its decimal point."""
    limits = 10.0**digits / _POWERS_OF_TEN[:0:-1]
    return _POWERS_OF_TEN[::-1][limits.searchsorted(abs(values), "right")]
