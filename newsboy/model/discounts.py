"""Quantity discounts: from each break on, every unit of the order costs less."""

from collections.abc import Callable, Iterator, Mapping
from copy import copy
from typing import Any, TypeVar, cast

import numpy as np

from newsboy.common.checking import SMALLEST, as_number, describe, refusal
from newsboy.common.numeric import Operand
from newsboy.model.objectives import Objectives

MOST_BREAKS = 20
_EXAMPLE = "such as {1000: 23, 2000: 22.25}"
Method = TypeVar("Method", bound=Callable[..., Any])


class Discounts(Mapping[float, float]):
    """The unit cost from each break on, by rising breaks. Unlike a dict, it cannot be changed."""

    def __init__(self, given: Any) -> None:
        """From a mapping, or from pairs of a break and a cost."""
        try:
            items = given.items() if isinstance(given, Mapping) else given
            if isinstance(given, str | bytes) or len(items) > MOST_BREAKS:
                raise TypeError
            raw = [(start, cost) for start, cost in items]
        except (TypeError, ValueError):
            needed = f"up to {MOST_BREAKS} quantities, each with its unit cost, {_EXAMPLE}"
            raise refusal("discounts", given, needed) from None
        pairs = sorted(
            (as_number("a quantity in discounts", start), as_number("a cost in discounts", cost))
            for start, cost in raw
        )
        self._costs: dict[float, float] = {}
        for start, cost in pairs:
            if start < SMALLEST or start in self._costs:
                raise refusal("a quantity in discounts", start, "above 0, and given only once")
            name, before = (
                f"the cost from {describe(start)} units",
                min(self.values(), default=None),
            )
            if cost < 0:
                raise refusal(name, cost, "0 or more")
            if before is not None and cost >= before:
                raise refusal(name, cost, f"below that of a smaller order ({describe(before)})")
            self._costs[start] = cost

    def __getitem__(self, start: float) -> float:
        return self._costs[start]

    def __iter__(self) -> Iterator[float]:
        return iter(self._costs)

    def __len__(self) -> int:
        return len(self._costs)

    def __hash__(self) -> int:
        return hash(tuple(self.items()))

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{describe(q)}: {describe(c)}" for q, c in self.items()) + "}"


def _at_own_cost(method: Method) -> Method:
    """The method of `Objectives`, at the cost that goes with its first argument, an order."""

    def at_own_cost(self: Objectives, q: Operand, *more: Any) -> Any:
        return method(self.at(q), q, *more)

    return cast(Method, at_own_cost)


class DiscountedObjectives(Objectives):
    """Its attributes, such as `margin`, are those before any discount.

    Attributes:
        tiers: The plain objectives at each cost, by the order from which that cost holds.
    """

    def __init__(self, tiers: Mapping[float, Objectives]) -> None:
        vars(self).update(vars(tiers[0]))
        self._tiers = dict(tiers)
        self._starts = np.array(list(tiers))

    @property
    def tiers(self) -> Mapping[float, Objectives]:
        return self._tiers

    def at(self, q: Operand) -> Objectives:
        tiers, places = list(self._tiers.values()), self._starts[1:].searchsorted(q, "right")
        if not np.ndim(q):
            return tiers[places]
        # The formulas take an array for each of these, so all orders are worked out at once.
        mixed = copy(tiers[0])
        for name in ("margin", "overage", "stock_value", "gross_target"):
            setattr(mixed, name, np.array([getattr(tier, name) for tier in tiers])[places])
        return mixed

    base_profit = _at_own_cost(Objectives.base_profit)
    peak = _at_own_cost(Objectives.peak)
    profit = _at_own_cost(Objectives.profit)
    profit_from = _at_own_cost(Objectives.profit_from)
    mismatch_cost = _at_own_cost(Objectives.mismatch_cost)
    expected_mismatch_cost = _at_own_cost(Objectives.expected_mismatch_cost)
    large_enough = _at_own_cost(Objectives.large_enough)
    least_demand = _at_own_cost(Objectives.least_demand)
    most_demand = _at_own_cost(Objectives.most_demand)
    target_probability = _at_own_cost(Objectives.target_probability)
