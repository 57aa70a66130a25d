"""The worked steps that find the compromise between the aims.

Each public function returns one step, as a list of Markdown paragraphs.
"""

import math

from newsboy.analysis.curves import profit_limit
from newsboy.demand import Exponential, Uniform
from newsboy.formatting import number, step_name
from newsboy.memberships import Membership
from newsboy.problem import Problem
from newsboy.solution import Order, Solution
from newsboy.solver import needs_no_search
from newsboy.ui.paper.tex import display, order_tex, tex_number, tex_operand
from newsboy.ui.shell import wording

_SYMBOLS = {"profit": "EP", "probability": r"\theta", "fill_rate": r"\beta"}
_EQUAL_WEIGHT = 0.5


def bounds(solution: Solution) -> list[str]:
    """The lowest and the highest sensible order, and the worst value of each aim."""
    problem = solution.problem
    memberships = solution.memberships
    smallest_order = Order.of(problem, 0 if problem.scale == "zero" else memberships.lowest)
    profit_at_smallest = tex_number(smallest_order.expected_profit)
    worst_probability = "0"
    if problem.scale == "zero":
        why = "On the zero scale the worst of each aim is that of ordering nothing, for any demand."
        worst_profit = rf"\min(0,\ EP(0)) = \min(0,\ {profit_at_smallest})"
    elif memberships.highest < math.inf:
        step = problem.allowed_orders.step
        rounding = f", rounded outward to {step_name(step)}" if step else ""
        on_hand = " less the stock on hand" if problem.starting_stock else ""
        why = (
            f"Sensible orders lie between the lowest and the highest demand{on_hand}{rounding}. "
            "The values at these ends set the worst of each aim."
        )
        profit_at_highest = tex_number(problem.expected_profit(memberships.highest))
        worst_profit = rf"\min({profit_at_smallest},\ {profit_at_highest})"
        if memberships.probability:
            worst_probability = rf"\theta(Q^U) = {tex_number(memberships.probability.worst)}"
    else:
        why = (
            "Demand has no upper limit, so Q′ is where expected profit has fallen back to its "
            "worst (equation 13)."
        )
        worst_profit = rf"\min(0,\ EP(Q^L)) = \min(0,\ {profit_at_smallest})"

    formulas = [
        rf"Q^L = {tex_number(memberships.lowest)}, \quad {_upper_bound_formula(solution)}",
        f"EP_{{min}} = {worst_profit} = {tex_number(memberships.profit.worst)}",
    ]
    if problem.target is not None:
        formulas.append(rf"\theta^L = {worst_probability}")
    paragraphs = [why, display(*formulas)]
    if note := wording.negative_demand_note(problem.demand, [smallest_order.expected_sales]):
        paragraphs.append(note)
    return paragraphs


def _upper_bound_formula(solution: Solution) -> str:
    highest = solution.memberships.highest
    if highest < math.inf:
        return f"Q^U = {tex_number(highest)}"
    return f"Q' = {tex_number(profit_limit(solution))}"


def memberships_step(solution: Solution) -> list[str]:
    """The formula of each aim's membership."""
    memberships = solution.memberships
    formulas = {
        aim: _membership_formula(_SYMBOLS[aim], membership)
        for aim, membership in memberships.by_aim.items()
    }
    text = "Each aim is scaled, and clipped, from its worst (0) to its best (1): equations 12, 14."
    if solution.status == "unreachable":
        formulas["probability"] = r"\mu_\theta(Q) = 0"
    if memberships.fill_rate and memberships.fill_rate.flat:
        formulas["fill_rate"] = r"\mu_\beta(Q) = 1"
        text += " The lowest order already meets the fill-rate goal."
    elif memberships.fill_rate:
        text += " The fill rate β runs from its worst to the goal."
    weight = solution.problem.profit_weight
    if weight != _EQUAL_WEIGHT:
        text += (
            f" With a weight w of {number(weight)}, profit's is raised to the power 2w, and each "
            "other one to 2(1 − w). A higher power is harder to satisfy."
        )
    return [text, display(*formulas.values())]


def _membership_formula(symbol: str, membership: Membership) -> str:
    name = rf"\mu_{{{symbol}}}(Q)"
    best, worst = tex_number(membership.best), tex_operand(membership.worst)
    if membership.flat:
        return rf"{name} = 1 \text{{ where }} {symbol}(Q) = {best}, \text{{ else }} 0"
    fraction = rf"\frac{{{symbol}(Q) - {worst}}}{{{best} - {worst}}}"
    if membership.power == 1:
        return f"{name} = {fraction}"
    return rf"{name} = \left({fraction}\right)^{{{tex_number(membership.power)}}}"


def which_model(solution: Solution) -> list[str]:
    """Which of the paper's models or equations covers this problem."""
    problem = solution.problem
    demand = problem.demand
    equation = "the general max-min of equation 17"
    if _is_papers_model(problem):
        if isinstance(demand, Uniform) and problem.scale == "range":
            return _model_1_or_2(solution, demand)
        if isinstance(demand, Exponential) and problem.objectives.target >= 0:
            equation = "equation 51"
    return [
        "Neither: the paper's Models 1 and 2 are for uniform demand, with a target and no "
        f"other option. This problem follows {equation}."
    ]


def _is_papers_model(problem: Problem) -> bool:
    return (
        problem.target is not None
        and problem.profit_weight == _EQUAL_WEIGHT
        and needs_no_search(problem)
        and not problem.is_limited
        and not problem.objectives.jumps_at_zero
        and not (problem.starting_stock or problem.discounts or problem.objectives.has_second_order)
    )


def _model_1_or_2(solution: Solution, demand: Uniform) -> list[str]:
    objectives = solution.problem.objectives
    overage, margin = objectives.overage, objectives.margin
    if overage == margin:
        sign = "="
        verdict = "Both ends earn the same, so Models 1 and 2 agree (equation 23)."
    elif overage > margin:
        sign = ">"
        verdict = "The highest order earns the least, so **Model 1** applies (equation 29)."
    else:
        sign = "<"
        verdict = "The lowest order earns the least, so **Model 2** applies (equation 30)."
    if objectives.threshold < demand.low:
        verdict += (
            " Its line for θ does not, as T / (R − C) is below the lowest demand and θ stops at 1. "
            "The general equation 14 takes its place."
        )
    elif solution.status == "unreachable":
        verdict += " It has no solution here, as no order has a chance of the target."
    return [
        display(f"(C + H)^2 = {tex_number(overage**2)} {sign} {tex_number(margin**2)} = (R - C)^2"),
        verdict,
    ]


def max_min(solution: Solution) -> list[str]:
    """The recommended order, and its α."""
    quantity = order_tex(solution, solution.order)
    if solution.status != "compromise":
        return [
            "At every order one membership is 0, so there is no compromise. The best-profit order "
            "is recommended instead.",
            display(rf"\alpha = 0, \quad Q = Q_1^* = {quantity}"),
            wording.explanation(solution),
        ]
    values = solution.problem.objectives.values(solution.order.quantity)
    scores = solution.memberships.scores(values)
    value_formulas = [f"{_SYMBOLS[aim]} = {tex_number(values[aim])}" for aim in scores]
    score_symbols = ", ".join(rf"\mu_{{{_SYMBOLS[aim]}}}" for aim in scores)
    score_numbers = ", ".join(f"{score:.4f}" for score in scores.values())
    why = _why_this_order(solution, [float(score) for score in scores.values()])
    return [
        "Choose the order whose smallest membership is highest; ties go to the higher expected "
        f"profit (equations 15 to 18). {why}",
        display(
            r", \quad ".join([f"Q^* = {quantity}", *value_formulas]),
            rf"\alpha = \min({score_symbols}) = \min({score_numbers}) = {solution.alpha:.4f}",
        ),
        wording.answer(solution),
    ]


def _why_this_order(solution: Solution, scores: list[float]) -> str:
    if solution.regime != "crossing":
        return wording.explanation(solution)
    lowest, second_lowest = sorted(scores)[:2]
    if math.isclose(lowest, second_lowest, rel_tol=1e-9):
        return "Two memberships cross at this order. A step either way lowers one of them."
    steps = "come in packs" if solution.problem.pack_size else "are whole"
    return (
        f"The memberships are not equal here, as θ jumps or turns, or as orders {steps}. "
        "No allowed order has a higher minimum."
    )
