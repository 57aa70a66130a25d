import re
import struct

from playwright.sync_api import expect

from tests.browser.driving import (
    answer,
    chart,
    choose,
    download,
    download_text,
    enter,
    go_to,
    question,
    resize,
    slider,
)


def test_a_slider_keeps_the_focus_under_quick_key_presses(open_page):
    page = open_page()
    target = slider(page, "Target profit")
    target.focus()
    for pause in (0, 30, 120, 380, 420, 480, 230, 0):
        page.keyboard.press("ArrowRight")
        page.wait_for_timeout(pause)
    expect(question(page)).to_contain_text("to earn 33?")
    expect(page).to_have_url(re.compile("target=33&"))
    expect(target).to_be_focused()


def test_the_answer_the_figures_and_the_sliders_share_one_screen(open_page):
    page = open_page(
        "?price=20&cost=10&surplus_cost=15&target=99&demand=triangular&low=5&mode=9&high=30"
    )
    figures = [chart(page, key) for key in ("expected-profit", "target-probability", "memberships")]
    for width in (1366, 1024):
        resize(page, width)
        for part in (answer(page), *figures, *page.get_by_role("slider").all()):
            expect(part).to_be_in_viewport(ratio=0.99)


def test_values_survive_page_switches_and_the_back_button_undoes(open_page):
    page = open_page()
    enter(page, "Mean demand", "32000.5")
    expect(page).to_have_url(re.compile("mean=32000.5"))
    enter(page, "Try your own order", "9000")
    expect(page).to_have_url(re.compile("order=9000"))
    for title in ("The paper", "Sensitivity", "Simulate", "Play", "Your data", "Explore"):
        go_to(page, title)
        expect(page).to_have_url(re.compile("mean=32000.5"))
        if title not in ("The paper", "Your data"):  # These have no sidebar.
            expect(page.get_by_role("spinbutton", name="Mean demand").first).to_have_value(
                "32000.5"
            )
    expect(chart(page, "outcomes")).to_contain_text("Your order = 9,000")
    enter(page, "Price", "31")
    expect(page).to_have_url(re.compile("price=31"))
    page.go_back()
    expect(page.get_by_role("spinbutton", name="Price").first).to_have_value("20")


def test_options_and_the_table_of_values_reach_the_link(open_page):
    page = open_page(height=1300)
    choose(page, "Demand, X", "Table of values")
    expect(page).to_have_url(re.compile("values=5%2C10%2C15%2C20%2C25"))
    table = page.get_by_role("region", name="The possible demands")
    place = table.bounding_box()
    page.get_by_label("Probability in row 1").click()
    for text in ("0.3", "0,4"):
        page.keyboard.type(f"{text}\n")
        expect(page).to_have_url(re.compile(f"weights=(0.3%2C)?{text.replace(',', '.')}%2C"))
    expect(page.get_by_text("sum to 1.4, not 1")).to_be_visible()
    assert table.bounding_box() == place

    page.get_by_text("More options").click()
    page.get_by_text("Aim for a fill rate").click()
    expect(chart(page, "memberships")).to_contain_text("Fill rate")
    enter(page, "Shortage cost", "4")
    expect(page).to_have_url(re.compile("shortage_cost=4&whole_units=true&fill_rate_goal=0.95"))


def test_results_and_figures_download(open_page):
    page = open_page()
    assert "Recommended,3.7701537" in download_text(page, "Result")
    assert download_text(page, "Curves").startswith("order,expected_profit")
    chart(page, "memberships").hover()
    image = download(page, chart(page, "memberships").get_by_label("Save as PNG"))
    width, height = struct.unpack(">II", image[16:24])
    assert abs(width - 1920) < 3 and abs(height - 1080) < 3


def test_text_from_a_link_stays_text(open_page):
    page = open_page("?price=[a](http://a.test)$x$&demand=www.b.test+:smile:+c@d.test")
    alert = page.get_by_test_id("stAlert")
    expect(alert).to_contain_text("$x$")
    expect(alert).to_contain_text("smile")
    expect(alert.locator("a, .katex")).to_have_count(0)
