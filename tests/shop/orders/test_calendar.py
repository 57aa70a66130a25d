"""Holidays, the season, promotions and new products, on shops whose true factors are known."""

import subprocess
import sys
from datetime import date, timedelta

import numpy as np
import pytest
from dateutil.easter import easter
from pytest import approx

import newsboy as nb
from newsboy.shop.days import as_day, days_of
from newsboy.shop.forecasting import regions
from newsboy.shop.forecasting.outlook import ShopForecast
from newsboy.shop.forecasting.public_holidays import holidays_in
from newsboy.shop.forecasting.special_days import special_days
from newsboy.shop.orders.backtest import backtest
from tests.helpers.shops import PRICES, WEEK, cells_of, days_from, export, said, sheet_for

FIRST = date(2021, 1, 4)


def shop(until, factor, **options):
    """The sheet of a shop that sells `factor(day)` times its usual. None is a closed day."""
    days = days_from(FIRST, (until - FIRST).days)
    sold = {
        name: [factor(day) and round(mean * WEEK[day.weekday()] * factor(day)) for day in days]
        for name, mean in (("bun", 200), ("tart", 50))
    }
    return sheet_for(sold, first=FIRST, **options)


def order_on(sheet, day, product="bun"):
    return sheet.orders[product][sheet.days.index(day)]


def test_a_holiday_is_learnt_explained_and_remembered():
    def factor(day):
        return 1.6 if day == easter(day.year) - timedelta(1) else 1

    sheet = shop(date(2023, 4, 3), factor, region="de-bw")
    assert order_on(sheet, date(2023, 4, 8)) == approx(1.6 * 320, rel=0.1)
    assert order_on(sheet, date(2023, 4, 4)) == approx(160, rel=0.01)
    reason = "Easter Saturday: 1.6 times a usual Saturday, going by 2 earlier years."
    workbook = sheet.to_xlsx()
    assert reason in sheet.notes and reason in [row[0] for row in cells_of(workbook, "Orders")]
    assert any("Easter Saturday: 1." in (row[5] or "") for row in cells_of(workbook, "Forecast"))
    assert nb.order_sheet(nb.read_sales(workbook)).orders == sheet.orders
    no_region = said(nb.order_sheet(nb.read_sales(workbook), region=""))
    assert "Easter Saturday" not in no_region and "1 day before Easter" in no_region


def test_christmas_eve_on_a_quiet_weekday_learns_from_busy_ones():
    """It fell on a Friday, a Saturday and a Sunday, and sold 500 each time. Now it is a Tuesday."""

    def factor(day):
        return 2.5 / WEEK[day.weekday()] if (day.month, day.day) == (12, 24) else 1

    sheet = shop(date(2024, 12, 23), factor, region="DE")
    usual_ratio = 3 * 2.5 / WEEK[4:].sum()
    assert usual_ratio * 160 * 1.15 < order_on(sheet, date(2024, 12, 24)) <= 500


@pytest.mark.parametrize(
    ("region", "year", "published"),
    [
        # The bank holidays of England and Wales, then of Scotland.
        ("GB", 2025, "01-01 04-18 04-21 05-05 05-26 08-25 12-25 12-26"),
        ("GB", 2023, "01-01 01-02 04-07 04-10 05-01 05-08 05-29 08-28 12-25 12-26"),
        ("GB-SCT", 2025, "01-01 01-02 04-18 05-05 05-26 08-04 11-30 12-01 12-25 12-26"),
        ("CH", 2025, "01-01 04-18 04-21 05-29 06-09 08-01 12-25 12-26"),
        ("FR", 2025, "01-01 04-21 05-01 05-08 05-29 06-09 07-14 08-15 11-01 11-11 12-25"),
    ],
)
def test_a_country_has_the_holidays_of_most_of_its_parts(region, year, published):
    found = holidays_in(region, year)
    assert sorted(f"{day:%m-%d}" for day in {*found.names, *found.days_off}) == published.split()


@pytest.mark.parametrize("country", ["GB", "CH"])
def test_a_country_alone_learns_easter_monday(country):
    def factor(day):
        return 1.7 if day == easter(day.year) + timedelta(1) else 1

    sheet = shop(date(2024, 4, 1), factor, region=country)
    assert order_on(sheet, date(2024, 4, 1)) == approx(1.7 * 160, rel=0.1)
    assert "Easter Monday: 1." in said(sheet)


@pytest.mark.parametrize("others", [0, 2])
@pytest.mark.parametrize("beside", [0, 10, 300])
@pytest.mark.parametrize(
    "day",
    # Easter Sunday when new and when known, then Christmas Eve and Christmas Day on a Sunday.
    [date(2021, 4, 4), date(2023, 4, 9), date(2023, 12, 24), date(2022, 12, 25)],
    ids=str,
)
def test_a_sunday_roll_sells_as_ever_on_a_holiday(day, beside, others):
    days = days_from(FIRST, (day - FIRST).days - 2)
    sold = {
        "roll": [40 if each.weekday() == 6 else others for each in days],
        "bun": [round(beside * WEEK[each.weekday()]) for each in days],
    }
    sheet = sheet_for(sold, first=FIRST, region="DE")
    # The roll's factor is still pulled a little towards the shop's.
    assert order_on(sheet, day, "roll") == approx(40, abs=4)


def test_a_product_that_has_kept_its_weekdays_on_holidays_goes_on_doing_so():
    days = days_from(FIRST, (date(2022, 4, 15) - FIRST).days)
    sold = {"roll": [120 if day.weekday() == 6 else 40 for day in days], "tea": [300] * len(days)}
    sheet = sheet_for(sold, first=FIRST, region="DE")
    assert sheet.orders["roll"][:4] == [40, 40, 120, 40]


def test_a_product_that_sells_alike_on_any_holiday_follows_the_weekday_less():
    """Its usual Saturday is 320, and it has sold 200 on every holiday."""

    def factor(day):
        return 1 / WEEK[day.weekday()] if day in holidays_in("FR", day.year).names else 1

    sheet = shop(date(2023, 11, 6), factor, region="FR")
    assert order_on(sheet, date(2023, 11, 11)) < 270


def test_a_holiday_does_not_move_the_days_after_it():
    sheet = shop(date(2021, 7, 16), lambda day: 3 if day == date(2021, 7, 14) else 1, region="FR")
    assert sheet.orders == shop(date(2021, 7, 16), lambda day: 1, region="FR").orders


def test_a_holiday_that_was_never_seen_is_flagged():
    assert "never seen" in said(shop(date(2021, 7, 12), lambda day: 1, region="FR"))
    assert "never seen" not in said(shop(date(2022, 7, 11), lambda day: 1, region="FR"))


def test_a_holiday_on_which_the_shop_was_closed_is_asked_about_once():
    def factor(day):
        return None if day == date(2021, 7, 14) else 1

    monday, holiday = date(2022, 7, 11), date(2022, 7, 14)
    asking = shop(monday, factor, region="FR")
    assert "Thu 14 Jul: you were closed last time" in asking.notes[0] and holiday in asking.days
    for answer in ("closed", "opened"):
        sheet = shop(monday, factor, region="FR", **{answer: [holiday]})
        for each in (sheet, nb.order_sheet(nb.read_sales(sheet.to_xlsx()))):
            assert "closed last time" not in said(each) and len(each.days) == 7
            assert (holiday in each.days) == (answer == "opened")


def test_the_season_is_seen_coming_and_only_after_a_year():
    def factor(day):
        return 1.6 if day.month in (7, 8) else 1

    sheet = shop(date(2023, 7, 3), factor)
    assert order_on(sheet, date(2023, 7, 8)) > 1.35 * 320 and "The time of year" in said(sheet)
    assert "The time of year" not in said(shop(date(2021, 7, 5), factor))
    assert "The time of year" not in said(shop(date(2023, 7, 3), lambda day: 1))


def test_a_promotion_is_learnt_from_the_file_and_divided_out():
    days = days_from(FIRST, 140)
    promoted = {day for n, day in enumerate(days) if n // 7 % 4 == 3}
    sold = {"bun": [150 if day in promoted else 100 for day in days], "tart": [40] * 140}
    sales = nb.read_sales(
        export(sold, days, promo=lambda day, name: int(name == "bun" and day in promoted))
    )
    ahead = days[-1] + timedelta(2)
    sheet = nb.order_sheet(
        sales, dict.fromkeys(sold, PRICES), promotions={"bun": [ahead], "tart": ahead}
    )
    assert (
        sheet.orders["bun"][:3] == approx([100, 150, 100], rel=0.04)
        and sheet.orders["tart"] == [40] * 7
    )
    assert (
        "Promotion of “bun”: 1.5 times the recent sales, going by 35 earlier days." in sheet.notes
    )
    assert "No earlier promotion of “tart”" in said(sheet)
    assert nb.order_sheet(nb.read_sales(sheet.to_xlsx())).orders == sheet.orders


def test_a_new_product_borrows_the_weekdays_and_the_errors():
    bun = np.random.default_rng(0).poisson(100 * np.tile(WEEK, 20)).tolist()[:-4]
    sheet = sheet_for({"bun": bun, "new": [None] * 133 + [40, 40, 40]})
    assert sheet.orders["new"][2] == approx(80, rel=0.08) and "New, and so" in said(sheet)
    low, high = sheet.likely["new"][2]
    assert high - low == approx(2.56 * 80**0.5, rel=0.25)


def test_nothing_after_the_day_that_the_order_was_due_has_any_effect():
    rng, days = np.random.default_rng(0), days_from(FIRST, 800)
    due = days.index(date(2022, 12, 19))

    def week_of(sold, count):
        data = export(
            {n: x[:count] for n, x in sold.items()}, days[:count], promo=lambda d, _: int(d.day < 6)
        )
        return nb.order_sheet(nb.read_sales(data), dict.fromkeys(sold, PRICES), "DE")

    sold = {name: rng.poisson(mean, 800).tolist() for name, mean in (("bun", 90), ("tart", 9))}
    sold["new"] = [None] * (due - 5) + [20] * (805 - due)
    other = {name: x[:due] + rng.poisson(400, 800 - due).tolist() for name, x in sold.items()}
    then = week_of(sold, due)
    assert any(outlook.effects for outlook in then.lines[0].outlooks)
    for future in (sold, other):
        matrix, when = week_of(future, 800).week.matrix, as_day("due", days[due])
        forecast = ShopForecast(matrix.before(when), "DE", when)
        for line in then.lines:
            row = matrix.products.index(line.product)
            assert [
                forecast.of_product(row, as_day("day", day), False) for day in then.days
            ] == line.outlooks
    # The replay's last week differs, but was ordered before that was known.
    changed = {name: [*x[:-2], x[-2] + 9, x[-1] + 9] for name, x in sold.items()}
    trials = [
        backtest(week_of(x, 800).week, "bun", PRICES | {"target": 200}).sheet
        for x in (sold, changed)
    ]
    assert trials[0].promised == trials[1].promised and trials[0].profit != trials[1].profit


@pytest.mark.slow
def test_every_country_and_region_can_be_chosen():
    year = np.arange("2025-01-01", "2026-01-01", dtype="datetime64[D]")
    without_holidays = []
    for country in regions.countries():
        assert [regions.as_region(code.lower()) for code in regions.regions_of(country)] == list(
            regions.regions_of(country)
        )
        for region in (country, *list(regions.regions_of(country))[:1]):
            count = sum(day is not None for day in special_days(region, days_of(year)))
            assert count < 150, region
            if not count:
                without_holidays.append(region)
    assert len(set(regions.places().values())) == len(regions.places())
    assert len(without_holidays) < 10 and len(regions.countries()) > 200


def test_holidays_are_loaded_only_for_a_region():
    code = (
        "import sys, newsboy as nb; sales = nb.read_sales(b'date,sold\\n2024-03-01,4');"
        "nb.order_sheet(sales).to_xlsx(); print({'holidays', 'streamlit'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code]).split() == [b"set()"]
