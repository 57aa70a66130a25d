"""The top of the page, which follows a drag: the answer, its numbers and the three figures."""

from contextlib import suppress
from functools import partial
from html import escape

import streamlit as st

from newsboy.figures.style import ROLES
from newsboy.formatting import amount, order_text, percent
from newsboy.inputs import InputError
from newsboy.solution import Solution
from newsboy.ui import components
from newsboy.ui.explore import figures
from newsboy.ui.explore.figures import Scene
from newsboy.ui.shell import answer, live, pacing, show, widgets, wording
from newsboy.ui.state.examples import story_of
from newsboy.ui.state.visit import Visit

_FIGURES = {
    "expected-profit": ("Profit", figures.profit_figure),
    "target-probability": ("Probability", figures.probability_figure),
    "memberships": ("Compromise", figures.membership_figure),
}
_METRICS = {
    "Order, Q": "How many to order.",
    "Compromise, α": "The lowest of the order's scores: 1 if it is best on every aim. It compares "
    "orders within one problem, not one problem with another.",
    "Expected profit": "The average over many such periods.",
    "Target probability": "The chance of earning the target profit or more.",
}


def draw(visit: Visit) -> None:
    """The styles lay these out. Each element costs time in a frame, so the live ones are few."""
    with st.container(key="top"):
        live.follow_drags(partial(_live_part, visit))
        answer.own_order_box(visit, "Enter a quantity, or click or drag in a figure.")
        # For where the sidebar would cover the figures.
        widgets.sliders(visit, "phone_slider", visit.entry.numbers, picked="target")


def _live_part(visit: Visit, dragging: bool) -> None:
    """An invalid problem keeps the last figures in their place."""
    if scene := scene_of(visit, dragging):
        st.markdown(f"{wording.answer(scene.solution)}\n\n:small[{_context(visit, scene)}]")
    else:
        with suppress(show.Halt):
            answer.solved(visit)
    st.html(_metrics(scene.solution if scene else None))
    components.figures(
        "figures",
        {name: figure(scene) for name, (_, figure) in _FIGURES.items()} if scene else {},
        tabs=[tab for tab, _ in _FIGURES.values()],
        pointing="axis",
        step=scene.step if scene else 1,
        ack=visit.last_letter,
        rest=pacing.rest_for(visit),
    )


def scene_of(visit: Visit, dragging: bool = False) -> Scene | None:
    try:
        solution, own = visit.entry.solution, answer.own_order(visit)
    except InputError:
        return None
    axes = visit.axes.frozen() if dragging else visit.axes
    return visit.remember("scene", (solution, own, axes), lambda: Scene.of(solution, own, axes))


def _context(visit: Visit, scene: Scene) -> str:
    if own := scene.orders.get("own"):
        return (
            f"{ROLES['own'].glyph} **Your order of {scene.shown['own']}** has an expected profit "
            f"of **{amount(own.expected_profit)}** and a target probability of "
            f"**{percent(own.target_probability)}**."
        )
    return story_of(visit.entry) or wording.inputs(visit.entry)


def _metrics(solution: Solution | None) -> str:
    values = ["–"] * len(_METRICS)
    if solution:
        order = solution.order
        values = [
            order_text(solution.problem.objectives, order.quantity),
            f"{solution.alpha:.4f}",
            amount(order.expected_profit),
            percent(order.target_probability),
        ]
    items = (
        f'<div><dt tabindex="0">{label}<span>{meaning}</span></dt><dd>{escape(value)}</dd></div>'
        for (label, meaning), value in zip(_METRICS.items(), values, strict=True)
    )
    return f'<dl class="newsboy-metrics">{"".join(items)}</dl>'
