"""An order as it is displayed, on every page and in every file."""

import math

from newsboy.common.formatting import decimals_for, exact, without_trailing_zeros
from newsboy.common.numeric import TIE
from newsboy.model.objectives import Objectives


def order_text(objectives: Objectives, quantity: float) -> str:
    """An order as text, usually with four decimals as in the paper.

    The target probability θ can drop suddenly just beside the best order. Someone who orders the
    number shown must get the same θ. So if normal rounding would lower θ, round the other way, or
    show more decimals.
    """
    chance = objectives.target_probability(quantity)
    least_chance = chance * (1 - (TIE if objectives.demand.discrete else 2e-4))
    fewest_decimals = 2 if quantity >= 1000 else max(4, decimals_for(quantity, 4))
    for decimals in range(fewest_decimals, 17):
        nearest = round(quantity, decimals)
        other = round(nearest + math.copysign(10**-decimals, quantity - nearest), decimals)
        for shown in (nearest, other):
            if objectives.target_probability(shown) >= least_chance:
                return without_trailing_zeros(shown, decimals)
    return exact(quantity)
