"""The room codes, host keys, devices and names that identify rooms and people."""

import hashlib
import re
import secrets
import unicodedata
from collections.abc import Container

from newsboy.common.checking import InputError
from newsboy.common.limits import LONGEST_NAME

# There are no vowels, so that no code spells a word, and no letters that look like 0 or 1.
_CODE_LETTERS = "BCDFGHJKMNPQRSTVWXZ"
CODE_LENGTH = 6
_KEY_LENGTH = 16
# On a leaderboard, the name of each of the model's orders starts with this.
RIVAL_PREFIX = "Model:"
# These two invisible characters are kept in names, because Persian and some emoji need them.
_JOINERS = "\u200c\u200d"
# These look like spaces, though Unicode counts them as letters or symbols.
_BLANKS = "\u115f\u1160\u2800\u3164\uffa0"


def new_code(length: int = CODE_LENGTH) -> str:
    return "".join(secrets.choice(_CODE_LETTERS) for _ in range(length))


def new_host_key() -> str:
    """A random key, in groups of four letters with dashes between them."""
    return "-".join(re.findall("....", new_code(_KEY_LENGTH)))


def ticket_for(host_key: str) -> str:
    """A token that makes one browser the first host of a room. It does not reveal the key."""
    return hashlib.sha256(host_key.encode()).hexdigest()[:20]


def new_number(taken: Container[int]) -> int:
    """A random player number of three digits that is not yet taken."""
    return secrets.choice([number for number in range(100, 1000) if number not in taken])


def as_code(typed: str) -> str:
    """A typed code or key in its standard form: upper case, with only letters and digits.

    >>> as_code(" bcd-fgh ")
    'BCDFGH'
    """
    return re.sub("[^A-Z0-9]", "", unicodedata.normalize("NFKC", typed[:100]).upper())


def device_of(secret: str) -> str:
    """A device's id, which is the hash of the secret that its browser keeps.

    Only the hash is stored, so a copy of the database lets nobody act as a player or a host.
    """
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def as_name(typed: str) -> str:
    """A typed name without invisible characters and extra spaces. Refuse it if it is unusable."""
    spaced = re.sub(rf"[\s{_BLANKS}]+", " ", unicodedata.normalize("NFC", typed[:1000]))
    # Unicode's categories for control, format and surrogate characters.
    invisible = ("Cc", "Cf", "Cs")
    kept = "".join(c for c in spaced if unicodedata.category(c) not in invisible or c in _JOINERS)
    name = " ".join(kept.split())
    if not folded(name):
        raise InputError("Enter a name.")
    if folded(name).startswith(folded(RIVAL_PREFIX)):
        raise InputError(
            f"Names that start with “{RIVAL_PREFIX}” are the model's own. Choose another."
        )
    if len(name) > LONGEST_NAME:
        raise InputError(f"That name is too long. Keep it to {LONGEST_NAME} characters.")
    return name


def folded(name: str) -> str:
    """A form for comparing names. It ignores case, spaces and variants of the same character."""
    return re.sub(f"[ {_JOINERS}\ufe00-\ufe0f]", "", unicodedata.normalize("NFKC", name).casefold())
