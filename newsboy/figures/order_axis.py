"""What all figures over the order share: the axis, the marked orders, and the limits."""

from newsboy.analysis.curves import Window
from newsboy.common.formatting import amount
from newsboy.figures import parts
from newsboy.figures.axes import padded
from newsboy.figures.headed import under_its_answer
from newsboy.figures.labels import lane_label
from newsboy.figures.parts import Spec, axis, figure
from newsboy.figures.pinned import Grey
from newsboy.figures.scene import Scene
from newsboy.figures.style import NEUTRAL, ROLES, tagged, translucent
from newsboy.figures.ticks import with_fixed_axes
from newsboy.model.order_text import order_text
from newsboy.model.problem import Problem


def along_orders(
    scene: Scene,
    title: str,
    alt: str,
    traces: list[Spec],
    y_axis: Spec,
    *,
    marks: dict[str, float],
    grey: Grey,
    hover: str,
    answer: str | None = None,
    labels: list[Spec] | None = None,
    label_texts: dict[str, str] | None = None,
    height: int = parts.HEIGHT,
    demands: Window | None = None,
) -> Spec:
    """A figure over the order axis. Each marked order gets a marker, a vertical line and a label.

    Args:
        alt: The figure in words, for a screen reader.
        marks: The y value of each order to mark, by its role.
        grey: What the pinned problem adds.
        hover: Plotly's hover template for the markers.
        answer: The role of the order that heads this figure on Explore.
        labels: Other labels to show, such as the names of the curves.
        label_texts: What a marked order's label says, by its role, if that is not its quantity.
        demands: The ends of an axis of demand, on which each order stands at its stock.
    """
    problem = scene.solution.problem

    def place(of: Problem, quantity: float) -> float:
        return of.objectives.stock(quantity) if demands else quantity

    x_title = "Order, Q"
    if demands:
        x_title = f"Demand, and {'stock' if problem.starting_stock else 'order'}"
    x_limits = padded(demands or scene.window)
    annotations = list(labels or [])
    least, most = (place(problem, end) for end in problem.limits)
    shapes = _bands_outside(least if problem.limits[0] else x_limits[0], most, x_limits)
    points = {role: (place(problem, scene.orders[role].quantity), y) for role, y in marks.items()}
    quantities = dict(scene.quantity_texts)
    if scene.pinned and grey.mark is not None:
        before = scene.pinned.solution
        points["pinned"] = place(before.problem, before.order.quantity), grey.mark
        quantities["pinned"] = order_text(before.problem.objectives, before.order.quantity)
    if demands and problem.starting_stock:
        label_texts = {x: f"{ROLES[x].name}: stock {amount(points[x][0])}" for x in points}
    for lane, (role, (quantity, _)) in enumerate(points.items()):
        text = (label_texts or {}).get(role, f"{ROLES[role].label} = {quantities[role]}")
        label = lane_label(tagged(role, text), quantity, x_limits, lane)
        annotations.append(label)
        shapes.append(parts.reference_line(x=quantity, colour=ROLES[role].colour))
    spec = figure(
        title,
        alt,
        [*grey.traces, *traces, parts.marks(points, hover)],
        axis(x_title, x_limits),
        y_axis,
        height=height,
        lanes=scene.lanes,
        annotations=annotations,
        shapes=shapes,
    )
    spec = with_fixed_axes(spec)
    if not scene.is_headed:
        return spec
    places = {role: x for role, (x, _) in points.items() if role != answer}
    return under_its_answer(spec, scene, labels or [], places, quantities, answer)


def _bands_outside(least: float, most: float, x_limits: list[float]) -> list[Spec]:
    """Grey shading over the orders that are too small or too large to be allowed."""
    left, right = x_limits
    spans, grey = ((left, least), (most, right)), translucent(NEUTRAL, 0.22)
    return [parts.band(start, end, grey) for start, end in spans if start < end]
