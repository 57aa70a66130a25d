"""What the reader takes from a file's structure is said first, and what it leaves is listed."""

from datetime import date, timedelta

import pytest

import newsboy as nb
from tests.helpers.exports import asked, day, on_two_days, read, read_as_proposed, said, values_of
from tests.helpers.files import as_csv


def days(count, *cells):
    return [[day(n), *(cell(n) for cell in cells)] for n in range(count)]


@pytest.mark.parametrize(
    ("head", "rows", "guess", "named"),
    [
        ("tuote,Qty", ["bun,9", "tart,2"], "“tuote” names the products", {"product": "tuote"}),
        ("Item,kpl", ["bun,9", "tart,2"], "“kpl” is the quantity sold", {"quantity": "kpl"}),
        ("Category,Qty", ["Bread,9", "Cake,2"], "“Category” names", {"product": "Category"}),
        ("bun,asiakkaat", ["9,80"], "“bun” and “asiakkaat” are products", {"quantity": "bun"}),
        ("fish", ["9"], "“fish” is the quantity sold", {"quantity": "fish"}),
    ],
)
def test_a_guess_is_the_first_note_until_the_user_names_the_column(head, rows, guess, named):
    text = on_two_days(head, *rows)
    assert guess in read(text).notes[0] and guess in nb.order_sheet(read(text)).notes[0]
    assert "Guessed" not in said(read(text, **named))


def test_known_headings_are_no_guess_and_the_other_columns_are_listed():
    rows = ["9:00,bun,2,Ann,yes,0.2", "9:30,bun,3,Bo,no,0.3", "9:40,tea,1,Ann,no,0.1"]
    sales = read(on_two_days("Time,Item,Qty,Rung up by,Member,Tax", *rows))
    assert sales.notes == ("Did not use “Rung up by”, “Member” and “Tax”.",)


@pytest.mark.parametrize("mark", ["Void - wrong key", "cancelled by guest", "Refund issued"])
def test_an_unused_column_is_asked_about_if_it_speaks_of_voids(mark):
    text = on_two_days("Time,Item,Qty,Zz", "9:00,bun,9,fine", f"9:30,bun,2,{mark}")
    assert mark in asked(text).text
    assert values_of(read(text, voids={"Zz": mark})) == {"bun": [9, 9]}
    assert values_of(read(text, ignore="Zz")) == {"bun": [11, 11]}


@pytest.mark.parametrize(
    ("product", "cell"),
    [
        ("tuote", lambda n, k: 5 + n % 9),
        ("tuote", lambda n, k: 3 + k % 2),
        ("item", lambda n, k: "usual" if n % 5 else "fair cancelled"),
        ("item", lambda n, k: f"no refund for table {n}" if k == 1 else ""),
    ],
    ids=["weather", "shelf", "the day's event", "remarks"],
)
def test_a_column_about_the_day_or_the_product_and_remarks_raise_no_question(product, cell):
    rows = [
        [day(n), f"9:0{k}", "ab"[k % 2], 1 + k, cell(n, k)] for n in range(14) for k in range(4)
    ]
    sales = read(as_csv([["date", "time", product, "qty", "zz"], *rows]))
    assert values_of(sales) == {"b": [6] * 14, "a": [4] * 14} and "“zz”" in said(sales)


def test_a_column_that_splits_the_totals_is_asked_about_unless_it_is_known_for_a_shift():
    rows = "bun,9,North", "bun,2,South", "tea,1,North", "tea,4,South"
    assert asked(on_two_days("Item,Qty,myymälä", *rows)).options == ("North", "South")
    assert values_of(read(on_two_days("Item,Qty,Service", *rows)))["bun"] == [11, 11]


@pytest.mark.parametrize(
    "names", ["ma ti ke to pe la su", "Пн Вт Ср Чт Пт Сб Вс", "1 2 3 4 5 6 7", "1 2 3 4 5 6 0"]
)
def test_weekdays_in_any_language_are_no_products(names):
    rows = days(10, lambda n: names.split()[day(n).weekday()], lambda n: 11 + n * n % 5)
    sales = read(as_csv([["date", "zz", "bun"], *rows]))
    assert sales.products == ("bun",) and "Did not use “zz”" in said(sales)


def test_one_week_is_enough_to_know_its_names():
    rows = days(6, lambda n: "月火水木金土"[n], lambda n: 11 + n * n % 5)
    assert read(as_csv([["date", "zz", "sold"], *rows])).products == ("sold",)


def test_a_standing_order_for_each_weekday_is_a_product():
    rows = days(14, lambda n: [2, 4, 3, 5, 7, 6, 1][n % 7], lambda n: 11 + n % 4)
    assert set(read(as_csv([["date", "cake", "bun"], *rows])).products) == {"cake", "bun"}


def test_a_branchs_number_is_not_taken_for_the_quantity():
    rows = [[day(n // 40), 35 + n % 3, f"item {n % 78}", 2 + n % 7 / 8] for n in range(80)]
    assert asked(as_csv([["date", "fil", "item", "zz"], *rows])).options == ("fil", "zz")


def test_takings_beside_a_price_are_asked_about_and_round_quantities_are_not():
    def text(factor):
        rows = [[day(n // 2), "ab"[n % 2], factor(n), (5, 2)[n % 2]] for n in range(12)]
        return as_csv([["date", "item", "y", "price"], *rows])

    assert "may be takings" in asked(text(lambda n: (n + 3) * (5, 2)[n % 2])).text
    assert values_of(read(text(lambda n: 10 * (n % 5) + 10)))["a"][:2] == [10, 30]


@pytest.mark.parametrize(
    ("cells", "sold"),
    [
        (["1 x Egg, Cress roll, 2 x Tea", "1 x Tea"], {"Tea": 3, "Egg, Cress roll": 1}),
        (["2 x Egg, cress roll, Tea", "Tea"], {"Tea": 2, "Egg, cress roll": 2}),
        (["Soup + Bread x 1, Tea x 2", "Bread x 1"], {"Soup + Bread": 1, "Tea": 2, "Bread": 1}),
        (["2 Ham, egg; 1 Tea", "3 Tea"], {"Ham, egg": 2, "Tea": 4}),
        (["Ham, egg (2), Tea (1)", "Tea (3)"], {"Ham, egg": 2, "Tea": 4}),
        (["3 x Tea, 2 x Mac + Cheese", "2 x Tea"], {"Tea": 5, "Mac + Cheese": 2}),
        (["2× 7 grain loaf, 1× Tea"], {"7 grain loaf": 2, "Tea": 1}),
    ],
)
def test_a_list_is_cut_only_between_its_items(cells, sold):
    sales = read(as_csv([["Date", "Items"], *([day(0), x] for x in cells)]), count_rows=True)
    assert {name: values[0] for name, values in values_of(sales).items()} == sold


def test_an_odd_row_does_not_stop_the_lists_from_being_split():
    rows = [["2× Bun", 2], ["1× Bun, 3× Tea", 4], ["3× Bun", 5], ["Gift card", 2], ["1× Tea", -1]]
    sales = read(as_csv([["Date", "Time", "Items", "Qty"], *([day(0), "9:00", *x] for x in rows)]))
    assert values_of(sales) == {"Bun": [6], "Tea": [2], "Gift card": [2]}


@pytest.mark.parametrize(
    ("old", "new", "count"),
    [
        ("Hot chocolate", "Root beer", 2),
        ("Hot chocolate", "Hot dog", 2),
        ("Soup of the day", "Cake of the day", 2),
        ("Pain au chocolat", "Pain au lait", 2),
        ("Tea", "Teacake", 2),
        ("Lemon tart", "Lemonade", 2),
        ("Choc. cake", "Chocolate cake", 1),
        ("Croisant", "Butter croissant", 1),
        ("Glass cloche, small", "Glass bell jar, small", 1),
    ],
)
def test_a_code_joins_only_names_that_are_alike_in_one_file_or_in_two(old, new, count):
    head = ["Date", "SKU", "Item", "Qty"]
    rows = [[day(n), "B1", name, 5] for n, name in enumerate([old, old, new, new])]
    assert len(read(as_csv([head, *rows])).products) == count
    files = [as_csv([head, *rows[:2]]), as_csv([head, *rows[2:]])]
    assert len(nb.read_sales(files).products) == count


def test_items_with_a_code_and_no_name_stay_apart():
    text = on_two_days("SKU,Item,Qty", "1,Latte,9", "2,,4", "3,Tea,1", "4,,7")
    assert list(values_of(read(text))) == ["Latte", "4", "2", "Tea"]


@pytest.mark.parametrize("heading", ["Item", "tuote"])
@pytest.mark.parametrize(("answer", "sold"), [("voids", None), ("returns", [0, 0])])
def test_marking_rows_by_their_product_keeps_the_products(heading, answer, sold):
    text = on_two_days(f"Category,{heading},Qty", "Bread,bun,9", "Bread,test,2", "Hot,tea,4")
    found = values_of(read(text, **{answer: {heading: "test"}}))
    assert (found.pop("test", None), found) == (sold, {"bun": [9, 9], "tea": [4, 4]})


def test_a_stale_subtotal_is_named():
    sales = read("Row Labels,Sold\nbun,9\n2023,4\n2024,5\ntea,8\n2023,1\n2024,2")
    assert values_of(sales) == {"bun": [4, 5], "tea": [1, 2]} and "row 5" in sales.doubts[0]


@pytest.mark.parametrize("stale", ["Bread", "Cake"])
def test_a_stale_subtotal_is_named_with_the_periods_across_too(stale):
    sold = {"Bread": 8, "white": 3, "rye": 5, "Cake": 6, "tart": 2, "pie": 4}
    rows = [[x, *(n * k + (x == stale and k == 2) for k in range(1, 6))] for x, n in sold.items()]
    sales = read(as_csv([["Item", *map(day, range(5))], *rows]))
    assert set(sales.products) == {"white", "rye", "tart", "pie"}
    assert f"row {list(sold).index(stale) + 2}." in sales.doubts[0]


@pytest.mark.parametrize("total", ["Total", "TOTAL:", "Average", "Total (2 items)"])
def test_a_price_lists_total_is_no_product(total):
    prices = f"product,price\nbun,2\nTotal Greek yoghurt,3\n{total},5"
    sales = nb.read_sales([on_two_days("Item,Qty", "bun,9").encode(), prices.encode()])
    assert set(sales.prices) == {"bun", "Total Greek yoghurt"}


def test_the_question_on_day_and_month_quotes_a_date_that_shows_the_difference():
    text = "date,sold\n01/03/2024,4\n02/03/2024,5\n03/03/2024,6"
    assert "“02/03/2024”" in asked(text).text
    assert "“02/03/2024”" in said(nb.read_demand(text.encode()))


def test_a_name_is_a_guess_beside_another_column_that_could_be_the_products():
    rows = ["Ann,bun,9", "Bo,tart,2", "Bo,bun,1"]
    assert "“Name” names the products" in read(on_two_days("Name,Order,Qty", *rows)).notes[0]


def test_takings_under_a_heading_for_quantities_are_asked_about():
    rows = [
        [day(n), p, price, price * (n + 2)] for n in range(5) for p, price in (("a", 2.5), ("b", 6))
    ]
    question = asked(as_csv([["Date", "Item", "Unit price", "Sold"], *rows]))
    assert question.options == ("Sold",) and "may be takings" in question.text


def test_a_name_that_starts_with_a_digit_loses_its_count_if_it_is_sold_alone():
    cells = ["7 Up", '"2 x 7 Up, Tea"', "3 x 7 Up", "6 x 330ml"]
    text = on_two_days("Time,Items", *(f"9:0{n},{cell}" for n, cell in enumerate(cells)))
    assert values_of(read(text)) == {"7 Up": [6, 6], "Tea": [1, 1], "6 x 330ml": [1, 1]}


@pytest.mark.parametrize("label", ["{} Total", "Total {}", "{} Ergebnis"])
def test_a_days_subtotal_is_no_product_even_if_it_is_stale(label):
    rows = [
        row
        for n in range(4)
        for row in ([day(n), "bun", 9], [day(n), "tart", n], [label.format(day(n)), "", 10])
    ]
    sales = read(as_csv([["Date", "Item", "Sum of Qty"], *rows]))
    assert values_of(sales) == {"bun": [9] * 4, "tart": [0, 1, 2, 3]}


def test_columns_of_subtotals_are_no_products_but_a_products_own_total_is():
    head = ["Date", "Bun", "Tart", "Sweet Total", "Loaf", "Grand Total", "Total coffee"]
    rows = [[day(n), 9, n, 9 + n, 2 * n, 9 + 3 * n, 70] for n in range(6)]
    assert set(read(as_csv([head, *rows])).products) == {"Bun", "Tart", "Loaf", "Total coffee"}


@pytest.mark.parametrize("name", ["bun (Void)", "bun (Cancelled)", "bun - VOIDED"])
def test_a_void_in_a_name_is_left_out(name):
    assert values_of(read(on_two_days("Item,Qty", "bun,9", f"{name},2"))) == {"bun": [9, 9]}


def test_a_header_may_leave_the_row_numbers_unnamed():
    rows = [[n, day(n), "Sale", "bun", 9] for n in range(4)]
    assert values_of(read(as_csv([["", "Date", "Type", "Item", "Qty"], *rows]))) == {"bun": [9] * 4}


def test_a_collapsed_pivot_has_only_the_days_totals():
    rows = [[f"{day(n)} Total", 5 + n] for n in range(4)]
    assert list(values_of(read(as_csv([["Date", "Sold"], *rows]))).values()) == [[5, 6, 7, 8]]


def lists(*cells):
    return read(as_csv([["Date", "Items"], *([day(0), cell] for cell in cells)]), count_rows=True)


def test_an_item_whose_count_is_left_out_once_is_not_glued_to_the_one_before():
    sales = lists("1 x Tea, 2 x Bun", "1 x Bun", "3 x Tea", "2 x Tea, Bun")
    assert values_of(sales) == {"Tea": [6], "Bun": [4]}


@pytest.mark.parametrize("form", ["x{}", "× {}", "(x{})", "* {}"])
def test_a_name_may_end_in_a_digit_where_every_item_is_counted(form):
    one, two = form.format(1), form.format(2)
    sales = lists(f"Box of 6 {one}, Tea (big) {two}", f"Box of 6 {two}", f"Tea (big) {one}")
    assert values_of(sales) == {"Box of 6": [3], "Tea (big)": [3]}


@pytest.mark.parametrize("cell", ["Bun (x2)", "Bun * 2", "2 x Bun and 1 x Scone"])
def test_a_name_that_still_holds_a_count_is_doubted(cell):
    assert "may list several products" in " ".join(lists(cell, "1 x Tea").doubts)


@pytest.mark.parametrize("name", ["VOID Bun", "Bun [Voided]", "Bun (Refunded)"])
def test_a_mark_in_a_name_that_no_till_writes_is_doubted(name):
    sales = read(as_csv([["Date", "Item", "Qty"], [day(0), "Bun", 9], [day(0), name, 2]]))
    assert "not taken off “Bun”" in " ".join(sales.doubts)


def test_a_void_in_a_column_of_notes_is_doubted():
    rows = [[day(0), "9:00", "Bun", 9, ""], [day(0), "9:05", "Bun", 2, "voided by manager"]]
    sales = read(as_csv([["Date", "Time", "Item", "Qty", "Note"], *rows]))
    assert "voided by manager" in " ".join(sales.doubts)


@pytest.mark.parametrize("form", ["%d-%b", "%Y-%m-%d"])
@pytest.mark.parametrize(("has_months", "stale"), [(True, 0), (False, 3)])
def test_a_pivot_with_excels_months_or_with_only_stale_subtotals(form, has_months, stale):
    rows, days = (
        [["Row Labels", "Sum of Qty"]],
        [date(2024, 1, 29) + timedelta(n) for n in range(6)],
    )
    for name, units in (("Mars", 9), ("Tart", 5)):
        rows.append([name, 6 * units + stale])
        for month in (days[:3], days[3:]):
            rows += [[f"{month[0]:%b}", 3 * units]] * has_months
            rows += [[each.strftime(form), units] for each in month]
    if form == "%d-%b":  # Among dates with no year, Mars would be March.
        rows[1][0] = "Bun"
    assert list(values_of(read(as_csv(rows), year=2024)).values()) == [[9] * 6, [5] * 6]


@pytest.mark.parametrize(
    ("text", "column"),
    [
        (on_two_days("Item,Sales", "Bun,27.50", "Tart,39.00"), "Sales"),
        (on_two_days("Item,Unit price,Sales", "Bun,2.5,27", "Tart,3,40"), "Sales"),
        (on_two_days("Name,Qty", "Ann Lee,11", "Bob Ray,13"), "Name"),
        (on_two_days("Name,Cake,Quantity,Staff", "Ann,Bun,3,Jo", "Bob,Tart,4,Jo"), "Name"),
    ],
)
def test_a_heading_with_two_meanings_is_a_guess(text, column):
    assert read(text).notes[0].startswith(f"Guessed that “{column}”")


@pytest.mark.parametrize("name", ["#N/A", "-", "N/A"])
def test_a_placeholder_for_a_name_gives_way_to_the_code(name):
    text = on_two_days("SKU,Item,Qty", "A1,Latte,9", f"A2,{name},4", f"A3,{name},1")
    assert values_of(read(text)) == {"Latte": [9, 9], "A2": [4, 4], "A3": [1, 1]}


def test_a_void_among_the_products_leaves_them_the_products_under_any_headings():
    rows = ["Breads,Rye,9", "Breads,Bun,4", "Cakes,Tart,2", "Cakes,Test,1"]
    sales = read_as_proposed(
        on_two_days("Section,Bake,Qty", *rows), "product", voids={"Bake": "Test"}
    )
    assert values_of(sales) == {"Rye": [9, 9], "Bun": [4, 4], "Tart": [2, 2]}


@pytest.mark.parametrize(
    "names",
    [
        "Mo Di Mi Do Fr Sa So",
        "Lu Ma Mi Ju Vi Sa Do",
        "lun. mar. mer. jeu. ven. sam. dim.",
        "Mån Tis Ons Tor Fre Lör Sön",
        "ma di wo do vr za zo",
    ],
)
def test_short_weekdays_over_columns_are_no_products(names):
    weeks = [["2024-01-01", "Bun", *range(1, 8)], ["2024-01-08", "Bun", *range(8, 15)]]
    sales = read(as_csv([["Week", "Item", *names.split()], *weeks]))
    assert values_of(sales) == {"Bun": list(range(1, 15))} and str(sales.dates[0]) == "2024-01-01"
