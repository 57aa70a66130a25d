"""A newsvendor problem: its checked inputs, and the objectives that follow from them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from functools import cached_property
from itertools import starmap
from typing import Any, Literal, Self, TypeAlias, get_args, overload

import numpy as np
from numpy.typing import ArrayLike

from newsboy.common.checking import (
    AN_ORDER,
    LARGEST_ORDER,
    SMALLEST,
    Checked,
    Requirement,
    as_array,
    as_flag,
    as_number,
    check_each,
    describe,
    refusal,
    set_frozen,
)
from newsboy.common.numeric import Array, Operand, anywhere, decimal_product, decimal_sum
from newsboy.model.allowed_orders import AllowedOrders
from newsboy.model.costs import CostForm, Costs
from newsboy.model.demand import Demand
from newsboy.model.discounts import Discounts
from newsboy.model.inputs import ARGUMENTS, INPUTS
from newsboy.model.objectives import Aim, Objectives
from newsboy.model.profit import Profit

Scale: TypeAlias = Literal["range", "zero"]
# The formulas divide by margins, so a margin must stay clear of the smallest floats.
_LEAST_MARGIN = 1e-30
_WORST_FIRST = "two numbers: the worst level, and then a higher best one"


@dataclass(frozen=True)
class Problem(Checked):
    """One order, placed before demand is known. Pass it to `solve`.

    Args:
        price: R, earned for each unit sold. It must be above the cost.
        cost: C, paid for each unit ordered.
        surplus_cost: H, paid for each unit left over. A salvage value v is H = −v.
        target: T, the profit to reach. 0 is break-even, and None is no target.
        demand: The distribution of demand X, such as `Normal(100, 20)`.
        shortage_cost: S, paid for each unit of unmet demand, on top of the lost margin.
        whole_units: Whether orders must be integers.
        fill_rate_goal: The share of demand to serve, as a third objective.
        scale: Where memberships are 0. With "range" that is at the ends of demand, as in the
            paper. With "zero" it is at ordering nothing, which one odd day cannot move.
        profit_weight: From 0.05, where the other objectives matter most, to 0.95, where profit
            does.
        min_order: The least that may be ordered.
        max_order: The most that may be ordered. Neither limit changes a membership.
        pack_size: Orders are multiples of this. Quantities are still counted in units.
        fixed_cost: K, paid if anything is ordered. Every profit and probability is net of it.
        starting_stock: I, the units on hand. They are already paid for, and the order adds to them.
        discounts: From each quantity on, what every unit of the order costs, such as
            {1000: 23, 2000: 22.25}. There may be 20, and their costs must fall from `cost`.
        second_order_cost: C₂, at which any shortfall is bought and then sold. It must be above the
            cost, and leaves no room for a shortage cost or a fill-rate goal.
        profit_levels: The expected profits that score 0 and 1, in place of the scale's. They need a
            target or a fill-rate goal.
        probability_levels: The same for the chance of the target, within 0 to 1.
        cost_form: How the costs were stated, which `with_salvage` and `from_mismatch_costs` set.
            It changes only how the problem is printed, drawn and linked to.

    Raises:
        InputError: An input is not valid. The message says what would be.

    Example:
        >>> from newsboy import Uniform
        >>> problem = Problem(20, 10, surplus_cost=15, target=150, demand=Uniform(10, 20))
        >>> problem.expected_profit(15)
        106.25
    """

    price: float
    cost: float
    surplus_cost: float
    target: float | None
    demand: Demand
    shortage_cost: float = 0.0
    whole_units: bool = False
    fill_rate_goal: float | None = None
    _: KW_ONLY
    scale: Scale = "range"
    profit_weight: float = 0.5
    min_order: float = 0.0
    max_order: float | None = None
    pack_size: float | None = None
    fixed_cost: float = 0.0
    starting_stock: float = 0.0
    discounts: Mapping[float, float] | None = None
    second_order_cost: float | None = None
    profit_levels: tuple[float, float] | None = None
    probability_levels: tuple[float, float] | None = None
    cost_form: CostForm = field(default="surplus", repr=False, compare=False)

    numbers = tuple(declared.key for declared in ARGUMENTS if declared.is_number)
    optional = tuple(declared.key for declared in ARGUMENTS if declared.can_be_none)

    @classmethod
    def with_salvage(
        cls,
        price: float,
        cost: float,
        salvage_value: float,
        target: float | None,
        demand: Demand,
        **options: Any,
    ) -> Self:
        """State a problem as textbooks do, with a salvage value in place of a surplus cost.

        Args:
            price: As for `Problem`, like `cost`, `target`, `demand` and the `options`.
            salvage_value: What each unit left over brings back. It must be below the cost.

        Returns:
            The problem whose surplus cost is minus the salvage value.

        Raises:
            InputError: An input is not valid.

        Example:
            >>> from newsboy import Normal
            >>> Problem.with_salvage(190, 110, 90, None, Normal(3192, 1181)).surplus_cost
            -90.0
        """
        salvage, paid = as_number("salvage_value", salvage_value), as_number("cost", cost)
        if paid >= 0 and paid - salvage < _LEAST_MARGIN:
            raise refusal(
                "salvage_value",
                salvage,
                f"below cost ({describe(paid)}), or leftovers lose nothing and no order is too "
                "large",
            )
        costs = Costs.of({"price": price, "cost": cost, "salvage_value": salvage})
        return cls(*costs, target, demand, cost_form="salvage", **options)

    @classmethod
    def from_mismatch_costs(
        cls, underage_cost: float, overage_cost: float, demand: Demand, **options: Any
    ) -> Self:
        """State a problem without prices, by what one unit too few and one too many cost.

        Args:
            underage_cost: The cost of each unit too few.
            overage_cost: The cost of each unit too many.
            demand: As for `Problem`, like the `options`.

        Returns:
            A problem with no target. Judge its orders by `expected_mismatch_cost`, since their
            profits have no meaning.

        Raises:
            InputError: A cost is not above 0, or another input is not valid.

        Example:
            >>> from newsboy import Uniform, solve
            >>> solve(Problem.from_mismatch_costs(3, 1, Uniform(0, 100))).order.quantity
            75.0
        """
        stated = {"underage_cost": underage_cost, "overage_cost": overage_cost}
        for name, value in stated.items():
            stated[name] = as_number(name, value)
            if stated[name] < _LEAST_MARGIN:
                raise refusal(name, value, "above 0")
        for name in ("discounts", "second_order_cost", "profit_levels"):
            if options.get(name) is not None:
                raise refusal(name, options[name], "left out, as this problem has no prices")
        return cls(*Costs.of(stated), None, demand, cost_form="mismatch", **options)

    def __post_init__(self) -> None:
        if not isinstance(self.demand, Demand):
            example = "a distribution such as Normal(100, 20), Empirical(values) or FromScipy(...)"
            raise refusal("demand", self.demand, example)
        set_frozen(self, whole_units=as_flag("whole_units", self.whole_units))
        if not isinstance(self.scale, str) or self.scale not in get_args(Scale):
            raise refusal("scale", self.scale, '"range" or "zero"')
        if not isinstance(self.cost_form, str) or self.cost_form not in get_args(CostForm):
            raise refusal("cost_form", self.cost_form, '"surplus", "salvage" or "mismatch"')
        if self.discounts is not None:
            set_frozen(self, discounts=Discounts(self.discounts) or None)
        for name in ("profit_levels", "probability_levels"):
            if (levels := getattr(self, name)) is not None:
                set_frozen(self, **{name: _as_levels(name, levels)})
        super().__post_init__()

    def rules(self) -> Iterator[Requirement]:
        """Each number's own rule, and then those between inputs."""
        for key in self.numbers:
            if (rule := INPUTS[key].rule) and (value := getattr(self, key)) is not None:
                yield rule.holds(value), key, rule.requirement
        yield (
            self.price - self.cost >= _LEAST_MARGIN,
            "price",
            "above cost ({cost}), or no sale earns anything. Raise price or lower cost",
        )
        yield (
            self.cost + self.surplus_cost >= _LEAST_MARGIN,
            "surplus_cost",
            "above minus cost ({cost}), or leftovers lose nothing and no order is too large. "
            "Raise surplus_cost or cost",
        )
        yield from self._rules_of_supply()
        yield from self._rules_of_levels()
        if self.pack_size is not None and self.whole_units:
            yield self.pack_size % 1 == 0, "pack_size", "a whole number, as whole_units is on"
        if self.max_order is not None:
            allowed = self.allowed_orders
            needed = "at least min_order ({min_order})"
            if self.pack_size is not None:
                needed += ", with a multiple of pack_size ({pack_size}) in between"
            elif allowed.has_step:
                needed += ", with a whole number in between"
            yield allowed.least <= allowed.most, "max_order", needed

    def _rules_of_supply(self) -> Iterator[Requirement]:
        if self.discounts:
            costs = self.discounts.values()
            yield max(costs) < self.cost, "discounts", "a list whose costs are below cost ({cost})"
            yield (
                min(costs) + self.surplus_cost >= _LEAST_MARGIN,
                "discounts",
                "a list whose costs are all above what a leftover brings back, or no order is too "
                "large",
            )
        if self.second_order_cost is not None:
            yield (
                self.second_order_cost - self.cost >= SMALLEST,
                "second_order_cost",
                "above cost ({cost}), or it would pay to order nothing at first",
            )
            never_short = "with a second order, as no demand is then left unserved"
            yield self.shortage_cost == 0, "shortage_cost", f"0 {never_short}"
            yield self.fill_rate_goal is None, "fill_rate_goal", f"left out {never_short}"

    def _rules_of_levels(self) -> Iterator[Requirement]:
        if self.profit_levels:
            worst, best = self.profit_levels
            yield best - worst >= _LEAST_MARGIN, "profit_levels", _WORST_FIRST
            needed = "left out, unless a target or fill_rate_goal competes with profit"
            yield len(self.aims) > 1, "profit_levels", needed
        if self.probability_levels:
            worst, best = self.probability_levels
            are_shares = (worst >= 0) & (worst <= 1) & (best >= 0) & (best <= 1)
            yield are_shares, "probability_levels", "within 0 and 1, as 0.8 or 80% is"
            yield best - worst >= _LEAST_MARGIN, "probability_levels", _WORST_FIRST
            yield self.target is not None, "probability_levels", "left out, as there is no target"

    @cached_property
    def levels(self) -> dict[Aim, tuple[float, float]]:
        """The worst and the best value of each aim for which they are stated."""
        by_aim: dict[Aim, Any] = {
            "profit": self.profit_levels,
            "probability": self.probability_levels,
        }
        return {aim: levels for aim, levels in by_aim.items() if levels}

    def for_profit_alone(self) -> Self:
        """The same, with no other aim."""
        nothing: dict[str, Any] = dict.fromkeys(i.key for i in ARGUMENTS if i.is_goal or i.ends)
        return replace(self, **nothing)

    @cached_property
    def allowed_orders(self) -> AllowedOrders:
        return AllowedOrders.of({each.name: getattr(self, each.name) for each in fields(self)})

    @property
    def has_prices(self) -> bool:
        """False if it states only mismatch costs, so that its profits have no meaning."""
        has_more = self.cost > 0 or self.target is not None or self.second_order_cost is not None
        return self.cost_form != "mismatch" or has_more

    @cached_property
    def aims(self) -> list[Aim]:
        """Profit, and each other objective for which a goal is set."""
        goals: dict[Aim, object] = {"probability": self.target, "fill_rate": self.fill_rate_goal}
        return ["profit", *(aim for aim, goal in goals.items() if goal is not None)]

    @cached_property
    def options(self) -> frozenset[str]:
        """The keys of the inputs that may be left out, and are not."""
        optional = (declared for declared in ARGUMENTS if not declared.is_required)
        return frozenset(i.key for i in optional if getattr(self, i.key) != i.default)

    @property
    def limits(self) -> tuple[float, float]:
        """The smallest and the largest allowed order."""
        return self.allowed_orders.least, self.allowed_orders.most

    @property
    def is_limited(self) -> bool:
        return self.allowed_orders.is_limited

    @cached_property
    def objectives(self) -> Objectives:
        costs = {0.0: self.cost, **(self.discounts or {})}
        return Objectives(tuple(starmap(self._piece, costs.items())), self.demand)

    @cached_property
    def profit(self) -> Profit:
        """Before any discount. `objectives.at` gives the piece of any order."""
        return self.objectives.pieces[0]

    def _piece(self, start: float, cost: float) -> Profit:
        """This is where each input that changes profit takes effect."""
        second, on_hand = self.second_order_cost, self.starting_stock
        slope = self.shortage_cost if second is None else decimal_sum(second, -self.price)
        stock_value = decimal_product(cost, on_hand) if anywhere(on_hand > 0) else 0.0
        gross_target = target = 0.0 if self.target is None else self.target
        if self.target is not None and anywhere(self.fixed_cost + on_hand > 0):
            gross_target = decimal_sum(decimal_sum(target, self.fixed_cost), -stock_value)
        return Profit(
            start=start,
            cost=cost,
            margin=decimal_sum(self.price, -cost),
            overage=decimal_sum(cost, self.surplus_cost),
            shortage_slope=slope,
            has_second_order=second is not None,
            on_hand=on_hand,
            stock_value=stock_value,
            fixed_cost=self.fixed_cost,
            target=target,
            has_target=self.target is not None,
            gross_target=gross_target,
        )

    @overload
    def expected_profit(self, q: float) -> float: ...
    @overload
    def expected_profit(self, q: ArrayLike) -> Array: ...
    def expected_profit(self, q: ArrayLike) -> Operand:
        """EP(Q), the mean profit of an order (the paper's equation 2).

        Args:
            q: An order, or an array of them.

        Returns:
            A float, or an array of the same shape.

        Raises:
            InputError: An order is negative, or is not a finite number.

        Example:
            >>> from newsboy import Uniform
            >>> Problem(20, 10, 15, 150, Uniform(10, 20)).expected_profit([10, 15])
            array([100.  , 106.25])
        """
        return _evaluate(self.objectives.expected_profit, q)

    @overload
    def target_probability(self, q: float) -> float | None: ...
    @overload
    def target_probability(self, q: ArrayLike) -> Array | None: ...
    def target_probability(self, q: ArrayLike) -> Operand | None:
        """θ(Q), the chance that an order earns at least the target (equation 5).

        Args:
            q: An order, or an array of them.

        Returns:
            A float, or an array of the same shape. None if the problem has no target.

        Raises:
            InputError: An order is negative, or is not a finite number.

        Example:
            >>> from newsboy import Uniform
            >>> Problem(20, 10, 15, 150, Uniform(10, 20)).target_probability([14, 15, 16]).round(4)
            array([0.    , 0.5   , 0.4286])
        """
        return None if self.target is None else _evaluate(self.objectives.target_probability, q)

    @overload
    def fill_rate(self, q: float) -> float: ...
    @overload
    def fill_rate(self, q: ArrayLike) -> Array: ...
    def fill_rate(self, q: ArrayLike) -> Operand:
        """β(Q), the share of demand that an order serves.

        Args:
            q: An order, or an array of them.

        Returns:
            A float, or an array of the same shape.

        Raises:
            InputError: An order is negative, or is not a finite number.

        Example:
            >>> from newsboy import Uniform
            >>> Problem(20, 10, 15, 150, Uniform(10, 30)).fill_rate(10)
            0.5
        """
        return _evaluate(self.objectives.fill_rate, q)


def as_problem(problem: Problem) -> Problem:
    """Refuse anything that is not a `Problem`."""
    if not isinstance(problem, Problem):
        raise refusal("problem", problem, "a Problem")
    return problem


def as_orders(q: ArrayLike) -> Array:
    orders = as_array("order", q)
    check_each("order", orders, (orders >= 0) & (orders <= LARGEST_ORDER), AN_ORDER)
    return orders


def _as_levels(name: str, levels: object) -> tuple[float, ...]:
    if (array := as_array(name, levels)).shape != (2,):
        raise refusal(name, levels, _WORST_FIRST)
    return tuple(as_number(f"one of {name}", level) for level in array)


def _evaluate(objective: Callable[[Any], Any], q: ArrayLike) -> Operand:
    orders = as_orders(q)
    return np.asarray(objective(orders)) if orders.ndim else float(objective(float(orders)))
