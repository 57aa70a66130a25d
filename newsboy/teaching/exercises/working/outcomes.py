"""What an order sells, and what it earns."""

from dataclasses import replace

from newsboy.model.problem import Problem
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.working import demand, tables
from newsboy.teaching.exercises.working.tex import (
    SaidOnce,
    equation,
    fraction,
    minus,
    tex,
    times,
    word,
)

_ABOUT_THE_TAIL = "$c_u + c_o$ times the tail below zero that the textbooks' bell curve has"
_OTHER_WORDS = SaidOnce(
    "The formulas speak of goods: the shortfall is how many too few you choose, the leftovers how "
    "many too many, and sales the smaller of your number and the uncertain one."
)


def as_paid(problem: Problem, quantity: float) -> Problem:
    """The problem with only the unit cost and the fixed cost that this order pays."""
    cost, fixed_cost = problem.objectives.at(quantity).cost, problem.fixed_cost if quantity else 0.0
    return replace(problem, cost=cost, discounts=None, fixed_cost=fixed_cost)


def stock_symbol(problem: Problem) -> str:
    """What demand is set against."""
    return "Z" if problem.starting_stock else "Q"


def outcome(exercise: Exercise, quantity: float) -> list[str]:
    """From the order to its expected profit or, without prices, its mismatch cost."""
    problem = exercise.problem
    money = _profit(problem, quantity) if exercise.has_prices else _cost(problem, quantity)
    return [*([] if exercise.is_about_sales else [_OTHER_WORDS]), *units(problem, quantity), *money]


def units(problem: Problem, quantity: float) -> list[str]:
    """Expected sales from stock, leftovers and shortfall."""
    objectives, mean = problem.objectives, tex(problem.demand.average)
    stock = objectives.stock(quantity)
    sales, leftovers, shortfall = objectives.units_on_the_shelf(quantity)
    lines = []
    if problem.starting_stock:
        lines.append(equation("Z", f"{tex(problem.starting_stock)} + {tex(quantity)}", stock))
    if not stock:
        lines.append("The shelf is empty, so nothing is sold from it, and nothing is left over.")
        lines.append(equation(word("sales"), word("leftovers"), 0))
        lines.append(equation(word("shortfall"), word("mean"), shortfall))
    elif problem.demand.discrete:
        lines += tables.sales(problem.demand, stock, sales)
        lines.append(equation(word("shortfall"), minus(problem.demand.average, sales), shortfall))
    else:
        lines += demand.shortfall(problem.demand, stock, shortfall)
        lines.append(equation(word("sales"), minus(problem.demand.average, shortfall), sales))
    if stock:
        lines.append(equation(word("leftovers"), minus(stock, sales), leftovers))
    if sales < -1e-9:
        lines.append("This demand can be negative, which counts as selling less than nothing.")
    if problem.profit.has_second_order:
        lines.append(f"The second order sells the shortfall too, so all sales average ${mean}$.")
    return lines


def fill_rate(problem: Problem, quantity: float) -> str:
    if problem.profit.has_second_order:
        return "The second order serves all demand, so the fill rate is 1."
    sales, mean = problem.objectives.units_on_the_shelf(quantity)[0], problem.demand.average
    return equation(word("fill rate"), fraction(sales, mean), sales / mean)


def _profit(problem: Problem, quantity: float) -> list[str]:
    paid = as_paid(problem, quantity)
    sales, leftovers, shortfall = paid.objectives.units_on_the_shelf(quantity)
    terms = {
        "sales at the price": times(paid.price, sales),
        "less the order at its cost": f"- {times(paid.cost, quantity)}",
    }
    if paid.surplus_cost > 0:
        terms["less the disposal of leftovers"] = f"- {times(paid.surplus_cost, leftovers)}"
    elif paid.surplus_cost < 0:
        terms["plus the salvage of leftovers"] = f"+ {times(-paid.surplus_cost, leftovers)}"
    if paid.shortage_cost:
        terms["less the penalty on the shortfall"] = f"- {times(paid.shortage_cost, shortfall)}"
    if paid.second_order_cost is not None:
        margin = f"({tex(paid.price)} - {tex(paid.second_order_cost)})"
        terms["plus the second order's margin"] = rf"+ {margin} \cdot {tex(shortfall)}"
    if paid.fixed_cost:
        terms["less the fixed cost"] = f"- {tex(paid.fixed_cost)}"
    if tail := _tail_below_zero(paid, quantity):
        terms[f"less {_ABOUT_THE_TAIL}"] = f"- {tail}"
    return [
        SaidOnce(f"Expected profit is {', '.join(terms)}."),
        equation(f"EP({tex(quantity)})", " ".join(terms.values()), paid.expected_profit(quantity)),
    ]


def _cost(problem: Problem, quantity: float) -> list[str]:
    objectives = problem.objectives
    _, leftovers, shortfall = objectives.units_on_the_shelf(quantity)
    total = (
        f"{times(problem.profit.overage, leftovers)} + {times(problem.profit.underage, shortfall)}"
    )
    text = "The mismatch cost is $c_o$ for each leftover, and $c_u$ for each unit short"
    if tail := _tail_below_zero(problem, quantity):
        text, total = f"{text}, plus {_ABOUT_THE_TAIL}", f"{total} + {tail}"
    return [
        SaidOnce(f"{text}."),
        equation(f"EC({tex(quantity)})", total, objectives.expected_mismatch_cost(quantity)),
    ]


def _tail_below_zero(problem: Problem, quantity: float) -> str:
    """What a demand that can be negative costs even an empty shelf."""
    objectives = problem.objectives
    tail = 0.0 if objectives.stock(quantity) else objectives.expected_units(quantity)[1]
    return times(problem.profit.underage + problem.profit.overage, tail) if tex(tail) != "0" else ""
