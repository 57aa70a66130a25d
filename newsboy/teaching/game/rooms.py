"""Everything that players and hosts can do in a class room.

Each action is one transaction, and is safe to repeat.
"""

import json
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from hmac import compare_digest
from sqlite3 import Connection

from newsboy.common.checking import InputError
from newsboy.common.formatting import quote
from newsboy.common.limits import MOST_GAMES, MOST_PLAYERS, MOST_ROOMS, ROOM_DAYS
from newsboy.teaching.game import identity
from newsboy.teaching.game.room import EarlierGame, Placed, Player, Question, Room
from newsboy.teaching.game.store import Store

GAME_OVER = "This game is over. If your host starts another, you can join it here."


class Rooms:
    """All the rooms in a store. A `device` or `host` argument is an id from `device_of`."""

    def __init__(self, store: Store, clock: Callable[[], float] = time.time) -> None:
        self.store = store
        self._clock = clock
        # A stamp of the store, and the rooms that were read at that stamp, by code. They are one
        # tuple so that a thread always gets a pair that belongs together.
        self._cache: tuple[object, dict[str, Room]] = None, {}

    def open(self, problem_json: str, demands: Sequence[float]) -> tuple[str, str]:
        """Create a room. Return its code, and the host key with which a device can `claim` it."""
        self.expire()
        with self.store.writing() as db:
            taken = {code for (code,) in db.execute("SELECT code FROM rooms")}
            if len(taken) >= MOST_ROOMS:
                raise InputError(
                    f"This server has {MOST_ROOMS} rooms, which is its limit. Delete one of yours, "
                    f"or try again later: a room goes after {ROOM_DAYS} days."
                )
            code = next(code for code in iter(identity.new_code, None) if code not in taken)
            key = identity.new_host_key()
            db.execute(
                "INSERT INTO rooms (code, host_key, opened, demands, terms) VALUES (?, ?, ?, ?, ?)",
                (code, key, self._clock(), json.dumps(list(demands)), problem_json),
            )
        return code, key

    def find(self, code: str) -> Room | None:
        self.expire()
        stamp = self.store.version()
        cached_stamp, rooms = self._cache
        if stamp != cached_stamp:
            rooms = {}
            self._cache = stamp, rooms
        if code not in rooms:
            with self.store.reading() as db:
                if room := _load(db, code):
                    rooms[code] = room
        return rooms.get(code)

    def codes_of(self, device: str) -> list[str]:
        """The rooms that this device hosts or plays in, the newest first."""
        self.expire()
        with self.store.reading() as db:
            found = db.execute(
                """SELECT code FROM rooms WHERE code IN (
                    SELECT room FROM hosts WHERE device = :device
                    UNION SELECT room FROM players WHERE device = :device
                ) ORDER BY opened DESC""",
                {"device": device},
            )
            return [code for (code,) in found]

    def orders(self, code: str, game: int = 1) -> dict[int, Placed]:
        """A game's orders, by player id. They include the open round, so show them to no player."""
        placed: dict[int, dict[int, float]] = defaultdict(dict)
        with self.store.reading() as db:
            for player, for_round, quantity in db.execute(
                """SELECT id, round, quantity FROM orders JOIN players ON id = player
                WHERE room = ? AND game = ?""",
                (code, game),
            ):
                placed[player][for_round] = quantity
        return dict(placed)

    def orders_of(self, player: Player, game: int = 1) -> Placed:
        with self.store.reading() as db:
            return _orders_of(db, player, game)

    def reveal_overdue(self) -> None:
        """Reveal each round whose time is up."""
        overdue = "SELECT code FROM rooms WHERE deadline <= ?", (self._clock(),)
        with self.store.reading() as db:
            if not db.execute(*overdue).fetchone():
                return
        with self.store.writing() as db:  # Ask again, as another server may have been quicker.
            for (code,) in db.execute(*overdue).fetchall():
                if room := _load(db, code):
                    self._reveal(db, room)

    def expire(self) -> None:
        """Delete the rooms that are `ROOM_DAYS` days old or more."""
        cutoff = self._clock() - ROOM_DAYS * 24 * 3600
        # Check by reading first. There is seldom anything to delete, and writing takes a lock.
        with self.store.reading() as db:
            if not db.execute("SELECT 1 FROM rooms WHERE opened <= ?", (cutoff,)).fetchone():
                return
        with self.store.writing() as db:
            db.execute("DELETE FROM rooms WHERE opened <= ?", (cutoff,))
        self.store.erase_deleted()

    # What a player can do.

    def join(self, code: str, device: str, typed_name: str) -> None:
        name = identity.as_name(typed_name)
        with self.changing(code) as (db, room):
            if device in room.players:
                return
            if room.phase == "over":
                raise InputError(GAME_OVER)
            if len(room.players) >= MOST_PLAYERS:
                raise InputError(
                    f"This room has {MOST_PLAYERS} players, which is the limit. Play together with "
                    "a neighbour."
                )
            if identity.folded(name) in (identity.folded(p.name) for p in room.players.values()):
                raise InputError(
                    f"{quote(name)} is taken, so add a letter or two. If that is you, go back to "
                    "the browser in which you joined."
                )
            number = identity.new_number({player.number for player in room.players.values()})
            db.execute(
                "INSERT INTO players (room, device, number, name, first_game) "
                "VALUES (?, ?, ?, ?, ?)",
                (code, device, number, name, room.game_number),
            )

    def place(self, code: str, device: str, for_round: int, quantity: float, game: int = 1) -> None:
        """Record an order, and reveal the demand if every player has then ordered.

        Only a player's first order for a round counts.
        """
        with self.changing(code) as (db, room):
            if not (player := room.players.get(device)):
                raise InputError("You have no seat in this room. Join it first.")
            if for_round in _orders_of(db, player, game):
                return
            if (game, for_round) != (room.game_number, room.open_round):
                raise InputError(f"Round {for_round} closed before this order arrived.")
            db.execute(
                "INSERT INTO orders VALUES (?, ?, ?, ?)", (player.id, for_round, quantity, game)
            )
            self._reveal_if_all_ordered(db, room, besides=player.id)

    # What a host can do.

    def claim(self, code: str, device: str, typed_key: str) -> bool:
        """Make this device a host of the room if the key is right. Return whether it was."""
        with self.changing(code) as (db, _):
            key = identity.as_code(_host_key(db, code))
            if is_right := compare_digest(key, identity.as_code(typed_key)):
                db.execute("INSERT OR IGNORE INTO hosts VALUES (?, ?)", (code, device))
        return is_right

    def claim_first(self, code: str, device: str, ticket: str) -> None:
        """Make this device the host of a room that has none yet, if the ticket is right."""
        with self.changing(code) as (db, room):
            expected = identity.ticket_for(_host_key(db, code))
            if not room.hosts and compare_digest(
                expected.encode(), ticket.encode(errors="replace")
            ):
                db.execute("INSERT INTO hosts VALUES (?, ?)", (code, device))

    def host_key(self, code: str, host: str) -> str:
        with self.hosting(code, host) as (db, _):
            return _host_key(db, code)

    def start(self, code: str, host: str) -> None:
        with self.hosting(code, host) as (db, room):
            if room.phase == "lobby":
                db.execute(
                    "UPDATE rooms SET phase = 'playing', question = NULL WHERE code = ?", (code,)
                )
                self._restart_clock(db, code)

    def set_round_time(self, code: str, host: str, seconds: int | None) -> None:
        """Allow this long for each round, or with None any time. An open round starts afresh."""
        with self.hosting(code, host) as (db, room):
            if seconds != room.round_seconds:
                db.execute("UPDATE rooms SET round_seconds = ? WHERE code = ?", (seconds, code))
                self._restart_clock(db, code)

    def play_again(
        self, code: str, host: str, seen_game: int, problem_json: str, demands: Sequence[float]
    ) -> None:
        """Open the lobby of a new game. The finished one that the host saw is kept."""
        with self.hosting(code, host) as (db, room):
            if room.game_number != seen_game or not (room.phase == "over" or room.question):
                return
            if not room.takes_a_new_game:
                raise InputError(f"A room holds {MOST_GAMES} games. Host a new room for more.")
            if is_over := room.phase == "over":
                db.execute(
                    """INSERT INTO earlier_games
                    SELECT code, game, revealed, demands, terms FROM rooms WHERE code = ?""",
                    (code,),
                )
            db.execute(
                """UPDATE rooms SET game = game + ?, phase = 'lobby', revealed = 0, demands = ?,
                terms = ?, question = NULL WHERE code = ?""",
                (is_over, json.dumps(list(demands)), problem_json, code),
            )

    def reveal(self, code: str, host: str, seen_round: int) -> None:
        """Reveal the demand of the round that the host saw on their screen, if it is still open.

        The last player's order may have revealed it already. The next round must then stay open.
        """
        with self.hosting(code, host) as (db, room):
            if seen_round == room.open_round:
                self._reveal(db, room)

    def remove(self, code: str, host: str, player_id: int) -> None:
        """Remove a player. If all the others have ordered, reveal the demand."""
        with self.hosting(code, host) as (db, room):
            db.execute("DELETE FROM players WHERE room = ? AND id = ?", (code, player_id))
            if len(room.players) > 1:
                self._reveal_if_all_ordered(db, room, besides=player_id)
        self.store.erase_deleted()

    def hide_names(self, code: str, host: str, hidden: bool) -> None:
        with self.hosting(code, host) as (db, _):
            db.execute("UPDATE rooms SET hides_names = ? WHERE code = ?", (hidden, code))

    def end(self, code: str, host: str) -> None:
        with self.hosting(code, host) as (db, _):
            db.execute("UPDATE rooms SET phase = 'over' WHERE code = ?", (code,))
            self._restart_clock(db, code)

    def delete(self, code: str, host: str) -> None:
        with self.hosting(code, host) as (db, _):
            db.execute("DELETE FROM rooms WHERE code = ?", (code,))
        self.store.erase_deleted()

    def _reveal_if_all_ordered(self, db: Connection, room: Room, besides: int) -> None:
        """Reveal the demand if no player is still to order.

        `room` was read before the player `besides` ordered or was removed, so do not wait for them.
        """
        if room.open_round and all(p.has_ordered or p.id == besides for p in room.players.values()):
            self._reveal(db, room)

    def _reveal(self, db: Connection, room: Room) -> None:
        phase = "over" if room.open_round == room.rounds else "playing"
        db.execute(
            "UPDATE rooms SET revealed = ?, phase = ? WHERE code = ?",
            (room.open_round, phase, room.code),
        )
        self._restart_clock(db, room.code)

    def _restart_clock(self, db: Connection, code: str) -> None:
        """Give the open round its full time. Without a round or a time, there is no deadline."""
        db.execute(
            """UPDATE rooms SET deadline = CASE WHEN phase = 'playing' THEN ? + round_seconds END
            WHERE code = ?""",
            (self._clock(), code),
        )

    @contextmanager
    def changing(self, code: str) -> Iterator[tuple[Connection, Room]]:
        """A write transaction, with the room as it is when the transaction starts."""
        with self.store.writing() as db:
            if not (room := _load(db, code)):
                raise InputError("This room has been deleted. Ask your host for a new code.")
            yield db, room

    @contextmanager
    def hosting(self, code: str, host: str) -> Iterator[tuple[Connection, Room]]:
        """Like `changing`, but refuse a device that is not a host of the room."""
        with self.changing(code) as (db, room):
            if host not in room.hosts:
                raise InputError("Only the host can do that.")
            yield db, room


def _load(db: Connection, code: str) -> Room | None:
    columns = "terms, phase, revealed, demands, hides_names, game, round_seconds, deadline"
    if not (row := db.execute(f"SELECT {columns} FROM rooms WHERE code = ?", (code,)).fetchone()):
        return None
    problem_json, phase, revealed, demands_json, hides_names, game, round_seconds, deadline = row
    demands = json.loads(demands_json)
    hosts = db.execute("SELECT device FROM hosts WHERE room = ?", (code,))
    players = db.execute(
        """SELECT device, id, number, name, round, first_game FROM players
        LEFT JOIN orders ON player = id AND game = ? AND round = ? WHERE room = ? ORDER BY id""",
        (game, revealed + 1, code),
    )
    return Room(
        code=code,
        problem_json=problem_json,
        rounds=len(demands),
        phase=phase,
        demands=tuple(demands[:revealed]),
        hides_names=bool(hides_names),
        hosts=frozenset(device for (device,) in hosts),
        players={
            device: Player(player_id, number, name, bool(ordered), first_game)
            for device, player_id, number, name, ordered, first_game in players
        },
        earlier_games=tuple(_earlier_games(db, code)),
        round_seconds=round_seconds,
        deadline=deadline,
        question=_question(db, code),
    )


def _question(db: Connection, code: str) -> Question | None:
    row = db.execute(
        """SELECT number, questions.terms, questions.revealed,
            (SELECT count(*) FROM guesses WHERE room = code AND guesses.question = number)
        FROM rooms JOIN questions ON room = code AND number = question WHERE code = ?""",
        (code,),
    ).fetchone()
    return row and Question(row[0], row[1], bool(row[2]), row[3])


def _earlier_games(db: Connection, code: str) -> Iterator[EarlierGame]:
    query = "SELECT terms, demands, revealed FROM earlier_games WHERE room = ? ORDER BY game"
    for problem_json, demands_json, revealed in db.execute(query, (code,)):
        demands = json.loads(demands_json)
        yield EarlierGame(problem_json, len(demands), tuple(demands[:revealed]))


def _orders_of(db: Connection, player: Player, game: int) -> Placed:
    query = "SELECT round, quantity FROM orders WHERE player = ? AND game = ?"
    return dict(db.execute(query, (player.id, game)))


def _host_key(db: Connection, code: str) -> str:
    return db.execute("SELECT host_key FROM rooms WHERE code = ?", (code,)).fetchone()[0]
