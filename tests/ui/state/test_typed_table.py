import json

import pytest

from newsboy.ui.state.edits import apply_edits
from newsboy.ui.state.typed_table import TypedTable
from tests.helpers.app import choose, components, download_all, link_of, open_app, settle, words

TABLE = "price=20&cost=10&surplus_cost=15&target=25&demand=empirical&values=5,10&weights=0.5,0.5"


def type_rows(app, rows):
    apply_edits(app.session_state["visit"], [{"key": "demand_table", "value": json.dumps(rows)}])
    return settle(app)


def shown_rows(app):
    return next(data["rows"] for data in components(app) if data["view"] == "demandTable")


def test_cells_are_read_as_the_boxes_read_them():
    rows = [["5", "5%"], ["", ""], ["1 200", "1/10"], ["٧", "0,25"], ["8,5", "60 %"]]
    demand = TypedTable(rows).demand
    assert (demand.values, demand.weights) == ((5, 1200, 7, 8.5), (0.05, 0.1, 0.25, 0.6))
    assert TypedTable([["5", ""], ["7", " "]]).demand.weights is None


@pytest.mark.parametrize(
    ("row", "column", "reason"),
    [
        (["7", "some"], 1, "“some” is not a number"),
        (["7", "1/0"], 1, "“1/0” is not a number"),
        (["7", ""], 1, "enter its probability"),
        (["", "0.2"], 0, "enter its demand"),
        (["-7", "0.2"], 0, "enter 0 or more"),
        (["1,200", "0.2"], 0, "Type 1200 or 1.2"),
    ],
)
def test_a_cell_that_cannot_be_used_is_named(row, column, reason):
    (fault,) = TypedTable([["5", "0.8"], row]).faults
    assert fault[:2] == (1, column) and "Row 2" in fault.text and reason in fault.text


def test_an_empty_table_and_a_long_one_are_refused():
    assert "at least one demand" in TypedTable([]).faults[0].text
    assert not TypedTable([["5", ""]] * 1000).faults
    assert "1,000 rows" in TypedTable([["5", ""]] * 1001).faults[0].text


@pytest.mark.parametrize("page", [None, "simulate", "sensitivity", "simulate", "play"])
def test_the_answer_waits_for_a_valid_table_and_the_rows_stay(page):
    rows = [["5", "50%"], ["10", "a lot"], ["20", "1/4"]]
    app = type_rows(open_app(TABLE, page), rows)
    assert "Row 2 of the table" in words(app)
    assert "units" not in words(app) and not download_all(app)
    assert link_of(app)["values"] == "5,10"
    choose(choose(app, "demand", "Gamma"), "demand", "Table of values")
    assert shown_rows(app) == rows

    rows[1][1] = "25%"
    assert link_of(type_rows(app, rows))["weights"] == "0.5,0.25,0.25"
    assert "Row 2" not in words(app) and shown_rows(app) == rows
