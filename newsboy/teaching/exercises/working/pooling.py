"""The sum of several locations' demands, and what one stock for it gains."""

from newsboy.model.demand import Demand, Empirical, Normal
from newsboy.model.solver import solve
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.working.best_order import in_brief
from newsboy.teaching.exercises.working.tex import equation, operand, tex, times, word
from newsboy.teaching.in_words import in_words


def working(exercise: Exercise) -> list[str]:
    assert exercise.pooling
    (count, correlation), pooled = exercise.pooling, Exercise(exercise.pooled, exercise.cost_form)
    one, together = solve(exercise.problem.for_profit_alone()).order, pooled.solution.order
    gain = f"{tex(together.expected_profit)} - {times(count, one.expected_profit)}"
    if not exercise.has_prices:
        costs = times(count, one.expected_mismatch_cost), tex(together.expected_mismatch_cost)
        gain = " - ".join(costs)
    return [
        *_total_demand(exercise.problem.demand, pooled, count, correlation),
        *in_brief(pooled, r"Q_{\text{pooled}}"),
        f"Set that against {count:,} separate stocks, which each order ${tex(one.quantity)}$.",
        equation(word("gain"), gain, together.expected_profit - count * one.expected_profit),
    ]


def _total_demand(demand: Demand, pooled: Exercise, count: int, correlation: float) -> list[str]:
    total = pooled.problem.demand
    if isinstance(demand, Normal) and isinstance(total, Normal):
        root = rf"\sqrt{{{count} \cdot (1 + {count - 1} \cdot {operand(correlation)})}}"
        return [
            r"Means add up. So do the variances and covariances, for $n$ locations whose "
            r"correlation is $\rho$.",
            equation(r"\mu", times(count, demand.mean), total.mean),
            equation(
                r"\sigma",
                r"\sigma_1 \sqrt{n (1 + (n - 1) \rho)}",
                rf"{tex(demand.sd)} \cdot {root}",
                total.sd,
            ),
        ]
    text = "The demands are independent, so their means and their variances add up."
    if isinstance(demand, Empirical):
        text = "For each total, add up the chances of all the ways in which it can come about."
    return [f"{text} {in_words(pooled.problem).demand}"]
