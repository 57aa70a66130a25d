"""What tells rooms and people apart: codes, keys, devices and names."""

import hashlib
import re
import secrets
import unicodedata
from collections.abc import Container

from newsboy.inputs import InputError
from newsboy.limits import LONGEST_NAME

# No vowels, so that no code spells a word, and nothing that looks like a digit.
_LETTERS = "BCDFGHJKMNPQRSTVWXZ"
CODE_LENGTH, _KEY_LENGTH = 6, 16
RIVAL = "Model:"
# Persian spelling and some emoji need these two, though they are invisible.
_JOINERS = "\u200c\u200d"
# Letters and a symbol that are drawn as nothing.
_BLANKS = "\u115f\u1160\u2800\u3164\uffa0"


def new_code(length: int = CODE_LENGTH) -> str:
    return "".join(secrets.choice(_LETTERS) for _ in range(length))


def new_host_key() -> str:
    return "-".join(re.findall("....", new_code(_KEY_LENGTH)))


def ticket_for(host_key: str) -> str:
    """It makes one browser the first host of a room. The key cannot be worked out from it."""
    return hashlib.sha256(host_key.encode()).hexdigest()[:20]


def new_number(taken: Container[int]) -> int:
    return secrets.choice([number for number in range(100, 1000) if number not in taken])


def as_code(typed: str) -> str:
    """A code or key, without regard to case, spaces and dashes.

    >>> as_code(" bcd-fgh ")
    'BCDFGH'
    """
    return re.sub("[^A-Z0-9]", "", unicodedata.normalize("NFKC", typed[:100]).upper())


def device_of(secret: str) -> str:
    """Only this digest is stored, so a copy of the file holds nobody's seat."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def as_name(typed: str) -> str:
    spaced = re.sub(rf"[\s{_BLANKS}]+", " ", unicodedata.normalize("NFC", typed[:1000]))
    hidden = ("Cc", "Cf", "Cs")
    kept = "".join(c for c in spaced if unicodedata.category(c) not in hidden or c in _JOINERS)
    name = " ".join(kept.split())
    if not folded(name):
        raise InputError("Enter a name.")
    if folded(name).startswith(folded(RIVAL)):
        raise InputError(f"Names that start with “{RIVAL}” are the model's own. Choose another.")
    if len(name) > LONGEST_NAME:
        raise InputError(f"That name is too long. Keep it to {LONGEST_NAME} characters.")
    return name


def folded(name: str) -> str:
    """The same for names that a class could not tell apart."""
    return re.sub(f"[ {_JOINERS}\ufe00-\ufe0f]", "", unicodedata.normalize("NFKC", name).casefold())
