"""Products that are no steady bakery line, each made up so that its true demand is known."""

import json
from datetime import date, timedelta
from pathlib import Path

import holidays
import numpy as np
import pytest
from dateutil.easter import EASTER_ORTHODOX, easter
from pytest import approx

import newsboy as nb
from tests.helpers.shops import MONDAY, PRICES, WEEK, cells_of, days_from, export, said, sheet_for

INPUTS = Path(__file__).parent / "inputs"
CASES = json.loads((INPUTS / "expected.json").read_text())
YEARS_AGO = date(2021, 1, 4)


def sheet_of(mean_on, days, seed=0, **options):
    """A bun with Poisson sales, beside a steady tea that keeps the shop open."""
    bun = np.random.default_rng(seed).poisson([mean_on(day) for day in days]).tolist()
    sales = nb.read_sales(export({"bun": bun, "tea": [300] * len(days)}, days))
    return nb.order_sheet(sales, {"bun": PRICES, "tea": PRICES}, **options)


def weeks(count):
    return days_from(MONDAY, 7 * count)


def until(day, first=YEARS_AGO):
    """The sheet then has that day as its third."""
    return days_from(first, (day - first).days - 2)


def assert_orders_follow(sheet, mean_on):
    for day, order in zip(sheet.days, sheet.orders["bun"], strict=True):
        mean = mean_on(day)
        assert order == approx(mean, abs=0.1 * mean + 2 * mean**0.5 + (mean > 0)), day


def printed(sheet):
    return " ".join(str(row[0]) for row in cells_of(sheet.to_xlsx(), "Orders"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_the_examples(case):
    sales, product = nb.read_sales(INPUTS / case["file"]), case["product"]
    sheet = nb.order_sheet(sales, {product: PRICES}, case.get("region"))
    orders = dict(zip(map(str, sheet.days), sheet.orders[product], strict=True))
    for day, (low, high) in case["orders"].items():
        assert low <= orders.get(day, 0) <= high
    assert case.get("says", "") in said(sheet) and "Check “" not in said(sheet)


@pytest.mark.parametrize("count", [3, 6, 40])
@pytest.mark.parametrize(("that_day", "others"), [(80, 1), (80, 0), (900, 3), (5, 300), (0, 40)])
@pytest.mark.parametrize("weekday", [0, 5, 6])
def test_a_lopsided_week(weekday, that_day, others, count):
    def mean_on(day):
        return that_day if day.weekday() == weekday else others

    sheet = sheet_of(mean_on, weeks(count))
    assert_orders_follow(sheet, mean_on)
    assert "Check “" not in said(sheet) and "far above" not in said(sheet)


@pytest.mark.parametrize("count", [3, 5, 8, 30])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ([0, 0, 0, 0, 0, 80, 0], [30, 30, 30, 30, 30, 80, 30]),
        ([0, 0, 0, 0, 50, 50, 50], [50] * 7),
        ([40] * 7, [0, 0, 0, 0, 0, 90, 90]),
        ([0, 0, 0, 0, 60, 0, 0], [0, 0, 0, 0, 0, 60, 0]),
    ],
)
def test_a_new_pattern_for_the_whole_week(old, new, count):
    days = weeks(30 + count)

    def mean_on(day):
        return (new if day >= days[-7 * count] else old)[day.weekday()]

    sheet = sheet_of(mean_on, days)
    assert_orders_follow(sheet, mean_on)
    assert len([note for note in sheet.notes if "on the last" in note]) in (
        (0,) if count > 26 else (1, 2)
    )


@pytest.mark.parametrize("weeks_after", [0, 1, 2])
@pytest.mark.parametrize("odd", [[150, 150, 150, 12, 30, 80, 40], [10, 10, 10, 0, 0, 0, 0]])
def test_an_odd_fortnight_is_no_new_pattern(odd, weeks_after):
    usual, days = [10, 10, 10, 12, 30, 80, 40], weeks(22 + weeks_after)
    sheet = sheet_of(lambda day: (odd if day in days[140:154] else usual)[day.weekday()], days)
    assert sheet.orders["bun"][0] < 40 and sheet.orders["bun"][5] > 30
    assert "follows that" not in said(sheet)


@pytest.mark.parametrize("summer", [4, 10, 26])
def test_a_product_that_goes_back_to_its_old_weekdays(summer):
    days = weeks(23 + summer)

    def mean_on(day):
        return 50 * (day.weekday() > 3 or days[140] <= day < days[-21])

    assert_orders_follow(sheet_of(mean_on, days), mean_on)


@pytest.mark.parametrize("count", [23, 25, 28, 35])
@pytest.mark.parametrize(("old", "new"), [(80, 15), (300, 60), (50, 300), (0.3, 300)])
def test_a_step_on_all_days_is_no_change_of_a_weekday_and_is_not_overshot(old, new, count):
    days = weeks(30)
    sheet = sheet_of(lambda day: new if day >= days[-count] else old, days)
    for order in sheet.orders["bun"]:
        assert order == approx(new, abs=0.25 * abs(new - old))
    assert old < 1 or "follows that" not in said(sheet)  # Next to nothing has no pattern to keep.


def test_a_quiet_weekday_of_a_lone_product_is_not_taken_for_closed():
    sold = np.random.default_rng(0).poisson(np.tile([0.5] * 5 + [80, 0.5], 12)).tolist()
    sheet = sheet_for({"plait": sold})
    assert len({day.weekday() for day in sheet.days}) >= 6 and max(sheet.orders["plait"]) > 70


@pytest.mark.parametrize("days_ago", [[1], [2], [20], [55], [3, 10], [4, 5, 30]])
@pytest.mark.parametrize("wild", [400, 60060])
def test_wild_days_move_nothing_and_are_named(days_ago, wild):
    usual = np.random.default_rng(0).poisson(22 * np.tile(WEEK, 8))
    sold = usual.copy()
    sold[-np.array(days_ago)] = wild
    sheet, plain = sheet_for({"bun": sold.tolist()}), sheet_for({"bun": usual.tolist()})
    assert sheet.orders["bun"] == approx(plain.orders["bun"], abs=3)
    day = MONDAY + timedelta(56 - days_ago[0])
    named = f"{wild:,} of “bun” ({day:%a} {day.day} {day:%b %Y})"
    assert named in said(sheet)
    assert named in " ".join(nb.forecast(sheet.week.sales.history("bun"), None).notes)


def test_a_party_order_below_the_wild_ones_moves_little():
    assert_orders_follow(
        sheet_of(lambda day: 65 if day == weeks(5)[-2] else 22, weeks(5)), lambda day: 22
    )


@pytest.mark.parametrize("days", [5, 10])
def test_a_slip_in_a_short_history_is_left_out_too(days):
    sheet = sheet_for({"bun": [60] * (days - 2) + [60060, 60]})
    assert sheet.likely["bun"][0] == (60, 60) and "60,060" in said(sheet)


def test_a_slip_on_a_holiday_is_not_learnt():
    sheet = sheet_of(
        lambda day: 60060 if day == date(2021, 7, 14) else 60, until(date(2022, 7, 14)), region="FR"
    )
    assert_orders_follow(sheet, lambda day: 60)
    assert "Wed 14 Jul 2021" in said(sheet)


@pytest.mark.parametrize("count", [5, 9, 20])
@pytest.mark.parametrize(
    ("sunday", "others", "party"), [(5, 300, 400), (5, 300, 90), (0.1, 80, 60)]
)
def test_a_party_order_on_a_quiet_weekday(sunday, others, party, count):
    def mean_on(day):
        return sunday if day.weekday() == 6 else others

    days = weeks(count)
    sheet = sheet_of(lambda day: party if day == days[-8] else mean_on(day), days)
    assert_orders_follow(sheet, mean_on)
    assert "far above" in said(sheet)


def test_a_product_that_sells_in_batches_has_no_quiet_weekday():
    sold = 30 * (np.random.default_rng(0).random(280) < 0.25)
    assert "far above" not in said(sheet_for({"bun": sold.tolist(), "tea": [50] * 280}))


@pytest.mark.parametrize("days_after", [-1, 0, 1])
@pytest.mark.parametrize("holiday", [date(2021, 11, 11), date(2022, 7, 14)])
def test_a_rush_on_one_product_around_a_holiday_lifts_no_other(holiday, days_after):
    rush = date(2021, 7, 14) + timedelta(days_after)
    sheet = sheet_of(lambda day: 1500 if day == rush else 60, until(holiday), region="FR")
    assert sheet.orders["tea"] == approx([300] * 7, rel=0.05)
    if holiday.month != rush.month or days_after > 0:
        assert_orders_follow(sheet, lambda day: 60)
    assert ("Thu 15 Jul 2021" in said(sheet)) == (days_after > 0)


@pytest.mark.parametrize("seed", range(5))
def test_a_slow_seller_that_is_dropped_on_sundays(seed):
    days = weeks(50)
    sheet = sheet_of(lambda day: 0 if day.weekday() == 6 and day >= days[-70] else 5, days, seed)
    assert sheet.orders["bun"][6] == 0 and "has not sold on the last 1" in said(sheet)


@pytest.mark.parametrize("since", [4, 10, 30, 70])
@pytest.mark.parametrize(("weekdays", "new"), [([6], 0), ([5, 6], 0), ([2], 12), ([4], 130)])
def test_a_changed_weekday(weekdays, new, since):
    days = weeks(120)

    def mean_on(day):
        return new if day.weekday() in weekdays and day >= days[-7 * since] else 40

    sheet = sheet_of(mean_on, days)
    assert_orders_follow(sheet, mean_on)
    name = f"{days[weekdays[0]]:%A}"
    assert (f"on the last {since} {name}s" in printed(sheet)) == (since <= 26)


def test_a_product_that_now_sells_on_one_weekday_only_has_not_stopped():
    days = weeks(20)[:-2]

    def mean_on(day):
        return 40 if day < days[-42] or day.weekday() == 5 else 0

    assert_orders_follow(sheet_of(mean_on, days), mean_on)


def test_a_weekday_that_comes_back():
    days = weeks(40)

    def mean_on(day):
        return 0 if day.weekday() == 6 and days[-105] <= day < days[-35] else 40

    assert_orders_follow(sheet_of(mean_on, days), mean_on)


@pytest.mark.parametrize("as_zeros", [False, True])
def test_weekends_that_are_newly_closed_leave_the_sheet(as_zeros):
    closed = 0 if as_zeros else None
    sheet = sheet_for({"bun": [40] * 140 + ([40] * 5 + [closed] * 2) * 3 + [40] * 5})
    assert max(day.weekday() for day in sheet.days) == 4
    assert "Saturdays and Sundays are left out" in said(sheet)


def test_christmas_and_new_year_do_not_close_their_weekday():
    days = [d for d in days_from(date(2024, 9, 2), 126) if f"{d:%m%d}" not in ("1225", "0101")]
    assert sheet_of(lambda day: 40, days).days == days_from(date(2025, 1, 6), 7)


def nth(number, weekday, month):
    """-1 is the last."""

    def in_year(year):
        days = days_from(date(year, month, 1), 31)
        return [d for d in days if (d.month, d.weekday()) == (month, weekday)][number]

    return in_year


@pytest.mark.parametrize("region", ["", "US"])
@pytest.mark.parametrize(
    ("name", "in_year"),
    [
        ("14 February", lambda year: date(year, 2, 14)),
        ("The second Sunday of May", nth(1, 6, 5)),
        ("The last Monday of August", nth(-1, 0, 8)),
        ("47 days before Easter", lambda year: easter(year) - timedelta(47)),
        ("2 days before Orthodox Easter", lambda y: easter(y, EASTER_ORTHODOX) - timedelta(2)),
    ],
)
@pytest.mark.parametrize(("year", "peak"), [(2024, 300), (2023, 90)])
def test_a_peak_that_recurs_is_learnt_and_explained(name, in_year, region, year, peak):
    def mean_on(day):
        return peak if day == in_year(day.year) else 22

    sheet = sheet_of(mean_on, until(in_year(year)), region=region)
    assert sheet.orders["bun"][2] == approx(peak, rel=0.25)
    assert np.delete(sheet.orders["bun"], 2) == approx(23, abs=5)
    assert sheet.orders["tea"] == approx([300] * 7, rel=0.05)
    assert f"{name}, for “bun”" in printed(sheet) and "far above" not in said(sheet)


@pytest.mark.parametrize("region", ["", "US"])
@pytest.mark.parametrize(("year", "years"), [(2026, 2), (2027, 2), (2027, 3), (2024, 3)])
@pytest.mark.parametrize(
    ("in_year", "rush"),
    [
        (nth(1, 6, 5), {-1: 120, 0: 200}),
        (nth(1, 5, 9), {-1: 120, 0: 120, 1: 120}),
        (nth(3, 3, 11), {-2: 120, -1: 250}),
        (nth(3, 3, 11), {1: 150}),
        (lambda year: date(year, 2, 14), {-2: 90, -1: 150, 0: 300}),
    ],
)
def test_a_rush_of_several_days_comes_round_whole(in_year, rush, year, years, region):
    def mean_on(day):
        return rush.get((day - in_year(day.year)).days, 22)

    first = in_year(year - years) - timedelta(60)
    sheet = sheet_of(mean_on, until(in_year(year), first), region=region)
    assert sheet.orders["bun"] == approx([mean_on(day) for day in sheet.days], rel=0.25)


@pytest.mark.parametrize(
    ("in_year", "asked", "rival"),
    [
        (nth(-1, 5, 6), date(2024, 6, 22), "the last Saturday of June"),
        (
            lambda y: nth(2, 6, 6)(y) - timedelta(1),
            date(2025, 6, 14),
            "the day before the third Sunday of June",
        ),
    ],
)
def test_a_peak_that_the_past_cannot_place_is_left_to_the_owner(in_year, asked, rival):
    sheet = sheet_of(
        lambda day: 150 if 0 <= (day - in_year(day.year)).days < 2 else 22, until(asked)
    )
    assert f"which was also {rival}. This time they differ" in printed(sheet)


def test_a_sunday_alone_is_not_counted_from_its_saturday():
    sheet = sheet_of(
        lambda day: 150 if day == nth(2, 6, 6)(day.year) else 22, until(date(2025, 6, 15))
    )
    assert sheet.orders["bun"][2] > 120 and "judgement" not in said(sheet)


def test_black_friday_seen_once_is_no_slip():
    sheet = sheet_of(
        lambda day: 200 if day == date(2021, 11, 26) else 40, until(date(2022, 11, 25)), region="US"
    )
    assert sheet.orders["bun"][2] > 100 and "slip" not in said(sheet)


def test_a_product_that_rises_on_every_holiday_does_so_on_a_new_one():
    french = holidays.country_holidays("FR")
    sales = nb.read_sales(
        export(
            {"bun": [180 if day in french else 40 for day in until(date(2021, 11, 1))]},
            until(date(2021, 11, 1)),
        )
    )
    assert nb.order_sheet(sales, {"bun": PRICES}, "FR").orders["bun"][2] > 120


def test_a_quiet_fourth_saturday_shows_that_the_peak_is_on_the_last():
    def mean_on(day):
        return 150 if day == nth(-1, 5, 6)(day.year) else 22

    assert_orders_follow(sheet_of(mean_on, until(date(2024, 6, 29))), mean_on)


@pytest.mark.parametrize("in_year", [lambda year: date(year, 2, 14), easter])
def test_a_product_for_one_occasion_is_called_to_mind(in_year):
    def mean_on(day):
        return 200 * (day == in_year(day.year))

    assert "at this time last year you sold" in printed(sheet_of(mean_on, until(in_year(2024))))
    assert "last year" not in said(sheet_of(mean_on, until(date(2023, 9, 1))))


@pytest.mark.parametrize("now", [90, 2])
def test_a_change_of_the_last_few_days_is_named(now):
    assert f"it sold {now}, {now} and {now} on the last 3 days" in printed(
        sheet_for({"bun": [30] * 56 + [now] * 4, "tea": [300] * 60})
    )


@pytest.mark.parametrize(("days", "is_named"), [(14, True), (60, False)])
def test_the_printed_sheet_names_what_has_lately_stopped(days, is_named):
    sheet = sheet_for({"pie": [30] * 56 + [0] * days, "tea": [9] * (56 + days)})
    assert ("stopped selling: pie" in printed(sheet)) == is_named


def test_a_product_that_was_given_up_is_not():
    sheet = sheet_of(lambda day: 40 * (day < date(2022, 6, 1)), until(date(2023, 2, 14)))
    assert "not sold lately" in said(sheet) and "last year" not in said(sheet)


@pytest.mark.parametrize("by_weekday", [False, True])
def test_a_peak_follows_the_weekday_only_if_it_did_before(by_weekday):
    """It fell on a Thursday, a Friday and a busy Saturday. Now it is a quiet Monday."""

    def mean_on(day):
        usual = 60 * WEEK[day.weekday()]
        return usual if (day.month, day.day) != (10, 7) else 10 * usual if by_weekday else 600

    sheet = sheet_of(mean_on, until(date(2024, 10, 7)))
    assert sheet.orders["bun"][2] == approx(mean_on(date(2024, 10, 7)), rel=0.15)


@pytest.mark.parametrize(
    "is_peak", [lambda d: d.day == 1, lambda d: d.day <= 7 and d.weekday() == 5]
)
def test_a_peak_in_every_month(is_peak):
    def mean_on(day):
        return 120 if is_peak(day) else 30

    sheet = sheet_of(mean_on, until(date(2024, 6, 1), MONDAY))
    assert_orders_follow(sheet, mean_on)
    assert "going by 5 earlier months" in said(sheet)


@pytest.mark.parametrize("peak", [70, 300])
def test_a_peak_seen_once_is_left_to_the_owner(peak):
    sheet = sheet_of(lambda day: peak if day == date(2021, 2, 14) else 22, until(date(2022, 2, 14)))
    assert_orders_follow(sheet, lambda day: 22)
    assert "Sun 14 Feb 2021 sold far more than usual" in printed(sheet)
    assert "or Mon 14 Feb." in said(sheet)


@pytest.mark.parametrize(
    ("region", "name", "days"),
    [
        ("US", "Christmas Eve", [date(year, 12, 24) for year in range(2024, 2028)]),
        ("US", "New Year's Eve", [date(year, 12, 31) for year in range(2024, 2028)]),
        ("US", "Easter Saturday", [easter(year) - timedelta(1) for year in range(2024, 2028)]),
        ("PL", "Christmas Eve", [date(year, 12, 24) for year in range(2022, 2026)]),
        (
            "AE",
            "Eid al-Fitr",
            [date(2024, 4, 10), date(2025, 3, 30), date(2026, 3, 20), date(2027, 3, 9)],
        ),
        ("TR", "Eid al-Adha, day 2", [date(2023, 6, 29), date(2024, 6, 17), date(2025, 6, 7)]),
    ],
)
def test_a_holiday_is_known_whatever_the_package_calls_it_that_year(region, name, days):
    def mean_on(day):
        return 300 if day in days else 100

    sheet = sheet_of(mean_on, until(days[-1], days[0] - timedelta(60)), region=region)
    assert_orders_follow(sheet, mean_on)
    assert f"{name}: 1." in said(sheet) and f"going by {len(days) - 1} earlier" in said(sheet)


def test_uk_is_taken_for_gb():
    sales = nb.read_sales(export({"bun": [4]}))
    regions = [nb.order_sheet(sales, region=x).week.calendar.region for x in ("UK", "uk-sct")]
    assert regions == ["GB", "GB-SCT"]


@pytest.mark.parametrize(
    ("region", "first"), [("DE", date(2024, 12, 16)), ("GB-ENG", date(2025, 4, 14))]
)
@pytest.mark.parametrize("count", [21, 28])
def test_holidays_do_not_flatten_a_short_history(region, first, count):
    def mean_on(day):
        return 180 if day.weekday() == 5 else 60

    assert_orders_follow(sheet_of(mean_on, days_from(first, count), region=region), mean_on)


@pytest.mark.parametrize(("months", "count"), [(1, 22), (1, 58), (3, 22)])
def test_months_and_quarters_repeat_each_year(months, count):
    def mean_on(day):
        return 300 if day.month > 12 - months else 100

    days = [date(2019 + n * months // 12, 1 + n * months % 12, 1) for n in range(count)]
    assert_orders_follow(sheet_of(mean_on, days), mean_on)


def test_sales_by_the_week_have_peaks_too():
    def mean_on(monday):
        return 900 if any(f"{d:%m%d}" == "0214" for d in days_from(monday, 7)) else 150

    assert_orders_follow(sheet_of(mean_on, until(date(2024, 2, 1))[::7]), mean_on)


@pytest.mark.parametrize(
    "sold",
    [
        [50] * 60 + [0] * 10 + [50] * 3,
        [50] * 60 + [0] * 10,
        [40] * 70 + [40, 40, 40, 40, 40, 40, 0] * 10,
        [22] * 30 + [400, 22],
        [22 + 278 * (n % 365 == 3) for n in range(730)],
    ],
)
def test_forecast_and_the_sheet_are_one(sold):
    sheet = sheet_for({"bun": sold, "tea": [30] * len(sold)})
    demands = [nb.forecast(sheet.week.sales.history("bun"), day) for day in sheet.days]
    assert sheet.orders["bun"] == [demand.percentile(0.625) for demand in demands]


def test_a_last_look_names_what_no_reason_explains():
    short = sheet_for({"plait": [2, 2, 2, 2, 2, 80, 2, 2, 2]})
    warning = "Check “plait”: its likely demand is about 2 for Sat 13 Jan, but it sold 80"
    assert warning in said(short) and warning in printed(short)
    two_sundays = [40] * 70 + [40, 40, 40, 40, 40, 40, 0] * 2
    many = sheet_for({f"bun {n}": two_sundays for n in range(9)} | {"tea": [9] * 84})
    assert all(f"“bun {n}”" in printed(many) for n in range(9))
    assert "on the last 3 Sundays" in said(many) and "“tea”" not in said(many)


@pytest.mark.parametrize("others", [0, 1, 3])
@pytest.mark.parametrize("since", [4, 6, 10])
def test_a_saturday_loaf_that_is_given_up(since, others):
    days = weeks(60)

    def mean_on(day):
        return 80 if day.weekday() == 5 and day < days[-7 * since] else others

    sheet = sheet_of(mean_on, days)
    assert_orders_follow(sheet, mean_on)
    assert "“bun”" in said(sheet) and "of the month" not in said(sheet)


@pytest.mark.parametrize(("missed", "back"), [(2, 1), (3, 2), (5, 1)])
def test_a_saturday_loaf_that_is_back_after_a_break(missed, back):
    days = weeks(40)

    def mean_on(day):
        return 80 * (day.weekday() == 5 and day not in days[-7 * (missed + back) : -7 * back])

    assert_orders_follow(sheet_of(mean_on, days), mean_on)


@pytest.mark.parametrize("first", range(7))
@pytest.mark.parametrize("strays", [0, 0.1])
def test_a_shop_that_has_only_a_saturday_loaf(first, strays):
    days = days_from(MONDAY + timedelta(first), 28)
    sold = np.random.default_rng(first).poisson([80 if d.weekday() == 5 else strays for d in days])
    sheet = sheet_for({"bun": sold.tolist()}, first=days[0])
    assert_orders_follow(sheet, lambda day: 80 if day.weekday() == 5 else strays)
    assert max(sheet.orders["bun"]) > 60


def test_a_new_saturday_loaf_does_not_follow_the_other_products():
    sheet = sheet_for({"bun": [None] * 61 + [80, 0, 0, 0, 0, 0, 0, 84, 0], "tea": [300] * 70})
    assert sheet.orders["bun"] == [0, 0, 0, 0, 0, 84, 0]


@pytest.mark.parametrize("year", [2023, 2024])
def test_a_slip_on_a_peak_is_named_and_not_learnt(year):
    def mean_on(day):
        return 300 if (day.month, day.day) == (2, 14) else 22

    slip = date(2022, 2, 14)
    sheet = sheet_of(lambda day: mean_on(day) * 1000 ** (day == slip), until(date(year, 2, 14)))
    assert sheet.orders["bun"][2] == approx(300, rel=0.25)
    assert "(Mon 14 Feb 2022). If one is a slip" in said(sheet) and "only once" not in said(sheet)


@pytest.mark.parametrize("region", ["", "DE"])
@pytest.mark.parametrize("usual", [[0.1] * 7, [1] * 7, [0, 0, 0, 0, 80, 80, 80]])
def test_a_peak_on_a_day_when_next_to_nothing_sells(usual, region):
    def mean_on(day):
        return 300 if (day.month, day.day) == (12, 24) else usual[day.weekday()]

    sheet = sheet_of(mean_on, until(date(2025, 12, 24)), region=region)
    assert sheet.orders["bun"][2] == approx(300, rel=0.25) and "“bun”: about" in said(sheet)


def test_a_peak_goes_with_the_weekday_that_is_given_up():
    days = until(date(2024, 5, 12))

    def mean_on(day):
        is_given_up = day.weekday() == 6 and day > days[-70]
        return 0 if is_given_up else 300 if day == nth(1, 6, 5)(day.year) else 22

    assert_orders_follow(sheet_of(mean_on, days), mean_on)


@pytest.mark.parametrize(
    ("is_market", "others"),
    [(lambda day: day.day <= 7, 0), (lambda day: day.toordinal() // 7 % 2, 20)],
)
@pytest.mark.parametrize("last", [date(2024, 11, 2), date(2024, 11, 9)])
def test_a_market_each_month_or_fortnight(is_market, others, last):
    def mean_on(day):
        return 150 if day.weekday() == 5 and is_market(day) else others

    sheet = sheet_of(mean_on, until(last, MONDAY))
    assert_orders_follow(sheet, mean_on)
    assert "slip" not in said(sheet) and "follows that" not in said(sheet)


@pytest.mark.parametrize(("year", "is_followed"), [(2022, True), (2024, False)])
def test_one_rush_on_a_holiday_is_named_until_other_years_speak_against_it(year, is_followed):
    sheet = sheet_of(
        lambda day: 400 if day == date(2021, 7, 14) else 22, until(date(year, 7, 14)), region="FR"
    )
    assert (sheet.orders["bun"][2] > 30) == is_followed
    assert ("(Wed 14 Jul 2021). If that was a one-off" in printed(sheet)) == is_followed


def test_a_month_that_stood_out_in_a_short_history_is_named():
    days = [date(2023 + n // 12, 1 + n % 12, 1) for n in range(18)]
    sheet = sheet_of(lambda day: 300 if day.month == 12 else 100, days)
    assert "for Dec 2024, but it sold" in printed(sheet)


def test_forecast_says_when_the_sheet_would_skip_the_day():
    history = nb.read_sales(export({"bun": [40] * 70 + ([40] * 5 + [None] * 2) * 4})).history("bun")
    saturday, monday = (nb.forecast(history, day).notes for day in ("2024-04-13", "2024-04-08"))
    assert "few Saturdays or none" in saturday[0] and not monday
