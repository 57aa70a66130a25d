"""Which quantities may be ordered. The solver, rules, figures and games all ask this."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, Self

import numpy as np

from newsboy.common.numeric import Numbers, anywhere


@dataclass(frozen=True)
class AllowedOrders:
    """The multiples of `step`, from `min_order` to `max_order`. Without a step, any quantity.

    Rounding looks only at the step, and `clip` only at the limits.

    >>> allowed = AllowedOrders(step=1, min_order=2.5, max_order=9.5)
    >>> print(allowed.least, allowed.most, allowed.round_up(3.2), allowed.clip(20))
    3.0 9.0 4.0 9.0
    """

    step: float | None = None
    min_order: float = 0.0
    max_order: float | None = None

    @classmethod
    def of(cls, inputs: Mapping[str, Any]) -> Self:
        """From the inputs of a problem, by their names."""
        step = inputs["pack_size"]
        if step is None and inputs["whole_units"]:
            step = 1.0
        return cls(step, inputs["min_order"], inputs["max_order"])

    @property
    def has_step(self) -> bool:
        return self.step is not None

    @property
    def are_whole(self) -> bool:
        """Whether every allowed order is a whole number."""
        return self.step is not None and self.step % 1 == 0

    @property
    def is_limited(self) -> bool:
        return anywhere(self.min_order > 0) or self.max_order is not None

    @property
    def is_restricted(self) -> bool:
        """Whether there is any order that is not allowed."""
        return self.has_step or self.is_limited

    @cached_property
    def least(self) -> float:
        """The smallest allowed order."""
        return self.round_up(self.min_order)

    @cached_property
    def most(self) -> float:
        """The largest allowed order, which may be infinite."""
        return math.inf if self.max_order is None else self.round_down(self.max_order)

    def clip(self, order: Numbers) -> Numbers:
        return np.minimum(np.maximum(order, self.least), self.most)

    def round_down(self, order: Numbers) -> Numbers:
        if self.step is None:
            return order
        steps = np.rint(order / self.step)
        return self._times_step(steps - (self._times_step(steps) > order))

    def round_up(self, order: Numbers) -> Numbers:
        if self.step is None:
            return order
        steps = np.rint(order / self.step)
        return self._times_step(steps + (self._times_step(steps) < order))

    def round_to_nearest(self, order: Numbers) -> Numbers:
        return order if self.step is None else self._times_step(np.rint(order / self.step))

    def is_on_step(self, order: Numbers) -> Any:
        return self.round_to_nearest(order) == order

    def is_within_limits(self, order: Numbers) -> Any:
        return (order >= self.least) & (order <= self.most)

    def allows(self, order: Numbers) -> Any:
        return self.is_on_step(order) & self.is_within_limits(order)

    def has_order_between(self, lower: Numbers, upper: Numbers) -> Any:
        """Whether a third allowed order lies between these two."""
        return upper - lower > 1.5 * (self.step or 0.0)

    def _times_step(self, steps: Any) -> Any:
        """As in decimals: three steps of 0.1 are 0.3, and not 0.30000000000000004."""
        numerator, denominator = self._step_as_fraction
        return steps * numerator / denominator + 0.0  # Adding zero turns -0.0 into 0.0.

    @cached_property
    def _step_as_fraction(self) -> tuple[float, float]:
        numerator, denominator = Decimal(str(self.step)).as_integer_ratio()
        return float(numerator), float(denominator)
