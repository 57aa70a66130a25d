import re

from playwright.sync_api import expect

from tests.browser.driving import answer, chart, choose, download_text, enter, go_to, settle


def test_the_paper(open_page):
    page = open_page("paper")
    expect(page.get_by_role("row", name="T = 50")).to_contain_text("5.00135.001526")
    expect(page.get_by_role("main").locator(".js-plotly-plot")).to_have_count(7)
    page.get_by_role("button", name="Explore: Uniform").click()
    expect(answer(page)).to_contain_text("Order 15 units")
    go_to(page, "Practice")
    page.get_by_text("Show all the working").click()
    expect(page.get_by_text("Model 1", exact=True)).to_be_visible()
    expect(page.locator(".katex").first).to_be_visible()
    expect(page.locator(".katex-error")).to_have_count(0)
    assert "Q^* = 15" in download_text(page, "Answer key")


def test_sensitivity(open_page):
    page = open_page("sensitivity")
    expect(chart(page, "orders")).to_contain_text("No compromise")
    assert download_text(page, "Sweep").startswith("target,quantity,alpha")
    page.get_by_text("Two inputs").click()
    choose(page, "Show", "Expected profit")
    expect(chart(page, "heat-map")).to_contain_text("Expected profit")
    page.get_by_text("Animation", exact=True).click()
    expect(page).to_have_url(re.compile("view=animation"))
    figure = chart(page, "animation")
    expect(figure).to_contain_text("Q* = 3.7702")
    curve = figure.locator("path.js-fill").first
    before = curve.get_attribute("d")
    page.get_by_role("button", name="Play", exact=True).press("Enter")
    expect(figure).to_contain_text("No order scores on every aim")
    expect(figure).not_to_contain_text("Q* =")
    expect(curve).not_to_have_attribute("d", before)
    page.get_by_role("slider", name="in the animation").press("Home")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    expect(figure).to_contain_text("Q* =")


def test_simulate(open_page):
    page = open_page("simulate?order=8")
    enter(page, "Periods", "1000000")
    expect(page).to_have_url(re.compile("periods=1000000"))
    expect(page.get_by_role("row", name="Periods on target")).to_contain_text(
        re.compile(r"79\.[678]%")
    )
    choose(page, "Follow", "Your order")
    expect(chart(page, "average-profit")).to_contain_text("exact 17.01")


def test_play(open_page):
    page = open_page("play?seed=7&rounds=4")
    box, button = (
        page.get_by_role("spinbutton", name="Your order"),
        page.get_by_text("Place order").first,
    )
    for played, pause in enumerate((0, 250), start=1):
        box.fill("4,5" if pause else "5")
        button.click(click_count=2, delay=pause)
        expect(answer(page)).to_contain_text(f"Round {played + 1} of 4")
        expect(box).to_have_value("")
    go_to(page, "Explore")
    page.reload()
    settle(page)
    go_to(page, "Play")
    expect(answer(page)).to_contain_text("Round 3 of 4")
    enter(page, "Your order", "6")
    expect(answer(page)).to_contain_text("Round 4 of 4")
    expect(box).to_have_value("")
    page.keyboard.type("7\n")  # The box keeps the focus from round to round.
    expect(page.get_by_text("Debrief")).to_be_visible()
    rounds = [line.split(",") for line in download_text(page, "Rounds").split()[1:]]
    assert [row[1] for row in rounds] == ["5.0", "4.5", "6.0", "7.0"]

    classmate = open_page(page.locator("code").inner_text())
    enter(classmate, "Your order", "1")
    expect(answer(classmate)).to_contain_text(f"demand was {float(rounds[0][2]):.2f}")
