import subprocess
import sys
from datetime import date

import pytest

import newsboy as nb
from newsboy.shop.command import plan
from tests.helpers.problems import ROOT
from tests.helpers.shops import export


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "sales.csv").write_bytes(export({"bun": [50] * 28, "tart": [9] * 28}))
    (tmp_path / "new.csv").write_bytes(export({"bun": [50] * 7}, first=date(2024, 1, 29)))
    (tmp_path / "prices.csv").write_text("Artikel;Preis;Kosten\nbun;4,00;1,50\n")
    return tmp_path


def test_two_weeks_with_notes_on_standard_error(folder):
    def newsboy(*arguments):
        code = (
            f"import sys; sys.path.insert(0, {str(ROOT)!r}); from newsboy.cli import main; main()"
        )
        return subprocess.run(
            [sys.executable, "-c", code, "plan", *arguments], capture_output=True, text=True
        )

    first = newsboy("sales.csv", "--prices", "prices.csv", "-o", "orders.xlsx", "--region", "FR")
    assert (first.returncode, first.stdout) == (
        0,
        "",
    ) and "Give a price and a cost for “tart”" in first.stderr
    second = newsboy("orders.xlsx", "new.csv", "-o", "orders.xlsx", "--closed", "2024-02-05")
    assert second.returncode == 0 and "sold out 7 times" in second.stderr
    sheet = nb.order_sheet(nb.read_sales("orders.xlsx"))
    assert min(sheet.orders["bun"]) > 50 and sheet.days[0] == date(2024, 2, 6)
    assert sheet.week.calendar.region == "FR" and newsboy("nothing.csv").returncode == 2


def test_without_an_output_the_sheet_is_printed(folder, capsys):
    assert plan(["sales.csv", "--prices", "prices.csv", "--promotion", "bun=2024-01-30"]) == 0
    assert capsys.readouterr().out.splitlines()[1].startswith("bun,4.0,1.5,0.0,,,,,,50,50,")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.csv"], "a readable file"),
        (["sales.csv", "--region", "Frnace"], "“FR” (France)"),
        (["sales.csv", "--prices", "sales.csv"], "A price list needs"),
        (["sales.csv", "--where", "store=3"], "a column in where"),
        (["prices.csv"], "Name it with --date"),
        (["sales.csv", "-o", "orders.pdf"], "must end in .xlsx or .csv"),
        (["sales.csv", "-o", "no/such/orders.xlsx"], "cannot be written"),
    ],
)
def test_a_refusal_leaves_the_files_as_they_were(folder, capsys, arguments, message):
    (folder / "orders.xlsx").write_text("last week's")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    assert plan(["-o", "orders.xlsx", *arguments]) == 2 and message in capsys.readouterr().err
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_a_guess_is_the_first_thing_said(folder, capsys):
    (folder / "wide.csv").write_text("date,bun,tart\n2024-03-01,4,many\n2024-03-02,5,2")
    assert plan(["wide.csv", "--prices", "prices.csv"]) == 0
    assert capsys.readouterr().err.startswith("Guessed that “bun” and “tart” are products")
