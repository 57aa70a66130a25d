"""A fair set: no student faces a loss that the others do not, and few share an answer."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from itertools import count
from typing import NamedTuple, TypeAlias

from newsboy.analysis.sweeps import Progress
from newsboy.common.checking import InputError
from newsboy.common.formatting import number
from newsboy.common.limits import LARGEST_SEED
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.variants import variant

Variants: TypeAlias = Iterable[tuple[int, Exercise]]
# At most one in so many variants has the same order.
_STUDENTS_PER_ANSWER = 10
# After so many that repeat an order, with none between that does not, a kind of variant is used up.
_MOST_REPEATS = 15


class Homework(NamedTuple):
    """The variants by their numbers. A `note` says why the set is not as fair as it should be."""

    variants: dict[int, Exercise]
    note: str = ""


def choose_variants(exercise: Exercise, size: int, progress: Progress = lambda _: None) -> Homework:
    """The first that are fair: from 1 on and, once those are used up, of those that vary more."""
    chosen: dict[int, Exercise] = {}
    uses: Counter[str] = Counter()
    most = max(size // _STUDENTS_PER_ANSWER, 1)
    for numbers in (count(1), count(LARGEST_SEED + 2)):
        passed_over = 0
        while len(chosen) < size and passed_over < _MOST_REPEATS:
            progress(len(chosen) / size)
            passed_over, drawn = passed_over + 1, next(numbers)
            with suppress(InputError):  # Larger numbers may be past a limit.
                other = variant(exercise, drawn)
                is_new = all(uses[order] < most for order in _orders(other))
                if is_new and _expects_loss(other) <= _expects_loss(exercise):
                    chosen[drawn], passed_over = other, 0
                    uses.update(_orders(other))
    if len(chosen) == size:
        return Homework(chosen)
    for drawn in (n for n in range(1, size + 1) if n not in chosen and len(chosen) < size):
        progress(len(chosen) / size)
        chosen[drawn] = variant(exercise, drawn)
    return Homework(dict(sorted(chosen.items())), _why_unfair(chosen, most))


def _orders(exercise: Exercise) -> set[str]:
    """As a student would give them."""
    return {number(order.quantity, 4) for order in exercise.solution.orders.values()}


def _expects_loss(exercise: Exercise) -> bool:
    return exercise.has_prices and exercise.solution.order.expected_profit < 0


def _why_unfair(chosen: dict[int, Exercise], most: int) -> str:
    orders = Counter(order for each in chosen.values() for order in _orders(each))
    ((order, uses),) = orders.most_common(1)
    if uses <= most:
        return "Some variants expect a loss, as this problem is so near to one. Lower its target."
    return (
        f"An order of {order} is an answer in {uses} of these {len(chosen)} variants, as other "
        "numbers hardly move it. Try a larger demand, smaller packs, or less stock."
    )
