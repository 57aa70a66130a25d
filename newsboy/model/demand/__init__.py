"""Demand distributions. Each is a `Demand`, so the solver treats them all alike."""

from newsboy.model.demand.base import Demand
from newsboy.model.demand.bounded import Triangular, Uniform
from newsboy.model.demand.counts import Binomial, NegativeBinomial, Poisson
from newsboy.model.demand.empirical import Empirical
from newsboy.model.demand.from_scipy import FromScipy
from newsboy.model.demand.unbounded import Exponential, Gamma, Lognormal, Normal

__all__ = [
    "Binomial",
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
