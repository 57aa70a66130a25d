"""The pinned problem beside the current one, in words. α compares only on the same levels."""

from typing import Any

from newsboy.common.formatting import difference, listed, number
from newsboy.figures.style import common_money
from newsboy.links.entry import Entry
from newsboy.model.costs import CostForm
from newsboy.model.inputs import INPUTS, Unit
from newsboy.model.problem import Problem
from newsboy.ui.shell import wording
from newsboy.ui.state.visit import Visit

_MOST_CHANGES_NAMED = 3
# The inputs that the underage and overage costs take in.
_IN_MISMATCH_COSTS = ("price", "cost", "surplus_cost", "shortage_cost", "second_order_cost")


def sentence(pinned: Entry, entry: Entry) -> str:
    """What was changed, and what that did."""
    if not (changes := _changes(pinned, entry)):
        return "**Pinned.** Now change an input, and this problem stays in grey."
    old, new = pinned.solution.order, entry.solution.order
    money = common_money(pinned.money, entry.money)
    effects = [
        _effect("the order", new.quantity - old.quantity),
        _effect(money.label.lower(), money.of(new) - money.of(old)),
    ]
    if old.target_probability is not None and new.target_probability is not None:
        points = round(100 * (new.target_probability - old.target_probability), 1)
        effects.append(_effect("the chance of the target", points, " points", decimals=1))
    if _are_scored_alike(pinned.problem, entry.problem):
        effects.append(_effect("α", entry.solution.alpha - pinned.solution.alpha, decimals=4))
    changed = listed(changes, most=_MOST_CHANGES_NAMED, more="more changes")
    link = "So" if len(changes) == 1 else "Together,"
    return f"**Since the pin,** {changed}. {link} {listed(effects)}."


def caption(visit: Visit, entry: Entry) -> str:
    """For a saved figure."""
    text = wording.problem_summary(entry)
    if (pinned := visit.state.pinned) and pinned != entry:
        text += f" In grey: {wording.problem_summary(pinned)}"
    return text


def _are_scored_alike(first: Problem, second: Problem) -> bool:
    """Whether every aim has stated levels, and both weigh them in the same way."""
    scales = [(x.levels, x.aims, x.profit_weight) for x in (first, second)]
    return scales[0] == scales[1] and list(first.levels) == first.aims


def _effect(what: str, change: float, unit: str = "", decimals: int = 2) -> str:
    if (size := difference(abs(change), decimals).lstrip("+")) == "0":
        return f"{what} stays"
    return f"{what} {'rises' if change > 0 else 'falls'} by **{size}{unit}**"


def _changes(pinned: Entry, entry: Entry) -> list[str]:
    # Mismatch costs imply no prices, so those are compared only if both problems have them.
    cost_form = "mismatch" if pinned.cost_form == "mismatch" else entry.cost_form
    old, new = _inputs(pinned, cost_form), _inputs(entry, cost_form)
    changes = []
    if old["demand"] != new["demand"]:
        before, now = (each.demand.family.name_in_a_sentence for each in (pinned, entry))
        changes.append(f"demand went from {before} to {now}")
    for declared in (INPUTS[key] for key in new if key in INPUTS and key in old):
        name, before, now = declared.plain_name, old[declared.key], new[declared.key]
        if before == now:
            continue
        if declared.unit is Unit.LIST:
            changes.append("the table of demands changed")
        elif declared.unit is Unit.PAIRS:
            changes.append("the discounts changed")
        elif declared.unit is Unit.CHOICE:
            changes.append(
                f"“{declared.label}” went {'on' if now == declared.choices[1] else 'off'}"
            )
        else:
            changes.append(f"{name} went from {_value(before)} to {_value(now)}")
    return list(dict.fromkeys(changes))


def _inputs(entry: Entry, cost_form: CostForm) -> dict[str, Any]:
    """With its costs in this form. The aims that such a form has no room for are kept."""
    with_prices = entry.restated("surplus").stated.items()
    kept = {key: value for key, value in with_prices if key not in _IN_MISMATCH_COSTS}
    return {**entry.restated(cost_form).stated, **kept}


def _value(value: Any) -> str:
    return "none" if value is None else number(value, 12)
