"""A visitor's file, and their answers about it. None of this is in the link."""

from dataclasses import dataclass, field
from uuid import uuid4

from newsboy.ui.state.entry import DemandEntry, Entry


@dataclass(frozen=True, eq=False)
class File:
    """Compared by identity, so that a rerun need not look at its bytes."""

    name: str
    data: bytes


@dataclass
class Answers:
    """They hold for one file, and not for the next."""

    sheet: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    # These are a `history.sales_file.Choices`, which a cold start need not import.
    date: str | None = None
    product: str | None = None
    quantity: str | None = None
    count_rows: bool = False
    where: dict[str, str] = field(default_factory=dict)
    no_sales_if_missing: bool = False
    day_first: bool | None = None
    # The product that the page leads with, and its fits.
    shown: str | None = None
    weekdays: list[str] = field(default_factory=list)
    fit: str = "empirical"
    take_offer: bool = True


@dataclass
class Upload:
    source: str = "example"
    files: dict[str, File | None] = field(default_factory=dict)  # By source.
    # Each visit has its own upload box, or a forgotten file would still be listed in it.
    box: str = field(default_factory=lambda: f"upload_{uuid4().hex}")
    lost: bool = False
    pasted_text: str = ""
    answers: Answers = field(default_factory=Answers)
    # What was typed or loaded for each product, by the keys of an `Entry`. It outlasts a file.
    prices: dict[str, dict[str, str]] = field(default_factory=dict)
    prices_note: str = ""
    prices_loaded: int = 0
    # While an order is open in Explore: the sidebar as it was, and that order's demand.
    explored: tuple[Entry, DemandEntry] | None = None
    reading_open: bool = False
    fits_open: bool = False
