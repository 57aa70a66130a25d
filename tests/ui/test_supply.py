"""Stock on hand, discounts and a second order, on the pages."""

import pytest

import newsboy as nb
from newsboy.links.entry import Entry
from newsboy.links.query import write_problem
from newsboy.teaching.game import Game
from newsboy.teaching.game.debrief import Debrief
from newsboy.ui.classroom.problem_json import entry_as_json, entry_from_json
from newsboy.ui.pages.play.wording import lessons, rules
from newsboy.ui.shell import wording
from newsboy.ui.state import link
from newsboy.ui.state.edits import apply_edits
from newsboy.ui.state.examples import SUPPLY
from newsboy.ui.state.visit import Visit
from tests.helpers.app import downloads, open_app, widget, words
from tests.helpers.problems import paper

FIRST = "price=20&cost=10&surplus_cost=15&target=25&demand=exponential&mean=15"
ALL = f"{FIRST}&starting_stock=1&discounts=8:9,20:8.5&second_order_cost=16&fixed_cost=2"


@pytest.mark.parametrize(
    ("query", "phrase"),
    [
        ("starting_stock=1", "to bring your stock to 3.27"),
        ("starting_stock=40", "Order nothing, and keep your stock of 40"),
        ("discounts=8:9", "passes up the discount from 8 units"),
        ("discounts=3:9", "Both orders take the discount from 3 units"),
        ("discounts=30:9.9", "No discount is worth taking"),
        ("second_order_cost=16", "The second order averages"),
        ("second_order_cost=9", "The second-order cost is 9"),
        ("discounts=8:11", "below"),
    ],
)
def test_the_answer_says_what_matters(query, phrase):
    assert phrase in words(open_app(f"{FIRST}&{query}")).replace("\\", "")


@pytest.mark.parametrize(
    ("page", "more"),
    [
        (None, "order=9&in_stock=0.9&scarf=true&cvar_tail=0.2&fill_rate=0.9"),
        ("practice", "working=shown&variant=3"),
        ("sensitivity", "x=starting_stock"),
        ("sensitivity", "x=second_order_cost&view=two"),
        ("sensitivity", "x=cost&view=animation"),
        ("simulate", "order=9"),
        ("play", "rounds=3&orders=1,9,30"),
    ],
)
def test_every_page_takes_all_three(page, more):
    app = open_app(f"{ALL}&{more}", page)
    assert not (app.exception or app.error or app.warning)


def test_the_result_holds_them():
    result = next(iter(downloads(ALL).values()))
    assert all(name in result for name in ("starting_stock", "8:9,20:8.5", "expected_second_order"))


@pytest.mark.parametrize("example", SUPPLY.values())
def test_a_link_and_a_room_keep_them(example):
    contents = link.read(write_problem(example.entry))
    assert (contents.state.entry, contents.notices) == (example.entry, [])
    assert entry_from_json(entry_as_json(example.entry)).problem == example.entry.problem


def test_discounts_are_typed_as_pairs_and_a_slip_is_kept():
    visit = Visit()
    apply_edits(visit, [{"key": "discounts", "value": "8: 9,5; 1,200: 9"}])
    assert visit.entry.problem.discounts == {8: 9.5, 1200: 9}
    apply_edits(visit, [{"key": "discounts", "value": "8 for 9"}])
    assert visit.refused_texts["discounts"].text == "8 for 9"
    apply_edits(visit, [{"key": "discounts", "value": ""}])
    assert visit.entry.problem.discounts is None


def test_a_game_states_them_and_pays_by_them():
    problem = paper(starting_stock=1, discounts={8: 9}, second_order_cost=16)
    game = Game(problem, 1, 3, (2, 8, 30))
    said = rules(Entry.of(problem), "", problem.demand)
    assert all(text in said for text in ("9 from 8 units", "1 on hand", "at 16 a unit"))
    for order, demand, profit in zip(game.orders, game.demands, game.earnings.profits, strict=True):
        over = 1 + order - demand
        paid = order * (9 if order >= 8 else 10) + (15 * over if over > 0 else -16 * over)
        assert profit == pytest.approx(20 * demand - paid)


def test_a_player_leans_toward_mean_demand_less_the_stock():
    game = Game(paper(None, starting_stock=4), 1, 3, (11, 11, 11))
    debrief = Debrief.of(game)
    assert debrief.lean == "toward_mean"
    assert "mean demand less stock is 11" in lessons(game, debrief)


def test_sensitivity_offers_no_input_that_cannot_be_valid():
    def offered(query):
        return " ".join(widget(open_app(f"{FIRST}&{query}", "sensitivity"), "x").options)

    assert "Second-order" in offered("") and "Second-order" not in offered("shortage_cost=2")
    assert "Shortage" in offered("") and "Shortage" not in offered("second_order_cost=16")


def test_a_compromise_at_the_lower_peak_of_profit_is_a_corner():
    solution = nb.solve(nb.Problem(20, 10, 15, 45, nb.Exponential(15), discounts={8: 9}))
    assert (solution.regime, round(solution.order.quantity, 4)) == ("corner", 5.0471)
    assert "smaller or larger order scores less on profit" in wording.explanation(solution)


@pytest.mark.parametrize("has_decimal_comma", [False, True])
def test_a_list_that_can_be_read_two_ways_is_offered_whole_in_each(has_decimal_comma):
    visit = Visit()
    visit.uses_decimal_comma = has_decimal_comma
    apply_edits(visit, [{"key": "discounts", "value": "120: 1,300; 200: 1,125"}])
    readings = visit.refused_texts["discounts"].readings
    for reading, costs in zip(readings, [(1300, 1125), (1.3, 1.125)], strict=True):
        apply_edits(visit, [{"key": "discounts", "value": reading}])
        assert visit.entry["discounts"] == ((120, costs[0]), (200, costs[1]))
