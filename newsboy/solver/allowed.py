"""The orders that may be recommended. They are not the orders that set the scales."""

import math
from typing import NamedTuple

from newsboy.memberships import scale_orders
from newsboy.numeric import clip, maximum
from newsboy.objectives import ROUNDING
from newsboy.problem import Problem


class Allowed(NamedTuple):
    """From `least` to `most`. A compromise is at least `smallest`, to reach the target [17]."""

    least: float
    smallest: float
    most: float


def allowed_orders(problem: Problem, limited: bool = True) -> Allowed:
    """Qᴸ to Qᵁ, cut by the limits. Where they leave none of that, the nearest limit alone."""
    (least, most), threshold = scale_orders(problem), problem.objectives.threshold
    if limited and problem.is_limited:
        least, most = (clip(end, *problem.limits) for end in (least, most))
    if problem.whole_units:
        threshold = float(math.ceil(threshold * (1 - ROUNDING / 2)))
    return Allowed(least, maximum(threshold, least), most)
