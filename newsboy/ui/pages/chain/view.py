"""All that the page is drawn from, at rest or at one value of a slider."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

from newsboy.common.checking import InputError
from newsboy.figures.axes import Axes
from newsboy.figures.parts import Spec
from newsboy.figures.sketch import sketch
from newsboy.figures.supply_chain import TERMS
from newsboy.links.entry import Entry
from newsboy.ui.pages.chain import pooling, supplier
from newsboy.ui.pages.chain.drawn import Drawn
from newsboy.ui.shell import top
from newsboy.ui.shell.answer import what_to_fix
from newsboy.ui.shell.show import in_plain_words
from newsboy.ui.state.cache import Cache
from newsboy.ui.state.settings import ChainSettings
from newsboy.ui.state.typed_table import Fault
from newsboy.ui.state.visit import Visit

_OWN_SLIDERS = "production_cost", "buyback_price", "revenue_share", "locations", "correlation"


@dataclass(frozen=True)
class View:
    """The `cache` keeps a second figure's curve, which its own slider does not change."""

    entry: Entry
    settings: ChainSettings
    axes: Axes
    faults: Sequence[Fault]
    cache: Cache = field(compare=False)

    @classmethod
    def of(cls, visit: Visit) -> Self:
        settings = replace(visit.state.chain)
        view = cls(visit.entry, settings, visit.axes, visit.table_faults, visit.cache)
        return visit.cached("chain view", view, lambda: view)

    @property
    def name(self) -> str:
        return self.settings.view

    @cached_property
    def drawn(self) -> Drawn:
        if self.faults or self.entry.error:
            return Drawn(top.waiting_html(*what_to_fix(self.entry, self.faults, has_game=False)))
        part = supplier if self.name == "supplier" else pooling
        try:
            return part.drawn(self.entry, self.settings, self.axes, self.cache)
        except InputError as error:
            reason = in_plain_words(str(error)).replace("_", " ")
            return Drawn(top.waiting_html("", reason))

    @cached_property
    def figures(self) -> dict[str, Spec]:
        return {name: draw() for name, draw in self.drawn.figures.items()}

    @cached_property
    def stamps(self) -> dict[str, str]:
        _ = self.figures  # Drawing them settles the axes.
        sliders = [*_OWN_SLIDERS, *(i.key for i in self.entry.number_inputs)]
        stated = {**self.entry.stated, **vars(self.settings), "chain": self.name}
        others = sorted(self.axes.ranges.items()), self.faults
        # A term's own slider brings its figure with it.
        of_terms = top.stamps(stated | {"term": None}, sliders, others)
        stamps = top.stamps(stated, sliders, others)
        return stamps | {key: of_terms[key] for key in TERMS if key in of_terms}

    def frame(self, key: str, value: float, figures: Sequence[str]) -> dict[str, object]:
        """The page as the release of a slider at this value would leave it."""
        changes: dict[str, Any] = {"chain": self.name, **({"term": key} if key in TERMS else {})}
        if key in _OWN_SLIDERS:
            changes[key] = round(value) if key == "locations" else value
        view = replace(
            self,
            entry=self.entry if key in _OWN_SLIDERS else self.entry.changed(**{key: value}),
            settings=replace(self.settings, **changes),
            axes=Axes(self.axes.ranges),
        )
        drawings = view.drawn.figures.items()
        sketches = {name: sketch(draw()) for name, draw in drawings if name in figures}
        return {"html": view.drawn.html, "sketches": sketches}
