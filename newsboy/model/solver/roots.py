"""A bracketed root finder for floats and arrays.

SciPy has the same method, but importing `scipy.optimize` would double the model's share of a cold
start, and one call of its array version costs more than a whole solve.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from newsboy.common.numeric import EPSILON, TINY, Numbers, everywhere, where

# The functions solved here are differences of shares, so anything smaller is rounding.
NOISE = 8 * EPSILON
# Enough halvings to cross the whole range of floats.
MOST_STEPS = 2200


def find_root(f: Callable[[Numbers], Numbers], below: Numbers, above: Numbers) -> Numbers:
    """Where `f` reaches zero. If it jumps over zero, the result is on the side where f > 0.

    >>> print(round(find_root(lambda x: x * x - 2, 0.0, 2.0), 12))
    1.414213562373
    """
    _, positive_side = bracket_root(f, below, above)
    return positive_side


def bracket_root(
    f: Callable[[Numbers], Numbers], below: Numbers, above: Numbers
) -> tuple[Numbers, Numbers]:
    """Narrow `below` (f < 0) and `above` (f > 0) down to the root, by Chandrupatla's method.

    The two results differ only where `f` jumps over zero: each is then on its own side of the jump.
    If `f` keeps one sign, both are `below` for a positive `f`, and `above` for a negative one.
    """
    f_below, f_above = f(below), f(above)
    # `a` is the newest point, `b` the other end of the bracket, and `c` the point last dropped.
    a, fa = where(f_below >= 0, below, above), where(f_below >= 0, f_below, f_above)
    b, fb = where(f_above <= 0, a, below), f_below
    step: Any = 0.5
    for _ in range(MOST_STEPS):
        # As a share of the bracket. Above a half, no float is left between its ends.
        least_step = (2 * EPSILON * abs(a) + TINY) / (abs(b - a) + TINY)
        found = abs(fa) <= NOISE
        done = found | (least_step > 0.5)
        if everywhere(done):
            break
        step = np.minimum(np.maximum(step, least_step), 1 - least_step)
        x = a + where(done, 0.0, step) * (b - a)
        fx = f(x)
        same_side = (fx >= 0) == (fa >= 0)
        c, fc = where(same_side, a, b), where(same_side, fa, fb)
        b, fb = where(same_side, b, a), where(same_side, fb, fa)
        a, fa = x, fx
        step = _next_step(a, b, c, fa, fb, fc)
    return where(found | (fa < 0), a, b), where(found | (fa >= 0), a, b)


def _next_step(
    a: Numbers, b: Numbers, c: Numbers, fa: Numbers, fb: Numbers, fc: Numbers
) -> Numbers:
    """The share of the way from a to b: inverse quadratic where that is safe, or else half."""
    # TINY keeps flat stretches from dividing by zero; they fail the test and are halved.
    rise_ab, rise_bc, rise_ac = fa - fb + TINY, fc - fb + TINY, fc - fa + TINY
    run, rise = (a - b) / (c - b + TINY), rise_ab / rise_bc
    smooth = (rise * rise < run) & ((1 - rise) * (1 - rise) < 1 - run)
    quadratic = fa / rise_bc * (fc / rise_ab + (c - a) / (b - a + TINY) * fb / rise_ac)
    return where(smooth, quadratic, 0.5)
