from urllib.parse import urlencode

from tests.ui.app import link_of, open_app, settle, widget, words


def play(app, order):
    app.number_input("game_order").set_value(order)
    return settle(next(b for b in app.button if b.label == "Place order").click())


def test_a_game_hides_the_optimal_orders_until_its_end():
    app = open_app("rounds=3", "play")
    for _ in range(2):
        play(app, 6)
        assert "5.0" not in words(app)
        assert "Best" not in app.main.get("plotly_chart")[0].proto.spec
    assert "the best-profit order is\n  5.05" in words(play(app, 6))


def test_a_game_keeps_its_problem_through_an_edit_and_a_reload():
    app = play(open_app("", "play"), 6)
    settle(widget(app, "price").set_value(50))
    reloaded = open_app(urlencode(link_of(app)), "play")
    assert widget(reloaded, "price").value == 50
    assert "Round 2 of 12" in words(reloaded)
    assert "sell at 20" in words(reloaded)
