"""All that the first screen is drawn from. Nothing here changes the visit, but for its axes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Self

from newsboy.common.checking import InputError
from newsboy.figures.axes import Axes
from newsboy.figures.by_order import top_figures
from newsboy.figures.guesses import Guesses
from newsboy.figures.marginal import marginal_figure
from newsboy.figures.outcomes import demand_figure, outcomes_figure
from newsboy.figures.parts import Spec
from newsboy.figures.scene import Pinned, Scene
from newsboy.figures.sketch import sketch
from newsboy.links.entry import Entry
from newsboy.model.solution import Order
from newsboy.teaching.in_words import is_about_sales
from newsboy.ui.pages.explore import answers, headline
from newsboy.ui.pages.explore.state import Asking
from newsboy.ui.shell import top
from newsboy.ui.shell.answer import what_to_fix
from newsboy.ui.shell.show import in_plain_words
from newsboy.ui.state.typed_table import Fault
from newsboy.ui.state.visit import Visit


@dataclass(frozen=True)
class View:
    """The page at rest, or at one value of a slider.

    Attributes:
        entry: The problem as it is entered.
        shown: The one in the figures, which is the last that was valid.
        own: The visitor's own order.
        pinned: The entry to compare with, and its curves.
        polls: The last two questions that a class has answered, each with its guesses.
        story: With its placeholders.
        is_revealed: Whether the answer has just been shown, after a prediction.
        hides_on_a_change: Whether the next problem may be a class's question, which no frame shows.
    """

    entry: Entry
    shown: Entry | None
    own: float | None
    pinned: tuple[Entry, Pinned] | None
    axes: Axes
    polls: Sequence[tuple[Entry, tuple[float, ...]]]
    story: str
    faults: Sequence[Fault]
    has_game: bool
    is_hidden: bool
    is_presented: bool
    is_revealed: bool
    hides_on_a_change: bool

    @classmethod
    def of(cls, visit: Visit) -> Self:
        state, pinned = visit.state, None
        if before := state.pinned:
            pinned = visit.cached(
                "pinned", before, lambda: (before, Pinned(before.solution, before.money))
            )
        view = cls(
            visit.entry,
            visit.last_valid_entry,
            state.own.order,
            pinned,
            visit.axes,
            visit.page_state(Asking).results,
            state.story,
            visit.table_faults,
            bool(state.game.orders),
            state.explore.is_hidden,
            visit.is_presented,
            is_revealed=visit.last_edited == "answer",
            hides_on_a_change=visit.page_state(Asking).is_just_revealed,
        )
        return visit.cached("view", view, lambda: view)

    @cached_property
    def scene(self) -> Scene:
        assert self.shown
        others, pinned = {"own": self._own} if self._own else {}, self.pinned and self.pinned[1]
        looks = self.axes, self.shown.money, pinned
        return Scene.of(self.shown.solution, others, *looks, is_headed=True, guesses=self.guesses)

    @cached_property
    def figures(self) -> dict[str, Spec]:
        """By their names. The first three stand under the answers."""
        return {name: draw() for name, draw in self._drawings.items()}

    @cached_property
    def html(self) -> str:
        """The words and the numbers around the figures."""
        if self.faults or self.entry.error:
            return top.waiting_html(*what_to_fix(self.entry, self.faults, self.has_game))
        if self.is_hidden:
            return headline.asking(self.entry, self.story)
        pinned = self.pinned and self.pinned[0]
        lines = headline.answering(
            self.entry, self.story, self.scene, pinned, self.is_revealed, self.is_presented
        )
        return lines + answers.html(self.scene, self.is_about_sales)

    @property
    def is_about_sales(self) -> bool:
        assert self.shown
        return is_about_sales(self.shown.problem, self.shown.has_prices, self.story)

    @cached_property
    def stamps(self) -> dict[str, str]:
        """For each slider, a digest of all else that its frames depend on."""
        _ = self.figures  # Drawing them settles the axes.
        entry, pinned = self.entry, self.pinned and self.pinned[0]
        sliders = ["order", *(i.key for i in entry.number_inputs if not self.hides_on_a_change)]
        modes = self.has_game, self.is_hidden, self.is_presented
        others = (
            pinned,
            sorted(self.axes.ranges.items()),
            self.polls,
            self.story,
            self.faults,
            modes,
        )
        return top.stamps({**entry.stated, "order": self.own}, sliders, others)

    def frame(self, key: str, value: float, figures: Sequence[str]) -> dict[str, object]:
        """The page as the release of a slider at this value would leave it."""
        entry = self.entry if key == "order" else self.entry.changed(**{key: value})
        view = replace(
            self,
            entry=entry,
            shown=None if self.faults or entry.error else entry,
            own=value if key == "order" else self.own,
            axes=Axes(self.axes.ranges),
            is_revealed=False,
        )
        try:
            sketches = {x: sketch(draw()) for x, draw in view._drawings.items() if x in figures}
            return {"html": view.html, "sketches": sketches}
        except InputError as error:  # Such as an own order beyond the largest.
            return {"html": top.waiting_html("", in_plain_words(str(error))), "sketches": {}}

    @cached_property
    def _own(self) -> Order | None:
        if self.own is None or not (self.shown and self.shown.allowed_orders.is_on_step(self.own)):
            return None
        return Order.of(self.shown.problem, self.own)

    @property
    def guesses(self) -> Guesses:
        """The latest are this problem's own, until it is changed or asked again."""
        polls = [poll for poll in self.polls if self.shown and _are_alike(poll[0], self.shown)]
        guesses = [(), *(orders for _, orders in polls)]
        if self.polls and self.polls[-1][0] == self.shown and not self.is_hidden:
            return Guesses(guesses[-1], guesses[-2])
        return Guesses(earlier=guesses[-1])

    @property
    def _drawings(self) -> dict[str, Callable[[], Spec]]:
        if self.shown is None:
            return {}
        if self.is_hidden:
            own = self._own.quantity if self._own else None
            return {
                "demand": partial(demand_figure, self.shown.problem, self.axes, own, self.guesses)
            }
        figures = top_figures(self.scene) | {"outcomes": outcomes_figure}
        drawings = {name: partial(draw, self.scene) for name, draw in figures.items()}
        if "marginal" not in figures:
            drawings["marginal"] = partial(marginal_figure, replace(self.scene, is_headed=False))
        return dict(drawings)


def _are_alike(first: Entry, second: Entry) -> bool:
    """Guesses at a demand of another size were about other goods."""
    smaller, larger = sorted(entry.problem.demand.average for entry in (first, second))
    return larger < 3 * smaller
