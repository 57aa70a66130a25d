"""Checking inputs: every refusal names the input, its value and what would be valid."""

import reprlib
from collections.abc import Iterable
from dataclasses import Field, fields
from decimal import Decimal
from numbers import Real
from typing import Any, ClassVar, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from newsboy.numeric import Array, Flags

LARGEST = 1e12
SMALLEST = 1e-12
IN_RANGE = "a number between -1e12 and 1e12"
# The best order for the largest demands lies above 1e12.
LARGEST_ORDER = 1e100
AN_ORDER = "a finite number, 0 or more"
_NARROW_FLOATS = (np.float16, np.float32)

# Whether it holds, the input to blame, and what that must be. {braces} name other inputs.
Rule: TypeAlias = tuple[Flags, str, str]


class InputError(ValueError):
    """An input that Newsboy cannot use."""


def refusal(name: str, value: object, requirement: str) -> InputError:
    return InputError(f"{name} is {show(value)}, but it must be {requirement}.")


def show(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, int) and abs(value) > 10**300:
        return "over 300 digits long"
    if type(value).__module__.startswith("scipy."):
        return f"SciPy's {type(value).__name__}"  # Cut short, its repr would say nothing.
    return reprlib.repr(value)


def as_number(name: str, value: Any) -> float:
    number = _widened(value)
    if _is_number(number) and -LARGEST <= number <= LARGEST:
        return float(number) + 0.0  # Adding zero turns -0.0 into 0.0.
    raise refusal(name, number, IN_RANGE)


def as_order(value: Any) -> float:
    number = _widened(value)
    if _is_number(number) and 0 <= number <= LARGEST_ORDER:
        return float(number)
    raise refusal("order", number, AN_ORDER)


def as_flag(name: str, value: object) -> bool:
    if isinstance(value, bool | np.bool_):
        return bool(value)
    raise refusal(name, value, "True or False")


def as_count(name: str, value: object, least: int, most: int) -> int:
    number = as_number(name, value)
    if not (number.is_integer() and least <= number <= most):
        raise refusal(name, value, f"a whole number from {least:,} to {most:,}")
    return int(number)


def as_array(name: str, values: Any) -> Array:
    """A fresh array of any shape, with NaN where masked. NumPy would quietly convert text."""
    if isinstance(values, list | tuple) or (
        isinstance(values, Iterable) and not hasattr(values, "__len__")
    ):
        values = list(map(_widened, values))
    try:
        array = np.asarray(values)
    except ValueError:
        raise refusal(name, values, "a flat list of numbers") from None
    present = np.broadcast_to(~masked(values), array.shape)
    result = np.full(array.shape, np.nan)
    if array.dtype.kind not in "iuf":
        items = np.asarray(values, dtype=object)[present]
        result[present] = [as_number(f"one of {name}" if array.ndim else name, x) for x in items]
    elif array.dtype.type in _NARROW_FLOATS:
        distinct, place = np.unique(array[present], return_inverse=True)
        result[present] = distinct.astype(str).astype(float)[place]
    else:
        result[present] = array[present]
    return result


def masked(values: object) -> NDArray[np.bool_]:
    """A masked array's mask, and False for anything else."""
    is_subclass = isinstance(values, np.ndarray) and type(values) is not np.ndarray
    return np.asarray(is_subclass and getattr(values, "mask", False))


def as_list(name: str, values: Any) -> Array:
    array = as_array(name, values)
    if array.ndim != 1 or not array.size:
        raise refusal(name, values, "a list of at least one number")
    return array


def check_each(name: str, array: Array, valid: Flags, requirement: str) -> None:
    if not np.all(valid):
        place = int(np.argmin(valid))
        label = f"{name}[{place}]" if array.ndim else name
        raise refusal(label, float(array.flat[place]), requirement)


class Checked:
    """A frozen dataclass whose rules hold for single inputs and for a sweep's arrays alike."""

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]
    numbers: ClassVar[tuple[str, ...]] = ()
    # Numbers that may also be None.
    optional: ClassVar[tuple[str, ...]] = ()

    def rules(self) -> Iterable[Rule]:
        return ()

    def __post_init__(self) -> None:
        names = (*self.numbers, *self.optional)
        for name in names:
            if (value := getattr(self, name)) is not None or name not in self.optional:
                object.__setattr__(self, name, as_number(name, value))
        for holds, name, requirement in self.rules():
            if not holds:
                shown = {key: show(getattr(self, key)) for key in names}
                raise refusal(name, getattr(self, name), requirement.format(**shown))

    def unchecked(self, **changes: object) -> Self:
        """A copy whose inputs may be arrays, and need not be valid.

        Going around the constructor lets a sweep solve all its cells at once, which `make bench`
        shows to be a hundred times faster.
        """
        copy = object.__new__(type(self))
        settle(copy, **{field.name: getattr(self, field.name) for field in fields(self)} | changes)
        return copy


def settle(frozen: object, **attributes: object) -> None:
    """Set the attributes of a frozen dataclass that is still being built."""
    for name, value in attributes.items():
        object.__setattr__(frozen, name, value)


def positive(name: str, value: float) -> Rule:
    return value >= SMALLEST, name, "above 0 (at least 1e-12)"


def _widened(value: Any) -> Any:
    """A narrow float means its decimals: float32(1.3) is 1.3, not 1.2999999523."""
    return float(str(value)) if isinstance(value, _NARROW_FLOATS) else value


def _is_number(value: object) -> bool:
    if type(value) in (float, int):
        return True
    if isinstance(value, Decimal):
        return value.is_finite()
    return isinstance(value, Real) and not isinstance(value, bool)
