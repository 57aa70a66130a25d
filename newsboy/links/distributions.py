"""The distributions that the pages offer. The sidebar and the link both read this."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import TypeAlias

from newsboy.common.formatting import round_down
from newsboy.model import demand as demands
from newsboy.model.demand import Demand
from newsboy.model.inputs import INPUTS, Section

# The arguments of a demand, by their keys in model/inputs.py.
Arguments: TypeAlias = dict[str, float | tuple[float, ...]]


@dataclass(frozen=True)
class Distribution:
    """A family of demands. `around(average)` gives plausible arguments for one of that size."""

    demand_class: type[Demand]
    label: str
    help: str
    around: Callable[[float], Arguments]

    def __post_init__(self) -> None:
        for key in self.arguments:
            if key not in INPUTS or INPUTS[key].section is not Section.DEMAND:
                raise ValueError(
                    f"{self.label} has a parameter {key!r}, which model/inputs.py must declare in "
                    "Section.DEMAND. If another input has that key, rename the parameter."
                )

    @property
    def name_in_a_sentence(self) -> str:
        return self.label.lower().replace("poisson", "Poisson")

    @property
    def arguments(self) -> tuple[str, ...]:
        return tuple(field.name for field in fields(self.demand_class))


def _mean_and_sd(mean: float) -> Arguments:
    return {"mean": mean, "sd": round_down(mean / 3, 2)}


def _low_mode_and_high(mean: float) -> Arguments:
    return {"low": mean / 2, "mode": mean, "high": float(f"{1.5 * mean:.12g}")}


def _mean_and_sd_of_count(mean: float) -> Arguments:
    return {"mean": mean, "sd": round_down(max(mean / 3, 1.5 * mean**0.5), 2)}


def _half_of_the_trials(mean: float) -> Arguments:
    return {"trials": float(min(max(round(2 * mean), 1), 10**9)), "probability": 0.5}


def _table(mean: float) -> Arguments:
    values = (round(mean * step / 3, 0 if mean >= 3 else 6) for step in range(1, 6))
    return {"values": tuple(values), "weights": (0.1, 0.2, 0.4, 0.2, 0.1)}


DISTRIBUTIONS = {
    "uniform": Distribution(
        demands.Uniform,
        "Uniform",
        "Any demand between two limits, all equally likely.",
        _low_mode_and_high,
    ),
    "exponential": Distribution(
        demands.Exponential, "Exponential", "Mostly small, now and then very large.", _mean_and_sd
    ),
    "normal": Distribution(
        demands.Normal, "Normal", "The bell curve of the textbooks.", _mean_and_sd
    ),
    "lognormal": Distribution(
        demands.Lognormal, "Lognormal", "Never negative, with a long tail of hits.", _mean_and_sd
    ),
    "gamma": Distribution(
        demands.Gamma, "Gamma", "Never negative, and leaning to the right.", _mean_and_sd
    ),
    "triangular": Distribution(
        demands.Triangular,
        "Triangular",
        "A lowest, a likeliest and a highest guess.",
        _low_mode_and_high,
    ),
    "poisson": Distribution(
        demands.Poisson, "Poisson", "A count of independent customers.", _mean_and_sd_of_count
    ),
    "binomial": Distribution(
        demands.Binomial, "Binomial", "A count of buyers among so many people.", _half_of_the_trials
    ),
    "negative_binomial": Distribution(
        demands.NegativeBinomial,
        "Negative binomial",
        "A count that varies more than Poisson.",
        _mean_and_sd_of_count,
    ),
    "empirical": Distribution(
        demands.Empirical, "Table of values", "Your own demands and their probabilities.", _table
    ),
}
KEY_OF = {family.demand_class: key for key, family in DISTRIBUTIONS.items()}
