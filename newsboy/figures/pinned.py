"""The pinned problem's part of each figure over the order: a grey curve, and its order on that."""

from typing import NamedTuple

import numpy as np

from newsboy.common.numeric import Array
from newsboy.figures import parts
from newsboy.figures.parts import Spec
from newsboy.figures.scene import Scene
from newsboy.figures.style import NEUTRAL, ROLES, translucent

_GREY = translucent(NEUTRAL, 0.6)


class Grey(NamedTuple):
    traces: tuple[Spec, ...] = ()
    # The y value at which to mark the pinned order.
    mark: float | None = None


def amounts(scene: Scene) -> Grey:
    if scene.pinned is None or not scene.pinned_amounts.size:
        return Grey()
    return _grey(scene, scene.pinned_amounts, scene.money.of(scene.pinned.solution.order))


def probability(scene: Scene) -> Grey:
    if scene.pinned is None or scene.pinned.solution.problem.target is None:
        return Grey()
    chances = scene.pinned.curves(scene.window).values["probability"]
    return _grey(scene, chances, scene.pinned.solution.order.target_probability)


def memberships(scene: Scene) -> Grey:
    """With no mark, which would invite a comparison of the two problems' α."""
    return Grey(tuple(_curve(scene, y, ROLES[aim].dash) for aim, (_, y) in scores(scene).items()))


def scores(scene: Scene) -> dict[str, tuple[Array, Array]]:
    """The orders and the scores of each membership that is drawn, by its aim."""
    if scene.pinned is None or scene.pinned.solution.has_one_aim:
        return {}
    curves = scene.pinned.curves(scene.window)
    return {aim: (curves.orders, y) for aim, y in curves.memberships.items()}


def line(x: Array, y: Array, dash: str = "solid") -> Spec:
    return parts.line(x, y, _GREY, width=2.5, dash=dash)


def _grey(scene: Scene, y: Array, mark: float | None) -> Grey:
    return Grey((_curve(scene, y),), mark)


def _curve(scene: Scene, y: Array, dash: str = "solid") -> Spec:
    assert scene.pinned
    own = scene.pinned.curves(scene.window)
    breaks = own.may_jump & (abs(np.diff(y)) > 0.01 * np.ptp(y))
    return line(parts.cut(own.orders, breaks), parts.cut(y, breaks), dash)
