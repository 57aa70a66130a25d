"""One interface for SciPy's two kinds of distribution: frozen ones, and random variables."""

from typing import Any

import numpy as np
import scipy

from newsboy.common.checking import InputError, as_number
from newsboy.common.numeric import Numbers, where


class _Variable:
    """Gives a SciPy random variable the method names of a frozen distribution."""

    def __init__(self, variable: Any) -> None:
        self.variable = variable
        self.mean = variable.mean
        self.support = variable.support
        self.median = variable.median
        self.cdf = variable.cdf
        self.sf = variable.ccdf
        self.pdf = variable.pdf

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
        """Call `inverse`, but return exactly `first` for a share of 0 and `last` for 1.

        SciPy finds a mixture's quantiles by a search, which misses the ends because of rounding.
        """
        shares = np.asarray(share, dtype=float)
        return where(shares == 0, first, where(shares == 1, last, inverse(shares)))


def as_frozen(given: Any) -> Any:
    """Return an object with a frozen distribution's methods, or refuse what was given."""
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
        # SciPy does not export the class of discrete random variables. Recognise one by its
        # density, which is infinite at each value and 0 between values.
        median = frozen.median()
        return bool(np.isinf(frozen.pdf(median)) and frozen.pdf(median + 0.5) == 0)
    return isinstance(getattr(frozen, "dist", frozen), scipy.stats.rv_discrete)


def without_shift(frozen: Any) -> tuple[Any, float]:
    """The same discrete distribution with loc=0, and its original `loc`."""
    if not hasattr(frozen, "dist"):
        return frozen, 0.0
    shape_count = frozen.dist.numargs
    keywords = dict(frozen.kwds)
    # `loc` is either the argument after the shape parameters, or a keyword.
    shift = frozen.args[shape_count] if frozen.args[shape_count:] else keywords.pop("loc", 0)
    return frozen.dist(*frozen.args[:shape_count], **keywords), as_number(
        "loc", np.asarray(shift)[()]
    )


def describe(given: Any) -> str:
    """The distribution's name and parameters on one line, such as binom(20, 0.5)."""
    if hasattr(given, "iccdf"):
        return " ".join(str(given).split())
    keywords = (f"{name}={value}" for name, value in getattr(given, "kwds", {}).items())
    arguments = ", ".join([*map(str, getattr(given, "args", ())), *keywords])
    return f"{getattr(given, 'dist', given).name}({arguments})"
