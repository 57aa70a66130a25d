"""Demand distributions. Each is a `Demand`, so the solver treats them all alike."""

from newsboy.demand.base import Demand
from newsboy.demand.bounded import Triangular, Uniform
from newsboy.demand.counts import NegativeBinomial, Poisson
from newsboy.demand.empirical import Empirical
from newsboy.demand.from_scipy import FromScipy
from newsboy.demand.unbounded import Exponential, Gamma, Lognormal, Normal

__all__ = [
    "Demand",
    "Empirical",
    "Exponential",
    "FromScipy",
    "Gamma",
    "Lognormal",
    "NegativeBinomial",
    "Normal",
    "Poisson",
    "Triangular",
    "Uniform",
]
