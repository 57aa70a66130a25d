"""One visitor's state, and the edits that touch more than one part of it."""

from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from newsboy.figures.axes import Axes
from newsboy.ui.state import link
from newsboy.ui.state.attendance import Attendance
from newsboy.ui.state.editor import Editor
from newsboy.ui.state.entry import Entry
from newsboy.ui.state.settings import State
from newsboy.ui.state.upload import Upload

T = TypeVar("T")


class Refusal(NamedTuple):
    """What was typed in a box but could not be used, why not, and what it may have meant."""

    text: str
    reason: str
    readings: tuple[str, ...]


class Visit:
    def __init__(self) -> None:
        self.state, self.upload, self.editor, self.axes = State(), Upload(), Editor(), Axes()
        self.editor.note(self.entry)
        self.attendance = Attendance()
        # The entry or, while that is invalid, the last one that was not.
        self.standing: Entry | None = None
        # What was wrong with the link, until the first edit.
        self.notices: list[str] = []
        # Whether anything was entered since the link was last published.
        self.edited = False
        self.page: str | None = None
        self.refusals: dict[str, Refusal] = {}
        # What the browser has sent: its last letter, its habit, and in a frame the app's address.
        self.last_letter, self.decimal_comma, self.base = "", False, ""
        self._published: deque[Mapping[str, str]] = deque(maxlen=8)
        self._results: dict[str, tuple[object, Any]] = {}

    @property
    def entry(self) -> Entry:
        return self.state.entry

    def remember(self, name: str, inputs: object, compute: Callable[[], T]) -> T:
        """Compute again only for new inputs. Each name keeps one result, for this visitor alone."""
        if name not in self._results or self._results[name][0] != inputs:
            self._results.pop(name, None)
            self._results[name] = inputs, compute()
        return self._results[name][1]

    def touch(self) -> None:
        self.notices, self.edited = [], True

    def enter(self, entry: Entry, slid: str | None = None) -> None:
        self._stand_on(entry)
        self.editor.note(entry, slid)
        self.touch()

    def change(self, key: str, value: object, slid: bool = False, live: bool = False) -> None:
        """Edit one value of the problem. While it is `live`, no slider takes a new range."""
        if live:
            self._stand_on(self.entry.changed(key, value))
        else:
            self.enter(self.entry.changed(key, value), key if slid else None)
        if key == "whole_units":
            self.editor.whole_units, self.editor.whole_for_count = bool(value), False

    def load(self, entry: Entry) -> None:
        """Take on another problem, with the sliders and axes set afresh for it."""
        self.editor.ranges, self.editor.whole_for_count, self.axes = {}, False, Axes()
        self.state.own.order, sweep = None, self.state.sensitivity
        sweep.x_from = sweep.x_to = sweep.y_from = sweep.y_to = None
        self.refusals.clear()
        self.standing = None
        self.enter(entry)

    def place_order(self, order: float) -> None:
        self.state.played().play(order)  # Refuses an order that the game does not allow.
        game = self.state.game
        game.began, game.orders = self.state.game_entry, (*game.orders, order)
        self.touch()

    def query(self, page: str) -> dict[str, str]:
        """`link.write`, without spelling out a long table for each page's link."""
        problem = self.remember("link", self.entry, lambda: link.write_problem(self.entry))
        return problem | link.write_settings(self.state, page)

    def follow(self, query: Mapping[str, str], page: str) -> None:
        """Take on what the address bar holds, unless it is this visit's own link."""
        # On a slow connection the address bar, and the links to other pages, lag behind the edits.
        recent = not query or _problem_in(query) in map(_problem_in, self._published)
        switched = self.page not in (None, page) and recent
        unchanged = self._published and query == self._published[-1]
        self.page = page
        if not (unchanged or switched or self.edited):
            self._adopt(query, page)

    def is_behind(self, query: Mapping[str, str]) -> bool:
        """Whether a browser with this address has yet to see the problem as it stands."""
        return _problem_in(query) != _problem_in(self.query(self.page or ""))

    def published(self, query: Mapping[str, str]) -> None:
        self._published.append(query)
        self.edited = False

    def _stand_on(self, entry: Entry) -> None:
        self.state.entry, self.standing = entry, self.standing if entry.fault else entry

    def _adopt(self, query: Mapping[str, str], page: str) -> None:
        linked, notices, omitted = link.read(query)
        entry, game = linked.entry, self.state.game
        if omitted and omitted == len(self.entry.demand.values):
            # The back button led to a link that stands for the table which is still here.
            entry, notices = replace(entry, demand=self.entry.demand), []
        self.load(entry)
        for name, part in linked.parts.items():
            if page in part.pages or not query.keys().isdisjoint(link.KEYS[name]):
                setattr(self.state, name, part)
        earlier = self.state.game
        if earlier.seed == game.seed and game.orders[: len(earlier.orders)] == earlier.orders:
            self.state.game = game if game.orders else earlier  # Back takes no round back.
        self.notices, self.edited = notices, False


def _problem_in(query: Mapping[str, str]) -> dict[str, str]:
    return {key: text for key, text in query.items() if key in link.PROBLEM_READERS}
