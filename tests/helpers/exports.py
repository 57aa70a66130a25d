"""Small sales files for the reader's tests, and what it makes of them."""

from datetime import date, timedelta
from pathlib import Path

import pytest

import newsboy as nb
from newsboy.shop.reading.choices import UnansweredError

TILL_FILES = sorted((Path(__file__).parents[1] / "shop/inputs/tills").glob("*.csv"))


def read(text, **options):
    return nb.read_sales(text.encode() if isinstance(text, str) else text, **options)


def values_of(sales):
    return {product: sales.history(product).values.tolist() for product in sales.products}


def day(n):
    return date(2023, 12, 20) + timedelta(n)


def on_two_days(head, *rows):
    return "\n".join([f"Date,{head}", *(f"{day(n)},{row}" for n in (0, 1) for row in rows)])


def asked(text, **options):
    with pytest.raises(UnansweredError) as caught:
        read(text, **options)
    return caught.value


def said(sales):
    return " ".join(sales.notes)


def read_as_proposed(data, topic, **options):
    """It must ask about the topic, and is then read with the first answer that it offers."""
    question = asked(data, **options)
    assert question.topic == topic
    first = question.options[0]
    return read(data, **options, **{topic: int(first) if topic == "year" else first})
