"""The parts of an exercise, which follow its problem: what each asks, and how it is worked."""

from collections.abc import Callable, Iterator
from functools import partial

from newsboy.analysis.rules import cvar_order, fill_rate_order, in_stock_order, scarf_order
from newsboy.common.formatting import in_full
from newsboy.model.objectives import Aim
from newsboy.model.solution import Order, Solution
from newsboy.teaching.exercises import second_lecture
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.question import (
    Basis,
    Part,
    Question,
    ask_for_measures,
    ask_for_order,
)
from newsboy.teaching.exercises.working import (
    best_order,
    compromise,
    other_orders,
    outcomes,
    target,
)
from newsboy.teaching.exercises.working.tex import without_repeats
from newsboy.teaching.in_words import as_percent


def every_part(exercise: Exercise) -> list[Part]:
    return [
        *_classic(exercise),
        *_compromise(exercise),
        *_other_orders(exercise),
        *second_lecture.parts(exercise),
    ]


def parts_of(exercise: Exercise) -> list[Part]:
    """Those that are asked. Their titles are numbered."""
    parts = [part for part in every_part(exercise) if part.key not in exercise.skipped]
    return [
        part._replace(title=f"{n}. {part.title}", working=partial(_concisely, part.working))
        for n, part in enumerate(parts, start=1)
    ]


def _concisely(working: Callable[[], list[str]]) -> list[str]:
    return without_repeats(working())


def _classic(exercise: Exercise) -> Iterator[Part]:
    problem, best = exercise.problem, exercise.solution.best_profit
    costs = [
        Question("underage_cost", "Underage cost", problem.profit.underage),
        Question("overage_cost", "Overage cost", problem.profit.overage),
    ]
    ratio = Question(
        "critical_ratio", "Critical ratio", problem.profit.critical_ratio, is_share=True
    )
    must_find_costs = exercise.has_prices or not exercise.is_about_sales
    title = "The two costs and the critical ratio" if must_find_costs else "The critical ratio"
    title += ", before any discount" if exercise.problem.discounts else ""
    questions = [*(costs if must_find_costs else []), ratio]
    yield Part("ratio", title, questions, partial(best_order.critical_ratio, exercise))

    order = ask_for_order("best", best, "Order, Q₁*")
    title = f"The {exercise.best_order_name}"
    yield Part("best", title, [order], partial(best_order.best_order, exercise))

    second = ["expected_second_order"] if problem.profit.has_second_order else []
    units = ["expected_sales", "expected_leftover", *second] if exercise.is_about_sales else []
    questions = ask_for_measures("best", best, [*units, _money(exercise)])
    if second:
        questions[0] = questions[0]._replace(label="Expected sales, from both orders")
    working = partial(outcomes.outcome, exercise, best.quantity)
    yield Part("outcome", f"What the {exercise.best_order_name} can expect", questions, working)


def _compromise(exercise: Exercise) -> Iterator[Part]:
    solution = exercise.solution
    if solution.status in ("profit_only", "no_order"):
        return
    safest = solution.best_probability
    if exercise.problem.target is not None:
        questions = [Question("safest_target_probability", "Its chance, θ*", 0.0, is_share=True)]
        if safest:
            (chance,) = ask_for_measures("safest", safest, ["target_probability"])
            questions = [
                ask_for_order("safest", safest, "Order, Q₂*"),
                chance._replace(label="Its chance, θ*"),
            ]
        title = "The order with the best chance of the target"
        yield Part("safest", title, questions, partial(target.best_chance, exercise))
    if solution.status != "unreachable":
        others: dict[Aim, str] = {"probability": "the chance", "fill_rate": "the fill rate"}
        questions = [
            _score(
                solution, "best", solution.best_profit, aim, f"Of {name}, at the best-profit order"
            )
            for aim, name in others.items()
            if aim in solution.memberships.by_aim
        ]
        if safest:
            questions.append(
                _score(solution, "safest", safest, "profit", "Of profit, at the best-chance order")
            )
        working = partial(compromise.memberships, exercise)
        yield Part("memberships", "The memberships", questions, working)
    order = ask_for_order("compromise", solution.order, "Order, Q*")
    alpha = Question("alpha", "Its lowest membership, α", solution.alpha, is_share=True)
    if solution.status == "compromise":
        alpha = alpha._replace(order=order.order, measure="alpha", basis="compromise")
    if solution.status != "compromise" or solution.memberships.profit.flat:
        order = order._replace(basis="best")  # No other order can then be the answer.
    questions = [order, alpha]
    yield Part("compromise", "The compromise", questions, partial(compromise.max_min, exercise))


def _other_orders(exercise: Exercise) -> Iterator[Part]:
    problem = exercise.problem
    has_fill_rate = exercise.is_about_sales and not problem.profit.has_second_order
    fill_rate = ["fill_rate"] if has_fill_rate else []
    if (quantity := exercise.own_order) is not None:
        names = [_money(exercise), *fill_rate, "in_stock_probability"]
        names += [] if problem.target is None else ["target_probability"]
        questions = ask_for_measures("own", Order.of(problem, quantity), names)
        working = partial(other_orders.own_order, exercise, quantity)
        yield Part("own", f"An order of {in_full(quantity)}", questions, working)
    if share := exercise.in_stock:
        order = in_stock_order(problem, share)
        asked = [ask_for_order("in_stock", order), *ask_for_measures("in_stock", order, fill_rate)]
        yield Part(
            "in_stock",
            f"The order that is in stock {as_percent(share)} of the time",
            asked,
            partial(other_orders.in_stock_rule, exercise, share, order.quantity),
        )
    if (share := exercise.fill_rate) and fill_rate:
        order = fill_rate_order(problem, share)
        yield Part(
            "fill_rate",
            f"The order that serves {as_percent(share)} of demand",
            [ask_for_order("fill_rate", order)],
            partial(other_orders.fill_rate_rule, problem, share, order.quantity),
        )
    before_discounts = ", at the cost before any discount" if problem.discounts else ""
    if exercise.scarf:
        order = scarf_order(problem)
        working = partial(other_orders.scarf_rule, problem, order.quantity)
        title = f"The order by Scarf's rule{before_discounts}"
        yield Part("scarf", title, [ask_for_order("scarf", order)], working)
    if (share := exercise.cvar_tail) and exercise.has_prices:
        order = cvar_order(problem, share)
        yield Part(
            "cvar",
            f"The order with the best mean profit over the worst {as_percent(share)} of periods"
            f"{before_discounts}",
            [ask_for_order("cvar", order)],
            partial(other_orders.cvar_rule, problem, share, order.quantity),
        )


def _money(exercise: Exercise) -> str:
    return "expected_profit" if exercise.has_prices else "expected_mismatch_cost"


def _score(solution: Solution, basis: Basis, order: Order, aim: Aim, label: str) -> Question:
    score = solution.memberships.scores(solution.problem.objectives.values(order.quantity))[aim]
    key = f"{basis}_{aim}_membership"
    return Question(key, label, float(score), True, order.quantity, aim, basis)
