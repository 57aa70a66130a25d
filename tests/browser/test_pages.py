import re

from playwright.sync_api import expect

from tests.browser.driving import answer, chart, choose, download_text, enter, go_to, settle


def test_the_paper(open_page):
    page = open_page("paper")
    expect(page.get_by_role("row", name="T = 50")).to_contain_text("5.00135.001526")
    expect(page.get_by_role("main").locator(".js-plotly-plot")).to_have_count(7)
    page.get_by_role("button", name="Explore: Uniform").click()
    expect(answer(page)).to_contain_text("Order 15 units")
    go_to(page, "The paper")
    page.get_by_text("Worked solution").click()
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


def test_from_an_upload_to_an_order_sheet_and_on_to_explore(open_page):
    page = open_page("data?price=4&cost=1.5&surplus_cost=0&target=none", height=1600)
    expect(page.get_by_role("row", name="Cost of mismatches")).to_be_visible()
    page.get_by_text("Upload a file").click()
    sheet = "Tarih;$Çörek$;Süt\n" + "".join(
        f"{n}.3.2024;{400 + n % 5 * 30};{n % 3}\n" for n in range(1, 29)
    )
    file = {"name": "sales.csv", "mimeType": "text/csv", "buffer": sheet.encode("cp1254")}
    page.locator("input[type=file]").first.set_input_files(file)
    expect(answer(page)).to_contain_text("$Çörek$: order")
    settle(page)

    orders, prices = page.get_by_role("main").locator(".dvn-scroller").all()
    prices.click(position={"x": 0.3 * prices.bounding_box()["width"], "y": 52})
    page.keyboard.press("Enter")
    page.locator(".gdg-input").fill("9,5")
    page.keyboard.press("Enter")
    expect(page.get_by_text("sell at 9.5")).to_be_visible()
    settle(page)
    quantity = re.search(r"order (\d+)", answer(page).inner_text())[1]
    assert f"$Çörek$,9.5,1.5,0.0,,{quantity}," in download_text(page, "Sheet as CSV")
    # Streamlit's grid must see the pointer arrive before it takes a click.
    orders.hover(position={"x": 0.18 * orders.bounding_box()["width"], "y": 52})
    page.wait_for_timeout(500)
    page.mouse.down()
    page.mouse.up()
    page.wait_for_timeout(3000)
    page.get_by_role("button", name="Explore $Çörek$, Fri 29 Mar").click()
    expect(answer(page)).to_contain_text(f"Order {quantity} units")
    expect(page).to_have_url(re.compile("price=9.5&.*scale=zero"))
    page.go_back()
    expect(page.get_by_text("Still using sales.csv")).to_be_visible()
    expect(page).to_have_url(re.compile("price=4&"))  # Or the others would sell at 9.5 too.
    expect(answer(open_page("data"))).to_contain_text("Loaves")
