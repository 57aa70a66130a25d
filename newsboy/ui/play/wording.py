"""A game in words and tables."""

from newsboy.formatting import amount, number, order_text
from newsboy.game import Game
from newsboy.game.debrief import Debrief
from newsboy.ui.shell import wording
from newsboy.ui.shell.exports import by_column

_LEANS = {
    "none": "Your orders stayed with the model's, and did not drift to mean demand.",
    "toward_mean": "**Your orders leaned toward mean demand**, which is a common habit.",
    "past_mean": "**Your orders leaned toward mean demand, and went past it.**",
    "away_from_mean": "Your orders strayed from the model's, but away from mean demand.",
}


def rules(game: Game) -> str:
    problem, demand = game.problem, game.problem.demand
    return (
        f"{wording.prices(problem)} Your target is {number(problem.target)} a round. "
        f"Demand averages {amount(demand.average)}, and 8 times in 10 lies from "
        f"{amount(demand.percentile(0.1))} to {amount(demand.percentile(0.9))}."
    )


def status(game: Game) -> str:
    if not game.orders:
        return f"**Round 1 of {game.rounds}.** How many will you order?"
    lead = "Game over" if game.finished else f"Round {len(game.orders) + 1} of {game.rounds}"
    return (
        f"**{lead}.** Last round you ordered {number(game.orders[-1])} and demand was "
        f"{amount(game.demands[-1])}. Your profit was {amount(game.score.profits[-1])}: "
        f"{'on target' if game.score.hits[-1] else 'below the target'}."
    )


def round_rows(game: Game) -> list[list[str]]:
    """The latest first."""
    rounds = zip(game.orders, game.demands, game.score.profits, game.score.hits, strict=True)
    return [
        [str(n), number(order), amount(demand), amount(profit), "Yes" if hit else "No"]
        for n, (order, demand, profit, hit) in enumerate(rounds, start=1)
    ][::-1]


def score_rows(game: Game, debrief: Debrief) -> list[list[str]]:
    scores = debrief.scores.values()
    return [
        ["Average order", *(order_text(game.problem.objectives, s.average_order) for s in scores)],
        ["Total profit", *(amount(s.total) for s in scores)],
        ["Expected total", *(amount(s.expected_total) for s in scores)],
        ["Luck", *(amount(s.luck) for s in scores)],
        ["Targets hit", *(str(s.hits.sum()) for s in scores)],
        ["Expected hits", *(f"{s.expected_hits:.1f}" for s in scores)],
    ]


def lessons(debrief: Debrief) -> str:
    own, best = debrief.scores["own"], debrief.scores["profit"]
    gap = amount(debrief.decision_cost) if debrief.decision_cost else "no"
    luck = f"{'added' if own.luck >= 0 else 'took away'} {amount(abs(own.luck))}"
    return f"""
- **Decision.** Before any demand was known, your orders could expect a total of
  {amount(own.expected_total)} and {own.expected_hits:.1f} targets hit. The best-profit order could
  expect {gap} more, and {best.expected_hits:.1f} targets.
- **Luck.** These demands {luck}, which left you with {amount(own.total)}.
- {_LEANS[debrief.lean]} You averaged {amount(own.average_order)}; the best-profit order is
  {amount(best.average_order)}, and mean demand is {amount(debrief.mean_demand)}.
- {_chasing(debrief)}
"""


def rounds_csv(game: Game) -> str:
    return by_column(
        {
            "round": range(1, len(game.orders) + 1),
            "order": game.orders,
            "demand": game.demands,
            "profit": game.score.profits,
            "target_reached": game.score.hits,
        }
    )


def _chasing(debrief: Debrief) -> str:
    if debrief.chasing is None:
        return "You did not chase demand: your orders, or the demands, never changed."
    verdict = "There is no clear sign that you chased the last demand."
    if debrief.chasing > 0.3:
        verdict = "You may have chased the last demand, but so few rounds cannot tell."
    return (
        f"{'**You chased the last demand.**' if debrief.chased else verdict} Its correlation with "
        f"your next order was {number(round(debrief.chasing, 2))}. Rounds are independent, so one "
        "demand says nothing about the next."
    )
