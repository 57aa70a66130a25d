import newsboy as nb
from newsboy.ui.shell import wording
from tests.helpers.problems import paper


def test_the_answer_says_what_is_given_up_and_gained():
    assert wording.answer(nb.solve(paper())) == (
        "**Order 3.7702 units.** Compared with ordering 5.0471 for the best profit, you give up "
        "1.40 of expected profit, and the chance of earning at least 25 rises from 75% to 79.7%."
    )
    sentence = wording.answer(nb.solve(paper(fill_rate_goal=0.9)))
    assert "falls from 75% to 62.1%, while the fill rate rises from 28.6% to 45.1%" in sentence
    assert sentence.endswith("**The fill-rate goal of 90% is missed**, at 45.1%.")
    met = wording.answer(nb.solve(paper(110, nb.Uniform(10, 20), fill_rate_goal=0.5)))
    assert "missed" not in met
