"""The regimes of a sweep in words, above its figures."""

from newsboy.figures.regimes import REGIMES
from newsboy.formatting import number
from newsboy.sweeps import Sweep

_MOST_STRETCHES_TO_LIST = 8


def summary(sweep: Sweep) -> str:
    """The shaded stretches in words. In a figure, a narrow stretch has no room for its label."""
    stretches = sweep.stretches()
    names = {regime: _highlighted_name(regime) for regime, _, _ in stretches}
    if len(stretches) > _MOST_STRETCHES_TO_LIST:
        return f"The answer goes back and forth between {' · '.join(names.values())}"
    return " · ".join(
        f"{names[regime]} from about {number(start, 3)} to {number(end, 3)}"
        for regime, start, end in stretches
    )


def _highlighted_name(regime: str) -> str:
    style = REGIMES[regime]
    return f":{style.markdown_colour}-background[**{style.name}**]"
