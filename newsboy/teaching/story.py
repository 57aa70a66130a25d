"""A teacher's own text, in which {price} and the like stand for a problem's numbers."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from newsboy.common.checking import InputError
from newsboy.common.formatting import listed
from newsboy.common.limits import LONGEST_STORY
from newsboy.model.inputs import INPUTS, Unit

PLACEHOLDERS = (
    "demand",
    *(i.key for i in INPUTS.values() if i.is_number or i.unit is Unit.PAIRS),
)
_PLACEHOLDER = re.compile(r"\{ *([^\W\d][\w -]*)\}")
# After an abbreviation, a small letter follows.
_END_OF_SENTENCE = re.compile(r"(?<=[.!?]) (?![a-z])")
# No file or link can hold these.
_CONTROL_CHARACTERS = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Told(NamedTuple):
    """A story with its numbers. It has a line for each paragraph."""

    text: str
    mentioned: set[str]


def checked_story(story: str) -> str:
    if len(story) > LONGEST_STORY:
        raise InputError(
            f"story has {len(story):,} characters. Shorten it to {LONGEST_STORY:,} or fewer."
        )
    found = _PLACEHOLDER.finditer(story)
    if unknown := [each[0] for each in found if _key_of(each) not in PLACEHOLDERS]:
        raise InputError(
            f"story has {listed(list(dict.fromkeys(unknown)), most=5)}, which Newsboy does not "
            "know. Use a placeholder from the list on Practice, such as {price} or {mean}."
        )
    return story


def keys_in(text: str) -> set[str]:
    return set(map(_key_of, _PLACEHOLDER.finditer(text)))


def tell(story: str, texts: Mapping[str, str]) -> Told:
    """A sentence is left out if the problem has no value for one of its placeholders.

    >>> tell("Buns cost {cost}. Earn {target}!", {"cost": "2"})
    Told(text='Buns cost 2.', mentioned={'cost'})
    """
    paragraphs = []
    for line in story.splitlines():
        sentences = _END_OF_SENTENCE.split(" ".join(_CONTROL_CHARACTERS.sub(" ", line).split()))
        paragraphs.append(" ".join(x for x in sentences if keys_in(x) <= texts.keys()))
    kept = "\n".join(filter(None, paragraphs))
    return Told(_PLACEHOLDER.sub(lambda found: texts[_key_of(found)], kept), keys_in(kept))


def _key_of(placeholder: re.Match[str]) -> str:
    return re.sub("[ -]+", "_", placeholder[1].strip().lower())
