"""Every page is in order at the size of a projector and of a phone."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import box, chart, darken, download, enter, resize
from tests.browser.hosting import button, host_a_game
from tests.browser.looking import faults_of

WIDE = "price=120&cost=45&salvage_value=25&target=60000&demand=lognormal&mean=2000&sd=1100"
WIDE += "&order=2500&scarf=true"

PAPER = "price=20&cost=10&surplus_cost=15"
BOOK, RULES = "demand=normal&mean=3192&sd=1181", "in_stock=0.95&scarf=true&cvar_tail=0.05"
ADDRESSES = [
    f"?{PAPER}&target=50&demand=exponential&mean=15&order=5.02",
    f"?{PAPER}&target=5e6&demand=normal&mean=1e6&sd=1",
    f"?{PAPER}&target=40&demand=poisson&mean=9&shortage_cost=4&fill_rate_goal=0.9&order=0",
    f"?{PAPER}&target=120&demand=exponential&mean=15",
    f"?price=180&cost=110&salvage_value=90&target=none&{BOOK}&max_order=3500&{RULES}",
    "?underage_cost=7&overage_cost=2&demand=poisson&mean=9&order=8",
    f"?{PAPER}&target=25&demand=exponential&mean=15&pack_size=12&order=12&present=true",
    f"?{PAPER}&target=40&demand=poisson&mean=9&order=8&answer=hidden",
    f"simulate?price=180&cost=110&salvage_value=90&target=25&{BOOK}&{RULES}",
    "paper",
    "practice?working=shown",
    f"sensitivity?{PAPER}&target=150&demand=uniform&low=10&high=20",
    "sensitivity?view=two",
    "sensitivity?view=animation",
    "simulate?order=8",
    "play",
    "play?rounds=4&orders=5,3,9,12",
    "data",
]
WITHOUT_FIGURES = "play", "practice?working=shown"


@pytest.mark.parametrize("address", ADDRESSES)
def test_nothing_collides_overflows_or_fails_axe(open_page, address):
    page = open_page(address, width=1366, color_scheme="light", reduced_motion="reduce")
    figures = page.locator(".stMain .js-plotly-plot")
    assert figures.count() or address in WITHOUT_FIGURES
    assert faults_of(page) == []
    darken(page)
    for width in (1024, 390) if address == ADDRESSES[0] else (390,):
        resize(page, width)
        assert figures.count() or address in WITHOUT_FIGURES
        assert faults_of(page) == [], width


def test_the_options_fit_a_narrow_sidebar(open_page):
    page = open_page(f"?{PAPER}&target=25&{BOOK}&fill_rate_goal=0.9", width=1024)
    if not box(page, "Shortage cost").is_visible():
        page.get_by_text("More options").click()
    expect(box(page, "Weight on profit")).to_be_visible()
    assert faults_of(page) == []


@pytest.mark.parametrize(
    ("address", "part", "opacity"),
    [
        ("", ".newsboy-plot", "0.35"),
        ("simulate", ".newsboy-plot", "0.35"),
        ("sensitivity", ".st-key-summary", "0.35"),
    ],
)
def test_only_what_an_invalid_input_outdates_is_dimmed(open_page, address, part, opacity):
    page = open_page(address)
    shown = page.get_by_test_id("stMain").locator(part).first
    expect(shown).to_have_css("opacity", "1")
    enter(page, "Price", "5")
    expect(page.get_by_text("Every value is kept")).to_be_visible()
    expect(shown).to_have_css("opacity", opacity)


def test_a_disabled_main_button_is_not_dark_on_dark(open_page):
    start = button(host_a_game(open_page, "play"), "Start")
    expect(start).to_be_disabled()
    expect(start).not_to_have_css("color", "rgb(17, 17, 17)")


def test_the_collision_check_can_fail(open_page):
    page = open_page("?order=8")
    page.add_style_tag(content=".annotation * { transform: translate(0) !important }")
    assert any("collides" in fault for fault in faults_of(page))


@pytest.mark.parametrize("address", ["simulate", ""])
def test_a_wide_table_gets_the_room_that_it_needs(open_page, address):
    page = open_page(f"{address}?{WIDE}", 1280)
    table = page.locator(".newsboy-table")
    for width in (1280, 1366):
        resize(page, width)
        assert table.evaluate("table => table.scrollWidth <= table.clientWidth"), width


def test_a_saved_caption_fits_in_a_wide_font(open_page):
    page = open_page(f"?{WIDE}&fixed_cost=1000&starting_stock=100&discounts=3000:44,4000:43")
    chart(page, "memberships").hover()
    page.set_content(
        download(page, chart(page, "memberships").get_by_label("Save as SVG")).decode()
    )
    page.add_style_tag(content="text { font-family: Verdana, 'DejaVu Sans' !important; }")
    ends = page.locator("text").evaluate_all("all => all.map(x => x.getBoundingClientRect().right)")
    assert 600 < max(ends) <= page.locator("svg").first.bounding_box()["width"] + 8
