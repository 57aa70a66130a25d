from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from newsboy.shop.days import dates_of, days_of
from newsboy.shop.sales.periods import next_open

DAY, MONTH = np.timedelta64(1, "D"), np.timedelta64(1, "M")

MONDAY = np.datetime64("2024-01-01")
WEEK = np.array([40, 40, 40, 50, 60, 120, 80])


def history_of(values, dates=None):
    dates = MONDAY + np.arange(len(values)) * DAY if dates is None else dates
    return nb.History(np.array(values, dtype=float), (), "sold", dates)


def shop(weeks, seed=0, size=1.0):
    return history_of(np.random.default_rng(seed).poisson(size * np.tile(WEEK, weeks)))


def test_it_finds_each_weekdays_mean_and_spread():
    history = shop(60)
    for ahead, mean in enumerate(WEEK):
        demand = nb.forecast(history, history.dates[-1] + (1 + ahead) * DAY)
        assert (demand.average, demand.notes) == (approx(mean, rel=0.07), ())
        assert demand.deviation == approx(mean**0.5, rel=0.2)


def test_it_follows_a_new_level_but_not_one_freak_day():
    steady = shop(30).values
    doubled = np.append(steady, shop(8, 1, size=2).values)
    assert nb.forecast(history_of(doubled), None).percentile(0.5) == approx(80, rel=0.12)
    freak = nb.forecast(history_of([*steady[:-1], 900]), None)
    assert freak.percentile(0.5) == approx(40, rel=0.15)


@pytest.mark.parametrize("cut", [3, 20, 21, 22, 100])
def test_no_later_period_has_any_effect(cut):
    history = shop(20)
    changed = history_of([*history.values[:cut], *(7.5 * history.values[cut:][::-1])])
    day = history.dates[cut]
    assert (
        nb.forecast(history, day)
        == nb.forecast(changed, day)
        == nb.forecast(history_of(history.values[:cut]), day)
    )


def test_closed_days_whether_left_out_or_written_as_zero():
    history = shop(30)
    is_open = np.arange(210) % 7 != 0
    left_out = history_of(history.values[is_open], history.dates[is_open])
    zeros = history_of(history.values * is_open)
    assert (
        dates_of(next_open(days_of(left_out.dates))).tolist()
        == (MONDAY + np.r_[211:217, 218]).tolist()
    )
    assert nb.forecast(zeros, MONDAY + 210).percentile(0.99) == 0
    for either in (left_out, zeros):
        assert nb.forecast(either, MONDAY + 215).average == approx(120, rel=0.08)


def test_a_slow_seller_and_one_that_has_stopped():
    slow = history_of(np.random.default_rng(0).poisson(0.3, 400))
    demand = nb.forecast(slow, None)
    assert demand.cdf(0) == approx(np.exp(-0.3), abs=0.15) and not (demand.values % 1).any()
    assert nb.forecast(history_of([5] * 30 + [0] * 200), None).percentile(0.8) == 0


@pytest.mark.parametrize(
    ("dates", "following"),
    [
        (MONDAY + 7 * np.arange(40) * DAY, "2024-10-07"),
        ((np.datetime64("2021-01") + np.arange(40) * MONTH).astype("datetime64[D]"), "2024-05-01"),
        (
            (np.datetime64("2021-02") + np.arange(40) * MONTH).astype("datetime64[D]") - DAY,
            "2024-05-01",
        ),
    ],
)
def test_weekly_and_monthly_data_have_no_weekday(dates, following):
    history = history_of(np.random.default_rng(0).poisson(500, 40), dates)
    assert str(dates_of(next_open(days_of(dates)))[0]) == following
    first_day = np.datetime64(following)
    assert nb.forecast(history, first_day) == nb.forecast(history, first_day + 3)
    assert nb.forecast(history, following).average == approx(500, rel=0.04)


def test_a_short_or_undated_history_is_used_as_it_is_and_says_so():
    short, undated = history_of([4, 9, 5]), replace(shop(9), dates=None)
    for history, note in ((short, "too short"), (undated, "no dates")):
        demand = nb.forecast(history, date(2025, 1, 1))
        assert demand == nb.Empirical(history.values) and note in demand.notes[0]
    assert "too low" in nb.forecast(replace(shop(9), sold_out=3), datetime(2025, 1, 1, 9)).notes[0]


@pytest.mark.parametrize(
    ("day", "message"), [("soon", "a date"), (7, "a date"), (MONDAY, "after 2024")]
)
def test_refusals(day, message):
    with pytest.raises(nb.InputError, match=message):
        nb.forecast(shop(4), day)


def test_a_sold_out_period_counts_as_more_than_its_sales_and_a_run_of_them_as_more_still():
    flat = history_of([100] * 60)

    def after(sold_out):
        marks = np.arange(60) >= 60 - sold_out
        return replace(flat, sold_out=sold_out, is_sold_out=marks)

    assert after(1).demands[-2:].tolist() == [100, 115]
    assert after(20).demands[-1] == 145
    plain, corrected = nb.forecast(flat, None), nb.forecast(after(20), None)
    assert plain.average == 100 and corrected.average > 110 and "sold out" in corrected.notes[0]


def test_the_marks_stay_with_their_periods():
    history = nb.read_demand(b"date,sold\n2024-03-03,9\n2024-03-02,50+\n2024-03-01,7")
    assert history.in_time_order().is_sold_out.tolist() == [False, True, False]
    assert [history.on_weekdays((day,)).sold_out for day in ("Fri", "Sat")] == [0, 1]
