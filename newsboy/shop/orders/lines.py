"""One product's line on the order sheet."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, TypeAlias

from newsboy.common.checking import InputError
from newsboy.common.formatting import listed, number, quote
from newsboy.model.solution import Solution
from newsboy.model.solver import solve
from newsboy.shop.forecasting.outlook import Outlook
from newsboy.shop.orders.terms import Terms, is_priced, problem_of

LineStatus: TypeAlias = Literal["ordered", "no price", "stopped", "left out", "refused"]
_OBSTACLES = {"fixed_cost": "fixed cost", "pack_size": "pack"}


@dataclass(frozen=True)
class Line:
    """Each list has an item for each day of the sheet. Only an "ordered" line has solutions."""

    product: str
    terms: Terms
    status: LineStatus
    outlooks: list[Outlook]
    solutions: list[Solution]
    # Why its terms were refused.
    fault: str = ""
    # The orders that the owner has changed in the workbook, by the places of their days.
    own_orders: dict[int, float] = field(default_factory=dict)
    # The owner may have put it on the sheet even so.
    has_stopped: bool = False

    @property
    def suggested(self) -> list[float]:
        quantities = [solution.order.quantity for solution in self.solutions]
        return quantities or [0.0] * len(self.outlooks)

    @property
    def orders(self) -> list[float]:
        quantities = (self.own_orders.get(*pair) for pair in enumerate(self.suggested))
        return [int(quantity) if quantity.is_integer() else quantity for quantity in quantities]

    @cached_property
    def obstacle(self) -> str:
        """Why nothing is ordered all week, if a pack or a fixed cost is the reason."""
        if not self.solutions or any([*self.suggested, *self.orders]):
            return ""
        busiest = max((outlook.demand for outlook in self.outlooks), key=lambda x: x.average)
        terms, blamed = dict(self.terms), []
        for key in (key for key in _OBSTACLES if terms.get(key)):
            blamed.append(f"a {_OBSTACLES[key]} of {number(terms.pop(key), 12)}")
            if solve(problem_of(terms, busiest)).order.quantity:
                most = number(max(outlook.likely[1] for outlook in self.outlooks))
                return f"with {listed(blamed)}, none pays, as the likely demand is {most} at most."
        return ""

    @property
    def forced_days(self) -> list[int]:
        """The places of the days on which the target lifts the order above the likely demand."""
        return [
            place
            for place, solution in enumerate(self.solutions)
            if solution.problem.target is not None
            and place not in self.own_orders
            and solution.order.quantity > solution.best_profit.quantity
            and solution.order.quantity > solution.problem.demand.percentile(0.5)
        ]


def make_line(product: str, terms: Terms, outlooks: list[Outlook], has_stopped: bool) -> Line:
    line = Line(product, terms, "ordered", outlooks, [], has_stopped=has_stopped)
    if terms.get("on_sheet") == 0:
        return replace(line, status="left out")
    try:
        problems = [problem_of(terms, o.demand) for o in outlooks] if is_priced(terms) else []
        if has_stopped and not terms.get("on_sheet"):
            return replace(line, status="stopped")
        if not problems:
            return replace(line, status="no price")
        return replace(line, solutions=[solve(problem) for problem in problems])
    except InputError as error:
        return replace(line, status="refused", fault=str(error))


def names_of(products: list[str]) -> str:
    return listed(map(quote, products), most=5)
