"""The chance of the target, and the order with the best one. These use the paper's symbols."""

import math

from newsboy.model.problem import Problem
from newsboy.model.solver.stretches import has_stretches
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.working import demand, trials
from newsboy.teaching.exercises.working.outcomes import as_paid, stock_symbol
from newsboy.teaching.exercises.working.paper_cases import cited
from newsboy.teaching.exercises.working.tex import (
    SaidOnce,
    equation,
    fraction,
    minus,
    operand,
    order_tex,
    tex,
    times,
)


def best_chance(exercise: Exercise) -> list[str]:
    """Q₂* and θ*."""
    problem, best = exercise.problem, exercise.solution.best_probability
    # Where no order has a chance, the lowest cost comes nearest.
    lines = [
        _symbols(problem),
        *_large_enough(as_paid(problem, best.quantity if best else math.inf)),
    ]
    if best is None:
        return [*lines, "No allowed order has a chance of the target.", equation(r"\theta^*", 0)]
    is_at_threshold = math.isclose(best.quantity, problem.profit.threshold)
    is_plain = is_at_threshold and not (has_stretches(problem) or problem.profit.shortage_slope)
    return [
        *lines,
        _why_it_peaks(problem, best.quantity),
        *([] if is_plain else [trials.chances(exercise.solution, best.quantity)]),
        equation("Q_2^*", order_tex(problem, best.quantity)),
        *chance(problem, best.quantity),
        f"That is the best chance, $\\theta^*${cited(problem, uniform='26', exponential='45')}.",
    ]


def chance(problem: Problem, quantity: float) -> list[str]:
    """θ at any order: which demands earn the target, and how likely they are."""
    paid, name = as_paid(problem, quantity), rf"\theta({tex(quantity)})"
    objectives, law, z = paid.objectives, problem.demand, stock_symbol(problem)
    stock, slope = objectives.stock(quantity), paid.profit.shortage_slope
    if not objectives.large_enough(quantity):
        peak = f"Even if it just sells out, it earns only ${tex(paid.profit.peak(quantity))}$."
        return [peak, equation(name, 0)]
    symbols, numbers = _gross_target(paid)
    needed = f"{numbers} + {times(paid.profit.overage, stock)}"
    least = (paid.profit.gross_target + paid.profit.overage * stock) / paid.profit.leftover_slope
    sides = (
        fraction(f"{symbols} + (C + H){z}", "R + H"),
        fraction(needed, paid.profit.leftover_slope),
    )
    lines = [
        SaidOnce(
            "Each unit sold adds to profit. So the target is missed below a certain demand, $x_T$, "
            "at which profit just equals $T$ (equation 5)."
        ),
        equation("x_T", *sides, least),
    ]
    if slope:
        lines += _beyond_the_stock(paid, quantity)
    # These carry the allowance that lets a profit of exactly the target count.
    lowest, highest = paid.profit.demands_reaching(quantity)[0]
    missed, reached = float(law.cdf(lowest)), float(law.cdf(highest)) if slope > 0 else 1.0
    if not missed:
        lines.append("No demand is too low.")
    else:
        lines += (
            [SaidOnce("The bold row is the last demand that is too low.")] if law.discrete else []
        )
        lines += demand.chance_of_at_most(law, lowest)
    if slope > 0 and reached == 1:
        lines.append("No demand is too high.")
    elif slope > 0:
        lines += (
            ["The bold row is the last that is not too high."] if law.discrete and reached else []
        )
        lines += demand.chance_of_at_most(law, highest)
    return [
        *lines,
        equation(name, minus(reached, missed), objectives.target_probability(quantity)),
    ]


def _symbols(problem: Problem) -> str:
    meanings = {
        "the price": ("R", problem.price),
        "the cost": ("C", problem.cost),
        "the cost of a leftover": ("H", problem.surplus_cost),
        "the target": ("T", problem.target),
        "the penalty": ("S", problem.shortage_cost or None),
        "the fixed cost": ("K", problem.fixed_cost or None),
        "the stock on hand": ("I", problem.starting_stock or None),
        "the second-order cost": ("C_2", problem.second_order_cost),
    }
    named = (f"{text} ${name} = {tex(x)}$" for text, (name, x) in meanings.items() if x is not None)
    discounts = " With a discount, $C$ is what the order pays." if problem.discounts else ""
    return (
        f"The symbols and equation numbers are the paper's: {', '.join(named)}.{discounts} "
        r"$\theta(Q)$ is the chance of earning $T$ or more."
    )


def _large_enough(problem: Problem) -> list[str]:
    symbols, numbers = _gross_target(problem)
    subject = "The stock" if problem.starting_stock else "An order"
    text = f"{subject} must be large enough to earn the target when it sells out (equation 6)."
    if problem.profit.shortage_slope < 0:
        text = (
            "The second order still earns, so an order of any size may reach the target. It can do "
            "so without that help from this size on (equation 6)."
        )
    return [
        text,
        equation(
            rf"{stock_symbol(problem)} \ge {fraction(symbols, 'R - C')}",
            fraction(numbers, f"{tex(problem.price)} - {tex(problem.cost)}"),
            problem.profit.gross_target / problem.profit.margin,
        ),
    ]


def _gross_target(problem: Problem) -> tuple[str, str]:
    """What the units must earn, in symbols and in numbers. Stock on hand is already paid for."""
    symbols, numbers = "T", tex(problem.profit.target)
    if problem.fixed_cost:
        symbols += " + K"
        numbers += f" + {tex(problem.fixed_cost)}"
    if problem.starting_stock:
        symbols += " - CI"
        numbers += f" - {times(problem.cost, problem.starting_stock)}"
    return symbols, numbers


def _beyond_the_stock(problem: Problem, quantity: float) -> list[str]:
    objectives, z = problem.objectives, stock_symbol(problem)
    stock, slope = objectives.stock(quantity), problem.profit.shortage_slope
    symbols = _gross_target(problem)[0]
    symbols = symbols if symbols == "T" else f"({symbols})"
    slope_symbol = "C_2 - R" if problem.profit.has_second_order else "S"
    room = f"{times(problem.profit.margin, stock)} - {operand(problem.profit.gross_target)}"
    return [
        "Each unit short lowers profit, so demand may be at most $x_U$."
        if slope > 0
        else "If the second order has to earn part of it, the target takes the higher $x_U$.",
        equation(
            "x_U",
            f"{z} + {fraction(f'(R - C){z} - {symbols}', slope_symbol)}",
            f"{tex(stock)} + {fraction(room, slope)}",
            stock + (problem.profit.margin * stock - problem.profit.gross_target) / slope,
        ),
    ]


def _why_it_peaks(problem: Problem, quantity: float) -> str:
    slope = problem.profit.shortage_slope
    if has_stretches(problem):
        where = "at each discount" if problem.discounts else "where the fixed cost begins"
        return f"The chance jumps {where}. So compare the best orders on both sides."
    if slope > 0:
        return (
            "Demand can also be too high for the target, so the chance may have several peaks. "
            "A search of all orders finds the highest."
        )
    if slope < 0:
        return (
            "A small order pays more for its second order, and a large one has leftovers. The "
            "chance is best at the order that needs the least demand."
        )
    if math.isclose(quantity, problem.profit.threshold):
        return "Each further unit may be left over, so the chance is best right there."
    return (
        "The chance never rises after that, so it is best at the smallest order that is allowed. "
        "Of the orders that share that chance, the most profitable is taken."
    )
