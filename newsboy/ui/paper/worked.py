"""A worked solution of any problem, as Markdown with its numbers in the formulas."""

import math
from typing import NamedTuple

from newsboy.analysis.curves import profit_limit
from newsboy.demand import Exponential, Uniform
from newsboy.formatting import number, order_text
from newsboy.memberships import Membership
from newsboy.solution import Order, Solution
from newsboy.solver import fits_paper
from newsboy.ui.shell import wording

_SYMBOLS = {"profit": "EP", "probability": r"\theta", "fill_rate": r"\beta"}


class Step(NamedTuple):
    title: str
    body: str


def worked_solution(solution: Solution) -> list[Step]:
    steps = {
        "The critical ratio": _critical_ratio,
        "The best-profit order": _best_profit,
        "The best-probability order": _best_probability,
        "The bounds on the order": _bounds,
        "The memberships": _memberships,
        "Model 1 or Model 2": _which_model,
        "The max-min": _max_min,
    }
    return [
        Step(f"{place}. {title}", "\n\n".join(write(solution)))
        for place, (title, write) in enumerate(steps.items(), start=1)
    ]


def answer_key(solution: Solution, statement: str) -> str:
    steps = (f"## {title}\n\n{body}" for title, body in worked_solution(solution))
    return "\n\n".join(["# Answer key", statement, *steps]) + "\n"


def _critical_ratio(solution: Solution) -> list[str]:
    problem = solution.problem
    price, cost, surplus = _n(problem.price), _n(problem.cost), _term(problem.surplus_cost)
    s, shortage = (" + S", f" + {_n(problem.shortage_cost)}") if problem.shortage_cost else ("", "")
    objectives = problem.objectives
    return [
        f"One unit too few costs {number(objectives.underage)}, and one too many costs "
        f"{number(objectives.overage)}. The critical ratio is the first as a share of both.",
        _math(
            rf"\frac{{R - C{s}}}{{R + H{s}}} = "
            rf"\frac{{{price} - {cost}{shortage}}}{{{price} + {surplus}{shortage}}} = "
            + _n(objectives.critical_ratio)
        ),
    ]


def _best_profit(solution: Solution) -> list[str]:
    problem, best = solution.problem, solution.best_profit
    demand, objectives = problem.demand, problem.objectives
    ratio, fractional = _n(objectives.critical_ratio), objectives.critical_order()
    formula = rf"G^{{-1}}({ratio})"
    if isinstance(demand, Uniform):
        formula += rf" = {_n(demand.low)} + {ratio} \cdot ({_n(demand.high)} - {_n(demand.low)})"
    elif isinstance(demand, Exponential):
        formula += rf" = -{_n(demand.mean)} \ln(1 - {ratio})"
    elif fractional == 0:
        formula = rf"\max(0,\ {formula})"
    text = [
        "Expected profit peaks at the smallest order at which G, the chance that demand is no "
        "higher, reaches the critical ratio (equation 4).",
        _math(f"{'' if fractional != best.quantity else 'Q_1^* = '}{formula} = {_n(fractional)}"),
    ]
    if fractional != best.quantity:
        down, up = math.floor(fractional), math.ceil(fractional)
        text += [
            "Orders are whole, so compare its two neighbours.",
            _math(
                *(f"EP({_n(q)}) = {_n(problem.expected_profit(q))}" for q in (down, up)),
                f"Q_1^* = {_n(best.quantity)}",
            ),
        ]
    return [*text, *_best_expected_profit(solution)]


def _best_expected_profit(solution: Solution) -> list[str]:
    objectives, best = solution.problem.objectives, solution.best_profit
    units = f"sales are {number(best.expected_sales)}"
    terms = [
        rf"{_n(objectives.margin + objectives.overage)} \cdot {_term(best.expected_sales)}",
        rf"{_n(objectives.overage)} \cdot {_n(best.quantity)}",
    ]
    if objectives.shortage_cost:
        units += f" and its lost sales {number(best.expected_lost_sales)}"
        terms.append(rf"{_n(objectives.shortage_cost)} \cdot {_n(best.expected_lost_sales)}")
    return [
        f"Its expected {units}, which gives the best expected profit (equation 2).",
        _math(f"EP(Q_1^*) = {' - '.join(terms)} = {_n(best.expected_profit)}"),
        *filter(None, [wording.negative_demand(solution.problem.demand, [best.expected_sales])]),
    ]


def _best_probability(solution: Solution) -> list[str]:
    problem, best = solution.problem, solution.best_probability
    threshold = problem.objectives.threshold
    text = [
        "An order must be large enough to earn the target when it sells out (equation 6).",
        _math(
            rf"Q \ge \frac{{T}}{{R - C}} = \frac{{{_n(problem.target)}}}"
            rf"{{{_n(problem.price)} - {_n(problem.cost)}}} = {_n(threshold)}"
        ),
    ]
    if best is None:
        return [*text, r"At no such order does demand give the target a chance, so $\theta^* = 0$."]
    if problem.shortage_cost:
        why = (
            "With a shortage cost, demand can also be too high for the target, so θ may have "
            "several peaks. A search of all orders finds the highest."
        )
    elif math.isclose(best.quantity, threshold):
        why = "Each further unit is one more that may be left over, so θ is highest right there."
    else:
        why = (
            "θ never rises after that, so it is highest at the smallest order that is allowed. "
            "Of the orders that share that chance, the most profitable is taken."
        )
    return [
        *text,
        why,
        _math(f"Q_2^* = {_order(solution, best)}"),
        _chance(solution, best, r"\theta^*"),
    ]


def _chance(solution: Solution, order: Order, name: str) -> str:
    """Equation 5 at one order."""
    problem, objectives, q = solution.problem, solution.problem.objectives, order.quantity
    stake, shown = objectives.margin + objectives.overage, _order(solution, order)
    least = (problem.target + objectives.overage * q) / stake
    lines = [
        rf"x_T = \frac{{T + (C + H)Q}}{{R + H}} = \frac{{{_n(problem.target)} + "
        rf"{_n(objectives.overage)} \cdot {shown}}}{{{_n(stake)}}} = {_n(least)}"
    ]
    event = rf"X \ge {_n(least)}"
    if problem.shortage_cost:
        most = _n(objectives.most_demand(q))
        lines.append(rf"x_U = Q + \frac{{(R - C)Q - T}}{{S}} = {most}")
        event = rf"{_n(least)} \le X \le {most}"
    return _math(*lines, rf"{name} = P({event}) = {_n(order.target_probability)}")


def _bounds(solution: Solution) -> list[str]:
    scales, problem = solution.memberships, solution.problem
    lowest, worst = scales.lowest, _n(scales.profit.worst)
    at_lowest = _n(problem.expected_profit(lowest))
    lowest_sales = Order.of(problem, lowest).expected_sales
    negative = wording.negative_demand(problem.demand, [lowest_sales])
    outward = ", rounded outward to whole units" if problem.whole_units else ""
    if scales.highest < math.inf:
        at_highest = _n(problem.expected_profit(scales.highest))
        return [
            f"Sensible orders lie between the lowest and the highest demand{outward}. The values "
            "at these ends set the worst of each aim.",
            _math(
                rf"Q^L = {_n(lowest)}, \quad Q^U = {_n(scales.highest)}",
                rf"EP_{{min}} = \min({at_lowest},\ {at_highest}) = {worst}",
                rf"\theta^L = \theta(Q^U) = {_n(scales.probability.worst)}",
            ),
        ]
    return [
        "Demand has no upper limit, so θ falls towards 0, and Q′ is where expected profit has "
        "fallen back to its worst (equation 13).",
        _math(
            rf"Q^L = {_n(lowest)}, \quad Q' = {_n(profit_limit(solution))}",
            rf"EP_{{min}} = \min(0,\ EP(Q^L)) = \min(0,\ {at_lowest}) = {worst}",
            r"\theta^L = 0",
        ),
        *filter(None, [negative]),
    ]


def _memberships(solution: Solution) -> list[str]:
    scales = solution.memberships
    lines = [_membership("EP", scales.profit)]
    reachable = solution.status != "unreachable"
    lines.append(_membership(r"\theta", scales.probability) if reachable else r"\mu_\theta(Q) = 0")
    text = "Each aim is scaled, and clipped, from its worst (0) to its best (1): equations 12, 14."
    if goal := scales.fill_rate:
        lines.append(r"\mu_\beta(Q) = 1" if goal.flat else _membership(r"\beta", goal))
        text += (
            " The lowest order already meets the fill-rate goal."
            if goal.flat
            else " The fill rate β runs from its value at the lowest order to the goal."
        )
    return [text, _math(*lines)]


def _membership(symbol: str, scale: Membership) -> str:
    name, best, worst = rf"\mu_{{{symbol}}}(Q)", _n(scale.best), _term(scale.worst)
    if scale.flat:
        return rf"{name} = 1 \text{{ where }} {symbol}(Q) = {best}, \text{{ else }} 0"
    return rf"{name} = \frac{{{symbol}(Q) - {worst}}}{{{best} - {worst}}}"


def _which_model(solution: Solution) -> list[str]:
    problem, objectives = solution.problem, solution.problem.objectives
    if not (isinstance(problem.demand, Uniform) and fits_paper(problem)):
        exponential = isinstance(problem.demand, Exponential) and fits_paper(problem)
        own = (
            "equation 51"
            if exponential and problem.target >= 0
            else "the general max-min of equation 17"
        )
        return [
            "Neither: the paper's Models 1 and 2 are for uniform demand, with fractional orders, "
            f"no shortage cost and no fill-rate goal. This problem follows {own}."
        ]
    over, under = objectives.overage, objectives.margin
    if over == under:
        sign, verdict = "=", "Both ends earn the same, so Models 1 and 2 agree (equation 23)."
    elif over > under:
        sign, verdict = (
            ">",
            "The highest order earns the least, so **Model 1** applies (equation 29).",
        )
    else:
        sign, verdict = (
            "<",
            "The lowest order earns the least, so **Model 2** applies (equation 30).",
        )
    if objectives.threshold < problem.demand.low:
        verdict += (
            " Its line for θ does not, as T / (R − C) is below the lowest demand and θ stops at 1. "
            "The general equation 14 takes its place."
        )
    elif solution.status == "unreachable":
        verdict += " It has no solution here, as no order has a chance of the target."
    return [_math(f"(C + H)^2 = {_n(over**2)} {sign} {_n(under**2)} = (R - C)^2"), verdict]


def _max_min(solution: Solution) -> list[str]:
    scales, order = solution.memberships, solution.order
    if solution.status != "compromise":
        return [
            "At every order one membership is 0, so there is no compromise. The best-profit order "
            "is recommended instead.",
            _math(rf"\alpha = 0, \quad Q = Q_1^* = {_order(solution, order)}"),
            wording.explanation(solution),
        ]
    scores = scales.scores(solution.problem.objectives.values(order.quantity))
    values = {_SYMBOLS[aim]: score for aim, score in scores.items()}
    names = ", ".join(rf"\mu_{{{symbol}}}" for symbol in values)
    numbers = ", ".join(f"{value:.4f}" for value in values.values())
    first, second, *_ = sorted(values.values())
    if solution.regime != "crossing":
        why = wording.explanation(solution)
    elif math.isclose(first, second, rel_tol=1e-9):
        why = "Two memberships cross at this order. A step either way lowers one of them."
    else:
        why = (
            "The memberships are not equal here, as θ jumps or turns, or as orders are whole. "
            "No allowed order has a higher minimum."
        )
    return [
        "Choose the order whose smallest membership is highest; ties go to the higher expected "
        f"profit (equations 15 to 18). {why}",
        _math(
            rf"Q^* = {_order(solution, order)}, \quad EP = {_n(order.expected_profit)}, "
            rf"\quad \theta = {_n(order.target_probability)}",
            rf"\alpha = \min({names}) = \min({numbers}) = {solution.alpha:.4f}",
        ),
        wording.answer(solution),
    ]


def _math(*lines: str) -> str:
    return "\n\n".join(f"$$\n{line}\n$$" for line in lines)


def _n(value: float) -> str:
    """Enough digits to check by calculator, and for a narrow demand in the millions."""
    return _tex(number(0.0 if abs(value) < 1e-13 else value, 6 if abs(value) < 1e4 else 9))


def _term(value: float) -> str:
    return f"({_n(value)})" if _n(value).startswith("-") else _n(value)


def _order(solution: Solution, order: Order) -> str:
    return _tex(order_text(solution.problem.objectives, order.quantity))


def _tex(text: str) -> str:
    mantissa, _, power = text.replace("−", "-").replace(",", "{,}").partition("e")
    return rf"{mantissa} \times 10^{{{int(power)}}}" if power else mantissa
