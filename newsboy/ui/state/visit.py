"""What all pages share of one visitor: the entry, the link and a cache."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

from newsboy.figures.axes import Axes
from newsboy.links.entry import DemandEntry, Entry
from newsboy.links.query import write_problem
from newsboy.model.costs import CostForm
from newsboy.ui.state import link
from newsboy.ui.state.address_bar import AddressBar
from newsboy.ui.state.cache import Cache
from newsboy.ui.state.downloads import Downloads
from newsboy.ui.state.editor import Editor
from newsboy.ui.state.examples import example_of
from newsboy.ui.state.settings import ChainSettings, State, rounding_for
from newsboy.ui.state.typed_table import Fault, TypedTable

T = TypeVar("T")
_NO_COST_IN_LINK = (
    "The link gave underage and overage costs, and no price or cost. These two have the same "
    "underage and overage costs, with leftovers worth nothing. Enter your own to see real profits."
)


class RefusedText(NamedTuple):
    """What was typed in a box but could not be used, why not, and what it may have meant."""

    text: str
    reason: str
    readings: tuple[str, ...]
    # What the box was for at the time, such as the round of a game.
    context: str = ""


class Visit:
    """All that the server keeps for one open tab. A reload starts a new one from the link."""

    def __init__(self) -> None:
        self.state = State()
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
        # The key of the last edit from a box, a slider or a figure.
        self.last_edited = ""
        # Whether the demand menu has just asked for a fit, which Your data takes up.
        self.asks_for_fit = False
        # These three are as the browser reports them. Class rooms know it by its `device`.
        self.device: str | None = None
        self.uses_decimal_comma = False
        self.app_address = ""
        # The table as it was last typed, and the entry's demand at that time.
        self._typed_table: tuple[TypedTable, DemandEntry] | None = None
        self._address_bar = AddressBar()
        self.cache = Cache()
        self._of_pages: dict[type, Any] = {}

    @property
    def entry(self) -> Entry:
        return self.state.entry

    @property
    def table(self) -> TypedTable:
        """The entry's table of demands, as it was typed if it was."""
        demand = self.entry.demand
        if self._typed_table and self._typed_table[1] == demand:
            return self._typed_table[0]
        return self.cached("table", demand, lambda: TypedTable.of(demand))

    @property
    def table_faults(self) -> list[Fault]:
        """While there are any, the entry keeps the last table that had none."""
        is_current = self._typed_table and self._typed_table[1] == self.entry.demand
        return self.table.faults if is_current else []

    @property
    def is_valid(self) -> bool:
        """Whether all that was entered makes a problem that can be solved."""
        return not (self.table_faults or self.entry.error)

    @property
    def is_presented(self) -> bool:
        return self.state.screen.present and self.page in self.state.screen.pages

    def cached(self, name: str, inputs: object, compute: Callable[[], T]) -> T:
        """Compute again only for new inputs. Each name keeps one result, for this visitor alone."""
        return self.cache.get(name, inputs, compute)

    def page_state(self, kind: type[T]) -> T:
        """A page's own state, which is in no link. It is made when it is first needed."""
        if kind not in self._of_pages:
            self._of_pages[kind] = kind()
        return self._of_pages[kind]

    # Edits.

    def mark_edited(self) -> None:
        self.link_notices = []
        self.is_edited = True

    def enter(self, entry: Entry, dragged: str | None = None) -> None:
        """Take on an edited entry. `dragged` is the key of the slider that led to it, if any."""
        self.state.entry = entry
        if not entry.error:
            self.last_valid_entry = entry
        self.editor.remember(entry, dragged)
        self.mark_edited()

    def change(self, key: str, value: object, is_from_slider: bool = False) -> None:
        """Edit one value of the problem."""
        entry = self.editor.changed(self.entry, key, value)
        self.enter(entry, dragged=key if is_from_slider else None)
        self.editor.remember_own_choice(key, value)

    def type_table(self, table: TypedTable) -> None:
        if self.entry.demand.kind != "empirical":  # Another demand has since been chosen.
            return
        if not table.faults:
            self.enter(self.entry.changed(demand=table.demand))
        self._typed_table = table, self.entry.demand

    def switch_cost_form(self, cost_form: CostForm) -> None:
        lacks_cost = self.entry.cost_form == "mismatch" and "cost" not in self.editor.priced_inputs
        self.enter(self.editor.switch_cost_form(self.entry, cost_form))
        if lacks_cost:
            self.link_notices = [_NO_COST_IN_LINK]

    def load(self, entry: Entry, story: str = "") -> None:
        """Take on another problem, without the own order and the ranges that suited the old one."""
        self.state.own.order = None
        self.state.sensitivity.clear_ranges()
        self.state.practice.variant = None
        self.state.chain = ChainSettings(self.state.chain.chain)
        self._start_afresh(entry, story or example_of(entry).story)

    # The link.

    def query(self, page: str) -> dict[str, str]:
        """The query of the link to a page."""
        # Cached, as a long table would otherwise be written out again for each page's link.
        problem = self.cached("link", self.entry, lambda: write_problem(self.entry))
        set_aside = link.write_set_aside(self.editor.set_aside(self.entry))
        return problem | link.write_settings(self.state, page) | set_aside

    def follow_link(self, query: Mapping[str, str], page: str) -> None:
        """Take on what the address bar holds, unless this visit has put it there itself."""
        # A class room's links state the room's problem and mode, and never lag behind this visit.
        may_lag = self.page not in (None, page) and not (self.page == "room" and query)
        is_new = self._address_bar.is_new_link(query, may_lag)
        self.page = page
        if is_new and not self.is_edited:
            self._adopt_link(query, page)

    def is_ahead_of(self, query: Mapping[str, str]) -> bool:
        """Whether a browser with this address has yet to see the current problem."""
        return link.problem_part(query) != link.problem_part(self.query(self.page or ""))

    def note_address_bar(self, query: Mapping[str, str]) -> None:
        """Take note of what the address bar holds at the end of a run."""
        self._address_bar.note(query)
        self.is_edited = False

    def _start_afresh(self, entry: Entry, story: str) -> None:
        self.editor.slider_ranges, self.editor.hidden_levels = {}, {}
        self.editor.count_turned_on_whole_units = False
        self.axes, self.state.story = Axes(), story
        if not self.state.game.orders and self.state.game.rounded:
            self.state.game.rounded = rounding_for(story)
        self.refused_texts.clear()
        self._typed_table = self.last_valid_entry = None
        self.enter(entry)

    def _adopt_link(self, query: Mapping[str, str], page: str) -> None:
        linked, notices, omitted_rows, set_aside = link.read(
            link.for_a_shop(query) if page == "data" else query
        )
        entry = linked.entry
        if omitted_rows and omitted_rows == len(self.entry.demand.values):
            # Back has led to a link for a table that was too long for it, but that is still here.
            entry = entry.changed(demand=self.entry.demand)
            notices = []
        if self._address_bar.is_first_run:  # The first example was never this visitor's problem.
            self.editor = Editor()
        self._start_afresh(entry, linked.story)
        self.editor.recall(entry, set_aside)
        for name, settings in linked.settings.items():
            if page in settings.pages or not query.keys().isdisjoint(settings.readers()):
                setattr(self.state, name, self.state.settings[name].after_link(settings))
        if page == "explore" or "pinned" in query:
            self.state.pinned = linked.pinned
        self.link_notices = notices
        self.is_edited = False
