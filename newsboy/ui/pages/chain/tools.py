"""The two views, and Present."""

from newsboy.ui.components import Action
from newsboy.ui.shell import top
from newsboy.ui.state.visit import Visit

_VIEWS = (
    Action("chain", "supplier", "Supplier", "What the retailer's order leaves its supplier."),
    Action("chain", "pooling", "Pooling", "One stock for several locations."),
)


def draw(visit: Visit) -> None:
    shown = visit.state.chain.view
    top.tools(visit, [view._replace(is_primary=view.value == shown) for view in _VIEWS])
