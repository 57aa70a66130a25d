"""Each claim in a sentence or a title, against the solution and against orders that are tried."""

import re
from dataclasses import replace
from functools import cached_property

import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from newsboy.common.formatting import amount
from newsboy.figures.by_order import top_figures
from newsboy.figures.outcomes import outcomes_figure
from newsboy.figures.scene import Scene
from newsboy.links.entry import Entry
from newsboy.ui.pages.explore import pinning
from newsboy.ui.pages.explore.answers import answers
from newsboy.ui.shell import supply, wording
from newsboy.ui.shell.advice import advice
from newsboy.ui.shell.restrictions import restrictions_note
from newsboy.ui.state.examples import EXAMPLES, FIRST_VISIT
from tests.helpers.problems import (
    KINDS,
    OPTIONS,
    PACKS_AND_FIXED_COST,
    classroom_problem,
    paper,
    random_problem,
    supply_problem,
    with_options,
)

NUMBER = r"([<>]?−?\d[\d,]*(?:\.\d+)?(?:e-\d+)?%?)"
SHARES = {"chance": "target_probability", "fill": "fill_rate"}
AIMS = {"profit": "profit", "the chance": "probability", "the fill": "fill_rate"}


class Printed:
    """A number in a sentence. It equals any value that rounds to it."""

    def __init__(self, text):
        digits = text.strip("<>%").replace(",", "").replace("−", "-")
        self.text, unit = text, 0.01 if "%" in text else 1
        self.value = float(digits) * unit
        decimals = len(digits.partition(".")[2]) or (0 if abs(self.value) >= 1e4 else 1)
        self.margin = 1.001 * unit * 10.0**-decimals

    def __eq__(self, other):
        return abs(self.value - (max(other, 0) if "%" in self.text else other)) <= self.margin


class Page:
    def __init__(self, problem):
        self.problem, self.solution = problem, nb.solve(problem)
        self.order, self.best = self.solution.order, self.solution.best_profit
        self.q, self.allowed = self.order.quantity, problem.allowed_orders
        scene = Scene.of(self.solution)
        self.figures = {name: draw(scene) for name, draw in top_figures(scene).items()}
        titles = (
            x["layout"]["title"]["text"] for x in (*self.figures.values(), outcomes_figure(scene))
        )
        notes = [wording.explanation(self.solution), restrictions_note(self.solution) or ""]
        notes += [supply.about_discounts(self.solution), supply.about_second_order(self.solution)]
        heads = (
            f"{x}: {text};" for each in answers(scene, True) for x, text in each.numbers.items()
        )
        text = " ".join([advice(self.solution), *notes, *titles, *heads])
        self.text = re.sub(r"\*\*|</?b>", "", text).replace("<br>", " ")

    @cached_property
    def orders(self):
        top = max([self.problem.demand.percentile(0.9999), self.q, *(self.problem.discounts or ())])
        tried = [*np.linspace(0, 1.5 * top, 3000), self.q, *(self.problem.discounts or ())]
        return np.unique(self.allowed.clip(self.allowed.round_up(np.array(tried))))

    @cached_property
    def profits(self):
        return self.problem.expected_profit(self.orders)

    @cached_property
    def chances(self):
        return self.problem.target_probability(self.orders)

    @cached_property
    def ratio(self):
        return (under := self.underage) / (under + self.overage)

    @property
    def underage(self):
        price = self.problem.second_order_cost or self.problem.price + self.problem.shortage_cost
        return price - self.cost_of(self.best.quantity)

    @property
    def overage(self):
        return self.cost_of(self.best.quantity) + self.problem.surplus_cost

    def cost_of(self, q):
        reached = (cost for start, cost in (self.problem.discounts or {}).items() if start <= q)
        return min([self.problem.cost, *reached])

    def takes(self, start, order):
        return self.cost_of(order.quantity) <= self.cost_of(start.value + start.margin / 100)

    def best_profit_with(self, **changes):
        return nb.solve(replace(self.problem, **changes)).best_profit.expected_profit

    def covered_by(self, q):
        return nb.Order.of(self.problem, max(q, 0)).in_stock_probability

    def follows_the_ratio(self):
        q, step = self.best.quantity, self.allowed.step or 1e-6
        below = self.covered_by(q - step) if q >= step or self.problem.starting_stock else 0
        return below <= self.ratio + 1e-9 and self.covered_by(q + step) >= self.ratio - 1e-9

    def beside(self, side):
        step = self.allowed.step or 1e-6 * (self.q + self.problem.demand.average)
        return max(self.allowed.round_to_nearest(self.q + (step if side == "larger" else -step)), 0)

    def scores(self, q):
        return self.solution.memberships.scores(self.problem.objectives.values(q))

    def gain_in(self, share):
        return max(getattr(self.order, share), 0) - max(getattr(self.best, share), 0)

    def blue_share(self):
        traces = self.figures["coverage"]["data"]
        if traces[0]["type"] == "bar":
            is_blue = [not colour.startswith("rgba") for colour in traces[0]["marker"]["color"]]
            return traces[0]["y"][is_blue].sum()
        return traces[0]["y"][:-1].sum()

    def jump_heights(self):
        figure = self.figures["expected-profit"]
        return abs(np.diff(figure["data"][0]["y"])[::3]) / np.ptp(
            figure["layout"]["yaxis"]["range"]
        )


def is_top(value, values):
    return value >= values.max() - 1e-9 * (1 + abs(value))


# Each claim's words, in which # is a number, and what must hold of the page and the numbers.
CLAIMS = {
    "Order # unit": lambda p, q: q == p.q,
    "stock (?:to|of) #": lambda p, stock: stock == p.q + p.problem.starting_stock,
    "Underage: #; Overage: #; Ratio: #": lambda p, *said: said == (p.underage, p.overage, p.ratio),
    "just as often as": lambda p: p.order.in_stock_probability == approx(p.ratio, abs=1e-3),
    "In stock: #": lambda p, share: share == p.order.in_stock_probability,
    "Order: #; Expected profit: #; Chance: #": lambda p, *said: any(
        said == (x.quantity, x.expected_profit, x.target_probability)
        for x in p.solution.orders.values()
    ),
    "already covers|[Nn]ot even the first": lambda p: (
        not p.best.quantity and p.covered_by(0) >= p.ratio - 1e-9
    ),
    "smallest order that reaches": lambda p: (
        p.covered_by(p.q * (1 - 1e-6)) < p.ratio <= p.covered_by(p.q) + 1e-9
    ),
    "two orders nearest|until the two cross": Page.follows_the_ratio,
    "overage\\)\\.(?! Here)": Page.follows_the_ratio,
    "limit (?:allows no order nearer|overrules)": lambda p: (
        p.best.quantity in (p.allowed.least, p.allowed.most) or p.allowed.step
    ),
    "just enough for a discount|discount overrules": lambda p: (
        p.cost_of(p.beside("smaller")) > p.cost_of(p.q)
    ),
    "would gain its fixed cost|beats ordering nothing": lambda p: (
        not p.q and is_top(p.order.expected_profit, p.profits)
    ),
    "is best on average": lambda p: is_top(p.order.expected_profit, p.profits),
    "give up # of": lambda p, loss: (
        loss == p.best.expected_profit - p.order.expected_profit
        or loss
        == Printed(amount(p.best.expected_profit)).value
        - Printed(amount(p.order.expected_profit)).value
    ),
    "# points? (more|less) (chance|fill)": lambda p, size, way, aim: (
        size == (100 if way == "more" else -100) * p.gain_in(SHARES[aim])
    ),
    "has a chance of|reaches the target|scores on the target": lambda p: p.chances.max() <= 1e-12,
    "Demand is never": lambda p: (
        not nb.solve(
            replace(p.problem, min_order=0, max_order=None, pack_size=None, whole_units=False)
        ).best_probability
    ),
    "with a chance expects a profit of # or less": lambda p, most: (
        p.profits[p.chances > 1e-12].max(initial=-np.inf) <= most.value + most.margin
    ),
    "Targets up to about #": lambda p, target: (
        nb.solve(replace(p.problem, target=target.value - target.margin)).status == "compromise"
    ),
    "likeliest at|best chance that is allowed": lambda p: is_top(
        p.solution.best_probability.target_probability, p.chances
    ),
    "from # units[^.]* lifts the best profit from # to #": lambda p, start, old, new: (
        p.takes(start, p.order)
        and (old, new) == (p.best_profit_with(discounts=None), p.best.expected_profit)
    ),
    "at best, ordering # expects #": lambda p, q, profit: (
        p.cost_of(p.q) == p.problem.cost > p.cost_of(q.value + q.margin)
        and profit.value <= p.best.expected_profit + profit.margin
    ),
    "takes the discount from # units": lambda p, start: p.takes(start, p.order),
    "passes up the discount from #": lambda p, start: (
        p.takes(start, p.best) and not p.takes(start, p.order)
    ),
    "Both orders take": lambda p: p.cost_of(p.q) == p.cost_of(p.best.quantity),
    "jumps at each discount": lambda p: (
        np.sum(p.jump_heights() > 0.019) >= len(p.problem.discounts)
    ),
    "(raises|lowers) the best profit by #": lambda p, way, size: (
        size
        == (
            (1 if way == "raises" else -1)
            * (p.best.expected_profit - p.best_profit_with(second_order_cost=None))
        )
    ),
    "(smaller|larger) order scores less on ((?:the )?[a-z]+)": lambda p, side, aim: (
        p.scores(p.beside(side))[AIMS[aim]] < p.solution.alpha
    ),
    "(smaller|larger) order cannot reach": lambda p, side: (
        not p.problem.target_probability(p.beside(side))
    ),
    "smaller order loses the discount": lambda p: p.cost_of(p.beside("smaller")) > p.cost_of(p.q),
    "scores 1 on every aim": lambda p: min(p.scores(p.q).values()) == approx(1),
    "where the scores meet": lambda p: np.diff(sorted(p.scores(p.q).values()))[0] < 0.005,
    "is below #, the reorder point": lambda p, point: (
        bool(p.best.quantity) == (p.problem.starting_stock < point.value)
    ),
    "covers the blue #": lambda p, share: (
        share == p.order.in_stock_probability
        and p.blue_share() == approx(share.value, abs=0.07)
        and p.blue_share() > 0
    ),
    "Why the chance of the target is #": lambda p, chance: chance == p.order.target_probability,
    "expects a loss of #": lambda p, loss: (
        loss in (-p.order.expected_profit, -p.best.expected_profit)
    ),
}


def problems(kind):
    options = (*OPTIONS, *PACKS_AND_FIXED_COST)
    for seed in range(21):
        with_one = with_options(random_problem(kind, seed), [options[seed % 7]], seed)
        for problem in (with_one, supply_problem(kind, seed), classroom_problem(kind, seed)):
            yield problem
            yield replace(problem, target=None, fill_rate_goal=None)


def claims_made_by(problem):
    page = Page(problem)
    for words, holds in CLAIMS.items():
        for found in re.finditer(words.replace("#", NUMBER), page.text):
            said = [Printed(x) if re.fullmatch(NUMBER, x) else x for x in found.groups()]
            assert holds(page, *said), (found[0], page.text, problem)
            yield words


@pytest.mark.slow
def test_every_claim_holds_and_is_made_at_least_once():
    made = {words for kind in KINDS for each in problems(kind) for words in claims_made_by(each)}
    assert CLAIMS.keys() - made == set()


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (
            replace(EXAMPLES["Textbook"].entry.problem, starting_stock=4500),
            ["Your stock already covers demand", "The stock covers the blue 86.6%"],
        ),
        (
            paper(120, discounts={8: 9}),
            ["Both orders take the discount", "lifts the best profit from 23.82 to 25.01"],
        ),
        (
            paper(100, nb.Poisson(15), second_order_cost=15, whole_units=True),
            ["the next smaller or larger order scores less on the chance"],
        ),
        (
            paper(None, discounts={10: 8}),
            ["Profit jumps at each discount", "The discount overrules the ratio", "goes on past"],
        ),
        (paper(second_order_cost=20), ["At this cost, it adds nothing"]),
    ],
)
def test_a_sentence_names_what_sets_the_order(problem, words):
    assert list(claims_made_by(problem))
    assert [phrase for phrase in words if phrase not in Page(problem).text] == []


def test_a_pin_names_the_aims_that_mismatch_costs_have_dropped():
    without_prices = FIRST_VISIT.restated("mismatch").changed(mean=14)
    assert "mean demand went from 15 to 14 and target profit went from 25 to none. Together," in (
        pinning.sentence(FIRST_VISIT, without_prices)
    )
    assert "14 to 15 and target profit went from none to 25" in pinning.sentence(
        without_prices, FIRST_VISIT
    )
    discounted = Entry.of(paper(None, discounts={10: 8}))
    assert "the discounts changed" in pinning.sentence(discounted, discounted.restated("mismatch"))
