"""The paper's own two cases, uniform and exponential demand: its equations 21 to 51."""

from newsboy.model.demand import Exponential, Uniform
from newsboy.model.problem import Problem
from newsboy.model.solution import Solution
from newsboy.teaching.exercises.working.tex import equation, fraction, operand, tex, times


def is_papers_case(problem: Problem) -> bool:
    """Whether it has a target, one of the two demands, and no other option."""
    has_target = problem.target is not None and problem.target >= 0
    return has_target and isinstance(problem.demand, Uniform | Exponential) and not problem.options


def cited(problem: Problem, uniform: str, exponential: str) -> str:
    """The number of the paper's equation in brackets, where one applies."""
    if not is_papers_case(problem):
        return ""
    return f" (equation {uniform if isinstance(problem.demand, Uniform) else exponential})"


def closed_forms(problem: Problem) -> list[str]:
    """Expected profit as a formula, and its peak."""
    objectives, demand = problem.objectives, problem.demand
    peak = objectives.critical_order()
    if isinstance(demand, Uniform):
        share = fraction(times(problem.profit.margin, demand.width), problem.profit.leftover_slope)
        return [
            "For demand from $a$ to $b$, equations 21 and 22 give expected profit and its peak.",
            equation(
                "EP(Q)", r"\frac{R + H}{b - a} \left(Q (b - Q / 2) - a^2 / 2\right) - (C + H) Q"
            ),
            equation(
                "Q_1^*", r"a + \frac{(R - C)(b - a)}{R + H}", f"{tex(demand.low)} + {share}", peak
            ),
        ]
    share = fraction(problem.profit.overage, problem.profit.leftover_slope)
    sides = (
        r"-\frac{1}{\lambda} \ln \frac{C + H}{R + H}",
        rf"-{tex(demand.average)} \cdot \ln\left({share}\right)",
    )
    return [
        r"With mean demand $1 / \lambda$, equations 34 to 37 give expected profit and its peak.",
        equation("EP(Q)", r"\frac{R + H}{\lambda} (1 - e^{-\lambda Q}) - (C + H) Q"),
        equation("Q_1^*", *sides, peak),
    ]


def expected_profit(problem: Problem, quantity: float) -> str:
    """Equation 21 or 35 at an order between the ends of demand."""
    demand, q = problem.demand, tex(quantity)
    if isinstance(demand, Uniform):
        factor = fraction(problem.profit.leftover_slope, demand.width)
        sold = rf"({q} \cdot ({tex(demand.high)} - {q} / 2) - {tex(demand.low)}^2 / 2)"
    else:
        factor = times(problem.profit.leftover_slope, demand.average)
        sold = f"(1 - e^{{-{q} / {tex(demand.average)}}})"
    total = rf"{factor} \cdot {sold} - {times(problem.profit.overage, quantity)}"
    return equation(f"EP({q})", total, problem.expected_profit(quantity))


def model(solution: Solution) -> list[str]:
    """Which of the paper's models covers the problem, and its membership of θ."""
    problem, demand = solution.problem, solution.problem.demand
    threshold = tex(problem.profit.threshold)
    if not isinstance(demand, Uniform):
        rate = fraction(
            problem.profit.overage, times(demand.average, problem.profit.leftover_slope)
        )
        return [
            "Equations 38 to 41 and 47 to 50 give the two memberships of model 51.",
            equation(r"\mu_{EP}(Q)", fraction("EP(Q)", solution.memberships.profit.best)),
            equation(r"\mu_{\theta}(Q)", rf"\exp\left({rate} \cdot ({threshold} - Q)\right)"),
        ]
    overage, margin = problem.profit.overage, problem.profit.margin
    sign, verdict = "=", "Both ends earn the same, so Models 1 and 2 agree (equation 23)."
    if overage > margin:
        sign = ">"
        verdict = "The highest order earns the least, so **Model 1** applies (equations 24, 29)."
    elif overage < margin:
        sign = "<"
        verdict = "The lowest order earns the least, so **Model 2** applies (equations 25, 30)."
    lines = [f"$(C + H)^2 = {tex(overage**2)} {sign} {tex(margin**2)} = (R - C)^2$. {verdict}"]
    if problem.profit.threshold < demand.low:
        text = "Equation 28 does not hold, as $T / (R - C)$ is below the lowest demand."
        return [*lines, f"{text} The general equation 14 takes its place."]
    line = fraction(
        f"{tex(demand.high)} - Q", f"{tex(demand.high)} - {operand(problem.profit.threshold)}"
    )
    return [
        *lines,
        "By equations 27 and 28, the chance scores along a line.",
        equation(r"\mu_{\theta}(Q)", line),
    ]
