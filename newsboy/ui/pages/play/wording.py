"""A game in words and tables."""

from collections.abc import Callable

import numpy as np

from newsboy.common.csv_text import by_column
from newsboy.common.formatting import amount, demand_text, number
from newsboy.figures.style import COST, PROFIT, Money
from newsboy.links.entry import Entry
from newsboy.model.demand import Demand
from newsboy.model.order_text import order_text
from newsboy.model.problem import Problem
from newsboy.teaching.game import Game
from newsboy.teaching.game.debrief import Debrief
from newsboy.teaching.game.habits import anchor
from newsboy.teaching.game.rounds import Earnings
from newsboy.teaching.in_words import in_short, in_words
from newsboy.ui.shell import wording

_LEAN_SENTENCES = {
    "none": "Your orders stayed with the model's, and did not drift to mean demand.",
    "toward_mean": "**Your orders leaned toward mean demand**, which is a common habit.",
    "past_mean": "**Your orders leaned toward mean demand, and went past it.**",
    "away_from_mean": "Your orders strayed from the model's, but away from mean demand.",
}
# Above this correlation, chasing is called possible even if the rounds are too few to prove it.
POSSIBLE_CHASING_CORRELATION = 0.3


def money_of(game: Game) -> Money:
    return COST if game.as_cost else PROFIT


def anchor_name(*problems: Problem) -> str:
    """What `habits.anchor` is called."""
    return "mean demand less stock" if any(p.starting_stock for p in problems) else "mean demand"


def bars_name(problem: Problem) -> str:
    return "demand less stock" if problem.starting_stock else "demand"


def rules(entry: Entry, story: str, played: Demand) -> str:
    """In plain text. The `played` demand is the entry's, as the game rounds it."""
    words = in_words(entry.problem, entry.has_prices, story)
    afresh = " Every round starts with the same stock." if entry.problem.starting_stock else ""
    in_game = words._replace(costs=words.costs + afresh, demand="")
    return f"{in_game} {in_short(played, 'rounds')}".strip()


def status(game: Game) -> str:
    """The headline: which round it is, and how the last round went."""
    if not game.orders:
        return f"**Round 1 of {game.rounds}.** How many will you order?"
    progress = "Game over" if game.finished else f"Round {len(game.orders) + 1} of {game.rounds}"
    money = money_of(game)
    return (
        f"**{progress}.** Last round you ordered {number(game.orders[-1], 12)} and demand was "
        f"{demand_text(game.demands[-1])}. Your {money.noun} was "
        f"{amount(money.sign * game.earnings.profits[-1])}{target_verdict(game)}."
    )


def target_verdict(game: Game) -> str:
    """The end of a sentence: whether the last round reached the target, if there is one."""
    if not _has_target(game):
        return ""
    return ": on target" if game.earnings.hits[-1] else ": below the target"


def totals(game: Game) -> dict[str, str]:
    """The player's totals so far, by label."""
    money = money_of(game)
    by_label = {f"Total {money.noun}": amount(money.sign * game.earnings.total)}
    if _has_target(game):
        by_label["Targets hit"] = f"{game.earnings.hits.sum()} of {len(game.orders)}"
    return by_label


def round_table(game: Game) -> tuple[list[str], list[list[str]]]:
    """The column headings, and a row for each round. The latest round comes first."""
    money = money_of(game)
    headings = ["Round", "Order", "Demand", money.noun.capitalize()]
    if _has_target(game):
        headings.append("On target")
    rows = []
    rounds = zip(game.orders, game.demands, game.earnings.profits, game.earnings.hits, strict=True)
    for round_number, (order, demand, profit, hit) in enumerate(rounds, start=1):
        row = [
            str(round_number),
            number(order, 12),
            demand_text(demand),
            amount(money.sign * profit),
        ]
        if _has_target(game):
            row.append("Yes" if hit else "No")
        rows.append(row)
    return headings, rows[::-1]


def earnings_rows(game: Game, debrief: Debrief) -> list[list[str]]:
    """A row for each measure, with a column for the player and for each of the model's orders."""
    money = money_of(game)
    measures: dict[str, Callable[[Earnings], str]] = {
        "Average order": lambda s: order_text(game.problem.objectives, s.average_order),
        f"Total {money.noun}": lambda s: amount(money.sign * s.total),
        "Expected total": lambda s: amount(money.sign * s.expected_total),
        "Luck": lambda s: amount(money.sign * s.luck),
    }
    if _has_target(game):
        measures["Targets hit"] = lambda s: str(s.hits.sum())
        measures["Expected hits"] = lambda s: f"{s.expected_hits:.1f}"
    return wording.rows(measures, debrief.earnings.values())


def lessons(game: Game, debrief: Debrief) -> str:
    """The debrief, as a Markdown list."""
    averages = beside_the_best(game, debrief, debrief.earnings["own"].average_order)
    return f"""{decision_and_luck(game, debrief)}
- {_lean_lesson(debrief)} You averaged {averages}
- {_chasing_lesson(debrief)}
"""


def beside_the_best(game: Game, debrief: Debrief, order: float) -> str:
    """The end of a sentence that compares `order` with the best order and with mean demand."""
    best = amount(debrief.earnings["profit"].average_order)
    return (
        f"{amount(order)}; the {best_order_name(game)} is {best}, and {anchor_name(game.problem)} "
        f"is {amount(anchor(game.problem))}."
    )


def best_order_name(game: Game) -> str:
    """What the best order is called in this game."""
    return "lowest-cost order" if game.as_cost else "best-profit order"


def decision_and_luck(game: Game, debrief: Debrief) -> str:
    """Two Markdown list items: what the orders could expect, and what luck did to that."""
    own, best = debrief.earnings["own"], debrief.earnings["profit"]
    sign = money_of(game).sign
    gap = amount(debrief.decision_cost) if debrief.decision_cost else "no"
    luck = f"{'added' if sign * own.luck >= 0 else 'took away'} {amount(abs(own.luck))}"
    better = "less" if game.as_cost else "more"
    own_hits = best_hits = ""
    if _has_target(game):
        own_hits = f" and {own.expected_hits:.1f} targets hit"
        best_hits = f", and {best.expected_hits:.1f} targets"
    comparison = f"The {best_order_name(game)} could expect {gap} {better}{best_hits}."
    # A link can hold any orders, and a room fills in 0 for one that is missing.
    if not game.problem.allowed_orders.is_within_limits(np.array(game.orders)).all():
        comparison = (
            f"Some were outside the limits. Within them, the {best_order_name(game)} could expect "
            f"{amount(sign * best.expected_total)}{best_hits}."
        )
    return f"""
- **Decision.** Before any demand was known, your orders could expect a total of
  {amount(sign * own.expected_total)}{own_hits}. {comparison}
- **Luck.** These demands {luck}, which left you with {amount(sign * own.total)}."""


def rounds_csv(game: Game) -> str:
    orders = np.array(game.orders)
    blank = [None] * len(game.orders)
    return by_column(
        {
            "round": range(1, len(game.orders) + 1),
            "order": game.orders,
            "demand": game.demands,
            "profit": blank if game.as_cost else game.earnings.profits,
            "target_reached": game.earnings.hits if _has_target(game) else blank,
            "mismatch_cost": game.problem.objectives.mismatch_cost(orders, game.demands),
        }
    )


def _has_target(game: Game) -> bool:
    return game.problem.target is not None


def _lean_lesson(debrief: Debrief) -> str:
    if debrief.lean == "none" and debrief.strayed_by:
        return (
            f"**Your orders jumped about**, up to {amount(debrief.strayed_by)} from the model's. "
            "Their average hides that, as it did not drift to mean demand."
        )
    return _LEAN_SENTENCES[debrief.lean]


def _chasing_lesson(debrief: Debrief) -> str:
    if debrief.chasing is None:
        return "You did not chase demand: from round 2 on, your orders or the demands held still."
    verdict = "There is no clear sign that you chased the last demand."
    if debrief.chasing > POSSIBLE_CHASING_CORRELATION:
        verdict = "You may have chased the last demand, but so few rounds cannot tell."
    if debrief.chased:
        verdict = "**You chased the last demand.**"
    return (
        f"{verdict} Its correlation with "
        f"your next order was {number(round(debrief.chasing, 2))}. Rounds are independent, so one "
        "demand says nothing about the next."
    )
