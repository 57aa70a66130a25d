"""The page, in the order of the screen."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from zlib import crc32

import streamlit as st

from newsboy.analysis.pooling import pool
from newsboy.analysis.supply_chain import supply_chain
from newsboy.common.checking import InputError
from newsboy.common.limits import LARGEST_VARIANT
from newsboy.links.entry import Entry
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.key import ABOUT_ROUNDING, answer_key
from newsboy.teaching.exercises.marking import mark
from newsboy.teaching.exercises.parts import parts_of
from newsboy.teaching.exercises.question import Part, Question
from newsboy.teaching.exercises.statement import statement
from newsboy.teaching.exercises.variants import variant
from newsboy.teaching.exercises.working.tex import without_repeats
from newsboy.ui.components import NumberBox
from newsboy.ui.pages.practice import homework
from newsboy.ui.pages.practice.state import ATTEMPT_PREFIX, Attempts
from newsboy.ui.shell import answer, download, show, widgets
from newsboy.ui.state.typed import AmbiguousError, read_typed
from newsboy.ui.state.visit import Visit

_WIDTH = 860


def draw(visit: Visit) -> None:
    with st.container():
        entry = answer.entry_to_show(visit)
    with st.container():
        answer.target_hint(visit)
    original, number = _exercise(visit, entry), visit.state.practice.variant
    exercise = original
    if number:
        exercise = visit.cached("variant", (original, number), lambda: variant(original, number))
    text = "\n\n".join(map(show.literal, statement(exercise)))
    with st.container(width=_WIDTH, key="exercise"):
        st.header(f"Exercise, variant {number}" if number else "Exercise", anchor=False)
        st.container(key="answer").markdown(text)
        _tools(visit, exercise)
        said: list[str] = []
        # An answer belongs to the numbers that it was given for, in whichever link or story.
        numbers = "\n\n".join(map(show.literal, statement(replace(exercise, story="", skipped=()))))
        for part in parts_of(exercise):
            unnumbered = part.title.partition(" ")[2]
            _part(visit, exercise, part, str(crc32(f"{numbers}{unnumbered}".encode())), said)
        homework.draw(visit, original)


def _exercise(visit: Visit, entry: Entry) -> Exercise:
    own = answer.own_order(visit, entry.problem)
    exercise = Exercise(entry.problem, entry.cost_form, own.quantity if own else None)
    state = visit.state
    exercise = replace(
        exercise, story=state.story, skipped=state.practice.skip, **vars(state.rules)
    )
    with st.container():
        if state.chain.has_contract:
            contract = state.chain.contract_for(entry.problem)
            if _is_valid("the supplier", lambda: supply_chain(entry.problem, *contract)):
                exercise = replace(exercise, contract=contract)
        pooling = state.chain.pooling
        if state.chain.has_pooling and _is_valid("pooling", lambda: pool(entry.problem, *pooling)):
            exercise = replace(exercise, pooling=pooling)
    return exercise


def _is_valid(subject: str, build: Callable[[], object]) -> bool:
    try:
        build()
    except InputError as error:
        reason = show.literal(show.in_plain_words(str(error)).replace("_", " "))
        st.warning(f"The part on {subject} is left out. {reason} Change it on Supply chain.")
        return False
    return True


def _tools(visit: Visit, exercise: Exercise) -> None:
    settings = visit.state.practice
    with st.container(horizontal=True, vertical_alignment="center"):
        following = (settings.variant or 0) % LARGEST_VARIANT + 1
        st.button("Another like this", on_click=_start_variant, args=(visit, following))
        if settings.variant:
            st.button("The sidebar's numbers", on_click=_start_variant, args=(visit, None))
        is_shown = widgets.switch(visit, "working", "Show all the working", settings.shows_working)
        settings.working = "shown" if is_shown else None
        with st.container(width=150):
            download.button(
                visit,
                "answer_key",
                "Answer key",
                "newsboy-answer-key.md",
                lambda: answer_key(exercise),
            )
    note = st.empty()  # Without its place the boxes would move, and lose what is typed in them.
    if is_shown:
        note.caption(ABOUT_ROUNDING)


def _start_variant(visit: Visit, number: int | None) -> None:
    """A working that was left open would give the new answers away."""
    visit.mark_edited()
    visit.state.practice.variant = number
    visit.state.practice.working = None


def _part(visit: Visit, exercise: Exercise, part: Part, context: str, said: list[str]) -> None:
    """`said` collects the working that is shown, so that each symbol is defined once."""
    settings = visit.state.practice
    with st.container(border=True):
        st.subheader(part.title, anchor=False)
        with st.container(horizontal=True):
            for question in part.questions:
                _question(visit, exercise, question, context)
        if settings.shows_working:
            working = without_repeats([*said, *part.working()])[len(said) :]
            st.markdown("\n\n".join(working))
            said += working
            return
        key = f"working_of_{part.key}_{settings.variant}"  # Another variant starts closed.
        expander = st.expander("Show the working", key=key, on_change=visit.mark_edited)
        if expander.open:
            expander.markdown("\n\n".join(part.working()))
            expander.caption(ABOUT_ROUNDING)


def _question(visit: Visit, exercise: Exercise, question: Question, context: str) -> None:
    key = ATTEMPT_PREFIX + question.key
    text, given = visit.page_state(Attempts).get((key, context), ""), None
    box = NumberBox(key, question.label, None, button="Check", text=text, context=context)
    box = box._replace(signed=question.key.endswith(("profit", "gain")), is_kept=True)
    try:
        given = _number_in(text, visit.uses_decimal_comma) if text else None
    except InputError as error:
        readings = error.readings if isinstance(error, AmbiguousError) else ()
        box = box._replace(note=str(error), choices=readings)
    with st.container(width=255, gap="xsmall", key=f"question_{question.key}"):
        widgets.number_boxes(visit, f"attempt_{question.key}", [box])
        if given is not None:
            marking = partial(mark, exercise, question, given)
            verdict = visit.cached(key, (exercise, given), marking)
            with st.container(key=f"verdict_{question.key}"):
                (st.success if verdict.is_right else st.warning)(verdict.text)


def _number_in(text: str, uses_decimal_comma: bool) -> float:
    """An exercise writes 4,186 and 3.770, so a student whose browser does too is not asked."""
    try:
        return read_typed(text, decimal_comma=uses_decimal_comma, share=True)
    except AmbiguousError as error:
        if uses_decimal_comma:
            raise
        as_thousands, as_decimal = map(float, error.readings)
        return as_thousands if "," in text else as_decimal
