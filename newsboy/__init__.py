"""Newsboy: how much to order once, under uncertain demand.

Define a `Problem`, then `solve` it. The answer balances expected profit against the chance of
reaching a target profit, by the fuzzy max-min model of Öğütlü and Hasgül (2018).
"""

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
from newsboy.history.reader import History, read_demand
from newsboy.inputs import InputError
from newsboy.problem import Problem
from newsboy.solution import Order, Solution
from newsboy.solver import solve
from newsboy.sweeps import Sweep, sweep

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
    "read_demand",
    "solve",
    "sweep",
]
