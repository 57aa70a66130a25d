"""What columns say about each other, whatever their headings are.

A *key* gives each row a number from 0, which is the same for rows that hold the same.
"""

from functools import reduce
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from newsboy.numeric import numbered

Key: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]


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


def repeated_share(key: Key) -> float:
    """The share of its values that are in more than one row."""
    return float(np.mean(np.bincount(key) > 1))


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
    return bool(np.mean(np.bincount(column, is_repeated) > 0) >= 0.75)
