"""Quantity discounts: from each break on, every unit of the order costs less."""

from collections.abc import Iterator, Mapping
from typing import Any

from newsboy.common.checking import SMALLEST, as_number, describe, refusal

MOST_BREAKS = 20
_EXAMPLE = "such as {1000: 23, 2000: 22.25}"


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
