"""What the sidebar remembers between edits, so that each one does what the visitor means."""

from contextlib import suppress
from dataclasses import dataclass, field, replace

from newsboy.analysis.targets import out_of_scale, suggest_target
from newsboy.formatting import round_down
from newsboy.inputs import InputError
from newsboy.objectives import decimal_sum
from newsboy.ui.state import sliders
from newsboy.ui.state.catalogue import SHAPES, Arguments
from newsboy.ui.state.entry import DemandEntry, Entry
from newsboy.ui.state.examples import FIRST_VISIT


@dataclass
class Editor:
    ranges: dict[str, sliders.Range] = field(default_factory=dict)
    # Of the last demand that was valid.
    average: float = FIRST_VISIT.demand.mean
    # Whatever has been entered for any distribution, and the average that each went with.
    arguments: Arguments = field(default_factory=dict)
    averages: dict[str, float] = field(default_factory=dict)
    last_goal: float = 0.95
    last_target: float | None = None
    # The last entry that had prices.
    priced: Entry = FIRST_VISIT
    options_open: bool = False
    # The visitor's own choice, and whether it was a count demand that switched it on instead.
    whole_units: bool | None = None
    whole_for_count: bool = False

    def note(self, entry: Entry, slid: str | None = None) -> None:
        with suppress(InputError):
            self.average = float(entry.demand.distribution.average)
        self.arguments |= entry.demand.arguments
        self.averages |= dict.fromkeys(entry.demand.arguments, self.average)
        self.last_goal = entry.fill_rate_goal or self.last_goal
        self.last_target = self.last_target if entry.target is None else entry.target
        self.priced = self.priced if entry.costs == "mismatch" else entry
        self.ranges = sliders.refit(self.ranges, entry, self.average, slid)

    def switch_costs(self, entry: Entry, costs: str) -> Entry:
        """Back from mismatch costs, the earlier cost and aims return, with a price to match."""
        if entry.costs != "mismatch":
            return entry.restated(costs)
        old = self.priced
        return replace(
            old,
            price=decimal_sum(entry.price, decimal_sum(old.cost, -old.shortage_cost)),
            surplus_cost=decimal_sum(entry.surplus_cost, -old.cost),
            demand=entry.demand,
            whole_units=entry.whole_units,
            min_order=entry.min_order,
            max_order=entry.max_order,
            costs=costs,
        )

    def target_for(self, entry: Entry) -> float:
        """The last target, unless the problem has outgrown it."""
        last = self.last_target
        if entry.fault or (
            last is not None and not out_of_scale(entry.changed("target", last).solution)
        ):
            return last or 0.0
        return suggest_target(entry.solution)

    def switch_demand(self, entry: Entry, kind: str) -> Entry:
        """Another distribution, for a demand of the same size."""
        demand, fits = DemandEntry.taking(kind, self.arguments), False
        sizes = [self.averages.get(name, 0.0) for name in SHAPES[kind].kind.numbers]
        with suppress(InputError):
            sizes.append(demand.distribution.average)
            fits = all(0.5 <= size / self.average <= 2 for size in sizes)
        if not fits:
            guesses = SHAPES[kind].around(round_down(self.average * 1.0001, 3))
            demand = DemandEntry.taking(kind, self.arguments | guesses | entry.demand.arguments)
        whole = entry.whole_units
        # Only what a count switched on is switched off again.
        if self.whole_for_count or not whole:
            counts = demand.shape.kind.discrete and not any(x % 1 for x in demand.values)
            whole = self.whole_for_count = counts and self.whole_units is not False
        return replace(entry, demand=demand, whole_units=whole)
