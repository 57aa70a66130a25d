"""The top of the page: the answer, its numbers and three figures. They update during a drag."""

from functools import partial

import streamlit as st

from newsboy.figures.by_order import top_figures
from newsboy.figures.scene import Scene
from newsboy.figures.style import ROLES, aim_name
from newsboy.formatting import amount, listed, order_text, percent
from newsboy.solution import Order, Solution
from newsboy.ui import components
from newsboy.ui.shell import answer, input_controls, previews, widgets, wording
from newsboy.ui.state.entry import Entry
from newsboy.ui.state.examples import story_of
from newsboy.ui.state.visit import Visit

_METRIC_HELP = {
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
    """Draw the elements. Their places on the screen are set in style.css."""
    with st.container(key="top"):
        previews.follow_drags(partial(_answer_and_figures, visit))
        answer.own_order_box(visit, "Enter a quantity, or click or drag in a figure.")
        _phone_slider(visit)
        answer.target_hint(visit, visit.entry)


def _phone_slider(visit: Visit) -> None:
    """Show one slider at a time under the figures, because on a phone the sidebar covers them."""
    entry = visit.entry
    in_use = entry.numbers_in_use
    inputs = [i for i in entry.number_inputs if i.key in in_use and not i.needs_rival_aims]
    if entry.has_rival_aims:
        inputs += [i for i in entry.number_inputs if i.needs_rival_aims]
    boxes = [input_controls.box_with_slider(visit, declared) for declared in inputs]
    first_shown = "target" if "target" in in_use else inputs[0].key
    widgets.number_boxes(visit, "phone_slider", boxes, first_shown)


def scene_of(visit: Visit, entry: Entry, is_preview: bool = False) -> Scene:
    """The entry's scene, with the visitor's own order. In a preview, the axes do not move."""
    own = answer.own_order(visit, entry.problem)
    others = {"own": own} if own else {}
    axes = visit.axes.frozen() if is_preview else visit.axes
    compute = partial(Scene.of, entry.solution, others, axes, entry.money)
    return visit.cached("scene", (entry, own, axes), compute)


def _answer_and_figures(visit: Visit, is_preview: bool) -> None:
    """This runs for every preview of a drag. Each element slows it down, so keep them few."""
    entry = visit.last_valid_entry
    scene = scene_of(visit, entry, is_preview) if entry else None
    if scene and visit.is_valid:
        notes = "  \n".join(f":small[{note}]" for note in _notes_under_answer(visit, scene))
        st.markdown(f"{wording.answer(scene.solution)}\n\n{notes}")
    else:
        answer.invalid_entry_note(visit)
    figures = top_figures(scene) if scene else {}
    components.figures(
        "figures",
        {name: spec for (name, _), spec in figures.items()},
        tabs=[tab for _, tab in figures],
        pointing="axis",
        step=scene.pointer_step if scene else 1,
        previews_of=visit,
        metrics=_metrics(scene) if scene else (),
    )


def _notes_under_answer(visit: Visit, scene: Scene) -> list[str]:
    """The problem or the own order, and then the recommended order's scores."""
    notes = [_context_note(visit, scene)]
    solution = scene.solution
    if solution.status == "compromise":
        mark = ROLES["compromise"].glyph
        name = "**Fuzzy score on each aim**, 0 to 1"
        if "own" in scene.orders:
            name = "**The compromise**, to beat"
        notes.append(f"{mark} {name}: {_scores(solution, solution.order)}")
    return notes


def _context_note(visit: Visit, scene: Scene) -> str:
    limits_note = wording.limits_note(scene.solution, scene.money)
    if "own" in scene.orders:
        own_note = _own_order_note(scene)
        return f"{own_note} {limits_note}" if limits_note else own_note
    if limits_note:
        return f"{limits_note} Grey orders are not allowed."
    return story_of(visit.entry) or wording.problem_summary(visit.entry)


def _own_order_note(scene: Scene) -> str:
    own = scene.orders["own"]
    measure, share = _second_measure(scene, own)
    note = (
        f"{ROLES['own'].glyph} **Your order of {scene.quantity_texts['own']}** has an "
        f"{scene.money.label.lower()} of **{amount(scene.money.of(own))}**, and its "
        f"{measure.lower()} is **{percent(share)}**."
    )
    if scene.solution.status != "compromise":
        return note
    if not scene.could_recommend(own):
        return f"{note} It is outside the orders that can be recommended, so its α is **0**."
    return f"{note} Scores: {_scores(scene.solution, own)}"


def _scores(solution: Solution, order: Order) -> str:
    """An order's score on each aim, and α as the lowest of them."""
    scores = solution.memberships.scores(solution.problem.objectives.values(order.quantity))
    named = listed(f"{aim_name(aim).lower()} **{score:.4f}**" for aim, score in scores.items())
    lowest = "lower" if len(scores) == 2 else "lowest"
    return f"{named}. **α is the {lowest}: {min(scores.values()):.4f}.**"


def _metrics(scene: Scene) -> list[components.Metric]:
    solution = scene.solution
    objectives = solution.problem.objectives
    texts = {"Order, Q": order_text(objectives, solution.order.quantity)}
    if solution.has_one_aim:
        texts["Critical ratio"] = f"{objectives.critical_ratio:.4f}"
    else:
        texts["Compromise, α"] = f"{solution.alpha:.4f}"
    texts[scene.money.label] = amount(scene.money.of(solution.order))
    measure, share = _second_measure(scene, solution.order)
    texts[measure] = percent(share)
    return [components.Metric(name, _METRIC_HELP[name], text) for name, text in texts.items()]


def _second_measure(scene: Scene, order: Order) -> tuple[str, float]:
    """The name and the value of the measure that is shown beside an order's profit or cost."""
    if order.target_probability is not None:
        return "Target probability", order.target_probability
    if scene.solution.problem.fill_rate_goal:
        return "Fill rate", order.fill_rate
    return "In-stock probability", order.in_stock_probability
