"""A retailer and its supplier. A contract turns the retailer's problem into two others.

One is the retailer's under the contract, and one that of a single firm which makes and sells.
Payments between the two cancel, so the supplier earns whatever the single firm would, less the
retailer's part.
"""

import math
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

import numpy as np

from newsboy.common.checking import InputError, as_number, describe, refusal
from newsboy.common.formatting import amount, nice_step, percent
from newsboy.common.numeric import Array, Numbers, decimal_product, decimal_sum, to_digits
from newsboy.model.order_text import order_text
from newsboy.model.problem import Problem, as_problem
from newsboy.model.solution import Solution, html_table
from newsboy.model.solver import solve

if TYPE_CHECKING:
    import pandas as pd

# The wholesale price is the retailer's `cost`.
Term: TypeAlias = Literal["cost", "production_cost", "buyback_price", "revenue_share"]
# The search for the best wholesale price tries so many, and then cuts the most promising gaps into
# four, again and again.
_FIRST_PRICES, _GAPS_AT_ONCE, _MOST_ROUNDS = 129, 16, 14
# As a share of the supplier's profit.
_NEAR_ENOUGH = 2e-5


class Contract(NamedTuple):
    """The arguments of `supply_chain`."""

    production_cost: float
    buyback_price: float | None = None
    revenue_share: float = 0.0


class Split(NamedTuple):
    """For each value of a term: the retailer's order, and three expected profits."""

    quantity: Array
    retailer: Array
    supplier: Array
    integrated: Array


@dataclass(frozen=True)
class SupplyChain:
    """What `supply_chain` returns. Print it for a summary, which Jupyter shows as a table.

    Attributes:
        retailer: The retailer's solution under the contract. With a target, it orders the
            compromise.
        integrated: The solution of one firm that makes and sells, and aims at profit alone.
        problem: The retailer's problem without the contract.
        contract: The `production_cost`, the `buyback_price` and the `revenue_share`.

    Example:
        >>> from newsboy import Normal
        >>> chain = supply_chain(Problem.with_salvage(20, 10, 2, None, Normal(100, 30)), 4)
        >>> round(chain.efficiency, 3), chain.coordinating_buyback_price
        (0.943, 8.75)
    """

    retailer: Solution
    integrated: Solution
    problem: Problem = field(repr=False)
    contract: Contract

    @property
    def retailer_profit(self) -> float:
        return self.retailer.order.expected_profit

    @cached_property
    def supplier_profit(self) -> float:
        """At the retailer's order."""
        return float(self.supplier_profit_at(self.retailer.order.quantity))

    @property
    def efficiency(self) -> float | None:
        """What the two earn, as a share of one firm's best. None if that is no profit."""
        best = self.integrated.order.expected_profit
        return (self.retailer_profit + self.supplier_profit) / best if best > 0 else None

    @property
    def coordinating_buyback_price(self) -> float | None:
        """The one that gives the retailer one firm's critical ratio. None if that is not valid."""
        own, whole = self.retailer.problem.profit, self.integrated.problem.profit
        overage = own.underage * whole.overage / whole.underage
        return self._if_valid("buyback_price", self.problem.cost - overage)

    @property
    def coordinating_wholesale_price(self) -> float | None:
        """The same for the wholesale price, which cannot be below the production cost."""
        own, ratio = self.retailer.problem, self.integrated.problem.profit.critical_ratio
        overage = (1 - ratio) * (own.profit.underage + own.profit.overage)
        return self._if_valid("cost", overage - own.surplus_cost)

    @cached_property
    def best_wholesale_price(self) -> float | None:
        """The one that earns the supplier most, to within 0.01%. None with discounts.

        The retailer's order may fall in steps, so the search is global.
        """
        if self.problem.discounts:
            return None
        low, high = range_of(self.problem, self.contract, "cost")
        prices = np.linspace(low, high - (high - low) * 1e-9, _FIRST_PRICES)
        if low == self.contract.buyback_price:
            prices[0] += (high - low) * 1e-9
        orders, _, profits, _ = self.split("cost", prices)
        for _ in range(_MOST_ROUNDS):
            # Within a gap, a higher price can at best be paid for the larger of its two orders.
            gains = np.diff(prices) * np.maximum(orders[:-1], orders[1:])
            bounds, best = np.maximum(profits[:-1] + gains, profits[1:]), np.nanmax(profits)
            gaps = np.argsort(-bounds)[:_GAPS_AT_ONCE]
            if not (gaps := gaps[bounds[gaps] > best + _NEAR_ENOUGH * abs(best)]).size:
                break
            new = np.linspace(prices[gaps], prices[gaps + 1], 5)[1:-1].ravel()
            found = self.split("cost", new)
            tried = np.hstack([[prices, orders, profits], [new, found.quantity, found.supplier]])
            prices, orders, profits = tried[:, tried[0].argsort()]
        return float(prices[np.nanargmax(profits)])

    def supplier_profit_at(self, q: Numbers) -> Numbers:
        whole, own = self.integrated.problem.objectives, self.retailer.problem.objectives
        return whole.expected_profit(q) - own.expected_profit(q)

    def split(self, term: Term, values: Array) -> Split:
        """With each of these values in place of the term's. One that is not valid gives NaN."""
        # Imported only now, as every page reads a contract from its link.
        from newsboy.analysis.sweeps import run_sweep

        whole, best = self.integrated.problem, self.integrated.order.expected_profit
        if term == "production_cost":
            quantity, each = self.retailer.order.quantity, np.ones_like(values)
            supplier = self.supplier_profit - (values - whole.cost) * quantity
            bests = run_sweep(whole, {"cost": values}).expected_profit
            return Split(each * quantity, each * self.retailer_profit, supplier, bests)
        name, inputs = {
            "cost": ("cost", values),
            "buyback_price": ("surplus_cost", -values),
            "revenue_share": ("price", to_digits(self.problem.price * (1 - values), 15)),
        }[term]
        grid = run_sweep(self.retailer.problem, {name: inputs})
        total = whole.objectives.expected_profit(np.nan_to_num(grid.quantity))
        supplier = total - grid.expected_profit
        return Split(grid.quantity, grid.expected_profit, supplier, np.full(values.size, best))

    def to_frame(self) -> "pd.DataFrame":
        """A row each for the retailer, the supplier, the two together, and one integrated firm.

        Returns:
            The `party`, the order's `quantity`, the `expected_profit`, and that as a `share` of the
            integrated firm's. The chain's share is the efficiency.
        """
        import pandas as pd

        columns = ["party", "quantity", "expected_profit", "share"]
        return pd.DataFrame(self._rows(), columns=columns).astype({"share": float})

    def __str__(self) -> str:
        table = (name.ljust(12) + "".join(x.rjust(14) for x in row) for name, *row in self._table())
        # Output that is redirected on Windows takes no true minus sign.
        return "\n".join(table).replace("−", "-")

    def _repr_html_(self) -> str:
        """What Jupyter shows."""
        return html_table(self._table())

    def _rows(self) -> list[tuple[str, float, float, float | None]]:
        own, best = self.retailer.order, self.integrated.order
        parties = {
            "retailer": (own.quantity, self.retailer_profit),
            "supplier": (own.quantity, self.supplier_profit),
            "chain": (own.quantity, self.retailer_profit + self.supplier_profit),
            "integrated": (best.quantity, best.expected_profit),
        }
        return [
            (name, q, profit, profit / best.expected_profit if best.expected_profit > 0 else None)
            for name, (q, profit) in parties.items()
        ]

    def _table(self) -> list[list[str]]:
        objectives = self.retailer.problem.objectives
        return [
            ["", "order", "exp. profit", "share"],
            *(
                [x, order_text(objectives, q), amount(y), share_text(s)]
                for x, q, y, s in self._rows()
            ),
        ]

    def _if_valid(self, term: Term, value: float) -> float | None:
        if self.problem.discounts:
            return None
        # As a difference of the prices, it has their rounding errors.
        value = round(value, 12 - math.ceil(math.log10(self.problem.price))) + 0.0
        with suppress(InputError):
            _two_problems(*with_term(self.problem, self.contract, term, value))
            return value
        return None


def supply_chain(
    problem: Problem,
    production_cost: float,
    buyback_price: float | None = None,
    revenue_share: float = 0.0,
) -> SupplyChain:
    """What a retailer orders under a contract, and what that leaves its supplier.

    Args:
        problem: The retailer's. Its `cost` is the wholesale price.
        production_cost: What the supplier pays to make a unit, up to the wholesale price.
        buyback_price: What the supplier pays for each leftover, from 0 to below the wholesale
            price. It then has the leftover's salvage value or surplus cost.
        revenue_share: The share of the price that goes to the supplier. The rest must be above the
            wholesale price.

    Returns:
        Both profits, the efficiency, and the terms that would coordinate the chain.

    Raises:
        InputError: A term is not valid, or the problem has no prices.

    Example:
        >>> from newsboy import Normal
        >>> print(supply_chain(Problem.with_salvage(20, 10, 2, 700, Normal(100, 30)), 4, 8.75))
                             order   exp. profit         share
        retailer          107.9845        895.55         59.8%
        supplier          107.9845        537.33         35.9%
        chain             107.9845      1,432.88         95.7%
        integrated        136.6192      1,497.73          100%
    """
    contract = Contract(
        as_number("production_cost", production_cost),
        None if buyback_price is None else as_number("buyback_price", buyback_price),
        as_number("revenue_share", revenue_share),
    )
    retailers, integrated = _two_problems(as_problem(problem), contract)
    return SupplyChain(solve(retailers), solve(integrated), problem, contract)


def range_of(problem: Problem, contract: Contract, term: Term) -> tuple[float, float]:
    """The two ends between which a term is valid while the others stay."""
    making, buyback, share = contract
    if term == "cost":
        lowest = max(making, buyback or 0, *(problem.discounts or {}).values())
        return lowest, min(problem.price * (1 - share), problem.second_order_cost or math.inf)
    if term == "production_cost":
        return max(-problem.surplus_cost, 0.0), problem.cost
    if term == "buyback_price":
        return 0.0, _lowest_cost(problem)
    return 0.0, 1 - problem.cost / problem.price


def with_term(
    problem: Problem, contract: Contract, term: Term, value: float
) -> tuple[Problem, Contract]:
    if term == "cost":
        return replace(problem, cost=value), contract
    return problem, Contract(**contract._asdict() | {term: value})


def usual_production_cost(problem: Problem) -> float:
    """A round one amid those that are valid and, if any do, let a buyback coordinate."""
    low, high = max(-problem.surplus_cost, 0.0), _lowest_cost(problem)
    underage = problem.profit.underage
    coordinated_below = problem.cost - problem.surplus_cost * underage / (underage + problem.cost)
    high = coordinated_below if low < coordinated_below < high else high
    step = nice_step((high - low) / 10 or 1)
    return float(f"{round((low + high) / 2 / step) * step:.12g}")


def share_text(share: float | None) -> str:
    """Unlike a chance, a share of one firm's profit may be below 0 or above 1."""
    if share is None or 0 <= share <= 1 + 1e-9:
        return percent(share)
    return f"{share:.1%}".replace("-", "−")


def is_coordinated(chain: SupplyChain) -> bool:
    """Whether it earns what one firm would, but for the rounding of a term."""
    best = chain.integrated.order
    lost = best.expected_profit - chain.retailer_profit - chain.supplier_profit
    return lost <= 1e-6 * best.expected_mismatch_cost + 1e-12 * abs(best.expected_profit)


def _two_problems(problem: Problem, contract: Contract) -> tuple[Problem, Problem]:
    making, buyback, share = contract
    if not problem.has_prices:
        raise InputError(
            "This problem has only underage and overage costs, but a supply chain needs a price "
            "and a wholesale price. State those in their place."
        )
    if not 0 <= making <= problem.cost:
        needed = f"from 0 to the wholesale price, which is cost ({describe(problem.cost)})"
        raise refusal("production_cost", making, needed)
    if making + problem.surplus_cost <= 0:
        salvage = describe(0 - problem.surplus_cost)
        needed = f"above what a leftover brings back ({salvage}), or no order is too large"
        raise refusal("production_cost", making, needed)
    if buyback is not None and not 0 <= buyback < _lowest_cost(problem):
        needed = f"from 0 to below the lowest wholesale price ({describe(_lowest_cost(problem))})"
        raise refusal("buyback_price", buyback, needed)
    kept = decimal_product(problem.price, decimal_sum(1.0, -share))
    if share < 0 or kept <= problem.cost:
        most = describe(float(f"{1 - problem.cost / problem.price:.6g}"))
        raise refusal("revenue_share", share, f"from 0 to below {most}, or no sale earns anything")
    surplus_cost = problem.surplus_cost if buyback is None else -buyback
    return (
        replace(problem, price=kept, surplus_cost=surplus_cost),
        replace(problem.for_profit_alone(), cost=making, discounts=None, cost_form="salvage"),
    )


def _lowest_cost(problem: Problem) -> float:
    return problem.objectives.pieces[-1].cost
