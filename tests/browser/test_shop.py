"""An owner's weeks on the data page."""

import re
from datetime import date

import pytest
from playwright.sync_api import expect

from tests.browser.driving import answer, choose, download, download_text, settle
from tests.helpers.shops import cells_of, export, sheet_for

FOUR_WEEKS = export({"Buns": [50] * 28, "$Çörek$": [9] * 28, "Gift voucher": [2] * 28})


def choose_files(page, **files):
    if not page.locator("input[type=file]").count():
        page.get_by_text("Upload files").click()
    given = [{"name": name, "mimeType": "text/csv", "buffer": x} for name, x in files.items()]
    page.locator("input[type=file]").set_input_files(given)


def upload(page, **files):
    choose_files(page, **files)
    expect(page.get_by_role("heading", name="Check it against your till")).to_be_visible()
    settle(page)


def orders_of(page, product):
    sheet = page.get_by_role("region", name="The order sheet")
    return sheet.get_by_role("row").filter(has_text=product).get_by_role("cell")


@pytest.mark.parametrize("width", [1366, 390])
def test_two_weeks(open_page, width):
    page = open_page("data", width=width)
    upload(page, sales=FOUR_WEEKS)
    expect(answer(page)).to_contain_text("Enter your prices and costs")
    page.get_by_label("Price of Buns").click()
    page.keyboard.type("4\n3,50\n")  # At once, without waiting for the server.
    page.get_by_label("Cost as a percentage").fill("35")
    page.get_by_label("Include Gift voucher").uncheck()
    expect(answer(page)).to_have_text("Your orders for Mon 29 Jan to Sun 4 Feb: 2 products.")
    expect(orders_of(page, "Buns")).to_have_text(["50"] * 7)
    settle(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert "$Çörek$,3.5,1.225,0.0,,,,,,9," in download_text(page, "Sheet as CSV")
    workbook = download(page, page.get_by_role("button", name="Workbook"))
    assert [row[0] for row in cells_of(workbook, "Orders")[3:6]] == ["Buns", "$Çörek$", None]

    page = open_page("data", width=width)
    new = export({"Buns": [50] * 7, "$Çörek$": [8] * 7}, first=date(2024, 1, 29))
    upload(page, new=new)
    expect(page.get_by_text("too short for a forecast")).to_be_visible()
    upload(page, workbook=workbook)  # The "+" adds to the first file.
    expect(answer(page)).to_have_text("Your orders for Mon 5 Feb to Sun 11 Feb: 2 products.")
    expect(page.get_by_text("sold out 7 times")).to_be_visible()
    assert all(int(order) > 50 for order in orders_of(page, "Buns").all_inner_texts())
    expect(page.locator("[data-figure=outlook]")).to_contain_text("Sold out")


def test_a_reload_keeps_what_was_typed_even_in_the_box_that_was_not_left(open_page):
    page = open_page("data")
    upload(page, sales=FOUR_WEEKS)
    page.get_by_label("Price of Buns").fill("4")
    page.get_by_label("Cost of Buns").fill("1.5")
    page.reload()
    settle(page)
    upload(page, sales=FOUR_WEEKS)
    expect(page.get_by_text("Each unit sells for 4 and costs 1.5")).to_be_visible()


def test_an_order_opens_in_explore_and_the_files_are_still_there_after(open_page):
    page = open_page("data?price=4&cost=1.5")
    upload(page, sales=export({"Buns": [40, 50, 60] * 10, "Tarts": [9] * 30}))
    page.get_by_label("Price of Buns").fill("9,5")
    page.keyboard.press("Enter")
    expect(page.get_by_text("sells for 9.5")).to_be_visible()
    settle(page)
    quantity = orders_of(page, "Buns").first.inner_text()
    page.get_by_role("button", name="Open in Explore").click()
    expect(answer(page)).to_contain_text(f"Order {quantity} units")
    expect(page).to_have_url(re.compile("price=9.5&.*scale=zero"))
    page.go_back()
    expect(page.get_by_text("Still using sales")).to_be_visible()
    expect(page).to_have_url(re.compile("price=4&"))  # Or the others would sell at 9.5 too.
    expect(open_page("data").get_by_label("Price of Loaves")).to_have_value("4.20")


def test_a_reload_keeps_typed_packs_and_targets_though_their_columns_are_hidden(open_page):
    page = open_page("data")
    page.get_by_text("Packs, limits, leftovers and targets").click()
    page.get_by_label("Pack size of Loaves").fill("25")
    page.reload()
    expect(orders_of(page, "Loaves").first).to_contain_text("× 25")


def test_pasted_cells_join_last_weeks_workbook_and_a_product_can_be_searched_for(open_page):
    page = open_page("data")
    page.get_by_text("Paste cells").click()
    workbook = sheet_for({"Buns": [50] * 28, "Tarts": [9] * 28}).to_xlsx()
    page.get_by_label("Copy cells from your spreadsheet").fill(
        "date\tBUNS\tTarts\n2024-01-29\t48\t9\n2024-01-30\t47\t8"
    )
    page.get_by_role("button", name="Read the cells").click()
    page.get_by_role("button", name="Confirm the columns").click()
    upload(page, workbook=workbook)
    expect(answer(page)).to_have_text("Your orders for Wed 31 Jan to Tue 6 Feb: 2 products.")
    page.get_by_role("combobox", name="Product").click()
    page.keyboard.press("Control+a")
    page.keyboard.type("tar")
    page.get_by_role("option", name="Tarts").click()
    expect(page.get_by_text("Tarts: order 9")).to_be_visible()


@pytest.mark.parametrize("width", [1366, 390])
def test_a_guess_is_mended_and_confirmed_on_one_screen(open_page, width):
    page = open_page("data?price=4&cost=1.5", width=width)
    rows = (f"2024-03-{day:02},Buns,{20 + day % 3},{10 - day % 3}" for day in range(1, 29))
    choose_files(page, sales="\n".join(["Day,Item,AM,PM", *rows]).encode())
    totals = page.get_by_role("region", name="What was read")
    expect(totals).to_contain_text("588")
    choose(page, "Role of PM", "Quantity sold")
    expect(totals).to_contain_text("840")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.get_by_role("button", name="Confirm the columns").dblclick()
    expect(orders_of(page, "Buns")).to_have_text(["30"] * 7)


def test_the_workbook_downloads_after_the_days_have_moved_on(open_page):
    page = open_page("data")
    upload(page, last_week=sheet_for({"Buns": [50] * 28}).to_xlsx())
    page.get_by_text("Holidays, closed days and promotions").click()
    expect(page.get_by_text("The workbook keeps these")).to_be_visible()
    page.wait_for_timeout(600)  # The section slides open, which would close a menu.
    choose(page, "Plan a promotion of", "Buns")
    page.get_by_role("button", name="Tue 30 Jan").nth(1).click()
    expect(page.get_by_text("No earlier promotion")).to_be_visible()
    choose(page, "Day to explore", "Wed 31 Jan")
    settle(page)
    upload(page, new=export({"Buns": [50] * 7}, first=date(2024, 1, 29)))
    expect(answer(page)).to_contain_text("for Mon 5 Feb")
    workbook = download(page, page.get_by_role("button", name="Workbook"))
    assert "Mon 5 Feb" in cells_of(workbook, "Orders")[0][0]
    assert [row[0] for row in cells_of(workbook, "Calendar")[2:]] == ["promotion"]


def test_two_exports_with_different_headings_are_each_confirmed_once(open_page):
    def shifts(headings, days):
        return "\n".join(
            [f"Day,Item,{headings}", *(f"2024-03-{d:02},Buns,20,10" for d in days)]
        ).encode()

    page = open_page("data?price=4&cost=1.5")
    choose_files(page, old=shifts("AM,PM", range(1, 22)), new=shifts("Early,Late", range(22, 29)))
    for column in ("PM", "Late"):
        choose(page, f"Role of {column}", "Quantity sold")
        settle(page)
        page.get_by_role("button", name="Confirm the columns").click()
    expect(orders_of(page, "Buns")).to_have_text(["30"] * 7)


@pytest.mark.parametrize("was_downloaded", [True, False])
def test_a_closed_day_gives_way_only_to_a_workbook_that_had_it(open_page, was_downloaded):
    page = open_page("data?price=4&cost=1.5")
    upload(page, sales=FOUR_WEEKS)
    page.get_by_text("Holidays, closed days and promotions").click()
    page.get_by_role("button", name="Mon 29 Jan").click()
    expect(answer(page)).to_contain_text("Tue 30 Jan to")
    if was_downloaded:
        download(page, page.get_by_role("button", name="Workbook"))
    upload(page, reopened=sheet_for({"Buns": [50] * 28, "Pies": [7] * 28}).to_xlsx())
    expect(orders_of(page, "Pies")).to_have_count(7)
    expect(answer(page)).to_contain_text("Mon 29 Jan to" if was_downloaded else "Tue 30 Jan to")
