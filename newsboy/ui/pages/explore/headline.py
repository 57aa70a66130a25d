"""The lines above the answers, as HTML: the question, the advice, and any notes."""

import math
from collections import defaultdict
from html import escape
from statistics import median

from newsboy.common.formatting import amount, in_full, listed, percent, plural
from newsboy.figures.scene import Scene
from newsboy.figures.style import heading_of
from newsboy.links.entry import Entry
from newsboy.teaching.in_words import in_words
from newsboy.ui.pages.explore import pinning
from newsboy.ui.shell import supply
from newsboy.ui.shell.advice import advice
from newsboy.ui.shell.restrictions import restrictions_note
from newsboy.ui.shell.show import paragraph_html
from newsboy.ui.shell.top import headline_html

# A longer story is cut short above the figures, and stands whole below them.
LONGEST_IN_FULL = 200


def answering(
    entry: Entry,
    story: str,
    scene: Scene,
    pinned: Entry | None,
    is_revealed: bool,
    is_presented: bool,
) -> str:
    solution = scene.solution
    notes = [_about_prediction(scene)] if is_revealed and "own" in scene.orders else []
    if scene.guesses.current:
        notes = [_about_the_class(scene)]
    if pinned:
        notes.append(pinning.sentence(pinned, entry))
    if not notes:  # Beside a comparison, they would push the figures off the screen.
        notes += [supply.about_discounts(solution), supply.about_second_order(solution)]
    if not (is_presented and pinned):
        notes.append(restrictions_note(solution, scene.money, is_brief=bool(pinned)) or "")
    return headline_html(
        # On a projector, the comparison takes the question's room.
        "" if is_presented and (pinned or scene.guesses.current) else _question_html(entry, story),
        paragraph_html(advice(solution), "advice"),
        paragraph_html(
            " ".join(filter(None, notes)), "about-class" if scene.guesses.current else "notes"
        ),
    )


def asking(entry: Entry, story: str) -> str:
    """The whole problem, for a prediction."""
    words = in_words(entry.problem, entry.has_prices, story)
    question = "" if "?" in words.story else "<strong>How many would you order?</strong> "
    style = "advice long" if len(words.story) > LONGEST_IN_FULL else "advice"
    return headline_html(f'<p class="{style}">{question}{escape(str(words), quote=False)}</p>')


def _question_html(entry: Entry, story: str) -> str:
    story = in_words(entry.problem, entry.has_prices, story).story
    text = story or _in_one_sentence(entry)
    if "?" not in text:
        aim = f" to earn {in_full(entry.target)}" if entry.target else " to break even"
        aim = "" if entry.target is None else aim
        text += f" How many should you order{aim}?"
    style = "question long" if len(story) > LONGEST_IN_FULL else "question"
    return f'<p class="{style}">{escape(text, quote=False)}</p>'


def _in_one_sentence(entry: Entry) -> str:
    problem = entry.problem
    costs = f"Your goods cost {in_full(problem.cost)} and sell for {in_full(problem.price)}"
    if not entry.has_prices:
        under, over = (in_full(entry[key]) for key in ("underage_cost", "overage_cost"))
        costs = f"One too few costs {under} and one too many {over}"
    return f"{costs}, and demand averages {amount(problem.demand.average)}."


def _about_prediction(scene: Scene) -> str:
    """For just after "Reveal", as a phone has the own order's numbers below its first screen."""
    own, model, money = scene.orders["own"], scene.solution.order, scene.money
    is_allowed = scene.solution.problem.allowed_orders.is_within_limits(own.quantity)
    outside = "" if is_allowed else ", which the limits do not allow"
    text = (
        f"**You ordered {scene.quantity_texts['own']}{outside}.** Its {money.label.lower()} is "
        f"{amount(money.of(own))}, against the model's {amount(money.of(model))}"
    )
    if own.target_probability is None:
        return f"{text}."
    chances = f"{percent(own.target_probability)}, against {percent(model.target_probability)}"
    return f"{text}, and its chance of the target is {chances}."


def _about_the_class(scene: Scene) -> str:
    """Its median, against the model's orders, mean demand and its own last median."""
    problem, (current, earlier) = scene.solution.problem, scene.guesses
    models = scene.money.rename_best_role(scene.solution.orders)
    others = {f"the {heading_of(role).lower()}": x.quantity for role, x in models.items()}
    mean = "mean demand less the stock" if problem.starting_stock else "mean demand"
    others[mean] = problem.objectives.order_for(problem.demand.average)
    if earlier:
        others[f"its last median of {in_full(median(earlier))} in grey"] = median(earlier)
    middle, sides = median(current), defaultdict(list)
    for name, quantity in others.items():
        is_same = math.isclose(middle, quantity, rel_tol=1e-4)
        sides["equal to" if is_same else "above" if middle > quantity else "below"].append(name)
    places = "; ".join(f"{side} {listed(names)}" for side, names in sides.items())
    count = plural(len(current), "answer")
    text = f"**The class's median is {in_full(middle)},** from {count}: {places}."
    left, right = scene.window
    if outside := sum(not left <= order <= right for order in current):
        text += f" A ring marks {plural(outside, 'answer')} off the axis."
    return text
