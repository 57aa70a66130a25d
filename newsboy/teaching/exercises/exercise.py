"""A problem, and what else is asked about it."""

from dataclasses import dataclass
from functools import cached_property

from newsboy.analysis.pooling import Pooling, pool
from newsboy.analysis.supply_chain import Contract, SupplyChain, supply_chain
from newsboy.model.costs import CostForm
from newsboy.model.problem import Problem
from newsboy.model.solution import Solution
from newsboy.model.solver import solve
from newsboy.teaching.in_words import is_about_sales

# The keys of the parts that an exercise may have, in their order.
PART_KEYS = (
    *("ratio", "best", "outcome", "safest", "memberships", "compromise"),
    *("own", "in_stock", "fill_rate", "scarf", "cvar", "chain", "pooling"),
)


@dataclass(frozen=True)
class Exercise:
    """The settings of the other rules are named as in a link, and are None where not asked.

    Attributes:
        cost_form: The terms in which the costs are stated.
        own_order: An order to evaluate. It is on the problem's step.
        story: The teacher's own words, with their placeholders.
        contract, pooling: Each adds a part, in which expected profit is the only aim.
        skipped: The keys of the parts that are not asked.
    """

    problem: Problem
    cost_form: CostForm = "salvage"
    own_order: float | None = None
    in_stock: float | None = None
    fill_rate: float | None = None
    scarf: bool = False
    cvar_tail: float | None = None
    story: str = ""
    skipped: tuple[str, ...] = ()
    contract: Contract | None = None
    pooling: Pooling | None = None

    @cached_property
    def solution(self) -> Solution:
        return solve(self.problem)

    @cached_property
    def chain(self) -> SupplyChain:
        assert self.contract
        return supply_chain(self.problem.for_profit_alone(), *self.contract)

    @cached_property
    def pooled(self) -> Problem:
        assert self.pooling
        return pool(self.problem.for_profit_alone(), *self.pooling)

    @property
    def has_prices(self) -> bool:
        return self.cost_form != "mismatch"

    @property
    def is_about_sales(self) -> bool:
        return is_about_sales(self.problem, self.has_prices, self.story)

    @property
    def best_order_name(self) -> str:
        return "best-profit order" if self.has_prices else "lowest-cost order"
