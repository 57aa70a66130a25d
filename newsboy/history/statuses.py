"""Rows of a till roll that are no sales: voids, refunds, and a receipt's own lines."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from newsboy.formatting import plural, quote
from newsboy.tables.table import Column, Table
from newsboy.tables.words import plain

_HEADING = re.compile(r"status|state|type|event|statut|estado|stato|typ\b|tipo")
# A "refunded" row is the sale itself, where a "refund" row undoes another.
_VOID = (
    r"void(ed)?|cancell?ed|failed|declined|deleted|refunded|storniert|annul[ée]e?|"
    r"anulad[oa]|cancelad[oa]|annullat[oa]|geannuleerd"
)
_REFUND = "refund|return|retour|retoure|storno|remboursement|devoluci[oó]n|reembolso|rimborso|reso"
_ITEM, _RECEIPT = "sale.?line|line.?item|item", "sale|payment|receipt|tender|tax|header"


class Statuses(NamedTuple):
    skipped: NDArray[np.bool_]
    refunds: NDArray[np.bool_]
    doubts: list[str]


def read_statuses(table: Table, columns: Iterable[Column], kept: NDArray[np.bool_]) -> Statuses:
    skipped, refunds, doubts = np.zeros_like(kept), np.zeros_like(kept), []
    for column in columns:
        if column.role != "text" or not _HEADING.search(plain(column.name)):
            continue
        voids, own_refunds, items, receipts = (
            table.grid.texts.matching(f"(?i)^({words})$")[column.codes] & kept
            for words in (_VOID, _REFUND, _ITEM, _RECEIPT)
        )
        # Where the items have rows of their own, those of their receipt would count them twice.
        no_sales = voids | (receipts & items.any())
        for rows, done in ((no_sales, "Left out"), (own_refunds, "Counted as returns")):
            if rows.any():
                marks = " or ".join(
                    map(quote, table.grid.texts.take(np.unique(column.codes[rows])))
                )
                count = plural(int(rows.sum()), "row")
                doubts.append(f"{done} {count} whose {quote(column.name)} is {marks}.")
        skipped, refunds = skipped | no_sales, refunds | own_refunds
    return Statuses(skipped, refunds, doubts)
