"""Saying which columns were chosen by their structure, and not by a heading or by the user."""

from newsboy.common.formatting import listed, quote
from newsboy.shop.reading.choices import Choices
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.columns.samples import are_whole
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.headings import VAGUE_HEADINGS, purpose_of
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.table import Column
from newsboy.shop.reading.words import plain


def guesses_in(interpretation: Interpretation, choices: Choices) -> list[Doubt]:
    """One note on all of them, or none. What the owner has confirmed is no guess any more."""
    if interpretation.till or len(interpretation.table.columns) == 1:
        return []

    def unconfirmed(columns: list[Column]) -> list[Column]:
        return [
            column
            for column in columns
            if column.name not in (*choices.confirmed, *choices.known_products)
        ]

    products, quantities = interpretation.products, interpretation.quantities
    are_products = interpretation.has_product_columns
    parts = []
    if choices.product is None:
        unknown = [c for c in products if not _is_headed_product(c)]
        if guessed := unconfirmed(unknown):
            parts.append(f"{_names(guessed)} names the products")
    # The owner may have listed the products' columns, and a later export may have more.
    is_later_export = are_products and choices.confirmed
    if not choices.quantity or is_later_export:
        unknown = [
            c for c in quantities if are_products or not _is_headed_quantity(c, interpretation)
        ]
        if guessed := unconfirmed(unknown):
            each = "are products" if guessed[1:] else "is a product"
            parts.append(f"{_names(guessed)} {each if are_products else 'is the quantity sold'}")
    if choices.quantity and is_later_export:
        unused = [c for c in interpretation.having(ColumnRole.UNUSED) if c.holds == "amounts"]
        if new := unconfirmed(unused):
            parts.append(f"{_names(new)} {'are no products' if new[1:] else 'is no product'}")
    text = f"Guessed that {', and that '.join(parts)}. Check that this is right."
    return [Doubt(text, "guess")] if parts else []


def _is_headed_product(product: Column) -> bool:
    """A heading such as "Name" may as well stand over customers."""
    is_vague = plain(product.name) in VAGUE_HEADINGS
    return purpose_of(product.name) in ("product", "code") and not is_vague


def _is_headed_quantity(quantity: Column, interpretation: Interpretation) -> bool:
    """Whether its heading says so, and nothing in the table says otherwise."""
    if purpose_of(quantity.name) == "quantity":
        return True
    # "Sales" heads takings as often as units.
    has_prices = bool(interpretation.having(ColumnRole.PRICE))
    could_be_takings = has_prices or not are_whole(interpretation.table, quantity)
    return purpose_of(quantity.name) == "sales" and not could_be_takings


def _names(columns: list[Column]) -> str:
    """Any of them may be the wrong one, so a list is cut only where it gets very long."""
    return listed((quote(column.heading or column.name) for column in columns), most=40)
