"""Sales that come in parts: several sheets, several items in a row, or exports cut at any hour."""

import random
from datetime import datetime, timedelta

import pytest

import newsboy as nb
from tests.helpers.exports import asked, day, on_two_days, read, said, values_of
from tests.helpers.files import as_csv, workbook

BOTH = {"Bun": [5, 7], "Tart": [1, 2]}


def series(*sold):
    return [["Date", "Sold"], *([day(n), x] for n, x in enumerate(sold))]


def test_a_sheet_for_each_product():
    data = workbook(
        Notes=[["Kept by hand"]],
        Bun=[["Buns, 2023"], [], *series(5, 7), ["Total", 12]],
        Tart=series(1, 2),
    )
    assert asked(data).options == ("Bun", "Tart")
    sales = read(data, sheet="*")
    assert values_of(sales) == BOTH and "Did not read “Notes”" in said(sales)


def test_a_sheet_for_each_day():
    days = {
        str(day(n)): [["Item", "Qty"], *([name, sold[n]] for name, sold in BOTH.items())]
        for n in (0, 1)
    }
    sales = read(workbook(**days), sheet="*")
    assert values_of(sales) == BOTH and sales.dates.tolist() == [day(0), day(1)]


STORE_LAYOUTS = {
    "rows": lambda sold: [
        ["Date", "Item", "Qty"],
        *([day(n), name, own[n]] for n in (0, 1) for name, own in sold.items()),
    ],
    "columns": lambda sold: [
        ["Date", *sold],
        *([day(n), *(own[n] for own in sold.values())] for n in (0, 1)),
    ],
    "across": lambda sold: [["Item", day(0), day(1)], *([k, *x] for k, x in sold.items())],
    "sections": lambda sold: [
        ["Item", "Qty"],
        *(row for n in (0, 1) for row in [[day(n)], *([k, x[n]] for k, x in sold.items())]),
    ],
}


@pytest.mark.parametrize("layout", STORE_LAYOUTS)
def test_a_sheet_for_each_store(layout):
    rows = STORE_LAYOUTS[layout]
    data = workbook(North=rows(BOTH), South=rows({"Bun": [10, 20], "Tart": [3, 4]}))
    asked(data, sheet="*")
    assert values_of(read(data, sheet="*", ignore="Sheet")) == {"Bun": [15, 27], "Tart": [4, 6]}
    assert values_of(read(data, sheet="*", where={"Sheet": "North"})) == BOTH


def test_sheets_with_other_headings_are_not_stacked():
    data = workbook(A=series(1, 2), B=[["Sold", "Date"], [3, day(0)]])
    with pytest.raises(nb.InputError, match="No two sheets have the same headings"):
        read(data, sheet="*")


def test_the_workbook_remembers_to_read_all_sheets():
    first = read(workbook(Bun=series(*[5] * 28), Tart=series(*[1] * 28)), sheet="*")
    saved = nb.order_sheet(first).to_xlsx()
    week = workbook(Bun=series(*[5] * 28, 6), Tart=series(*[1] * 28, 2))
    assert {k: x[-1] for k, x in values_of(read([saved, week])).items()} == {"Bun": 6, "Tart": 2}


@pytest.mark.parametrize(
    "head",
    [
        "Item 1,Qty 1,Item 2,Qty 2",
        "product_1,quantity_1,product_2,quantity_2",
        "Item,Qty,Item,Qty",
        "Item,Qty,Item 2,Qty 2",
        "1. Artikel,1. Menge,2. Artikel,2. Menge",
    ],
)
def test_several_items_in_a_row(head):
    text = on_two_days(
        f"Order,{head},Total", "7,bun,2,tart,1,9.5", "8,tart,3,bun,4,20", "9,bun,1,,,2"
    )
    sales = read(text)
    assert values_of(sales) == {"bun": [7, 7], "tart": [4, 4]} and not sales.paid


def test_several_items_under_unknown_headings_and_without_quantities():
    rows = ("9:00,bun,2,tart,1", "9:30,tart,3,bun,4")
    text = on_two_days("klo,tuote 1,kpl 1,tuote 2,kpl 2", *rows)
    assert asked(text).options == ("kpl",)
    assert values_of(read(text, quantity="kpl")) == {"bun": [6, 6], "tart": [4, 4]}
    text = on_two_days("Time,Item 1,Item 2", "9:00,bun,tart", "9:30,tart,tart", "9:40,bun,")
    assert values_of(read(text)) == {"tart": [3, 3], "bun": [2, 2]}


def test_quantities_that_do_not_pair_up_with_the_items_are_asked_about():
    head = "Time,Item 1,Qty 1,Item 2,Qty 2,Item 3"
    asked(on_two_days(head, "9:00,bun,2,tart,5,rye", "9:30,tart,3,bun,4,bun", "9:40,rye,2,bun,7,"))


def test_numbered_columns_that_are_no_items():
    text = on_two_days("Description 1,Description 2,Qty", "bun,soft,2", "tart,sweet,1")
    assert asked(text).options == ("Description 1", "Description 2")
    head = "Time,Item,Qty,Extra 1,Extra 2,Shots 1,Shots 2"
    text = on_two_days(head, "9:00,latte,2,oat,soy,1,2", "9:30,mocha,1,soy,oat,2,2")
    assert values_of(read(text)) == {"latte": [2, 2], "mocha": [1, 1]}
    text = on_two_days("Item 1,Qty 1,Item 2,Qty 2", "bun,2,tart,1")
    assert values_of(read(text, product="Item 2", quantity="Qty 2")) == {"tart": [1, 1]}


@pytest.mark.parametrize("came_back", ["2", "-2", "(2)"])
def test_a_column_of_returned_units(came_back):
    text = on_two_days("Item,Items sold,Items refunded", f"bun,9,{came_back}", "tart,4,")
    assert asked(text).topic == "refunds"
    assert values_of(read(text, ignore="Items refunded"))["bun"] == [9, 9]
    sales = read(text, returns={"Items refunded": "*"})
    assert values_of(sales) == {"bun": [7, 7], "tart": [4, 4]} and not sales.doubts


def test_refunds_in_another_store_raise_no_doubt():
    text = on_two_days("Store,Item,Qty,Qty refunded", "North,bun,9,0", "South,bun,9,2")
    assert not read(text, where={"Store": "North"}).doubts
    assert asked(text, where={"Store": "South"}).column == "Qty refunded"


def test_a_star_still_marks_rows_and_returns_need_a_product():
    text = on_two_days("Item,Qty,Mark", "bun,9,", "bun,2,*")
    assert values_of(read(text, returns={"Mark": "*"})) == {"bun": [7, 7]}
    across = f"Item,Returns,{day(0)},{day(1)}\nbun,2,9,9\ntart,3,4,4"
    for text in (on_two_days("Bun,Tart,Returns", "9,4,2"), across):
        with pytest.raises(nb.InputError, match="which “Returns” is about"):
            read(text, returns={"Returns": "*"})


def till_roll(days, seed=0):
    """A sale in every half hour from 8:00 to 18:00."""
    rng, opening = random.Random(seed), datetime(2024, 1, 1, 8)
    return [
        [opening + timedelta(n, minutes=30 * step), rng.choice(["bun", "tart"]), rng.randint(1, 5)]
        for n in range(days)
        for step in range(20)
    ]


def exported(rows):
    return as_csv([["Sold at", "Item", "Qty"], *rows])


@pytest.mark.parametrize("seed", range(10))
def test_exports_cut_at_any_hour_give_the_whole_roll(seed):
    rng, rows = random.Random(seed), till_roll(6, seed)
    cuts = sorted(rng.sample(range(25, 95), 2))
    starts = [0, *(cut - rng.choice([0, 0, 3, 22]) for cut in cuts)]
    files = [exported(rows[a:b]) for a, b in zip(starts, [*cuts, None], strict=True)]
    rng.shuffle(files)
    assert values_of(read(files)) == values_of(read(exported(rows)))


def test_a_later_export_still_corrects_its_first_and_last_sale():
    rows = [f"{day(0)} {hour}:00,bun,2," for hour in (9, 10, 11)]
    voided = [rows[0] + "yes", rows[1], rows[2] + "yes"]
    files = ["\n".join(["Sold at,Item,Qty,Void", *own]).encode() for own in (rows, voided)]
    assert values_of(read(files)) == {"bun": [2]}


def test_totals_with_a_time_stamp_replace_each_other():
    noon = exported([[f"{day(0)} 18:05", "bun", 9], [f"{day(1)} 12:00", "bun", 4]])
    later = exported([[f"{day(1)} 18:10", "bun", 8], [f"{day(2)} 18:00", "bun", 7]])
    assert values_of(read([noon, later])) == {"bun": [9, 8, 7]}


def test_an_afternoon_does_not_replace_a_workbooks_day():
    rows = till_roll(35)
    saved = nb.order_sheet(read(exported(rows[: 28 * 20]))).to_xlsx()
    sales = read([saved, exported(rows[27 * 20 + 12 :])])
    assert values_of(sales) == values_of(read(exported(rows)))
    assert "begins in the middle of 2024-01-28" in said(sales)


def test_a_morning_stays_out_of_the_forecast_until_an_export_has_the_whole_day_or_its_rest():
    rows, noon = till_roll(35), 27 * 20 + 8
    saved = nb.order_sheet(read(exported(rows[:noon]))).to_xlsx()
    assert len(read([saved, exported(rows[noon - 2 :])]).memory.part_days) == 1
    for start in (27 * 20, noon):
        whole = read([saved, exported(rows[start:])])
        assert not whole.memory.part_days and values_of(whole) == values_of(read(exported(rows)))
