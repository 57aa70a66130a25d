"""The top of the page, which follows a drag: the answer, its numbers and the three figures."""

from contextlib import suppress

import streamlit as st

from newsboy.figures.style import ROLES
from newsboy.formatting import amount, order_text, percent
from newsboy.inputs import InputError
from newsboy.solution import Solution
from newsboy.ui import components
from newsboy.ui.explore import figures
from newsboy.ui.explore.figures import Scene
from newsboy.ui.shell import answer, show, widgets, wording
from newsboy.ui.state.examples import story_of
from newsboy.ui.state.visit import Visit

_FIGURES = {
    "expected-profit": ("Profit", figures.profit_figure),
    "target-probability": ("Probability", figures.probability_figure),
    "memberships": ("Compromise", figures.membership_figure),
}


def draw(visit: Visit, dragging: bool) -> None:
    """Every part keeps its place for an invalid problem too, so that no slider is lost mid-drag."""
    scene = scene_of(visit, dragging)
    with st.container(key="top"):
        if scene:
            answer.headline(wording.answer(scene.solution), _context(visit, scene))
        else:
            _refusal(visit)
        with st.container(horizontal=True, horizontal_alignment="distribute", key="metrics"):
            _metrics(scene.solution if scene else None)
            answer.own_order_box(visit, "Enter a quantity, or click or drag in a figure.")
        components.figures(
            "figures",
            {name: figure(scene) for name, (_, figure) in _FIGURES.items()} if scene else {},
            tabs=[tab for tab, _ in _FIGURES.values()],
            pointing="axis",
            step=scene.step if scene else 1,
            ack=visit.last_letter,
        )
        # Where the sidebar would cover the figures.
        widgets.sliders(visit, "phone_slider", visit.entry.numbers, picked="target")


def scene_of(visit: Visit, dragging: bool = False) -> Scene | None:
    try:
        solution, own = visit.entry.solution, answer.own_order(visit)
    except InputError:
        return None
    axes = visit.axes.frozen() if dragging else visit.axes
    return visit.remember("scene", (solution, own, axes), lambda: Scene.of(solution, own, axes))


def _refusal(visit: Visit) -> None:
    with st.container(key="answer"), suppress(show.Halt):
        answer.solved(visit)


def _context(visit: Visit, scene: Scene) -> str:
    if own := scene.orders.get("own"):
        return (
            f"{ROLES['own'].glyph} **Your order of {scene.shown['own']}** has an expected profit "
            f"of **{amount(own.expected_profit)}** and a target probability of "
            f"**{percent(own.target_probability)}**."
        )
    return story_of(visit.entry) or wording.inputs(visit.entry)


def _metrics(solution: Solution | None) -> None:
    helps = {
        "Order, Q": None,
        "Compromise, α": "The lowest of the order's scores: 1 if it is best on every aim. It "
        "compares orders within one problem, not one problem with another.",
        "Expected profit": "The average over many such periods.",
        "Target probability": "The chance of earning the target profit or more.",
    }
    values = ["–"] * len(helps)
    if solution:
        order = solution.order
        values = [
            order_text(solution.problem.objectives, order.quantity),
            f"{solution.alpha:.4f}",
            amount(order.expected_profit),
            percent(order.target_probability),
        ]
    for (label, help_text), value in zip(helps.items(), values, strict=True):
        st.metric(label, value, help=help_text, width="content")
