"""Integrating a smooth function over many intervals at once."""

from functools import cache
from typing import Any

import numpy as np

from newsboy.common.numeric import Array, Operand


def integrate(f: Any, start: Operand, end: Operand, points: int = 12) -> Any:
    """The integral of f from each start to each end, by Gauss–Legendre quadrature."""
    nodes, weights = _nodes_and_weights(points)
    half_width = np.subtract(end, start) / 2
    values = f(np.multiply.outer(half_width, nodes + 1) + np.expand_dims(start, -1))
    return half_width * (values @ weights)


@cache
def _nodes_and_weights(points: int) -> tuple[Array, Array]:
    return np.polynomial.legendre.leggauss(points)
