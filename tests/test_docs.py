import doctest
import re
from dataclasses import replace
from urllib.parse import parse_qsl, urlsplit

import pytest
from scipy.optimize import brentq

import newsboy as nb
from newsboy.common.formatting import amount, percent
from newsboy.ui.state import link
from newsboy.ui.state.examples import CLASSIC_PAIR
from tests.helpers.problems import ROOT
from tests.helpers.server import PAGES


def text_of(name):
    return (ROOT / name).read_text("utf-8")


def problems_linked_in(text):
    for address in map(urlsplit, re.findall(r"\((http://localhost.*?)\)", text)):
        reading = link.read(dict(parse_qsl(address.query)))
        assert address.path[1:] in PAGES and not reading.notices
        yield reading.state.entry.problem


@pytest.mark.parametrize("name", ["README.md", "docs/library.md"])
def test_the_examples_run(name):
    result = doctest.testfile(str(ROOT / name), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


def test_the_lessons_links_open_and_its_answers_are_right():
    plan, exercises, answers = re.split("## Exercises|## Answers", text_of("docs/lesson.md"))
    assert len(list(problems_linked_in(plan))) == 7
    uniform, mean, agree, whole, bakery, goal, wary, book, own = map(
        nb.solve, problems_linked_in(exercises)
    )
    agreeing = 10 * agree.best_profit.quantity
    assert nb.solve(replace(agree.problem, target=agreeing)).regime == "no_conflict"
    bold = nb.solve(replace(wary.problem, profit_weight=0.8))
    stocked = nb.in_stock_order(book.problem, 0.95)
    computed = [
        *(amount(uniform.best_profit.quantity), amount(uniform.order.quantity)),
        *(amount(uniform.alpha), uniform.regime),
        amount(mean.problem.expected_profit(15)),
        *(amount(agreeing), f"{10 * brentq(agree.problem.expected_profit, 6, 20):.1f}"),
        *(percent(whole.problem.target_probability(15)), amount(whole.order.quantity)),
        percent(whole.order.target_probability),
        *(amount(bakery.order.quantity), amount(bakery.best_profit.quantity)),
        amount(
            round(bakery.best_profit.expected_profit, 2) - round(bakery.order.expected_profit, 2)
        ),
        *(percent(order.target_probability) for order in (bakery.best_profit, bakery.order)),
        *(amount(goal.order.quantity), percent(goal.order.fill_rate)),
        *(amount(order.quantity) for order in (wary.order, bold.order, book.order, stocked)),
        percent(stocked.fill_rate),
        *(amount(own.order.quantity), f"{own.alpha:.2f}"),
    ]
    assert re.findall(r"\*\*(.+?)\*\*", answers) == computed


def test_the_lessons_two_games_by_counting_every_demand():
    table = text_of("docs/lesson.md").partition("## The two games")[2].partition("##")[0]
    computed = []
    for entry in CLASSIC_PAIR.values():
        cost, best = entry["cost"], int(entry.solution.order.quantity)
        profits = [sum(12 * min(q, x) - cost * q for x in range(1, 301)) / 300 for q in range(301)]
        assert best == profits.index(max(profits))
        computed += [percent(1 - cost / 12), str(best), amount(profits[best]), amount(profits[150])]
    assert re.findall(r"\*\*(.+?)\*\*", table) == computed


def test_every_public_name_and_link_key_is_documented():
    assert [name for name in nb.__all__ if f"`{name}" not in text_of("docs/library.md")] == []
    settings = link.settings_readers()
    assert [key for key in settings if f"`{key}`" not in text_of("docs/dashboard.md")] == []


def test_the_tours_links_open_and_its_numbers_are_right():
    text = text_of("docs/tour.md")
    stall, _, _, book = map(nb.solve, problems_linked_in(text))
    profit, chance = stall.best_profit, stall.best_probability
    assert re.findall(r"\*\*(.+?)\*\*", text) == [
        *(f"{order.quantity:.2f}" for order in (profit, chance)),
        *(percent(order.target_probability) for order in (chance, profit)),
        *(f"{number:,.2f}" for number in (stall.order.quantity, stall.alpha, book.order.quantity)),
    ]


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *ROOT.glob("docs/*.md")], ids=lambda x: x.name
)
def test_every_link_within_the_manual_leads_to_a_file_and_a_heading(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.is_file(), path
        headings = re.findall("^#+ (.*)", target.read_text("utf-8"), re.MULTILINE) if anchor else []
        anchors = [re.sub(r"[^\w -]", "", x).lower().replace(" ", "-") for x in headings]
        assert not anchor or anchor in anchors, (path, anchor)


def test_the_second_lessons_links_open_and_its_answers_are_right():
    plan, exercises, answers = re.split("## Exercises|## Answers", text_of("docs/chain.md"))
    assert len(list(problems_linked_in(plan))) == 3
    shop, _, aiming, stand = problems_linked_in(exercises)
    plain = nb.supply_chain(shop, 4)
    price = plain.coordinating_buyback_price
    bought, wary = (nb.supply_chain(problem, 4, price) for problem in (shop, aiming))
    one, both, alike = (nb.solve(nb.pool(stand, *x)).order for x in ((1,), (2,), (2, 0.5)))
    assert re.findall(r"\*\*(.+?)\*\*", answers) == [
        *(amount(x.order.quantity) for x in (plain.retailer, plain.integrated)),
        *(percent(plain.efficiency), amount(price)),
        amount(bought.retailer_profit - plain.retailer_profit),
        amount(plain.supplier_profit - bought.supplier_profit),
        *(amount(wary.retailer.order.quantity), percent(wary.efficiency)),
        *(amount(one.quantity), amount(both.quantity)),
        *(amount(both.expected_profit - 2 * one.expected_profit), amount(alike.quantity)),
    ]
