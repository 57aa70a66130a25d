"""The top of the page, which follows a drag: the answer, its numbers and the three figures."""

from functools import partial

import streamlit as st

from newsboy.figures.style import ROLES
from newsboy.formatting import amount, order_text, percent
from newsboy.solution import Order
from newsboy.ui import components
from newsboy.ui.explore.figures import top_figures
from newsboy.ui.explore.scene import Scene
from newsboy.ui.shell import answer, input_controls, previews, widgets, wording
from newsboy.ui.state.entry import Entry
from newsboy.ui.state.examples import story_of
from newsboy.ui.state.visit import Visit

_MEANINGS = {
    "Order, Q": "How many to order.",
    "Compromise, α": "The lowest of the order's scores: 1 if it is best on every aim. It compares "
    "orders within one problem, not one problem with another.",
    "Critical ratio": "The underage cost, as a share of the underage and overage costs together.",
    "Expected profit": "The average over many such periods.",
    "Expected mismatch cost": "What leftovers and shortages cost, on average.",
    "Target probability": "The chance of earning the target profit or more.",
    "In-stock probability": "The chance of not running out.",
    "Fill rate": "The share of all demand that is served.",
}


def draw(visit: Visit) -> None:
    """The styles lay these out. Each element costs time in a frame, so the live ones are few."""
    with st.container(key="top"):
        previews.follow_drags(partial(_live_part, visit))
        answer.own_order_box(visit, "Enter a quantity, or click or drag in a figure.")
        _phone_slider(visit)
        answer.target_hint(visit, visit.entry)


def _phone_slider(visit: Visit) -> None:
    """One slider at a time under the figures, as the sidebar would cover them on a phone."""
    entry = visit.entry
    in_use = entry.numbers_in_use
    inputs = [i for i in entry.number_inputs if i.key in in_use and not i.needs_rival_aims]
    if entry.has_rival_aims:
        inputs += [i for i in entry.number_inputs if i.needs_rival_aims]
    boxes = [input_controls.box_with_slider(visit, declared) for declared in inputs]
    first_shown = "target" if "target" in in_use else inputs[0].key
    widgets.number_boxes(visit, "phone_slider", boxes, first_shown)


def scene_of(visit: Visit, entry: Entry, dragging: bool = False) -> Scene:
    own = answer.own_order(visit, entry.problem)
    axes, others = visit.axes.frozen() if dragging else visit.axes, {"own": own} if own else {}
    compute = partial(Scene.of, entry.solution, others, axes, entry.money)
    return visit.cached("scene", (entry, own, axes), compute)


def _live_part(visit: Visit, dragging: bool) -> None:
    entry = visit.last_valid_entry
    scene = scene_of(visit, entry, dragging) if entry else None
    if scene and entry is visit.entry:
        st.markdown(f"{wording.answer(scene.solution)}\n\n:small[{_context(visit, scene)}]")
    else:
        answer.waiting_note(visit)
    figures = top_figures(scene) if scene else {}
    components.figures(
        "figures",
        {name: spec for (name, _), spec in figures.items()},
        tabs=[tab for _, tab in figures],
        pointing="axis",
        step=scene.step if scene else 1,
        previews_of=visit,
        metrics=_metrics(scene) if scene else (),
    )


def _context(visit: Visit, scene: Scene) -> str:
    limits = wording.limits(scene.solution, scene.money)
    if own := scene.orders.get("own"):
        (money, earned), (measure, chance) = _outlook(scene, own).items()
        return (
            f"{ROLES['own'].glyph} **Your order of {scene.shown['own']}** has an {money.lower()} "
            f"of **{earned}**, and its {measure.lower()} is **{chance}**. {limits or ''}"
        ).strip()
    if limits:
        return f"{limits} Grey orders are not allowed."
    return story_of(visit.entry) or wording.inputs(visit.entry)


def _outlook(scene: Scene, order: Order) -> dict[str, str]:
    """What an order earns, and how it does on the other aim."""
    earned = {scene.money.label: amount(scene.money.of(order))}
    if order.target_probability is not None:
        return earned | {"Target probability": percent(order.target_probability)}
    if scene.solution.problem.fill_rate_goal:
        return earned | {"Fill rate": percent(order.fill_rate)}
    return earned | {"In-stock probability": percent(order.in_stock_probability)}


def _metrics(scene: Scene) -> list[components.Metric]:
    solution, objectives = scene.solution, scene.solution.problem.objectives
    shown = {"Order, Q": order_text(objectives, solution.order.quantity)}
    if solution.status == "profit_only":
        shown["Critical ratio"] = f"{objectives.critical_ratio:.4f}"
    else:
        shown["Compromise, α"] = f"{solution.alpha:.4f}"
    shown |= _outlook(scene, solution.order)
    return [components.Metric(name, _MEANINGS[name], text) for name, text in shown.items()]
