"""One visitor's state. Widgets, the link and the solver all work from its `values`."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, TypeVar
from urllib.parse import parse_qsl, urlencode

from newsboy.demand import Demand
from newsboy.figures.axes import Axes
from newsboy.formatting import round_down
from newsboy.inputs import InputError
from newsboy.problem import Problem
from newsboy.solution import Solution
from newsboy.solver import solve
from newsboy.ui import link
from newsboy.ui.catalogue import (
    OPTIONS,
    SHAPES,
    Values,
    build_demand,
    build_problem,
    problem_values,
    slider_range,
)
from newsboy.ui.examples import FIRST_VISIT
from newsboy.ui.settings import SETTINGS

T = TypeVar("T")
SWEEP_RANGES = dict.fromkeys(("x_from", "x_to", "y_from", "y_to"))


class Visit:
    def __init__(self) -> None:
        defaults = {key: setting.default for key, setting in SETTINGS.items()}
        self.values: dict[str, Any] = {**OPTIONS, **FIRST_VISIT, **defaults}
        self.notices: list[str] = []
        self.axes = Axes()
        # Each widget's edition, and the value that the browser shows in it.
        self.shown: dict[str, tuple[int, object]] = {}
        # The problem that the game under way began with.
        self.game_values: Values | None = None
        self._average: float = FIRST_VISIT["mean"]
        self._whole_units_choice: bool | None = None
        self._ranges: dict[str, tuple[float, float, float]] = {}
        self._slid: str | None = None
        self._edited = self._whole_for_count = False
        self._results: dict[str, tuple[object, Any]] = {}
        self.ever_edited = False
        self.page: str | None = None
        self._query: Mapping[str, str] | None = None
        self._recent_problems: list[dict[str, str]] = []

    def remember(self, name: str, inputs: object, compute: Callable[[], T]) -> T:
        """Compute again only for new inputs. Each name keeps one result, for this visitor alone."""
        if name not in self._results or self._results[name][0] != inputs:
            self._results.pop(name, None)
            self._results[name] = inputs, compute()
        result: T = self._results[name][1]
        return result

    def demand(self) -> Demand:
        inputs = [self.values[key] for key in ("demand", *SHAPES[self.values["demand"]].arguments)]
        demand = self.remember("demand", inputs, lambda: build_demand(self.values))
        self._average = float(demand.average)
        return demand

    def problem(self) -> Problem:
        return build_problem(self.values, self.demand())

    def solution(self) -> Solution:
        problem = self.problem()
        return self.remember("solution", problem, lambda: solve(problem))

    def set(self, key: str, value: object) -> None:
        self.values[key], self.ever_edited = value, True
        if key == "whole_units":
            self._whole_units_choice, self._whole_for_count = bool(value), False
        if key == "target":
            self.values["take_offer"] = False  # A chosen target beats a suggested one.
        self.notices, self._slid, self._edited = [], None, True

    def slide(self, key: str, value: float) -> None:
        self.set(key, float(f"{value:.14g}"))  # The browser adds up steps in floats.
        self._slid = key

    def load(self, values: Values) -> None:
        """Take on another problem, with the sliders and axes set afresh for it."""
        self.values |= {**values, **SWEEP_RANGES, "order": None}
        self.notices, self._slid, self._edited = [], None, True
        self._ranges, self.axes, self._whole_for_count = {}, Axes(), False

    def choose_demand(self, key: str) -> None:
        """Switch the distribution, and keep the size of the demand."""
        before, shape = SHAPES[self.values["demand"]], SHAPES[key]
        self.set("demand", key)
        new = [name for name in shape.arguments if name not in before.arguments]
        with suppress(KeyError, InputError):
            # What was entered for this shape earlier still serves if it is of the right size.
            new = new if not 0.5 <= build_demand(self.values).average / self._average <= 2 else []
        guesses = shape.around(round_down(self._average * 1.0001, 3))
        self.values |= {name: guesses[name] for name in new if name in guesses}
        table = self.values["values"] if key == "empirical" else ()
        counts = shape.kind.discrete and not any(x % 1 for x in table)
        # Only what a count switched on is switched off again.
        if self._whole_for_count or not self.values["whole_units"]:
            self._whole_for_count = self.values["whole_units"] = counts and self.whole_units_or(
                True
            )

    def whole_units_or(self, default: bool) -> bool:
        """The visitor's own choice, if they have made one."""
        return default if self._whole_units_choice is None else self._whole_units_choice

    def slider_range(self, key: str) -> tuple[float, float, float]:
        """A slider's ends and step, which change only when they no longer suit the problem."""
        ideal, held = slider_range(key, self.values, self._average), self._ranges.get(key)
        if held and held[0] <= (self.values[key] or 0) <= held[1]:
            # After a drag every slider holds still, but the target's may follow the profits.
            still = self._slid is not None and (key != "target" or self._slid == key)
            if still or 0.4 <= (ideal[1] - ideal[0]) / (held[1] - held[0]) <= 2.5:
                return held
        self._ranges[key] = ideal
        return ideal

    def query(self, page: str) -> dict[str, str]:
        return self.problem_query() | link.write_settings(self.values, page)

    def problem_query(self) -> dict[str, str]:
        stated = problem_values(self.values)
        return self.remember("link", stated, lambda: link.write_problem(stated))

    def follow(self, query: Mapping[str, str], page: str) -> None:
        """Take on what the address bar holds, unless it is this visit's own link."""
        problem = {key: text for key, text in query.items() if key not in SETTINGS}
        # On a slow connection the address bar, and the links to other pages, lag behind the edits.
        switched = page != self.page and (not query or problem in self._recent_problems)
        self.page = page
        if query != self._query and not (switched or self._edited):
            self._adopt(link.read(query), page)

    def publish(self, page: str) -> dict[str, str]:
        """The link for the address bar."""
        self._note_game_problem()
        self._recent_problems = [*self._recent_problems[-1:], self.problem_query()]
        self._query = query = self.query(page)
        self._edited = False
        return query

    def _adopt(self, reading: link.Reading, page: str) -> None:
        problem, settings, notices, omitted = reading
        if omitted and omitted == len(self.values.get("values", ())):
            # The back button led to a link that stands for the table which is still here.
            problem = {key: v for key, v in problem.items() if key not in ("mean", "sd")}
            problem, notices = problem | {"demand": "empirical"}, []
        before = dict(self.values)
        self.load(problem)
        self.values |= {key: s.default for key, s in SETTINGS.items() if page in s.pages} | settings
        self.notices = notices
        orders, same_seed = self.values["orders"], self.values["seed"] == before["seed"]
        if before["orders"] and same_seed and before["orders"][: len(orders)] == orders:
            # The back button takes no round back.
            self.values |= {"orders": before["orders"], "rounds": before["rounds"]}
        elif orders and self.values["played_on"]:
            began = link.read(dict(parse_qsl(self.values["played_on"])))
            self.game_values, self.notices = began.problem, notices + began.notices
        elif orders:
            self.game_values = problem_values(self.values)

    def _note_game_problem(self) -> None:
        began = self.game_values if self.values["orders"] else None
        if began and began != problem_values(self.values):
            self.values["played_on"] = self.remember(
                "played_on", began, lambda: urlencode(link.write_problem(began), safe=",")
            )
        else:
            self.values["played_on"] = None
