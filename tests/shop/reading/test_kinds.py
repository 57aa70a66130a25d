"""Each kind of file that is easy to misread, in more forms than tests/shop/inputs has."""

import io
import zipfile
from datetime import date, datetime, timedelta

import pytest

import newsboy as nb
from tests.helpers.exports import asked, day, on_two_days, read, read_as_proposed, said, values_of
from tests.helpers.files import as_csv, as_ods, as_xls, workbook


@pytest.mark.parametrize(
    ("paid", "void", "refund"),
    [
        ("Completed", "Cancelled", "Return"),
        ("bezahlt", "Storniert", "Rückgabe"),
        ("Ödendi", "İptal", "İade"),
        ("payé", "Annulée", "Remboursement"),
        ("pagado", "Anulado", "Devolución"),
        ("pagato", "Annullato", "Reso"),
        ("pago", "Cancelado", "Devolução"),
        ("betaald", "Geannuleerd", "Retour"),
    ],
)
def test_status_words_in_every_language_under_any_heading(paid, void, refund):
    text = on_two_days("Item,Qty,Zz", f"bun,9,{paid}", f"bun,50,{void}", f"bun,2,{refund}")
    assert values_of(read(text)) == {"bun": [7, 7]}


@pytest.mark.parametrize(
    ("heading", "no", "yes", "sold"),
    [
        ("Voided", "N", "Y", 9),
        ("is_cancelled", "0", "1", 9),
        ("Storniert", "Nein", "Ja", 9),
        ("Annulé", "non", "oui", 9),
        ("Void reason", "", "wrong key", 9),
        ("Cancelled at", "", "2024-01-01 10:00", 9),
        ("Refunded", "FALSE", "TRUE", 9),
        ("Is return", "no", "yes", 7),
    ],
)
def test_flags(heading, no, yes, sold):
    text = on_two_days(f"Item,Qty,{heading}", f"bun,9,{no}", f"bun,2,{yes}")
    assert values_of(read(text)) == {"bun": [sold, sold]}


def test_a_void_takes_away_the_sale_whether_or_not_that_is_marked_too():
    for mark in ("paid", "void"):
        text = on_two_days("Item,Qty,Status", "bun,3,paid", f"bun,9,{mark}", "bun,-9,void")
        assert values_of(read(text)) == {"bun": [3, 3]}


def test_one_voided_line_does_not_void_its_receipt():
    text = on_two_days("Receipt,Item,Qty,Void", "1,bun,9,x", "1,tart,2,", "2,bun,4,")
    assert values_of(read(text)) == {"bun": [4, 4], "tart": [2, 2]}


def test_a_date_on_a_receipts_first_line_holds_for_its_other_lines():
    rows = ["2024-03-01,1,bun,1", ",1,tart,2", "2024-03-01,2,bun,4", ",2,tart,8"]
    assert values_of(read("\n".join(["Date,Order,Item,Qty", *rows]))) == {"tart": [10], "bun": [5]}


@pytest.mark.parametrize("negative", ["(2)", "2-", "-2", "(2.0)", "−2", "–2"])
def test_negatives(negative):
    assert values_of(read(on_two_days("Item,Qty", "bun,9", f"bun,{negative}"))) == {"bun": [7, 7]}


def test_an_unknown_status_is_asked_about_and_each_answer_reads_it():
    text = on_two_days("Item,Qty,Tila", "bun,9,myyty", "bun,2,palautus")
    question = asked(text)
    assert (question.column, question.options) == ("Tila", ("myyty", "palautus"))
    for answer, sold in (
        ({"ignore": "Tila"}, 11),
        ({"where": {"Tila": "myyty"}}, 9),
        ({"voids": {"Tila": ["palautus"]}}, 9),
        ({"returns": {"Tila": "palautus"}}, 7),
    ):
        assert values_of(read(text, **answer)) == {"bun": [sold, sold]}
    assert asked(text, product="Item", quantity="Qty").column == "Tila"
    odd = read(on_two_days("Item,Qty,Status", "bun,9,paid", "bun,2,scrapped"))
    assert "whose “Status” is “scrapped”" in odd.doubts[0]


def till(days, with_times):
    return [
        [f"{day(n)} 0{k}:00" if with_times else day(n), "bun" if k % 3 else "tart", 1 + (n + k) % 4]
        for n in days
        for k in range(6)
    ]


@pytest.mark.parametrize("with_times", [True, False])
@pytest.mark.parametrize("has_header", [True, False])
@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("cut", [0, 2])
def test_exports_that_overlap_count_once(with_times, has_header, step, cut):
    head, whole = ["Date", "Item", "Qty"], till(range(9), with_times)
    first, second = whole[: 36 - cut], whole[18 + cut :]
    sales = read(as_csv([head, *first[::step], *([head] if has_header else []), *second[::step]]))
    assert values_of(sales) == values_of(read(as_csv([head, *whole])))
    assert "came twice" in sales.doubts[0]


def test_daily_totals_that_overlap_count_once_in_any_order():
    rows = [[day(n), name, n + 3] for name in ("bun", "tart") for n in range(6)]
    again = [row for row in rows if row[0] >= day(4)]
    whole = values_of(read(as_csv([["date", "item", "qty"], *rows])))
    for overlap in (again, [rows[5], rows[11]]):
        assert values_of(read(as_csv([["date", "item", "qty"], *rows, *overlap]))) == whole


def test_identical_sales_are_still_two():
    rows = ["08:00,7,bun,1", "08:00,7,tea,1", "08:00,7,bun,1", "08:00,7,tea,1"]
    assert values_of(read(on_two_days("Time,Receipt,Item,Qty", *rows)))["bun"] == [2, 2]
    assert values_of(read(on_two_days("Item", "bun", "tea", "bun", "tea")))["bun"] == [2, 2]


def test_a_second_row_with_no_reason_is_asked_about():
    text = as_csv(
        [["date", "item", "qty"], *([day(n), "bun", 5 + n] for n in range(6)), [day(2), "bun", 9]]
    )
    assert "row 8" in asked(text).text
    assert values_of(read(text, repeats="add"))["bun"][2] == 16
    assert values_of(read(text, repeats="last"))["bun"][2] == 9


def test_two_layouts_that_fit_are_asked_about():
    text = "pvm,sää,myynti\n" + "".join(
        f"{day(n)},{'ab'[n % 2]},{n + 7 * (n % 3)}\n" for n in range(6)
    )
    assert asked(text).options == ("period_rows", "single_series")
    assert (
        read(text, layout="single_series").products
        == read(text, product="").products
        == ("myynti",)
    )
    assert set(read(text, product="sää").products) == {"a", "b"}
    assert asked("date,bun,tart,Orders\n2024-03-01,4,9,7\n2024-03-02,5,2,6").topic == "layout"


def test_headings_that_only_look_like_something_else_are_products():
    names = ["Bun", "Country loaf", "Baked beans", "Open sandwich", "Mars", "Mayo"]
    rows = [[day(n), *(n + 2 + place for place in range(6)), n % 2] for n in range(4)]
    assert set(read(as_csv([["date", *names, "school_holiday"], *rows])).products) == set(names)


def test_a_column_of_totals_is_found_by_its_sums():
    rows = [[day(n), n * n, 7 - n, n * n + 7 - n] for n in range(5)]
    assert set(read(as_csv([["pvm", "pulla", "limppu", "yhteensä"], *rows])).products) == {
        "pulla",
        "limppu",
    }


def test_a_row_of_totals_is_found_by_its_sums_unless_sales_are_just_in_proportion():
    def products(*sold):
        rows = [
            [day(n), name, x]
            for n, own in enumerate(sold)
            for name, x in zip("abc", own, strict=True)
        ]
        return set(read(as_csv([["date", "item", "qty"], *rows])).products)

    assert products((1, 5, 6), (2, 6, 8)) == {"a", "b"} and products((1, 2, 3), (2, 4, 6)) == set(
        "abc"
    )


@pytest.mark.parametrize("heading", ["Receipt", "Order Id", "zz"])
def test_receipt_numbers_in_the_range_of_day_counts_are_no_dates(heading):
    rows = [[day(n // 2), 45001 + n, "bun", 2 + n % 2] for n in range(12)]
    assert values_of(read(as_csv([["Date", heading, "Item", "Qty"], *rows]))) == {"bun": [5] * 6}


def test_negative_takings_make_a_return():
    text = on_two_days("Item,Qty,Total", "bun,6,15.00", "bun,1,2.50", "bun,2,-5.00")
    assert values_of(read(text)) == {"bun": [5, 5]}


def test_what_was_made_under_each_product_marks_it_and_is_no_product():
    sales = read(",bun,,tart,\nDate,Made,Sold,Made,Sold\n2024-03-13,12,12,9,5\n2024-03-14,9,2,9,6")
    assert values_of(sales) == {"bun": [12, 2], "tart": [5, 6]}
    assert [sales.history(name).sold_out for name in ("bun", "tart")] == [1, 0]


def test_a_date_that_stands_for_none_is_skipped():
    sales = read("date,sold\n2024-03-13,4\n9999-12-31,1\n2024-03-14,5")
    assert values_of(sales) == {"sold": [4, 5]} and "row 3" in said(sales)


def test_unix_time_under_any_heading_that_says_so_or_is_named():
    for heading, options in (("createdTime", {}), ("zz", {"date": "zz"})):
        sales = read(f"{heading},qty\n1741860000000,4\n1741946400000,5", time_zone="UTC", **options)
        assert sales.dates[0] == date(2025, 3, 13)


@pytest.mark.parametrize("heading", ["Item", "SKU", "tuote"])
def test_a_filter_on_the_product_keeps_its_name(heading):
    text = on_two_days(f"{heading},Qty", "bun,9", "tart,2")
    assert values_of(read(text, where={heading: "tart"})) == {"tart": [2, 2]}


def test_each_products_rows_can_be_its_periods():
    text = "item,qty\na,3\nb,4\na,1\nb,7"
    assert asked(text).topic == "date"
    assert values_of(read(text, date="")) == {"b": [4, 7], "a": [3, 1]}


def test_several_columns_can_make_one_date_product_or_quantity():
    text = "v,k,p,tuote,koko,aamu,ilta\n2024,3,1,bun,S,1,2\n2024,3,1,bun,L,3,4\n2024,3,2,bun,S,5,6"
    assert asked(text).topic == "date"
    sales = read(text, date=["v", "k", "p"], product=["tuote", "koko"], quantity=["aamu", "ilta"])
    assert values_of(sales) == {"bun S": [3, 11], "bun L": [7, 0]} and sales.dates[0] == date(
        2024, 3, 1
    )


NIGHTS = [
    ("2025-03-07 21:10", 4),
    ("2025-03-08 00:35", 5),
    ("2025-03-08 21:05", 6),
    ("2025-03-09 01:20", 4),
]


def test_the_day_ends_at_the_chosen_hour_however_the_time_is_written():
    moments = [(datetime.fromisoformat(text), sold) for text, sold in NIGHTS]
    epoch = datetime(1899, 12, 30)
    for data in (
        as_csv([["Date", "Time", "Qty"], *([t.date(), f"{t:%I:%M %p}", n] for t, n in moments)]),
        workbook(Sales=[["When", "Qty"], *moments]),
        as_csv([["Date", "Qty"], *([(t - epoch) / timedelta(1), n] for t, n in moments)]),
    ):
        assert asked(data).topic == "day_ends"
        sales = read(data, day_ends=4)
        assert values_of(sales) == {"Qty": [9, 10]} and "midnight" not in said(sales)


def test_a_business_date_is_known_under_any_heading_and_other_dates_are_asked_about():
    rows = [
        [text, day, sold]
        for (text, sold), day in zip(NIGHTS, ["2025-03-07"] * 2 + ["2025-03-08"] * 2, strict=True)
    ]
    assert values_of(read(as_csv([["a", "b", "Qty"], *rows]), day_ends=4)) == {"Qty": [9, 10]}
    rows = [[day(n // 2), day(5 + n % 2), n + 3] for n in range(4)]
    assert asked(as_csv([["Ordered", "Collected", "Qty"], *rows])).options == (
        "Ordered",
        "Collected",
    )


def test_a_time_zone_follows_summer_time_and_any_offset():
    stamps = ["2025-01-10T04:30:00Z", "2025-07-10T04:30:00Z", "2025-07-12 05:30:00 +0200"]
    sales = read(
        as_csv([["at", "qty"], *([x, 1] for x in stamps)]), time_zone="America/New_York", day_ends=0
    )
    assert sales.dates.astype(str).tolist() == ["2025-01-09", "2025-07-10", "2025-07-11"]
    by_day = "at,qty\n2025-01-10T09:30:00Z,1\n2025-01-10T16:30:00Z,1"
    assert asked(by_day).topic == "time_zone" and read(by_day, time_zone="UTC").notes == ()
    assert "taken as local" in said(read(by_day.replace("Z", ""), time_zone="Asia/Tokyo"))


@pytest.mark.parametrize(
    ("head", "labels", "first"),
    [
        ("vko", ["202052", "202053", "202101"], date(2020, 12, 21)),
        ("YearWeek", ["202101", "202102", "202103"], date(2021, 1, 4)),
        ("period", ["202011", "202012", "202101"], date(2020, 11, 1)),
    ],
)
def test_weeks_and_months_as_six_digits(head, labels, first):
    sales = read(as_csv([[head, "item", "qty"], *([x, "bun", 7] for x in labels)]))
    assert (sales.dates[0], values_of(sales), sales.gaps) == (first, {"bun": [7] * 3}, 0)


@pytest.mark.parametrize(
    ("text", "values", "first"),
    [
        ("Item,Year,Nov,Dec\nbun,2024,3,4\nbun,2023,1,2", [1, 2, 3, 4], "2023-11-01"),
        ("vuosi,Item,Nov,Dec\n2023,bun,1,2\n2024,bun,3,4", [1, 2, 3, 4], "2023-11-01"),
        ("Year,Nov,Dec,Total\n2023,1,2,3\n2024,3,4,7", [1, 2, 3, 4], "2023-11-01"),
        ("Item,Jan,Feb,Shop,Year\nbun,1,2,A,2024\nbun,10,20,B,2024", [11, 22], "2024-01-01"),
        ("Week of,Mon,Tue\n2025-03-03,1,2\n2025-03-10,3,4", [1, 2, 3, 4], "2025-03-03"),
        ("Week ending,Mon,Tue\n2025-03-09,1,2\n2025-03-16,3,4", [1, 2, 3, 4], "2025-03-03"),
        ("Month,1,2,3,4,5,6,7\nMar 2025,1,2,3,4,5,6,9", [1, 2, 3, 4, 5, 6, 9], "2025-03-01"),
        ("Item,Year,Nov,Dec,Jan\nbun,2023,1,2,3", [1, 2, 3], "2023-11-01"),
        ("Item,FY,Jan,Feb\nbun,FY23,3,4\nbun,FY22,1,2", [1, 2, 3, 4], "2022-01-01"),
        ("2023,Jan,Feb\nbun,1,2\n\n2024,Jan,Feb\nbun,3,4", [1, 2, 3, 4], "2023-01-01"),
        (
            "Week of 11/03/2024,Mon,Tue\nbun,1,2\n\nWeek of 18/03/2024,Mon,Tue\nbun,3,4",
            [1, 2, 3, 4],
            "2024-03-11",
        ),
        (
            ",2024-03-11,2024-03-12\nDim sum,1,2\n,2024-03-18,2024-03-19\nDim sum,3,4",
            [1, 2, 3, 4],
            "2024-03-11",
        ),
        ("Item,45352,45359\nbun,1,2", [1, 2], "2024-03-01"),
        ("Item,202053,202101\nbun,1,2", [1, 2], "2020-12-28"),
    ],
)
def test_periods_across_with_the_rest_of_the_period_at_the_side(text, values, first):
    sales = read(text, ignore="Shop" if "Shop" in text else None)
    assert (list(values_of(sales).values()), str(sales.dates[0])) == ([values], first)


def test_rows_of_one_product_across_need_a_reason():
    assert asked("Item,What,Jan,Feb\nbun,plan,9,9\nbun,real,4,5").column == "What"
    assert asked("Item,Jan,Feb\nbun,9,8\ntart,1,2\nbun,4,5").topic == "repeats"


@pytest.mark.parametrize(
    "text",
    [
        "Date: 13/03/2025\nItem,Qty\nbun,4\ntea,1\n\nDate: 14/03/2025\nItem,Qty\nbun,5\ntea,2",
        "Day,Item,Qty\n2025-03-13,,5\n,bun,4\n,tea,1\n2025-03-14,,7\n,bun,5\n,tea,2",
        "Item,Qty\n2025-03-13\nbun,4\ntea,1\nTotal,5\n2025-03-14\nbun,5\ntea,2\nTotal,7",
        "Item,Qty\nbun,\n2025-03-13,4\n2025-03-14,5\ntea,\n2025-03-13,1\n2025-03-14,2",
    ],
)
def test_sections(text):
    assert values_of(read(text)) == {"bun": [4, 5], "tea": [1, 2]}


@pytest.mark.parametrize("heading", ["Cost", "COGS", "Total cost"])
def test_a_lines_total_is_not_the_units(heading):
    text = on_two_days(f"Item,Qty,Price,{heading}", "bun,10,20,6", "bun,25,50,15")
    assert read(text).prices == {"bun": {"price": 2, "cost": 0.6}}


def test_prices_are_the_latest_whichever_way_the_file_runs():
    rows = [[day(n), "bun", 3, 2 if n < 30 else 2.5] for n in range(50)]
    assert (
        read(as_csv([["date", "item", "qty", "price"], *rows[::-1]])).prices["bun"]["price"] == 2.5
    )


def test_a_code_joins_names_that_follow_each_other_but_not_those_that_sell_together():
    names = ["Rye", "Rye", "Dark rye", "Dark rye"]
    renamed = [[day(n), "B1", name, 5 + n % 2] for n, name in enumerate(names)]
    shared = [[day(n), "M0", name, 2 + n % 2] for n in range(4) for name in ("Jam", "Egg")]
    for code in ("PLU", "zork"):
        sales = read(as_csv([["Date", code, "Item", "Qty"], *(renamed + shared)[::-1]]))
        assert set(sales.products) == {"Dark rye", "Jam", "Egg"}
        assert values_of(sales)["Dark rye"] == [5, 6, 5, 6] and "same code" in said(sales)


@pytest.mark.parametrize(
    ("head", "rows", "total"),
    [
        ("Item,Qty", ["x,500 ml", "x,1.5 l"], 2),
        ("Item,Qty", ["x,250g", "x,1kg"], 1.25),
        ("Item,Qty", ["x,8 oz", "x,2 lb"], 2.5),
        ("Item,Qty,Unit", ["x,250,g", "x,1.2,kg"], 1.45),
    ],
)
def test_weights_and_volumes(head, rows, total):
    assert values_of(read(on_two_days(head, *rows))) == {"x": [total, total]}


@pytest.mark.parametrize(
    ("cells", "sold"),
    [
        (["2 x bun, 1 x tea", "bun"], {"bun": 3, "tea": 1}),
        (["1 x bun\n5 x tea", "2 x bun"], {"tea": 5, "bun": 3}),
        (["bun (1), tea (5)", "bun (2)"], {"tea": 5, "bun": 3}),
        (["1 bun, 5 tea", "2 bun"], {"tea": 5, "bun": 3}),
        (["bun x2; tea x 3"], {"tea": 3, "bun": 2}),
        (["Latte (large, oat), 2× bun"], {"bun": 2, "Latte (large, oat)": 1}),
        (["bun, tea", "bun", "tea"], {"bun": 2, "tea": 2}),
        (
            ["Loaf, white", "Loaf, rye", "6 x 330ml cola"],
            dict.fromkeys(["Loaf, white", "Loaf, rye", "6 x 330ml cola"], 1),
        ),
    ],
)
def test_baskets(cells, sold):
    rows = [[day(0), f"9:0{n}", cell] for n, cell in enumerate(cells)]
    sales = read(as_csv([["Date", "Time", "Items"], *rows]), count_rows=True)
    assert {name: values[0] for name, values in values_of(sales).items()} == sold


def test_tables_in_markup():
    page = """<meta charset="utf-8"><style>td {color: red}</style><TABLE>
    <TR><TH>Date<TH>Item<TH>Qty<TR><TD rowspan=2>2025-03-13<TD>Fish &amp; chips<TD>&nbsp;4
    <TR><TD><b>Tea</b><TD>1</TABLE>"""
    assert values_of(read(page)) == {"Fish & chips": [4], "Tea": [1]}
    row = '<Row><Cell><Data>{}</Data></Cell><Cell ss:Index="3"><Data>{}</Data></Cell></Row>'
    xml = f'<?xml version="1.0"?><Workbook>{row.format("date", "sold")}{row.format(day(0), 4)}'
    assert values_of(read(xml)) == {"sold": [4]}


def test_an_error_in_a_workbook_is_listed_by_row():
    rows = [["date", "sold"], [day(0), 4], [day(1), "#REF!"], [day(2), 6]]
    for data in (workbook(Sales=rows), as_csv(rows), as_ods(rows), as_xls(rows)):
        assert "row 3 (“#REF!”)" in read(data).doubts[0]


@pytest.mark.parametrize(("row", "column"), [(1_048_576, 1), (90_000, 900)])
def test_a_stray_cell_on_an_unused_sheet_refuses_nothing(row, column):
    def stray(sheet):
        if sheet.title == "Notes":
            sheet.cell(row, column, "x")

    data = workbook(stray, Notes=[["hello"]], Sales=[["date", "sold"], [day(0), 4]])
    assert values_of(read(data)) == {"sold": [4]} and nb.read_demand(data).values.tolist() == [4]


def test_the_same_in_an_ods_file():
    source, file = zipfile.ZipFile(io.BytesIO(as_ods([["sold"], [4]]))), io.BytesIO()
    large = zipfile.ZipFile(io.BytesIO(as_ods([[1]], ' table:number-rows-repeated="9000000"')))
    with zipfile.ZipFile(file, "w") as both:
        for name in source.namelist():
            more = large.read(name).replace(b"Sales", b"Notes") if name == "content.xml" else b""
            both.writestr(name, more + source.read(name))
    assert values_of(read(file.getvalue())) == {"sold": [4]}


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (["Pogácsa", "Kürtőskalács"], "cp1250"),
        (["Pogača", "Kruščić"], "cp1250"),
        (["Covrig cu brânză", "Gogoaşă"], "cp1250"),
        (["Ψωμί", "Κουλούρι"], "cp1253"),
        (["לחם", "בורקס"], "cp1255"),
        (["Brötchen", "Käsekuchen", "Weißbrot", "Müsli"], "cp1252"),
        (["Pão", "Maçã"], "cp1252"),
        (["Poğaça", "Tatlı"], "cp1254"),
    ],
)
def test_a_few_names_show_their_code_page_and_it_is_called_a_guess(names, encoding):
    sales = read(as_csv([["date", "item", "qty"], *([day(0), x, 1] for x in names)], ",", encoding))
    assert set(sales.products) == set(names) and "a guess" in said(sales)


def test_each_thing_is_said_once_and_what_changes_the_orders_comes_first():
    names = [f"cake {letter}" for letter in "abcdefg"]
    rows = [[day(n), *("" if (n + k) % 3 else 5 + k for k in range(7))] for n in range(6)]
    rows[1][1] = "many"
    notes = read(as_csv([["Shop"], [], ["date", *names], *rows])).notes
    assert "“cake g”" in notes[0] and "“many”" in notes[1] and len(notes) == 4
    assert notes[-1] == "Skipped 27 blank or N/A cells in “cake a”, “cake b” and 5 more columns."


@pytest.mark.parametrize(
    ("message", "text", "options"),
    [
        ("100,000 values along a row", "1," * 100_000 + "1", {}),
        ("day_ends is 25", "4", {"day_ends": 25}),
        ("time_zone is 'Mars'", "4", {"time_zone": "Mars"}),
        ("time_zone is '../x'", "4", {"time_zone": "../x"}),
        ("layout is 'wide'", "4", {"layout": "wide"}),
        ("repeats is 'first'", "4", {"repeats": "first"}),
        ("a column in ignore is 'x'", "sold\n4", {"ignore": "x"}),
        ("does not have a pivot table", "sold\n4", {"layout": "pivot"}),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals(message, text, options):
    with pytest.raises(nb.InputError, match=message):
        read(text, **options)


@pytest.mark.parametrize(
    "head", ["pcs,price", "anzahl,preis", "sold,temperature", "umsatz", "revenue", "ventas"]
)
def test_both_readers_know_the_same_headings(head):
    rest = ",2.5" * head.count(",")
    text = f"date,{head}\n" + "".join(
        f"{day(n)},{sold}{rest}\n" for n, sold in enumerate((7, 4, 9))
    )
    is_money = head in ("umsatz", "revenue")
    history = nb.read_demand(text.encode())
    sales = read_as_proposed(text, "quantity") if is_money else read(text)
    assert list(values_of(sales).values()) == [history.values.tolist()] == [[7, 4, 9]]
    assert bool(history.doubts) == is_money and not sales.doubts
