"""The formulas of each demand: its quantile, its distribution G, and its expected shortfall."""

import math
from statistics import NormalDist

from newsboy.model.demand import (
    Binomial,
    Demand,
    Empirical,
    Exponential,
    Gamma,
    Lognormal,
    NegativeBinomial,
    Normal,
    Poisson,
    Triangular,
    Uniform,
)
from newsboy.teaching.exercises.working import tables
from newsboy.teaching.exercises.working.tex import (
    SaidOnce,
    equation,
    fraction,
    minus,
    operand,
    tex,
    times,
    word,
)

STANDARD = NormalDist()
_MEAN, _SHORTFALL = word("mean"), word("shortfall")
_SYMBOLS = r"The bell curve has the mean $\mu$ and the standard deviation $\sigma$."
_ABOUT_PHI = SaidOnce(
    r"$\Phi(z)$ is the chance that a standard normal value is at most $z$, and $\Phi^{-1}$ is its "
    "inverse. A z-table has both."
)
ABOUT_LOSS = SaidOnce(
    r"The loss function $L(z)$ is the expected shortfall of a standard normal demand at the stock "
    r"$z$. In it, $\varphi(z) = e^{-z^2 / 2} / \sqrt{2 \pi}$ is that demand's density, and "
    r"$\Phi(z)$ its chance of being at most $z$."
)


def loss(z: float) -> float:
    """L(z): the expected shortfall of a standard normal demand."""
    return STANDARD.pdf(z) - z * STANDARD.cdf(-z)


def parameters(demand: Demand) -> list[str]:
    """What the later formulas need, and the statement does not give."""
    match demand:
        case Uniform(low, high):
            return [equation(_MEAN, fraction(f"{tex(low)} + {tex(high)}", 2), demand.average)]
        case Triangular(low, mode, high):
            total = f"{tex(low)} + {tex(mode)} + {tex(high)}"
            return [equation(_MEAN, fraction(total, 3), demand.average)]
        case Normal(mean, sd, clip_negative=True):
            raised = rf"{tex(mean)} + {tex(sd)} \cdot L({tex(mean / sd)})"
            formula = equation(_MEAN, r"\mu + \sigma L(\mu / \sigma)", raised, demand.average)
            return [
                f"{_SYMBOLS} Counting negative demand as zero raises its mean.",
                ABOUT_LOSS,
                formula,
            ]
        case Lognormal(mean, sd):
            centre, spread = of_logarithm(demand)
            return [
                "The logarithm of demand is normal, with mean $m$ and deviation $s$.",
                equation("s", rf"\sqrt{{\ln(1 + ({tex(sd)} / {tex(mean)})^2)}}", spread),
                equation("m", rf"\ln({tex(mean)}) - {tex(spread)}^2 / 2", centre),
            ]
        case Gamma(mean, sd):
            return [
                "The gamma distribution has the shape $k$ and the scale $s$.",
                equation("k", f"({tex(mean)} / {tex(sd)})^2", (mean / sd) ** 2),
                equation("s", f"{tex(sd)}^2 / {tex(mean)}", sd**2 / mean),
            ]
        case Poisson(mean):
            return [equation("P(x)", rf"e^{{-{tex(mean)}}} \cdot {tex(mean)}^x / x!")]
        case Binomial(trials, probability):
            n, p = tex(trials), tex(probability)
            return [
                equation("P(x)", rf"\binom{{{n}}}{{x}} \cdot {p}^x \cdot (1 - {p})^{{{n} - x}}"),
                equation(_MEAN, times(trials, probability), demand.average),
            ]
        case NegativeBinomial(mean, sd):
            size = fraction(f"{tex(mean)}^2", f"{tex(sd)}^2 - {tex(mean)}")
            return [
                equation("P(x)", r"\binom{x + r - 1}{x} p^r (1 - p)^x"),
                equation("p", f"{tex(mean)} / {tex(sd)}^2", mean / sd**2),
                equation("r", size, mean**2 / (sd**2 - mean)),
            ]
        case Empirical() if demand.points.size <= tables.SMALL_TABLE:
            terms = map(times, demand.points, demand.shares)
            return [equation(_MEAN, " + ".join(terms), demand.average)]
        case Empirical():
            return [equation(_MEAN, r"\sum x \cdot P(x)", demand.average)]
        case Normal():
            return [_SYMBOLS]
        case Exponential():
            return []
    return [equation(_MEAN, demand.average)]


def quantile(demand: Demand, share: float, value: float, symbol: str) -> list[str]:
    """How the `value` is found at which G reaches the `share`."""
    ratio, inverse = tex(share), rf"G^{{-1}}({tex(share)})"
    if demand.discrete:
        text = f"The bold row is the first in which $G$ reaches ${ratio}$."
        return [tables.cumulative(demand, value), text, equation(symbol, value)]
    if not 0 < share < 1:
        return [equation(symbol, inverse, value)]
    z = STANDARD.inv_cdf(share)
    z_lines, z_tex = [_ABOUT_PHI, equation("z", rf"\Phi^{{-1}}({ratio})", z)], operand(z)
    match demand:
        case Normal(mean, sd):
            sides = r"\mu + z \sigma", rf"{tex(mean)} + {z_tex} \cdot {tex(sd)}"
            if value == 0:
                return [*z_lines, equation(symbol, rf"\max(0,\ {sides[1]})", value)]
            return [*z_lines, equation(symbol, *sides, value)]
        case Lognormal():
            centre, spread = of_logarithm(demand)
            power = rf"e^{{{tex(centre)} + {z_tex} \cdot {tex(spread)}}}"
            return [*z_lines, equation(symbol, "e^{m + z s}", power, value)]
        case Uniform(low, high):
            formula = rf"{tex(low)} + {ratio} \cdot ({tex(high)} - {tex(low)})"
        case Exponential(mean):
            formula = rf"-{tex(mean)} \cdot \ln(1 - {ratio})"
        case Triangular(low, mode, high) if value <= mode:
            product = rf"{ratio} \cdot {times(high - low, mode - low)}"
            formula = rf"{tex(low)} + \sqrt{{{product}}}"
        case Triangular(low, mode, high):
            product = rf"(1 - {ratio}) \cdot {times(high - low, high - mode)}"
            formula = rf"{tex(high)} - \sqrt{{{product}}}"
        case Gamma():
            text = f"$G$ has no closed inverse. A spreadsheet has it as `GAMMA.INV({ratio}, k, s)`."
            return [text, equation(symbol, inverse, value)]
        case _:
            formula = inverse
    return [equation(symbol, inverse, formula, value)]


def chance_of_at_most(demand: Demand, x: float) -> list[str]:
    """G(x)."""
    name, value = f"G({tex(x)})", float(demand.cdf(x))
    low, high = demand.support
    if not low <= x < high:
        return [equation(name, value)]
    if demand.discrete:
        return [tables.cumulative(demand, x)]
    match demand:
        case Normal(mean, sd):
            z = fraction(minus(x, mean), sd)
            return [
                _ABOUT_PHI,
                equation(name, rf"\Phi\left({z}\right)", rf"\Phi({tex((x - mean) / sd)})", value),
            ]
        case Lognormal() if x:
            formula = rf"\Phi\left({_standardised_logarithm(demand, x)[0]}\right)"
            return [_ABOUT_PHI, equation(name, formula, value)]
        case Uniform():
            formula = fraction(f"{tex(x)} - {tex(low)}", f"{tex(high)} - {tex(low)}")
        case Exponential(mean):
            formula = f"1 - e^{{-{tex(x)} / {tex(mean)}}}"
        case Triangular(mode=mode) if x < mode:
            formula = fraction(f"({tex(x)} - {tex(low)})^2", times(high - low, mode - low))
        case Triangular(mode=mode):
            formula = "1 - " + fraction(
                f"({tex(high)} - {tex(x)})^2", times(high - low, high - mode)
            )
        case _:
            formula = name
    return [equation(name, formula, value)]


def shortfall(demand: Demand, stock: float, value: float) -> list[str]:
    """How much of a continuous demand lies beyond the stock, on average."""
    (low, high), q, mean = demand.support, tex(stock), tex(demand.average)
    if stock >= high:
        return ["No demand is above the stock.", equation(_SHORTFALL, 0)]
    if stock <= low:
        return ["No demand is below the stock.", equation(_SHORTFALL, f"{mean} - {q}", value)]
    match demand:
        case Normal():
            return _normal_shortfall(demand, stock, value)
        case Uniform():
            formula = fraction(f"({tex(high)} - {q})^2", rf"2 \cdot ({tex(high)} - {tex(low)})")
        case Exponential():
            formula = rf"{mean} \cdot e^{{-{q} / {mean}}}"
        case Triangular(mode=mode) if stock < mode:
            below = fraction(f"({q} - {tex(low)})^3", rf"3 \cdot {times(high - low, mode - low)}")
            formula = f"{mean} - {q} + {below}"
        case Triangular(mode=mode):
            formula = fraction(
                f"({tex(high)} - {q})^3", rf"3 \cdot {times(high - low, high - mode)}"
            )
        case Lognormal():
            (z_formula, z), spread = (
                _standardised_logarithm(demand, stock),
                of_logarithm(demand)[1],
            )
            z_tex = operand(z)
            formula = rf"{mean} \cdot \Phi({tex(spread)} - {z_tex}) - {q} \cdot \Phi(-{z_tex})"
            return [_ABOUT_PHI, equation("z", z_formula, z), equation(_SHORTFALL, formula, value)]
        case Gamma():
            beyond = float(demand.sf(stock))
            raised = (value + stock * beyond) / demand.average
            formula = rf"{mean} \cdot (1 - {tex(1 - raised)}) - {q} \cdot (1 - {tex(1 - beyond)})"
            return [
                "$G_{k+1}$ is the gamma distribution whose shape is higher by 1.",
                equation(f"G({q})", 1 - beyond),
                equation(f"G_{{k+1}}({q})", 1 - raised),
                equation(_SHORTFALL, formula, value),
            ]
        case _:
            formula = rf"\int_{{{q}}}^\infty (1 - G(x))\,dx"
    return [equation(_SHORTFALL, formula, value)]


def _normal_shortfall(demand: Normal, stock: float, value: float) -> list[str]:
    z = (stock - demand.mean) / demand.sd
    at_z = tex(loss(z))
    by_definition = rf"\varphi({tex(z)}) - {operand(z)} \cdot (1 - \Phi({tex(z)}))"
    return [
        ABOUT_LOSS,
        equation("z", fraction(minus(stock, demand.mean), demand.sd), z),
        equation("L(z)", by_definition, at_z),
        equation(_SHORTFALL, r"\sigma L(z)", rf"{tex(demand.sd)} \cdot {at_z}", value),
    ]


def of_logarithm(demand: Lognormal) -> tuple[float, float]:
    """The mean and the deviation of ln X."""
    variance = math.log1p((demand.sd / demand.mean) ** 2)
    return math.log(demand.mean) - variance / 2, math.sqrt(variance)


def _standardised_logarithm(demand: Lognormal, x: float) -> tuple[str, float]:
    centre, spread = of_logarithm(demand)
    return fraction(rf"\ln({tex(x)}) - {operand(centre)}", spread), (math.log(x) - centre) / spread
