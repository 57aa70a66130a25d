"""SciPy's incomplete gamma functions, guarded where they lose digits.

`scipy.special` loads on first use, so the paper's own examples start without it.
"""

from typing import Any

import numpy as np
import scipy

from newsboy.numeric import Operand, anywhere

# Past this shape, SciPy cuts a series short from 4.5 deviations below the mean.
_LARGE_SHAPE = 2e5


def gamma_below(shape: Operand, x: Operand) -> Any:
    """The regularised lower incomplete gamma function."""
    share = scipy.special.gammainc(shape, x)
    far = _far_below(shape, x)
    return np.where(far, _far_tail(shape, x), share)[()] if anywhere(far) else share


def gamma_above(shape: Operand, x: Operand) -> Any:
    share = scipy.special.gammaincc(shape, x)
    far = _far_below(shape, x)
    return np.where(far, 1 - _far_tail(shape, x), share)[()] if anywhere(far) else share


def gamma_quantile(shape: Operand, below: Operand, above: Operand) -> Any:
    special = scipy.special
    x = np.where(below < 0.5, special.gammaincinv(shape, below), special.gammainccinv(shape, above))
    # The inverse shares the flaw; Wilson and Hilferty's cube is exact to 1e-8 at these shapes.
    cube = shape * (1 - 1 / (9 * shape) + special.ndtri(below) / (3 * np.sqrt(shape))) ** 3
    return np.where(_far_below(shape, x), cube, x)[()]


def _far_below(shape: Operand, x: Operand) -> Any:
    large = shape > _LARGE_SHAPE
    return anywhere(large) and large & (x < shape - 4 * shape**0.5)


def _far_tail(shape: Operand, x: Operand) -> Any:
    """The first term of Temme's uniform expansion (NIST DLMF 8.12)."""
    with np.errstate(all="ignore"):
        gap = np.subtract(x, shape) / shape
        eta = -np.sqrt(2 * (gap - np.log1p(gap)))
        weight = np.exp(-shape * eta**2 / 2) / np.sqrt(2 * np.pi * shape)
        return scipy.special.ndtr(eta * np.sqrt(shape)) - weight * (1 / gap - 1 / eta)
