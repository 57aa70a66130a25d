"""An aim's stated levels, as the band across its figure in which its score rises from 0 to 1."""

from collections.abc import Callable, Sequence

import numpy as np

from newsboy.figures.axes import share_along
from newsboy.figures.labels import level_label
from newsboy.figures.parts import LINE_HEIGHT, Spec
from newsboy.figures.scene import Scene
from newsboy.figures.style import ROLES, translucent
from newsboy.model.objectives import Aim

# A label takes about this share of a plot's height.
_LABEL = 0.09


def with_levels(spec: Spec, scene: Scene, aim: Aim, as_text: Callable[[float], str]) -> Spec:
    if not (levels := scene.solution.problem.levels.get(aim)):
        return spec
    layout = spec["layout"]
    limits: Sequence[float] = layout["yaxis"]["range"]
    low, high = np.clip(levels, limits[0], limits[1]).tolist()
    place = {"xref": "paper", "x0": 0, "x1": 1, "y0": low, "y1": high, "layer": "below"}
    colour = translucent(ROLES[aim].colour, 0.16)
    band = {"type": "rect", **place, "fillcolor": colour, "line": {"width": 0}}
    worst, best = (min(max(share_along(limits, x), _LABEL), 1 - _LABEL) for x in levels)
    labels = [
        level_label(f"{as_text(levels[0])} scores 0", worst, "right") | {"yshift": -LINE_HEIGHT},
        level_label(f"{as_text(levels[1])} scores 1", best, "right"),
    ]

    def labelled(part: Spec) -> Spec:
        return part | {"annotations": [*part["annotations"], *labels]}

    saved = {"saved": labelled(spec["saved"])} if "saved" in spec else {}
    return spec | saved | {"layout": labelled(layout) | {"shapes": [band, *layout["shapes"]]}}
