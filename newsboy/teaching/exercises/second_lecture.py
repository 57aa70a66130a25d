"""The parts on a supplier and on pooled stock.

Each is about other problems, whose orders are marked just as the first part's is.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from newsboy.model.demand import Normal
from newsboy.model.problem import Problem
from newsboy.model.solver import solve
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.question import (
    Part,
    Question,
    Slip,
    ask_for_measures,
    ask_for_order,
)
from newsboy.teaching.exercises.working import pooling, supply_chain

_WHOLESALE = Slip("used the wholesale price as the cost", "One firm pays only to make a unit.")
_NO_CONTRACT = Slip("left out the contract", "It changes what a sale or a leftover is worth.")
_MARGIN_ONLY = Slip("counted only the supplier's margin", "The contract moves money too.")
_ADDED = Slip("added the deviations", "It is variances and covariances that add up.")
_SEPARATE = Slip("added the separate orders", "The total demand varies less than that.")
# A gain is the difference of two results, each off by up to this share of its mismatch cost.
_IN_A_DIFFERENCE = 0.005


def parts(exercise: Exercise) -> Iterator[Part]:
    if exercise.contract:
        working = partial(supply_chain.working, exercise)
        yield Part("chain", "The supplier's side", list(_about_the_chain(exercise)), working)
    if exercise.pooling:
        title = f"One stock for {exercise.pooling.locations:,} locations"
        working = partial(pooling.working, exercise)
        yield Part("pooling", title, list(_about_pooling(exercise)), working)


def _about_the_chain(exercise: Exercise) -> Iterator[Question]:
    chain = exercise.chain
    whole, own = Exercise(chain.integrated.problem), Exercise(chain.retailer.problem)
    plain, quantity = exercise.solution.best_profit.quantity, chain.retailer.order.quantity

    def total(read: Problem, order: float) -> float:
        """With demand as the student reads it, such as from a z-table."""
        return replace(whole.problem, demand=read.demand).objectives.expected_profit(order)

    def of_supplier(read: Problem, order: float) -> float:
        return total(read, order) - read.objectives.expected_profit(order)

    yield _order(whole, "integrated", "One firm's order", (_WHOLESALE, plain))
    yield _order(own, "retailer", "The retailer's order", (_NO_CONTRACT, plain))
    yield _money(own, "retailer", "The retailer's expected profit")
    at_order = partial(Question, order=quantity, basis="best", about=own)
    margin = own.problem.objectives.at(quantity).cost - whole.problem.cost
    yield at_order(
        "supplier_expected_profit",
        "The supplier's expected profit",
        chain.supplier_profit,
        measure="supplier_profit",
        formula=of_supplier,
        slips=((_MARGIN_ONLY, margin * quantity),),
    )
    if (efficiency := chain.efficiency) is not None:
        best = chain.integrated.order.expected_profit
        yield at_order(
            "efficiency",
            "Efficiency",
            efficiency,
            is_share=True,
            measure="efficiency",
            formula=lambda read, order: total(read, order) / best,
        )
    if (price := chain.coordinating_buyback_price) is not None:
        # A critical ratio that is rounded to three decimals moves it by about this much.
        slack = 0.001 * own.problem.profit.underage / whole.problem.profit.critical_ratio**2
        yield Question("coordinating_buyback", "Coordinating buyback price", price, margin=slack)


def _about_pooling(exercise: Exercise) -> Iterator[Question]:
    assert exercise.pooling
    count, demand = exercise.pooling.locations, exercise.problem.demand
    pooled = Exercise(exercise.pooled, exercise.cost_form)
    one, together = solve(exercise.problem.for_profit_alone()).order, pooled.solution.order
    if isinstance(demand, Normal) and isinstance(total := pooled.problem.demand, Normal):
        slips = ((_ADDED, count * demand.sd),)
        yield Question("pooled_sd", "Deviation of the total demand", total.sd, slips=slips)
    yield _order(pooled, "pooled", "The one stock's order", (_SEPARATE, count * one.quantity))
    label = "Its expected profit" if exercise.has_prices else "Its expected mismatch cost"
    yield _money(pooled, "pooled", label)
    gain = together.expected_profit - count * one.expected_profit
    mismatch = together.expected_mismatch_cost + count * one.expected_mismatch_cost
    yield Question(
        "pooling_gain", "Gain over separate stocks", gain, margin=_IN_A_DIFFERENCE * mismatch
    )


def _order(about: Exercise, name: str, label: str, slip: tuple[Slip, float]) -> Question:
    question = ask_for_order("best", about.solution.order, label)
    return question._replace(key=f"{name}_order", about=about, slips=(slip,))


def _money(about: Exercise, name: str, label: str) -> Question:
    measure = "expected_profit" if about.has_prices else "expected_mismatch_cost"
    (question,) = ask_for_measures("best", about.solution.order, [measure])
    return question._replace(key=f"{name}_{measure}", label=label, about=about)
