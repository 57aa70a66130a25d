"""What the page calls each column's role, and the answers that a change of one comes down to."""

from dataclasses import replace
from typing import Any

from newsboy.shop.reading.choices import Choices, Names
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.table import Column

LABELS = {
    "date": "Date",
    "product": "Product",
    "quantity": "Quantity sold",
    ColumnRole.UNUSED: "Not used",
    ColumnRole.PRICE: "Price",
    ColumnRole.COST: "Cost",
    ColumnRole.TAKINGS: "Takings",
    ColumnRole.STORE: "Store",
    ColumnRole.STATUS: "Status",
    ColumnRole.VOID_FLAG: "Marks voids",
    ColumnRole.RETURN_FLAG: "Marks returns",
    ColumnRole.REFUNDS: "Refunded",
    ColumnRole.TIME: "Time",
    ColumnRole.RECEIPT: "Receipt",
    ColumnRole.CODE: "Product code",
    ColumnRole.VARIANT: "Size or variant",
    ColumnRole.UNIT: "Unit",
    ColumnRole.MADE: "Made",
    ColumnRole.LEFT_OVER: "Left over",
    ColumnRole.SOLD_OUT: "Sold out",
    ColumnRole.PROMOTION: "Promotion",
    ColumnRole.TARGET: "Target profit",
}


def role_of(column: Column, interpretation: Interpretation, choices: Choices) -> str:
    """One of the keys of `LABELS`."""
    for role, names in _main_columns(interpretation, choices).items():
        if column.name in names:
            return role
    if column.name in choices.where:
        return ColumnRole.STORE
    role = interpretation.roles.get(column, ColumnRole.UNUSED)
    if role is not ColumnRole.ANSWERED:
        return role
    if column.name in (*choices.voids, *choices.returns):
        return ColumnRole.STATUS
    return choices.roles.get(column.name, ColumnRole.UNUSED)


def with_role(
    choices: Choices, interpretation: Interpretation, column: Column, role: str
) -> Choices:
    name, main = column.name, _main_columns(interpretation, choices)
    changes: dict[str, Any] = {
        "ignore": tuple(other for other in choices.ignore if other != name),
        **{
            answer: {other: x for other, x in getattr(choices, answer).items() if other != name}
            for answer in ("where", "voids", "returns", "roles")
        },
    }
    # Products' columns are listed only if they must be, as next week's export may have others.
    finds_quantities = interpretation.layout == "product_columns" and not choices.quantity
    for old in (old for old, names in main.items() if name in names):
        if old != "quantity" or not finds_quantities:
            changes[old] = tuple(other for other in main[old] if other != name)
    if role not in main:
        changes["roles"][name] = ColumnRole(role)
    elif role == "date" and _is_whole_date(column, interpretation):
        changes[role] = (name,)
    else:
        changes[role] = (*main[role], name)
    if "quantity" in changes:
        has_products = bool(changes.get("product", main["product"]))
        changes["count_rows"] = has_products and not changes["quantity"]
        changes["quantity"] = changes["quantity"] or None
    if "product" in changes:
        changes["layout"] = None  # One that was chosen for other columns may not fit these.
    return replace(choices, **changes)


def confirmed(choices: Choices, interpretation: Interpretation) -> Choices:
    """With each open question about the columns answered as the page shows them."""
    main = _main_columns(interpretation, choices)
    changes: dict[str, Any] = {"voids": dict(choices.voids)}
    for question in interpretation.questions:
        if question.topic == "layout":
            changes["layout"] = interpretation.layout
        elif question.topic == "column":
            changes["voids"].setdefault(question.column, ())
        elif question.topic in main:
            changes[question.topic] = main[question.topic]
    return replace(choices, **changes).having_seen(c.name for c in interpretation.table.columns)


def for_this_file(choices: Choices, named_elsewhere: dict[str, Names]) -> Choices:
    """Without the other exports' columns, which `for_all_files` puts back."""
    changes: dict[str, Any] = {}
    for answer, others in named_elsewhere.items():
        if own := tuple(name for name in getattr(choices, answer) or () if name not in others):
            changes[answer] = own
    return replace(choices, **changes)


def for_all_files(choices: Choices, named_elsewhere: dict[str, Names]) -> dict[str, Any]:
    """As changes to the answers. Those about the other exports' columns stay."""
    changes = dict(vars(choices))
    for answer, others in named_elsewhere.items():
        if changes[answer]:
            changes[answer] = tuple(dict.fromkeys(changes[answer] + others))
    return changes


def _main_columns(interpretation: Interpretation, choices: Choices) -> dict[str, Names]:
    """The answers come first. On a slow link they may be newer than the interpretation."""
    found = {
        "date": list(interpretation.periods.values()),
        "product": interpretation.products,
        "quantity": [] if choices.count_rows else interpretation.quantities,
    }
    for role in found:
        if (names := getattr(choices, role)) is not None:
            named = [column for name in names if (column := interpretation.table.find(name))]
            if len(named) == len(names):  # Otherwise the answer is about another file.
                found[role] = named
    return {role: tuple(column.name for column in columns) for role, columns in found.items()}


def _is_whole_date(column: Column, interpretation: Interpretation) -> bool:
    """If it is, or if the date so far is, then the two cannot be parts of one date."""
    return any(c.holds == "dates" for c in (column, *interpretation.periods.values()))
