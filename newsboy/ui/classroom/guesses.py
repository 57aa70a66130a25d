"""Every guess at a room's questions, as CSV."""

from collections import defaultdict
from itertools import count
from urllib.parse import urlencode

from newsboy.common.csv_text import by_row
from newsboy.links.query import write_problem
from newsboy.model.solution import Order
from newsboy.ui.classroom.hosting import POLLS
from newsboy.ui.classroom.problem_json import entry_from_json
from newsboy.ui.shell import download
from newsboy.ui.state.visit import Visit

_GUESS_COLUMNS = (
    *("question", "student", "order", "expected_profit", "target_probability"),
    *("expected_mismatch_cost", "recommended_order", "problem"),
)


def guesses_button(visit: Visit, code: str) -> None:
    name = f"newsboy-guesses-{code}.csv"
    download.button(visit, "guesses", "Guesses as CSV", name, lambda: guesses_csv(code))


def guesses_csv(code: str) -> str:
    """A row for each guess. A student keeps one number through all the questions."""
    rows, students = [], defaultdict[str, int](count(1).__next__)
    for poll in POLLS.latest(code):
        entry = entry_from_json(poll.problem_json)
        link = urlencode(write_problem(entry), safe=",")
        for device, quantity in poll.guesses.items():
            order = Order.of(entry.problem, quantity)
            profit = order.expected_profit if entry.has_prices else None
            results = profit, order.target_probability, order.expected_mismatch_cost
            model = entry.solution.order.quantity
            rows.append([poll.number, students[device], quantity, *results, model, link])
    return by_row(_GUESS_COLUMNS, rows)
