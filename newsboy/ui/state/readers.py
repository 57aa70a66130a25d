"""From the text of a link's key to its value."""

from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

from newsboy.common.checking import IN_RANGE, as_count, as_number, refusal

# From a key and its text to its value, or an InputError.
Reader: TypeAlias = Callable[[str, str], Any]


def read_number(key: str, text: str) -> float:
    try:
        # A link turns the plus of 1e+06 into a space, and a document turns a hyphen into a minus.
        value = float(text.strip().replace("−", "-").replace("e ", "e+"))
    except ValueError:
        raise refusal(key, text, IN_RANGE) from None
    return as_number(key, value)


def read_order(key: str, text: str) -> float:
    if (value := read_number(key, text)) < 0:
        raise refusal(key, value, "0 or more")
    return value


def read_share(key: str, text: str) -> float:
    if not 1e-6 <= (value := read_number(key, text)) < 1:
        raise refusal(key, value, "between 0 and 1, as 0.95 or 95% is")
    return value


def read_fraction(key: str, text: str) -> float:
    if not -1 <= (value := read_number(key, text)) <= 1:
        raise refusal(key, value, "at most 1 in size, as 0.25 or 25% is")
    return value


def read_ends(key: str, text: str) -> tuple[float, ...]:
    if text.count(",") != 1:
        raise refusal(key, text, "two numbers with a comma between them")
    return tuple(read_number(f"one of {key}", end) for end in text.split(","))


def or_none(read: Reader) -> Reader:
    return lambda key, text: None if text.lower() == "none" else read(key, text)


def list_of(read: Reader, most: int) -> Reader:
    def read_list(key: str, text: str) -> tuple[Any, ...]:
        if text.count(",") >= most:
            raise refusal(key, text, f"a list of at most {most:,} values")
        return tuple(read(f"one of {key}", item) for item in text.split(",")) if text else ()

    return read_list


def count_from(least: int, most: int) -> Reader:
    return lambda key, text: as_count(key, read_number(key, text), least, most)


def one_of(options: Iterable[str]) -> Reader:
    def read_choice(key: str, text: str) -> str:
        if text.lower() not in options:
            raise refusal(key, text, f"one of {', '.join(options)}")
        return text.lower()

    return read_choice


def read_flag(key: str, text: str) -> bool:
    if text.lower() not in ("true", "false", "1", "0"):
        raise refusal(key, text, "true or false")
    return text.lower() in ("true", "1")
