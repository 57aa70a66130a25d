"""The top of the page: the answer, its scorecard and three figures. They follow a drag."""

from functools import partial

import streamlit as st

from newsboy.figures.by_order import top_figures
from newsboy.figures.labels import in_few_lanes
from newsboy.figures.outcomes import outcomes_figure
from newsboy.figures.scene import Pinned, Scene
from newsboy.links.entry import Entry
from newsboy.model.solution import about_flaws
from newsboy.ui import components
from newsboy.ui.components import Pointing
from newsboy.ui.components.live import Updates
from newsboy.ui.pages.explore import pinning
from newsboy.ui.pages.explore.scorecards import about_prediction, scorecards
from newsboy.ui.shell import answer, wording
from newsboy.ui.shell.restrictions import restrictions_note
from newsboy.ui.state.examples import story_of
from newsboy.ui.state.visit import Visit


def scene_of(visit: Visit, entry: Entry, is_preview: bool = False) -> Scene:
    """With the own order and the pinned problem. In a preview, the axes do not move."""
    own, pinned = answer.own_order(visit, entry.problem), visit.state.pinned
    others = {"own": own} if own else {}
    axes = visit.axes.frozen() if is_preview else visit.axes
    before = None
    if pinned:
        before = visit.cached("pinned", pinned, lambda: Pinned(pinned.solution, pinned.money))
    compute = partial(Scene.of, entry.solution, others, axes, entry.money, before, is_compact=True)
    return visit.cached("scene", (entry, own, axes, before), compute)


def answer_and_figures(visit: Visit, is_preview: bool, updates: Updates) -> None:
    """This runs for every preview of a drag. Each element slows it down, so keep them few."""
    entry, is_presented = visit.last_valid_entry, visit.state.explore.present
    scene = scene_of(visit, entry, is_preview) if entry else None
    if scene and visit.is_valid:
        st.markdown(_text(visit, scene))
    else:
        answer.invalid_entry_note(visit)
    figures = top_figures(scene) if scene else {}
    if scene and is_presented:
        figures = {key: in_few_lanes(spec) for key, spec in figures.items()}
        figures["outcomes", "Why"] = outcomes_figure(scene)
    components.figures(
        "figures",
        {name: spec for (name, _), spec in figures.items()},
        caption=pinning.caption(visit, entry) if entry else "",
        tabs=[tab for _, tab in figures],
        is_presented=is_presented,
        cards=scorecards(scene) if scene else (),
        pointing=Pointing.along_axis(scene.solution.problem, scene.window) if scene else None,
        following=(visit, updates),
    )


def _text(visit: Visit, scene: Scene) -> str:
    solution = scene.solution
    if visit.state.explore.present and (comparison := _comparison(visit, scene)):
        # It takes the place of the reasons, unless they warn, so that the figure keeps its room.
        is_plain = solution.status in ("compromise", "profit_only") and not about_flaws(solution)
        return f"{(wording.advice if is_plain else wording.answer)(solution)} {comparison}"
    notes = "  \n".join(f":small[{note}]" for note in _notes_under_answer(visit, scene))
    return f"{wording.answer(solution)}\n\n{notes}"


def _comparison(visit: Visit, scene: Scene) -> str:
    """With a prediction that was just revealed, or else with the pinned problem."""
    pinned = visit.state.pinned
    return _prediction(visit, scene) or (pinning.sentence(pinned, visit.entry) if pinned else "")


def _prediction(visit: Visit, scene: Scene) -> str:
    if visit.last_edited != "answer" or "own" not in scene.orders:
        return ""
    return about_prediction(scene, with_models_chance=visit.state.explore.present)


def _notes_under_answer(visit: Visit, scene: Scene) -> list[str]:
    """The problem is stated only where there is nothing more to say, as the sidebar has it too."""
    pinned = visit.state.pinned
    notes = [
        _prediction(visit, scene),
        pinned and pinning.sentence(pinned, visit.entry),
        restrictions_note(scene.solution, scene.money, is_brief=bool(pinned)),
    ]
    said = [note for note in notes if note]
    if said or visit.state.explore.present:
        return said
    return [story_of(visit.entry) or wording.problem_summary(visit.entry)]
