"""The box for the teacher's story, with its placeholders and a preview."""

from html import escape

import streamlit as st

from newsboy.common.formatting import listed
from newsboy.common.limits import LONGEST_STORY
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.in_words import in_words, placeholders
from newsboy.teaching.story import keys_in
from newsboy.ui import components
from newsboy.ui.shell import show, widgets
from newsboy.ui.state.visit import Visit

_LABEL = "Your story"
_HINT = "A florist buys roses at {cost} and sells them at {price}."


def draw(visit: Visit, exercise: Exercise) -> None:
    refused = visit.refused_texts.get("story")
    components.text_box("story", _LABEL, refused.text if refused else exercise.story, _HINT)
    texts = placeholders(exercise.problem, exercise.has_prices)
    with st.container():
        if refused:
            widgets.refuse_downloads(visit, _LABEL)
            st.warning(show.literal(f"Your {refused.reason}"))
        elif lacking := sorted(keys_in(exercise.story) - texts.keys()):
            names = listed(f"{{{key}}}" for key in lacking)
            st.info(show.literal(f"This problem has no {names}, so a sentence is left out."))
    st.caption(
        f"Up to {LONGEST_STORY:,} characters. What it does not mention is stated after it. These "
        f"stand for each variant's numbers: {' '.join(f'`{{{key}}}`' for key in texts)}"
    )
    words = in_words(exercise.problem, exercise.has_prices, exercise.story)
    preview = f"<b>Preview.</b> {escape(str(words))}" if words.story else ""
    components.markup("story_preview", f"<p>{preview}</p>")
