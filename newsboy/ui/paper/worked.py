"""A worked solution of any problem, as Markdown with its numbers in the formulas."""

import math
from typing import NamedTuple

from newsboy.analysis.curves import profit_limit
from newsboy.demand import Exponential, Uniform
from newsboy.figures.style import COST, PROFIT, Money
from newsboy.formatting import number
from newsboy.memberships import Membership
from newsboy.solution import Order, Solution
from newsboy.solver import needs_no_search
from newsboy.ui.paper.tex import display, num, order_tex, term
from newsboy.ui.shell import wording

_SYMBOLS = {"profit": "EP", "probability": r"\theta", "fill_rate": r"\beta"}


class Step(NamedTuple):
    title: str
    body: str


def worked_solution(solution: Solution, costs: str = "surplus") -> list[Step]:
    """`costs` is the form in which they were stated. Limits move no scale, so they come late."""
    problem, free = solution.problem, wording.without_limits(solution)
    money = COST if costs == "mismatch" else PROFIT
    best = "The best-profit order" if money is PROFIT else "The lowest-cost order"
    steps = {
        "The critical ratio": _critical_ratio(free, costs),
        best: [*_best_profit(free), *_best_amount(free, money)],
    }
    if problem.target is not None:
        steps["The best-probability order"] = _best_probability(free)
    if solution.status != "profit_only":
        steps["The bounds on the order"] = _bounds(free)
        steps["The memberships"] = _memberships(free)
        steps["Model 1 or Model 2"] = _which_model(solution)
    if problem.is_limited:
        steps["The limits"] = _limits(solution, money)
    if solution.status == "profit_only":
        steps["The answer"] = [wording.answer(solution)]
    else:
        steps["The max-min"] = _max_min(solution)
    return [Step(f"{n}. {title}", "\n\n".join(steps[title])) for n, title in enumerate(steps, 1)]


def answer_key(solution: Solution, statement: str, costs: str = "surplus") -> str:
    steps = (f"## {title}\n\n{body}" for title, body in worked_solution(solution, costs))
    return "\n\n".join(["# Answer key", statement, *steps]) + "\n"


def _critical_ratio(solution: Solution, costs: str) -> list[str]:
    problem, objectives = solution.problem, solution.problem.objectives
    under, over = num(objectives.underage), num(objectives.overage)
    s, shortage = (
        (" + S", f" + {num(problem.shortage_cost)}") if problem.shortage_cost else ("", "")
    )
    leftover = f"+ H = {num(problem.cost)} + {term(problem.surplus_cost)}"
    if costs == "salvage":
        leftover = f"- v = {num(problem.cost)} - {term(-problem.surplus_cost)}"
    sources = [
        f"c_u = R - C{s} = {num(problem.price)} - {num(problem.cost)}{shortage} = {under}",
        f"c_o = C {leftover} = {over}",
    ]
    ratio = rf"\frac{{c_u}}{{c_u + c_o}} = \frac{{{under}}}{{{under} + {over}}}"
    return [
        f"One unit too few costs {number(objectives.underage)} (underage), and one too many costs "
        f"{number(objectives.overage)} (overage). The ratio is the first as a share of both."
        + " The paper's surplus cost H is −v."
        * (costs == "salvage"),
        display(*sources * (costs != "mismatch"), f"{ratio} = {num(objectives.critical_ratio)}"),
    ]


def _best_profit(solution: Solution) -> list[str]:
    problem, best = solution.problem, solution.best_profit
    demand, objectives = problem.demand, problem.objectives
    ratio, fractional = num(objectives.critical_ratio), objectives.critical_order()
    formula = rf"G^{{-1}}({ratio})"
    if isinstance(demand, Uniform):
        formula += rf" = {num(demand.low)} + {ratio} \cdot ({num(demand.high)} - {num(demand.low)})"
    elif isinstance(demand, Exponential):
        formula += rf" = -{num(demand.mean)} \ln(1 - {ratio})"
    elif fractional == 0:
        formula = rf"\max(0,\ {formula})"
    text = [
        "The best order is the smallest at which G, the chance that demand is no "
        "higher, reaches the critical ratio (equation 4).",
        display(
            f"{'' if fractional != best.quantity else 'Q_1^* = '}{formula} = {num(fractional)}"
        ),
    ]
    if fractional != best.quantity:
        allowed = problem.allowed_orders
        down, up = allowed.round_down(fractional), allowed.round_up(fractional)
        text += [
            "Orders are whole, so compare the expected mismatch cost, EC, of its two neighbours.",
            display(
                *(
                    f"EC({num(q)}) = {num(objectives.expected_mismatch_cost(float(q)))}"
                    for q in (down, up)
                ),
                f"Q_1^* = {num(best.quantity)}",
            ),
        ]
    return text


def _best_amount(solution: Solution, money: Money) -> list[str]:
    objectives, best = solution.problem.objectives, solution.best_profit
    if money is COST:
        over = rf"{num(objectives.overage)} \cdot {num(best.expected_leftover)}"
        under = rf"{num(objectives.underage)} \cdot {num(best.expected_lost_sales)}"
        return [
            f"It expects {number(best.expected_leftover)} units too many and "
            f"{number(best.expected_lost_sales)} too few, which gives the expected mismatch cost.",
            display(f"EC(Q_1^*) = {over} + {under} = {num(best.expected_mismatch_cost)}"),
        ]
    units = f"sales are {number(best.expected_sales)}"
    terms = [
        rf"{num(objectives.margin + objectives.overage)} \cdot {term(best.expected_sales)}",
        rf"{num(objectives.overage)} \cdot {num(best.quantity)}",
    ]
    if objectives.shortage_cost:
        units += f" and its lost sales {number(best.expected_lost_sales)}"
        terms.append(rf"{num(objectives.shortage_cost)} \cdot {num(best.expected_lost_sales)}")
    return [
        f"Its expected {units}, which gives the best expected profit (equation 2).",
        display(f"EP(Q_1^*) = {' - '.join(terms)} = {num(best.expected_profit)}"),
        *filter(None, [wording.negative_demand(solution.problem.demand, [best.expected_sales])]),
    ]


def _best_probability(solution: Solution) -> list[str]:
    problem, best = solution.problem, solution.best_probability
    threshold = problem.objectives.threshold
    text = [
        "An order must be large enough to earn the target when it sells out (equation 6).",
        display(
            rf"Q \ge \frac{{T}}{{R - C}} = \frac{{{num(problem.objectives.target)}}}"
            rf"{{{num(problem.price)} - {num(problem.cost)}}} = {num(threshold)}"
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
        display(f"Q_2^* = {order_tex(solution, best)}"),
        _chance(solution, best, r"\theta^*"),
    ]


def _chance(solution: Solution, order: Order, name: str) -> str:
    """Equation 5 at one order."""
    problem, objectives, q = solution.problem, solution.problem.objectives, order.quantity
    stake, shown = objectives.margin + objectives.overage, order_tex(solution, order)
    least = (objectives.target + objectives.overage * q) / stake
    lines = [
        rf"x_T = \frac{{T + (C + H)Q}}{{R + H}} = \frac{{{num(problem.objectives.target)} + "
        rf"{num(objectives.overage)} \cdot {shown}}}{{{num(stake)}}} = {num(least)}"
    ]
    event = rf"X \ge {num(least)}"
    if problem.shortage_cost:
        most = num(objectives.most_demand(q))
        lines.append(rf"x_U = Q + \frac{{(R - C)Q - T}}{{S}} = {most}")
        event = rf"{num(least)} \le X \le {most}"
    return display(*lines, rf"{name} = P({event}) = {num(order.target_probability or 0)}")


def _bounds(solution: Solution) -> list[str]:
    scales, problem = solution.memberships, solution.problem
    lowest, worst, from_zero = scales.lowest, num(scales.profit.worst), problem.scale == "zero"
    bottom = Order.of(problem, 0 if from_zero else lowest)
    at_bottom, bounded = num(bottom.expected_profit), scales.highest < math.inf
    top = f"Q^U = {num(scales.highest)}" if bounded else f"Q' = {num(profit_limit(solution))}"
    chance = r"\theta^L = 0"
    if from_zero:
        why = "On the zero scale the worst of each aim is that of ordering nothing, for any demand."
        least = rf"\min(0,\ EP(0)) = \min(0,\ {at_bottom})"
    elif bounded:
        outward = ", rounded outward to whole units" if problem.allowed_orders.has_step else ""
        why = (
            f"Sensible orders lie between the lowest and the highest demand{outward}. The values "
            "at these ends set the worst of each aim."
        )
        least = rf"\min({at_bottom},\ {num(problem.expected_profit(scales.highest))})"
        if scales.probability:
            chance = rf"\theta^L = \theta(Q^U) = {num(scales.probability.worst)}"
    else:
        why = (
            "Demand has no upper limit, so Q′ is where expected profit has fallen back to its "
            "worst (equation 13)."
        )
        least = rf"\min(0,\ EP(Q^L)) = \min(0,\ {at_bottom})"
    lines = [rf"Q^L = {num(lowest)}, \quad {top}", f"EP_{{min}} = {least} = {worst}"]
    negative = wording.negative_demand(problem.demand, [bottom.expected_sales])
    return [
        why,
        display(*lines, *[chance] * (problem.target is not None)),
        *filter(None, [negative]),
    ]


def _memberships(solution: Solution) -> list[str]:
    scales, weight = solution.memberships, solution.problem.profit_weight
    lines = {aim: _membership(_SYMBOLS[aim], scale) for aim, scale in scales.by_aim.items()}
    text = "Each aim is scaled, and clipped, from its worst (0) to its best (1): equations 12, 14."
    if solution.status == "unreachable":
        lines["probability"] = r"\mu_\theta(Q) = 0"
    if (goal := scales.fill_rate) and goal.flat:
        lines["fill_rate"] = r"\mu_\beta(Q) = 1"
        text += " The lowest order already meets the fill-rate goal."
    elif goal:
        text += " The fill rate β runs from its worst to the goal."
    if weight != 0.5:
        text += (
            f" With a weight w of {number(weight)}, profit's is raised to the power 2w, and each "
            "other one to 2(1 − w). A higher power is harder to satisfy."
        )
    return [text, display(*lines.values())]


def _limits(solution: Solution, money: Money) -> list[str]:
    least, most = solution.problem.limits
    upper = rf" \le {num(most)}" if most < math.inf else ""
    best = [f"Q_1^* = {order_tex(solution, solution.best_profit)}"]
    if safest := solution.best_probability:
        best.append(f"Q_2^* = {order_tex(solution, safest)}")
    return [
        "The limits cut the orders that are allowed, and change nothing above. Among those left, "
        "the best for each aim alone is:",
        display(rf"{num(least)} \le Q{upper}", r", \quad ".join(best)),
        wording.limits(solution, money) or "",
    ]


def _membership(symbol: str, scale: Membership) -> str:
    name, best, worst = rf"\mu_{{{symbol}}}(Q)", num(scale.best), term(scale.worst)
    if scale.flat:
        return rf"{name} = 1 \text{{ where }} {symbol}(Q) = {best}, \text{{ else }} 0"
    share = rf"\frac{{{symbol}(Q) - {worst}}}{{{best} - {worst}}}"
    weighted = rf"\left({share}\right)^{{{num(scale.power)}}}"
    return f"{name} = {share if scale.power == 1 else weighted}"


def _which_model(solution: Solution) -> list[str]:
    problem, objectives = solution.problem, solution.problem.objectives
    as_printed = problem.target is not None and problem.profit_weight == 0.5
    as_printed = as_printed and needs_no_search(problem) and not problem.is_limited
    if not (isinstance(problem.demand, Uniform) and as_printed and problem.scale == "range"):
        exponential = isinstance(problem.demand, Exponential) and as_printed
        own = (
            "equation 51"
            if exponential and objectives.target >= 0
            else "the general max-min of equation 17"
        )
        return [
            "Neither: the paper's Models 1 and 2 are for uniform demand, with a target and no "
            f"other option. This problem follows {own}."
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
    return [display(f"(C + H)^2 = {num(over**2)} {sign} {num(under**2)} = (R - C)^2"), verdict]


def _max_min(solution: Solution) -> list[str]:
    scales, order = solution.memberships, solution.order
    if solution.status != "compromise":
        return [
            "At every order one membership is 0, so there is no compromise. The best-profit order "
            "is recommended instead.",
            display(rf"\alpha = 0, \quad Q = Q_1^* = {order_tex(solution, order)}"),
            wording.explanation(solution),
        ]
    measured = solution.problem.objectives.values(order.quantity)
    values = {_SYMBOLS[aim]: score for aim, score in scales.scores(measured).items()}
    reached = [f"{_SYMBOLS[aim]} = {num(measured[aim])}" for aim in scales.by_aim]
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
        display(
            r", \quad ".join([f"Q^* = {order_tex(solution, order)}", *reached]),
            rf"\alpha = \min({names}) = \min({numbers}) = {solution.alpha:.4f}",
        ),
        wording.answer(solution),
    ]
