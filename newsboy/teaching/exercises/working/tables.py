"""The working for a demand that takes separate values: a table, or a count."""

import numpy as np

from newsboy.common.numeric import Array
from newsboy.model.demand import Demand
from newsboy.teaching.exercises.working.tex import SaidOnce, cell, equation, table, tex, times, word

# A table with no more values than this is shown whole.
SMALL_TABLE = 7
_ROWS_ON_EACH_SIDE = 2


def values_around(demand: Demand, x: float) -> Array:
    """The possible demands next to x, or all of them if they are few."""
    rank = int(demand.rank(np.array(float(x))))
    is_small = demand.value_at(np.array(SMALL_TABLE - 1)) >= demand.support[1]
    first, last = rank - _ROWS_ON_EACH_SIDE, rank + _ROWS_ON_EACH_SIDE
    first, last = (0, SMALL_TABLE - 1) if is_small else (max(first, 0), max(last, 0))
    return np.unique(demand.value_at(np.arange(first, last + 1.0)))


def probabilities(demand: Demand, values: Array) -> Array:
    """Of demands that follow one another."""
    before = demand.cdf(np.nextafter(values[0], -np.inf))
    return np.diff(demand.cdf(values), prepend=before)


def cumulative(demand: Demand, x: float) -> str:
    """The table around x. The last row that is at most x is marked."""
    values = values_around(demand, x)
    rows = zip(values, probabilities(demand, values), demand.cdf(values), strict=True)
    marked = int(np.sum(values <= x)) - 1
    return table(["Demand $x$", "$P(x)$", "$G(x)$"], (list(map(cell, r)) for r in rows), marked)


def sales(demand: Demand, stock: float, expected: float) -> list[str]:
    """The sum behind expected sales. Of a long one, only the last terms are written out."""
    values = values_around(demand, stock)
    shares = probabilities(demand, values)
    met = [(x, share) for x, share in zip(values, shares, strict=True) if x <= stock]
    beyond = float(demand.sf(stock))
    terms = [times(x, share) for x, share in (*met, (stock, beyond)) if share]
    text = "Each demand up to the stock is sold in full, and any higher one takes the whole stock."
    if values[0] > demand.support[0]:
        earlier = expected - stock * beyond - sum(x * share for x, share in met)
        terms.insert(0, tex(earlier))
        text += f" The first term is the sum of $x \\cdot P(x)$ below ${tex(values[0])}$."
    return [SaidOnce(text), equation(word("sales"), " + ".join(terms), expected)]
