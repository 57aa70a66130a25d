"""The paper's own figures and results, redrawn and recomputed."""

from functools import cache
from typing import NamedTuple

from newsboy.figures.by_order import membership_figure, probability_figure, profit_figure
from newsboy.figures.parts import Spec
from newsboy.figures.scene import Scene
from newsboy.ui.shell.wording import problem_summary
from newsboy.ui.state.examples import PAPER

CITATION = (
    "A. S. Öğütlü and S. Hasgül, “A Fuzzy Approach to Bi-Objective Newsboy Problem”, "
    "*HU Muh. Der.* 02 (2018), 35–42"
)


class Printed(NamedTuple):
    """A result with exactly the digits that the paper prints."""

    title: str
    order: str
    alpha: str


PRINTED = {
    "Uniform": Printed("Uniform, T = 150", "15", "0.91"),
    "T = 25": Printed("Exponential, T = 25", "3.7702", "0.9413"),
    "T = 50": Printed("Exponential, T = 50", "5.0013", "0.9999"),
}
# Even the lowest demand can earn this target. Equation 28 does not cover that case.
_LOW_TARGET_ENTRY = PAPER["Uniform"].entry.changed(target=80.0)


def result_rows() -> list[list[str]]:
    """For each example: its title, the printed and computed Q, and the printed and computed α."""
    rows = []
    for name, (title, order, alpha) in PRINTED.items():
        solution = PAPER[name].entry.solution
        rows.append(
            [title, order, f"{solution.order.quantity:.6f}", alpha, f"{solution.alpha:.6f}"]
        )
    return rows


def differences() -> str:
    """Where Newsboy's results differ from the paper's, and why, as Markdown."""
    at_50 = PAPER["T = 50"].entry.solution
    at_80 = _LOW_TARGET_ENTRY.solution
    return f"""
- **With T = 50 the orders differ in the fourth decimal.** The paper found 5.0013 with a numerical
  optimiser, and the curves cross at {at_50.order.quantity:.6f}. Both give α = {at_50.alpha:.4f}, so
  nothing changes for a buyer.
- **Equation 28 holds where T / (R − C) is at least the lowest demand,** as it is in the paper's
  example. Below that, small orders are certain to reach the target, and θ stops at 1. With T = 80,
  equation 28 would give Q = 10 and α = 0.833. The paper's general equation 14, which Newsboy
  follows, gives Q = {at_80.order.quantity:.4f} and α = {at_80.alpha:.4f}.
"""


@cache
def figures() -> dict[str, Spec]:
    """The paper's figures, by their numbers in the paper."""
    uniform = Scene.of(PAPER["Uniform"].entry.solution)
    target_25 = Scene.of(PAPER["T = 25"].entry.solution)
    target_50 = Scene.of(PAPER["T = 50"].entry.solution)
    with_titles = {
        "1": (profit_figure(uniform), "Profit peaks at Q₁*"),
        "2": (probability_figure(uniform), "θ jumps at Q₂*"),
        "3": (membership_figure(uniform), "The optimum is a corner"),
        "4": (profit_figure(target_25), "Profit peaks at Q₁*"),
        "5": (probability_figure(target_25), "θ jumps at Q₂* (T = 25)"),
        "6a": (membership_figure(target_25), "The curves cross (T = 25)"),
        "6b": (membership_figure(target_50), "Little conflict (T = 50)"),
    }
    for number, (spec, title) in with_titles.items():
        spec["layout"]["title"]["text"] = f"Figure {number}. {title}"
    return {number: spec for number, (spec, _) in with_titles.items()}


def caption(number: str) -> str:
    """The inputs behind one of the `figures`."""
    name = "Uniform" if number in ("1", "2", "3") else "T = 50" if number == "6b" else "T = 25"
    return problem_summary(PAPER[name].entry)
