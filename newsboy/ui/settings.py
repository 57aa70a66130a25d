"""Every key of a link: how its text is read, and which page it belongs to."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeAlias

from newsboy.figures.style import RESULTS, ROLES
from newsboy.inputs import IN_RANGE, as_count, as_number, refusal
from newsboy.limits import FEWEST_ROUNDS, LARGEST_SEED, MOST_PERIODS, MOST_ROUNDS
from newsboy.ui.catalogue import FIELDS, SHAPES

# From a key and its text to its value, or an InputError.
Reader: TypeAlias = Callable[[str, str], Any]
MOST_TABLE_ROWS = 1000


def _number(key: str, text: str) -> float:
    try:
        # A link turns the plus of 1e+06 into a space, and a document turns a hyphen into a minus.
        value = float(text.strip().replace("−", "-").replace("e ", "e+"))
    except ValueError:
        raise refusal(key, text, IN_RANGE) from None
    return as_number(key, value)


def _order(key: str, text: str) -> float:
    if (value := _number(key, text)) < 0:
        raise refusal(key, value, "0 or more")
    return value


def _list(read: Reader, most: int) -> Reader:
    def read_list(key: str, text: str) -> tuple[float, ...]:
        if text.count(",") >= most:
            raise refusal(key, text, f"a list of at most {most:,} numbers")
        return tuple(read(f"one of {key}", item) for item in text.split(",")) if text else ()

    return read_list


def _count(least: int, most: int) -> Reader:
    return lambda key, text: as_count(key, _number(key, text), least, most)


def _choice(options: Iterable[str]) -> Reader:
    def read_choice(key: str, text: str) -> str:
        if text.lower() not in options:
            raise refusal(key, text, f"one of {', '.join(options)}")
        return text.lower()

    return read_choice


def _flag(key: str, text: str) -> bool:
    if text.lower() not in ("true", "false", "1", "0"):
        raise refusal(key, text, "true or false")
    return text.lower() in ("true", "1")


class Setting(NamedTuple):
    pages: tuple[str, ...]
    default: Any
    read: Reader


SETTINGS = {
    "order": Setting(("explore", "simulate"), None, _order),
    "part": Setting(("paper",), "figures", _choice(("figures", "worked"))),
    "view": Setting(("sensitivity",), "one", _choice(("one", "two", "animation"))),
    "x": Setting(("sensitivity",), "target", _choice(FIELDS)),
    "x_from": Setting(("sensitivity",), None, _number),
    "x_to": Setting(("sensitivity",), None, _number),
    "y": Setting(("sensitivity",), "price", _choice(FIELDS)),
    "y_from": Setting(("sensitivity",), None, _number),
    "y_to": Setting(("sensitivity",), None, _number),
    "result": Setting(("sensitivity",), "quantity", _choice(RESULTS)),
    "fine": Setting(("sensitivity",), False, _flag),
    "periods": Setting(("simulate",), 10_000, _count(10, MOST_PERIODS)),
    "simulation_seed": Setting(("simulate",), 1, _count(0, LARGEST_SEED)),
    "follow": Setting(("simulate",), "compromise", _choice(ROLES)),
    "seed": Setting(("play",), 1, _count(0, LARGEST_SEED)),
    "rounds": Setting(("play",), 12, _count(FEWEST_ROUNDS, MOST_ROUNDS)),
    "orders": Setting(("play",), (), _list(_order, MOST_ROUNDS)),
    # The problem that a game began with, as a link of its own, once the sidebar has moved on.
    "played_on": Setting(("play",), None, lambda key, text: text),
}
READERS: dict[str, Reader] = {
    **dict.fromkeys(FIELDS, _number),
    "demand": _choice(SHAPES),
    "values": _list(_number, MOST_TABLE_ROWS),
    "weights": _list(_number, MOST_TABLE_ROWS),
    "clip_negative": _flag,
    "whole_units": _flag,
    # The number of values in a table that was too long for the link.
    "omitted": _count(1, 10**9),
    **{key: setting.read for key, setting in SETTINGS.items()},
}
