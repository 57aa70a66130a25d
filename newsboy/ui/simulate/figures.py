"""What many periods look like."""

import numpy as np

from newsboy.analysis.simulation import Convergence, Simulation
from newsboy.figures import parts
from newsboy.figures.labels import corner_label, lane_label
from newsboy.figures.parts import Spec, axis, figure
from newsboy.figures.style import NEUTRAL, PROFIT, ROLES, Money, tagged, translucent
from newsboy.formatting import amount, number, percent


def profit_histograms(simulation: Simulation, money: Money = PROFIT) -> Spec:
    """One row for each order, over a shared profit axis."""
    edges, target, rows = simulation.edges, simulation.problem.target, len(simulation.runs)
    middles, limits = (edges[1:] + edges[:-1]) / 2, [edges[0], edges[-1]]
    tallest = max(run.histogram.max() for run in simulation.runs.values())
    data = []
    labels = [] if target is None else [lane_label(f"Target {number(target)}", target, limits, 0)]
    axes: Spec = {}
    rules = []
    for row, (role, run) in enumerate(simulation.runs.items()):
        look, name = ROLES[role], str(row + 1) if row else ""
        missed = translucent(look.colour, 0.45)
        shades = [look.colour if target is None or x >= target else missed for x in middles]
        hover = f"{look.name}<br>Near %{{x:,.4~r}}: %{{customdata:.1%}} of periods"
        # One sold-out bar often dwarfs the rest, so heights follow the square root of the share.
        heights = np.sqrt(run.histogram / tallest)
        data.append(
            parts.bars(middles, heights, shades, hover, yaxis=f"y{name}", customdata=run.histogram)
        )
        top = 1 - row / rows
        axes[f"yaxis{name}"] = {
            "domain": [max(top - 1 / rows, 0), top],
            "range": [0, 1.55],
            "visible": False,
            "fixedrange": True,
        }
        text = f"{look.name}: {amount(run.profit.final)} on average"
        if run.hit_rate:
            text = f"{look.name}: {percent(run.hit_rate.final)} on target"
            # In pieces, so that it passes under no label.
            piece = {"y0": top - 1 / rows, "y1": top - 0.12 / rows - 0.075}
            rules.append(parts.rule(x=target, width=2, dash="solid") | piece)
        labels.append(corner_label(tagged(role, text), -1) | {"y": top - 0.12 / rows})
    return figure(
        "What single periods bring" if target is None else "Solid bars reach the target",
        f"How {money.noun} is spread for each order. The table beside it has the figures.",
        data,
        axis(
            f"{money.noun.capitalize()} in one period",
            limits,
            anchor=f"y{rows}" if rows > 1 else "y",
        ),
        axes.pop("yaxis"),
        height=max(400, 90 * rows),
        lanes=1,
        annotations=labels,
        shapes=rules,
        bargap=0.08,
        **axes,
    )


def convergence_figure(simulation: Simulation, measure: Convergence, money: Money | None) -> Spec:
    """An average of money or, without `money`, a hit rate."""
    periods, hit_rate = simulation.checkpoints, money is None
    shown = percent if hit_rate else amount
    colour = ROLES["probability" if hit_rate else "profit"].colour
    low, high = measure.exact - measure.margin, measure.exact + measure.margin
    if hit_rate:
        low, high = low.clip(0, 1), high.clip(0, 1)
    name = f"Average {money.noun}" if money else "Hit rate"
    hover = f"After %{{x:,}} periods<br>{name} %{{y:{'.2%' if hit_rate else ',.2f'}}}"
    band = {"fill": "tonexty", "fillcolor": translucent(NEUTRAL, 0.22)}
    data = [
        parts.line(periods, low, NEUTRAL, width=0),
        parts.line(periods, high, NEUTRAL, width=0) | band,
        parts.line(periods, measure.running, colour, hover, width=2.5),
    ]
    summary = f"Simulated {shown(measure.final)}, exact {shown(measure.exact)} (dashed)"
    return figure(
        "The hit rate settles on θ" if hit_rate else "The average settles on its exact value",
        f"{name} as periods accumulate, inside a 95% band. {summary}.",
        data,
        axis("Periods", type="log", dtick=1),
        axis(name, tickformat=".1~%" if hit_rate else ""),
        height=300,
        lanes=1,
        annotations=[corner_label(summary, 0, "right")],
        shapes=[parts.rule(y=measure.exact, dash="dash", width=1.5)],
    )
