"""All that a link holds: the problem, and each page's settings. A field's name is its key."""

from dataclasses import dataclass, field
from typing import Annotated, ClassVar

from newsboy.figures.style import RESULTS, ROLES
from newsboy.game import Game
from newsboy.limits import FEWEST_ROUNDS, LARGEST_SEED, MOST_PERIODS, MOST_ROUNDS
from newsboy.ui.state.catalogue import FIELDS
from newsboy.ui.state.entry import Entry
from newsboy.ui.state.examples import FIRST_VISIT
from newsboy.ui.state.readers import count_from, list_of, one_of, read_flag, read_number, read_order


class Settings:
    """Each field that a link can set is annotated with its reader."""

    pages: ClassVar[tuple[str, ...]]


@dataclass
class OwnOrder(Settings):
    pages = ("explore", "simulate")
    order: Annotated[float | None, read_order] = None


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

    @property
    def parts(self) -> dict[str, Settings]:
        return {name: part for name, part in vars(self).items() if isinstance(part, Settings)}

    @property
    def game_entry(self) -> Entry:
        """A game under way keeps the problem that it began with, whatever the sidebar says."""
        return self.game.began if self.game.orders and self.game.began else self.entry

    def played(self) -> Game:
        return Game(self.game_entry.problem, self.game.seed, self.game.rounds, self.game.orders)
