import re

import numpy as np

from newsboy.model.allowed_orders import AllowedOrders
from tests.helpers.problems import ROOT


def test_without_a_step_any_quantity_within_the_limits_is_allowed():
    allowed = AllowedOrders(None, 2.5, 9.5)
    assert allowed.round_up(3.2) == allowed.round_down(3.2) == 3.2 and allowed.is_on_step(3.2)
    assert allowed.clip(np.array([1, 3.2, 20])).tolist() == [2.5, 3.2, 9.5]
    assert allowed.has_order_between(3.2, 3.2001) and not allowed.are_whole


def test_with_a_step_the_limits_round_inward():
    allowed = AllowedOrders(1.0, 2.5, 9.5)
    assert allowed.clip(np.array([1, 20])).tolist() == [3, 9] and allowed.are_whole
    assert [allowed.round_down(3.2), allowed.round_up(3.2), allowed.round_up(3.0)] == [3, 4, 3]
    assert allowed.has_order_between(3.0, 5.0) and not allowed.has_order_between(3.0, 4.0)


def test_only_the_problem_and_its_entry_read_whole_units():
    reads_it = re.compile(r"""\.whole_units\b|\[["']whole_units["']\]""")
    sources = (ROOT / "newsboy").rglob("*.py")
    readers = {path.name for path in sources if reads_it.search(path.read_text("utf-8"))}
    assert readers == {"problem.py", "allowed_orders.py", "editor.py"}
