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
