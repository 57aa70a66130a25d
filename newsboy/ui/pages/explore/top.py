"""The first screen: the question, three answers over their figures, and the sliders below them."""

from newsboy.figures.demand_shares import demand_range
from newsboy.figures.style import PROFIT
from newsboy.ui import components
from newsboy.ui.components import Following, NumberBox, Pointing
from newsboy.ui.components.live import Updates
from newsboy.ui.pages.explore import pinning
from newsboy.ui.pages.explore.view import View
from newsboy.ui.shell import answer, widgets, wording
from newsboy.ui.shell.following import follows_edits
from newsboy.ui.shell.top import sidebars_sliders
from newsboy.ui.state.sliders import order_range
from newsboy.ui.state.visit import Visit

# The others stand further down, unless the page is presented.
IN_A_ROW = 3
TABS = {
    "marginal": "Next unit",
    "target-probability": "Chance",
    "coverage": "Demand",
    "memberships": "Compromise",
    "outcomes": "Why",
}


def figures(visit: Visit, updates: Updates) -> None:
    view, entry = View.of(visit), visit.last_valid_entry
    if not visit.is_valid:
        answer.refuse_downloads(visit)
    specs = dict(list(view.figures.items())[: None if view.is_presented else IN_A_ROW])
    first_tab = "Profit" if entry and entry.money is PROFIT else "Cost"
    caption = ""
    if entry:
        caption = (
            wording.problem_summary(entry) if view.is_hidden else pinning.caption(visit, entry)
        )
    components.figures(
        "figures",
        specs,
        caption,
        tabs=[] if view.is_hidden else [TABS.get(name, first_tab) for name in specs],
        is_presented=view.is_presented,
        # The class's guesses are on the first two.
        opens_on_all_three=view.is_presented and bool(view.guesses.current),
        pointing=Pointing.along_axis(entry.problem) if entry else None,
        following=Following(visit, updates, view.html, view.stamps),
    )


@follows_edits
def boxes(visit: Visit) -> None:
    """The own order, and one slider at a time for screens on which the sidebar is out of sight."""
    widgets.number_boxes(visit, "own_order", [_own_order(visit)])
    sliders = sidebars_sliders(visit)
    first_shown = sliders[0].key if visit.entry.target is None else "target"
    widgets.number_boxes(visit, "one_slider", sliders, first_shown)


def _own_order(visit: Visit) -> NumberBox:
    """Its slider runs along the first figure, and so gives no hidden answer away."""
    view = View.of(visit)
    label = "Your order" if view.is_hidden else "Try your own order"
    box = answer.own_order_box(visit, "You can also click or drag in a figure.", label)
    if view.shown is None:
        return box
    problem = view.shown.problem
    if view.is_hidden:
        low, high = (problem.objectives.order_for(x) for x in demand_range(problem.demand))
    else:
        low, high = view.scene.window
    slider = order_range(problem.allowed_orders, low, high, box.value)
    return box._replace(slider=slider, step=slider.step)
