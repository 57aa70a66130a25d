"""What columns say about each other, whatever their headings are.

A *key* gives each row a number from 0, which is the same for rows that hold the same.
"""

from functools import reduce
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from newsboy.common.numeric import numbered

Key: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
# A few values of a category may have only products that sold once. Most must have more evidence.
_SHARE_WITH_EVIDENCE = 0.75
# A table of periods repeats few of its rows, if any. A till roll repeats more than this share.
_TILL_REPEATS = 0.25
# A table of periods lacks rows for closed days and new products, but has over this share of them.
_DENSE_SHARE = 0.6


def key_of(codes: NDArray[np.integer]) -> Key:
    return numbered(codes)[1]


def combined(*keys: Key) -> Key:
    return reduce(lambda left, right: key_of(left * count_of(right) + right), keys)


def count_of(key: Key) -> int:
    """How many different values it has."""
    return int(key.max(initial=0)) + 1


def run_starts(key: NDArray[np.integer]) -> NDArray[np.intp]:
    """The rows that differ from the row above."""
    return np.flatnonzero(np.append(True, key[1:] != key[:-1]))


def often_repeats(key: Key) -> bool:
    """Whether many of its values are in more than one row, as on a till roll."""
    return bool(np.mean(np.bincount(key) > 1) > _TILL_REPEATS)


def has_most_pairs(key: Key, other: Key) -> bool:
    """Whether most values of one come with most values of the other, as in a grid."""
    return count_of(combined(key, other)) > _DENSE_SHARE * count_of(key) * count_of(other)


def determines(key: Key, other: Key, share: float = 1.0) -> bool:
    """Whether rows with the same `key` hold the same `other`, in at least that share of them."""
    last = np.zeros(count_of(key), np.intp)
    last[key] = other
    return bool(np.mean(last[key] == other) >= share)


def describes(column: Key, subject: Key) -> bool:
    """Whether the column tells something of the subject, as a category does of a product.

    A subject that is in just one row goes with any value, so it is no evidence.
    """
    if not determines(subject, column):
        return False
    is_repeated = np.bincount(subject)[subject] > 1
    return bool(np.mean(np.bincount(column, is_repeated) > 0) >= _SHARE_WITH_EVIDENCE)
