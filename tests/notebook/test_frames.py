"""DataFrames and Series, in and out."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

import newsboy as nb
from tests.helpers.exports import TILL_FILES, said, values_of
from tests.helpers.shops import PRICES

DAYS = pd.date_range("2024-03-01", periods=3)
LONG = pd.DataFrame(
    {"date": DAYS.repeat(2), "item": ["bun", "tart"] * 3, "qty": [5, 1, 7, 2, 6, 4]}
)
SOLD = {"bun": [5, 7, 6], "tart": [1, 2, 4]}
SHAPES = {
    "long": LONG,
    "indexed": LONG.set_index("date"),
    "index and column": LONG.set_index("date", drop=False),
    "two levels": LONG.groupby(["date", "item"]).sum(),
    "a series": LONG.groupby(["date", "item"]).qty.sum(),
    "shuffled": LONG.sample(frac=1, random_state=1),
    "wide": pd.DataFrame(SOLD, index=DAYS),
    "pivoted": LONG.pivot_table(index="date", columns="item", values=["qty"]),
    "across": LONG.pivot(index="item", columns="date", values="qty"),
    "periods": pd.DataFrame(SOLD, index=DAYS.to_period("D")),
    "categories": LONG.astype("category"),
    "unused category": LONG.astype({"item": pd.CategoricalDtype(["pie", "tart", "bun"])}),
    "nullable": LONG.convert_dtypes(),
    "arrow": LONG.convert_dtypes(dtype_backend="pyarrow"),
    "objects": LONG.assign(date=LONG.date.dt.date, tags=[["a"]] * 6),
    "in a zone": LONG.assign(date=LONG.date.dt.tz_localize("Asia/Tokyo")),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_any_shape_of_frame_gives_the_same_sales_and_is_left_as_it_was(shape):
    before = SHAPES[shape].copy()
    sales = nb.read_sales(SHAPES[shape])
    assert values_of(sales) == SOLD and sales.dates.tolist() == DAYS.date.tolist()
    assert SHAPES[shape].equals(before)


@pytest.mark.parametrize("file", TILL_FILES, ids=lambda file: file.stem)
def test_a_frame_reads_as_its_file_does(file):
    assert values_of(nb.read_sales(pd.read_csv(file))) == values_of(nb.read_sales(file))


def test_a_time_counts_in_its_own_zone_unless_another_is_given():
    times = pd.to_datetime(["2024-03-01 22:30:00.123456789"]).tz_localize("America/New_York")
    frame = pd.DataFrame({"sold": [4]}, index=times)
    assert nb.read_sales(frame).dates[0] == nb.read_demand(frame).dates[0] == date(2024, 3, 1)
    assert nb.read_sales(frame, time_zone="Europe/Paris").dates[0] == date(2024, 3, 2)


def test_a_missing_value_is_missing_and_not_the_one_above_it():
    frame = pd.DataFrame({"date": [DAYS[0], pd.NaT, DAYS[2]], "sold": [4, 5, pd.NA]})
    sales = nb.read_sales(frame)
    assert values_of(sales) == {"sold": [4]} and "no period" in said(sales) and "N/A" in said(sales)
    frame = pd.DataFrame({"date": DAYS, "item": ["bun", None, "tart"], "qty": [9, 5, 2]})
    assert nb.read_sales(frame).products == ("bun", "(no name)", "tart")


def test_numbers_keep_their_values_and_headings_that_are_numbers_stay_headings():
    history = nb.read_demand(pd.Series([316.307, 1e-5, 12, np.nan, 1.25e11], name=12))
    assert history.values.tolist() == [316.307, 1e-5, 12, 1.25e11] and not history.doubts
    assert nb.read_demand(pd.Series([1.3, 2], dtype="float32")).values.tolist() == [1.3, 2]
    assert nb.read_demand(pd.DataFrame([[4, 9], [7, 2]]), 1).values.tolist() == [9, 2]
    codes = pd.DataFrame({101: [4, 9, 5], 102: [7, 2, 1]})
    assert values_of(nb.read_sales(codes)) == {"101": [4, 9, 5], "102": [7, 2, 1]}
    with_gap = LONG.assign(item=[101, 102, 101, 102, 101, np.nan])
    assert nb.read_sales(with_gap).products[0] == "101"


def test_odd_characters_in_a_name_are_read_as_in_a_file():
    frame = pd.DataFrame({"date": DAYS[:2], "item": ['\ufeffa,"b"', "c\x01\r\nd"], "qty": [9, 5]})
    assert nb.read_sales(frame).products == nb.read_sales(frame.to_csv().encode()).products


def test_a_series_is_forecast_as_its_file_would_be():
    days = pd.date_range("2024-04-01", periods=35, tz="Europe/Berlin")
    series = pd.Series(np.where(days.day_of_week == 5, 60.0, 20.0), days, name="price")
    series.iloc[3] = np.nan
    saturday = nb.forecast(series[::-1], days[-2] + pd.Timedelta(days=7))
    assert round(saturday.average) == 60 and "1 blank" in " ".join(saturday.notes)
    months = pd.Series(30, pd.period_range("2020-01", periods=36, freq="M"))
    assert nb.forecast(months, None).average == pytest.approx(30)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: nb.forecast(pd.Series([1, 2]), None), "must hold dates"),
        (lambda: nb.forecast(LONG, None), "or a Series"),
        (lambda: nb.read_sales(LONG[:0]), "DataFrame is empty"),
        (lambda: nb.read_sales(LONG, product="name"), "product is 'name'"),
        (lambda: nb.read_demand(pd.Series(np.ones(1_000_001))), "1,000,000 rows"),
        (lambda: nb.read_demand(pd.Series(["x" * 1000] * 30_000)), "20 MB"),
        (lambda: nb.read_demand(pd.DataFrame(np.ones((3, 2001)))), "2,000 columns"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(nb.InputError, match=message):
        call()


def test_sales_as_a_frame_read_back_the_same_with_the_days_that_sold_out():
    for text in (b"date,item,qty\n2024-03-01,bun,5+\n2024-03-02,tart,9", b"bun,tart\n5+,\n0,9"):
        sales = nb.read_sales(text)
        frame = sales.to_frame()
        assert frame["product"].tolist() == ["tart", "bun", "bun"]
        assert (frame.quantity.tolist(), frame.sold_out.sum()) == ([9, 5, 0], 1)
        again = nb.read_sales(frame)
        assert values_of(again) == values_of(sales) and again.history("bun").sold_out == 1


def test_a_sheet_as_a_frame_and_a_frame_beside_its_workbook():
    sheet = nb.order_sheet(nb.read_sales(LONG), {"bun": PRICES})
    frame = sheet.to_frame()
    assert frame.quantity.tolist() == sheet.orders["bun"]
    assert frame.date.dt.date.tolist() == sheet.days
    assert nb.order_sheet(nb.read_sales(LONG)).to_frame().empty
    later = LONG.assign(date=LONG.date + pd.Timedelta(days=3))
    assert values_of(nb.read_sales([sheet.to_xlsx(), later]))["bun"] == SOLD["bun"] * 2
