"""Each export is read as the first was, however little a single week shows."""

from datetime import date, timedelta

import pytest

import newsboy as nb
from tests.helpers.exports import asked, read, values_of
from tests.helpers.weeks import totals_of, week_by_week


def week(number, head, *rows, form="%Y-%m-%d", days=7):
    """A row is a function of the day's place in the week."""
    dates = [date(2024, 12, 16) + timedelta(7 * number + n) for n in range(days)]
    lines = [f"{day:{form}},{row(n)}" for n, day in enumerate(dates) for row in rows]
    return "\n".join([head, *lines]).encode()


def saved(export, **answers):
    return nb.order_sheet(read(export, **answers)).to_xlsx()


@pytest.mark.parametrize(
    "odd_week",
    [lambda n: f"4,2,{n + 1}", lambda n: f"{n + 4},2,{n + 6}", lambda n: f"4,2,{100 + n}"],
    ids=["like weekdays", "like their sum", "like serial numbers"],
)
def test_a_products_column_stays_one_whatever_its_numbers_look_like(odd_week):
    head = "date,bun,pie,tart"
    usual = week(0, head, lambda n: f"{9 + n % 3},{n % 2 + 2},{5 - n % 4}")
    sales, topics = week_by_week([usual, week(1, head, odd_week)])
    sold = [int(odd_week(n).split(",")[2]) for n in range(7)]
    assert values_of(sales)["tart"][7:] == sold and not topics


def test_takings_that_were_chosen_are_not_asked_about_again():
    rows = lambda n: f"1,{148.25 + n}", lambda n: f"2,{535.5 + n}"
    sales, topics = week_by_week([week(n, "Datum,Artikel,Umsatz", *rows) for n in range(3)])
    assert topics == ["quantity"]
    assert totals_of(sales) == {"1": 3 * (7 * 148.25 + 21), "2": 3 * (7 * 535.5 + 21)}


def test_a_week_with_one_product_and_a_new_column_is_read_by_the_first_weeks_roles():
    first = week(0, "pvm,tuote,kpl", lambda n: f"pulla,{9 + n % 2}", lambda n: "kakku,2")
    second = week(1, "pvm,tuote,kpl,sade", lambda n: f"pulla,7,{n % 3}")
    sales, topics = week_by_week([first, second])
    assert totals_of(sales) == {"pulla": 66 + 49, "kakku": 14} and not topics


def test_dates_without_a_year_go_on_from_the_workbook_across_new_year():
    exports = [week(n, "date,item,qty", lambda n: "bun,9", form="%d %b") for n in range(4)]
    book = saved(exports[0], year=2024)
    for export in exports[1:]:
        book = saved([book, export])
    assert read(book).dates.tolist() == [date(2024, 12, 16) + timedelta(n) for n in range(28)]
    assert read(exports, year=2024).dates.tolist() == read(book).dates.tolist()
    assert read([book, exports[0]], year=2023).dates[0] == date(2023, 12, 16)


def test_a_paste_without_its_headings_is_refused_unless_the_shop_never_had_any():
    rows = lambda n: f"bun,{9 + n % 2}", lambda n: "tart,2"
    first, second = (week(n, "date,item,qty", *rows) for n in (0, 1))
    bare_first, bare_second = (export.partition(b"\n")[2] for export in (first, second))
    with pytest.raises(nb.InputError, match="no row of headings"):
        read([saved(first), bare_second])
    assert totals_of(read([saved(bare_first), bare_second])) == {"bun": 132, "tart": 28}


@pytest.mark.parametrize(
    ("head", "rows", "answers", "topic", "heading"),
    [
        ("product,amount", ["bun,20"], {"quantity": "amount"}, "quantity", "qty"),
        ("product", ["bun", "bun"], {"count_rows": True}, "quantity", "qty"),
        ("category,qty", ["bun,20", "tart,5"], {}, "product", "product"),
        ("bun,tart", ["20,5"], {"layout": "product_columns"}, "product", "product"),
    ],
)
def test_a_new_column_with_a_known_heading_is_asked_about_once(head, rows, answers, topic, heading):
    first = week(0, f"date,{head}", *(lambda n, row=row: row for row in rows))
    rows = lambda n: "bakes,bun,3,10.5", lambda n: "cakes,tart,1,4.25"
    second, third = (week(n, "date,category,product,qty,amount", *rows) for n in (1, 2))
    book = saved(first, **answers)
    question = asked([book, second])
    assert (question.topic, question.options) == (topic, (heading,))
    book = saved([book, second], **{topic: heading})
    assert values_of(read([book, third]))["bun"][7:] == [3] * 14


def test_answers_that_a_later_export_cannot_have_give_way():
    book = saved(week(0, "date,bun,tart", lambda n: "9,2"), quantity=["bun", "tart"])
    later = week(1, "date,product,quantity", lambda n: "bun,3", lambda n: "tart,1")
    assert totals_of(read([book, later])) == {"bun": 63 + 21, "tart": 14 + 7}


@pytest.mark.parametrize(
    ("zone", "answers"),
    [("", {"day_ends": 5}), ("Z", {"time_zone": "Pacific/Auckland", "day_ends": 0})],
)
def test_a_day_that_two_weeks_exports_share_adds_up_once(zone, answers):
    def export(number):
        times = (("01:00", 5), ("21:00", 3), ("23:00", 4))
        rows = (lambda n, time=time, sold=sold: f"{time}{zone},beer,{sold}" for time, sold in times)
        return week(number, "date,time,item,qty", *rows)

    book = saved(export(0), **answers)
    for number in (1, 1, 2):
        book = saved([book, export(number)])
    assert totals_of(read(book)) == {"beer": 3 * 7 * 12}


def test_a_new_column_beside_the_listed_products_is_one_and_a_column_left_out_stays_out():
    book = saved(
        week(0, "date,bun,pie,temp", lambda n: f"9,{n % 2},{n * n}"), quantity=["bun", "pie"]
    )
    for number in (1, 2):
        sales = read([book, week(number, "date,bun,pie,temp,tart", lambda n: f"9,1,{n * n},3")])
        book = nb.order_sheet(sales).to_xlsx()
    assert totals_of(sales) == {"bun": 189, "pie": 17, "tart": 42}


def test_a_year_month_and_day_may_be_written_as_decimals():
    rows = [f"2024.0,3.0,{day}.0,bun,{day + 20}" for day in (13, 14, 15)]
    sales = read("\n".join(["year,month,day,item,sold", *rows]))
    assert values_of(sales) == {"bun": [33, 34, 35]}
    assert str(sales.history("bun").dates[0]) == "2024-03-13"
