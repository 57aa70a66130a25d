"""What a visit remembers of class rooms. All that must outlive it is in their store."""

from dataclasses import dataclass, field


@dataclass
class Attendance:
    # The last code that was looked up, and whether it was right. A rerun must not count as a guess.
    last_lookup: tuple[str, bool] | None = None
    # The rooms in which this visit has had a seat.
    seats: set[str] = field(default_factory=set)
    # Why the last button did nothing, until the next one.
    refusal: str | None = None
