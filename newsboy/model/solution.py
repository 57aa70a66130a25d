"""What the solver returns."""

import html
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, Self, TypeAlias

from newsboy.common.checking import as_order
from newsboy.common.formatting import amount, packs, percent
from newsboy.common.numeric import TIE
from newsboy.model.demand import Demand, Normal
from newsboy.model.memberships import Memberships
from newsboy.model.order_text import order_text
from newsboy.model.problem import Problem

if TYPE_CHECKING:
    import pandas as pd

Status: TypeAlias = Literal["compromise", "no_compromise", "unreachable", "profit_only", "no_order"]
# The status, with a compromise told apart by what holds it in place.
Regime: TypeAlias = Literal[
    "crossing", "corner", "no_conflict", "no_compromise", "unreachable", "profit_only", "no_order"
]
_SLIM_CHANCE = 0.01
NEGATIVE_SHARE_TO_MENTION = 0.01
# A smaller share is too small to give as a percentage.
_NEGATIVE_SHARE_TO_QUOTE = 0.0005


@dataclass(frozen=True)
class Order:
    """An order quantity, and what to expect from it in one period.

    `solve` and the ordering rules return these. `Order.of` gives one for any quantity.

    Attributes:
        quantity: How many units are ordered.
        expected_profit: The mean profit.
        target_probability: The chance of earning the target or more. None without a target.
        fill_rate: The share of demand that is served.
        expected_sales: The mean number of units sold.
        expected_leftover: The mean number of units left over.
        expected_lost_sales: The mean demand that is not served.
        in_stock_probability: The chance that the order covers all of the demand.
        expected_mismatch_cost: What leftovers and shortages cost on average, against ordering
            exactly the demand. It leaves out any fixed cost. For the best-profit order, this is the
            value of perfect information, unless there are discounts or stock on hand.
        profit_deviation: The standard deviation of profit. It can be infinite for a heavy tail.
        expected_second_order: The mean shortfall that a second order fills. All demand is then
            sold, and none is lost.

    Example:
        >>> from newsboy import Uniform, solve
        >>> order = solve(Problem(20, 10, 15, target=150, demand=Uniform(10, 20))).order
        >>> order.quantity, order.expected_sales, order.expected_leftover
        (15.0, 13.75, 1.25)
    """

    quantity: float
    expected_profit: float
    target_probability: float | None
    fill_rate: float
    expected_sales: float
    expected_leftover: float
    expected_lost_sales: float
    in_stock_probability: float
    expected_mismatch_cost: float
    profit_deviation: float
    expected_second_order: float

    @classmethod
    def of(cls, problem: Problem, quantity: float) -> Self:
        """What to expect from any quantity, even one that the problem does not allow.

        Args:
            problem: The prices, the demand and the target.
            quantity: How many units are ordered.

        Returns:
            The order with its measures.

        Raises:
            InputError: The quantity is negative, or is not a finite number.

        Example:
            >>> from newsboy import Uniform
            >>> Order.of(Problem(20, 10, 15, None, Uniform(10, 20)), 10).expected_profit
            100.0
        """
        quantity = as_order(quantity)
        objectives, piece = problem.objectives, problem.objectives.at(quantity)
        sales, leftover, lost = objectives.expected_units(quantity)
        sold, left, short = objectives.units_on_the_shelf(quantity)
        second = float(short) if piece.has_second_order else 0.0
        chance = float(objectives.target_probability(quantity)) if objectives.has_target else None
        return cls(
            quantity=quantity,
            expected_profit=float(piece.from_units(quantity, sales, leftover, lost)),
            target_probability=chance,
            fill_rate=1.0 if piece.has_second_order else float(sales / objectives.average),
            expected_sales=float(objectives.average if piece.has_second_order else sold),
            expected_leftover=float(left),
            expected_lost_sales=float(short) - second,
            in_stock_probability=float(objectives.in_stock_probability(quantity)),
            expected_mismatch_cost=float(piece.mismatch_cost_from(leftover, lost)),
            profit_deviation=objectives.profit_deviation(quantity, leftover),
            expected_second_order=second,
        )


@dataclass(frozen=True)
class Solution:
    """What `solve` returns: the recommended order, and the best order for each objective alone.

    Print it for a summary, which Jupyter shows as a table.

    Attributes:
        status: "compromise", or else why `order` is the best-profit order. With "profit_only" there
            is no target and no fill-rate goal. With "unreachable" no order has a chance of the
            target. With "no_compromise" every order that has one scores 0 on another objective.
            With "no_order" no order pays for the fixed cost.
        alpha: The smallest membership of `order`. It is 0 where there is no compromise.
        order: The recommendation.
        best_profit: The order with the highest expected profit, Q₁*.
        best_probability: The order with the best chance of the target, Q₂*. None without a target,
            or where it is unreachable.
        regime: The status, with a compromise split into "crossing", "corner" and "no_conflict".
        problem: The problem that was solved.
        memberships: The scales on which its objectives are scored. `of_profit(q)` and
            `of_probability(q)` give an order's scores, and `alpha(q)` the smallest of them. Each
            takes a number or an array. `profit` and `probability` have the `worst` and the `best`
            values, which score 0 and 1.

    Example:
        >>> from newsboy import Uniform, solve
        >>> solution = solve(Problem(20, 10, 15, target=150, demand=Uniform(10, 20)))
        >>> solution.status, solution.regime, solution.order.quantity
        ('compromise', 'corner', 15.0)
    """

    status: Status
    alpha: float
    order: Order
    best_profit: Order
    best_probability: Order | None
    regime: Regime
    problem: Problem = field(repr=False)
    memberships: Memberships = field(repr=False, compare=False)

    @property
    def orders(self) -> dict[str, Order]:
        """Q₁* as "profit", and the "compromise" and Q₂* as "probability" where they exist."""
        orders = {"profit": self.best_profit}
        if self.status == "compromise":
            orders["compromise"] = self.order
        if self.best_probability:
            orders["probability"] = self.best_probability
        return orders

    @property
    def has_one_aim(self) -> bool:
        """Whether profit is the only objective."""
        return len(self.memberships.by_aim) == 1

    @property
    def caution(self) -> str | None:
        """A warning in words, or None where there is nothing to warn of.

        The model can recommend an order that expects a loss which Q₁* avoids, or that has under a
        1% chance of the target. And a normal demand can be negative often enough to distort the
        result. Nobody should follow such an answer without knowing that.
        """
        warnings = [about_flaws(self)]
        if note := about_negative_demand(self.problem.demand, [self.order.fill_rate]):
            warnings.append(f"{note} With clip_negative=True, such a demand counts as zero.")
        return " ".join(warnings).strip() or None

    def to_frame(self) -> "pd.DataFrame":
        """A row for the recommended order, and one for each objective's best.

        Returns:
            The `order`'s name, each attribute of an `Order`, and `alpha`. A value that the problem
            does not have is NaN.
        """
        import pandas as pd

        rows = [
            {"order": name, **vars(order), "alpha": self._alpha_of(order)}
            for name, order in self._named_orders.items()
        ]
        frame = pd.DataFrame(rows).astype({"target_probability": float})
        if self.problem.has_prices:
            return frame
        return frame.assign(expected_profit=math.nan, profit_deviation=math.nan)

    def __str__(self) -> str:
        widths = (12, 14, 11, 15)
        table = [
            name.ljust(16) + "".join(map(str.rjust, cells, widths))
            for name, *cells in self._table()
        ]
        # Output that is redirected on Windows takes no true minus sign.
        return "\n".join([*self._lines_above(), *table, *self._lines_below()]).replace("−", "-")

    def _repr_html_(self) -> str:
        """What Jupyter shows."""
        table = html_table(self._table())
        return _tagged("p", self._lines_above()) + table + _tagged("p", self._lines_below())

    @property
    def _named_orders(self) -> dict[str, Order]:
        best = "best profit" if self.problem.has_prices else "lowest cost"
        orders = {"recommended": self.order, best: self.best_profit}
        if self.best_probability:
            orders["best probability"] = self.best_probability
        return orders

    def _alpha_of(self, order: Order) -> float:
        if self.status != "compromise" or order.quantity == self.order.quantity:
            return self.alpha
        return float(self.memberships.alpha(order.quantity))

    def _table(self) -> list[list[str]]:
        has_prices = self.problem.has_prices
        measures = ["exp. profit", "P(target)"] if has_prices else ["mismatch cost", "in stock"]
        rows = [["", "order", *measures, "exp. leftover"]]
        for name, order in self._named_orders.items():
            if has_prices:
                cells = [amount(order.expected_profit), percent(order.target_probability)]
            else:
                cells = [amount(order.expected_mismatch_cost), percent(order.in_stock_probability)]
            quantity = order_text(self.problem.objectives, order.quantity)
            rows.append([name, quantity, *cells, amount(order.expected_leftover)])
        return rows

    def _lines_above(self) -> list[str]:
        costs = self.problem.objectives.at(self.best_profit.quantity)
        status = self.status if self.problem.has_prices else self.status.replace("profit", "cost")
        return [
            f"{status.replace('_', ' ').capitalize()}, alpha = {self.alpha:.4f}",
            f"A unit too few costs {amount(costs.underage)} and a unit too many "
            f"{amount(costs.overage)}: critical ratio {costs.critical_ratio:.4f}",
        ]

    def _lines_below(self) -> list[str]:
        problem, order, lines = self.problem, self.order, []
        if problem.pack_size and order.quantity:
            lines.append(f"The recommended order is {packs(order.quantity, problem.pack_size)}.")
        if problem.starting_stock:
            stock = amount(problem.objectives.stock(order.quantity))
            lines.append(f"With the stock on hand, there are {stock} units to sell.")
        if problem.profit.has_second_order:
            lines.append(f"The second order averages {amount(order.expected_second_order)}.")
        if self.caution:
            lines.append(f"Take care. {self.caution}")
        return lines


def html_table(table: list[list[str]]) -> str:
    """Its first row and its first column are headings."""
    head, *rows = table
    body = "".join(f"<tr>{_tagged('th', row[:1])}{_tagged('td', row[1:])}</tr>" for row in rows)
    return f"<table><thead><tr>{_tagged('th', head)}</tr></thead><tbody>{body}</tbody></table>"


def _tagged(tag: str, texts: list[str]) -> str:
    return "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts)


def about_flaws(solution: Solution) -> str:
    """What is wrong with the recommended order, if anything is."""
    order, best, flaws = solution.order, solution.best_profit, []
    if expects_avoidable_loss(solution):
        flaws.append(f"expects a loss of {amount(-order.expected_profit)}")
    if has_slim_chance(order):
        size = "under a 1%" if (order.target_probability or 0) > TIE else "no"
        flaws.append(f"has {size} chance of the target")
    if not (flaws and solution.problem.has_prices):
        return ""
    text = f"This order {' and '.join(flaws)}."
    if order.quantity == best.quantity:
        return text
    quantity = order_text(solution.problem.objectives, best.quantity)
    outcome = "a loss" if _expects_loss(solution, best) else "a profit"
    size = amount(abs(best.expected_profit))
    return f"{text} The best-profit order, {quantity}, expects {outcome} of {size}."


def expects_avoidable_loss(solution: Solution) -> bool:
    """Whether the recommended order expects a loss, and the best-profit order does not."""
    loses = _expects_loss(solution, solution.order)
    return loses and not _expects_loss(solution, solution.best_profit)


def has_slim_chance(order: Order) -> bool:
    chance = order.target_probability
    return chance is not None and chance < _SLIM_CHANCE * (1 - TIE)


def about_negative_demand(demand: Demand, fill_rates: Iterable[float]) -> str:
    """A note if negative demand is common, or has taken any of these fill rates below zero."""
    if not isinstance(demand, Normal) or demand.clip_negative:
        return ""
    how_often = f"{percent(demand.negative_share)} of the time"
    if demand.negative_share < _NEGATIVE_SHARE_TO_QUOTE:
        how_often = "now and then"
    cause = f"This normal demand is negative {how_often}, as in the textbooks."
    if any(rate * demand.mean < -1e-9 for rate in fill_rates):
        return (
            f"{cause} That counts as selling less than nothing, so a small order can show a larger "
            "loss than it could make."
        )
    return cause if demand.negative_share > NEGATIVE_SHARE_TO_MENTION else ""


def _expects_loss(solution: Solution, order: Order) -> bool:
    rounding = solution.problem.objectives.profit_tolerance(solution.order.quantity, 0.0)
    return order.expected_profit < -rounding
