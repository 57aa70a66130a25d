"""The regimes of a sweep in words, above its figures."""

from newsboy.analysis.regimes import runs_along
from newsboy.analysis.sweeps import Sweep
from newsboy.common.formatting import number
from newsboy.figures.regimes import REGIMES
from newsboy.model.problem import Problem

_MOST_STRETCHES_TO_LIST = 8


def summary(problem: Problem, sweep: Sweep, is_whole: bool) -> str:
    """The shaded stretches in words. In a figure, a narrow stretch has no room for its label."""
    regimes = [regime for regime, _, _ in sweep.stretches()]
    if len(regimes) > _MOST_STRETCHES_TO_LIST:
        names = map(_highlighted_name, dict.fromkeys(regimes))
        return f"The answer goes back and forth between {' · '.join(names)}"
    about = "" if is_whole else "about "
    texts = []
    for regime, start, end in runs_along(problem, sweep, is_whole):
        first, last = number(start, 12), number(end, 12)
        place = f"from {about}{first} to {last}" if start < end else f"at {about}{first}"
        texts.append(f"{_highlighted_name(regime)} {place}")
    return " · ".join(texts)


def _highlighted_name(regime: str) -> str:
    style = REGIMES[regime]
    return f":{style.markdown_colour}-background[**{style.name}**]"
