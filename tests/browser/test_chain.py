"""The supply chain's page, from far away and in a hurry."""

import re

from playwright.sync_api import expect

from tests.browser.driving import (
    answer,
    box,
    chart,
    darken,
    download,
    enter,
    go_to,
    point_in,
    resize,
    slider,
)
from tests.browser.hosting import button, sees
from tests.browser.looking import faults_of

SHOP = "price=20&cost=10&salvage_value=2&target=none&demand=normal&mean=100&sd=30"


def test_a_contract_is_dragged_coordinated_presented_and_practised(open_page, far):
    page = open_page(f"{far.url}/chain?{SHOP}&production_cost=4")
    share = slider(page, "Revenue share")
    page.mouse.move(*point_in(share, 0.02))
    page.mouse.down()
    page.mouse.move(*point_in(share, 0.5), steps=4)
    expect(chart(page, "chain-split").locator(".sketch")).to_contain_text("the revenue share")
    assert "revenue_share" not in page.url
    page.mouse.up()
    expect(page).to_have_url(re.compile("revenue_share=0.2"))
    box(page, "Revenue share").fill("0")
    button(page, "Coordinate").dblclick()
    expect(answer(page)).to_contain_text("The chain is coordinated")
    chart(page, "chain-split").hover()
    saved = download(page, chart(page, "chain-split").get_by_role("button", name="Save as SVG"))
    assert b"buyback price 8.75" in re.sub(rb"(<[^>]*>|\s)+", b" ", saved)
    button(page, "Present").click()
    expect(button(page, "Both")).to_have_attribute("aria-pressed", "true")
    page.keyboard.press("ArrowRight")
    expect(page).to_have_url(re.compile(r"production_cost=4\.05"))
    page.keyboard.press("Escape")
    go_to(page, "Practice")
    sees(page, "The supplier makes each unit for 4.05")


def test_both_views_fit_each_screen(open_page):
    page = open_page(f"chain?{SHOP}&production_cost=4&buyback_price=6")
    for label in ("Revenue share", "Correlation"):
        for width in (1366, 1024, 390):
            resize(page, width)
            assert faults_of(page) == []
            if width > 390:
                expect(slider(page, label)).to_be_in_viewport()
                tops = {
                    round(x.bounding_box()["y"], -2) for x in page.get_by_role("link").all()[1:]
                }
                assert len(tops) == 1
        button(page, "Pooling").click()
        sees(page, "One stock needs")
        darken(page)
    resize(page, 1366)
    enter(page, "Locations", "25")
    sees(page, "each of 25 locations")
    page.go_back()
    sees(page, "each of 2 locations")
