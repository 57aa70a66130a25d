"""SciPy has frozen distributions and newer random variables. Here both answer as the first."""

from typing import Any

import numpy as np
import scipy

from newsboy.inputs import InputError, as_number
from newsboy.numeric import Numbers, where


class _Variable:
    """A random variable, under a frozen distribution's names."""

    def __init__(self, variable: Any) -> None:
        self.variable = variable
        self.mean, self.support, self.median = variable.mean, variable.support, variable.median
        self.cdf, self.sf, self.pdf = variable.cdf, variable.ccdf, variable.pdf

    def std(self) -> float:
        return self.variable.standard_deviation()

    def pmf(self, x: Numbers) -> Numbers:
        return self.variable.pmf(x)

    def ppf(self, share: Numbers) -> Numbers:
        return self._inverse(self.variable.icdf, share, *self.support())

    def isf(self, share: Numbers) -> Numbers:
        return self._inverse(self.variable.iccdf, share, *self.support()[::-1])

    @staticmethod
    def _inverse(inverse: Any, share: Numbers, first: float, last: float) -> Numbers:
        """A mixture searches for its ends, and stops wherever rounding lets it."""
        shares = np.asarray(share, dtype=float)
        return where(shares == 0, first, where(shares == 1, last, inverse(shares)))


def as_frozen(given: Any) -> Any:
    family = getattr(given, "dist", given)
    if isinstance(family, scipy.stats.rv_continuous | scipy.stats.rv_discrete):
        if family is not given or not family.numargs:
            return given
        what = f"stats.{family.name} without its parameters"
    elif isinstance(given, type):
        what = f"the class {given.__name__} without its parameters"
    elif hasattr(given, "iccdf"):
        return _Variable(given)
    else:
        what = f"a {type(given).__name__}"
    raise InputError(
        f"frozen is {what}, but it must be a frozen distribution like stats.gamma(2, 0, 5), or a "
        "random variable like stats.Normal(mu=100, sigma=20)."
    )


def is_discrete(frozen: Any) -> bool:
    if isinstance(frozen, _Variable):
        # Their classes are not exported, but a discrete one's density is all spikes.
        middle = frozen.median()
        return bool(np.isinf(frozen.pdf(middle)) and frozen.pdf(middle + 0.5) == 0)
    return isinstance(getattr(frozen, "dist", frozen), scipy.stats.rv_discrete)


def without_shift(frozen: Any) -> tuple[Any, float]:
    """A discrete distribution at loc=0, and the loc that it had."""
    if not hasattr(frozen, "dist"):
        return frozen, 0.0
    count, keywords = frozen.dist.numargs, dict(frozen.kwds)
    shift = frozen.args[count] if frozen.args[count:] else keywords.pop("loc", 0)
    return frozen.dist(*frozen.args[:count], **keywords), as_number("loc", np.asarray(shift)[()])


def describe(given: Any) -> str:
    if hasattr(given, "iccdf"):
        return " ".join(str(given).split())
    keywords = (f"{name}={value}" for name, value in getattr(given, "kwds", {}).items())
    arguments = ", ".join([*map(str, getattr(given, "args", ())), *keywords])
    return f"{getattr(given, 'dist', given).name}({arguments})"
