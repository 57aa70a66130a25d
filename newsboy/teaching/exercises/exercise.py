"""A problem, and what else is asked about it."""

from dataclasses import dataclass
from functools import cached_property

from newsboy.model.costs import CostForm
from newsboy.model.problem import Problem
from newsboy.model.solution import Solution
from newsboy.model.solver import solve


@dataclass(frozen=True)
class Exercise:
    """The settings of the other rules are named as in a link, and are None where not asked.

    Attributes:
        cost_form: The terms in which the costs are stated.
        own_order: An order to evaluate. It is on the problem's step.
    """

    problem: Problem
    cost_form: CostForm = "salvage"
    own_order: float | None = None
    in_stock: float | None = None
    fill_rate: float | None = None
    scarf: bool = False
    cvar_tail: float | None = None

    @cached_property
    def solution(self) -> Solution:
        return solve(self.problem)

    @property
    def has_prices(self) -> bool:
        return self.cost_form != "mismatch"

    @property
    def best_order_name(self) -> str:
        return "best-profit order" if self.has_prices else "lowest-cost order"
