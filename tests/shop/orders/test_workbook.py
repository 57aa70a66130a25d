import io
import shutil
import subprocess
from datetime import date, datetime

import numpy as np
import openpyxl
import pytest

import newsboy as nb
from tests.helpers.exports import values_of
from tests.helpers.files import as_csv
from tests.helpers.problems import ROOT
from tests.helpers.shops import MONDAY, PRICES, cells_of, days_from, edited, export, sheet_for

NEXT = date(2024, 1, 29)
NAMES = [
    "=1+1",
    "007",
    "1,5",
    "2024-03-01",
    "Total",
    "Product",
    "Dim sum",
    "Çörek <b>",
    "TRUE",
    "-",
]


def first_week():
    return sheet_for({"bun": [50] * 28, "tart": [9] * 28}).to_xlsx()


def after(workbook, **sold):
    return nb.read_sales([workbook, export(sold, first=NEXT)])


def test_the_first_sheet_hangs_in_the_kitchen():
    sold = {"bun": [48] * 28, "tart": [9] * 28, "rare": [1, *[0] * 13] * 2, "voucher": [5] * 28}
    prices = {
        "bun": PRICES | {"pack_size": 12},
        "tart": PRICES,
        "rare": PRICES,
        "voucher": {"on_sheet": False},
    }
    workbook = nb.order_sheet(nb.read_sales(export(sold)), prices).to_xlsx()
    title, weekdays, dates, *rows = cells_of(workbook, "Orders")
    assert title[0] == "Orders for Mon 29 Jan to Sun 4 Feb 2024"
    assert (weekdays[2], dates[2]) == ("Monday", datetime(2024, 1, 29))
    assert [row[:3] for row in rows[:4]] == [
        ("bun", "units", 48),
        (None, "packs of 12", 4),
        ("tart", None, 9),
        (None,) * 3,
    ]
    sheet = openpyxl.load_workbook(io.BytesIO(workbook)).active
    assert sheet.title == "Orders" and sheet.sheet_properties.pageSetUpPr.fitToPage
    assert sheet.print_title_rows == "$1:$3"


def test_it_reads_back_whole_and_names_stay_text():
    sold = {name: [n + 1.5] * 28 for n, name in enumerate(NAMES)}
    # A reader of exports would take some of these for totals, so the products are renamed later.
    plain = sheet_for({f"x{n}": values for n, values in enumerate(sold.values())}, {}).to_xlsx()

    def rename(book):
        for cell in book["Sold"][2][1:]:
            cell.value, cell.data_type = NAMES[int(cell.value[1:])], "s"

    sales = nb.read_sales(edited(plain, rename))
    terms = PRICES | {
        "surplus_cost": -0.125,
        "target": 2,
        "pack_size": 0.5,
        "min_order": 1,
        "max_order": 90,
    }
    sheet = nb.order_sheet(sales, dict.fromkeys(NAMES, terms))
    again = nb.read_sales(sheet.to_xlsx())
    assert values_of(again) == sold and again.prices == dict.fromkeys(NAMES, terms)
    assert nb.order_sheet(again).orders == sheet.orders and set(again.made) == set(NAMES)
    book = openpyxl.load_workbook(io.BytesIO(sheet.to_xlsx()))
    assert not [cell for each in book for row in each.rows for cell in row if cell.data_type == "f"]


def test_a_day_sold_out_where_sales_equal_the_order_and_the_mark_lasts():
    sales = after(first_week(), bun=[50, 41, 55], tart=[3, 4, 5])
    assert sales.history("bun").is_sold_out[-3:].tolist() == [True, False, False]
    second = nb.order_sheet(sales)
    assert "sold out 1 time" in " ".join(second.notes) and "understate" not in " ".join(
        second.notes
    )
    third = nb.read_sales([second.to_xlsx(), export({"bun": [1]}, first=second.days[0])])
    assert np.flatnonzero(third.history("bun").is_sold_out).tolist() == [28]


@pytest.mark.parametrize(
    ("column", "cells"),
    [("made", [9, 7]), ("left over", [0, 2]), ("sold out", ["ja", "nein"]), ("stock", [0, 3])],
)
def test_a_files_own_marks_last_too(column, cells):
    data = as_csv(
        [["date", "sold", column], *zip(days_from(MONDAY, 2), [9, 5], cells, strict=True)]
    )
    sales = nb.read_sales(nb.order_sheet(nb.read_sales(data)).to_xlsx())
    assert sales.history("sold").is_sold_out.tolist() == [True, False]


def test_an_order_of_zero_that_was_followed_sold_out_too():
    sheet = sheet_for({"bun": [50] * 28, "cake": [0, 1, 0, 1] * 7}, {"price": 4, "cost": 3.4})
    assert sheet.orders["cake"] == [0] * 7
    assert after(sheet.to_xlsx(), bun=[1] * 7).history("cake").sold_out == 7


def test_the_owner_can_mend_what_was_made_on_either_sheet_and_change_prices():
    def change(book):
        book["Orders"]["C4"] = 44
        book["Made"]["C9"] = 5  # The tarts of the first day ahead.
        book["Sold"]["B3"] = "50+"
        book["Products"]["B3"], book["Products"]["I4"] = "4,5", "no"
        book["Calendar"].append(["Closed", date(2024, 1, 31)])
        book["Newsboy"]["B3"] = "fr"

    sales = after(edited(first_week(), change), bun=[44], tart=[5])
    assert sales.history("bun").is_sold_out[-2:].all() and sales.history("tart").sold_out == 1
    sheet = nb.order_sheet(sales)
    assert sales.prices["bun"]["price"] == 4.5 and list(sheet.orders) == ["bun"]
    assert date(2024, 1, 31) not in sheet.days and sheet.week.calendar.region == "FR"


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "message"),
    [
        ("Newsboy", "B2", 3, "format version 3, so it is from a newer Newsboy"),
        ("Newsboy", "B2", "one", "Set it back to 2"),
        ("Newsboy", "B4", "{", "Empty that cell"),
        ("Sold", "B4", "lots", "“Sold”, B4 is “lots”, but it must be a number"),
        ("Sold", "A4", "soon", "A4 is “soon”, but it must be a date"),
        ("Sold", "A4", date(2024, 1, 28), "in just one row"),
        ("Sold", "A2", None, "lost its row of headings"),
        ("Made", "B4", -1, "“Made”, B4"),
        ("Orders", "D4", "=C4", "“Orders”, D4"),
        ("Products", "C3", "cheap", "“Cost” must hold numbers, but has text in row 3"),
        ("Products", "I3", "maybe", "only yes, no or nothing"),
        ("Calendar", "A3", "party", "one of: closed, open"),
        ("Calendar", "A3", "closed", "B3 is empty, but it must be a date"),
    ],
)
def test_a_bad_cell_is_refused_by_name(sheet, cell, value, message):
    def change(book):
        book[sheet][cell] = value

    with pytest.raises(nb.InputError, match=message):
        nb.read_sales(edited(first_week(), change))


def test_where_files_overlap_the_later_wins_for_its_own_products():
    first, second = (
        export({"bun": [1, 2, 3], "tart": [7, 7, 7]}),
        export({"bun": [9, 9]}, first=date(2024, 1, 3)),
    )
    assert values_of(nb.read_sales([first, second])) == {"bun": [1, 2, 9, 9], "tart": [7, 7, 7, 0]}
    assert values_of(nb.read_sales([second, first]))["bun"] == [1, 2, 3, 9]
    with pytest.raises(nb.InputError, match="In “file 2”: The file is empty"):
        nb.read_sales([first, b""])
    with pytest.raises(nb.InputError, match="another has no dates"):
        nb.read_sales([first, b"sold\n4"])
    with pytest.raises(nb.InputError, match="There are 0 files"):
        nb.read_sales([])


def test_a_week_with_orders_but_no_export_is_pointed_out():
    sales = nb.read_sales([first_week(), export({"bun": [50]}, first=date(2024, 2, 5))])
    assert "7 days from 2024-01-29 to 2024-02-04 had orders but no sales" in sales.doubts[0]
    assert after(first_week(), bun=[50, None, 50]).doubts == ()


def test_no_question_is_asked_twice():
    def week(days):
        rows = [
            [f"{day:%d/%m/%Y} {time}", store, "pulla", sold, state]
            for day in days
            for time, store, sold, state in (
                ("22:00", 1, 4, "myyty"),
                ("22:10", 1, 50, "peruttu"),
                ("22:20", 2, 7, "myyty"),
            )
        ]
        return as_csv([["pvm", "store", "tuote", "kpl", "tila"], *rows])

    answers = {
        "product": "tuote",
        "quantity": "kpl",
        "voids": {"tila": "peruttu"},
        "where": {"store": 1},
    }
    first = nb.order_sheet(nb.read_sales(week(days_from(MONDAY, 31)), **answers))
    new = week(days_from(date(2024, 2, 1), 7))
    with pytest.raises(nb.InputError):
        nb.read_sales(new)
    second = nb.read_sales([first.to_xlsx(), new])
    assert values_of(second) == {"pulla": [4] * 38}
    # A new till's export has other columns, to which the answers do not apply.
    third = nb.read_sales(
        [nb.order_sheet(second).to_xlsx(), export({"pulla": [5]}, first=date(2024, 2, 8))]
    )
    assert third.history("pulla").values[-1] == 5


def test_an_owners_price_holds_until_the_till_changes_its_own():
    def week(first, price):
        return export({"bun": [50] * 7}, first=first, price=lambda *_: price)

    workbook = nb.order_sheet(
        nb.read_sales(week(MONDAY, 4)), {"bun": {"price": 3.5, "cost": 1}}
    ).to_xlsx()
    assert nb.read_sales([workbook, week(NEXT, 4)]).prices["bun"] == {"price": 3.5, "cost": 1}
    dearer = nb.read_sales([workbook, week(date(2024, 1, 8), 5)])
    assert dearer.prices["bun"] == {"price": 5, "cost": 1} and "from 3.5 to 5" in dearer.doubts[0]


def test_a_product_that_is_renamed_between_weeks_keeps_its_history_and_prices():
    first = nb.order_sheet(
        nb.read_sales(export({"Rye": [9] * 28}, sku=lambda *_: "007")), {"Rye": PRICES}
    )
    sales = nb.read_sales(
        [first.to_xlsx(), export({"Dark rye": [8]}, first=NEXT, sku=lambda *_: "007")]
    )
    assert values_of(sales) == {"Dark rye": [9] * 28 + [8]} and sales.prices == {"Dark rye": PRICES}


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_the_sheets_of_release_6479d2d_still_load(ending):
    old = ROOT / f"tests/reference/orders_6479d2d.{ending}"
    sales = nb.read_sales([old, export({"=Bun": [9, 4], "Tart": [1, 1]}, first=date(2024, 3, 29))])
    assert sales.prices == {
        "=Bun": {"price": 2, "cost": 0.75, "surplus_cost": -0.1, "target": 9},
        "Tart": {"price": 8, "cost": 3},
    }
    assert sales.history("=Bun").is_sold_out.tolist() == [True, False]
    assert "marks its surplus cost and target as examples" in sales.doubts[0]


def test_a_workbook_of_format_version_1_opens_whole():
    sales = nb.read_sales(ROOT / "tests/reference/shop_1.xlsx")
    sheet = nb.order_sheet(sales)
    assert values_of(sales) == {"bun": [48] * 28 + [48, 40], "007": [9] * 28 + [9, 9]}
    assert sales.history("bun").is_sold_out[-2:].tolist() == [True, False]
    assert (
        sales.prices["bun"] == PRICES | {"pack_size": 12, "target": 50}
        and sales.codes["bun"] == "B"
    )
    assert (sheet.week.calendar.region, sales.memory.choices.day_ends) == ("DE-BW", 4)
    assert sheet.days[:2] == [date(2024, 1, 31), date(2024, 2, 2)]
    assert sales.promoted == {"bun": {(date(2024, 2, 2) - date(1970, 1, 1)).days}}


def test_a_workbook_of_format_version_2_keeps_its_variations_and_its_answers():
    book = ROOT / "tests/reference/shop_2.xlsx"
    sales = nb.read_sales(book)
    assert values_of(sales) == {"Cake (Slice)": [6] * 14, "Cake (Whole)": [1] * 14}
    assert sales.prices["Cake (Slice)"] == PRICES
    # The last export ended at 10:06, and the workbook knows which store and column to take.
    more = "date,item,variant,store,amount\n2024-01-14 15:00,Cake,Slice,Pier,2\n"
    more += "2024-01-15 09:00,Cake,Slice,Pier,5\n2024-01-15 10:00,Cake,Slice,Main,50\n"
    assert values_of(nb.read_sales([book, more.encode()]))["Cake (Slice)"][-2:] == [8, 5]


@pytest.mark.slow
def test_200_products_and_three_years_write_and_read_back():
    rng = np.random.default_rng(0)
    sold = {f"product {n}": rng.poisson(30, 1096).tolist() for n in range(200)}
    data = export(sold, made=lambda *_: 33)
    sheet = nb.order_sheet(nb.read_sales(data), dict.fromkeys(sold, PRICES))
    again = nb.read_sales(sheet.to_xlsx())
    assert values_of(again) == sold and nb.order_sheet(again).orders == sheet.orders


def test_it_keeps_the_last_1500_days():
    again = nb.read_sales(sheet_for({"bun": list(range(10, 1610))}).to_xlsx())
    assert again.history("bun").values.tolist() == list(range(110, 1610))


@pytest.fixture(scope="module")
def office_profile(tmp_path_factory):
    """Shared, as LibreOffice takes longer to set one up than to convert a file."""
    return tmp_path_factory.mktemp("profile").as_uri()


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("ending", ["xlsx", "ods", "xls"])
def test_it_reads_back_after_libreoffice_has_saved_it(ending, tmp_path, office_profile):
    source = ROOT / "tests/reference/shop_1.xlsx"
    profile = f"-env:UserInstallation={office_profile}"
    command = [
        "soffice",
        profile,
        "--headless",
        "--convert-to",
        ending,
        "--outdir",
        tmp_path,
        source,
    ]
    subprocess.run(command, check=True, capture_output=True)
    before, saved = nb.read_sales(source), nb.read_sales(tmp_path / f"shop_1.{ending}")
    for name in ("prices", "made", "promoted", "codes", "memory"):
        assert getattr(saved, name) == getattr(before, name)
    assert values_of(saved) == values_of(before)
