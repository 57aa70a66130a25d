"""Periods that sold out, in which sales understate demand."""

import numpy as np
from numpy.typing import NDArray

from newsboy.common.checking import LARGEST
from newsboy.common.formatting import plural
from newsboy.common.numeric import Array

_RECENT_PERIODS = 14


def with_lost_sales(sold: Array, is_sold_out: NDArray[np.bool_]) -> Array:
    """Each period that sold out gains a tenth of its sales, half their square root, and at least 1.

    Selling out again and again shows that demand is far above sales. So the gain grows with the
    share of the last two weeks that sold out, to three times as much.

    >>> with_lost_sales(np.array([100, 100, 1.0]), np.array([False, True, True])).round().tolist()
    [100.0, 115.0, 2.0]
    """
    if not is_sold_out.any():
        return sold
    recent_share = np.convolve(is_sold_out, np.ones(_RECENT_PERIODS))[: sold.size] / _RECENT_PERIODS
    lost = (sold / 10 + np.sqrt(sold) / 2) * (1 + 2 * recent_share**3)
    # Counted goods stay whole, so that a short history can be used as it is.
    lost = np.where(sold % 1 == 0, np.rint(lost), lost).clip(1)
    return np.where(is_sold_out, (sold + lost).clip(max=LARGEST), sold)


def sold_out_note(periods: int, unit: str = "period") -> str:
    return (
        f"Found {plural(periods, unit)} that sold out. Demand was higher than sales then, and the "
        "forecast allows for it."
    )
