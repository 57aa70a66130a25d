import re
from urllib.parse import urlencode

from tests.ui.app import charts, enter, fields, link_of, open_app, words


def play(app, order):
    return enter(app, "game_order", str(order))


def test_a_game_hides_the_optimal_orders_until_its_end():
    app = open_app("rounds=3", "play")
    for _ in range(2):
        play(app, 6)
        assert "5.0" not in words(app)
        assert "Best" not in charts(app)[0]
    assert "the best-profit order is 5.05" in words(play(app, 6))


def test_a_game_keeps_its_problem_through_an_edit_and_a_reload():
    app = play(open_app("", "play"), 6)
    enter(app, "price", "50")
    reloaded = open_app(urlencode(link_of(app)), "play")
    assert fields(reloaded)["price"]["value"] == 50
    assert "Round 2 of 12" in words(reloaded)
    assert "sell at 20" in words(reloaded)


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
