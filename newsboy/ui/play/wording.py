"""A game in words and tables."""

from collections.abc import Callable

import numpy as np

from newsboy.figures.style import COST, PROFIT, Money
from newsboy.formatting import amount, number, order_text
from newsboy.game import Game
from newsboy.game.debrief import Debrief
from newsboy.game.rounds import Score
from newsboy.ui.shell import wording
from newsboy.ui.shell.exports import by_column

_LEANS = {
    "none": "Your orders stayed with the model's, and did not drift to mean demand.",
    "toward_mean": "**Your orders leaned toward mean demand**, which is a common habit.",
    "past_mean": "**Your orders leaned toward mean demand, and went past it.**",
    "away_from_mean": "Your orders strayed from the model's, but away from mean demand.",
}


def money_of(game: Game) -> Money:
    return COST if game.as_cost else PROFIT


def rules(game: Game) -> str:
    problem, demand = game.problem, game.problem.demand
    target = "" if problem.target is None else f"Your target is {number(problem.target)} a round. "
    return (
        f"{wording.prices(problem, money_of(game))} {target}"
        f"Demand averages {amount(demand.average)}, and in 8 rounds out of 10 it is between "
        f"{amount(demand.percentile(0.1))} and {amount(demand.percentile(0.9))}."
    )


def status(game: Game) -> str:
    if not game.orders:
        return f"**Round 1 of {game.rounds}.** How many will you order?"
    lead = "Game over" if game.finished else f"Round {len(game.orders) + 1} of {game.rounds}"
    money, verdict = money_of(game), ": on target" if game.score.hits[-1] else ": below the target"
    return (
        f"**{lead}.** Last round you ordered {number(game.orders[-1])} and demand was "
        f"{amount(game.demands[-1])}. Your {money.noun} was "
        f"{amount(money.sign * game.score.profits[-1])}{verdict * _has_target(game)}."
    )


def totals(game: Game) -> dict[str, str]:
    money, score = money_of(game), game.score
    shown = {f"Total {money.noun}": amount(money.sign * score.total)}
    hits = {"Targets hit": f"{score.hits.sum()} of {len(game.orders)}"}
    return shown | hits if _has_target(game) else shown


def round_table(game: Game) -> tuple[list[str], list[list[str]]]:
    """The head, and the rounds with the latest first."""
    money, width = money_of(game), 4 + _has_target(game)
    rounds = zip(game.orders, game.demands, game.score.profits, game.score.hits, strict=True)
    rows = [
        [str(n), number(order), amount(demand), amount(money.sign * profit), "Yes" if hit else "No"]
        for n, (order, demand, profit, hit) in enumerate(rounds, start=1)
    ]
    head = ["Round", "Order", "Demand", money.noun.capitalize(), "On target"]
    return head[:width], [row[:width] for row in rows[::-1]]


def score_rows(game: Game, debrief: Debrief) -> list[list[str]]:
    money = money_of(game)
    measures: dict[str, Callable[[Score], str]] = {
        "Average order": lambda s: order_text(game.problem.objectives, s.average_order),
        f"Total {money.noun}": lambda s: amount(money.sign * s.total),
        "Expected total": lambda s: amount(money.sign * s.expected_total),
        "Luck": lambda s: amount(money.sign * s.luck),
    }
    if _has_target(game):
        measures["Targets hit"] = lambda s: str(s.hits.sum())
        measures["Expected hits"] = lambda s: f"{s.expected_hits:.1f}"
    return wording.rows(measures, debrief.scores.values())


def lessons(game: Game, debrief: Debrief) -> str:
    averages = beside_the_best(game, debrief, debrief.scores["own"].average_order)
    return f"""{decision_and_luck(game, debrief)}
- {_LEANS[debrief.lean]} You averaged {averages}
- {_chasing(debrief)}
"""


def beside_the_best(game: Game, debrief: Debrief, order: float) -> str:
    best = amount(debrief.scores["profit"].average_order)
    return (
        f"{amount(order)}; the {best_order(game)} is {best}, and mean demand is "
        f"{amount(debrief.mean_demand)}."
    )


def best_order(game: Game) -> str:
    return "lowest-cost order" if game.as_cost else "best-profit order"


def decision_and_luck(game: Game, debrief: Debrief) -> str:
    own, best, sign = debrief.scores["own"], debrief.scores["profit"], money_of(game).sign
    gap = amount(debrief.decision_cost) if debrief.decision_cost else "no"
    luck = f"{'added' if sign * own.luck >= 0 else 'took away'} {amount(abs(own.luck))}"
    better = "less" if game.as_cost else "more"
    own_hits = f" and {own.expected_hits:.1f} targets hit" * _has_target(game)
    best_hits = f", and {best.expected_hits:.1f} targets" * _has_target(game)
    return f"""
- **Decision.** Before any demand was known, your orders could expect a total of
  {amount(sign * own.expected_total)}{own_hits}. The {best_order(game)} could
  expect {gap} {better}{best_hits}.
- **Luck.** These demands {luck}, which left you with {amount(sign * own.total)}."""


def rounds_csv(game: Game) -> str:
    orders, blank = np.array(game.orders), [None] * len(game.orders)
    return by_column(
        {
            "round": range(1, len(game.orders) + 1),
            "order": game.orders,
            "demand": game.demands,
            "profit": blank if game.as_cost else game.score.profits,
            "target_reached": game.score.hits if _has_target(game) else blank,
            "mismatch_cost": game.problem.objectives.mismatch_cost(orders, game.demands),
        }
    )


def _has_target(game: Game) -> bool:
    return game.problem.target is not None


def _chasing(debrief: Debrief) -> str:
    if debrief.chasing is None:
        return "You did not chase demand: from round 2 on, your orders or the demands held still."
    verdict = "There is no clear sign that you chased the last demand."
    if debrief.chasing > 0.3:
        verdict = "You may have chased the last demand, but so few rounds cannot tell."
    return (
        f"{'**You chased the last demand.**' if debrief.chased else verdict} Its correlation with "
        f"your next order was {number(round(debrief.chasing, 2))}. Rounds are independent, so one "
        "demand says nothing about the next."
    )
