"""Pinning, predicting, the picture of why, and what packs do."""

import json
import re
from urllib.parse import parse_qsl, urlencode

import numpy as np
import plotly.graph_objects as go
import pytest
from pytest import approx

import newsboy as nb
from newsboy.figures.by_order import membership_figure, probability_figure, profit_figure
from newsboy.figures.outcomes import demand_figure, outcomes_figure
from newsboy.figures.scene import Pinned, Scene
from newsboy.figures.style import COST, PROFIT
from newsboy.links.distributions import DISTRIBUTIONS
from newsboy.ui.state.examples import EXAMPLES
from tests.helpers.app import (
    act,
    charts,
    components,
    download_all,
    enter,
    link_of,
    load_example,
    markups,
    metrics,
    open_app,
    words,
)

FIRST = "price=20&cost=10&surplus_cost=15&target=25&demand=exponential&mean=15"
WETSUITS = "price=190&cost=110&salvage_value=90&target=none&demand=normal&mean=3192&sd=1181"
MISMATCH = "underage_cost=7&overage_cost=2&demand=poisson&mean=9"


def with_pin(query, pinned):
    return open_app(f"{query}&{urlencode({'pinned': pinned})}")


def test_a_figure_repeats_no_number_of_its_answer_until_it_is_saved():
    data = next(each for each in components(open_app()) if "top" in each)
    shown, saved = (
        json.dumps([figure["spec"][part]["annotations"] for figure in data["figures"]])
        for part in ("layout", "saved")
    )
    for text in ("5.0471", "2.5", "3.7702", "0.9413"):
        assert f"= {text}" in saved and f"= {text}" not in shown


@pytest.mark.parametrize("key", EXAMPLES)
def test_each_example_has_a_name_in_words_and_loads(key):
    app = load_example(open_app("price=21"), key)
    assert app.session_state["visit"].entry == EXAMPLES[key].entry
    assert "=" not in EXAMPLES[key].name and EXAMPLES[key].source in words(app)


def test_a_pin_says_what_changed_and_what_that_did_and_the_link_holds_both():
    app = enter(act(open_app(WETSUITS), "Pin"), "sd", "600")
    for each in (app, open_app(urlencode(link_of(app)))):
        assert "standard deviation went from 1,181 to 600" in words(each)
        assert "expected profit rises by **16,265.79**" in words(each)
        assert re.search("4,185.95</td><td >−488.98", markups(each)["comparison"])
        assert all("Pinned = 4,185.95" in chart for chart in charts(each)[:3])
    assert dict(parse_qsl(link_of(app)["pinned"]))["sd"] == "1181"
    assert "pinned" not in link_of(act(app, "Unpin")) and "Pinned" not in "".join(charts(app))


def test_a_pin_never_sets_two_alphas_against_each_other():
    app = with_pin(FIRST, FIRST.replace("target=25", "target=50"))
    assert (
        "0.9999" not in words(app) + "".join(charts(app)) and "α" not in markups(app)["comparison"]
    )


@pytest.mark.parametrize("pinned", [FIRST, WETSUITS, MISMATCH, f"{FIRST}&pack_size=2&scale=zero"])
@pytest.mark.parametrize("query", [FIRST, WETSUITS, MISMATCH])
def test_any_two_problems_can_be_compared(query, pinned):
    app = with_pin(f"{query}&order=6&scarf=true", pinned)
    assert len(charts(app)) == (6 if link_of(app).get("target", "none") != "none" else 5)
    assert not app.warning and not app.error
    assert ("Since the pin" in words(app)) == (query != pinned)


@pytest.mark.parametrize(
    ("pinned", "notice"), [("soon", "states no problem"), (f"{FIRST}&cost=30", "is left out")]
)
def test_a_pinned_problem_that_cannot_be_used_is_named(pinned, notice):
    app = with_pin(FIRST, pinned)
    assert notice in words(app) and "pinned" not in link_of(app)


def test_the_grey_curves_are_the_pinned_problems_on_the_shared_axes():
    now, before = (nb.Problem(price, 10, 15, 25, nb.Exponential(15)) for price in (20, 40))
    scene = Scene.of(nb.solve(now), pinned=Pinned(nb.solve(before), PROFIT))
    truths = before.expected_profit, before.target_probability
    for spec, truth in zip((profit_figure(scene), probability_figure(scene)), truths, strict=True):
        grey = go.Figure(spec).data[0]
        x, y = grey.x[~np.isnan(grey.x)], grey.y[~np.isnan(grey.x)]
        assert y == approx(truth(x)) and y.max() < spec["layout"]["yaxis"]["range"][1]


def test_nothing_gives_a_hidden_answer_away_until_it_is_revealed():
    app = enter(act(enter(open_app(), "order", "3.7702"), "Hide answer"), "order", "8")
    everything = words(app) + json.dumps(components(app), ensure_ascii=False)
    assert not re.search(r"3\.77|5\.04|0\.94|22\.4|79\.7|17\.0|Compromise", everything)
    assert "How many would you order?" in words(app) and "Demand is exponential" in words(app)
    assert not download_all(app) and not app.get("page_link")
    assert app.code[0].value.endswith(f"?{FIRST}&answer=hidden")
    assert link_of(app)["answer"] == "hidden"

    app = act(app, "Reveal")
    assert (metrics(app)["Order"], metrics(app, is_own=True)["Expected profit"]) == (
        "3.7702",
        "17.01",
    )
    assert "answer" not in link_of(app)


@pytest.mark.parametrize("mode", ["answer=hidden", "present=true", "answer=hidden&present=true"])
@pytest.mark.parametrize("demand", DISTRIBUTIONS)
def test_every_demand_can_be_asked_about_and_presented(demand, mode):
    app = open_app(f"demand={demand}&order=9&{mode}")
    assert len(charts(app)) == (1 if "hidden" in mode else 5) and not app.error
    assert bool(app.sidebar.children) != ("present" in mode)


@pytest.mark.parametrize("shortage_cost", [0, 30])
@pytest.mark.parametrize("demand", [nb.Exponential(15), nb.Poisson(9), nb.Uniform(5, 20)], ids=str)
@pytest.mark.parametrize("quantity", [2, 6, 11])
def test_the_picture_of_why_shades_the_demands_that_reach_the_target(
    demand, shortage_cost, quantity
):
    problem = nb.Problem(20, 10, 15, 25, demand, shortage_cost)
    own = nb.Order.of(problem, quantity)
    figure = go.Figure(outcomes_figure(Scene.of(nb.solve(problem), {"own": own})))

    def profit(x):
        return 35 * np.minimum(quantity, x) - 25 * quantity - shortage_cost * (x - quantity).clip(0)

    assert figure.data[1].y == approx(profit(figure.data[1].x))
    bands = [(shape.x0, shape.x1) for shape in figure.layout.shapes if shape.type == "rect"]
    demands = np.linspace(*figure.layout.xaxis.range, 997)[1:-1]
    is_shaded = [any(low <= x <= high for low, high in bands) for x in demands]
    assert is_shaded == (profit(demands) >= 25).tolist()


def test_the_figures_over_demand_are_valid_without_a_target_or_prices():
    problem = nb.Problem.from_mismatch_costs(7, 2, nb.Poisson(9))
    scene = Scene.of(nb.solve(problem), money=COST)
    assert go.Figure(outcomes_figure(scene)).data[0].y.min() == 0
    assert go.Figure(demand_figure(problem, scene.axes, 8)).data[0].y.sum() == approx(1, abs=0.01)


def test_packs_are_explained():
    app = open_app(f"{FIRST}&pack_size=12")
    assert "Without packs you would order 3.7702 units" in words(app)
    assert "Packs of 12 are the cause" in words(app) and "up to about" not in words(app)
    scene = Scene.of(app.session_state["visit"].entry.changed(pack_size=2.0).solution)
    stems = membership_figure(scene)["data"][0]
    assert "fill" not in stems and set(stems["x"][stems["y"] > 0]) == {4, 6, 8, 10}


def test_each_frame_of_an_animation_carries_its_value():
    data = next(x for x in components(open_app("view=animation", "sensitivity")) if "frames" in x)
    for frame in data["frames"]:
        assert f"Target profit, T = {frame['value']}<" in json.dumps(
            frame["spec"], ensure_ascii=False
        )
    assert "target" not in data["caption"] and "Price 20" in data["caption"]


def test_reveal_says_both_results_until_the_next_edit():
    app = act(enter(open_app(f"{FIRST}&answer=hidden"), "order", "8"), "Reveal")
    assert "**You ordered 8.** Its expected profit is 17.01, against the model's 22.42" in words(
        app
    )
    assert "You ordered" not in words(enter(app, "target", "30"))


@pytest.mark.parametrize(
    ("options", "order", "says"),
    [
        ("max_order=3", "5", "You ordered 5, which the limits do not allow."),
        (
            "present=true",
            "8",
            "model's 22.42, and its chance of the target is 65.1%, against 79.7%",
        ),
    ],
)
def test_reveal_says_how_a_prediction_stands(options, order, says):
    app = enter(open_app(f"{FIRST}&{options}&answer=hidden"), "order", order)
    assert says in words(act(app, "Reveal"))


def test_a_presented_pin_keeps_the_warning():
    app = with_pin(f"{FIRST.replace('=25', '=110')}&present=true", FIRST)
    assert "No compromise works" in words(app) and "Since the pin" in words(app)


def test_the_picture_of_why_has_the_pinned_orders_profit():
    def solution(price):
        return nb.solve(nb.Problem(price, 10, 15, 25, nb.Exponential(15)))

    before = solution(24)
    line = outcomes_figure(Scene.of(solution(20), pinned=Pinned(before, PROFIT)))["data"][0]
    demands, ordered = np.array(line["x"]), before.order.quantity
    sold = demands.clip(max=ordered)
    assert line["y"] == approx(24 * sold - 10 * ordered - 15 * (ordered - sold), abs=1e-3)


def test_a_short_table_stands_in_the_caption():
    app = open_app("price=20&cost=10&surplus_cost=2&target=100&demand=empirical&values=10,20,30,40")
    data = next(each for each in components(app) if each["view"] == "figures")
    assert "10 (25%), 20 (25%)" in data["caption"]
    # Its scores are 1 and 0.5 at the compromise.
    assert "meet" not in data["figures"][2]["spec"]["layout"]["title"]["text"]


@pytest.mark.parametrize("step", ["whole_units=true", "pack_size=12"])
def test_a_prediction_off_the_step_is_refused_before_anything_is_revealed(step):
    app = act(enter(open_app(f"answer=hidden&{step}"), "order", "3.5"), "Reveal")
    assert link_of(app)["answer"] == "hidden" and "as this problem has" in words(app)
    assert "You ordered 12." in words(act(enter(app, "order", "12"), "Reveal"))
