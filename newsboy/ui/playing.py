"""The Play page's controls and words."""

from urllib.parse import urlencode

import streamlit as st

from newsboy.formatting import amount, number, order_text
from newsboy.game import Debrief, Game
from newsboy.inputs import InputError
from newsboy.problem import Problem
from newsboy.ui import hosting, link, show, wording
from newsboy.ui.catalogue import Values, build_problem, problem_values
from newsboy.ui.exports import by_column
from newsboy.ui.visit import Visit
from newsboy.ui.widgets import order_box

_LEANS = {
    "none": "Your orders stayed with the model's, and did not drift to mean demand.",
    "toward_mean": "**Your orders leaned toward mean demand**, which is a common habit.",
    "past_mean": "**Your orders leaned toward mean demand, and went past it.**",
    "away_from_mean": "Your orders strayed from the model's, but away from mean demand.",
}


def game_values(visit: Visit) -> Values:
    """A game keeps the problem that it began with, whatever happens in the sidebar."""
    began = visit.game_values if visit.values["orders"] else None
    return began or problem_values(visit.values)


def current_game(visit: Visit, problem: Problem) -> Game:
    values, began = visit.values, game_values(visit)
    try:
        if began != problem_values(values):
            problem = visit.remember("game_problem", began, lambda: build_problem(began))
            with st.container(horizontal=True, vertical_alignment="center"):
                st.info("The sidebar has changed. This game keeps the problem that it began with.")
                st.button("Reset the sidebar", on_click=visit.load, args=(began,))
        return Game(problem, values["seed"], values["rounds"], values["orders"])
    except InputError as error:
        st.error(f"The link's game cannot go on: {show.literal(str(error))}")
        restart_button(visit)
        st.stop()


def restart_button(visit: Visit) -> None:
    """Behind a second click, as it throws the rounds away."""
    with st.popover("New game", icon=":material/restart_alt:", disabled=not visit.values["orders"]):
        st.button("Discard these rounds and start again", on_click=visit.set, args=("orders", ()))


def order_form(visit: Visit, game: Game) -> None:
    played = len(game.orders)

    def play() -> None:
        # A double click's second half finds the round gone, or the box empty.
        order, st.session_state["game_order"] = st.session_state["game_order"], None
        if len(visit.values["orders"]) != played:
            return
        if order is None:
            st.session_state["game_refusal"] = f"Type a quantity for round {played + 1}."
            return
        try:
            orders = game.play(order).orders
        except InputError as error:
            st.session_state["game_refusal"] = f"The {error}"
            st.session_state["game_order"] = order
            return
        visit.game_values = game_values(visit)
        visit.set("orders", orders)

    form = st.form("round", border=False, width="content")
    with form.container(horizontal=True, vertical_alignment="bottom", width="content"):
        order_box("Your order", key="game_order", width=170)
        st.form_submit_button("Place order", key=f"place_{played}", type="primary", on_click=play)
    if refusal := st.session_state.pop("game_refusal", None):
        st.info(show.literal(refusal))


def class_link(visit: Visit, game: Game) -> str:
    """The same problem and demands, without this player's orders."""
    query = link.write_problem(game_values(visit)) | {"seed": game.seed, "rounds": game.rounds}
    return f"{hosting.address_of('play')}?{urlencode(query, safe=',')}"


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
