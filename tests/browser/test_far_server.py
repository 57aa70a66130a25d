"""Each page's main journey at a hurried pace, on a server that is far away and busy."""

import re

from playwright.sync_api import expect

from tests.browser.driving import answer, box, chart, choose, enter, go_to, settle
from tests.browser.hosting import PHONE, button, host_a_game, join, order, sees


def has_in_address(page, pattern):
    expect(page).to_have_url(re.compile(pattern))


def test_back_and_a_reload_keep_what_was_set_on_another_page(open_page, far):
    page = open_page(far.url)
    enter(page, "Try your own order", "4")
    go_to(page, "Sensitivity")
    page.get_by_role("spinbutton", name="To", exact=True).fill("120")
    go_to(page, "Practice")
    has_in_address(page, "x_to=120")
    for price in ("31", "32"):
        enter(page, "Price", price)
        has_in_address(page, f"price={price}&")
    for step, price in (("back", "31"), ("back", "20"), ("forward", "31"), ("back", "20")):
        page.evaluate(f"history.{step}()")
        expect(box(page, "Price")).to_have_value(price)
        has_in_address(page, f"price={price}&.*order=4.*x_to=120&set_size=30$")
    page.reload()
    go_to(page, "Sensitivity")
    expect(page.get_by_role("spinbutton", name="To", exact=True)).to_have_value("120")
    go_to(page, "Simulate")
    expect(box(page, "Try your own order")).to_have_value("4")


def test_an_edit_outlives_a_connection_that_drops_on_its_way(open_page, far):
    page = open_page(f"{far.url}/simulate")
    for delay in (20, 70, 100, 130, 170):
        enter(page, "Periods", str(1000 + delay))
        page.wait_for_timeout(delay)
        far.drop_connections()
        has_in_address(page, f"periods={1000 + delay}&")
        settle(page)
        expect(box(page, "Periods")).to_have_value(str(1000 + delay))


def test_a_button_straight_after_an_edit_acts_on_that_edit(open_page, far):
    for held in (0, 90, 130):
        page = open_page(f"{far.url}/play")
        box(page, "Price").fill("31")
        button(page, re.compile("Host a class game")).click(delay=held)
        sees(page, "Nobody here yet")
        expect(page.locator(".rules")).to_contain_text("sell for 31,")


def test_a_table_is_typed_pasted_and_mended_across_pages(open_page, far):
    page = open_page(far.url, permissions=["clipboard-read", "clipboard-write"])
    choose(page, "Demand, X", "Table of values")
    page.get_by_label("Probability in row 1").click()
    page.keyboard.type("5%\n1/4\nmost")
    go_to(page, "Simulate")
    expect(page.get_by_role("main")).to_contain_text("Row 3 of the table: “most” is not a number")
    expect(page.get_by_label("Probability in row 3")).to_have_value("most")
    expect(page.locator(".newsboy-plot").first).to_have_css("opacity", "0.35")

    page.evaluate(
        "navigator.clipboard.writeText('30\\t40%\\r\\n40\\t0,1\\r\\n50\\t.1\\r\\n60\\t10%\\r\\n')"
    )
    page.get_by_label("Demand in row 3").click()
    page.keyboard.press("Control+v")
    has_in_address(page, "values=5%2C10%2C30%2C40%2C50%2C60&weights=0.05%2C0.25%2C0.4%2C0.1%2C")
    page.get_by_label("Remove row 2").dblclick()
    has_in_address(page, "values=5%2C30%2C40%2C50%2C60&")
    expect(page.locator(".newsboy-plot").first).to_have_css("opacity", "1")


def test_a_solo_game_takes_each_order_once(open_page, far):
    page = open_page(f"{far.url}/play?rounds=4", **PHONE)
    box(page, "Your order").click()
    page.keyboard.type("4\n5\n")
    far.drop_connections()
    page.keyboard.type("6\n7\n")
    expect(answer(page)).to_contain_text("Game over")
    has_in_address(page, "orders=4%2C5%2C6%2C7&")
    expect(chart(page, "totals")).to_be_visible()


def test_a_player_who_came_back_by_the_list_keeps_the_seat_and_sees_the_rank_change(open_page, far):
    host = host_a_game(open_page, f"{far.url}/play?rounds=3&demand=empirical&values=7")
    link = host.locator(".link").inner_text()
    ann, bo = (join(open_page, link, name) for name in ("Ann", "Bo"))
    ann.goto(f"{far.url}/room")
    button(ann, re.compile("Back to room")).click()
    expect(ann).to_have_url(link)
    button(host, "Start").click()
    sees(ann, "Round 1 of")
    far.drop_connections()
    for number in (1, 2, 3):
        order(ann, number, "4")
        order(bo, number, "7")
    sees(ann, "You are number 2 of 2")
    button(host, "Remove a player").click()
    choose(host, "Player", "Bo")
    button(host, "Remove").click()
    expect(ann.get_by_text("You are number 1 of 1")).to_be_visible()
