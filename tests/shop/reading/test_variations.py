"""Each variation of an item is a product, in one file and from week to week."""

import pytest

import newsboy as nb
from tests.helpers.exports import TILL_FILES, day, on_two_days, read, said, values_of
from tests.helpers.files import workbook
from tests.shop.reading.test_tills import rows_of, totals_of, with_rows

HEADINGS = ("Price Point Name", "Variant", "Variante", "Variations")
SLICE, WHOLE = "Chocolate cake (Slice)", "Chocolate cake (Whole)"


def week(number, *rows, head="Item,Price Point Name,Qty"):
    lines = [f"{day(7 * number + n)},{row}" for n in range(7) for row in rows]
    return "\n".join([f"Date,{head}", *lines]).encode()


def saved(*files):
    sales = read(list(files))
    prices = {name: {"price": 5, "cost": 2} for name in sales.products if name not in sales.prices}
    return nb.order_sheet(sales, prices).to_xlsx()


@pytest.mark.parametrize(
    "file", [x for x in TILL_FILES if x.stem not in ("shopify", "toast", "woocommerce")]
)
def test_every_tills_variations_are_products(file):
    heading = next((x for x in rows_of(file)[0] if x in HEADINGS), "Variations")
    sold = values_of(with_rows(file, {heading: "Half"}, {heading: "Whole"}, {heading: "half"}))
    assert sold["Fig & nut loaf (Half)"] == [2 * sold["Fig & nut loaf (Whole)"][0]]
    assert "Tea" in sold and len(sold) == 5


def test_a_blank_is_no_variation_unless_the_cells_are_merged():
    rows = ["Cake,Slice,6", "Bun,,3", "Cake,Whole,1", "Bun,,2"]
    sold = totals_of(on_two_days("Item,Variant,Qty", *rows), repeats="add")
    assert sold == {"Cake (Slice)": 12, "Bun": 10, "Cake (Whole)": 2}
    merged = (
        "Item,Size,Date,Qty\nCake,Slice,{0},6\n,,{1},5\n,Whole,{0},1\n,,{1},2\nBun,,{0},3\n,,{1},4"
    )
    sold = totals_of(merged.format(day(0), day(1)))
    assert sold == {"Cake (Slice)": 11, "Bun": 7, "Cake (Whole)": 3}


def test_a_buyers_own_words_and_the_size_of_a_party_are_no_variations():
    rows = [f'Cake,1,7,"Size:Large,Personalization:For {name}, with love"' for name in "AB"]
    text = on_two_days("Item Name,Quantity,Listing ID,Variations", *rows)
    assert totals_of(text.replace("Date", "Sale Date")) == {"Cake": 4}
    text = on_two_days("Receipt,Item,Party size,Qty", "1,Cake,2,1", "2,Cake,4,3")
    assert totals_of(text) == {"Cake": 8}


def test_the_owner_can_add_variations_up():
    text = week(0, "Cake,Slice,6", "Cake,Whole,1")
    assert totals_of(text, ignore="Price Point Name") == {"Cake": 49}


def test_variations_that_share_a_code_stay_apart():
    head = "Item,Price Point Name,SKU,Qty"
    first = week(0, "Chocolate cake,Slice,C1,6", head=head)
    second = week(1, "Chocolate cake,Whole,C1,1", head=head)
    in_one = first + b"\n" + second.partition(b"\n")[2]
    for files in (in_one, [first, second], [saved(first), second]):
        assert totals_of(files) == {SLICE: 42, WHOLE: 7}


def test_a_week_with_one_variation_keeps_the_names_of_the_workbook():
    book = saved(week(0, "Chocolate cake,Slice,6", "Chocolate cake,Whole,1", "Bun,Regular,2"))
    later = week(1, "Chocolate cake,Slice,5", "Bun,Regular,2")
    assert totals_of([book, later]) == {SLICE: 77, WHOLE: 7, "Bun": 28}
    assert not read([book, later]).doubts
    book = saved(week(0, "Tea,,6", "Tea,Large,1"))
    assert totals_of([book, week(1, "Tea,Large,2")]) == {"Tea": 42, "Tea (Large)": 21}


def test_a_second_variation_gives_the_first_its_full_name_with_its_history_and_prices():
    head = "Item,Price Point Name,Qty,Price"
    first = read(week(0, "Chocolate cake,Slice,6,4", head=head))
    book = nb.order_sheet(first, {"Chocolate cake": {"price": 5, "cost": 2}}).to_xlsx()
    later = week(1, "Chocolate cake,Slice,5,4", "Chocolate cake,Whole,1,40", head=head)
    sales = read([book, later])
    assert values_of(sales) == {SLICE: [6] * 7 + [5] * 7, WHOLE: [1] * 7}
    assert sales.prices == {SLICE: {"price": 5, "cost": 2}, WHOLE: {"price": 40}}
    assert f"“Chocolate cake” is “{SLICE}”" in said(sales)


def test_sheets_that_continue_each_other_name_their_variations_alike():
    weeks = week(0, "Cake,Slice,6"), week(1, "Cake,Slice,5", "Cake,Whole,1")
    first, second = ([x.split(",") for x in text.decode().splitlines()] for text in weeks)
    assert totals_of(workbook(A=first, B=second)) == {"Cake (Slice)": 77, "Cake (Whole)": 7}


def test_a_workbook_keeps_the_history_of_a_merged_product_and_orders_it_no_more():
    merged = [week(n, "Chocolate cake,C1,7", "Bun,B1,2", head="Item,SKU,Qty") for n in (0, 1)]
    rows = ["Chocolate cake,Slice,C1,6", "Chocolate cake,Whole,C2,1", "Bun,Regular,B1,2"]
    overlapping, next_one = (week(n, *rows, head="Item,Price Point Name,SKU,Qty") for n in (1, 2))
    files = [saved(*merged), overlapping]
    sales = read(files)
    assert totals_of(files) == {"Chocolate cake": 49, SLICE: 42, WHOLE: 7, "Bun": 28}
    assert f"“Chocolate cake” is now “{SLICE}” and “{WHOLE}”" in " ".join(sales.doubts)
    prices = {name: {"price": 5, "cost": 2} for name in (SLICE, WHOLE)}
    assert set(nb.order_sheet(sales, prices).orders) == {SLICE, WHOLE, "Bun"}
    later = read([saved(*files), next_one])
    assert sum(values_of(later)["Chocolate cake"]) == 49 and "is now" not in said(later)
