"""Each page's settings, which a link holds beside the problem. A field's name is its key."""

from dataclasses import dataclass, field
from functools import cache
from typing import Annotated, ClassVar, Self, get_args, get_type_hints

from newsboy.analysis.pooling import Pooling
from newsboy.analysis.rules import cvar_order, fill_rate_order, in_stock_order, scarf_order
from newsboy.analysis.supply_chain import Contract, Term, usual_production_cost
from newsboy.common.limits import (
    FEWEST_ROUNDS,
    LARGEST_SEED,
    LARGEST_VARIANT,
    MOST_LOCATIONS,
    MOST_PERIODS,
    MOST_ROUNDS,
    MOST_VARIANTS,
)
from newsboy.figures.style import PROFIT, RESULTS, ROLES
from newsboy.links.entry import Entry
from newsboy.model.inputs import INPUTS
from newsboy.model.problem import Problem
from newsboy.model.solution import Order
from newsboy.teaching.exercises.exercise import PART_KEYS
from newsboy.teaching.game.demands import Rounding
from newsboy.teaching.game.identity import as_code
from newsboy.ui.state.examples import EXAMPLES, FIRST_VISIT, NEWSPAPERS
from newsboy.ui.state.readers import (
    Reader,
    count_from,
    list_of,
    one_of,
    read_flag,
    read_fraction,
    read_number,
    read_order,
    read_share,
)


class Settings:
    """Some settings that belong together. Each one that a link can set names its reader."""

    # The pages whose links hold all of them.
    pages: ClassVar[tuple[str, ...]]

    @classmethod
    @cache
    def readers(cls) -> dict[str, Reader]:
        """The reader of each key, as its `Annotated` type gives it."""
        hints = get_type_hints(cls, include_extras=True).items()
        return {key: hint.__metadata__[0] for key, hint in hints if hasattr(hint, "__metadata__")}

    def carried_keys(self) -> list[str]:
        """The keys that the links of the other pages hold: those that were changed."""
        return [key for key in self.readers() if getattr(self, key) != getattr(type(self), key)]

    def after_link(self, linked: Self) -> Self:
        """What holds once a link with other settings has been opened."""
        return linked


def _read_number_input(key: str, text: str) -> str:
    return one_of([declared.key for declared in INPUTS.values() if declared.is_number])(key, text)


@dataclass
class OwnOrder(Settings):
    pages = ("explore", "simulate", "practice")
    order: Annotated[float | None, read_order] = None


@dataclass
class Rules(Settings):
    """The other ordering rules to compare with. One that is None or False is left out."""

    pages = ("explore", "simulate", "practice")
    in_stock: Annotated[float | None, read_share] = None
    scarf: Annotated[bool, read_flag] = False
    cvar_tail: Annotated[float | None, read_share] = None
    fill_rate: Annotated[float | None, read_share] = None

    def orders(self, entry: Entry) -> dict[str, Order]:
        problem = entry.problem
        orders = {}
        if self.in_stock:
            orders["in_stock"] = in_stock_order(problem, self.in_stock)
        if self.fill_rate and problem.second_order_cost is None:
            orders["fill_rate_rule"] = fill_rate_order(problem, self.fill_rate)
        if self.scarf:
            orders["scarf"] = scarf_order(problem)
        if self.cvar_tail and entry.money is PROFIT:
            orders["cvar"] = cvar_order(problem, self.cvar_tail)
        return orders


@dataclass
class Screen(Settings):
    pages = ("explore", "chain")
    present: Annotated[bool, read_flag] = False

    def carried_keys(self) -> list[str]:
        """The row of pages is not shown while presenting."""
        return []


@dataclass
class ExploreSettings(Settings):
    pages = ("explore",)
    # None is the same as "shown", and is left out of a link.
    answer: Annotated[str | None, one_of(("hidden", "shown"))] = None
    # The code of the room whose class is being asked. It counts only for that room's hosts.
    room: Annotated[str | None, lambda key, text: as_code(text)] = None

    @property
    def is_hidden(self) -> bool:
        return self.answer == "hidden"

    def carried_keys(self) -> list[str]:
        """The row of pages is not shown while the answer is hidden."""
        return ["room"]


@dataclass
class PaperSettings(Settings):
    pages = ("paper",)
    # "worked" leads to Practice, with the working shown. Newsboy's own links leave it out.
    part: Annotated[str | None, one_of(("figures", "worked"))] = None


@dataclass
class PracticeSettings(Settings):
    pages = ("practice",)
    variant: Annotated[int | None, count_from(1, LARGEST_VARIANT)] = None
    # None is the same as "hidden", and is left out of a link.
    working: Annotated[str | None, one_of(("hidden", "shown"))] = None
    set_size: Annotated[int, count_from(1, MOST_VARIANTS)] = 30
    skip: Annotated[tuple[str, ...], list_of(one_of(PART_KEYS), len(PART_KEYS))] = ()

    @property
    def shows_working(self) -> bool:
        return self.working == "shown"


@dataclass
class ChainSettings(Settings):
    """A term that is None is left out of a link. Practice asks about those that a link carries."""

    pages = ("chain",)
    chain: Annotated[str | None, one_of(("supplier", "pooling"))] = None
    production_cost: Annotated[float | None, read_number] = None
    buyback_price: Annotated[float | None, read_number] = None
    revenue_share: Annotated[float | None, read_fraction] = None
    # The one along the second figure.
    term: Annotated[Term | None, one_of(get_args(Term))] = None
    locations: Annotated[int | None, count_from(1, MOST_LOCATIONS)] = None
    correlation: Annotated[float | None, read_fraction] = None
    # The production cost, if it is only the one that the page has started on.
    usual: float | None = None

    @property
    def view(self) -> str:
        return self.chain or (
            "pooling" if self.has_pooling and not self.has_contract else "supplier"
        )

    @property
    def has_contract(self) -> bool:
        return bool(
            self.production_cost != self.usual
            or self.buyback_price is not None
            or self.revenue_share
        )

    @property
    def has_pooling(self) -> bool:
        return (self.locations, self.correlation) != (None, None)

    @property
    def pooling(self) -> Pooling:
        return Pooling(self.locations or 2, self.correlation or 0.0)

    def contract_for(self, problem: Problem) -> Contract:
        """The page's own production cost holds for as long as it is valid."""
        making = self.production_cost
        is_outgrown = (
            making == self.usual and not -problem.surplus_cost < (making or 0) < problem.cost
        )
        if making is None or is_outgrown:
            making = usual_production_cost(problem)
        return Contract(making, self.buyback_price, self.revenue_share or 0.0)

    def carried_keys(self) -> list[str]:
        return [x for x in super().carried_keys() if x != "production_cost" or self.has_contract]


@dataclass
class SensitivitySettings(Settings):
    pages = ("sensitivity",)
    view: Annotated[str, one_of(("one", "two", "animation"))] = "one"
    x: Annotated[str, _read_number_input] = "target"
    x_from: Annotated[float | None, read_number] = None
    x_to: Annotated[float | None, read_number] = None
    y: Annotated[str, _read_number_input] = "price"
    y_from: Annotated[float | None, read_number] = None
    y_to: Annotated[float | None, read_number] = None
    result: Annotated[str, one_of(RESULTS)] = "quantity"
    fine: Annotated[bool, read_flag] = False
    # The input last shown on each axis. It stands in for a chosen one that the problem lacks.
    shown: dict[str, str] = field(default_factory=dict, compare=False)

    def axis(self, axis: str) -> tuple[str, float | None, float | None]:
        """The input along axis "x" or "y", and its ends if the visitor has set them."""
        return (self.x, self.x_from, self.x_to) if axis == "x" else (self.y, self.y_from, self.y_to)

    def clear_ranges(self) -> None:
        self.x_from = self.x_to = self.y_from = self.y_to = None

    def set_axis(self, axis: str, name: str, start: float | None, end: float | None) -> None:
        if axis == "x":
            self.x, self.x_from, self.x_to = name, start, end
        else:
            self.y, self.y_from, self.y_to = name, start, end


@dataclass
class SimulationSettings(Settings):
    pages = ("simulate",)
    periods: Annotated[int, count_from(10, MOST_PERIODS)] = 10_000
    simulation_seed: Annotated[int, count_from(0, LARGEST_SEED)] = 1
    follow: Annotated[str, one_of([role for role in ROLES if role != "pinned"])] = "compromise"


def _read_rounding(key: str, text: str) -> Rounding:
    return "whole" if text.lower() == "whole" else read_flag(key, text)


def rounding_for(story: str) -> Rounding:
    """The examples' stories count their buyers. A teacher's may be about litres."""
    return "whole" if story and any(story == x.story for x in EXAMPLES.values()) else True


@dataclass
class SoloGame(Settings):
    pages = ("play",)
    seed: Annotated[int, count_from(0, LARGEST_SEED)] = 1
    rounds: Annotated[int, count_from(FEWEST_ROUNDS, MOST_ROUNDS)] = 12
    orders: Annotated[tuple[float, ...], list_of(read_order, MOST_ROUNDS)] = ()
    # Whether demands are rounded. A link with a seed or orders that does not say so is from before
    # they were, and keeps its demands.
    rounded: Annotated[Rounding, _read_rounding] = True
    # The problem that the first order was placed on.
    first_entry: Entry | None = None

    def carried_keys(self) -> list[str]:
        """All or none, as a seed without `rounded` would mean other demands."""
        is_changed = set(super().carried_keys()) - {"rounded"} or not self.rounded
        return list(self.readers()) if is_changed else []

    def after_link(self, linked: Self) -> Self:
        """Back must not take back a round, or a player could order again with the demand known."""
        is_earlier = self.orders[: len(linked.orders)] == linked.orders
        return self if self.orders and linked.seed == self.seed and is_earlier else linked


@dataclass
class DataSettings(Settings):
    pages = ("data",)
    # Whether the problem's prices fill in for the shop's own. They do only if a link asks for it.
    prices: Annotated[str, one_of(("own", "link"))] = "own"

    def carried_keys(self) -> list[str]:
        """None, as the other pages change the problem whose prices were asked for."""
        return []


@dataclass
class State:
    """All that a link holds."""

    entry: Entry = FIRST_VISIT
    own: OwnOrder = field(default_factory=OwnOrder)
    paper: PaperSettings = field(default_factory=PaperSettings)
    sensitivity: SensitivitySettings = field(default_factory=SensitivitySettings)
    simulation: SimulationSettings = field(default_factory=SimulationSettings)
    game: SoloGame = field(default_factory=SoloGame)
    rules: Rules = field(default_factory=Rules)
    data: DataSettings = field(default_factory=DataSettings)
    screen: Screen = field(default_factory=Screen)
    explore: ExploreSettings = field(default_factory=ExploreSettings)
    # A valid problem that Explore compares the entry with.
    pinned: Entry | None = None
    practice: PracticeSettings = field(default_factory=PracticeSettings)
    chain: ChainSettings = field(default_factory=ChainSettings)
    # With its placeholders, and as it was typed. It may be empty.
    story: str = NEWSPAPERS

    @property
    def settings(self) -> dict[str, Settings]:
        return {name: part for name, part in vars(self).items() if isinstance(part, Settings)}

    @property
    def game_entry(self) -> Entry:
        """A game under way keeps the problem that it began with, whatever the sidebar says."""
        return self.game.first_entry if self.game.orders and self.game.first_entry else self.entry
