import newsboy as nb
from newsboy.ui.shell.advice import advice
from tests.helpers.problems import paper


def test_the_advice_names_both_sides_of_the_trade():
    assert advice(nb.solve(paper())) == (
        "**Order 3.7702 units.** Against the best on average, you give up 1.40 of profit for "
        "4.7 points more chance."
    )
    sentence = advice(nb.solve(paper(fill_rate_goal=0.5)))
    assert "10.8 points more fill rate and 8.3 points less chance. It misses the" in sentence
    assert "misses" not in advice(nb.solve(paper(110, nb.Uniform(10, 20), fill_rate_goal=0.5)))


def test_a_difference_is_that_of_the_numbers_shown():
    for price in (30.5, 24, 27, 33):
        solution = nb.solve(paper(price=price))
        best, order = solution.best_profit, solution.order
        loss = round(best.expected_profit, 2) - round(order.expected_profit, 2)
        gain = round(order.target_probability, 3) - round(best.target_probability, 3)
        assert f"give up {loss:.2f} of profit for {100 * gain:.3g} points" in advice(solution)


def test_a_loss_that_the_best_on_average_avoids_is_said_first():
    solution = nb.solve(paper(180, nb.Uniform(0, 20)))
    assert solution.order.expected_profit == -103.5
    assert advice(solution).startswith(
        ":orange-background[**Take care.** The compromise expects a loss of 103.50, which the best "
        "on average avoids.] **Order 18 units.**"
    )
