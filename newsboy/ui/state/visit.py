"""One visitor's state, and the edits that touch more than one part of it."""

from collections import deque
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

from newsboy.figures.axes import Axes
from newsboy.ui.state import link
from newsboy.ui.state.attendance import Attendance
from newsboy.ui.state.downloads import Downloads
from newsboy.ui.state.editor import Editor
from newsboy.ui.state.entry import Entry
from newsboy.ui.state.settings import State
from newsboy.ui.state.upload import Upload

T = TypeVar("T")


class RefusedText(NamedTuple):
    """What was typed in a box but could not be used, why not, and what it may have meant."""

    text: str
    reason: str
    readings: tuple[str, ...]


class Visit:
    """All that the server keeps for one open tab. A reload starts a new one from the link."""

    def __init__(self) -> None:
        self.state = State()
        self.upload = Upload()
        self.attendance = Attendance()
        self.downloads = Downloads()
        self.axes = Axes()
        self.editor = Editor()
        self.editor.remember(self.entry)
        self.page: str | None = None
        # What pages go on showing while the entry is not valid.
        self.last_valid_entry: Entry | None = None
        # What was wrong with the link. The first edit clears these.
        self.link_notices: list[str] = []
        # By the key of the box.
        self.refused_texts: dict[str, RefusedText] = {}
        # Whether anything was entered since the address bar was last written.
        self.is_edited = False
        # These two are as the browser reports them.
        self.uses_decimal_comma = False
        self.app_address = ""
        self._recent_links: deque[Mapping[str, str]] = deque(maxlen=8)
        self._cache: dict[str, tuple[object, Any]] = {}

    @property
    def entry(self) -> Entry:
        return self.state.entry

    def cached(self, name: str, inputs: object, compute: Callable[[], T]) -> T:
        """Compute again only for new inputs. Each name keeps one result, for this visitor alone."""
        if name not in self._cache or self._cache[name][0] != inputs:
            self._cache.pop(name, None)  # First, so that two large results are never held at once.
            self._cache[name] = inputs, compute()
        return self._cache[name][1]

    # Edits.

    def mark_edited(self) -> None:
        self.link_notices = []
        self.is_edited = True

    def enter(self, entry: Entry, dragged: str | None = None) -> None:
        """Take on an edited entry. `dragged` is the key of the slider that led to it, if any."""
        self._set_entry(entry)
        self.editor.remember(entry, dragged)
        self.mark_edited()

    def change(self, key: str, value: object, is_from_slider: bool = False) -> None:
        """Edit one value of the problem."""
        self.enter(self.entry.changed(**{key: value}), dragged=key if is_from_slider else None)
        self.editor.remember_own_choice(key, value)

    def preview(self, key: str, value: object) -> None:
        """Edit one value in the middle of a drag, when no slider may take a new range."""
        self._set_entry(self.entry.changed(**{key: value}))

    def load(self, entry: Entry) -> None:
        """Take on another problem, and set the sliders and axes afresh for it."""
        self.editor.slider_ranges = {}
        self.editor.count_turned_on_whole_units = False
        self.axes = Axes()
        self.state.own.order = None
        self.state.sensitivity.clear_ranges()
        self.refused_texts.clear()
        self.last_valid_entry = None
        self.enter(entry)

    def place_order(self, order: float) -> None:
        """Play a round of the solo game."""
        self.state.solo_game().play(order)  # This refuses an order that the game does not allow.
        game = self.state.game
        game.first_entry = self.state.game_entry
        game.orders = (*game.orders, order)
        self.mark_edited()

    # The link.

    def query(self, page: str) -> dict[str, str]:
        """The query of the link to a page."""
        # Cached, as a long table would otherwise be written out again for each page's link.
        problem = self.cached("link", self.entry, lambda: link.write_problem(self.entry))
        return problem | link.write_settings(self.state, page)

    def follow_link(self, query: Mapping[str, str], page: str) -> None:
        """Take on what the address bar holds, unless this visit has put it there itself."""
        # On a slow connection the address bar, and the links to other pages, lag behind the edits.
        recent_problems = map(link.problem_part, self._recent_links)
        is_recent = not query or link.problem_part(query) in recent_problems
        is_page_switch = self.page not in (None, page) and is_recent
        is_unchanged = self._recent_links and query == self._recent_links[-1]
        self.page = page
        if not (is_unchanged or is_page_switch or self.is_edited):
            self._adopt_link(query, page)

    def is_ahead_of(self, query: Mapping[str, str]) -> bool:
        """Whether a browser with this address has yet to see the current problem."""
        return link.problem_part(query) != link.problem_part(self.query(self.page or ""))

    def note_address_bar(self, query: Mapping[str, str]) -> None:
        """Take note of what the address bar holds at the end of a run."""
        self._recent_links.append(query)
        self.is_edited = False

    def _set_entry(self, entry: Entry) -> None:
        self.state.entry = entry
        if not entry.error:
            self.last_valid_entry = entry

    def _adopt_link(self, query: Mapping[str, str], page: str) -> None:
        linked, notices, omitted_rows = link.read(
            link.for_a_shop(query) if page == "data" else query
        )
        entry, game = linked.entry, self.state.game
        if omitted_rows and omitted_rows == len(self.entry.demand.values):
            # Back has led to a link for a table that was too long for it, but that is still here.
            entry = entry.changed(demand=self.entry.demand)
            notices = []
        self.load(entry)
        for name, settings in linked.settings.items():
            if page in settings.pages or not query.keys().isdisjoint(settings.readers()):
                setattr(self.state, name, settings)
        # Back must not take back a round, or a player could order again with the demand known.
        linked_game = self.state.game
        is_earlier = game.orders[: len(linked_game.orders)] == linked_game.orders
        if game.orders and linked_game.seed == game.seed and is_earlier:
            self.state.game = game
        self.link_notices = notices
        self.is_edited = False
