"""Types, tolerances and helpers for formulas that take floats and arrays alike.

Each formula of the model is written once. `solve` runs it on floats, and `sweep` on arrays.
"""

import sys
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


def decimal_sum(a: Numbers, b: float) -> Numbers:
    """a + b as the decimals that they print as, so that 0.3 − 0.2 is 0.1."""
    if isinstance(a, float) and isinstance(b, float) and (a % 1 or b % 1):
        return float(_DECIMALS.add(Decimal(str(a)), Decimal(str(b))))
    return a + b


def decimal_product(a: float, b: float) -> float:
    """a·b as the decimals that they print as, so that 3 · 0.1 is 0.3."""
    return float(_DECIMALS.multiply(Decimal(str(a)), Decimal(str(b))))
