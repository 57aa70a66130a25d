"""What the sidebar remembers between edits, so that each edit does what the visitor means."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from newsboy.analysis.targets import out_of_scale, suggest_target
from newsboy.common.checking import InputError
from newsboy.common.formatting import round_down
from newsboy.links.distributions import DISTRIBUTIONS
from newsboy.links.entry import DemandEntry, Entry
from newsboy.model.costs import RESTATED, CostForm, Costs
from newsboy.model.demand.counts import Count
from newsboy.model.inputs import END_OF, INPUTS
from newsboy.ui.state import sliders
from newsboy.ui.state.examples import FIRST_VISIT
from newsboy.ui.state.sliders import SliderRange

# These follow from the cost and the underage and overage costs.
_DERIVED = {*RESTATED, *RESTATED.values()}


@dataclass
class Editor:
    """One visitor's memory of earlier edits. The link holds only what is `set_aside`."""

    slider_ranges: dict[str, SliderRange] = field(default_factory=dict)
    options_are_open: bool = False
    options_heading: str = ""
    # The last value of each input, also of one that has since been turned off or hidden.
    last_values: dict[str, Any] = field(default_factory=dict)
    # The cost and the aims of the last entry that had prices, for the way back from Under/over.
    priced_inputs: dict[str, Any] = field(default_factory=dict)
    # The levels of an aim that has been switched off.
    hidden_levels: dict[str, Any] = field(default_factory=dict)
    # The average of the last valid demand, and the one that went with each of its arguments.
    average_demand: float = FIRST_VISIT["mean"]
    average_by_argument: dict[str, float] = field(default_factory=dict)
    # Choosing a demand that is a count turns whole units on, unless the visitor has refused them.
    refused_whole_units: bool = False
    count_turned_on_whole_units: bool = False

    def remember(self, entry: Entry, dragged: str | None = None) -> None:
        """Take note of a new entry. `dragged` is the key of the slider that led to it, if any."""
        with suppress(InputError):
            self.average_demand = float(entry.demand.distribution.average)
        self.last_values |= {key: value for key, value in entry.stated.items() if value is not None}
        self.last_values |= entry.demand.arguments
        self.average_by_argument |= dict.fromkeys(entry.demand.arguments, self.average_demand)
        if entry.cost_form != "mismatch":
            self.priced_inputs = _priced_among(entry.given)
        self.slider_ranges = sliders.refit(self.slider_ranges, entry, self.average_demand, dragged)

    def set_aside(self, entry: Entry) -> dict[str, Any]:
        """The values that the cost form or the demand hides, which return when that changes."""
        values = dict(self.priced_inputs) if entry.cost_form == "mismatch" else {}
        values |= self.hidden_levels
        if self.count_turned_on_whole_units:
            values["whole_units"] = False
        return values

    def recall(self, entry: Entry, set_aside: Mapping[str, Any]) -> None:
        """Take on the memory that came with a link's entry."""
        if entry.cost_form == "mismatch":
            self.priced_inputs = _priced_among(set_aside)
        else:
            self.hidden_levels = {key: x for key, x in set_aside.items() if key in END_OF}
        is_whole = entry["whole_units"]
        self.count_turned_on_whole_units = is_whole and set_aside.get("whole_units") is False
        if issubclass(entry.demand.family.demand_class, Count):
            self.refused_whole_units = not is_whole

    def changed(self, entry: Entry, key: str, value: object) -> Entry:
        """An aim's levels go when it is switched off, and return with it."""
        if not INPUTS[key].is_goal:
            return entry.changed(**{key: value})
        levels = self.hidden_levels | {k: x for k, x in entry.given.items() if k in END_OF}
        changed = entry.changed(**levels, **{key: value})
        self.hidden_levels = {k: x for k, x in levels.items() if k not in changed.given}
        return changed

    def remember_own_choice(self, key: str, value: object) -> None:
        """Take note of a value that the visitor has set by hand."""
        if key == "whole_units":
            self.refused_whole_units = not value
            self.count_turned_on_whole_units = False

    def switch_cost_form(self, entry: Entry, cost_form: CostForm) -> Entry:
        """Back from mismatch costs, the earlier cost and aims return, with a price to match."""
        if entry.cost_form != "mismatch":
            return entry.restated(cost_form)
        earlier = self.priced_inputs
        prices = Costs.of({"cost": entry["overage_cost"]} | earlier | entry.given)
        if "second_order_cost" in earlier and "price" in earlier:  # The underage cost then sets it.
            earlier = earlier | {"second_order_cost": prices.price}
            prices = prices._replace(price=earlier["price"])
        merged = Entry.taking(
            "surplus", entry.demand, earlier | prices._asdict() | dict(entry.stated)
        )
        return merged.restated(cost_form, prices)

    def value_on_switching_on(self, entry: Entry, key: str) -> float:
        """The input's last value. A target that the problem has outgrown gives way to a new one."""
        last = self.last_values.get(key)
        if key == "target" and not entry.error:
            if last is None or out_of_scale(entry.changed(target=last).solution):
                return suggest_target(entry.solution)
        elif key == "second_order_cost":
            price, cost, _ = entry.prices
            return last if last and last > cost else float(f"{(price + cost) / 2:.12g}")
        elif not last and (switch := INPUTS[key].switch):
            return switch.first_value
        return last or 0.0

    def switch_demand(self, entry: Entry, kind: str) -> Entry:
        """Another distribution, for a demand of about the same size."""
        demand = self._earlier_demand(kind)
        if demand is None:
            guesses = DISTRIBUTIONS[kind].around(round_down(self.average_demand * 1.0001, 3))
            demand = DemandEntry.taking(kind, self.last_values | guesses | entry.demand.arguments)
        if entry["whole_units"] and not self.count_turned_on_whole_units:
            return entry.changed(demand=demand)
        is_count = demand.family.demand_class.discrete and not any(x % 1 for x in demand.values)
        self.count_turned_on_whole_units = is_count and not self.refused_whole_units
        return entry.changed(demand=demand, whole_units=self.count_turned_on_whole_units)

    def _earlier_demand(self, kind: str) -> DemandEntry | None:
        """This distribution with the arguments that were last entered, if they are of this size."""
        try:
            demand = DemandEntry.taking(kind, self.last_values)
            averages = [demand.distribution.average]
        except (KeyError, InputError):  # An argument was never entered, or they do not agree.
            return None
        averages += [self.average_by_argument[key] for key in demand.family.demand_class.numbers]
        fits = all(0.5 <= average / self.average_demand <= 2 for average in averages)
        return demand if fits else None


def _priced_among(values: Mapping[str, Any]) -> dict[str, Any]:
    derived = _DERIVED - {"price"} if values.get("second_order_cost") else _DERIVED
    return {
        key: value
        for key, value in values.items()
        if "mismatch" not in INPUTS[key].cost_forms and key not in derived and value is not None
    }
