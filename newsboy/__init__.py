"""Newsboy: how much to order once, under uncertain demand.

Define a `Problem`, then `solve` it. The answer balances expected profit against the chance of
reaching a target profit, by the fuzzy max-min model of Öğütlü and Hasgül (2018).
"""

from typing import TYPE_CHECKING

from newsboy.analysis.rules import cvar_order, in_stock_order, scarf_order
from newsboy.demand import (
    Empirical,
    Exponential,
    FromScipy,
    Gamma,
    Lognormal,
    NegativeBinomial,
    Normal,
    Poisson,
    Triangular,
    Uniform,
)
from newsboy.inputs import InputError
from newsboy.problem import Problem
from newsboy.solution import Order, Solution
from newsboy.solver import solve
from newsboy.sweeps import Sweep, sweep

if TYPE_CHECKING:
    from newsboy.history.reader import History, read_demand

__all__ = [
    "Empirical",
    "Exponential",
    "FromScipy",
    "Gamma",
    "History",
    "InputError",
    "Lognormal",
    "NegativeBinomial",
    "Normal",
    "Order",
    "Poisson",
    "Problem",
    "Solution",
    "Sweep",
    "Triangular",
    "Uniform",
    "cvar_order",
    "in_stock_order",
    "read_demand",
    "scarf_order",
    "solve",
    "sweep",
]


def __getattr__(name: str) -> object:
    """Load the file reader on first use, which keeps it out of a cold start."""
    if name in ("History", "read_demand"):
        from newsboy.history import reader

        return getattr(reader, name)
    raise AttributeError(f"module 'newsboy' has no attribute {name!r}")
