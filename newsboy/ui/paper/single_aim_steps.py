"""The worked steps that find the best order for each aim alone.

Each public function returns one step, as a list of Markdown paragraphs.
"""

import math

from newsboy.demand import Exponential, Uniform
from newsboy.figures.style import Money
from newsboy.formatting import number, step_name
from newsboy.problem import Problem
from newsboy.solution import Order, Solution
from newsboy.solver.no_order import best_placed_order
from newsboy.ui.paper.tex import display, order_tex, tex_number, tex_operand
from newsboy.ui.shell import wording
from newsboy.ui.shell.restrictions import restrictions_note


def critical_ratio(solution: Solution, cost_form: str) -> list[str]:
    problem = solution.problem
    objectives = problem.objectives
    text = (
        f"One unit too few costs {number(objectives.underage)} (underage), and one too many costs "
        f"{number(objectives.overage)} (overage). The ratio is the first as a share of both."
    )
    if cost_form == "salvage":
        text += " The paper's surplus cost H is −v."

    formulas = []
    if cost_form != "mismatch":  # In that form, the visitor has entered these two costs directly.
        formulas += [_underage_formula(problem), _overage_formula(problem, cost_form)]
    underage, overage = tex_number(objectives.underage), tex_number(objectives.overage)
    ratio = rf"\frac{{c_u}}{{c_u + c_o}} = \frac{{{underage}}}{{{underage} + {overage}}}"
    formulas.append(f"{ratio} = {tex_number(objectives.critical_ratio)}")
    return [text, display(*formulas)]


def _underage_formula(problem: Problem) -> str:
    symbols = "R - C"
    numbers = f"{tex_number(problem.price)} - {tex_number(problem.cost)}"
    if problem.shortage_cost:
        symbols += " + S"
        numbers += f" + {tex_number(problem.shortage_cost)}"
    return f"c_u = {symbols} = {numbers} = {tex_number(problem.objectives.underage)}"


def _overage_formula(problem: Problem, cost_form: str) -> str:
    cost, overage = tex_number(problem.cost), tex_number(problem.objectives.overage)
    if cost_form == "salvage":
        return f"c_o = C - v = {cost} - {tex_operand(-problem.surplus_cost)} = {overage}"
    return f"c_o = C + H = {cost} + {tex_operand(problem.surplus_cost)} = {overage}"


def best_profit(solution: Solution) -> list[str]:
    """Q₁*, and its expected profit."""
    objectives = solution.problem.objectives
    best = solution.best_profit
    sales = f"sales are {number(best.expected_sales)}"
    gain_per_sale = objectives.leftover_slope
    terms = [
        rf"{tex_number(gain_per_sale)} \cdot {tex_operand(best.expected_sales)}",
        rf"{tex_number(objectives.overage)} \cdot {tex_number(best.quantity)}",
    ]
    if objectives.shortage_cost:
        sales += f" and its lost sales {number(best.expected_lost_sales)}"
        terms.append(
            rf"{tex_number(objectives.shortage_cost)} \cdot {tex_number(best.expected_lost_sales)}"
        )
    if objectives.fixed_cost:
        sales += f", and its fixed cost is {number(objectives.fixed_cost)}"
        terms.append(tex_number(objectives.fixed_cost))
    paragraphs = [
        *_order_at_critical_ratio(solution),
        f"Its expected {sales}, which gives the best expected profit (equation 2).",
        display(f"EP(Q_1^*) = {' - '.join(terms)} = {tex_number(best.expected_profit)}"),
    ]
    if note := wording.negative_demand_note(solution.problem.demand, [best.expected_sales]):
        paragraphs.append(note)
    return paragraphs


def order_or_not(solution: Solution) -> list[str]:
    """The best order that can be placed, against ordering nothing."""
    problem = solution.problem
    if problem.allowed_orders.least > 0:
        return ["The smallest allowed order is above 0, so the fixed cost is paid in any case."]
    placed = best_placed_order(problem)
    if not placed.quantity:
        return ["The limits allow no order above 0."]
    sign, verdict = ">", "The order earns more, so one is placed."
    if solution.status == "no_order":
        sign, verdict = r"\le", "The order earns no more, so none is placed."
    comparison = (
        f"EP({order_tex(solution, placed)}) = {tex_number(placed.expected_profit)} {sign} "
        f"{tex_number(problem.expected_profit(0))} = EP(0)"
    )
    return [
        "Ordering nothing pays no fixed cost. Compare it with the best order that is allowed.",
        display(comparison),
        verdict,
    ]


def lowest_cost(solution: Solution) -> list[str]:
    """Q₁*, and its expected mismatch cost, for a problem without prices."""
    objectives = solution.problem.objectives
    best = solution.best_profit
    leftover_cost = rf"{tex_number(objectives.overage)} \cdot {tex_number(best.expected_leftover)}"
    lost_sales_cost = (
        rf"{tex_number(objectives.underage)} \cdot {tex_number(best.expected_lost_sales)}"
    )
    total = tex_number(best.expected_mismatch_cost)
    return [
        *_order_at_critical_ratio(solution),
        f"It expects {number(best.expected_leftover)} units too many and "
        f"{number(best.expected_lost_sales)} too few, which gives the expected mismatch cost.",
        display(f"EC(Q_1^*) = {leftover_cost} + {lost_sales_cost} = {total}"),
    ]


def _order_at_critical_ratio(solution: Solution) -> list[str]:
    problem = solution.problem
    objectives = problem.objectives
    best_quantity = solution.best_profit.quantity
    unrounded = objectives.critical_order()
    text = (
        "The best order is the smallest at which G, the chance that demand is no "
        "higher, reaches the critical ratio (equation 4)."
    )
    formula = _quantile_formula(problem, unrounded)
    if unrounded == best_quantity:
        return [text, display(f"Q_1^* = {formula}")]

    allowed = problem.allowed_orders
    if not allowed.step or (problem.fixed_cost and unrounded < allowed.step):
        smallest = "An order that is placed is above 0, so the smallest such order is the best."
        return [text, display(formula), smallest, display(f"Q_1^* = {tex_number(best_quantity)}")]
    steps = "Orders are whole" if allowed.step == 1 else f"Orders come in {step_name(allowed.step)}"
    neighbour_costs = [
        f"EC({tex_number(q)}) = {tex_number(objectives.expected_mismatch_cost(float(q)))}"
        for q in (allowed.round_down(unrounded), allowed.round_up(unrounded))
    ]
    return [
        text,
        display(formula),
        f"{steps}, so compare the expected mismatch cost, EC, of its two neighbours.",
        display(*neighbour_costs, f"Q_1^* = {tex_number(best_quantity)}"),
    ]


def _quantile_formula(problem: Problem, quantile: float) -> str:
    """Equation 4. For the paper's two kinds of demand, the inverse of G is written out."""
    demand = problem.demand
    ratio = tex_number(problem.objectives.critical_ratio)
    formula = rf"G^{{-1}}({ratio})"
    if isinstance(demand, Uniform):
        low, high = tex_number(demand.low), tex_number(demand.high)
        formula += rf" = {low} + {ratio} \cdot ({high} - {low})"
    elif isinstance(demand, Exponential):
        formula += rf" = -{tex_number(demand.mean)} \ln(1 - {ratio})"
    elif quantile == 0:
        formula = rf"\max(0,\ {formula})"
    return f"{formula} = {tex_number(quantile)}"


def best_probability(solution: Solution) -> list[str]:
    """Q₂*, and its chance of earning the target."""
    problem = solution.problem
    best = solution.best_probability
    symbols, numbers = _gross_target(problem)
    opening = [
        "An order must be large enough to earn the target when it sells out (equation 6).",
        display(
            rf"Q \ge \frac{{{symbols}}}{{R - C}} = \frac{{{numbers}}}"
            rf"{{{tex_number(problem.price)} - {tex_number(problem.cost)}}}"
            f" = {tex_number(problem.objectives.threshold)}"
        ),
    ]
    if best is None:
        return [
            *opening,
            r"At no such order does demand give the target a chance, so $\theta^* = 0$.",
        ]
    return [
        *opening,
        _why_probability_peaks(problem, best),
        display(f"Q_2^* = {order_tex(solution, best)}"),
        display(*_best_probability_formulas(solution, best)),
    ]


def _gross_target(problem: Problem) -> tuple[str, str]:
    """What an order must earn before any fixed cost, in symbols and in numbers."""
    target = tex_number(problem.objectives.target)
    return (
        ("T + K", f"{target} + {tex_number(problem.fixed_cost)}")
        if problem.fixed_cost
        else ("T", target)
    )


def _why_probability_peaks(problem: Problem, best: Order) -> str:
    if problem.shortage_cost:
        return (
            "With a shortage cost, demand can also be too high for the target, so θ may have "
            "several peaks. A search of all orders finds the highest."
        )
    if math.isclose(best.quantity, problem.objectives.threshold):
        return "Each further unit is one more that may be left over, so θ is highest right there."
    return (
        "θ never rises after that, so it is highest at the smallest order that is allowed. "
        "Of the orders that share that chance, the most profitable is taken."
    )


def _best_probability_formulas(solution: Solution, best: Order) -> list[str]:
    """Equation 5 at Q₂*: which demands earn the target, and how likely they are."""
    objectives = solution.problem.objectives
    gain_per_sale = objectives.leftover_slope
    least_demand = tex_number(
        (objectives.gross_target + objectives.overage * best.quantity) / gain_per_sale
    )
    quantity = order_tex(solution, best)
    symbols, numbers = _gross_target(solution.problem)
    formulas = [
        rf"x_T = \frac{{{symbols} + (C + H)Q}}{{R + H}} = \frac{{{numbers} + "
        rf"{tex_number(objectives.overage)} \cdot {quantity}}}{{{tex_number(gain_per_sale)}}}"
        f" = {least_demand}"
    ]
    event = rf"X \ge {least_demand}"
    if solution.problem.shortage_cost:
        most_demand = tex_number(objectives.most_demand(best.quantity))
        needed = symbols.replace("+", "-")
        formulas.append(rf"x_U = Q + \frac{{(R - C)Q - {needed}}}{{S}} = {most_demand}")
        event = rf"{least_demand} \le X \le {most_demand}"
    formulas.append(rf"\theta^* = P({event}) = {tex_number(best.target_probability or 0)}")
    return formulas


def best_within_limits(solution: Solution, money: Money) -> list[str]:
    """The limits on the order, and Q₁* and Q₂* among the orders that they allow."""
    allowed = solution.problem.allowed_orders
    limits = rf"{tex_number(allowed.least)} \le Q"
    if allowed.most < math.inf:
        limits += rf" \le {tex_number(allowed.most)}"
    best_orders = [f"Q_1^* = {order_tex(solution, solution.best_profit)}"]
    if solution.best_probability:
        best_orders.append(f"Q_2^* = {order_tex(solution, solution.best_probability)}")
    return [
        "The limits cut the orders that are allowed, and leave the earlier steps unchanged. "
        "Among those left, the best for each aim alone is:",
        display(limits, r", \quad ".join(best_orders)),
        restrictions_note(solution, money) or "",
    ]
