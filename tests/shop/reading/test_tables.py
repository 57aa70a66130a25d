import csv
import io
import random
import subprocess
import sys
import zipfile
from datetime import date, datetime, timedelta
from itertools import compress

import numpy as np
import pytest

import newsboy as nb
from newsboy.shop.reading.tables import delimited
from newsboy.shop.reading.tables.cells import read_cell
from newsboy.shop.reading.tables.grid import Grid, in_batches
from newsboy.shop.reading.tables.sheets import Sheets
from tests.helpers.files import workbook


def read(text, *arguments, **options):
    return nb.read_demand(text.encode(), *arguments, **options)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("5\n7\n6", [5, 7, 6]),
        ("7", [7]),
        ("0,3,5,8", [0, 3, 5, 8]),
        ("9,10,10,11", [9, 10, 10, 11]),
        ("100,120,130", [100, 120, 130]),
        ("12 15 9", [12, 15, 9]),
        ("sales\t12\t15\t9", [12, 15, 9]),
        ("2024-01-01\t2024-01-02\t2024-01-03\n4\t9\t5", [4, 9, 5]),
        ("demand\n12,5\n13,25\n9,0", [12.5, 13.25, 9]),
        ("12,5\n13\n9,75", [12.5, 13, 9.75]),
        ("12,5\n17,25\n9,75", [12.5, 17.25, 9.75]),
        ("Sales, kg\n12,5\n13\n9", [12.5, 13, 9]),
        ('demand\n"12,5"\n"13,25"', [12.5, 13.25]),
        ("day,sales\n1,20\n2,35\n3,12", [20, 35, 12]),
        ("1,20\n2,35\n3,12", [20, 35, 12]),
        (",bread\n0,20\n1,35\n2,12", [20, 35, 12]),
        ("day,bread\n1,20\n2,35\n3,12", [20, 35, 12]),
        ("year,week,bread\n2024,7,20\n2024,9,35\n2024,8,12", [20, 35, 12]),
        ("when,bread\n20240131,20\n20240201,35", [20, 35]),
        ("when,bread\n45300,20\n45301,35\n45303,9", [20, 35, 9]),
        ("date,bread\n2024-01-01,10\n2024-01-02,11\n2024-01-03,12", [10, 11, 12]),
        ("demand\n1\n2\n3\n4\n5", [1, 2, 3, 4, 5]),
        ("demand\n1,234\n950\n12,000", [1234, 950, 12000]),
        ("day;sales\nMon;1.234,5\nTue;950", [1234.5, 950]),
        ("day;sales\nMon;1.234\nTue;950", [1234, 950]),
        ("sales\n1 234\n2\xa0500\n1'100", [1234, 2500, 1100]),
        ("sep=|\nday|sales\nMon|4\nTue|6", [4, 6]),
        ("Bakery, 2024\n\nday,sales\nMon, 4 \n\nTue,N/A\nWed,\nThu,6\nTotal,10", [4, 6]),
        ("Store;12\nYear;2024\n\nday;bread\nMon;4\nTue;6\nWed;5", [4, 6, 5]),
        ("Exported,2024-03-01\ndate,bread\n2024-01-01,4\n2024-01-02,6", [4, 6]),
        ("Report\n2024\nsales\n4\n6\n5", [4, 6, 5]),
        ("date,101\n2024-01-01,4\n2024-01-02,6", [4, 6]),
        ("day,2024\nMon,4\nTue,6", [4, 6]),
        ("date,bread\n,kg\n2024-01-01,4\n2024-01-02,6", [4, 6]),
        ("date,bread\n2024-01-01,closed\n2024-01-02,6\n2024-01-03,7", [6, 7]),
        ("date,bread\n2024-01-01,4\n2024-01-02,6\n,10", [4, 6]),
        ("day,bread\nMon,4\nTue,5\nday,bread\nMon,6\nTue,7", [4, 5, 6, 7]),
        ("sales\n4\n6\nno sales\n5\n7", [4, 6, 5, 7]),
        ("day,bread\nMon,4\nTue,sold out\nWed,5\nThu,7", [4, 5, 7]),
        ("Mon,4\nTue,sold out\nWed,5\nThu,7", [4, 5, 7]),
        ("Year,2024\nShop,12\n\nwhen,bread\nMon,4\nTue,5", [4, 5]),
        ("sales\n4\n6\n5\nTotal\n15", [4, 6, 5]),
        ('day,note,sales\nMon,"rain,\nthen sun",4\nTue,,6', [4, 6]),
        ("120 150 190 200", [120, 150, 190, 200]),
        (",0\n0,12\n1,15\n2,9", [12, 15, 9]),
        (";0\n0;12\n1;15\n2;9", [12, 15, 9]),
        ("week,day,sold\n1,Mon,12\n1,Tue,15\n1,Total,27\n2,Mon,9", [12, 15, 9]),
        ("day,weather,sold\nMon,average,12\nTue,fine,15\nWed,fine,9", [12, 15, 9]),
        ("item,2025-01-13,2025-01-14,2025-01-15\nRye,12,15,9", [12, 15, 9]),
        ("sales date,loaves\n45300,12\n45400,15", [12, 15]),
        ("date,date loaf\n2025-01-13,12\n2025-01-14,15", [12, 15]),
        pytest.param("a,sold\nx,12\ny,15\n" + ",,\n" * 1_048_573, [12, 15], id="padded rows"),
        pytest.param(
            "".join(f"{n}{';' * 16_383}\n" for n in (4, 9, 5)), [4, 9, 5], id="padded cells"
        ),
        ("date,qty,price\n2025-01-13,12 pcs,\n2025-01-14,15 pcs,", [12, 15]),
        ("dia;ventas\n13-ene-2024;1,00 €\n14-ene-2024;$1,130.50\nSuma;9", [1, 1130.5]),
        ("day sales\nMon 4\nTue 6", [4, 6]),
    ],
)
def test_files_as_people_write_them(text, values):
    assert read(text).values.tolist() == values


@pytest.mark.parametrize(
    "footer", [",27\n,13.5", "Итого,27", "Total,27\nPage,1", "\nItem,Price\nRye,3.5"]
)
def test_a_footer_under_dated_rows_is_no_demand(footer):
    history = read(f"date,sold\n2025-01-13,12\n2025-01-14,15\n{footer}")
    assert history.values.tolist() == [12, 15]
    assert "total row" in " ".join(history.notes)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("date;sold\n2025-01-13;1.200\n2025-01-14;980", "“1.200” is ambiguous"),
        ("date,sold\n2025-01-13,12\n2025-01-14,15\n,11", "Kept 1 value with no date: row 4"),
        (
            "date,day,sold\n2025-01-13,SUN,12\n2025-01-14,Tuesday,15",
            "the date in 1 row, starting at row 2",
        ),
        ("date,qty,price\n2025-01-13,a few,2.5\n2025-01-14,lots,2.5", "Is it really demand?"),
        ("date,sold\n2025-01-13,50+\n2025-01-14,15", "1 period that sold out"),
        ("day,sold\nSun,closed\nMon,12\nTue,15", "row 2 (“closed”)"),
    ],
)
def test_what_looks_wrong_is_pointed_out(text, doubt):
    assert doubt in read(text).doubts[0]


def test_a_clean_file_needs_no_notes():
    assert read("date,sales\n2024-01-01,316.307\n2024-01-02,6\n").notes == ()


def test_whatever_is_skipped_is_counted_and_said():
    history = read("Shop\nday,sales\nMon,4\n\nTue,N/A\nWed,shut\nThu,-3\nFri,6\nSat,\nTotal,10")
    assert history.values.tolist() == [4, 6]
    assert set(history.notes) == {
        "Skipped 1 title row above the data.",
        "Skipped 1 empty row.",
        "Skipped 2 blank or N/A cells.",
        "Skipped 1 cell of text: row 6 (“shut”).",
        "Skipped 1 negative value: row 7 (“-3”).",
        "Skipped 1 total row: row 10.",
    }


def test_a_possible_total_without_a_label_is_kept_and_pointed_out():
    history = read("4\n6\n5\n15")
    assert history.values.size == 4
    assert "row 4, is the sum" in history.notes[0]


def test_an_ambiguous_dot_is_named_and_the_user_can_say_which():
    text = "day;sales\nMon;316.307\nTue;298.114"
    with pytest.raises(nb.InputError, match=r"316,307 or 316.307 \(about 316\)\? Give decimal="):
        read(text)
    assert read(text, decimal=",").values.tolist() == [316307, 298114]
    assert read(text, decimal=".").values.tolist() == [316.307, 298.114]
    assert read(text, decimal=".").notes == ()


def test_another_column_can_settle_the_decimal_mark():
    history = read("price;sales\n2,50;316.307\n2,75;298.114", "sales")
    assert (history.values.tolist(), history.notes) == ([316307, 298114], ())


def test_commas_without_a_header_can_be_declared_separators():
    assert "two columns" in read("12,5\n17,25").notes[0]
    assert read("12,5\n17,25", 1, decimal=".").values.tolist() == [5, 25]


def test_several_columns_are_listed_and_one_can_be_chosen():
    text = "date,Fish,Lamb\n2024-01-01,4,9\n2024-01-02,6,7"
    with pytest.raises(nb.InputError, match="“Fish”, “Lamb”"):
        read(text)
    assert read(text, " lamb").values.tolist() == read(text, 2).values.tolist() == [9, 7]
    for wrong in ("date", "beef", 7):
        with pytest.raises(nb.InputError, match="“Fish”, “Lamb”"):
            read(text, wrong)


@pytest.mark.parametrize(
    "pattern",
    [
        "%Y-%m-%d",
        "%d/%m/%Y",
        "%m/%d/%y",
        "%d.%m.%Y",
        "%d-%b-%y",
        "%A, %B %d, %Y",
        "%Y%m%d",
        "%Y-%m-%dT08:00:00Z",
    ],
)
def test_dates_are_told_apart(pattern):
    days = [date(2024, 1, 10) + timedelta(n) for n in range(5)]
    history = read("when;sales\n" + "".join(f"{day:{pattern}};{day.day % 4}\n" for day in days))
    assert history.dates.tolist() == days
    assert history.on_weekdays(("Sat", "Sun")).values.tolist() == [1, 2]


def test_dates_that_read_both_ways_are_asked_about():
    text = "date,sales\n01/02/2024,4\n01/03/2024,6"
    assert read(text).dates is None
    assert "day or the month first" in read(text).notes[0]
    assert read(text, day_first=True).dates[0] == date(2024, 2, 1)
    assert read(text, day_first=False).dates[0] == date(2024, 1, 2)


def test_values_keep_file_order_and_can_be_put_in_time_order():
    history = read("date,sales\n2024-01-03,9\n,8\n2024-01-02,6\n2024-01-01,4")
    assert history.values.tolist() == [9, 8, 6, 4]
    assert history.in_time_order().values.tolist() == [4, 6, 9, 8]


def test_a_workbook_with_a_choice_of_sheet():
    rows = [
        ["Report"],
        [],
        ["date", "sales"],
        [datetime(2024, 1, 2), 316.307],
        [date(2024, 1, 3), 4],
    ]
    data = workbook(Cover=[["Item", "Price"], ["Rye", 3]], March=rows, April=[[7], [9]])
    history = nb.read_demand(data)
    assert (history.values.tolist(), history.doubts) == ([316.307, 4], ())
    assert history.dates[0] == date(2024, 1, 2)
    assert "“March”" in history.notes[0]
    assert Sheets(data).names == ["Cover", "March", "April"]
    assert nb.read_demand(data, sheet="April").values.tolist() == [7, 9]
    with pytest.raises(nb.InputError, match="“Cover”, “March”, “April”"):
        nb.read_demand(data, sheet="May")


def test_reading_a_workbook_silences_no_warning():
    code = (
        "import sys, warnings, newsboy, pandas, pyarrow; before = list(warnings.filters);"
        "print(newsboy.read_demand(sys.stdin.buffer.read()).values, warnings.filters == before)"
    )
    found = subprocess.check_output([sys.executable, "-c", code], input=workbook(A=[[4], [6]]))
    assert found.strip() == b"[4. 6.] True"


def test_cells_understood_all_at_once_agree_with_each_alone():
    rng = random.Random(0)
    pieces = [*"0011259.,.,- :T", "123", "2024-01-31", "Jan", "R-", "$", " pcs"]
    cells = {"".join(rng.choices(pieces, k=rng.randint(1, 6))).strip() for _ in range(20_000)}
    grid = Grid(in_batches([cell] for cell in cells))
    alone = np.array([read_cell(cell) for cell in cells])
    together = np.column_stack([grid.kinds, grid.with_dot, grid.with_comma])[grid.codes[:, 0]]
    differing = ~np.isclose(alone, together, rtol=0, atol=0, equal_nan=True).all(axis=1)
    assert list(compress(cells, differing)) == []
    assert len(set(alone[:, 0])) == 5


def test_another_script_is_detected():
    text = "день;продажи хлеба\nпонедельник;4\nвторник;6\nсреда;5\nчетверг;7\n"
    assert nb.read_demand(text.encode("cp1251")).column == "продажи хлеба"


def test_a_path_or_an_open_file(tmp_path):
    path = tmp_path / "sales.csv"
    path.write_text("4\n6")
    for source in (path, str(path), io.BytesIO(b"4\n6")):
        assert nb.read_demand(source).values.tolist() == [4, 6]


def zip_of(content):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", content)
    return file.getvalue()


REFUSED = {
    "is empty": lambda: b" \n",
    "“a dozen”": lambda: b"sales\na dozen",
    "only dates, row numbers": lambda: b"id,date\n1,2024-01-01\n2,2024-01-02",
    "row 2 .“-4”": lambda: b"sales\n-4",
    "more in row 3": lambda: b"day,sales\nMon,4\nTue,12,5\nWed,6",
    "Line 3 has a quotation mark": lambda: b'day,sales\nMon,4\n"Tue,5\nWed,6\nThu,7',
    "neither text nor": lambda: b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(99)),
    "has a password": lambda: b"\xd0\xcf\x11\xe0",
    "damaged": lambda: zip_of("hello"),
    "larger than 20 MB": lambda: b"1" * 20_000_001,
    "unpacks to more than 150 MB": lambda: zip_of(b" " * 150_000_001),
    "1,000,000 rows": lambda: b"1\n" * 1_000_001,
    "2,000 columns": lambda: (b"1;" * 3000 + b"\n") * 3,
    "readable file": lambda: "no/such/file.csv",
    "a path, bytes": lambda: 7,
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusals(message):
    with pytest.raises(nb.InputError, match=message):
        nb.read_demand(REFUSED[message]())


@pytest.mark.slow
def test_a_million_rows_are_read():
    assert nb.read_demand(b"sales\n" + b"3\n8\n" * 500_000).values.sum() == 5_500_000


@pytest.mark.parametrize("seed", range(10))
def test_any_table_in_any_dialect_reads_back_equal(seed):
    rng = random.Random(seed)
    for _ in range(60):
        encoding = rng.choice(
            ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp1254"]
        )
        name = "Çörek satışı" if encoding != "cp1252" else "Brötchen"
        delimiter, decimals = rng.choice(",;\t"), rng.choice([0, 1, 2, 4])
        marks = rng.choice([".", ",", ".,", ",.", ", ", ".'"] if decimals else [".", ". "])
        values = [
            round(rng.uniform(0, 10 ** rng.randint(1, 6)), decimals)
            for _ in range(rng.randint(9, 30))
        ]
        spell = str.maketrans({".": marks[0], ",": marks[1:]})
        dated, indexed, headed = (rng.random() < 0.6 for _ in range(3))
        rows = [[""] * indexed + ["Tarih"] * dated + [name]] * headed
        for n, value in enumerate(values):
            labels = [n] * indexed + [date(2024, 1, 1) + timedelta(n)] * dated
            rows.append(
                [*labels, rng.choice(["", " "]) + f"{value:,.{decimals}f}".translate(spell)]
            )
            if rng.random() < 0.1:
                rows.append(rng.choice([[], [""] * len(labels) + ["N/A"]]))
        if (dated or indexed) and rng.random() < 0.3:
            rows.append(["Total", *[""] * (dated and indexed), 999])
        if headed and rng.random() < 0.3:
            rows = [["Corner shop"], [], *rows]
        ending, text = rng.choice(["\n", "\r\n", "\r"]), io.StringIO()
        text.write(f"sep={delimiter}{ending}" * (rng.random() < 0.2))
        quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
        csv.writer(text, delimiter=delimiter, lineterminator=ending, quoting=quoting).writerows(
            rows
        )

        history = nb.read_demand(text.getvalue().encode(encoding))
        assert history.values.tolist() == values, text.getvalue()
        assert not headed or history.column == name


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.slow
def test_arbitrary_bytes_give_values_or_a_refusal(seed):
    rng, outcomes = random.Random(seed), set()
    pieces = [
        *'0123456789,,;\t\n\n\n\r".- e',
        "2024-01-31",
        "1/2/24",
        "Total",
        "date",
        "sep=",
        "é",
        "1e999",
    ]
    book = workbook(Sales=[["date", "sales"], [date(2024, 1, 1), 4]])
    for _ in range(400):
        cut = rng.randrange(len(book))
        data = rng.choices(
            [
                "".join(rng.choices(pieces, k=rng.randint(0, 40))).encode(),
                rng.randbytes(rng.randint(0, 30)),
                book[:cut] + rng.randbytes(3) + book[cut + 3 :],
            ],
            weights=[20, 4, 1],
        )[0]
        try:
            values = nb.read_demand(data, rng.choice([None, 0, 1])).values
        except nb.InputError:
            outcomes.add("refused")
        else:
            outcomes.add("read")
            assert values.size and np.all((values >= 0) & (values <= 1e12))
    assert outcomes == {"read", "refused"}


@pytest.mark.parametrize("delimiter", ",;\t|")
def test_blocks_split_by_arrow_agree_with_the_csv_module(delimiter, monkeypatch):
    monkeypatch.setattr(delimited, "_BLOCK", 60)
    cells = ["7", "", " 8 ", "çay", '"a,;b"', '"x""y"', '6" cake', '""', ' "q,r"', '"two\nlines"']
    rng = np.random.default_rng(0)
    for _ in range(60):
        used = cells[: rng.choice([8, 8, 9, 10])]
        lines = [delimiter.join(rng.choice(used, rng.choice([3] * 9 + [0, 2]))) for _ in range(30)]
        text = "\n".join([f"sep={delimiter}", *lines, "end"])
        grid = Grid(delimited.split_text(text, None).batches)
        _, *rows = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        width = grid.codes.shape[1]
        expected = [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in rows]
        assert [grid.texts.take(row) for row in grid.codes] == expected
