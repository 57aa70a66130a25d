"""A visitor's files, and all that they have said about their shop. None of this is in the link."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from uuid import uuid4

from newsboy.links.entry import DemandEntry, Entry
from newsboy.shop.days import Day
from newsboy.shop.reading.choices import Choices
from newsboy.ui.state.cache import Cache
from newsboy.ui.state.edits import Edit
from newsboy.ui.state.visit import Visit

# An edit whose key starts like this is for a cell of one of the shop's tables.
CELL_PREFIX = "shop:"
# The key of the edit in which a browser sends all the cells that it has kept.
_KEPT_CELLS = "kept_cells"
# The results that take much memory. Each is made from the one before.
STEPS = ("files", "exports", "sales", "planner")
# The text, its bytes, and the value of Streamlit's box.
_COPIES_OF_PASTED_TEXT = 3


@dataclass(frozen=True, eq=False)
class File:
    """Compared by identity, so that a rerun need not look at its bytes."""

    name: str
    data: bytes
    # Why the server has not kept its data.
    refusal: str = ""


@dataclass
class Answers:
    """They hold for one shop's files, and not for another's."""

    choices: Choices = field(default_factory=Choices)
    # The workbook's own answers, as they were when they were last taken into `choices`.
    remembered: Choices = field(default_factory=Choices)
    # The choices before the last change, which a file may refuse.
    before: Choices | None = None
    # The name of the export whose columns are on the screen, until the owner confirms them.
    being_checked: str | None = None
    # None leaves the region as the workbook has it, and "" is none.
    region: str | None = None
    # Whether the shop is open, and whether a product is promoted.
    is_open: dict[Day, bool] = field(default_factory=dict)
    is_promoted: dict[tuple[str, Day], bool] = field(default_factory=dict)
    # The same two, as they were when a workbook was last made. That workbook has them.
    saved_marks: tuple[dict[Day, bool], dict[tuple[str, Day], bool]] = field(
        default_factory=lambda: ({}, {})
    )
    # The product that is shown in detail, and its fits.
    shown: str | None = None
    weekdays: list[str] = field(default_factory=list)
    fit: str = "empirical"
    take_offer: bool = True

    def note_marks_saved(self) -> None:
        self.saved_marks = dict(self.is_open), dict(self.is_promoted)

    def forget_saved_marks(self) -> None:
        """A workbook that comes back has them, unless its owner has changed them there."""
        days, promotions = self.saved_marks
        self.is_open = dict(self.is_open.items() - days.items())
        self.is_promoted = dict(self.is_promoted.items() - promotions.items())
        self.saved_marks = {}, {}


def _new_box_key() -> str:
    return f"upload_{uuid4().hex}"


@dataclass(eq=False)
class Upload:
    source: str = "example"
    # Whether the visitor came from the demand menu, and so wants a distribution and no sheet.
    came_to_fit: bool = False
    # Each visit has its own upload box, or a forgotten file would still be listed in it.
    box: str = field(default_factory=_new_box_key)
    # The files in that box by Streamlit's ids, and those that it held before a page switch.
    in_box: dict[str, File] = field(default_factory=dict)
    kept: list[File] = field(default_factory=list)
    is_lost: bool = False
    pasted_text: str = ""
    pasted: File | None = None
    answers_by_source: dict[str, Answers] = field(default_factory=dict)
    # The text of each cell that was typed in, by its `cell_key`.
    typed: dict[str, str] = field(default_factory=dict)
    # Whether the browser has sent the cells that were typed before a reload or a restart.
    has_kept_cells: bool = False
    # For each product that an uploaded workbook has, that workbook's digest.
    workbook_digests: dict[str, str] = field(default_factory=dict)
    # While an order is open in Explore: the problem as it was, and that order's demand.
    explored: tuple[Entry, DemandEntry] | None = None
    shows_all_terms: bool = False
    open_sections: set[str] = field(default_factory=set)
    # All that was worked out from the files. upload_budget.py may take it back.
    results: Cache = field(default_factory=Cache)
    # The memory that each of the `STEPS` keeps, and that the step under way may take besides.
    kept_bytes: dict[str, float] = field(default_factory=dict)
    peak_bytes: float = 0
    last_used: float = 0

    @property
    def answers(self) -> Answers:
        return self.answers_by_source.setdefault(self.source, Answers())

    def cell_key(self, what: str, product: str = "", in_files: float | None = None) -> str:
        """What is typed holds only until the files say something newer, so the key names those.

        They do when the number `in_files` changes, and when another workbook has the product.
        """
        if self.source == "example":  # Its products are apart from the visitor's own.
            return f"{CELL_PREFIX}example:{what}:{product}"
        files = f"{self.workbook_digests.get(product, '')}{'' if in_files is None else in_files}"
        return f"{CELL_PREFIX}own{files}:{what}:{product}"

    def own_cells(self) -> Iterator[tuple[str, str, str]]:
        """The key, the `what` and the product of all that was typed for this kind of source."""
        for key in (key for key in self.typed if key.count(":") >= 3):
            files, what, product = key.removeprefix(CELL_PREFIX).split(":", 2)
            if (files == "example") == (self.source == "example"):
                yield key, what, product

    @property
    def file_bytes(self) -> int:
        uploaded = sum(len(file.data) for file in (*self.kept, *self.in_box.values()))
        return uploaded + _COPIES_OF_PASTED_TEXT * len(self.pasted_text)

    @property
    def result_bytes(self) -> float:
        return sum(self.kept_bytes.copy().values())

    def keep(self, step: str, size: float) -> None:
        self.kept_bytes[step] = self.kept_bytes.get(step, 0) + size

    def forget_from(self, step: str) -> None:
        """Let go of a step that is about to be made again, and of all that was made from it."""
        earlier = STEPS[: STEPS.index(step)]
        self.results.forget_all_but(earlier)
        self.kept_bytes = {name: x for name, x in self.kept_bytes.copy().items() if name in earlier}

    def forget_results(self) -> None:
        self.forget_from(STEPS[0])

    def lose_files(self) -> None:
        """The answers and the typed prices stay, for when the same files are uploaded again."""
        if self.kept or self.in_box:
            self.kept, self.in_box, self.box, self.is_lost = [], {}, _new_box_key(), True


def upload_of(visit: Visit) -> Upload:
    return visit.page_state(Upload)


def apply_edit(visit: Visit, edit: Edit) -> None:
    upload, text = upload_of(visit), str(edit["value"])
    if edit["key"] == _KEPT_CELLS:
        upload.typed, upload.has_kept_cells = json.loads(text) | upload.typed, True
    else:
        upload.typed[edit["key"]] = text
