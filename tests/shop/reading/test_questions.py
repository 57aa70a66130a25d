"""Where a guess could order the wrong amount, the reader asks, and says how to answer."""

import re
import shlex
from datetime import date, timedelta

import pytest

import newsboy as nb
from newsboy.shop.command import plan
from tests.helpers.exports import asked, read, values_of
from tests.helpers.files import workbook

DAYS = [date(2025, 3, 13) + timedelta(n) for n in range(14)]


def table(head, *rows, form="%Y-%m-%d", days=DAYS):
    return "\n".join([head, *(row.format(f"{day:{form}}") for day in days for row in rows)])


SHEET = [["date", "item", "qty"], *([day, "Bun", 20] for day in DAYS)]
# By topic: a file, the right answer as an argument and as flags, and what Bun then sells a day.
QUESTIONS = {
    "decimal": (
        table("Datum;Artikel;Menge", "{};Bun;1.200"),
        {"decimal": ","},
        "--decimal ,",
        1200,
    ),
    "stores": (
        table("date,store,item,qty", "{},N,Bun,20", "{},S,Bun,20", "{},E,Bun,20"),
        {"where": {"store": "E"}},
        '--where "store=E"',
        20,
    ),
    "quantity": (
        table("date,item,amount", "{},Bun,20"),
        {"quantity": "amount"},
        '--quantity "amount"',
        20,
    ),
    "time_zone": (
        table("created_at,item,qty", "{}T17:00:00Z,Bun,5", "{}T19:00:00Z,Bun,15"),
        {"time_zone": "Pacific/Auckland"},
        "--time-zone Pacific/Auckland",
        20,
    ),
    "day_ends": (
        table("time,item,qty", "{} 21:00,Bun,5", "{} 01:00,Bun,15"),
        {"day_ends": 0},
        "--day-ends 0",
        20,
    ),
    "refunds": (
        table("date,item,qty,refunded", "{},Bun,23,3"),
        {"returns": {"refunded": "*"}},
        '--returns "refunded=*"',
        20,
    ),
    "sheet": (workbook(North=SHEET, South=SHEET), {"sheet": "North"}, '--sheet "North"', 20),
}


@pytest.mark.parametrize("topic", QUESTIONS)
def test_the_library_stops_and_names_the_argument(topic):
    data, answer, _, sold = QUESTIONS[topic]
    question = asked(data)
    ((name, value),) = answer.items()
    assert question.topic == topic
    assert f"{name}={value!r}".replace("'", '"') in str(question)
    assert values_of(read(data, **answer)) == {"Bun": [sold] * len(DAYS)}


@pytest.mark.parametrize("topic", QUESTIONS)
def test_the_command_stops_and_names_the_flag_which_its_workbook_remembers(topic, tmp_path, capsys):
    data, _, flags, sold = QUESTIONS[topic]
    export, saved = tmp_path / "sales", tmp_path / "orders.xlsx"
    export.write_bytes(data if isinstance(data, bytes) else data.encode())
    assert plan([str(export), "-o", str(saved)]) == 2
    assert flags in capsys.readouterr().err and not saved.exists()
    assert plan([str(export), "-o", str(saved), *shlex.split(flags)]) == 0
    assert values_of(nb.read_sales([saved, export])) == {"Bun": [sold] * len(DAYS)}


@pytest.mark.parametrize(
    "heading", ["amount", "Value", "Umsatz", "revenue", "Betrag", "Sales (£)", "EUR"]
)
def test_what_may_be_money_is_no_quantity_until_the_owner_says_so(heading):
    question = asked(table(f"date,item,{heading}", "{},Bun,70"))
    assert (question.topic, question.options) == ("quantity", (heading,))


def test_a_file_with_semicolons_is_likelier_to_have_a_decimal_comma():
    assert "Is it 1,200 or 1.2?" in asked(QUESTIONS["decimal"][0]).text


def test_one_refund_beside_a_days_total_does_not_void_the_day():
    text = "date,item,qty,Refunded\n2025-03-13,Bun,20,1\n2025-03-14,Bun,20,0"
    assert asked(text).topic == "refunds"
    assert values_of(read(text, returns={"Refunded": "*"})) == {"Bun": [19, 20]}


@pytest.mark.parametrize(
    ("head", "time"),
    [("time", "19:00:00 UTC"), ("time", "19:00Z"), ("time,Time Zone", "19:00,UTC")],
)
def test_utc_may_be_stated_apart_from_the_date(head, time):
    text = table(f"date,{head},item,qty", f"{{}},{time},Bun,3")
    assert asked(text).topic == "time_zone"
    assert read(text, time_zone="Pacific/Auckland").dates[0] == DAYS[1]


def test_the_year_is_asked_for_and_any_may_be_given():
    text = table("date,item,qty", "{},Bun,20", form="%d/%m")
    assert re.search(r"year=20\d\d", str(asked(text)))
    assert read(text, year=2025).dates.tolist() == DAYS
    with pytest.raises(nb.InputError, match="2025 does not have"):
        read("date,qty\n28/02,1\n29/02,2", year=2025)
    for wrong in (25, 2025.5, "last"):
        with pytest.raises(nb.InputError, match="year"):
            read(text, year=wrong)


@pytest.mark.parametrize(
    ("head", "rows", "topic", "offered"),
    [
        ("date,item,a,b,c", ["{},Bun,2,3.5,7", "{},Tart,5,2.5,12.5"], "quantity", {"a", "b", "c"}),
        (
            "date,x,y,qty",
            ["{},Bread,Rye,2", "{},Bread,Bun,3", "{},Cake,Pie,4"],
            "product",
            {"x", "y"},
        ),
        (
            "date,Item,Description,qty",
            ["{},Bun,Small,2", "{},Bun,Large,3", "{},Pie,Hot,4"],
            "product",
            {"Item", "Description"},
        ),
    ],
)
def test_several_candidates_are_asked_about(head, rows, topic, offered):
    question = asked(table(head, *rows))
    assert (question.topic, set(question.options)) == (topic, offered)


def test_what_never_comes_again_is_not_offered_as_the_product():
    rows = [
        f"{day},{'qzkwbx'[(n * 5 + k) % 6]}{n * 5 % 14}-{k},{name},3"
        for n, day in enumerate(DAYS)
        for k, name in enumerate(("Bun", "Tart"))
    ]
    assert read("\n".join(["date,kuitti,tuote,qty", *rows])).products == ("Bun", "Tart")


def test_a_product_that_sold_1_and_then_2_is_kept():
    sales = read("date,bun,tart\n2025-03-13,9,1\n2025-03-14,7,2")
    assert values_of(sales) == {"bun": [9, 7], "tart": [1, 2]}


def test_a_heading_that_is_exactly_demand_wins():
    text = "group,weekday,demand,mean_demand\n1,0,48,80.25\n1,1,89,80.25\n2,0,70,61"
    assert nb.read_demand(text.encode()).values.tolist() == [48, 89, 70]
    sales = read(table("date,item,mean demand,demand", "{},Bun,7,20"))
    assert values_of(sales) == {"Bun": [20] * len(DAYS)}


@pytest.mark.parametrize(
    ("reader", "text", "words"),
    [
        (nb.read_sales, "Item,Qty,Last sold\nRye,430,2024-05-30\nPie,85,2024-05-28", "summary"),
        (nb.read_sales, "2024-01,2024-02,2024-03\n16,9,21\n0,3,1", "have no names"),
        (nb.read_demand, "demand,probability,cumulative\n20,0.2,0.2\n30,0.8,1", "probabilities"),
        (nb.read_demand, "20,0.1\n21,0.15\n22,0.5\n23,0.25", "probabilities"),
        (nb.read_demand, "demand,probability\n200,0.1\n300,0.4\n400,0.5", "probabilities"),
    ],
)
def test_what_is_no_history_is_refused_by_name(reader, text, words):
    with pytest.raises(nb.InputError, match=words):
        reader(text.encode())
