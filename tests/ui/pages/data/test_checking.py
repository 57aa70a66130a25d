"""The one screen on which a file's columns are checked."""

import pytest

import newsboy as nb
from newsboy.ui.pages.data.roles import LABELS
from newsboy.ui.shell.show import literal
from tests.helpers.app import press, settle, upload, words
from tests.helpers.exports import TILL_FILES
from tests.helpers.your_data import BAKERY, DAYS, files, run_with, sheet

CONFIRM = "Confirm the columns"


def table(head, *rows, days=DAYS):
    return "\n".join([f"date,{head}", *(f"{day},{row}" for day in days for row in rows)]).encode()


def roles(app):
    menus = (menu for menu in app.selectbox if (menu.key or "").startswith("role of "))
    return {menu.key.removeprefix("role of "): LABELS[menu.value] for menu in menus}


def give(app, column, role):
    return settle(app.selectbox(f"role of {column}").set_value(role))


def total(app):
    return words(app).partition("</td></tr></tbody>")[0].rpartition(">")[2]


def test_a_guess_shows_the_rows_the_roles_and_the_totals_and_waits_for_one_confirmation():
    app = upload(table("tuote,kpl,kassa", "bun,9,a", "tart,2,a"), BAKERY)
    assert not sheet(app) and "quantity sold from “kpl”" in words(app) and total(app) == "308"
    assert list(roles(app).values()) == ["Date", "Product", "Quantity sold", "Not used"]
    assert any("<div>tart</div>" in part.proto.body for part in app.get("html"))
    assert sheet(press(app, CONFIRM))["bun"] == ["9"] * 7 and not app.warning


@pytest.mark.parametrize("file", TILL_FILES, ids=lambda file: file.stem)
def test_a_known_till_is_asked_nothing(file):
    app = upload(file.read_bytes())
    assert "Tea" in sheet(app) and "as an export from" in words(app)


def test_two_quantities_add_up_and_the_workbook_remembers_it():
    app = upload(table("item,AM,PM", "bun,9,4", "tart,2,1"), BAKERY)
    assert (roles(app)["AM"], roles(app)["PM"]) == ("Quantity sold", "Not used")
    assert total(give(app, "PM", "quantity")) == "448" and not sheet(app)
    workbook = files(press(app, CONFIRM))["xlsx"]
    new = table("item,AM,PM", "bun,9,4", days=["2024-03-29"])
    assert sheet(upload({"w.xlsx": workbook, "new.csv": new}, BAKERY))
    assert nb.read_sales([workbook, new]).history("bun").values[-1] == 13


@pytest.mark.parametrize("is_listed", [False, True])
def test_a_column_that_is_no_product_stays_out_and_a_new_one_is_shown(is_listed):
    app = give(upload(table("bun,tart,asiakkaat", "9,2,80"), BAKERY), "asiakkaat", "unused")
    if is_listed:
        give(give(app, "tart", "unused"), "tart", "quantity")
    workbook = files(press(app, CONFIRM))["xlsx"]
    same = table("bun,tart,asiakkaat", "9,2,80", days=["2024-03-29"])
    assert list(sheet(upload({"w.xlsx": workbook, "new.csv": same}, BAKERY))) == ["bun", "tart"]
    more = table("bun,tart,asiakkaat,pie", "9,2,80,5", days=["2024-03-29"])
    app = upload({"w.xlsx": workbook, "new.csv": more}, BAKERY)
    assert "Guessed that “pie”" in words(app) and not sheet(app)


def test_all_that_is_open_is_asked_on_the_same_screen():
    rows = (f"0{n}/02/2024;{store};bun;1.500" for n in (1, 2, 3) for store in "AB")
    app = upload("\n".join(["date;store;item;kpl", *rows]).encode(), BAKERY)
    assert len(app.warning) == 4
    for label in ("01/02 is 1 February", "B", "1,500"):
        assert next(button for button in app.button if button.label == CONFIRM).disabled
        press(app, literal(label))
    assert total(app) == "4,500" and sheet(press(app, CONFIRM))


@pytest.mark.parametrize(
    ("text", "steps", "sold"),
    [
        ("date,x,y,qty\n2024-03-01,a,b,3\n2024-03-01,c,d,4", [CONFIRM], "7"),
        ("date,z,qty\n2024-03-01,a,3\n2024-03-02,b,4\n2024-03-03,a,9", [CONFIRM], "16"),
        ("item,qty\na,3\na,4\nb,9", ["There are none: each row is the next period", CONFIRM], "16"),
        (
            "date,item,Betrag\n2024-03-01,a,3\n2024-03-01,a,2",
            ["There is no quantity: count each row as one", CONFIRM],
            "2",
        ),
        (
            "date,sold\n" + "".join(f"{day},{n}\n" for n, day in enumerate([*DAYS[:5], DAYS[1]])),
            ["The later one counts"],
            "14",
        ),
    ],
)
def test_there_is_no_order_until_all_is_answered(text, steps, sold):
    app = upload(text.encode(), BAKERY)
    for label in steps:
        assert not sheet(app)
        press(app, label if label == CONFIRM else literal(label))
    assert sheet(app) and f"<td >{sold}</td></tr></tbody>" in words(app)


def test_a_shops_own_words_for_voids_and_returns_can_be_chosen():
    rows = "9:00,bun,9,a", "9:10,bun,50,void: slip", "9:20,bun,2,c"
    app = upload(table("time,item,qty,tila", *rows), BAKERY)
    settle(app.multiselect("voids in tila").set_value(["void: slip"]))
    settle(app.multiselect("returns in tila").set_value(["c"]))
    assert sheet(press(app, CONFIRM))["bun"] == ["7"] * 7


def test_a_role_under_an_unknown_heading_is_taken_in():
    app = run_with(upload(table("item,qty,hinta", "bun,9,3"), BAKERY), "reading")
    app.selectbox("role of hinta").set_value("price")
    assert "sells for 3" in words(run_with(app, "reading"))


def test_a_role_that_the_file_refuses_can_be_undone():
    app = give(upload(table("tuote,kpl,x", "bun,9,q", "tart,2,q"), BAKERY), "date", "unused")
    give(give(app, "tuote", "date"), "x", "date")
    assert app.error and not roles(app)
    assert roles(press(app, "Undo the last change"))["tuote"] == "Date"


@pytest.mark.slow
@pytest.mark.parametrize(
    "data", [table("tuote,kpl,x", "bun,9,q", "tart,2,r"), table("bun,tart,x", "9,2,q")]
)
def test_every_role_for_every_column_is_shown_as_chosen_and_refused_only_if_no_row_is_left(data):
    app = upload(data, BAKERY)
    for column, before in roles(app).items():
        for role, label in LABELS.items():
            if label != before:
                give(app, column, role)
                assert roles(app)[column] == label
                # Every row is then void, or has words for its date.
                leaves_no_row = role == "void_flag" or (role == "date" and column in ("tuote", "x"))
                refusals = [error.value.partition("\\.")[0] for error in app.error]
                expected = ["No row has both a period and a quantity"] if leaves_no_row else []
                assert refusals == expected, (column, role)
                run_with(app, "settings")
                press(app, "Undo the last change")


def test_of_several_files_one_that_cannot_be_read_is_shown_first():
    app = upload({"a.csv": table("bun,tart", "9,2"), "b.csv": b"item,qty\nbun,3\nbun,4\npie,9"})
    assert "b.csv" in app.header[0].value.replace("\\", "") and "no column says when" in words(app)


def test_changes_and_a_confirmation_that_arrive_together_all_count():
    app = upload(table("item,AM,PM,night", "bun,9,4,1"), BAKERY)
    for column in ("PM", "night"):
        app.selectbox(f"role of {column}").set_value("quantity")
    assert sheet(press(app, CONFIRM))["bun"] == ["14"] * 7


def test_a_change_and_a_confirmation_that_arrive_together_count_in_a_second_file_too():
    old = table("item,AM,PM", "bun,20,10", days=DAYS[:21])
    new = table("item,Early,Late", "bun,20,10", days=DAYS[21:])
    app = press(give(upload({"old.csv": old, "new.csv": new}, BAKERY), "PM", "quantity"), CONFIRM)
    app.selectbox("role of Late").set_value("quantity")
    assert sheet(press(app, CONFIRM))["bun"] == ["30"] * 7
