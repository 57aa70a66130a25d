import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

import newsboy as nb
from newsboy.teaching.game.rooms import Rooms
from newsboy.teaching.game.store import FILE_NAME, SCHEMA_VERSION, Store, data_folder


def run_sql(folder, script):
    with closing(sqlite3.connect(folder / FILE_NAME)) as db:
        return db.execute(script).fetchall()


def test_the_folder_is_the_named_one_or_else_the_users(monkeypatch, tmp_path):
    monkeypatch.setenv("NEWSBOY_DATA", str(tmp_path / "made" / "here"))
    Rooms(Store()).open("{}", [1, 2, 3])
    assert run_sql(tmp_path / "made" / "here", "PRAGMA user_version") == [(SCHEMA_VERSION,)]
    monkeypatch.delenv("NEWSBOY_DATA")
    assert data_folder().name == "newsboy" and data_folder().is_absolute()


def test_servers_that_start_at_once_share_one_file(tmp_path):
    servers = [Rooms(Store(tmp_path)) for _ in range(6)]
    with ThreadPoolExecutor(6) as pool:
        codes = list(pool.map(lambda rooms: rooms.open("{}", [1, 2, 3])[0], servers))
    assert [rooms.store.fault for rooms in servers] == [None] * 6
    assert all(rooms.find(code) for rooms in servers for code in codes)


@pytest.mark.parametrize(
    ("trouble", "says"),
    [("no folder", "Not a directory"), ("other file", "not a database"), ("newer", "newer")],
)
def test_without_a_usable_file_rooms_run_in_memory_and_the_file_is_left(tmp_path, trouble, says):
    file = tmp_path / FILE_NAME
    if trouble == "newer":
        run_sql(tmp_path, f"PRAGMA user_version = {SCHEMA_VERSION + 1}")
    else:
        file.write_text("Something else entirely. " * 20)
    before, rooms = (
        file.read_bytes(),
        Rooms(Store(file / "in" if "folder" in trouble else tmp_path)),
    )
    assert rooms.find(rooms.open("{}", [1, 2, 3])[0]).rounds == 3
    assert says in rooms.store.fault and file.read_bytes() == before


def test_a_full_disk_is_a_message_and_stores_no_half_step(tmp_path):
    rooms = Rooms(Store(tmp_path))
    with rooms.store.writing() as db:
        db.execute("PRAGMA max_page_count = 1")
    with pytest.raises(nb.InputError, match=r"disk is full.*Try again"):
        rooms.open("x" * 100_000, [1, 2, 3])
    assert run_sql(tmp_path, "SELECT * FROM rooms") == []


def filled_file(folder):
    rooms = Rooms(Store(folder))
    for number in range(20):
        code, _ = rooms.open("{}", list(range(100)))
        rooms.join(code, "device", f"Unusual name {number}")
    rooms.store.erase_deleted()
    return rooms, code


def overwrite_page(file, number):
    with file.open("r+b") as opened:
        opened.seek(4096 * number)
        opened.write(b"\xff" * 4096)


@pytest.mark.parametrize("page", range(1, 12))
def test_a_file_that_is_damaged_anywhere_is_left_and_logged(tmp_path, caplog, page):
    filled_file(tmp_path / "whole")
    file = tmp_path / FILE_NAME
    file.write_bytes((tmp_path / "whole" / FILE_NAME).read_bytes())
    assert file.stat().st_size > 4096 * page
    overwrite_page(file, page)
    before, rooms = file.read_bytes(), Rooms(Store(tmp_path))
    code, _ = rooms.open("{}", [1, 2, 3])
    rooms.join(code, "device", "Ann")
    assert len(rooms.find(code).players) == 1 and rooms.store.fault and file.read_bytes() == before
    assert "kept in memory" in caplog.text and "Unusual" not in caplog.text


def test_damage_under_a_running_server_fails_one_step_and_no_more(tmp_path, caplog):
    rooms, code = filled_file(tmp_path)
    with rooms.store.reading() as db:
        db.execute("PRAGMA shrink_memory")
    overwrite_page(tmp_path / FILE_NAME, 1)
    with pytest.raises(nb.InputError, match="Try again"):
        rooms.join(code, "other device", "Unusual name")
    assert rooms.find(rooms.open("{}", [1, 2, 3])[0]).rounds == 3
    assert "damaged" in rooms.store.fault
    assert "SQLITE_CORRUPT" in caplog.text and "Unusual" not in caplog.text
