"""Which input a sweep varies and over what range, and the controls that choose these."""

import math
from typing import NamedTuple

import numpy as np
import streamlit as st

from newsboy.analysis.sweeps import valid_cells, value_of
from newsboy.common.checking import LARGEST
from newsboy.common.formatting import nice_range
from newsboy.common.numeric import Array
from newsboy.links.entry import Entry
from newsboy.model.inputs import INPUTS, Section, inputs_in
from newsboy.model.problem import Problem
from newsboy.ui.components import NumberBox
from newsboy.ui.shell import show, widgets
from newsboy.ui.state import sliders
from newsboy.ui.state.sliders import SliderRange
from newsboy.ui.state.visit import Visit

_POINTS_TO_CHECK = 101
_ABOUT_SHORTAGES = ("shortage_cost", "fill_rate_goal")


class Span(NamedTuple):
    """An input to vary, its range, and its value in the current problem."""

    name: str
    start: float
    end: float
    current: float | None
    # Whether to try whole values only, where the range holds some.
    prefers_whole: bool = False

    @property
    def label(self) -> str:
        return INPUTS[self.name].label

    def even_points(self, count: int) -> Array:
        first, last = math.ceil(self.start), math.floor(self.end)
        if self.prefers_whole and first < last:
            return np.arange(first, last + 1.0, math.ceil((last - first) / (count - 1)))
        return np.linspace(self.start, self.end, count)

    def round_points(self, most: int) -> Array:
        """Up to about `most` round values, together with both ends and the current value."""
        first, last, step = nice_range(self.start, self.end, most - 1)
        multiples = np.arange(round(first / step), last / step + 1) * step
        # Keeping 13 digits turns 0.30000000000000004 into 0.3.
        points = [float(f"{x:.13g}") for x in multiples]
        points.append(self.start if self.current is None else self.current)
        values = np.unique(np.clip(points, self.start, self.end))
        whole_values = values[values % 1 == 0]
        return whole_values if self.prefers_whole and whole_values.size > 1 else values


def choose_span(
    visit: Visit, entry: Entry, axis: str, label: str, excluded: str | None = None
) -> Span:
    """Draw the controls for one axis, and return what they hold.

    The range is that of the input's slider, until the visitor sets From or To.

    Args:
        axis: "x" or "y".
        label: The label of the menu of inputs.
        excluded: An input to leave out of the menu, because the other axis has it.
    """
    settings = visit.state.sensitivity
    saved_name, chosen_start, chosen_end = settings.axis(axis)
    offered, name = _input_menu(visit, entry, axis, label, saved_name, excluded)
    if name != settings.shown.get(axis, saved_name):  # The saved range belongs to another input.
        chosen_start = chosen_end = None
    settings.shown[axis] = name
    # An input that only stands in must not follow the visitor to other pages and problems.
    is_chosen = name != offered or (chosen_start, chosen_end) != (None, None)

    slider = _slider_range(visit, entry, name)
    default = Span(name, slider.low, slider.high, value_of(entry.problem, name))
    if name == "trials" or (name == "pack_size" and slider.step == 1):
        default = default._replace(prefers_whole=True)
    # A heat map keeps the whole range, because the valid part depends on its other input.
    if settings.view != "two":
        default = _valid_part(entry.problem, default)
    start = _clip_to_largest(default.start if chosen_start is None else chosen_start)
    end = _clip_to_largest(default.end if chosen_end is None else chosen_end)

    boxes = [
        NumberBox(f"{axis}_from", "From", start, step=slider.step, signed=True),
        NumberBox(f"{axis}_to", "To", end, step=slider.step, signed=True),
    ]
    widgets.number_boxes(visit, f"{axis}_range", boxes, width=216)
    settings.set_axis(axis, name if is_chosen else saved_name, chosen_start, chosen_end)
    return default._replace(start=start, end=end)


def _input_menu(
    visit: Visit, entry: Entry, axis: str, label: str, saved_name: str, excluded: str | None
) -> tuple[str, str]:
    """Draw the menu of inputs. Return the name that it was set to, and the one that it now has."""
    hidden = [excluded]
    if entry.target is None:
        hidden.append("target")
    # A second order leaves no shortage, so with the one set, no value of the other is valid.
    in_use = {*entry.given, excluded}
    if "second_order_cost" in in_use:
        hidden += _ABOUT_SHORTAGES
    if not in_use.isdisjoint(_ABOUT_SHORTAGES):
        hidden.append("second_order_cost")
    if not entry.has_rival_aims:
        hidden += [declared.key for declared in INPUTS.values() if declared.needs_rival_aims]
    options = {i.key: i.label for i in entry.number_inputs if i.key not in hidden}
    # The page's defaults are inputs of the paper's cost form. The visitor may never have chosen
    # them, so there is no message when the problem lacks one.
    possible_defaults = [declared.key for declared in inputs_in(Section.MONEY, "surplus")]
    if saved_name not in (*options, *hidden, *possible_defaults):
        missing = show.literal(saved_name.replace("_", " "))
        st.info(f"This problem has no {missing} to vary, so another input is shown.")
    selected = saved_name if saved_name in options else next(iter(options))
    return selected, widgets.menu(visit, axis, label, selected, options, width=200)


def _slider_range(visit: Visit, entry: Entry, name: str) -> SliderRange:
    if entry is visit.entry:
        return visit.editor.slider_ranges[name]
    # The sidebar's sliders belong to an invalid problem, and the page shows the last valid one.
    return sliders.refit({}, entry, entry.problem.demand.average)[name]


def _valid_part(problem: Problem, span: Span) -> Span:
    """The span without the values at either end that make the problem invalid."""
    points = span.round_points(_POINTS_TO_CHECK)
    valid = points[valid_cells(problem, {span.name: points})]
    if valid.size < 2:
        return span
    return span._replace(start=float(valid[0]), end=float(valid[-1]))


def _clip_to_largest(value: float) -> float:
    return min(max(value, -LARGEST), LARGEST)
