"""An exercise in words: its problem, and all else that solving it takes. The text is plain."""

import math

from newsboy.common.formatting import in_full, number
from newsboy.model.demand import Normal
from newsboy.model.memberships import Memberships
from newsboy.model.problem import Problem
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.in_words import as_percent, in_words

_MOST_VALUES_STATED = 1000
_TAIL_THAT_MATTERS = 0.0005


def statement(exercise: Exercise) -> list[str]:
    """Its paragraphs."""
    problem = exercise.problem
    words = in_words(problem, exercise.has_prices, exercise.story, _MOST_VALUES_STATED)
    story, costs, demand, goals = words
    if exercise.has_prices and not problem.has_prices:  # A fixed cost has called for profit.
        as_given = in_words(problem, has_prices=False).costs.partition(". ")[0].removesuffix(".")
        costs = f"{as_given}. To work with profit, restate that. {costs}"
    if not story:
        costs = f"You order a product once, before its demand is known. {costs}"
    elif not exercise.is_about_sales:
        costs = f"Below, the order is the number that you choose, and demand the unknown. {costs}"
    paragraphs = [*story.splitlines(), costs.strip(), demand, goals, " ".join(_scoring(exercise))]
    return list(filter(None, [*paragraphs, _contract(exercise), _pooling(exercise)]))


def _contract(exercise: Exercise) -> str:
    if not exercise.contract or "chain" in exercise.skipped:
        return ""
    making, buyback, share = exercise.contract
    text = (
        "For the supplier's side only: you are a retailer, and your cost is a wholesale price. The "
        f"supplier makes each unit for {in_full(making)}."
    )
    if buyback is not None:
        text += (
            f" It buys each leftover back for {in_full(buyback)}, and any salvage value or cost of "
            "disposal is then its own."
        )
    if share:
        text += f" It also gets {as_percent(share)} of the price of each unit sold."
    return (
        f"{text}{_profit_alone(exercise)} The efficiency is what the two expect together, over the "
        "most that one firm could expect which makes and sells. A coordinating buyback price gives "
        "you that firm's critical ratio."
    )


def _pooling(exercise: Exercise) -> str:
    if not exercise.pooling or "pooling" in exercise.skipped:
        return ""
    (count, correlation), problem = exercise.pooling, exercise.problem
    related = f"any two have a correlation of {in_full(correlation)}"
    text = (
        f"For the one stock only: {count:,} locations each have this demand, and "
        f"{related if correlation else 'they are independent'}. One order serves them all."
    )
    if problem.is_limited or problem.starting_stock:
        text += " Their stocks on hand and their limits add up."
    if isinstance(problem.demand, Normal) and problem.demand.clip_negative:
        text += " Only a negative total then counts as zero."
    return text + _profit_alone(exercise)


def _profit_alone(exercise: Exercise) -> str:
    return "" if exercise.solution.has_one_aim else " Expected profit is then the only aim."


def _scoring(exercise: Exercise) -> list[str]:
    """How the compromise is defined. It does not tell whether there is one."""
    problem, memberships = exercise.problem, exercise.solution.memberships
    if exercise.solution.has_one_aim:
        return []
    placed = " above 0" if problem.fixed_cost and not problem.starting_stock else ""
    beyond = ", even one beyond the limits" if problem.is_limited else ""
    goal = ", or for the fill rate its goal" if problem.fill_rate_goal else ""
    raised = ""
    if (weight := problem.profit_weight) != 0.5:
        powers = f"{in_full(2 * weight)} for profit, and {in_full(2 - 2 * weight)} for any other"
        raised = f", and raised to the power {powers}"
    sentences = [
        f"An aim's membership is (value − worst) / (best − worst), kept between 0 and 1{raised}.",
    ]
    subject = "Its best"
    if problem.levels:
        sentences.append("What is useless is the worst, and all that you need is the best.")
        subject = "Any other aim's best"
    if list(problem.levels) != problem.aims:
        sentences.append(f"{subject} is the most that any order{placed} gives it{beyond}{goal}.")
        sentences += _worst_values(problem, memberships)
    if any(membership.flat for membership in memberships.by_aim.values()):
        sentences.append("If the worst is as good as the best, reaching the best scores 1, else 0.")
        sentences += ["A chance of 0 always scores 0."] if problem.target is not None else []
    sentences.append(
        f"The compromise is the order{placed} whose lowest membership is highest or, if that is "
        "always 0, the best-profit order."
    )
    if problem.levels:
        sentences.append("Of several such orders, it is the most profitable.")
    if problem.target is not None and not problem.allowed_orders.has_step:
        sentences.append("Round an order to the side that keeps its chance of the target.")
    return sentences


def _worst_values(problem: Problem, memberships: Memberships) -> list[str]:
    lowest = 0.0 if problem.scale == "zero" else memberships.lowest
    at_lowest = f"that of ordering {in_full(lowest)}"
    worst = {
        "profit": f"the lower of 0 and {at_lowest}",
        "probability": "0",
        "fill_rate": at_lowest,
    }
    if not (lowest or problem.objectives.expected_profit(0.0)):
        worst["profit"] = "0"
    if problem.scale == "range" and memberships.highest < math.inf:
        highest = in_full(memberships.highest)
        worst["profit"] = f"the lower of those of ordering {in_full(lowest)} and {highest}"
        worst["probability"] = f"that of ordering {highest}"
    if problem.demand.support[0] < 0 and not problem.objectives.stock(lowest):
        # The tail of the bell curve takes these below what an empty shelf really gives.
        worst["profit"] = at_lowest
        if problem.demand.cdf(0.0) > _TAIL_THAT_MATTERS:
            worst |= {aim: number(round(x.worst, 6)) for aim, x in memberships.by_aim.items()}
    names = {"profit": "expected profit", "probability": "chance", "fill_rate": "fill rate"}
    return [
        f"The worst {names[aim]} is {worst[aim]}."
        for aim in problem.aims
        if aim not in problem.levels
    ]
