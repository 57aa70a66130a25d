"""What packs and limits do to an answer, in plain words."""

import math

from newsboy.common.formatting import amount, percent
from newsboy.figures.style import PROFIT, Money
from newsboy.model.solution import Solution
from newsboy.ui.shell.wording import units, unrestricted


def restrictions_note(
    solution: Solution, money: Money = PROFIT, is_brief: bool = False
) -> str | None:
    """None if there are neither. A brief note leaves out what they cost."""
    problem, order = solution.problem, solution.order
    if not (problem.is_limited or problem.pack_size):
        return None
    free = unrestricted(solution)
    in_use = {"packs": problem.pack_size, "limits": problem.is_limited}
    named = " and ".join(name for name, is_set in in_use.items() if is_set)
    if math.isclose(free.order.quantity, order.quantity, rel_tol=1e-9):
        return f"Your {named} cost nothing: the order would be the same without them."
    without = f"Without {named} you would order {units(free.problem, free.order)}."
    if is_brief:
        return without
    loss = free.order.expected_profit - order.expected_profit
    effect = f"{'cost' if loss >= 0 else 'add'} {amount(abs(loss))} of expected profit"
    if money is not PROFIT:
        effect = f"add {amount(loss)} to the expected {money.noun}"
    if free.order.target_probability is not None and order.target_probability is not None:
        chances = free.order.target_probability, order.target_probability
        effect += f", and {_change('the chance of the target', *chances)}"
    return f"{without} **Against that order, your {named} {effect}.**"


def _change(what: str, before: float, after: float) -> str:
    """With as many decimals as it takes to show the difference."""
    texts = [(percent(before), percent(after))]
    texts += [(f"{before:.{n}%}", f"{after:.{n}%}") for n in range(2, 7)]
    for old, new in texts:
        if old != new:
            return f"{what} {'rises' if after > before else 'falls'} from {old} to {new}"
    return f"{what} stays at {percent(after)}"
