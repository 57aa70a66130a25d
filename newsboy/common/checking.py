"""Checking inputs: every refusal names the input, its value and what would be valid."""

import reprlib
from collections.abc import Iterable, Mapping
from dataclasses import Field, fields
from decimal import Decimal
from numbers import Real
from typing import Any, ClassVar, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from newsboy.common.numeric import Array, Flags, everywhere

LARGEST = 1e12
SMALLEST = 1e-12
ABOVE_ZERO = "above 0 (at least 1e-12)"
IN_RANGE = "a number between -1e12 and 1e12"
# The best order for the largest demands lies above 1e12.
LARGEST_ORDER = 1e100
AN_ORDER = "a finite number, 0 or more"
_NARROW_FLOATS = (np.float16, np.float32)

# Whether a rule holds, the input to blame if not, and what that input must be. The last is a
# template, in which {cost} stands for the value of the input `cost`.
Requirement: TypeAlias = tuple[Flags, str, str]


class InputError(ValueError):
    """An input that Newsboy cannot use. Every refusal by the library is one of these.

    The message names the input, its value and what would be valid.

    Example:
        >>> from newsboy import Exponential
        >>> Exponential(mean=-1)
        Traceback (most recent call last):
        newsboy.common.checking.InputError: mean is -1, but it must be above 0 (at least 1e-12).
    """


def refusal(name: str, value: object, requirement: str) -> InputError:
    return InputError(f"{name} is {describe(value)}, but it must be {requirement}.")


def describe(value: object) -> str:
    """A value as a message quotes it, cut short if it is long."""
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, tuple) and [type(each) for each in value] == [float, float]:
        return " and ".join(map(describe, value))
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
    """A new array of any shape, with NaN where masked. Text is refused, unlike in NumPy."""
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
    """Refuse the first item of the array that is not `valid`."""
    if not np.all(valid):
        place = int(np.argmin(valid))
        label = f"{name}[{place}]" if array.ndim else name
        raise refusal(label, float(array.flat[place]), requirement)


class Checked:
    """The base of a frozen dataclass that checks its inputs when it is built.

    Its `rules` are written so that they work on arrays too, which a sweep puts in place of numbers.
    """

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]
    # The names of the fields that are numbers, and of those among them that may be None.
    numbers: ClassVar[tuple[str, ...]] = ()
    optional: ClassVar[tuple[str, ...]] = ()

    def rules(self) -> Iterable[Requirement]:
        return ()

    def __post_init__(self) -> None:
        for name in self.numbers:
            value = getattr(self, name)
            if value is not None or name not in self.optional:
                set_frozen(self, **{name: as_number(name, value)})
        self._enforce_rules()

    def accepts(self, **arrays: object) -> Flags:
        """Where the rules hold, with these arrays in place of some inputs."""
        valid: Flags = True
        with np.errstate(all="ignore"):
            for holds, _, _ in self._copy_with(arrays).rules():
                valid = valid & holds
        return valid

    def with_arrays(self, **arrays: object) -> Self:
        """A copy with these arrays in place of some inputs. The rules must hold throughout."""
        copy = self._copy_with(arrays)
        copy._enforce_rules()
        return copy

    def _enforce_rules(self) -> None:
        for holds, name, needed in self.rules():
            if not everywhere(holds):
                shown = {key: describe(getattr(self, key)) for key in self.numbers}
                raise refusal(name, getattr(self, name), needed.format(**shown))

    def _copy_with(self, changes: Mapping[str, object]) -> Self:
        # The constructor would refuse an array, as it must for a user's problem.
        copy = object.__new__(type(self))
        set_frozen(copy, **{field.name: getattr(self, field.name) for field in fields(self)})
        set_frozen(copy, **changes)
        return copy


def set_frozen(instance: object, **attributes: object) -> None:
    """Set attributes of a frozen dataclass that is still being built."""
    for name, value in attributes.items():
        object.__setattr__(instance, name, value)


def positive(name: str, value: float) -> Requirement:
    """The rule that an input is above zero."""
    return value >= SMALLEST, name, ABOVE_ZERO


def _widened(value: Any) -> Any:
    """A narrow float means its decimals: float32(1.3) is 1.3, not 1.2999999523."""
    return float(str(value)) if isinstance(value, _NARROW_FLOATS) else value


def _is_number(value: object) -> bool:
    if isinstance(value, Decimal):
        return value.is_finite()
    return isinstance(value, Real) and not isinstance(value, bool)
