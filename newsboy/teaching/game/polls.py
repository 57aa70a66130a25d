"""Asking a room's class to guess an order. Each action is one transaction, safe to repeat."""

from typing import NamedTuple

from newsboy.common.checking import InputError
from newsboy.common.limits import MOST_PLAYERS, MOST_QUESTIONS
from newsboy.teaching.game.rooms import Rooms


class Poll(NamedTuple):
    """A question, with the order that each device has guessed, in the order of their arrival."""

    number: int
    problem_json: str
    is_revealed: bool
    guesses: dict[str, float]


class Polls:
    """A guess needs no seat and no name, only a device."""

    def __init__(self, rooms: Rooms) -> None:
        self._rooms = rooms

    def latest(self, code: str, count: int = MOST_QUESTIONS) -> list[Poll]:
        """The oldest first. They include an open one, so show them to no student."""
        with self._rooms.store.reading() as db:
            questions = db.execute(
                "SELECT number, terms, revealed FROM questions WHERE room = ? "
                "ORDER BY number DESC LIMIT ?",
                (code, count),
            ).fetchall()
            query = """SELECT device, quantity FROM guesses WHERE room = ? AND question = ?
                ORDER BY rowid"""
            return [
                Poll(number, terms, bool(revealed), dict(db.execute(query, (code, number))))
                for number, terms, revealed in reversed(questions)
            ]

    def guess(self, code: str, device: str, number: int, quantity: float) -> None:
        """Record a guess at the question that was on the screen. It replaces that device's last."""
        with self._rooms.changing(code) as (db, room):
            row = db.execute(
                "SELECT quantity FROM guesses WHERE room = ? AND question = ? AND device = ?",
                (code, number, device),
            ).fetchone()
            if row == (quantity,):
                return
            if not room.question or room.question.number != number or room.question.is_revealed:
                raise InputError("That question closed before this order arrived.")
            if not row and room.question.answer_count >= MOST_PLAYERS:
                raise InputError(
                    f"This question has {MOST_PLAYERS} answers, which is the limit. Answer "
                    "together with a neighbour."
                )
            db.execute(
                """INSERT INTO guesses VALUES (?, ?, ?, ?)
                ON CONFLICT (room, question, device) DO UPDATE SET quantity = excluded.quantity""",
                (code, number, device, quantity),
            )

    # What a host can do.

    def ask(self, code: str, host: str, problem_json: str) -> None:
        """Put a problem on the phones. If it is the open question already, that goes on."""
        with self._rooms.hosting(code, host) as (db, room):
            if room.phase == "playing":
                raise InputError(f"Room {code} is in the middle of a game. End that first.")
            last = db.execute(
                "SELECT number, terms, revealed FROM questions WHERE room = ? ORDER BY number DESC",
                (code,),
            ).fetchone()
            number = last[0] if last else 0
            if last != (number, problem_json, False):
                if (number := number + 1) > MOST_QUESTIONS:
                    raise InputError(
                        f"A room holds {MOST_QUESTIONS} questions. For a new room, take "
                        f"room={code} out of the address."
                    )
                db.execute(
                    "INSERT INTO questions VALUES (?, ?, ?, 0)", (code, number, problem_json)
                )
            db.execute("UPDATE rooms SET question = ? WHERE code = ?", (number, code))

    def reveal(self, code: str, host: str) -> None:
        with self._rooms.hosting(code, host) as (db, room):
            if room.question:
                query = "UPDATE questions SET revealed = 1 WHERE room = ? AND number = ?"
                db.execute(query, (code, room.question.number))

    def put_away(self, code: str, host: str) -> None:
        """The phones go back to the room's game. The guesses are kept."""
        with self._rooms.hosting(code, host) as (db, _):
            db.execute("UPDATE rooms SET question = NULL WHERE code = ?", (code,))
