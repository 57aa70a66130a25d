"""The figures of a simulation: how single periods vary, and how their average settles."""

import numpy as np

from newsboy.analysis.simulation import Convergence, Run, Simulation
from newsboy.common.formatting import amount, number, percent
from newsboy.figures import parts
from newsboy.figures.labels import corner_label, lane_label
from newsboy.figures.parts import Spec, axis, figure
from newsboy.figures.style import NEUTRAL, PROFIT, ROLES, Money, tagged, translucent

# A row's y axis goes higher than the tallest bar, which is 1, to leave room for the row's label.
_ROW_Y_TOP = 1.55
# How far below the top of its row a label starts, as a share of the row's height.
_LABEL_INSET = 0.12
# The room that a label needs, as a share of the whole plot's height.
_LABEL_HEIGHT = 0.075


def profit_histograms(simulation: Simulation, money: Money = PROFIT) -> Spec:
    """One histogram for each order, in rows that share the profit axis."""
    target = simulation.problem.target
    row_count = len(simulation.runs)
    x_limits = [simulation.edges[0], simulation.edges[-1]]
    traces = []
    y_axes: Spec = {}
    labels = []
    target_lines = []
    if target is not None:
        labels.append(lane_label(f"Target {number(target)}", target, x_limits, lane=0))
    for row, (role, run) in enumerate(simulation.runs.items()):
        top = 1 - row / row_count
        bottom = top - 1 / row_count
        label_top = top - _LABEL_INSET / row_count
        traces.append(_histogram(simulation, role) | {"yaxis": f"y{_axis_suffix(row)}"})
        y_axes[f"yaxis{_axis_suffix(row)}"] = {
            "domain": [max(bottom, 0), top],
            "range": [0, _ROW_Y_TOP],
            "visible": False,
            "fixedrange": True,
        }
        labels.append(corner_label(_row_text(role, run), lane=-1) | {"y": label_top})
        if run.hit_rate:
            # Each row has its own piece of the target's line, so that the line crosses no label.
            piece = {"y0": bottom, "y1": label_top - _LABEL_HEIGHT}
            target_lines.append(parts.reference_line(x=target, width=2, dash="solid") | piece)
    bottom_y_axis = f"y{_axis_suffix(row_count - 1)}"
    return figure(
        "What single periods bring" if target is None else "Solid bars reach the target",
        f"How {money.noun} is spread for each order. The table beside it has the figures.",
        traces,
        axis(f"{money.noun.capitalize()} in one period", x_limits, anchor=bottom_y_axis),
        y_axes.pop("yaxis"),
        height=max(400, 90 * row_count),
        lanes=1,
        annotations=labels,
        shapes=target_lines,
        bargap=0.08,
        **y_axes,
    )


def _axis_suffix(row: int) -> str:
    """Plotly names its y axes y, y2, y3 and so on."""
    return "" if row == 0 else str(row + 1)


def _histogram(simulation: Simulation, role: str) -> Spec:
    """One order's bars. Those below the target are pale."""
    look = ROLES[role]
    target = simulation.problem.target
    centres = (simulation.edges[1:] + simulation.edges[:-1]) / 2
    pale = translucent(look.colour, 0.45)
    colours = [look.colour if target is None or x >= target else pale for x in centres]
    shares = simulation.runs[role].histogram
    largest_share = max(run.histogram.max() for run in simulation.runs.values())
    # The bar of the sold-out periods is often far the tallest. Square roots keep the rest visible.
    heights = np.sqrt(shares / largest_share)
    hover = f"{look.name}<br>Near %{{x:,.4~r}}: %{{customdata:.1%}} of periods"
    return parts.bars(centres, heights, colours, hover, customdata=shares)


def _row_text(role: str, run: Run) -> str:
    name = ROLES[role].name
    if run.hit_rate:
        return tagged(role, f"{name}: {percent(run.hit_rate.final)} on target")
    return tagged(role, f"{name}: {amount(run.profit.final)} on average")


def convergence_figure(simulation: Simulation, measure: Convergence, money: Money | None) -> Spec:
    """A running average, inside the 95% band around its exact value.

    `measure` is an average profit or cost. If `money` is None, it is the share of periods that
    reach the target.
    """
    periods = simulation.checkpoints
    is_hit_rate = money is None
    escape_formula = percent if is_hit_rate else amount
    colour = ROLES["probability" if is_hit_rate else "profit"].colour
    low, high = measure.exact - measure.margin, measure.exact + measure.margin
    if is_hit_rate:
        low, high = low.clip(0, 1), high.clip(0, 1)
    name = f"Average {money.noun}" if money else "Hit rate"
    number_format = ".2%" if is_hit_rate else ",.2f"
    hover = f"After %{{x:,}} periods<br>{name} %{{y:{number_format}}}"
    band = {"fill": "tonexty", "fillcolor": translucent(NEUTRAL, 0.22)}
    traces = [
        parts.line(periods, low, NEUTRAL, width=0),
        parts.line(periods, high, NEUTRAL, width=0) | band,
        parts.line(periods, measure.running, colour, hover, width=2.5),
    ]
    summary = (
        f"Simulated {escape_formula(measure.final)}, exact {escape_formula(measure.exact)} (dashed)"
    )
    return figure(
        "The hit rate settles on θ" if is_hit_rate else "The average settles on its exact value",
        f"{name} as periods accumulate, inside a 95% band. {summary}.",
        traces,
        axis("Periods", type="log", dtick=1),
        axis(name, tickformat=".1~%" if is_hit_rate else ""),
        height=300,
        lanes=1,
        annotations=[corner_label(summary, 0, "right")],
        shapes=[parts.reference_line(y=measure.exact, dash="dash", width=1.5)],
    )
