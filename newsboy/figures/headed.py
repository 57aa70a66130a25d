"""A figure that stands under its answer on Explore, and so does not repeat that one's numbers."""

from collections.abc import Mapping

from newsboy.figures.labels import lane_label
from newsboy.figures.parts import COMPACT_PLOT_WIDTH, FONT_SIZE, LINE_HEIGHT, Spec
from newsboy.figures.scene import Scene
from newsboy.figures.style import heading_of, tagged

_TITLE_HEIGHT = 24


def under_its_answer(
    spec: Spec,
    scene: Scene,
    labels: list[Spec],
    places: Mapping[str, float],
    quantities: Mapping[str, str],
    answer: str | None,
) -> Spec:
    """With a small title, and only a name for each other order. `saved` keeps what that replaces.

    Args:
        labels: Those that stay as they are.
        places: Where the other orders are on the x axis, by their roles.
        quantities: Each order as text, by its role.
        answer: The role of the order that heads the figure.
    """
    layout, solution = spec["layout"], scene.solution
    limits = layout["xaxis"]["range"]
    names = {role: heading_of(role) for role in places}
    for role in names.keys() & {"pinned", "class"}:  # No answer gives these two.
        names[role] += f" = {quantities[role]}"
    brief = [
        lane_label(tagged(role, names[role]), x, limits, lane, COMPACT_PLOT_WIDTH)
        for lane, (role, x) in enumerate(places.items())
    ]
    title = layout["title"]["text"].removeprefix("<b>").removesuffix("</b>").replace("<br>", " ")
    if answer == "compromise" and solution.status == "compromise":
        title = "α is an order's lowest score, out of 1"
    # All three have the same lanes. Without a target, no answer of these heads the second one.
    lanes = scene.lanes - (solution.problem.target is not None or solution.has_one_aim)
    changes = {
        "title": layout["title"]
        | {"text": title, "font": {"size": FONT_SIZE}, "pad": {"l": 8, "t": 5}},
        "margin": layout["margin"] | {"t": _TITLE_HEIGHT + LINE_HEIGHT * lanes},
        "annotations": [*labels, *brief],
    }
    return spec | {"layout": layout | changes, "saved": {key: layout[key] for key in changes}}
