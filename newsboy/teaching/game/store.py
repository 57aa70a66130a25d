"""The SQLite database of class rooms. It is a file, or is in memory if no file can be used."""

import os
import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from pathlib import Path

from platformdirs import user_data_path

from newsboy.common.checking import InputError
from newsboy.common.log import LOG

FILE_NAME = "rooms.sqlite3"
SCHEMA_VERSION = 3
_TABLES = (
    """rooms (
        code TEXT PRIMARY KEY,
        host_key TEXT NOT NULL,
        opened REAL NOT NULL,
        phase TEXT NOT NULL DEFAULT 'lobby',
        revealed INTEGER NOT NULL DEFAULT 0,
        hides_names INTEGER NOT NULL DEFAULT 0,
        demands TEXT NOT NULL,
        terms TEXT NOT NULL
    )""",
    """hosts (
        room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
        device TEXT NOT NULL,
        PRIMARY KEY (room, device)
    )""",
    """players (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
        device TEXT NOT NULL,
        number INTEGER NOT NULL,
        name TEXT NOT NULL,
        UNIQUE (room, device)
    )""",
    """orders (
        player INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,
        round INTEGER NOT NULL,
        quantity REAL NOT NULL,
        PRIMARY KEY (player, round)
    )""",
)
_LOCK_TIMEOUT_SECONDS = 10
_DAMAGED_MESSAGE = "the file is damaged"
# The tables above are those of version 1. A new file is made with them, and then migrated too.
_TO_VERSION_2 = (
    # `rooms` holds the current game, and `deadline` is when its open round closes.
    "ALTER TABLE rooms ADD game INTEGER NOT NULL DEFAULT 1",
    "ALTER TABLE rooms ADD round_seconds INTEGER",
    "ALTER TABLE rooms ADD deadline REAL",
    "ALTER TABLE players ADD first_game INTEGER NOT NULL DEFAULT 1",
    """CREATE TABLE earlier_games (
        room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
        game INTEGER NOT NULL,
        revealed INTEGER NOT NULL,
        demands TEXT NOT NULL,
        terms TEXT NOT NULL,
        PRIMARY KEY (room, game)
    )""",
    "ALTER TABLE orders RENAME TO orders_of_version_1",
    """CREATE TABLE orders (
        player INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,
        round INTEGER NOT NULL,
        quantity REAL NOT NULL,
        game INTEGER NOT NULL,
        PRIMARY KEY (player, game, round)
    )""",
    "INSERT INTO orders SELECT player, round, quantity, 1 FROM orders_of_version_1",
    "DROP TABLE orders_of_version_1",
)
_TO_VERSION_3 = (
    # While `question` is set, the phones show that one in place of the game.
    "ALTER TABLE rooms ADD question INTEGER",
    """CREATE TABLE questions (
        room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
        number INTEGER NOT NULL,
        terms TEXT NOT NULL,
        revealed INTEGER NOT NULL DEFAULT 0,
        PRIMARY KEY (room, number)
    )""",
    """CREATE TABLE guesses (
        room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
        question INTEGER NOT NULL,
        device TEXT NOT NULL,
        quantity REAL NOT NULL,
        UNIQUE (room, question, device)
    )""",
)


class Store:
    """One database connection, opened on first use. Only one thread uses it at a time."""

    def __init__(self, folder: Path | None = None) -> None:
        self._folder = folder
        self._lock = threading.RLock()
        self._connection: sqlite3.Connection | None = None
        # Why the file cannot be used, if the rooms are kept in memory. Otherwise None.
        self.fault: str | None = None

    def reading(self) -> AbstractContextManager[sqlite3.Connection]:
        return self._transaction("DEFERRED")

    def writing(self) -> AbstractContextManager[sqlite3.Connection]:
        """A transaction that keeps other processes from writing, so what it reads stays true."""
        return self._transaction("IMMEDIATE")

    def version(self) -> object:
        """A value that changes whenever this process or another writes to the database."""
        with self.reading() as db:
            return db.execute("PRAGMA data_version").fetchone()[0], db.total_changes, self.fault

    def erase_deleted(self) -> None:
        """Empty the write-ahead log, in which deleted names would otherwise stay."""
        with self._lock, self._explaining_failure():
            is_blocked, _, _ = (
                self._connected().execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
            )
        if is_blocked:
            LOG.warning("Another program holds the file of rooms, so deleted names stay in it.")

    @contextmanager
    def _transaction(self, kind: str) -> Iterator[sqlite3.Connection]:
        with self._lock, self._explaining_failure(), self._connected() as db:
            db.execute(f"BEGIN {kind}")
            yield db

    @contextmanager
    def _explaining_failure(self) -> Iterator[None]:
        """Turn an SQLite error into an `InputError`. If the file is damaged, move to memory."""
        try:
            yield
        except sqlite3.Error as error:
            # Log only the error's name. Its message could quote stored data, such as a name.
            name = getattr(error, "sqlite_errorname", type(error).__name__)
            LOG.error("The file of rooms could not be used: %s", name)
            if name.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB")):
                self._move_to_memory(_DAMAGED_MESSAGE)
            raise InputError(
                f"The server could not use its file of rooms ({error}). Try again, and if this "
                "goes on, tell whoever hosts it."
            ) from error

    def _connected(self) -> sqlite3.Connection:
        if self._connection is None:
            try:
                folder = self._folder or data_folder()
                folder.mkdir(0o700, parents=True, exist_ok=True)
                _prepare_file(folder / FILE_NAME)
                self._connection = _connect(folder / FILE_NAME)
            except (OSError, RuntimeError, sqlite3.Error) as error:
                return self._move_to_memory(getattr(error, "strerror", None) or str(error))
        return self._connection

    def _move_to_memory(self, reason: str) -> sqlite3.Connection:
        LOG.error("Rooms are now kept in memory, as their file cannot be used: %s", reason)
        self.fault, self._connection = reason, _connect(":memory:")
        _create_tables(self._connection)
        return self._connection


def data_folder() -> Path:
    """The folder named by NEWSBOY_DATA, or else the user's usual folder for application data."""
    named = os.environ.get("NEWSBOY_DATA")
    return Path(named).expanduser() if named else user_data_path("newsboy", appauthor=False)


def _connect(place: Path | str) -> sqlite3.Connection:
    db = sqlite3.connect(
        place, _LOCK_TIMEOUT_SECONDS, isolation_level=None, check_same_thread=False
    )
    # synchronous=NORMAL does not wait for the disk at each commit. With a write-ahead log, the data
    # still survive if the process is killed.
    db.executescript("PRAGMA foreign_keys=ON; PRAGMA secure_delete=ON; PRAGMA synchronous=NORMAL")
    return db


def _prepare_file(path: Path) -> None:
    """Check the file for damage, create its tables, and turn on the write-ahead log."""
    with closing(_connect(path)) as db:
        # Opening a file reads only its first page, so damage elsewhere would go unnoticed.
        if db.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",):
            raise sqlite3.DatabaseError(_DAMAGED_MESSAGE)
        _create_tables(db)
        # Changing the journal mode needs a lock, which another server may hold while it starts.
        # SQLite does not wait for this lock, so try again for two seconds.
        for _ in range(100):
            with suppress(sqlite3.OperationalError):
                db.execute("PRAGMA journal_mode=WAL")
                return
            time.sleep(0.02)


def _create_tables(db: sqlite3.Connection) -> None:
    with db:
        db.execute("BEGIN IMMEDIATE")
        (version,) = db.execute("PRAGMA user_version").fetchone()
        if version > SCHEMA_VERSION:
            raise sqlite3.DatabaseError("the file is from a newer Newsboy")
        if version == 0:
            for table in _TABLES:
                db.execute(f"CREATE TABLE {table}")
        for newer, statements in ((2, _TO_VERSION_2), (3, _TO_VERSION_3)):
            for statement in statements if version < newer else ():
                db.execute(statement)
        # Write this every time, so that a read-only file fails here and not during a game.
        db.execute(f"PRAGMA user_version = {SCHEMA_VERSION}")
