"""The known tills, each with its file in tests/shop/inputs/tills."""

import csv
import random

import pytest

import newsboy as nb
from newsboy.shop.reading.rows.names import unquoted
from newsboy.shop.reading.tills import TILLS
from tests.helpers.exports import (
    TILL_FILES,
    asked,
    on_two_days,
    read,
    said,
    values_of,
)
from tests.helpers.files import as_csv, workbook

SOLD = {"Fig & nut loaf": [11, 7, 12]}
# Without one of these, the sales themselves would be different.
NEEDED = "date|dato|datum|fecha|created at|order date|sale date|item|items|artículo|name|navn|"
NEEDED += "namn|menu item|lineitem name|product(s)|item name|qty|quantity|cantidad|antal|"
NEEDED += "lineitem quantity|status|estado|void?|financial status"


def rows_of(file):
    with (TILL_FILES[0].with_name(file) if isinstance(file, str) else file).open(
        encoding="utf-8"
    ) as f:
        return list(csv.reader(f))


def with_rows(file, *changes):
    """The file, with more rows that are its last one but for these cells."""
    head, *rows = rows_of(file)
    head += [name for name in dict.fromkeys(x for c in changes for x in c) if name not in head]
    last = dict(zip(head, rows[-1], strict=False))
    rows += [[(last | change).get(name, "") for name in head] for change in changes]
    return read(as_csv([head, *rows]))


def test_every_till_has_a_file():
    found = [read(file).notes for file in TILL_FILES]
    named = [x.split()[-1][:-1] for notes in found for x in notes if "an export from" in x]
    assert sorted(named) == sorted(till.name for till in TILLS)


@pytest.mark.parametrize("file", TILL_FILES, ids=lambda file: file.stem)
def test_columns_may_come_in_any_order_and_some_may_be_removed(file):
    rows, whole = rows_of(file), values_of(read(file))
    assert SOLD.items() <= whole.items()
    for seed in range(40):
        rng = random.Random(seed)
        spare = [p for p, name in enumerate(rows[0]) if name.lower() not in NEEDED.split("|")]
        places = sorted(set(range(len(rows[0]))) - set(rng.sample(spare, len(spare) // 3)))
        rng.shuffle(places)
        kept = [[row[place] for place in places] for row in rows]
        sales = read(as_csv(kept) if seed else workbook(Sales=kept))
        assert values_of(sales) == whole, kept[0]
        assert f"from {file.stem.split('_')[0]}." in said(sales).lower(), kept[0]
        assert "Guessed" not in said(sales)


@pytest.mark.parametrize(
    "file", [x for x in TILL_FILES if x.stem != "woocommerce"], ids=lambda x: x.stem
)
def test_the_price_is_that_of_one_unit(file):
    sales = read(file)
    price = sales.prices.get("Tea", {}).get("price") or sales.paid["Tea"]
    assert price == (3500 if file.stem == "moka" else 3.5)


@pytest.mark.parametrize(
    ("file", "changes", "last_day"),
    [
        ("square.csv", [{"Qty": "-1.0", "Count": "-1", "Event Type": "Refund"}], 11),
        ("square.csv", [{"Qty": "0.5", "Count": "1", "Channel": "Online"}], 12.5),
        ("moka.csv", [{"Items": "Full Refund for: 4Z001J - Fig & nut loaf", "Quantity": -2}], 10),
        ("moka.csv", [{"Items": "Partial Refund for: 4Z001J - Fig & nut loaf", "Quantity": 2}], 10),
        ("loyverse.csv", [{"Receipt type": "Refund", "Quantity": "-2.000"}], 10),
        ("loyverse_spanish.csv", [{"Tipo de recibo": "Reembolso", "Cantidad": "2.000"}], 10),
        ("zettle_danish.csv", [{"Antal": -2}], 10),
        (
            "shopify.csv",
            [
                {"Name": "#1028", "Lineitem name": "Tea", "Cancelled at": "2025-03-15 17:00:00"},
                {"Name": "#1028", "Financial Status": "", "Shipping City": "Nelson"},
            ],
            12,
        ),
        (
            "woocommerce.csv",
            [
                {"Product(s)": "3× Fig &amp; nut loaf, -1× Fig &amp; nut loaf", "Items sold": sold}
                for sold in (3, -1)
            ],
            14,
        ),
    ],
)
def test_each_tills_own_voids_and_refunds(file, changes, last_day):
    sold = values_of(with_rows(file, *changes))
    assert sold["Fig & nut loaf"] == [11, 7, last_day] and len(sold) == 3


def test_a_tills_second_store_is_named_and_an_answer_comes_before_the_table():
    with pytest.raises(nb.InputError, match="“Location” holds “Main” and “Pier”"):
        with_rows("square.csv", {"Location": "Pier"})
    assert set(read(TILL_FILES[0].with_name("square.csv"), product="Category").products) == {
        "Hot",
        "Cold",
    }


def test_a_column_that_the_owner_added_counts():
    assert with_rows("toast.csv", {"Sold out": "yes"}).history("Fig & nut loaf").sold_out == 1


def test_a_file_that_only_shares_a_tills_heading_keeps_the_roles_of_its_other_columns():
    rows = ["bun,2,To Go,no,North,3", "bun,9,To Go,yes,North,3", "bun,1,To Go,no,South,3"]
    sales = read(on_two_days("Item,Qty,Dining Option,Voided,Outlet,Price", *rows), ignore="Outlet")
    assert values_of(sales) == {"bun": [3, 3]} and sales.prices == {"bun": {"price": 3}}
    assert (
        asked(on_two_days("Item,Qty,Dining Option,Voided,Outlet,Price", *rows)).column == "Outlet"
    )
    assert values_of(read(on_two_days("Order #,Product(s),Qty", "1,bun,4"))) == {"bun": [4, 4]}


def test_usual_headings_alone_name_no_till():
    text = "Date,Time,Category,Item,Qty,Location,Net Sales\n2025-03-13,9:00,Hot,Tea,2,Main,7"
    assert "export from" not in said(read(text))


def test_an_afternoon_is_known_however_it_is_spelt():
    text = "Fecha,Cantidad\n13/3/2025 1:26 p. m.,4\n14/3/2025 1:26 a. m.,5"
    assert values_of(read(text, day_ends=4)) == {"Cantidad": [9]}


@pytest.mark.parametrize(
    "head",
    [
        "Name,Product,Quantity,Staff",
        "Name,Item name,Quantity,Cost price",
        "Name,Description,Quantity,Final price",
        "Item,Item name,Quantity,POS",
    ],
)
def test_a_second_column_of_products_shows_that_it_is_no_till(head):
    sales = read(on_two_days(head, "17,bun,9,1", "18,tart,2,1"))
    assert sales.products == ("bun", "tart") and "export from" not in said(sales)


def test_so_does_a_second_column_of_quantities():
    with pytest.raises(nb.InputError, match="could each be the quantity"):
        read(on_two_days("Item,Qty,Sold,Event Type", "bun,50,9,Payment", "tart,50,2,Payment"))


def totals_of(text, **options):
    return {name: sum(values) for name, values in values_of(read(text, **options)).items()}


@pytest.mark.parametrize(
    ("refund", "buns"),
    [
        ('completed,"24× Bun, 1× Tart",0,-5', 24),
        ('completed,"\'-2× Bun, 24× Bun, 1× Tart",-2,-4', 22),
        ("completed,\"'-2× Bun, 24× Bun, 1× Tart\",'-2,'-4.50", 22),
        ("completed,\"'-2× Bun, 24× Bun, 1× Tart\",0,'-1", 24),
        ('cancelled,"\'-2× Bun, 24× Bun, 1× Tart",-2,-4', 24),
    ],
)
def test_a_web_shops_refund_lists_the_sale_again(refund, buns):
    head = "Date,Order #,Status,Product(s),Items sold,Net sales"
    sale = '2025-03-13 09:00,9,completed,"24× Bun, 1× Tart",25,50'
    assert totals_of(f"{head}\n{sale}\n2025-03-13 11:00,9,{refund}") == {"Bun": buns, "Tart": 1}


def test_a_web_shops_refund_needs_the_items_sold():
    head = "Date,Order #,Status,Product(s),Net sales\n2025-03-13 09:00,9,completed,24× Bun,48"
    assert totals_of(head) == {"Bun": 24}
    with pytest.raises(nb.InputError, match="refunds, but not the column “Items sold”"):
        read(f"{head}\n2025-03-13 11:00,9,completed,24× Bun,-5")


def test_a_refund_of_every_item_is_taken_off_a_sale_that_does_not_list_it():
    rows = ["1,5× Bun,5", "2,3× Bun,3", '2,"\'-3× Bun, 3× Bun",-3']
    assert totals_of(on_two_days("Order #,Product(s),Items sold", *rows)) == {"Bun": 10}


def test_an_apostrophe_that_guards_against_a_formula_is_dropped_in_any_cell():
    rows = ["1,'+Size bun,5", "2,'+Size bun,'-2", "3,'@home kit,1", "4,'Nduja roll,1"]
    sold = totals_of(on_two_days("Receipt,Item,Qty", *rows))
    assert sold == {"+Size bun": 6, "@home kit": 2, "'Nduja roll": 2}


@pytest.mark.parametrize(
    ("head", "sale", "refund", "options"),
    [
        ("Receipt type,Status,Quantity", "Sale,Closed,4", "Refund,Cancelled,-3", {}),
        ("Receipt type,Status,Quantity", "Sale,Closed,4", "Refund,Cancelled,3", {}),
        ("POS,Status,Quantity", "Till,Closed,4", "Till,Cancelled,-3", {}),
        ("Type,Status,Qty", "Sale,Paid,4", "Return,Failed,-3", {}),
        ("Type,Voided,Qty", "Sale,no,4", "Refund,yes,3", {}),
        ("Status,Qty", "Paid,4", "Refund undone,-3", {"voids": {"Status": "Refund undone"}}),
    ],
)
def test_a_cancelled_refund_is_left_out(head, sale, refund, options):
    sales = read(on_two_days(f"Item,{head}", f"Scone,{sale}", f"Scone,{refund}"), **options)
    assert values_of(sales) == {"Scone": [4, 4]}
    assert "Left out 2 rows" in said(sales) and "as returns" not in said(sales)


@pytest.mark.parametrize("row", ["Refund,Refunded,-3", "Sale,Voided,-3"])
def test_a_marked_row_that_undoes_an_unmarked_sale_is_said_to_be_taken_off(row):
    sales = read(on_two_days("Item,Type,Status,Qty", "Scone,Sale,Paid,4", f"Scone,{row}"))
    assert values_of(sales) == {"Scone": [1, 1]} and "Took 2 marked rows off" in said(sales)


@pytest.mark.parametrize(
    "head", ["Order Date,Menu Item,Qty,Check Id", "Sale Date,Item Name,Quantity,Listing ID"]
)
def test_some_tills_always_write_the_month_first(head):
    def first_day(*files, **options):
        return str(read([file.encode() for file in files], **options).dates[0])

    text = f"{head}\n03/02/26,Bun,2,71\n03/03/26,Bun,4,72"
    assert first_day(text) == "2026-03-02"
    assert first_day(text, day_first=True) == "2026-02-03"
    assert first_day("Date,Item,Qty\n13/03/2026,Tart,1", text) == "2026-03-02"
    # A spreadsheet has rewritten the dates of both.
    assert first_day(text, f"{head}\n13/03/26,Bun,2,73") == "2026-02-03"


@pytest.mark.parametrize(
    ("pie", "rye", "bun"),
    [
        ("Pie (Regular) - Made with: Leek, Spinach, Feta", "Rye (Regular)", "Bun (Regular)"),
        ("Pie (Regular) - Leek, Spinach (fresh) and Feta", "Rye (Regular)", "Bun (Regular)"),
        ("Pie - Made with: Leek, Spinach, Feta", "Rye", "Bun"),
        ("Pie with: Leek, Feta", "Rye", "Bun"),
        ('"Pie, Leek"', "Rye", '"Bun"'),
        ('Pie 12"', 'Rye 10"', "Bun"),
    ],
)
@pytest.mark.parametrize("one", ["", "1 x "])
def test_a_description_or_a_quoted_name_is_one_item_of_a_list(pie, rye, bun, one):
    cells = [
        f"2 x {rye}, {one}{bun}",
        one + pie,
        f"{one}{pie}, {one}{bun}",
        f"{one}{rye}, 2 x {pie}",
    ]
    rows = [[f"2024-05-13 09:0{n}", cell] for n, cell in enumerate(cells)]
    sold = totals_of(as_csv([["Date", "Description"], *rows]))
    assert sold == {unquoted(pie): 4, rye: 3, unquoted(bun): 2}


@pytest.mark.parametrize("product", ["Item,", ""])
@pytest.mark.parametrize(
    ("quantities", "others", "cells", "made"),
    [
        ("AM,PM", "Left over", "9,4,2", 15),
        ("AM,PM", "Made", "9,4,13", 13),
        ("Morning,Midday,Evening", "Waste", "9,0,4,0", 13),
        ("AM sold,PM sold", "AM made,PM made", "9,4,10,6", 16),
        ("AM,PM", "waste,pct_waste", "9,4,2,13", 15),
        ("AM,PM", "Waste,Waste %,Waste cost,Stock value", "9,4,2,13,5,40", 15),
    ],
)
def test_leftovers_count_beside_quantities_that_add_up(product, quantities, others, cells, made):
    text = on_two_days(f"{product}{quantities},{others}", f"{product and 'bun,'}{cells}")
    sales = read(text, quantity=quantities.split(","))
    (name,) = sales.products
    assert values_of(sales) == {name: [13, 13]} and sales.made_of(name).tolist() == [made, made]
    assert sales.history(name).sold_out == (2 if made == 13 else 0)


def test_the_columns_of_one_product_add_up():
    assert values_of(read(on_two_days("AM,PM", "9,4"))) == {"AM + PM": [13, 13]}
    assert len(read(on_two_days("AM,PM", "9,4"), layout="product_columns").products) == 2
    text, columns = on_two_days("Counter,Web", "9,4"), ["Counter", "Web"]
    assert totals_of(text, quantity=columns) == {"Counter": 18, "Web": 8}
    assert totals_of(text, quantity=columns, layout="single_series") == {"Counter + Web": 26}
