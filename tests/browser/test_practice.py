import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import box, choose, download_text, enter, go_to, resize
from tests.helpers.exercises import BOOK_LINK
from tests.helpers.server import serve

OVERFLOWING = """() => [...document.querySelectorAll('.katex-display .base, .stMarkdown table')]
    .filter(part => part.getBoundingClientRect().right > innerWidth - 8
        || part.matches('table') && part.scrollWidth > part.clientWidth + 1)
    .map(part => part.textContent)"""
EVERYTHING = "working=shown&order=4&in_stock=0.9&fill_rate=0.9&scarf=true&cvar_tail=0.1"


def test_a_hurried_student_is_marked_over_a_slow_link(open_page, far):
    page = open_page(f"{far.url}/practice?{BOOK_LINK}")
    page.get_by_role("spinbutton", name="Underage cost").fill("20")
    page.get_by_role("button", name="Check").first.dblclick()
    page.get_by_role("spinbutton", name="Order, Q₁*").fill("4184")
    page.keyboard.press("Enter")
    expect(page.get_by_text("swapped the two costs")).to_be_visible()
    expect(page.get_by_text("The exact value is 4,185.95")).to_be_visible()
    expect(page.get_by_role("spinbutton", name="Order, Q₁*")).to_have_value("4184")
    page.keyboard.type("5")
    expect(page.get_by_text("The exact value is 4,185.95")).to_be_hidden()
    page.keyboard.press("Enter")
    expect(page.get_by_text("too high")).to_be_visible()
    expect(page.locator(".katex")).to_have_count(0)
    page.get_by_text("Show the working").nth(1).click()
    expect(page.get_by_text("Why the ratio works")).to_be_visible()

    page.get_by_role("button", name="Another like this").click()
    expect(page).to_have_url(re.compile("variant=1"))
    expect(page.locator(".katex")).to_have_count(0)
    expect(page.get_by_role("spinbutton", name="Order, Q₁*")).to_have_value("")
    page.go_back()
    expect(page.get_by_text("sells for 190")).to_be_visible()
    expect(page.get_by_role("spinbutton", name="Order, Q₁*")).to_have_value("41845")


def test_each_exercise_keeps_its_answers_through_a_reload_and_a_restart(open_page):
    with serve() as first:
        page = open_page(f"{first.url}/practice?{BOOK_LINK}")
        enter(page, "Underage cost", "80")
        enter(page, "Critical ratio", "80%")
        expect(page.get_by_text("Right.")).to_have_count(2)
        page.get_by_role("button", name="Another like this").click()
        expect(box(page, "Underage cost")).to_have_value("")
        enter(page, "Underage cost", "58")
        expect(page.get_by_text("Right.")).to_have_count(1)
        page.reload()
        expect(page.get_by_text("Right.")).to_have_count(1)
        page.go_back()
        expect(box(page, "Underage cost")).to_have_value("80")
        enter(page, "Critical ratio", "")
        expect(page.get_by_text("Right.")).to_have_count(1)
        assert "80" not in page.url
    with serve(port=int(first.url.rpartition(":")[2])):
        enter(page, "Overage cost", "20")
        expect(page.get_by_text("Right.")).to_have_count(2, timeout=90_000)
        expect(box(page, "Critical ratio")).to_have_value("")
        page.close()


def test_a_new_variant_does_not_open_solved(open_page):
    page = open_page(f"practice?{BOOK_LINK}")
    box(page, "Overage cost").fill("20")
    page.get_by_text("Show all the working").click()
    expect(page.locator(".katex").first).to_be_attached()
    expect(box(page, "Overage cost")).to_have_value("20")
    page.get_by_role("button", name="Another like this").click()
    expect(page.get_by_text("Exercise, variant 1")).to_be_visible()
    expect(page).not_to_have_url(re.compile("working"))
    expect(page.locator(".katex")).to_have_count(0)


def test_the_papers_old_link_opens_the_working(open_page):
    page = open_page(f"paper?{BOOK_LINK}&part=worked")
    expect(page).to_have_url(re.compile(r"practice\?price=190.*working=shown"))
    expect(page.get_by_text("Why the ratio works")).to_be_visible()
    page.get_by_role("link", name="The paper").click()
    expect(page.get_by_text("three results, recomputed")).to_be_visible()


def test_the_sheets_print_one_to_a_page(open_page):
    page = open_page("practice?order=4&in_stock=0.9&fill_rate=0.9&scarf=true&set_size=7")
    page.set_content(download_text(page, "Question sheets"))
    assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="A4"))) == 7


@pytest.mark.parametrize(
    "problem",
    [
        BOOK_LINK.replace("none", "150000")
        + "&shortage_cost=25&fixed_cost=1200&starting_stock=300",
        "target=1500&demand=uniform&low=125&high=2150&price=20.5",
        "target=150&demand=triangular&low=10.5&mode=130&high=2150&profit_weight=0.3",
        "demand=lognormal&mean=3192&sd=1181&second_order_cost=16",
        "demand=empirical&values=1000,2000,3000,4000,5000,6000,7000&price=190&cost=110",
    ],
)
def test_no_formula_overflows_a_phone(open_page, problem):
    page = open_page(f"practice?{problem}&{EVERYTHING}")
    expect(page.locator(".katex").first).to_be_attached()
    resize(page, 390, 844)
    page.evaluate("document.fonts.ready.then(() => {})")
    assert page.evaluate(OVERFLOWING) == []
    expect(page.locator(".katex-error")).to_have_count(0)


def test_the_demand_menu_leads_to_fitting_and_back(open_page):
    page = open_page("practice")
    choose(page, "Demand, X", "Fit a distribution…")
    page.get_by_role("link", name="see the fits").click()
    expect(page.get_by_role("heading", name="One product in detail")).to_be_in_viewport()
    expect(page.get_by_text("Fit (AIC)")).to_be_visible()
    go_to(page, "Practice")
    expect(page.get_by_text("Demand is exponential.", exact=True)).to_be_visible()


def test_a_story_that_is_typed_in_a_hurry_reaches_the_file_and_the_link(open_page, far):
    page = open_page(f"{far.url}/practice?{BOOK_LINK}&set_size=2")
    story = page.get_by_label("Your story")
    story.fill("Parkas at {prise}.")
    expect(page.get_by_text("which Newsboy does not know")).to_be_visible()
    story.fill("Parkas")
    story.press_sequentially(" sell for {price}, çok iyi.", delay=40)
    assert download_text(page, "Moodle").count("çok iyi.") == 2
    expect(page.locator(".st-key-story_preview")).to_contain_text("Parkas sell for 190, çok iyi.")
    page.reload()
    expect(story).to_have_value("Parkas sell for {price}, çok iyi.")
