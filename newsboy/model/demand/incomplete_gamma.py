"""SciPy's incomplete gamma functions, corrected where they are not accurate.

SciPy loads `scipy.special` on first use. The paper's examples do not use it, so they start sooner.
"""

from typing import Any

import numpy as np
import scipy

from newsboy.common.numeric import Operand, anywhere

# For a larger shape, SciPy stops summing a series too early. That makes it inaccurate where x is
# 4.5 standard deviations or more below the mean.
_LARGE_SHAPE = 2e5


def gamma_below(shape: Operand, x: Operand) -> Any:
    """P(X ≤ x) for a gamma distribution of scale 1: the regularised lower incomplete gamma."""
    share = scipy.special.gammainc(shape, x)
    far = _is_far_below_mean(shape, x)
    return np.where(far, _far_lower_tail(shape, x), share)[()] if anywhere(far) else share


def gamma_above(shape: Operand, x: Operand) -> Any:
    """P(X > x) for a gamma distribution of scale 1."""
    share = scipy.special.gammaincc(shape, x)
    far = _is_far_below_mean(shape, x)
    return np.where(far, 1 - _far_lower_tail(shape, x), share)[()] if anywhere(far) else share


def gamma_quantile(shape: Operand, below: Operand, above: Operand) -> Any:
    """The x at which `gamma_below` is `below`, and `gamma_above` is `above`."""
    special = scipy.special
    x = np.where(below < 0.5, special.gammaincinv(shape, below), special.gammainccinv(shape, above))
    # SciPy's inverse is inaccurate in the same region. For such large shapes, the Wilson–Hilferty
    # approximation is accurate to 1e-8.
    approximation = shape * (1 - 1 / (9 * shape) + special.ndtri(below) / (3 * np.sqrt(shape))) ** 3
    return np.where(_is_far_below_mean(shape, x), approximation, x)[()]


def _is_far_below_mean(shape: Operand, x: Operand) -> Any:
    """Whether x is in the region where SciPy's result must be replaced."""
    large = shape > _LARGE_SHAPE
    return anywhere(large) and large & (x < shape - 4 * shape**0.5)


def _far_lower_tail(shape: Operand, x: Operand) -> Any:
    """P(X ≤ x) in that region, by the first term of Temme's expansion (NIST DLMF 8.12)."""
    with np.errstate(all="ignore"):
        gap = np.subtract(x, shape) / shape
        eta = -np.sqrt(2 * (gap - np.log1p(gap)))
        weight = np.exp(-shape * eta**2 / 2) / np.sqrt(2 * np.pi * shape)
        return scipy.special.ndtr(eta * np.sqrt(shape)) - weight * (1 / gap - 1 / eta)
