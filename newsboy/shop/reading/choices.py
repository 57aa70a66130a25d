"""The user's answers on how to read a sales file, and the questions that ask for them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from itertools import accumulate
from typing import Any, Literal, Self, TypeAlias
from zoneinfo import ZoneInfo

from newsboy.common.checking import InputError, as_flag, as_number, refusal
from newsboy.shop.reading.roles import ColumnRole

# Each layout's name as an argument, and as the user reads it.
LAYOUTS = {
    "sale_rows": "a row for each sale",
    "period_rows": "a row for each date and product",
    "product_columns": "a column for each product",
    "periods_across": "periods across the columns",
    "pivot": "a pivot table",
    "date_sections": "dates as section rows",
    "single_series": "a single series",
}
LATEST_END_OF_DAY = 12
# In `returns`, for a column of numbers: they are units that came back.
RETURNED_UNITS = ("*",)
_BY_COLUMN = ("where", "voids", "returns", "roles")

Names: TypeAlias = tuple[str, ...]
# Some values of each of some columns.
Values: TypeAlias = dict[str, Names]
Topic: TypeAlias = Literal[
    "layout", "date", "product", "quantity", "column", "stores", "repeats", "day_first", "decimal",
    "year", "time_zone", "day_ends", "refunds", "sheet",
]  # fmt: skip
# What settles each question, as an argument and as a flag. {column} is the one that it is about.
_ANSWERS: dict[Topic, tuple[str, str]] = {
    "layout": (
        "Say which with layout, or name the product.",
        "Name the product's column with --product, or give --layout.",
    ),
    "date": (
        'Name it as date, or give date="" if each row is the next period.',
        'Name it with --date, or give --date "" if each row is the next period.',
    ),
    "product": (
        'Give product="{option}" or another column, or product="" if there is none.',
        'Give --product "{option}" or another column, or --product "" if there is none.',
    ),
    "quantity": (
        'Give quantity="{option}", another column, a list to add up, or count_rows=True.',
        'Give --quantity "{option}", or --count-rows. Repeat --quantity to add columns up.',
    ),
    "column": (
        "Name them in voids or returns, or list the column in ignore.",
        "Give --voids or --returns COLUMN=VALUE, or --ignore COLUMN.",
    ),
    "stores": (
        'Keep one store with where={{"{column}": "{option}"}}, or add them up with '
        'ignore="{column}".',
        'Keep one store with --where "{column}={option}", or add them up with --ignore "{column}".',
    ),
    "repeats": ('Give repeats="add" or repeats="last".', "Give --repeats add or --repeats last."),
    "day_first": ("Say which, with day_first.", "Give --day-first or --month-first."),
    "decimal": ('Give decimal="." or decimal=",".', "Give --decimal . or --decimal ,"),
    "year": ("Give it as in year={option}.", "Give it as in --year {option}."),
    "time_zone": (
        'Give it as in time_zone="Pacific/Auckland", or time_zone="UTC".',
        "Give it as in --time-zone Pacific/Auckland, or --time-zone UTC.",
    ),
    "day_ends": (
        "Give day_ends=5 if they do, and day_ends=0 if not.",
        "Give --day-ends 5 if they do, and --day-ends 0 if not.",
    ),
    "refunds": (
        'Give returns={{"{column}": "*"}} if so, and ignore="{column}" if not.',
        'Give --returns "{column}=*" if so, and --ignore "{column}" if not.',
    ),
    "sheet": (
        'Give sheet="{option}" or another, or sheet="*" for all.',
        'Give --sheet "{option}" or another, or --sheet "*" for all.',
    ),
}
# A workbook keeps the answers in one cell, which holds 32,767 characters.
_MOST_SEEN_CHARACTERS = 20_000
_YEARS = range(1970, 2101)


class UnansweredError(InputError):
    """The file can be read in more than one way. The message adds the argument that settles it."""

    def __init__(
        self, text: str, topic: Topic = "layout", options: Iterable[str] = (), column: str = ""
    ) -> None:
        super().__init__(text)
        self.text = text
        self.topic = topic
        # The layouts, the columns, or the values of `column` that the answer may name.
        self.options = tuple(options)
        self.column = column

    def __str__(self) -> str:
        return self.with_answer(is_flag=False)

    def with_answer(self, is_flag: bool) -> str:
        as_argument, as_flag = _ANSWERS[self.topic]
        option = self.options[0] if self.options else "COLUMN"
        answer = (as_flag if is_flag else as_argument).format(column=self.column, option=option)
        return f"{self.text} {answer}"


@dataclass(frozen=True)
class Choices:
    """The arguments of `read_sales`, which describes them. None leaves one to be found."""

    # Empty where the user says that there is no such column.
    date: Names | None = None
    product: Names | None = None
    quantity: Names | None = None
    count_rows: bool = False
    where: Values = field(default_factory=dict)
    missing: Literal["closed", "zero"] = "closed"
    sheet: str | None = None
    decimal: str | None = None
    day_first: bool | None = None
    encoding: str | None = None
    day_ends: float | None = None
    time_zone: str | None = None
    layout: str | None = None
    ignore: Names = ()
    voids: Values = field(default_factory=dict)
    returns: Values = field(default_factory=dict)
    repeats: Literal["add", "last"] | None = None
    # That of the last sale, for dates without one. It holds for this week only, so is not stored.
    year: int | None = None
    # Whether the user has named all that matters, so that any other column needs only a note.
    is_complete: bool = False
    # The roles of other columns, and the headings of the files that were read and found right.
    roles: dict[str, ColumnRole] = field(default_factory=dict)
    confirmed: Names = ()
    # The products that a workbook has, whose columns can be nothing else. They are not stored.
    known_products: Names = ()

    @classmethod
    def checked(cls, **arguments: Any) -> Self:
        """From arguments as a user gives them, such as one name in place of a tuple of names."""
        for name, value in arguments.items():
            if name in ("date", "product", "quantity") and value is not None:
                arguments[name] = _as_names(value)
            elif name in ("ignore", "confirmed"):
                arguments[name] = () if value is None else _as_names(value)
            elif name in ("where", "voids", "returns"):
                arguments[name] = _as_values(name, value)
            elif name == "roles":
                arguments[name] = {column: ColumnRole(role) for column, role in dict(value).items()}
            elif name == "count_rows" or (name == "day_first" and value is not None):
                arguments[name] = as_flag(name, value)
        choices = cls(**arguments)
        choices._check()
        return choices

    @property
    def given(self) -> dict[str, Any]:
        """The answers that differ from the defaults."""
        defaults = Choices()
        names = (f.name for f in fields(self))
        return {n: getattr(self, n) for n in names if getattr(self, n) != getattr(defaults, n)}

    @property
    def named_columns(self) -> set[str]:
        named = (self.date, self.product, self.quantity, self.ignore, self.roles)
        return {*self.where, *self.voids, *self.returns}.union(*(names or () for names in named))

    def over(self, earlier: "Choices") -> "Choices":
        """These answers, and the earlier ones wherever these say nothing."""
        if self.quantity or self.count_rows:
            earlier = replace(earlier, quantity=None, count_rows=False)
        both: dict[str, Any] = {
            **{
                n: _as_names(getattr(earlier, n) + getattr(self, n))
                for n in ("ignore", "confirmed")
            },
            **{n: getattr(earlier, n) | getattr(self, n) for n in _BY_COLUMN},
        }
        return replace(earlier, **(self.given | both))

    def having_seen(self, headings: Iterable[str]) -> "Choices":
        seen = dict.fromkeys([*headings, *self.confirmed])
        ends = accumulate(len(name) + len('"", ') for name in seen)
        kept = (name for name, end in zip(seen, ends, strict=True) if end <= _MOST_SEEN_CHARACTERS)
        return replace(self, confirmed=tuple(kept))

    def without_columns(self, absent: set[str]) -> "Choices":
        """Only the answers that name none of these columns."""
        changes: dict[str, Any] = {"ignore": tuple(n for n in self.ignore if n not in absent)}
        for name in ("date", "product", "quantity"):
            if absent.intersection(getattr(self, name) or ()):
                changes |= {name: None, "is_complete": False, "layout": None}
        for name in _BY_COLUMN:
            changes[name] = {k: v for k, v in getattr(self, name).items() if k not in absent}
        return replace(self, **changes)

    def _check(self) -> None:
        if self.quantity == ():
            raise refusal("quantity", "", "the name of a column")
        if self.quantity and self.count_rows:
            raise InputError(
                "quantity and count_rows are both given, but only one of them can count."
            )
        if self.missing not in ("closed", "zero"):
            raise refusal("missing", self.missing, '"closed" or "zero"')
        if self.repeats not in (None, "add", "last"):
            raise refusal("repeats", self.repeats, '"add" or "last"')
        if self.layout not in (None, *LAYOUTS):
            raise refusal("layout", self.layout, f"one of {', '.join(LAYOUTS)}")
        if self.year is not None and as_number("year", self.year) not in _YEARS:
            raise refusal("year", self.year, "that of the last sale, such as 2025")
        hour = self.day_ends
        if hour is not None and not 0 <= as_number("day_ends", hour) <= LATEST_END_OF_DAY:
            raise refusal("day_ends", hour, f"an hour from 0 to {LATEST_END_OF_DAY}, such as 4")
        if self.time_zone is not None:
            try:
                ZoneInfo(self.time_zone)
            except (KeyError, ValueError, TypeError, OSError):
                example = 'a zone such as "America/New_York"'
                raise refusal("time_zone", self.time_zone, example) from None


def _as_names(value: object) -> Names:
    if isinstance(value, list | tuple | set):
        return tuple(dict.fromkeys(map(str, value)))
    return () if value == "" else (str(value),)


def _as_values(argument: str, value: object) -> Values:
    if not isinstance(value, Mapping | None):
        raise refusal(argument, value, 'a dict such as {"store": "3"}')
    return {
        str(name): ("",) if isinstance(wanted, str) and not wanted else _as_names(wanted)
        for name, wanted in (value or {}).items()
    }
