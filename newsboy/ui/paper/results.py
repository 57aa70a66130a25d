"""The paper's own figures and results, redrawn and recomputed."""

from functools import cache
from typing import NamedTuple

from newsboy.figures.parts import Spec
from newsboy.ui.explore.figures import membership_figure, probability_figure, profit_figure
from newsboy.ui.explore.scene import Scene
from newsboy.ui.state.examples import PAPER

CITATION = (
    "A. S. Öğütlü and S. Hasgül, “A Fuzzy Approach to Bi-Objective Newsboy Problem”, "
    "*HU Muh. Der.* 02 (2018), 35–42"
)


class Printed(NamedTuple):
    title: str
    order: str
    alpha: str


PRINTED = {
    "Uniform": Printed("Uniform, T = 150", "15", "0.91"),
    "T = 25": Printed("Exponential, T = 25", "3.7702", "0.9413"),
    "T = 50": Printed("Exponential, T = 50", "5.0013", "0.9999"),
}
# A target that the lowest demand already meets, which equation 28 does not cover.
EASY_TARGET = PAPER["Uniform"].entry.changed(target=80.0)


def result_rows() -> list[list[str]]:
    rows = []
    for name, (title, order, alpha) in PRINTED.items():
        solution = PAPER[name].entry.solution
        rows.append(
            [title, order, f"{solution.order.quantity:.6f}", alpha, f"{solution.alpha:.6f}"]
        )
    return rows


def differences() -> str:
    third, easy = PAPER["T = 50"].entry.solution, EASY_TARGET.solution
    return f"""
- **With T = 50 the orders differ in the fourth decimal.** The paper found 5.0013 with a numerical
  optimiser, and the curves cross at {third.order.quantity:.6f}. Both give α = {third.alpha:.4f}, so
  nothing changes for a buyer.
- **Equation 28 holds where T / (R − C) is at least the lowest demand,** as it is in the paper's
  example. Below that, small orders are certain to reach the target, and θ stops at 1. With T = 80,
  equation 28 would give Q = 10 and α = 0.833. The paper's general equation 14, which Newsboy
  follows, gives Q = {easy.order.quantity:.4f} and α = {easy.alpha:.4f}.
"""


@cache
def figures() -> dict[str, Spec]:
    """By the paper's numbers."""
    uniform, low, high = (Scene.of(e.entry.solution) for e in PAPER.values())
    drawn = {
        "1": (profit_figure(uniform), "Profit peaks at Q₁*"),
        "2": (probability_figure(uniform), "θ jumps at Q₂*"),
        "3": (membership_figure(uniform), "The optimum is a corner"),
        "4": (profit_figure(low), "Profit peaks at Q₁*"),
        "5": (probability_figure(low), "θ jumps at Q₂* (T = 25)"),
        "6a": (membership_figure(low), "The curves cross (T = 25)"),
        "6b": (membership_figure(high), "Little conflict (T = 50)"),
    }
    for label, (spec, title) in drawn.items():
        spec["layout"]["title"]["text"] = f"Figure {label}. {title}"
    return {label: spec for label, (spec, _) in drawn.items()}
