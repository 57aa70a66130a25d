"""The teacher's set of variants, as files to print or to import."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from urllib.parse import urlencode

import streamlit as st

from newsboy.analysis.sweeps import Progress
from newsboy.common.checking import InputError
from newsboy.common.limits import MOST_VARIANTS
from newsboy.links.query import fits, write_problem
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.parts import every_part, parts_of
from newsboy.teaching.homework.choosing import Homework, Variants, choose_variants
from newsboy.ui.components import NumberBox
from newsboy.ui.pages.practice import story
from newsboy.ui.pages.practice.state import LastSet
from newsboy.ui.shell import addresses, download, widgets
from newsboy.ui.shell.slow_work import slow_result
from newsboy.ui.state import link
from newsboy.ui.state.cache import Cache
from newsboy.ui.state.settings import PracticeSettings, State
from newsboy.ui.state.visit import Visit

_TOO_LONG = "This table is too long for a sheet or a link. Fit a distribution to it on Your data."
_CURE = "Ask for fewer variants, or fewer parts."
# Each button's label and file, by its key.
_FILES = {
    "sheets": ("Question sheets", "newsboy-questions.html"),
    "set_key": ("Key to the set", "newsboy-key.csv"),
    "moodle": ("Moodle", "newsboy-moodle.xml"),
    "canvas": ("Canvas", "newsboy-canvas.zip"),
}


def draw(visit: Visit, exercise: Exercise) -> None:
    count, last = visit.state.practice.set_size, visit.page_state(LastSet)
    st.header("Homework", anchor=False)
    st.markdown(
        "Each student gets another variant of the sidebar's problem. Print the sheets, or let "
        "Moodle or Canvas draw the variants and mark them. A variant's link also opens its "
        "working, so this is practice and no secure exam."
    )
    story.draw(visit, exercise)
    _choose_parts(visit, exercise)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        box = NumberBox("set_size", "Variants", count, f"Up to {MOST_VARIANTS}.")
        widgets.number_boxes(visit, "set_size", [box], width=110)
        for key, (label, name) in _FILES.items():
            with st.container(width="content"):
                download.button(visit, key, label, name, partial(_file, visit, exercise, key))
    with st.container():
        if last.asked_for == (exercise, count) and last.homework.note:
            st.warning(last.homework.note)


def _choose_parts(visit: Visit, exercise: Exercise) -> None:
    settings, parts = visit.state.practice, every_part(exercise)

    def tick(key: str) -> None:
        settings.skip = tuple(sorted({*settings.skip} ^ {key}))
        visit.mark_edited()

    with st.container(gap=None):
        st.markdown("Parts to ask")
        for part in parts:
            key = f"asks_{part.key}"
            st.session_state[key] = part.key not in settings.skip
            st.checkbox(part.title, key=key, on_change=tick, args=(part.key,))


def _file(visit: Visit, exercise: Exercise, key: str) -> str | bytes:
    """Choosing the set and writing its file each have the time of one sweep."""
    if not fits(visit.state.entry.demand):
        raise InputError(_TOO_LONG)
    if not parts_of(exercise):
        raise InputError("No part is ticked. Tick at least one under “Parts to ask”.")
    count, last = visit.state.practice.set_size, visit.page_state(LastSet)
    slowly = partial(slow_result, Cache(), inputs=None, cure=_CURE)
    if last.asked_for != (exercise, count):
        choose = partial(choose_variants, exercise, count)
        last.homework = slowly(name="set", label="Choosing the variants…", compute=choose)
        last.asked_for = exercise, count

    def write(progress: Progress) -> str | bytes:
        return _writer(visit, key)(_one_by_one(last.homework, progress))

    return slowly(name="file", label="Writing the file…", compute=write)


def _one_by_one(homework: Homework, progress: Progress) -> Iterator[tuple[int, Exercise]]:
    for done, numbered in enumerate(homework.variants.items()):
        progress(done / len(homework.variants))
        yield numbered


def _writer(visit: Visit, key: str) -> Callable[[Variants], str | bytes]:
    # Imported only now, as most visitors are students.
    from newsboy.teaching.homework import canvas, moodle, on_paper

    writers: dict[str, Callable[[Variants], str | bytes]] = {
        "sheets": on_paper.question_sheets,
        "set_key": partial(on_paper.key_table, link_to=partial(_link_to, visit)),
        "moodle": moodle.moodle_xml,
        "canvas": canvas.canvas_zip,
    }
    return writers[key]


def _link_to(visit: Visit, number: int) -> str:
    """With nothing of this visit but the exercise."""
    state = visit.state
    practice = PracticeSettings(number, skip=state.practice.skip)
    asked = State(state.entry, state.own, rules=state.rules, practice=practice, story=state.story)
    asked.chain = replace(state.chain, chain=None, term=None)
    query = write_problem(state.entry) | link.write_settings(asked, "")
    return f"{addresses.address_of(visit)}?{urlencode(query, safe=',')}"
