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
from newsboy.solver.stretches import has_stretches
from newsboy.ui.paper.supply_steps import (
    as_paid,
    expected_profit_sum,
    shortage_symbol,
    stock_symbol,
)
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
    if objectives.has_second_order:
        text += (
            " No sale is lost, so a unit too few costs only what the second order charges extra."
        )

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
    if problem.second_order_cost is not None:
        symbols = "C_2 - C"
        numbers = f"{tex_number(problem.second_order_cost)} - {tex_number(problem.cost)}"
    elif problem.shortage_cost:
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
    problem, best = solution.problem, solution.best_profit
    from_stock = problem.objectives.expected_units(best.quantity)[0]
    facts = f"Its expected sales are {number(from_stock)}"
    if problem.second_order_cost is not None:
        facts += (
            f" from stock. A second order adds {number(best.expected_second_order)}, each of which "
            f"costs C₂ − R = {number(problem.objectives.shortage_slope)}"
        )
    elif problem.shortage_cost:
        facts += f" and its lost sales {number(best.expected_lost_sales)}"
    if problem.fixed_cost:
        facts += f", and its fixed cost is {number(problem.fixed_cost)}"
    facts += ", which gives the best expected profit (equation 2)."
    if problem.starting_stock:
        facts += " The stock on hand is already paid for, so its cost is added back."
    paragraphs = [
        *_order_at_critical_ratio(solution),
        facts,
        display(f"EP(Q_1^*) = {expected_profit_sum(problem, best.quantity)}"),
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
    if not solution.best_profit.quantity:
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
    subject = "stock, Z," if problem.starting_stock else "order"
    text = (
        f"The best {subject} is the smallest at which G, the chance that demand is no "
        "higher, reaches the critical ratio (equation 4)."
    )
    opening, formula = [text], _quantile_formula(problem, max(objectives.critical_stock(), 0.0))
    if problem.starting_stock:
        stock, on_hand = max(objectives.critical_stock(), 0.0), problem.starting_stock
        opening = [
            text,
            display(f"Z = {formula}"),
            "Order what the stock on hand, I, lacks of that.",
        ]
        formula = (
            rf"\max(0,\ Z - I) = \max(0,\ {tex_number(stock)} - {tex_number(on_hand)})"
            f" = {tex_number(unrounded)}"
        )
    if unrounded == best_quantity:
        return [*opening, display(f"Q_1^* = {formula}")]

    allowed = problem.allowed_orders
    if not allowed.step or (problem.fixed_cost and unrounded < allowed.step):
        smallest = "An order that is placed is above 0, so the smallest such order is the best."
        return [
            *opening,
            display(formula),
            smallest,
            display(f"Q_1^* = {tex_number(best_quantity)}"),
        ]
    steps = "Orders are whole" if allowed.step == 1 else f"Orders come in {step_name(allowed.step)}"
    neighbour_costs = [
        f"EC({tex_number(q)}) = {tex_number(objectives.expected_mismatch_cost(float(q)))}"
        for q in (allowed.round_down(unrounded), allowed.round_up(unrounded))
    ]
    return [
        *opening,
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
    problem, best = solution.problem, solution.best_probability
    # Where no order has a chance, the lowest cost comes nearest.
    paid = as_paid(problem, best.quantity if best else math.inf)
    if best is None:
        return [
            *_large_enough(paid),
            r"At no such order does demand give the target a chance, so $\theta^* = 0$.",
        ]
    return [
        *_large_enough(paid),
        _why_probability_peaks(problem, best),
        display(f"Q_2^* = {order_tex(solution, best)}"),
        display(*_best_probability_formulas(paid, best)),
    ]


def _large_enough(problem: Problem) -> list[str]:
    objectives = problem.objectives
    if objectives.shortage_slope < 0:
        return ["The second order still earns, so an order of any size may reach the target."]
    symbols, numbers = _gross_target(problem)
    subject = "The stock, Z = I + Q," if problem.starting_stock else "An order"
    return [
        f"{subject} must be large enough to earn the target when it sells out (equation 6).",
        display(
            rf"{stock_symbol(problem)} \ge \frac{{{symbols}}}{{R - C}} = \frac{{{numbers}}}"
            rf"{{{tex_number(problem.price)} - {tex_number(problem.cost)}}}"
            f" = {tex_number(objectives.gross_target / objectives.margin)}"
        ),
    ]


def _gross_target(problem: Problem) -> tuple[str, str]:
    """What the units must earn, in symbols and in numbers. Stock on hand is already paid for."""
    symbols, numbers = "T", tex_number(problem.objectives.target)
    if problem.fixed_cost:
        symbols += " + K"
        numbers += f" + {tex_number(problem.fixed_cost)}"
    if problem.starting_stock:
        symbols += " - CI"
        numbers += f" - {tex_number(problem.objectives.stock_value)}"
    return symbols, numbers


def _why_probability_peaks(problem: Problem, best: Order) -> str:
    if has_stretches(problem):
        where = "at each discount" if problem.discounts else "where the fixed cost begins"
        return f"θ jumps {where}, so the best orders on both sides are compared."
    if problem.objectives.shortage_slope > 0:
        cause = "a shortage cost" if problem.shortage_cost else "a second order above the price"
        return (
            f"With {cause}, demand can also be too high for the target, so θ may have "
            "several peaks. A search of all orders finds the highest."
        )
    if problem.objectives.shortage_slope < 0:
        return (
            "A small order pays more for its second order, and a large one has leftovers. θ is "
            "highest at the order that needs the least demand."
        )
    if math.isclose(best.quantity, problem.objectives.threshold):
        return "Each further unit is one more that may be left over, so θ is highest right there."
    return (
        "θ never rises after that, so it is highest at the smallest order that is allowed. "
        "Of the orders that share that chance, the most profitable is taken."
    )


def _best_probability_formulas(problem: Problem, best: Order) -> list[str]:
    """Equation 5 at Q₂*: which demands earn the target, and how likely they are."""
    objectives, z = problem.objectives, stock_symbol(problem)
    stock, slope = objectives.stock(best.quantity), objectives.shortage_slope
    least_demand = tex_number(
        (objectives.gross_target + objectives.overage * stock) / objectives.leftover_slope
    )
    symbols, numbers = _gross_target(problem)
    formulas = [
        rf"x_T = \frac{{{symbols} + (C + H){z}}}{{R + H}} = \frac{{{numbers} + "
        rf"{tex_number(objectives.overage)} \cdot {tex_number(stock)}}}"
        rf"{{{tex_number(objectives.leftover_slope)}}} = {least_demand}"
    ]
    event = rf"X \ge {least_demand}"
    if slope:
        edge = tex_number(objectives.most_demand(best.quantity))
        needed = symbols if symbols == "T" else f"({symbols})"
        formulas.append(
            rf"x_U = {z} + \frac{{(R - C){z} - {needed}}}{{{shortage_symbol(problem)}}} = {edge}"
        )
        event = rf"{least_demand} \le X \le {edge}" if slope > 0 else r"X \ge \max(x_T,\ x_U)"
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
