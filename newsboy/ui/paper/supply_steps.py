"""The worked steps for discounts, and the symbols for stock on hand and a second order."""

from dataclasses import replace

from newsboy.formatting import number
from newsboy.problem import Problem
from newsboy.solution import Solution
from newsboy.solver.stretches import best_profit_orders, stretches_of
from newsboy.ui.paper.tex import display, order_tex, tex_number, tex_operand


def stock_symbol(problem: Problem) -> str:
    """What demand is set against."""
    return "Z" if problem.starting_stock else "Q"


def shortage_symbol(problem: Problem) -> str:
    """What each unit of demand beyond the stock takes off profit."""
    return "S" if problem.second_order_cost is None else "C_2 - R"


def as_paid(problem: Problem, quantity: float) -> Problem:
    """The problem with only the unit cost and the fixed cost that this order pays."""
    reached = [cost for start, cost in (problem.discounts or {}).items() if start <= quantity]
    return replace(
        problem,
        cost=min([problem.cost, *reached]),
        discounts=None,
        fixed_cost=problem.fixed_cost if quantity else 0.0,
    )


def discounts(solution: Solution) -> list[str]:
    """The best order at each cost, and the best of those. `solution` has no limits."""
    problem = solution.problem
    orders = best_profit_orders(problem)
    paragraphs = [
        "Repeat both steps at each lower cost. An order below the break does not get that cost, "
        "so it is raised to the break."
    ]
    for start, stretch in stretches_of(problem).items():
        if not start:
            continue
        objectives, order = stretch.objectives, orders[start]
        underage, overage = tex_number(objectives.underage), tex_number(objectives.overage)
        ratio = tex_number(objectives.critical_ratio)
        paragraphs += [
            f"**At {number(stretch.cost, 12)} each, from {number(start, 12)} units:**",
            display(
                rf"\frac{{{underage}}}{{{underage} + {overage}}} = {ratio}",
                rf"G^{{-1}}({ratio}) = {tex_number(objectives.critical_stock())}, "
                rf"\quad Q = {tex_number(order)}",
                f"EP({tex_number(order)}) = {expected_profit_sum(stretch, order)}",
            ),
        ]
    best = solution.best_profit
    return [
        *paragraphs,
        "The most profitable order wins. From here on, C is the cost that an order pays.",
        display(
            rf"Q_1^* = {order_tex(solution, best)}, "
            rf"\quad EP(Q_1^*) = {tex_number(best.expected_profit)}"
        ),
    ]


def expected_profit_sum(problem: Problem, quantity: float) -> str:
    """Equation 2 in numbers, and its value, for a problem without discounts."""
    objectives = problem.objectives
    sales, _, shortfall = objectives.expected_units(quantity)
    total = (
        rf"{tex_number(objectives.leftover_slope)} \cdot {tex_operand(sales)} - "
        rf"{tex_number(objectives.overage)} \cdot {tex_number(objectives.stock(quantity))}"
    )
    if objectives.shortage_slope:
        total += rf" - {tex_operand(objectives.shortage_slope)} \cdot {tex_number(shortfall)}"
    if problem.fixed_cost:
        total += f" - {tex_number(problem.fixed_cost)}"
    if problem.starting_stock:
        total += rf" + {tex_number(problem.cost)} \cdot {tex_number(problem.starting_stock)}"
    return f"{total} = {tex_number(objectives.expected_profit(quantity))}"
