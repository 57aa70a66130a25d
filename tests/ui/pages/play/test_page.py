import re
from urllib.parse import urlencode

from tests.helpers.app import charts, enter, fields, link_of, open_app, press, words


def play(app, order):
    return enter(app, "game_order", str(order))


def test_a_game_hides_the_optimal_orders_until_its_end():
    app = open_app("rounds=3", "play")
    for _ in range(2):
        play(app, 6)
        assert "best-profit" not in words(app)
        assert "Best" not in charts(app)[0]
    assert "the best-profit order is 5," in words(play(app, 6))


def test_a_game_keeps_its_problem_through_an_edit_and_a_reload():
    app = play(open_app("", "play"), 6)
    enter(app, "price", "50")
    reloaded = open_app(urlencode(link_of(app)), "play")
    assert fields(reloaded)["price"]["value"] == 50
    assert "Round 2 of 12" in words(reloaded)
    assert "sells for 20" in words(reloaded)


def test_a_new_game_has_whole_demands_and_its_link_says_so():
    query = (
        "price=20&cost=10&surplus_cost=15&target=25&demand=normal&mean=170&sd=30&whole_units=true"
    )
    new = enter(open_app(query, "play"), "game_order", "١٢")
    assert link_of(new)["orders"] == "12" and "rounded=true" in new.code[0].value
    shown = re.search(r"demand was (\d+)\. ", words(new))[0]
    assert shown in words(open_app(urlencode(link_of(new)), "play"))
    released = open_app(f"{query}&seed=1&orders=12", "play")
    assert re.search(r"demand was \d+\.\d\d\. ", words(released)) and "rounded" not in link_of(
        released
    )


def test_a_new_game_deals_other_demands_and_forgets_a_refused_order():
    app, dealt = open_app("rounds=3", "play"), set()
    for _ in range(3):
        dealt.add(re.search(r"demand was \S+", words(play(app, 6)))[0] + link_of(app)["seed"])
        seed = link_of(play(app, -1))["seed"]
        press(app, "Discard these rounds, and deal new demands")
        assert link_of(app)["seed"] != seed and link_of(app)["rounds"] == "3"
        assert "Round 1 of 3" in words(app) and not fields(app)["game_order"]["note"]
    assert len(dealt) > 1


def test_the_limits_are_stated_and_kept():
    app = open_app("min_order=2&max_order=3.5", "play")
    assert "You must order at least 2. You may order at most 3.5." in words(app)
    for order, bound in ((5, "at most 3.5"), (1, "at least 2")):
        assert bound in fields(play(app, order))["game_order"]["note"]
    assert link_of(play(app, 3))["orders"] == "3"


def test_a_released_game_beyond_the_limits_still_opens_and_is_judged_as_such():
    said = words(open_app("max_order=3&seed=1&rounds=3&orders=5,5,5", "play"))
    assert "Some were outside the limits" in said and "could expect no more" not in said


def test_orders_that_only_average_the_models_did_not_stay_with_them():
    game = "price=12&cost=3&surplus_cost=0&target=none&demand=uniform&low=0&high=300&rounds=4"
    jumping = words(open_app(f"{game}&orders=0,450,0,450", "play"))
    assert "jumped about**, up to 225 from" in jumping and "stayed with" not in jumping
    assert "stayed with" in words(open_app(f"{game}&orders=224,226,225,225", "play"))


def test_a_story_that_counts_buyers_deals_whole_ones_and_its_link_says_so():
    def demand_in(query):
        app = enter(open_app(query, "play"), "game_order", "4")
        return re.search(r"demand was ([\d.]+)\. ", words(app))[1], link_of(app)["rounded"]

    assert demand_in("") == demand_in("seed=1&rounded=whole") == ("2", "whole")
    # The seed's first share is 0.1344, and −15·ln(1 − 0.1344) is 2.16.
    assert demand_in("seed=1&rounded=true") == demand_in("price=21") == ("2.16", "true")
