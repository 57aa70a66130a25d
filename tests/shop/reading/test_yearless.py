"""Dates without a year, as cells copied from a spreadsheet have them."""

from datetime import date, timedelta

import pytest

import newsboy as nb
from tests.helpers.exports import asked, day, on_two_days, read, read_as_proposed, said, values_of
from tests.helpers.files import as_csv


def recent(count, last):
    return [last - timedelta(n) for n in range(count)][::-1]


def laid_out(layout, dates, texts):
    sold = {"bun": [3 + n % 5 for n in range(len(dates))], "tea": [9] * len(dates)}
    entries = [(text, name, own[n]) for n, text in enumerate(texts) for name, own in sold.items()]
    sections = ([[x], *([p, n] for y, p, n in entries if y == x)] for x in texts)
    rows = {
        "rows": [["Date", "Item", "Qty"], *entries],
        "newest first": [["Date", "Item", "Qty"], *entries[::-1]],
        "by product": [["Date", "Item", "Qty"], *sorted(entries, key=lambda x: x[1])],
        "columns": [["When", *sold], *zip(texts, *sold.values(), strict=True)],
        "across": [["Item", *texts], *([name, *own] for name, own in sold.items())],
        "sections": [["Item", "Qty"], *(row for section in sections for row in section)],
    }[layout]
    return as_csv(rows), sold


LAYOUTS = ["rows", "newest first", "by product", "columns", "across", "sections"]
THIS_YEAR = date.today().year


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    "form", ["%d/%m", "%m/%d", "%d-%b", "%b %d", "%d.%m.", "%d %B", "%d/%m 09:10"]
)
@pytest.mark.parametrize("days_ago", [0, 100, 200, 300])
def test_dates_without_a_year_are_asked_about_and_the_latest_past_year_is_proposed(
    layout, form, days_ago
):
    dates = recent(120, date.today() - timedelta(days_ago))
    data, sold = laid_out(layout, dates, [f"{x:{form}}" for x in dates])
    sales = read_as_proposed(data, "year")
    assert (sales.dates.tolist(), values_of(sales)) == (dates, sold)
    assert f"from {dates[0]} to {dates[-1]}" in " ".join(sales.doubts)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("form", ["%a %d %b", "%A, %B %d", "%a %d/%m", "%d/%m (%a)"])
def test_weekdays_tell_the_year(layout, form):
    dates = recent(30, date(THIS_YEAR - 2, 1, 14))
    sales = read(laid_out(layout, dates, [f"{x:{form}}" for x in dates])[0])
    assert sales.dates.tolist() == dates and "weekdays" in said(sales)


@pytest.mark.parametrize("form", ["%d.%m", "%d-%m", "%m-%d"])
@pytest.mark.parametrize("layout", ["across", "columns", "newest first"])
def test_cells_that_go_day_by_day_are_dates_in_any_form(layout, form):
    dates = [x for x in recent(40, date.today()) if x.weekday() < 6]
    data, sold = laid_out(layout, dates, [f"{x:{form}}" for x in dates])
    sales = read_as_proposed(data, "year")
    assert (sales.dates.tolist(), values_of(sales)) == (dates, sold)


def test_a_column_of_weekdays_or_years_tells_the_year_too():
    dates = recent(20, date(THIS_YEAR - 3, 6, 20))
    for head, form in (("Day", "%a"), ("Year", "%Y")):
        rows = [[f"{x:{form}}", f"{x:%d/%m}", 4] for x in dates]
        assert read(as_csv([[head, "Date", "Sold"], *rows])).dates.tolist() == dates


def test_rows_in_order_may_span_years_and_end_with_empty_days_to_come():
    dates = recent(800, date.today() + timedelta(5))
    rows = [[f"{x:%d-%m}", x.year % 7 + x.day if x <= date.today() else ""] for x in dates]
    assert read_as_proposed(as_csv([["Date", "Sold"], *rows]), "year").dates.tolist() == dates[:-5]


@pytest.mark.parametrize("days_ahead", [5, 40])
def test_zeros_for_the_days_to_come_do_not_move_the_year(days_ahead):
    dates = recent(90, date.today() + timedelta(days_ahead))
    rows = [[f"{x:%d/%m}", 7 * (x < date.today())] for x in dates]
    assert read_as_proposed(as_csv([["Date", "Sold"], *rows]), "year").dates.tolist() == dates


def test_dates_without_a_year_may_need_the_order_of_day_and_month_or_fit_no_year():
    assert asked("Date,Sold\n1/2,4\n2/2,5").topic == "day_first"
    assert read("Date,Sold\n1/2,4\n2/2,5", day_first=True, year=2019).dates[0] == date(2019, 2, 1)
    with pytest.raises(nb.InputError, match="Write the year"):
        read("Date,Sold\nMon 23 Nov,4\nMon 24 Nov,5")


def test_hours_sizes_and_months_are_no_dates_without_a_year():
    assert set(read(on_two_days("8-10,10-12", "4,5")).products) == {"8-10", "10-12"}
    assert read(on_two_days("Item,Size,Qty", "pie,1/2,4", "pie,1/4,5")).dates[0] == day(0)
    assert read("Month,Sold\n23-Nov,1\n23-Dec,2\n24-Jan,3").dates[0] == date(2023, 11, 1)


@pytest.mark.parametrize(
    "names",
    ["lun. mar. mer. jeu. ven. sam. dim.", "Lun Mar Mer Gio Ven Sab Dom", "Mo Di Mi Do Fr Sa So"],
)
@pytest.mark.parametrize("form", ["%d/%m", "%d.%m.", "%d.%m.%Y"])
def test_a_short_weekday_is_no_month(names, form):
    dates = recent(30, date(THIS_YEAR - 1, 11, 14))
    texts = [f"{names.split()[x.weekday()]} {x:{form}}" for x in dates]
    assert read(laid_out("rows", dates, texts)[0]).dates.tolist() == dates


@pytest.mark.parametrize("count", [20, 70])
def test_march_with_a_short_year_is_no_tuesday(count):
    dates = recent(count, date(2025, 3, 28))
    assert (
        read(laid_out("rows", dates, [f"{x:%b %d/%y}" for x in dates])[0]).dates.tolist() == dates
    )


def test_weekdays_may_stand_above_the_dates():
    dates = recent(20, date.today())
    rows = [["", *(f"{x:%a}" for x in dates)], ["Item", *(f"{x:%d %b}" for x in dates)]]
    rows += [[name, *range(20)] for name in ("bun", "tart", "tea")]
    assert read_as_proposed(as_csv(rows), "year").dates.tolist() == dates


def dates_in(heading, *cells, **answers):
    rows = [[cell, 5 + place] for place, cell in enumerate(cells)]
    return read(as_csv([[heading, "Sold"], *rows]), **answers).dates.astype(str).tolist()


def test_a_date_with_no_year_takes_that_of_the_rows_before_it():
    found = dates_in("Date", "29/12/2023", "30/12/2023", "31/12", "01/01")
    assert found == ["2023-12-29", "2023-12-30", "2023-12-31", "2024-01-01"]


def test_weekdays_show_whether_the_day_comes_first():
    found = dates_in("Date", "Tue 01/12", "Wed 02/12", "Thu 03/12")
    assert [text[5:] for text in found] == ["12-01", "12-02", "12-03"]


def test_under_month_the_second_number_is_the_year():
    assert dates_in("Month", "11/24", "12/24", "01/25") == [
        "2024-11-01",
        "2024-12-01",
        "2025-01-01",
    ]


def test_months_with_a_short_year_are_not_taken_for_one_day_of_each():
    months = [f"{month:02}.25" for month in range(1, 13)]
    with pytest.raises(nb.InputError):
        read(as_csv([["Item", *months], ["bun", *[90] * 12], ["rye", *[50] * 12]]))
