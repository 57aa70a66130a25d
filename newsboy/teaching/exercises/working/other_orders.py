"""An own order, and the orders of the other rules."""

import math

from newsboy.analysis.rules import fill_rate_order
from newsboy.model.demand import Normal
from newsboy.model.problem import Problem
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.working import demand, target
from newsboy.teaching.exercises.working.best_order import order_for_stock
from newsboy.teaching.exercises.working.outcomes import fill_rate, outcome, stock_symbol, units
from newsboy.teaching.exercises.working.tex import equation, fraction, operand, tex, times, word


def own_order(exercise: Exercise, quantity: float) -> list[str]:
    problem = exercise.problem
    stock = problem.objectives.stock(quantity)
    return [
        *outcome(exercise, quantity),
        *([fill_rate(problem, quantity)] if exercise.is_about_sales else []),
        "The in-stock probability is the chance that the stock covers all of the demand.",
        *demand.chance_of_at_most(problem.demand, stock),
        equation(word("in stock"), float(problem.demand.cdf(stock))),
        *([] if problem.target is None else target.chance(problem, quantity)),
    ]


def in_stock_rule(exercise: Exercise, probability: float, order: float) -> list[str]:
    problem = exercise.problem
    stock = problem.demand.percentile(probability)
    lines = [
        "The service level takes the place of the critical ratio.",
        *demand.quantile(problem.demand, probability, stock, stock_symbol(problem)),
        *_allowed(problem, stock, order),
    ]
    if problem.profit.has_second_order or not exercise.is_about_sales:
        return lines
    text = "The fill rate counts units and not periods, so it is another number."
    return [*lines, text, *units(problem, order), fill_rate(problem, order)]


def fill_rate_rule(problem: Problem, rate: float, order: float) -> list[str]:
    law = problem.demand
    may_be_short = (1 - rate) * law.average
    lines = [
        "The rate sets how much demand may go unserved.",
        equation(word("shortfall"), rf"(1 - {tex(rate)}) \cdot {tex(law.average)}", may_be_short),
    ]
    if isinstance(law, Normal):
        lines.append(demand.ABOUT_LOSS)
        lines.append(equation("L(z)", fraction(may_be_short, law.sd), may_be_short / law.sd))
        lines += _from_the_loss_function(problem, law, rate)
    return [
        *lines,
        "The shortfall falls as the order rises. Take the smallest allowed order that reaches it, "
        "or else the largest, and check it.",
        equation("Q", order),
        *units(problem, order),
        fill_rate(problem, order),
    ]


def _from_the_loss_function(problem: Problem, law: Normal, rate: float) -> list[str]:
    stock = fill_rate_order(
        Problem(problem.price, problem.cost, problem.surplus_cost, None, law), rate
    ).quantity
    z = (stock - law.mean) / law.sd
    return [
        "Look that up in a table of the loss function.",
        equation("z", z),
        equation(
            stock_symbol(problem),
            r"\mu + z \sigma",
            rf"{tex(law.mean)} + {operand(z)} \cdot {tex(law.sd)}",
            stock,
        ),
    ]


def scarf_rule(problem: Problem, order: float) -> list[str]:
    under, over = problem.profit.underage, problem.profit.overage
    mean, sd = problem.demand.average, problem.demand.deviation
    text = f"Scarf's rule uses only the mean, ${tex(mean)}$, and the deviation, ${tex(sd)}$."
    if under * mean**2 < over * sd**2:
        test = f"({tex(mean)} / {tex(sd)})^2 < {tex(over)} / {tex(under)}"
        return [
            text,
            f"As ${test}$, it stocks nothing.",
            equation(stock_symbol(problem), 0),
            *_allowed(problem, 0.0, order),
        ]
    stock = mean + sd / 2 * (math.sqrt(under / over) - math.sqrt(over / under))
    roots = rf"\sqrt{{{tex(under)} / {tex(over)}}} - \sqrt{{{tex(over)} / {tex(under)}}}"
    formula = rf"{tex(mean)} + {fraction(sd, 2)} \cdot ({roots})"
    return [text, equation(stock_symbol(problem), formula, stock), *_allowed(problem, stock, order)]


def cvar_rule(problem: Problem, tail: float, order: float) -> list[str]:
    law = problem.demand
    ratio, slope = problem.profit.critical_ratio, problem.profit.shortage_slope
    stock = law.percentile(tail * ratio)
    lines = [
        "The worst periods have the lowest demands, so apply the critical ratio to those alone.",
        equation(times(tail, ratio), tail * ratio),
        *demand.quantile(law, tail * ratio, stock, "x_1" if slope > 0 else stock_symbol(problem)),
    ]
    if slope > 0:
        share, total = 1 - tail * (1 - ratio), problem.profit.underage + problem.profit.overage
        busy = law.percentile(share)
        gap = rf"({tex(busy)} - {operand(stock)}) \cdot {fraction(slope, total)}"
        mixed = stock + (busy - stock) * slope / total
        lines += [
            "Shortages cost money too, so the highest demands pull the order up.",
            equation(rf"1 - {tex(tail)} \cdot (1 - {tex(ratio)})", share),
            *demand.quantile(law, share, busy, "x_2"),
            equation(stock_symbol(problem), f"{tex(stock)} + {gap}", mixed),
        ]
        stock = mixed
    return [*lines, *_allowed(problem, stock, order)]


def _allowed(problem: Problem, stock: float, order: float) -> list[str]:
    lines = order_for_stock(problem, stock)
    if not math.isclose(order, max(problem.objectives.order_for(stock), 0.0), abs_tol=1e-9):
        lines += [
            "Of the orders that are allowed, this one meets the rule best.",
            equation("Q", order),
        ]
    return lines
