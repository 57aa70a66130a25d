"""Whatever an owner changes in the workbook is taken in, or named. It is never dropped."""

import io
import unicodedata
from datetime import date, datetime, timedelta

import openpyxl
import pytest

import newsboy as nb
from tests.helpers.exports import values_of
from tests.helpers.files import as_csv
from tests.helpers.problems import ROOT
from tests.helpers.shops import MONDAY, PRICES, cells_of, days_from, edited, export, said, sheet_for

NEXT = date(2024, 1, 29)
SHEETS = ["Orders", "Products", "Sold", "Made", "Calendar", "Forecast", "Newsboy"]
# On Orders, C4 to I4 are the units of buns, C5 to I5 their packs, and C6 to I6 the tarts.
WORKBOOK = nb.order_sheet(
    nb.read_sales(export({"bun": [48] * 28, "tart": [9] * 28, "cake": [0] * 27 + [1]})),
    {"bun": PRICES | {"pack_size": 12}, "tart": PRICES, "cake": PRICES},
    "FR",
    closed=[date(2024, 2, 7)],
).to_xlsx()


def with_cells(workbook=WORKBOOK, sheet="Orders", **cells):
    def change(book):
        for name, value in cells.items():
            book[sheet][name] = value

    return edited(workbook, change)


def after(workbook, **sold):
    return nb.read_sales([workbook, export(sold or {"bun": [48, 40], "tart": [9, 9]}, first=NEXT)])


def remembered(sales):
    return values_of(sales), sales.made, sales.prices, sales.memory, sales.own_orders


def doubts(sales):
    return " ".join(sales.doubts)


@pytest.mark.parametrize(
    ("cells", "made", "is_named"),
    [
        ({"C5": 3}, 36, False),
        ({"C4": 30}, 30, False),
        ({"C4": 36, "C5": 3}, 36, False),
        ({"C5": 0}, 0, False),
        ({"C4": 30, "C5": 5}, 30, True),
    ],
)
def test_changed_packs_count_as_changed_units_do(cells, made, is_named):
    sales = after(with_cells(**cells), bun=[made], tart=[1])
    assert sales.history("bun").is_sold_out[-1]
    assert ("30 units for 2024-01-29, but packs for 60" in doubts(sales)) == is_named


@pytest.mark.parametrize("label", ["units", "Units", None])
def test_packs_that_come_to_another_products_orders_stay_with_their_own(label):
    sales = after(with_cells(B4=label, **{f"{column}5": 0.75 for column in "CDEFGHI"}))
    assert {name: set(own.values()) for name, own in sales.own_orders.items()} == {"bun": {9}}


def test_a_remark_beside_the_packs_is_not_their_size():
    assert not after(with_cells(A5="shelf 1 of 2")).own_orders


def test_packs_without_their_size_are_named():
    assert "Did not read row 5" in doubts(after(with_cells(B5="trays", G5=10)))


@pytest.mark.parametrize("packs", [4, 10])
def test_sorted_packs_stay_with_their_product(packs):
    def sort(book):
        """A row without a name comes last."""
        book["Orders"].move_range("A5:I5", rows=2)
        book["Orders"].move_range("A6:I7", rows=-1)

    sales = after(edited(with_cells(G5=packs), sort))
    assert remembered(sales) == remembered(after(with_cells(G5=packs))) and not sales.doubts


def test_a_name_in_capitals_makes_no_order_the_owners():
    assert not after(with_cells(sheet="Sold", B2="BUN")).own_orders


@pytest.mark.parametrize(
    ("old", "new"), [("Sıcak simit", "SICAK SİMİT"), ("Ψωμί", "ΨΩΜΙ"), ("Jo's bun", "Jo’s bun")]
)
def test_capitals_and_apostrophes_make_no_new_product(old, new):
    assert nb.read_sales([export({old: [5] * 28}), export({new: [5]}, first=NEXT)]).products == (
        old,
    )


def test_the_store_is_found_under_another_heading():
    def stores(heading, days):
        rows = [
            [day, store, "bun", n] for day in days for store, n in (("North", 9), ("South", 50))
        ]
        return as_csv([["date", heading, "item", "sold"], *rows])

    first = nb.read_sales(stores("store", days_from(MONDAY, 28)), where={"store": "North"})
    sales = nb.read_sales([nb.order_sheet(first).to_xlsx(), stores("Location", days_from(NEXT, 7))])
    assert values_of(sales) == {"bun": [9] * 35}


def test_packs_keep_the_size_with_which_they_were_printed():
    workbook = with_cells(with_cells(C5=3), "Products", F3=10)
    assert after(workbook, bun=[36]).history("bun").is_sold_out[-1]


@pytest.mark.parametrize(
    ("sheet", "cells", "product", "quantity"),
    [
        ("Orders", {"G4": 100}, "bun", 100),
        ("Orders", {"G5": 10}, "bun", 120),
        ("Orders", {"G6": 0}, "tart", 0),
        ("Orders", {"G6": "–"}, "tart", 0),
        ("Orders", {"G5": "-"}, "bun", 0),
        ("Orders", {"G5": 10, "B5": "Trays of 12"}, "bun", 120),
        ("Orders", {"A7": "Cake", "G7": 3}, "cake", 3),
        ("Made", {"C5": 20}, "tart", 20),
        ("Forecast", {"C7": 60}, "bun", 60),
        ("Forecast", {"G7": 60}, "bun", 60),
        ("Forecast", {"C7": 36, "G7": "–"}, "bun", 0),
    ],
)
def test_a_changed_order_for_a_day_ahead_outlasts_every_upload(sheet, cells, product, quantity):
    friday, workbook = date(2024, 2, 2), with_cells(sheet=sheet, **cells)
    for day in days_from(NEXT, 3):
        sales = nb.read_sales([workbook, export({"bun": [40], "tart": [5]}, first=day)])
        ahead = nb.order_sheet(sales)
        assert ahead.orders[product][ahead.days.index(friday)] == quantity and not sales.doubts
        assert f"Your own orders are kept: {quantity} of “{product}” for Fri 2 Feb" in said(ahead)
        assert sum(len(line.own_orders) for line in ahead.lines) == 1
        workbook = ahead.to_xlsx()
    sold = nb.read_sales([workbook, export({product: [1, quantity]}, first=date(2024, 2, 1))])
    assert sold.history(product).is_sold_out[-1] and "own orders" not in said(nb.order_sheet(sold))


def test_an_own_order_can_be_changed_again_or_given_back():
    second = nb.order_sheet(nb.read_sales(with_cells(G6=20))).to_xlsx()
    for typed, order in ((25, 25), (9, 9), (None, 9)):
        sheet = nb.order_sheet(nb.read_sales(with_cells(second, G6=typed)))
        assert sheet.orders["tart"][4] == order and ("own orders" in said(sheet)) == (order != 9)


def test_orders_that_were_not_changed_are_worked_out_again():
    sheet = nb.order_sheet(after(WORKBOOK, bun=[48] * 3, tart=[30] * 3))
    assert min(sheet.orders["tart"]) > 9 and "own orders" not in said(sheet)


def test_an_own_order_beyond_the_sheet_waits_for_its_week():
    workbook = edited(WORKBOOK, lambda book: book["Made"].append([date(2024, 2, 14), 300]))
    first = nb.order_sheet(after(workbook))
    assert "300 of “bun” for Wed 14 Feb (not on this sheet)" in said(first)
    later = export({"bun": [40] * 12, "tart": [5] * 12}, first=date(2024, 1, 31))
    assert nb.order_sheet(nb.read_sales([first.to_xlsx(), later])).orders["bun"][2] == 300


def test_two_sheets_that_disagree_are_named():
    sales = nb.read_sales(with_cells(with_cells(G6=30), "Made", C5=20))
    assert "“Made” counts: 20 of “tart” on 2024-02-02" in doubts(sales)


def rename(*names):
    def change(book):
        for name in names:
            book[name].title = f"Blatt {SHEETS.index(name)}"

    return change


def rewrite_dates(as_cell):
    def change(book):
        for cell in book["Orders"][3][2:]:
            cell.value, cell.number_format = as_cell(cell.value), "General"

    return change


def insert_column(sheet, place):
    def change(book):
        for merged in list(book[sheet].merged_cells):
            book[sheet].unmerge_cells(str(merged))
        book[sheet].insert_cols(place)
        book[sheet].cell(4, place, "my note")

    return change


HARMLESS = {
    **{f"{name} renamed": rename(name) for name in SHEETS},
    "all renamed": rename(*SHEETS),
    "sheets reordered": lambda book: book.move_sheet("Orders", 4),
    "a sheet added": lambda book: book.create_sheet("Notes").append(["Ring the mill"]),
    "heading retyped": lambda book: book["Orders"].cell(3, 1, "Item"),
    "one date retyped": lambda book: book["Orders"].cell(3, 5, "Market day"),
    "name retyped": lambda book: book["Orders"].cell(6, 1, "TART "),
    "dates as numbers": rewrite_dates(lambda day: (day - datetime(1899, 12, 30)).days),
    "dates without a year": rewrite_dates(lambda day: f"{day:%d %b}"),
    "dates month first": rewrite_dates(lambda day: f"{day:%m/%d/%Y}"),
    **{f"column {n} in Orders": insert_column("Orders", n) for n in (1, 2, 3, 6)},
    **{f"column in {x}": insert_column(x, 1) for x in SHEETS[1:]},
    "column amid Calendar": insert_column("Calendar", 2),
}


@pytest.mark.parametrize("change", HARMLESS.values(), ids=list(HARMLESS))
def test_sheets_are_known_by_their_content(change):
    workbook = with_cells(G5=10)
    sales = after(edited(workbook, change))
    assert remembered(sales) == remembered(after(workbook))
    assert all("“my note”" in doubt or "“Notes”" in doubt for doubt in sales.doubts)


def test_so_are_those_of_format_version_1():
    old = (ROOT / "tests/reference/shop_1.xlsx").read_bytes()
    renamed = nb.read_sales(edited(old, rename(*SHEETS)))
    assert remembered(renamed) == remembered(nb.read_sales(old)) and not renamed.own_orders


@pytest.mark.parametrize(
    ("change", "named"),
    [
        *((lambda book, x=x: book.remove(book[x]), f"no sheet “{x}”") for x in SHEETS[3:]),
        (lambda book: book.remove(book["Orders"]), "not known which of its days sold out"),
        (lambda book: book.copy_worksheet(book["Orders"]), "and not “Orders Copy”"),
        (lambda book: book["Orders"].delete_rows(6), "no longer has “tart”"),
        (lambda book: book["Orders"].delete_cols(9), "no longer has 2024-02-04"),
        (lambda book: book["Orders"].cell(4, 11, 336), "Did not read column K of “Orders”"),
        (lambda book: book["Orders"].cell(6, 1, "trat"), "numbers for “trat”"),
        (lambda book: book["Sold"].cell(3, 7, 5), "Did not read column G of “Sold”"),
        (lambda book: book["Products"].cell(2, 6, "Per rack"), "Did not read “Per rack”"),
        (lambda book: book["Products"].cell(4, 1, "trat"), "prices but no sales for “trat”"),
        (
            lambda book: book["Calendar"].append(["promotion", NEXT, None, "trat"]),
            "promotions but no sales for “trat”",
        ),
    ],
)
def test_what_cannot_be_taken_in_is_named(change, named):
    assert named in said(nb.order_sheet(after(edited(WORKBOOK, change))))


def lose_calendar(book):
    book["Calendar"].delete_rows(1)
    book["Calendar"].title = "Kalender"


def lose_dates(book):
    book["Orders"]["D3"], book["Orders"]["K4"] = "Market day", 336


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lose_calendar, "no sheet called “Calendar”.* delete “Kalender”"),
        (lose_dates, "no column has the date 2024-01-30"),
        (lambda book: book["Calendar"].cell(2, 1, "Was"), "needs its headings What"),
        (lambda book: book["Calendar"].cell(3, 4, "tart"), "D3 .* is for the whole shop"),
        (lambda book: book["Forecast"].cell(2, 3, "Menge"), "needs its headings Product"),
    ],
)
def test_or_it_is_refused_by_name(change, message):
    with pytest.raises(nb.InputError, match=message):
        after(edited(WORKBOOK, change))


@pytest.mark.parametrize("spelling", ["BRÖTCHEN", unicodedata.normalize("NFD", "Brötchen")])
def test_a_name_is_matched_across_files(spelling):
    first = sheet_for({"Brötchen": [50] * 28}, {}).to_xlsx()
    first = edited(first, lambda book: book["Calendar"].append(["promotion", NEXT, None, spelling]))
    price_list = as_csv([["product", "price", "cost"], [spelling, 4, 1], ["Stollen", 9, 3]])
    sales = nb.read_sales([price_list, first, export({spelling: [7]}, first=NEXT)])
    assert values_of(sales) == {"Brötchen": [50] * 28 + [7]} and list(sales.promoted) == [
        "Brötchen"
    ]
    assert sales.doubts == ("There are prices but no sales for “Stollen”. Check the spelling.",)
    sheet = nb.order_sheet(sales, {spelling: {"cost": 2}}, promotions={spelling: [NEXT]})
    assert [line.terms for line in sheet.lines] == [{"price": 4, "cost": 2}]


def test_names_that_one_file_keeps_apart_stay_apart():
    sales = nb.read_sales([export({"Tea": [1]}), export({"Tea": [2], "TEA": [3]}, first=NEXT)])
    assert values_of(sales) == {"Tea": [1, 2], "TEA": [3]}


def test_an_export_that_changes_earlier_days_names_them():
    overlapping = export({"bun": [48] * 9, "tart": [9] * 9}, first=date(2024, 1, 22))
    assert not nb.read_sales([WORKBOOK, overlapping]).doubts
    sales = nb.read_sales([with_cells(sheet="Sold", B4=20, C6=1), overlapping])
    named = "2 days: 2024-01-25 (“tart” from 1 to 9) and 2024-01-27 (“bun” from 20 to 48)"
    assert named in doubts(sales)


@pytest.mark.parametrize("days", [1, 2, 10])
@pytest.mark.parametrize("last_hour", [10, 15])
def test_part_of_a_day_never_replaces_the_whole(days, last_hour):
    cut = datetime(2024, 1, 20, last_hour)
    hours = (cut - timedelta(hours=n) for n in reversed(range(24 * (days - 1) + last_hour)))
    old = as_csv([["time", "item", "qty"], *([t, "bun", 6] for t in hours if 9 <= t.hour < 17)])
    sales = nb.read_sales([WORKBOOK, old])
    assert values_of(sales)["bun"] == [48] * 28 and "middle of 2024-01-20" in doubts(sales)


def test_nor_does_it_where_the_export_has_no_times():
    sales = nb.read_sales([WORKBOOK, export({"bun": [48, 48, 12], "tart": [9, 9, 2]})])
    assert values_of(sales)["bun"] == [48] * 28 and "middle of 2024-01-03" in doubts(sales)


@pytest.mark.parametrize(
    ("answer", "old", "new"),
    [
        ({"decimal": ","}, "{d};bun;49,000", "{d};bun;49.000"),
        ({"decimal": "."}, "{d};bun;49.000", "{d};bun;49,000"),
        ({"day_first": True}, "{d:%d/%m/%Y};bun;49", "{d:%m/%d/%Y};bun;49"),
        ({"day_first": False}, "{d:%m/%d/%Y};bun;49", "{d:%d/%m/%Y};bun;49"),
        ({"encoding": "cp1252"}, "{d};bün;49", "{d};bün;49"),
    ],
)
def test_a_remembered_answer_gives_way_to_a_file_that_contradicts_it(answer, old, new):
    def sales(line, days):
        return "\n".join(["date;item;qty", *(line.format(d=day) for day in days)])

    data = sales(old, days_from(MONDAY, 31)).encode(answer.get("encoding", "utf-8"))
    workbook = nb.order_sheet(nb.read_sales(data, **answer)).to_xlsx()
    week = days_from(date(2024, 2, 1), 7)
    for same_or_new_till in (
        sales(old, week).encode(answer.get("encoding", "utf-8")),
        sales(new, week).encode(),
    ):
        read = nb.read_sales([workbook, same_or_new_till])
        assert list(values_of(read).values()) == [[49] * 38] and str(read.dates[-1]) == "2024-02-07"


def test_an_answer_that_is_given_now_does_not_give_way():
    first = nb.order_sheet(nb.read_sales(b"date;qty\n2024-01-01;49,000", decimal=",")).to_xlsx()
    sales = nb.read_sales([first, b"date;qty\n2024-01-02;49.000"], decimal=",")
    assert sales.totals.tolist() == [49, 49000]


def test_the_only_store_is_named_until_another_is_added():
    def title(*files):
        return cells_of(nb.order_sheet(nb.read_sales(files)).to_xlsx(), "Orders")[0][0]

    north = export({"bun": [9] * 28}, store=lambda *_: "North")
    saved = nb.order_sheet(nb.read_sales(north)).to_xlsx()
    assert title(saved).endswith("2024, store North")
    assert title(saved, export({"bun": [9] * 7}, first=NEXT)).endswith("2024, store North")
    south = export({"bun": [9] * 7}, first=NEXT, store=lambda *_: "South")
    assert title(north, south).endswith("2024")
    assert "is for “North”, but the export for “South”" in doubts(nb.read_sales([saved, south]))


def test_the_printed_sheet_names_the_store_the_closed_days_and_the_unpriced():
    sold = {"bun": [48] * 28, "tart": [9] * 28, "free": [5] * 28, "voucher": [1] * 28}
    data = export(sold, store=lambda *_: "North")
    prices = {"bun": PRICES, "voucher": {"on_sheet": False}}
    sales = nb.read_sales([data, b"product,price,cost\nfree,2,0"], where={"store": "North"})
    sheet = nb.order_sheet(sales, prices, closed=[date(2024, 1, 31)])
    texts = [row[0] for row in cells_of(sheet.to_xlsx(), "Orders")]
    assert texts[0] == "Orders for Mon 29 Jan to Mon 5 Feb 2024, store North"
    assert "Closed: Wed 31 Jan." in texts
    assert "Left out until they have a valid price and cost: tart and free." in texts
    assert "“free” has no orders: a cost of 0 makes leftovers free" in said(sheet)


def test_the_tables_can_be_sorted():
    book = openpyxl.load_workbook(io.BytesIO(WORKBOOK))
    for name in SHEETS[1:-1]:
        assert not book[name].merged_cells.ranges and book[name].auto_filter.ref.startswith("A2:")


def test_what_is_removed_from_a_later_workbook_stays_removed_beside_the_earlier():
    earlier = with_cells(I6=150)
    later = with_cells(nb.order_sheet(nb.read_sales(earlier)).to_xlsx(), I6=None)
    later = with_cells(
        with_cells(later, "Products", F3=None), "Calendar", A3=None, B3=None, C3=None
    )
    both, alone = nb.read_sales([earlier, later]), nb.read_sales(later)
    assert nb.read_sales(earlier).own_orders and "pack_size" not in alone.prices["bun"]
    assert remembered(both) == remembered(alone) and not both.memory.closed
    assert "leave the earlier one out" in doubts(both)


def test_what_was_named_of_an_earlier_workbook_is_still_named_beside_a_later():
    sales = nb.read_sales([with_cells(A7="Scone", G7=3), WORKBOOK])
    assert "“Scone”" in doubts(sales) and "Two workbooks" in doubts(sales)


def test_a_row_added_on_forecast_is_an_order_for_its_day():
    sales = after(with_cells(sheet="Forecast", A40="Tart", B40=date(2024, 3, 1), C40=70))
    assert list(sales.own_orders["tart"].values()) == [70] and not sales.doubts


def test_an_order_cleared_on_forecast_changes_nothing():
    assert remembered(after(with_cells(sheet="Forecast", C7=None))) == remembered(after(WORKBOOK))


def test_orders_counts_over_forecast_and_is_named():
    sales = after(with_cells(with_cells(G4=100), "Forecast", G7=60))
    assert list(sales.own_orders["bun"].values()) == [100]
    assert "“Orders” counts: 100 of “bun” on 2024-02-02" in doubts(sales)


def test_the_workbook_of_other_products_keeps_all_that_it_has():
    both = nb.read_sales([WORKBOOK, sheet_for({"tea": [5] * 28}).to_xlsx()])
    assert both.prices["bun"]["pack_size"] == 12 and both.memory.closed and not both.doubts


@pytest.mark.parametrize(("bun", "tart", "kept"), [(12, 2, 48), (12, 9, 12), (46, 8, 46)])
def test_one_day_without_times_is_a_part_only_if_several_products_lose_much(bun, tart, kept):
    assert (
        values_of(nb.read_sales([WORKBOOK, export({"bun": [bun], "tart": [tart]})]))["bun"][0]
        == kept
    )


def test_a_sale_that_was_fixed_downwards_does_not_hide_a_cut_export():
    book = sheet_for({"bun": [48] * 28, "tart": [9] * 28, "tea": [9, 9, 1] + [9] * 25}).to_xlsx()
    cut = export({"bun": [48, 48, 12], "tart": [9, 9, 2], "tea": [9, 9, 2]})
    assert values_of(nb.read_sales([book, cut]))["bun"] == [48] * 28


def test_a_remembered_decimal_comma_is_not_put_on_a_price_list():
    sales = nb.read_sales(b"date;item;qty\n2024-01-01;bun;49,000", decimal=",")
    prices = b"product,price,cost\nbun,4.5,1.225"
    both = nb.read_sales([nb.order_sheet(sales).to_xlsx(), prices])
    assert both.prices["bun"] == {"price": 4.5, "cost": 1.225}


def test_a_dash_on_made_orders_none_for_a_coming_day():
    assert nb.read_sales(with_cells(sheet="Made", B3="-")).own_orders["bun"] == {19757: 0}


def test_a_day_that_is_both_closed_and_open_is_named():
    sales = after(with_cells(sheet="Calendar", A4="open", B4=date(2024, 2, 7)))
    assert "2024-02-07 as both closed and open" in doubts(sales)


@pytest.mark.parametrize("place", [2, 20])
@pytest.mark.parametrize("heading", ["Old price", "Price 2025", "Flour cost"])
def test_an_added_column_replaces_no_price_or_cost(heading, place):
    def add(book):
        sheet = book["Products"]
        sheet.insert_cols(place)
        top = next(cell.row for cell in sheet["A"] if cell.value == "Product")
        for row, value in enumerate([heading, 2, 2, 2], top):
            sheet.cell(row, place, value)

    sales = after(edited(WORKBOOK, add))
    assert sales.prices == after(WORKBOOK).prices and f"Did not read “{heading}”" in doubts(sales)


@pytest.mark.parametrize(
    ("cells", "says"),
    [({"H6": None}, "empty cell for “tart” on 2024-02-03"), ({"K6": "+20 on Sat"}, "“+20 on Sat”")],
)
def test_an_emptied_order_and_a_remark_are_named(cells, says):
    assert says in doubts(after(with_cells(**cells)))


def test_an_added_sheet_is_named():
    added = edited(WORKBOOK, lambda book: book.create_sheet("Customers").append(["Smith", 20]))
    assert "Did not read the added sheet “Customers”" in doubts(after(added))
