from dataclasses import replace
from itertools import product

import numpy as np
import plotly.graph_objects as go
import pytest

import newsboy as nb
from newsboy.analysis.simulation import simulate
from newsboy.analysis.sweeps import solutions_along
from newsboy.figures import by_input as sensitivity
from newsboy.figures import by_order as explore
from newsboy.figures.axes import Axes, share_along
from newsboy.figures.scene import Pinned, Scene
from newsboy.figures.style import PROFIT
from newsboy.figures.tradeoff import tradeoff_figure
from newsboy.shop.fit import fit_all
from newsboy.shop.forecasting.outlook import Outlook
from newsboy.shop.orders.example import example_csv
from newsboy.shop.orders.lines import Line
from newsboy.shop.orders.week import SheetDay
from newsboy.teaching.game import Game
from newsboy.teaching.game.debrief import Debrief
from newsboy.ui.pages.data import figures as history
from newsboy.ui.pages.play import figures as game
from newsboy.ui.pages.simulate import figures as simulation
from tests.helpers.problems import KINDS, paper, random_problem


def explore_figures(problem):
    others = {"own": nb.Order.of(problem, 4)}
    scenes = [
        Scene.of(nb.solve(p), others)
        for p in (problem, replace(problem, target=None, fill_rate_goal=None, max_order=9))
    ]
    drawn = [
        [draw(scene) for draw in (*explore.top_figures(scene).values(), tradeoff_figure)]
        for scene in scenes
    ]
    return [*drawn[0], *drawn[1]]


def line_for(problem):
    return Line("bun", {}, "ordered", [Outlook(problem.demand)], [nb.solve(problem)])


def other_figures(problem):
    targets = np.array([0.0, 25, 500])
    line, grid = nb.sweep(problem, target=targets), nb.sweep(problem, target=targets, cost=[1, 99])
    run, played = (
        simulate(problem, nb.solve(problem).orders, 100, 1),
        Game(problem, 1, 3, (4, 5, 6)),
    )
    sales = nb.read_demand(example_csv(), "Loaves")
    fits = {fit.kind.__name__: fit.demand for fit in fit_all(sales.values) if fit.demand}
    return [
        sensitivity.orders_figure(line, "T", 25),
        sensitivity.result_figure(line, "alpha", "T", 25),
        sensitivity.heat_map(grid, "alpha", ["T", "C"], [25, 10]),
        *sensitivity.animation_frames(solutions_along(problem, "target", targets, float).values()),
        simulation.profit_histograms(run),
        simulation.convergence_figure(run, run.runs["profit"].profit, PROFIT),
        game.rounds_figure(played, Debrief.of(played)),
        game.totals_figure(played, Debrief.of(played)),
        history.outlook_figure(
            sales,
            [SheetDay(0, (sales.dates[-1] + np.timedelta64(1, "D")).item(), "Mon")],
            line_for(problem),
        ),
        history.fit_figure(sales.values, fits),
    ]


@pytest.mark.parametrize("kind", KINDS)
def test_plotly_accepts_every_figure_and_each_has_hover_values_and_a_text_alternative(kind):
    problem = random_problem(kind, 3)
    for spec in explore_figures(problem) + other_figures(problem):
        figure = go.Figure(spec)
        assert len(figure.layout.meta) > 20
        assert any(trace.hovertemplate for trace in figure.data)


def test_a_jump_is_drawn_as_a_jump():
    _, curve, *_ = explore.probability_figure(Scene.of(nb.solve(paper())))["data"]
    (gap,) = np.flatnonzero(np.isnan(curve["y"]))
    assert curve["x"][[gap - 1, gap + 1]] == pytest.approx([2.5, 2.5], abs=1e-5)
    assert curve["y"][[gap - 1, gap + 1]] == pytest.approx([0, np.exp(-2.5 / 15)])


def test_axes_hold_still_while_a_slider_moves_a_little():
    axes = Axes()
    scenes = [Scene.of(nb.solve(paper(price=p)), axes=axes) for p in (20, 20.5, 19.5, 60)]
    windows = [(scene.window, scene.money_axis) for scene in scenes]
    assert windows[0] == windows[1] == windows[2] != windows[3]


def test_figures_stay_light_for_a_large_history():
    values = np.random.default_rng(0).gamma(4, 25, 100_000)
    figures = explore_figures(paper(300, nb.Empirical(values), shortage_cost=3))
    figures.append(
        history.outlook_figure(
            nb.History(values, (), "x", None), [SheetDay(0, None, "")], line_for(paper())
        )
    )
    assert max(sum(len(trace["x"]) for trace in figure["data"]) for figure in figures) < 3000


@pytest.mark.parametrize(
    ("problem", "pinned"), [(paper(discounts={8: 9}), None), (paper(), paper(price=24))]
)
def test_a_curves_label_covers_no_jump_and_no_pinned_curve(problem, pinned):
    others = {"own": nb.Order.of(problem, 8)} if pinned else None
    before = pinned and Pinned(nb.solve(pinned), PROFIT)
    figure = explore.membership_figure(Scene.of(nb.solve(problem), others, pinned=before))
    layout = figure["layout"]
    labels = [each for each in layout["annotations"] if each["yanchor"] == "middle"]
    assert len(labels) == 2
    for label, trace in product(labels, figure["data"]):
        along = share_along(layout["xaxis"]["range"], np.array(trace["x"]))
        up = share_along(layout["yaxis"]["range"], np.array(trace["y"]))
        left = label["x"] - (0.25 if label["xanchor"] == "right" else 0.08)
        right = label["x"] + (0 if label["xanchor"] == "right" else 0.08)
        assert not ((along > left) & (along < right) & (abs(up - label["y"]) < 0.03)).any()
