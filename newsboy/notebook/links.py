"""A problem as the query of a link to the dashboard."""

from urllib.parse import urlencode

from newsboy.common.checking import InputError
from newsboy.links.distributions import KEY_OF
from newsboy.links.entry import Entry
from newsboy.links.query import LONGEST_TABLE, fits, write_problem
from newsboy.model.demand import Empirical
from newsboy.model.problem import Problem, as_problem


def link(problem: Problem) -> str:
    """The query that opens this problem, to put after the address of any page of the dashboard.

    Args:
        problem: Any problem whose demand is a named distribution or a short table.

    Returns:
        Text that starts with "?". It states the costs in the form in which the problem does.

    Raises:
        InputError: A link cannot hold the demand.

    Example:
        >>> from newsboy import Exponential
        >>> link(Problem(20, 10, 15, target=25, demand=Exponential(mean=15)))
        '?price=20&cost=10&surplus_cost=15&target=25&demand=exponential&mean=15'
    """
    demand = as_problem(problem).demand
    if type(demand) not in KEY_OF and not isinstance(demand, Empirical):
        raise InputError(
            f"demand is a {type(demand).__name__}, but a link holds only a named distribution or "
            "an Empirical. Use one of those in its place."
        )
    entry = Entry.of(problem)
    if not fits(entry.demand):
        raise InputError(
            f"demand has {len(entry.demand.values):,} different values, but a link holds only "
            f"{LONGEST_TABLE:,} characters of them. Round the values, or use a named distribution."
        )
    return f"?{urlencode(write_problem(entry), safe=',:')}"
