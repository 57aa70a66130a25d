import csv
import io
import re
from datetime import date, timedelta

import numpy as np
import pytest

import newsboy as nb
from newsboy.ui.pages.data import fitting, reading
from newsboy.ui.pages.data.state import File, upload_of
from newsboy.ui.shell.show import literal
from tests.helpers.app import (
    apply_edits,
    charts,
    choose,
    components,
    link_of,
    open_app,
    press,
    settle,
    upload,
    widget,
    words,
)
from tests.helpers.files import workbook
from tests.helpers.shops import PRICES, edited, export, sheet_for
from tests.helpers.your_data import BAKERY, DAYS, files, run_with, sheet

TILL = "Date,Store,Receipt,Item,Price\n" + "".join(
    f"{day},{store},{n},{item},{price}\n"
    for n, day in enumerate(DAYS)
    for store in (1, 2)
    for item, price, sold in (("=Bun", 2, 3 * store), ("*Tart*", 8, 1))
    for _ in range(sold)
)
TWO = export({"bun": [50] * 28, "tart": [9] * 28})


def cells(app):
    rows = (row for data in components(app) for row in data.get("rows", ()))
    return {cell["label"]: cell | {"note": row["note"]} for row in rows for cell in row["cells"]}


def type_in(app, label, text):
    apply_edits(app.session_state["visit"], [{"key": cells(app)[label]["key"], "value": text}])
    return settle(app)


def labelled(parts, label):
    return next(part for part in parts if part.label == label)


def both_stores(query=""):
    return press(upload(TILL.encode(), query), "All\\, added up")


def test_the_example_has_a_bakerys_prices_and_nothing_of_the_papers():
    for query in ("", "price=20&cost=10&surplus_cost=15&target=25&demand=exponential&mean=15"):
        app = open_app(query, "data")
        assert (
            "Each unit sells for 4.2 and costs 1.4. Each unit left over is worth nothing."
            in words(app)
        )
        assert "The target" not in words(app) and link_of(app)["prices"] == "own"


def test_the_problem_of_the_other_pages_stays_out():
    app = settle(open_app("price=30&cost=9&surplus_cost=2&target=70").switch_page("pages/data.py"))
    assert "sells for 4.2" in words(app) and "sells for 4.2" in words(
        open_app("&".join(f"{k}={v}" for k, v in link_of(app).items()), "data")
    )


def test_a_link_that_states_prices_applies_them_and_only_them():
    app = upload(TWO, "price=4&cost=1.5")
    assert sheet(app)["bun"] == ["50"] * 7 and "Each unit left over is worth nothing" in words(app)
    assert "The target" not in words(app) and not app.warning
    assert cells(press(app, "Do not use them"))["Price of bun"]["text"] == ""


def test_a_link_whose_leftovers_would_lose_nothing_is_refused_and_the_sales_still_show():
    app = upload(TWO, "price=4&cost=0")
    assert "prices cannot be used" in app.warning[0].value and not app.error
    assert set(sheet(app)) == {"bun", "tart"} and cells(app)["Price of bun"]["text"] == ""


@pytest.mark.parametrize(
    ("query", "columns"),
    [
        ("price=4&cost=1.5&salvage_value=0.5", "price,cost,salvage_value,target,pack_size"),
        ("underage_cost=3&overage_cost=1", "underage_cost,overage_cost,pack_size"),
    ],
)
def test_the_csv_keeps_the_columns_of_each_cost_form(query, columns):
    data = files(upload(TWO, query))["csv"]
    assert data.decode("utf-8-sig").startswith(f"product,{columns}")
    assert sheet(upload({"old.csv": data, "sales.csv": TWO}))["bun"] == ["50"] * 7


def test_several_stores_are_asked_about():
    app = upload(TILL.encode(), BAKERY)
    assert "may be 2 stores. Which do" in words(app) and not sheet(app)
    assert sheet(press(app, "1"))["=Bun"] == ["3"] * 7
    app = both_stores(BAKERY)
    assert sheet(app) == {"=Bun": ["9"] * 7, "*Tart*": ["2"] * 7}
    assert "sells for 2 and costs 0.75" in words(app)


def test_what_was_read_is_shown_with_totals():
    text = re.sub("<.*?>", " ", words(both_stores())).split()
    assert " ".join(["All together", *["11"] * 7, "308"]) in " ".join(text)


def test_a_product_shows_its_likely_demand_until_it_has_a_price_and_a_cost():
    app = upload(export({"bun": [45, 50, 55, 50] * 7, "tart": [9] * 28}))
    assert "Enter your prices and costs" in words(app) and "–" in sheet(app)["bun"][0]
    type_in(type_in(app, "Price of tart", "3,50"), "Cost as a percentage of the price", "40 %")
    assert cells(app)["Cost of tart"]["text"] == "1.40" and "a price or a cost: 1" in words(app)
    assert list(sheet(type_in(app, "Include bun", "0"))) == ["tart"]


@pytest.mark.parametrize(
    ("label", "text", "note"),
    [
        ("Price of tart", "cheap", "“cheap” is not a number."),
        ("Price of tart", "1,200", "Type 1200 or 1.2."),
        ("Cost of tart", "9", "Price is 4, but it must be above cost (9)"),
    ],
)
def test_a_value_that_cannot_be_used_stays_and_stops_its_own_row_alone(label, text, note):
    app = type_in(upload(TWO, BAKERY), label, text)
    assert cells(app)[label]["text"] == text and note in cells(app)[label]["note"]
    assert sheet(app)["bun"] == ["50"] * 7 and "1 product." in words(app)


def test_packs_limits_and_targets():
    app = settle(widget(upload(TWO, BAKERY), "all_terms").set_value(True))
    type_in(type_in(app, "Pack size of bun", "12"), "Largest order of tart", "7")
    assert (sheet(app)["bun"][0], sheet(app)["tart"][0]) == ("48", "7") and "4 × 12" in words(app)
    assert "The target is 90" in words(type_in(app, "Target profit of bun", "90"))


def test_next_week_needs_the_workbook_and_the_export_in_any_order_and_no_answer():
    app = type_in(type_in(both_stores(), "Cost of =Bun", "0.5"), "Include *Tart*", "0")
    new = TILL.replace("-03-", "-04-").encode()
    again = upload({"new.csv": new, "orders.xlsx": files(app)["xlsx"]})
    assert list(sheet(again)) == ["=Bun"] and "From 56 days" in words(again)
    assert cells(again)["Cost of =Bun"]["text"] == "0.50" and "Sold out" in charts(again)[0]


def test_what_was_made_can_be_mended():
    new = export({"bun": [50]}, first=date(2024, 1, 29))
    app = run_with(
        upload({"w.xlsx": sheet_for({"bun": [50] * 28}).to_xlsx(), "new.csv": new}), "mending"
    )
    assert "sold out 1 time" in words(app) and cells(app)["Made on Mon 29 Jan"]["text"] == "50"
    type_in(app, "Made on Mon 29 Jan", "60")
    assert "No day is marked" in words(app)
    assert nb.read_sales(files(app)["xlsx"]).made_of("bun")[-1] == 60


def test_a_region_a_closed_day_and_a_promotion_reach_the_workbook():
    sold = [None if n == 194 else 50 for n in range(556)]
    app = run_with(upload(export({"bun": sold}, first=date(2021, 1, 1)), BAKERY), "calendar")
    widget(app, "country").set_value("FR")
    run_with(app, "calendar")
    assert "Thu 14 Jul: you were closed last time" in words(app)
    assert "closed last time" not in words(run_with(press(app, "Closed"), "calendar"))
    monday = int(np.datetime64("2022-07-11").astype(int))
    widget(app, "promoted_product").set_value("bun")
    widget(run_with(app, "calendar"), "promoted days of bun").set_value([monday])
    run_with(app, "calendar")
    sales = nb.read_sales(files(app)["xlsx"])
    assert (sales.memory.region, sales.memory.closed, sales.promoted) == (
        "FR",
        {monday + 3},
        {"bun": {monday}},
    )


def test_an_edit_does_not_read_the_file_again(monkeypatch):
    app = upload(TWO, BAKERY)
    monkeypatch.setattr(reading, "ShopFiles", None)
    assert "sells for 30" in words(type_in(app, "Price of bun", "30"))


def test_the_end_of_the_day_and_the_time_zone_are_offered():
    rows = "".join(f"{day}T{time}:00{{0}},4\n" for day in DAYS for time in ("01:00", "22:00"))
    app = upload(f"at,qty\n{rows.format('')}".encode(), BAKERY)
    assert "From 29 days" in words(press(app, literal("Yes, up to 5:00")))
    app = upload(f"at,qty\n{rows.format('Z')}".encode(), BAKERY)
    assert "From 29 days" in words(
        settle(app.selectbox("answer zone").set_value("America/Chicago"))
    )


# What becomes of a Western ü in other encodings.
MISREAD = {
    **dict.fromkeys(("Unicode", "Hebrew", "Japanese", "Chinese, traditional"), "=B\ufffdn"),
    "Cyrillic": "=B\u044cn",
    "Greek": "=B\u03ccn",
    "Old Mac": "=B\u00b8n",
    "Old DOS": "=B³n",
    "Chinese, simplified": "=B黱",
}


def expected_reading(label, choice):
    """Each product's first order, and the words of the message, once TILL is read this way."""
    bun, sold = "=Bün", "3"
    if label == "Letters":
        bun = MISREAD.get(choice, bun)
    if choice == ["2"]:
        sold = "6"
    orders = {bun: sold, "*Tart*": "1"}
    if choice == []:
        return {}, "Which do you order for?"
    if choice in ("A row for each date and product", "A single series"):
        return {}, "No column looks like a quantity sold"
    if label == "Layout" and choice not in ("As found", "A row for each sale"):
        return {}, f"The file does not have {choice.lower()}, as"
    if label in ("The day ends at", "Move times in UTC to") and choice not in ("As found", "0:00"):
        return orders, "The dates have no time of day"
    return orders, None


@pytest.mark.slow
def test_every_way_to_read_a_file_gives_its_orders_or_names_the_cause():
    def form():
        return run_with(
            press(upload(TILL.replace("Bun", "Bün").encode("cp1252"), BAKERY), "1"), "reading"
        )

    app = form()
    filters = [menu for menu in app.multiselect if menu.form_id]
    tries = [(m.label, chosen) for m in filters for chosen in ([], *([x] for x in m.options))]
    tries += [(m.label, option) for m in app.selectbox if m.form_id for option in m.options[:15]]
    assert len(tries) > 60
    for label, choice in tries:
        app = form()
        if isinstance(choice, list):
            labelled(app.multiselect, label).set_value(choice)
        else:
            menu = labelled(app.selectbox, label)
            menu.select_index(menu.options.index(choice))
        labelled(app.button, "Read it this way").click()
        run_with(app, "reading")
        orders, cause = expected_reading(label, choice)
        said = [message.value.replace("\\", "") for message in (*app.warning, *app.error)]
        assert {name: row[0] for name, row in sheet(app).items()} == orders, (label, choice)
        assert [cause in text for text in said] == [True] if cause else not said, (label, choice)


def test_missing_days_can_count_as_no_sales_and_answers_can_be_forgotten():
    app = run_with(upload(b"date,sold\n2024-03-01,4\n2024-03-04,5"), "reading")
    labelled(app.selectbox, "The 2 days with no row").set_value("zero")
    labelled(app.button, "Read it this way").click()
    assert "From 4 days" in words(run_with(app, "reading"))
    assert "From 2 days" in words(press(app, "Forget my answers"))


def test_a_table_of_probabilities_is_offered_as_the_demand():
    app = press(upload(b"demand,probability\n10,0.25\n20,0.75"), "Use it as the demand table")
    assert (link_of(app)["values"], link_of(app)["weights"]) == ("10,20", "0.25,0.75")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"0\n0\n0", "order 0 for the next period"),
        (b"hello", "No cell holds"),
        (b"7\n7\n7", "have no dates"),
        (b"date,sold\n2024-03-01,50+", "too short"),
        (sheet_for({"bun": [4]}, PRICES).to_csv().encode(), "Add an export of the sales"),
    ],
)
def test_a_history_that_cannot_serve_gets_a_message(content, message):
    assert message in words(upload(content, BAKERY))


def test_every_fit_can_be_used_on_every_page_with_a_target_of_its_size():
    app = run_with(upload(b"sales\n400\n520\n400"), "fitting")
    for label in widget(app, "fit").options[::-1]:
        app.session_state["fitting"] = True
        assert not choose(app, "fit", label).error
    app.button("use").click()
    link = link_of(run_with(app, "fitting"))
    assert (link["values"], link["weights"], link["target"]) == ("400,520", "2,1", "3200")
    assert link["scale"] == "zero" and app.button("use").label == "In use on every page"


def test_the_fit_leaves_out_a_slip_as_the_forecast_does():
    sold = [4000 if n == 20 else 40 + n % 2 for n in range(41)]
    app = run_with(upload(export({"bun": sold}), BAKERY), "fitting")
    assert "leaves out 1 day of far higher sales" in words(app)
    app.button("use").click()
    assert link_of(run_with(app, "fitting"))["values"] == "40,41"


def test_a_product_whose_pack_is_too_large_keeps_its_row():
    prices = b"product,price,cost,pack size\nbun,4,1.5,500"
    app = upload({"sales.csv": export({"bun": [20] * 28}), "prices.csv": prices})
    assert sheet(app)["bun"] == ["0"] * 7 and "with a pack of 500" in words(app)


@pytest.mark.parametrize(
    ("typed", "region"),
    [("England", "GB-ENG"), ("Scotland", "GB-SCT"), ("UK", "GB"), ("Bayern", "DE-BY")],
)
def test_the_country_menu_finds_a_region_by_its_name(typed, region):
    app = run_with(upload(export({"bun": [50] * 28}), BAKERY), "calendar")
    menu = widget(app, "country")
    assert menu.format_func(region) == next(label for label in menu.options if typed in label)
    menu.set_value(region)
    run_with(app, "calendar")
    assert nb.read_sales(files(app)["xlsx"]).memory.region == region


def test_a_column_name_stays_text():
    assert literal("$a$ [x](y) *b*") == r"\$a\$ \[x\]\(y\) \*b\*"
    history = nb.read_demand(b'"=SUM(A1);+2"\n4\n5')
    assert next(csv.reader(io.StringIO(fitting.history_csv(history)))) == ["'=SUM(A1);+2"]
    assert "<img" not in words(upload(export({"<img src=x>": [4] * 28}), BAKERY)).replace(
        "**<img", ""
    )


@pytest.mark.parametrize(("early", "late", "tested"), [(1, 40, False), (40, 1, True)])
def test_the_back_tests_target_is_settled_before_its_first_day(early, late, tested):
    sold = [(early if n < 180 else late) * (3 + n % 4) for n in range(240)]
    app = run_with(upload(export({"bun": sold}), BAKERY.replace("none", "300")), "backtest")
    assert ("The target is 300" in words(app)) is not tested
    assert ("with a target of 300" in words(app)) is tested


def test_a_usual_day_can_be_closed_and_an_unusual_one_opened():
    app = run_with(upload(export({"bun": [50, 50, None, 50, 50, 50, 50] * 4}), BAKERY), "calendar")
    assert "Wednesdays are left out" in words(app) and "No country is chosen" in words(app)
    monday = int(np.datetime64("2024-01-29").astype(int))
    days = widget(app, "open_days")
    days.set_value([*days.value[1:], monday + 2])
    assert b"on_sheet,2024-01-30,2024-01-31," in files(run_with(app, "calendar"))["csv"]


@pytest.mark.parametrize(
    ("old", "new", "is_kept"), [("01-05,bun,50", "01-05,bun,51", True), (",", ";", False)]
)
def test_fixing_a_pasted_number_keeps_what_was_said_of_the_shop(old, new, is_kept):
    app = settle(widget(open_app(BAKERY, "data"), "source").set_value("paste"))
    text = TWO.decode()
    settle(app.text_area[0].set_value(text))
    upload_of(app.session_state["visit"]).answers.region = "FR"
    assert old in text
    settle(app.text_area[0].set_value(text.replace(old, new)))
    assert ("No country is chosen" not in words(app)) == is_kept


def test_one_tap_reads_a_sheet_for_each_product():
    sold = {"bun": 50, "tart": 9}
    sheets = {name: [["Date", "Sold"], *([day, x] for day in DAYS)] for name, x in sold.items()}
    app = press(upload(workbook(**sheets), "price=4&cost=1.5"), "All\\, as one")
    press(app, "Confirm the columns")
    assert sheet(app) == {"bun": ["50"] * 7, "tart": ["9"] * 7} and not app.warning


def test_the_year_is_asked_by_the_last_sales_weekday_beside_what_was_read():
    app = upload(b"date,item,qty\n13/03,bun,5\n14/03,bun,5\n15/03,bun,5", BAKERY)
    year = date.today().year - 2
    assert "What was read" in words(app) and not sheet(app)
    assert app.button("answer year  0").proto.type == "primary"
    assert f"15 Mar {year}" in words(press(app, f"{date(year, 3, 15):%a %d %b %Y}")) and sheet(app)


def test_one_tap_takes_returned_units_off():
    text = "Date,Item,Qty,Qty refunded\n" + "".join(f"{day},bun,50,3\n" for day in DAYS)
    app = upload(text.encode(), "price=4&cost=1.5")
    assert not sheet(app)
    assert sheet(press(app, literal("No, leave them"))) == {"bun": ["50"] * 7}
    app = press(upload(text.encode(), "price=4&cost=1.5"), literal("Yes, take them off"))
    assert sheet(app) == {"bun": ["47"] * 7} and not app.warning


def test_an_answer_may_name_numbered_columns_together():
    rows = (
        f"{day},{items}\n" for day in DAYS for items in ("9:00,bun,2,tart,1", "9:30,tart,3,bun,4")
    )
    text = "pvm,klo,tuote 1,kpl 1,tuote 2,kpl 2\n" + "".join(rows)
    app = press(upload(text.encode(), "price=4&cost=1.5"), "Confirm the columns")
    assert sheet(app) == {"bun": ["6"] * 7, "tart": ["4"] * 7}


def test_a_workbook_is_newer_than_what_was_typed_before_it_came():
    app = type_in(type_in(upload(TWO), "Price of bun", "4"), "Cost of bun", "1.5")
    last_week = files(app)["xlsx"]

    def raise_price(book):
        book["Products"]["B3"] = 5

    kept = upload_of(app.session_state["visit"]).kept
    kept.append(File("workbook", edited(last_week, raise_price)))
    assert "sells for 5" in words(settle(app)) and "“Price” of “bun” is now 5" in words(app)
    assert "sells for 6" in words(type_in(app, "Price of bun", "6")) and "now 5" not in words(app)
    # The owner takes that price back in the next workbook.
    type_in(app, "Price of tart", "3")
    kept[-1] = File("workbook", edited(files(app)["xlsx"], raise_price))
    assert "sells for 5" in words(settle(app))


def test_the_page_says_when_its_week_is_past():
    assert "days that are past: the last is 4 Feb 2024" in upload(TWO).info[0].value
    current = export({"bun": [50] * 28}, first=date.today() - timedelta(30))
    assert not upload(current).info and not open_app("data").info


def test_an_order_that_the_owner_changed_is_shown_as_theirs():
    def change(book):
        book["Orders"]["D4"] = 77

    app = upload(edited(sheet_for({"bun": [50] * 28}).to_xlsx(), change))
    assert sheet(app)["bun"][:3] == ["50", "77", "50"]
    assert "77 of “bun” for Tue 30 Jan" in words(app)
