import io
import json
import random
from datetime import date, datetime
from pathlib import Path

import pytest
import xlsxwriter

import newsboy as nb
from newsboy.shop.days import dates_of
from newsboy.shop.sales.periods import next_open
from tests.helpers.exports import asked, day, on_two_days, read, read_as_proposed, said, values_of
from tests.helpers.files import as_csv, as_ods, as_xls, workbook

INPUTS = Path(__file__).parents[1] / "inputs"
EXPECTED = [
    case | {"file": str(folder / case["file"])}
    for folder in (Path(), Path("tills"))
    for case in json.loads((INPUTS / folder / "expected.json").read_text("utf-8"))
]
# The question that each of these files raises, and its answer.
ANSWERS = {
    "currency.csv": ("quantity", {"quantity": "sales"}),
    "pivot_subtotals.csv": ("year", {"year": 2024}),
    "after_midnight.csv": ("day_ends", {"day_ends": 0}),
    "utc_evening.csv": ("time_zone", {"time_zone": "UTC", "day_ends": 0}),
    "months_across_two_stalls.csv": ("stores", {"ignore": "stall"}),
    "finnish_headings.csv": ("layout", {"product": "tuote", "quantity": "kpl"}),
}


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])
def test_small_files_as_shops_bring_them(case):
    if "refused" in case:
        with pytest.raises(nb.InputError, match=case["refused"]):
            nb.read_sales(INPUTS / case["file"])
    elif case["file"] == "takings_as_units.csv":
        assert "“y” is always a whole multiple of “unit_price”" in asked(INPUTS / case["file"]).text
    else:
        arguments = case.get("arguments", {})
        if not arguments and case["file"] in ANSWERS:
            topic, arguments = ANSWERS[case["file"]]
            question = asked(INPUTS / case["file"])
            assert question.topic == topic and case.get("says", "") in question.text
            case = case | {"says": ""}
        sales = nb.read_sales(INPUTS / case["file"], **arguments)
        assert values_of(sales)[case["product"] or sales.products[0]] == case["values"]
        assert case.get("says", "") in said(sales)
        assert set(sales.products) == set(case.get("products", sales.products))
        assert len(sales.products) == case.get("product_count", len(sales.products))
        assert {key: sales.prices[case["product"]][key] for key in case.get("prices", ())} == (
            case.get("prices", {})
        )


def month(n):
    return date(2023 + (n + 9) // 12, (n + 9) % 12 + 1, 1)


# Each style's headings, and the cells of its n-th period.
PERIODS = {
    "dates": (["Date"], lambda n: [day(n)]),
    "day first": (["Datum"], lambda n: [f"{day(n):%d.%m.%Y}"]),
    "times": (["Sold at"], lambda n: [f"{day(n)} 0{n % 9}:15:00"]),
    "2024-01": (["Month"], lambda n: [f"{month(n):%Y-%m}"]),
    "Jan 2024": (["When"], lambda n: [f"{month(n):%b %Y}"]),
    "Jan-24": (["Month"], lambda n: [f"{month(n):%b-%y}"]),
    "Jan": (["Month"], lambda n: [f"{month(n):%b}"]),
    "W0": (["Week"], lambda n: [f"W{n}"]),
    "2024-W01": (["Week"], lambda n: [f"{day(7 * n):%G-W%V}"]),
    "d_1": (["Day"], lambda n: [f"d_{n + 1}"]),
    "years": (["Year"], lambda n: [2001 + n]),
    "week numbers": (["Week"], lambda n: [(n + 45) % 52 + 1]),
    "y, m, d": (["year", "month", "day"], lambda n: [day(n).year, day(n).month, day(n).day]),
    "y, month": (["Year", "Month"], lambda n: [month(n).year, f"{month(n):%B}"]),
    "y, week": (["year", "week"], lambda n: list(day(7 * n).isocalendar()[:2])),
}
FORMATS = {
    "csv": as_csv,
    "semicolons": lambda rows: as_csv(rows, ";", "utf-16"),
    "xlsx": lambda rows: workbook(Sales=rows),
    "xls": as_xls,
    "ods": as_ods,
}


def shaped(shape, truth, head, cells, rng):
    periods = range(len(truth["bun"]))
    entries = [(cells(n), name, sold[n]) for n in periods for name, sold in truth.items()]
    if shape == "a row for each unit":
        units = [(when, name) for when, name, sold in entries for _ in range(sold)]
        rows = [[*when, 500 + n // 2, name] for n, (when, name) in enumerate(units)]
        return [[*head, "Transaction", "Item"], *rows]
    if shape == "a row for each sale":
        parts = [(w, name, part) for w, name, sold in entries for part in (sold + 2, -2)]
        rows = [
            [f"R-{n + 1000}", *w, name, 2.5, q, 2.5 * q] for n, (w, name, q) in enumerate(parts)
        ]
        return [["Receipt", *head, "Product", "Unit price", "Qty", "Total"], *rows]
    if shape == "a row for each period and product":
        return [
            [*head, "sku", "temp", "sales"],
            *([*w, n, rng.randint(3, 25), q] for w, n, q in entries),
        ]
    if shape == "a column for each product":
        return [
            [*head, *truth],
            *([*cells(n), *(sold[n] for sold in truth.values())] for n in periods),
        ]
    if shape == "columns, many rows a period":
        halves = [
            [*cells(n), *(f(sold[n]) for sold in truth.values())]
            for n in periods
            for f in (lambda q: q // 2, lambda q: q - q // 2)
        ]
        return [[*head, *truth], *halves]
    labels = [cells(n)[0] for n in periods]
    rows = [[name, *sold, sum(sold), max(sold)] for name, sold in truth.items()]
    totals = ["Total", *map(sum, zip(*(row[1:] for row in rows), strict=True))]
    return [["Item", *labels, "Total", "MAX"], *rows, totals]


DISTRIBUTIONS = [
    "a row for each unit",
    "a row for each sale",
    "a row for each period and product",
    "a column for each product",
    "columns, many rows a period",
    "periods across",
]


@pytest.mark.parametrize(
    ("shape", "style"),
    [
        (shape, style)
        for shape in DISTRIBUTIONS
        for style, (head, _) in PERIODS.items()
        if shape != "periods across" or (len(head) == 1 and style != "week numbers")
    ],
)
@pytest.mark.slow
def test_any_shape_with_any_periods_reads_back_equal(shape, style):
    for form, write in FORMATS.items():
        rng = random.Random(f"{shape}{style}{form}")
        count = rng.randint(14, 18)
        truth = {name: [rng.randint(1, 6) for _ in range(count)] for name in ("bun", "Çay", "rye")}
        rows = [["Corner shop"], []] * rng.randint(0, 1) + shaped(
            shape, truth, *PERIODS[style], rng
        )
        sales = read(write(rows))
        assert values_of(sales) == truth, form
        assert [sum(truth[name]) for name in sales.products] == sorted(map(sum, truth.values()))[
            ::-1
        ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "date,item,qty\n2024-03-01,a,1\n2024-03-02,b,2\n2024-03-04,a,3",
            {"a": [1, 0, 3], "b": [2, 0]},
        ),
        ("date,item,qty\n2024-03-02,a,3\n2024-03-01,a,-1", {"a": [0, 3]}),
        ("date,item,qty\n2024-03-01,a,1\n,b,2\n2024-03-02,a,3\n,b,4", {"a": [1, 3], "b": [2, 4]}),
        (
            "Row Labels,Qty\na,3\n2024-03-01,1\n2024-03-02,2\nb,7\n2024-03-02,7",
            {"a": [1, 2], "b": [7]},
        ),
        ("Row Labels,Qty\n2024-03-01,3\na,1\nb,2\n2024-03-02,7\nb,7", {"a": [1, 0], "b": [2, 7]}),
        ("date,coffee_name,money\n2024-03-01,Latte,38.7\n2024-03-01,Latte,38.7", {"Latte": [2]}),
        ("week,day,sold\n1,Mon,4\n1,Tue,5\n2,Mon,6", {"sold": [4, 5, 6]}),
        ("day,sold\nMon,4\nTue,5\nMon,6", {"sold": [4, 5, 6]}),
        ("date,is_closed,temp,fish\n2024-03-01,0,18,4\n2024-03-02,0,9,5", {"fish": [4, 5]}),
        ("5\n7\n6", {"column 1": [5, 7, 6]}),
    ],
)
def test_the_rules(text, expected):
    assert values_of(read(text)) == expected


@pytest.mark.parametrize(
    ("first", "second", "total"),
    [
        ("13 juin 2024", "14 juil. 2024", "Moyenne"),
        ("13 de junio de 2024", "14-jul-2024", "Suma"),
        ("13-giu-2024", "14 luglio 2024", "Totale"),
        ("13/jun/2024", "14 de julho de 2024", "Média"),
        ("13 juni 2024", "14-jul-2024", "Eindtotaal"),
    ],
)
def test_months_and_totals_in_other_languages(first, second, total):
    history = read(f"dato;sold\n{first};4\n{second};6\n{total};5").history("sold")
    assert history.dates.tolist() == [date(2024, 6, 13), date(2024, 7, 14)]


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (["Bułka", "Pączek"], "cp1250"),
        (["Rohlík", "Koláč", "Větrník"], "cp1250"),
        (
            ["食パン", "あんぱん", "メロンパン", "クロワッサン", "カレーパン", "コーヒー", "紅茶"],
            "cp932",
        ),
        (["全麦面包", "红豆蛋糕", "甜甜圈"], "gb18030"),
        (["Crème brûlée", "Bœuf", "Smørbrød"], "cp1252"),
    ],
)
def test_names_in_a_code_page(names, encoding):
    data = as_csv([["date", "item", "qty"], *([day(0), name, 1] for name in names)], ",", encoding)
    assert set(read(data).products) == set(read(data, encoding=encoding).products) == set(names)


@pytest.mark.parametrize(
    ("name", "encoding"), [("全麦面包", "gb18030"), ("全麥麵包", "big5"), ("Brötchen", "mac-roman")]
)
def test_the_encoding_can_be_chosen_where_the_bytes_would_pass_for_another_script(name, encoding):
    data = as_csv([["date", "item", "qty"], [day(0), name, 1]], ",", encoding)
    assert read(data, encoding=encoding).products == (name,)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_an_accent_counts_however_late_it_comes(encoding):
    rows = [["date", "item", "qty"], *[[day(0), "Bun", 1]] * 15_000, [day(1), "Café", 1]]
    sales = read(as_csv(rows, ",", encoding), repeats="add")
    assert sales.products == ("Bun", "Café")
    assert ("a guess: windows-1252, as in “Café”" in said(sales)) == (encoding == "cp1252")


def test_spaces_of_any_kind_make_no_new_product():
    rows = [[day(0), name, 1] for name in ("Rye loaf", "Rye\xa0loaf", "Rye  loaf")]
    assert values_of(read(as_csv([["date", "item", "qty"], *rows]))) == {"Rye loaf": [3]}


def test_a_stray_byte_is_noticed_and_spoils_no_accent_once_utf_8_is_chosen():
    rows = [[day(n), "Crème brûlée", 1, "x"] for n in range(4)]
    data = as_csv([["date", "item", "qty", "note"], *rows]).replace(b"x", b"\xe9", 1)
    assert "not UTF-8" in read(data).notes[0]
    assert read(data, encoding="utf-8").products == ("Crème brûlée",)


STORES = "date,store,item,qty\n2024-03-01,3,a,1\n2024-03-01,4,a,2\n2024-03-02,4,a,5"


def test_a_store_must_be_chosen_or_all_be_added_up():
    assert 'where={"store": "3"}, or add them up with ignore="store"' in str(asked(STORES))
    assert values_of(read(STORES, ignore="store")) == {"a": [3, 5]}
    assert values_of(read(STORES, where={"store": 3})) == {"a": [1]}
    assert read(STORES, where={"store": "4"}).notes == ()
    assert values_of(read(STORES, product="store", count_rows=True)) == {"4": [1, 1], "3": [1, 0]}


def test_missing_weeks_and_months_are_filled_by_their_own_length():
    weekly = "date,sold\n2024-01-06,1\n2024-01-13,2\n2024-01-27,3"
    assert values_of(read(weekly, missing="zero")) == {"sold": [1, 2, 0, 3]}
    assert "1 month with no row" in read("month,sold\n2024-01,1\n2024-02,2\n2024-04,3").notes[0]


@pytest.mark.parametrize(
    ("column", "cells"), [("Left over", "309"), ("Stock", "959"), ("sold_out", "010")]
)
def test_sold_out_days_are_counted(column, cells):
    rows = [[day(n), n + 4, cell] for n, cell in enumerate(cells)]
    sales = read(as_csv([["date", "sold", column], *rows]))
    assert sales.history("sold").sold_out == 1 and "1 day that sold out" in sales.notes[0]


def test_prices_come_from_the_file():
    text = "date,item,qty,price,cost\n" + "".join(f"{day(0)},a,1,{p},1.5\n" for p in (4, 2, 4))
    assert read(text).prices == {"a": {"price": 4, "cost": 1.5}}


def test_a_sheet_for_each_month_and_merged_cells():
    head = ["date", "item", "qty"]
    january = [head, [datetime(2024, 1, 31), "a", 1], [None, "b", 2]]
    february = [head, [datetime(2024, 2, 1), "a", 3], [None, "b", 4]]
    data = workbook(
        lambda sheet: sheet.merge_cells("A2:A3"),
        Prices=[["Item", "Price"], ["a", 3]],
        Jan=january,
        Feb=february,
    )
    assert values_of(read(data)) == {"a": [1, 3], "b": [2, 4]}
    assert values_of(read(data, sheet="Feb")) == {"a": [3], "b": [4]}
    by_day = workbook(
        Jan=[["day", "sold"], [30, 1], [31, 2]], Feb=[["day", "sold"], [1, 3], [2, 4]]
    )
    assert values_of(read(by_day)) == {"sold": [1, 2, 3, 4]}
    stores = read_as_proposed(workbook(North=january, South=january), "sheet")
    assert values_of(stores) == {"a": [1], "b": [2]}


def test_hidden_rows_are_mentioned_in_every_format():
    rows = [["sold"], [4], [6]]
    assert "1 hidden row" in read(as_xls(rows, hidden=[1])).notes[0]
    assert "3 hidden rows" in read(as_ods(rows, ' table:visibility="collapse"')).notes[0]
    assert read(as_xls(rows)).notes == read(as_ods(rows)).notes == ()


@pytest.mark.slow
def test_a_workbook_of_60_000_rows_opens():
    rows = [[day(n // 200), f"item {n % 50}", 2, *"abcde"] for n in range(60_000)]
    file = io.BytesIO()
    # It writes so many cells faster than openpyxl does.
    with xlsxwriter.Workbook(file, {"default_date_format": "yyyy-mm-dd"}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([["date", "item", "qty", *"vwxyz"], *rows]):
            sheet.write_row(number, 0, row)
    sales = read(file.getvalue())
    assert sales.history("item 7").values.tolist() == [8] * 300


REFUSED = {
    "quantity sold from “Betrag”": ("date,item,Betrag\n2024-03-01,a,3\n2024-03-01,a,2", {}),
    "cells like “lots”": ("date,sold,guests\n2024-03-01,some,18\n2024-03-02,lots,21", {}),
    "No column looks like a quantity": ("date,temp,price\n2024-03-01,18,2\n2024-03-02,9,2", {}),
    "could each be the quantity": ("date,item,qty,units\n2024-03-01,a,3,4", {}),
    "could each name the product": ("date,x,y,qty\n2024-03-01,a,b,3\n2024-03-01,c,d,4", {}),
    "no column says when": ("item,qty\na,3\nb,4\na,1", {}),
    "day or the month first": ("date,sold\n01/02/2024,4\n01/03/2024,6", {}),
    "probabilities or counts": ("demand,days\n10,3\n20,9\n30,4", {}),
    "and no history": ("demand,chance\n10,25%\n20,75%", {}),
    "one of “3”, “4”": (STORES, {"where": {"store": 9}}),
    "quantity is 'sold'": (STORES, {"quantity": "sold"}),
    "only one of them": (STORES, {"quantity": "qty", "count_rows": True}),
    "missing is 'skip'": (STORES, {"missing": "skip"}),
    "encoding is 'klingon'": (STORES, {"encoding": "klingon"}),
    "20,000 products": (
        "date,item\n" + "".join(f"2024-03-01,x {n}\n" for n in range(20_001)),
        {"count_rows": True},
    ),
    "spans more than": (workbook(lambda sheet: sheet.cell(90_000, 900, 1), A=[[1]]), {}),
    "3,000,000 cells": (as_ods([[1, 2]], ' table:number-rows-repeated="9000000"'), {}),
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusals(message):
    text, options = REFUSED[message]
    with pytest.raises(nb.InputError, match=message):
        read(text, **options)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.slow
def test_arbitrary_tables_give_sales_or_a_refusal(seed):
    rng, outcomes = random.Random(seed), set()
    heads = [
        "date",
        "item",
        "qty",
        "store",
        "year",
        "month",
        "day",
        "week",
        "",
        "Jan",
        "2024",
        "price",
        "W1",
    ]
    cells = [
        "2024-01-31",
        "1/2/24",
        "Jan",
        "13-Feb",
        "W3",
        "a",
        "",
        "Total",
        "0",
        "7",
        "-2",
        "2024",
        "1e999",
        "Mon",
        "999999",
    ]
    for _ in range(150):
        width = rng.randint(1, 4)
        kinds = [rng.sample(cells, rng.randint(1, 3)) for _ in range(width)]
        rows = [
            rng.sample(heads, width),
            *([rng.choice(k) for k in kinds] for _ in range(rng.randint(0, 6))),
        ]
        try:
            sales = read(as_csv(rows), missing=rng.choice(["closed", "zero"]))
        except nb.InputError:
            outcomes.add("refused")
        else:
            outcomes.add("read")
            assert all(min(values) >= 0 for values in values_of(sales).values())
    assert outcomes == {"read", "refused"}


@pytest.mark.parametrize(
    ("text", "sold", "says"),
    [
        (on_two_days("Product title,Net items sold,Net sales,Orders", "bun,9,27,4"), 9, ""),
        (on_two_days("Item,Quantity (net),Gross", "bun,9,27"), 9, ""),
        (on_two_days("bun,Customers,Takings", "9,80,306"), 9, ""),
        (on_two_days("Item,Sold", "bun,2 dozen", "bun,3"), 27, ""),
        (on_two_days("Item,Sold", "bun,2 boxes", "bun,3"), 5, "all in one unit"),
        (on_two_days("Type,Qty,Item", "Sale,5,bun", "Sale,5,bun", "Refund,1,bun"), 9, "as returns"),
        (on_two_days("Event Type,Qty,Item", "Payment,10,bun", "Refund,-1,bun"), 9, "as returns"),
        (on_two_days("Receipt,Description", "T1,8 x bun", "T2,bun"), 9, "from names"),
        (
            on_two_days(
                "Name,Financial Status,Lineitem quantity,Lineitem name",
                *("#1001,paid,4,bun", "#1002,paid,5,bun", "#1003,voided,50,bun"),
            ),
            9,
            "Left out 2 rows whose “Financial Status” is “voided”",
        ),
        (
            on_two_days(
                "Line Type,Quantity,Details,Sku",
                *("Sale,9,9 X bun,", "Sale Line,9,bun,109", "Payment,,Cash,"),
            ),
            9,
            "Left out 4 rows",
        ),
    ],
)
def test_exports_in_which_the_first_reading_is_wrong(text, sold, says):
    sales = read(text)
    assert values_of(sales) == {"bun": [sold, sold]} and says in " ".join(sales.notes)


def test_a_filter_on_the_status_overrules_it():
    text = on_two_days("Status,Qty,Item", "paid,4,bun", "voided,50,bun")
    assert values_of(read(text, where={"Status": "voided"})) == {"bun": [50, 50]}


def test_names_that_look_the_same_are_one_and_near_twins_are_pointed_out():
    sales = read(on_two_days("Item,Qty", "Café,1", "Cafe\u0301,2", "CAFÉ.,4"))
    assert values_of(sales) == {"CAFÉ.": [4, 4], "Café": [3, 3]}
    assert "were kept apart" in " ".join(sales.doubts)


@pytest.mark.parametrize("rye", [5, 6])
def test_a_pivots_categories_are_left_out_only_where_they_add_up(rye):
    sold = {"Bread": 8, "white": 3, "rye": rye, "Pastry": 2, "tart": 2}
    rows = [[name, *(units * n for n in range(1, 6))] for name, units in sold.items()]
    sales = read(as_csv([["Row Labels", *map(day, range(5))], *rows]))
    assert set(sales.products) == ({"white", "rye", "tart"} if rye == 5 else set(sold))


def test_repeated_titles_take_the_merged_cell_above_them():
    text = ",bun,,tart,\nDate,Sold,Waste,Sold,Waste\n2024-03-01,9,1,4,2\n2024-03-02,8,5,3,4"
    assert values_of(read(text)) == {"bun": [9, 8], "tart": [4, 3]}
    assert nb.read_demand(text.encode(), "Sold (column 4)").values.tolist() == [4, 3]


def test_a_mistyped_month_is_pointed_out_and_shuts_no_weekday():
    sales = read(as_csv([["Date", "bun"], *([day(n), 5] for n in (*range(30), 149))]))
    assert f"jump from {day(29)} to {day(149)}" in " ".join(sales.doubts)
    assert dates_of(next_open(sales.periods)).tolist() == [day(n) for n in range(150, 157)]


def sales_on(full_days, single_rows=(), **arguments):
    rows = [[day(n), f"Item {product}", 5] for n in full_days for product in range(8)]
    rows += [[day(n), "Item 3", 4] for n in single_rows]
    return read(as_csv([["date", "product", "quantity"], *rows]), **arguments)


@pytest.mark.parametrize("missing", ["closed", "zero"])
@pytest.mark.parametrize("step", [1, 7])
@pytest.mark.parametrize(
    "strays", [[600], [66_000], [-400], [-19_000, 601, 66_000], [700, 701, 702]]
)
def test_a_date_far_from_all_the_others_is_named_and_left_out(strays, step, missing):
    regular = range(0, 30 * step, step)
    sales = sales_on(regular, strays, missing=missing)
    assert sales.dates.tolist() == [day(n) for n in regular]
    assert all(f"{day(n)} (“Item 3”)" in sales.doubts[0] for n in strays)
    assert nb.order_sheet(sales).days[0] == day(30 * step)


@pytest.mark.parametrize(
    "days",
    [
        [*range(30), 365, 366],
        [*range(30), *range(3000, 3010)],
        [year * 365 + n for year in range(4) for n in range(3)],
        [year * 365 for year in range(12)],
    ],
    ids=["a new season", "sales from another time", "a yearly fair", "one day a year"],
)
def test_whole_days_after_a_long_break_are_kept(days):
    assert sales_on(days).dates.tolist() == [day(n) for n in days]
