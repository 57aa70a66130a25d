"""All that a link holds: the problem, and each page's settings. A field's name is its key."""

from dataclasses import dataclass, field
from typing import Annotated, ClassVar

from newsboy.analysis.rules import cvar_order, in_stock_order, scarf_order
from newsboy.figures.style import COST, PROFIT, RESULTS, ROLES
from newsboy.game import Game
from newsboy.limits import FEWEST_ROUNDS, LARGEST_SEED, MOST_PERIODS, MOST_ROUNDS
from newsboy.solution import Order
from newsboy.ui.state.catalogue import FIELDS
from newsboy.ui.state.entry import Entry
from newsboy.ui.state.examples import FIRST_VISIT
from newsboy.ui.state.readers import (
    count_from,
    list_of,
    one_of,
    read_flag,
    read_number,
    read_order,
    read_share,
)


class Settings:
    """Each field that a link can set is annotated with its reader."""

    pages: ClassVar[tuple[str, ...]]


@dataclass
class OwnOrder(Settings):
    pages = ("explore", "simulate")
    order: Annotated[float | None, read_order] = None


@dataclass
class Rules(Settings):
    """Other rules to compare with. None leaves one out."""

    pages = ("explore", "simulate")
    in_stock: Annotated[float | None, read_share] = None
    scarf: Annotated[bool, read_flag] = False
    cvar_tail: Annotated[float | None, read_share] = None

    def orders(self, entry: Entry) -> dict[str, Order]:
        problem, orders = entry.problem, {}
        if self.in_stock:
            orders["in_stock"] = in_stock_order(problem, self.in_stock)
        if self.scarf:
            orders["scarf"] = scarf_order(problem)
        if self.cvar_tail and entry.money is PROFIT:
            orders["cvar"] = cvar_order(problem, self.cvar_tail)
        return orders


@dataclass
class PaperSettings(Settings):
    pages = ("paper",)
    part: Annotated[str, one_of(("figures", "worked"))] = "figures"


@dataclass
class SensitivitySettings(Settings):
    pages = ("sensitivity",)
    view: Annotated[str, one_of(("one", "two", "animation"))] = "one"
    x: Annotated[str, one_of(FIELDS)] = "target"
    x_from: Annotated[float | None, read_number] = None
    x_to: Annotated[float | None, read_number] = None
    y: Annotated[str, one_of(FIELDS)] = "price"
    y_from: Annotated[float | None, read_number] = None
    y_to: Annotated[float | None, read_number] = None
    result: Annotated[str, one_of(RESULTS)] = "quantity"
    fine: Annotated[bool, read_flag] = False

    def axis(self, axis: str) -> tuple[str, float | None, float | None]:
        return (self.x, self.x_from, self.x_to) if axis == "x" else (self.y, self.y_from, self.y_to)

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
    follow: Annotated[str, one_of(ROLES)] = "compromise"


@dataclass
class SoloGame(Settings):
    pages = ("play",)
    seed: Annotated[int, count_from(0, LARGEST_SEED)] = 1
    rounds: Annotated[int, count_from(FEWEST_ROUNDS, MOST_ROUNDS)] = 12
    orders: Annotated[tuple[float, ...], list_of(read_order, MOST_ROUNDS)] = ()
    # The problem that the first order was placed on.
    began: Entry | None = None


@dataclass
class State:
    entry: Entry = FIRST_VISIT
    own: OwnOrder = field(default_factory=OwnOrder)
    paper: PaperSettings = field(default_factory=PaperSettings)
    sensitivity: SensitivitySettings = field(default_factory=SensitivitySettings)
    simulation: SimulationSettings = field(default_factory=SimulationSettings)
    game: SoloGame = field(default_factory=SoloGame)
    rules: Rules = field(default_factory=Rules)

    @property
    def parts(self) -> dict[str, Settings]:
        return {name: part for name, part in vars(self).items() if isinstance(part, Settings)}

    @property
    def game_entry(self) -> Entry:
        """A game under way keeps the problem that it began with, whatever the sidebar says."""
        return self.game.began if self.game.orders and self.game.began else self.entry

    def played(self) -> Game:
        entry, game = self.game_entry, self.game
        return Game(entry.problem, game.seed, game.rounds, game.orders, entry.money is COST)
