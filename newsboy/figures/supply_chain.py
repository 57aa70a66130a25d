"""Who earns what in a supply chain: by the order, and by a term of the contract."""

import numpy as np

from newsboy.analysis.curves import Window
from newsboy.analysis.supply_chain import Split, SupplyChain, Term, is_coordinated, range_of
from newsboy.analysis.sweeps import solves_together
from newsboy.common.formatting import number
from newsboy.common.numeric import Array
from newsboy.figures.axes import Axes, padded
from newsboy.figures.parties import Mark, parties_figure
from newsboy.figures.parts import Spec, axis, share_axis
from newsboy.figures.style import NEUTRAL, ROLES, Role
from newsboy.model.order_text import order_text

RETAILER = Role("Retailer", "", "#8a63d2", "▲", "triangle-up", "dash")
SUPPLIER = Role("Supplier", "", "#a87900", "▼", "triangle-down", "dot")
CHAIN = ROLES["profit"]._replace(name="Chain")
_NOW = Role("Now", "", NEUTRAL, "◆", "diamond", "dot")
TERMS: dict[Term, str] = {
    "production_cost": "Production cost",
    "buyback_price": "Buyback price",
    "revenue_share": "Revenue share",
    "cost": "Wholesale price",
}
_ORDERS = 100
# Along a term: if one array calculation solves them all, and if not.
_MANY_VALUES, _FEW_VALUES = 48, 6


def profits_figure(chain: SupplyChain, axes: Axes) -> Spec:
    """The retailer's curve peaks before the chain's, which is double marginalisation."""
    own, whole = chain.retailer, chain.integrated
    marked = own.order.quantity, whole.order.quantity
    window = axes.hold("chain orders", *around(marked, whole.problem.demand.interquartile_range))
    jumps = own.problem.objectives.breaks
    orders = orders_across(window, [*marked, *jumps, *np.nextafter(jumps, 0)])
    curves = {
        CHAIN: whole.problem.objectives.expected_profit(orders),
        RETAILER: own.problem.objectives.expected_profit(orders),
        SUPPLIER: chain.supplier_profit_at(orders),
    }
    texts = [order_text(x.problem.objectives, x.order.quantity) for x in (own, whole)]
    marks = [
        Mark(RETAILER, f"The retailer orders {texts[0]}", marked[0], chain.retailer_profit),
        Mark(CHAIN, f"One firm would order {texts[1]}", marked[1], whole.order.expected_profit),
    ]
    title = f"The retailer orders too {'few' if marked[0] < marked[1] else 'many'} for the chain"
    if is_coordinated(chain):
        title = "The retailer orders just what is best"
    y_axis = axis("Expected profit", profit_limits(axes, "chain profit", [*curves.values()]))
    return parties_figure(title, ("Order, Q", window), y_axis, orders, curves, marks, jumps)


def along(chain: SupplyChain, term: Term) -> tuple[Array, Split]:
    """The valid values of a term, and what each leads to. None of it depends on the term's own."""
    low, high = range_of(chain.problem, chain.contract, term)
    is_quick = term == "production_cost" or solves_together(chain.retailer.problem)
    # At most ends some order would have no limit.
    shares = np.linspace(0.002, 0.995, _MANY_VALUES if is_quick else _FEW_VALUES)
    values = low + (high - low) * shares
    return values, chain.split(term, values)


def split_figure(chain: SupplyChain, term: Term, swept: tuple[Array, Split], axes: Axes) -> Spec:
    """As shares of what one firm would earn, so that the chain's curve is the efficiency."""
    values, (_, retailer, supplier, best) = swept
    has_shares = chain.efficiency is not None and (best > 0).all()
    now = chain.problem.cost if term == "cost" else getattr(chain.contract, term)
    scale, marks = best if has_shares else 1.0, []
    curves = {RETAILER: retailer / scale, SUPPLIER: supplier / scale}
    if now is not None:
        own = chain.integrated.order.expected_profit if has_shares else 1.0
        there = {RETAILER: chain.retailer_profit / own, SUPPLIER: chain.supplier_profit / own}
        place = values.searchsorted(now)
        values = np.insert(values, place, now)
        curves = {party: np.insert(y, place, there[party]) for party, y in curves.items()}
        marks.append(Mark(_NOW, f"Now {number(now, 4)}", now, sum(there.values())))
    total = CHAIN._replace(name="Efficiency") if has_shares else CHAIN
    curves = {total: curves[RETAILER] + curves[SUPPLIER], **curves}
    if has_shares:
        # Beside the highest buyback price, losses would dwarf all else.
        lowest = max(min(*(y.min() for y in curves.values()), 0.0), -0.5)
        highest = min(max(*(y.max() for y in curves.values()), 1.0), 1.5)
        y_axis = share_axis("Share of one firm's profit", padded((lowest, highest), 0.07))
    else:
        y_axis = axis("Expected profit", profit_limits(axes, "split", [*curves.values()]))
    if term == "buyback_price" and (price := chain.coordinating_buyback_price) is not None:
        height = float(np.interp(price, values, curves[total]))
        name = "Coordinating" if chain.retailer.has_one_aim else "Coordinating, for profit alone"
        marks.append(Mark(CHAIN, f"{name} {number(price, 4)}", price, height))
    title = f"What the {TERMS[term].lower()} does to the split"
    low, high = range_of(chain.problem, chain.contract, term)
    x_axis = TERMS[term], (low, high if high > low else low + 1)
    return parties_figure(title, x_axis, y_axis, values, curves, marks)


def around(orders: tuple[float, ...], spread: float) -> Window:
    """A range with room on both sides of these orders."""
    least, most = min(orders), max(orders)
    room = max((most - least) / 2, min(spread, most) * 0.7) or most or spread or 1.0
    left = least - 1.5 * room
    return left if left > most / 4 else 0.0, most + room / 1.5


def orders_across(window: Window, also: list[float]) -> Array:
    orders = np.unique([*np.linspace(*window, _ORDERS), *also])
    return orders[(orders >= window[0]) & (orders <= window[1])]


def profit_limits(axes: Axes, name: str, curves: list[Array]) -> list[float]:
    """A deep loss leaves the plot, or it would flatten the peaks."""
    low, high = float(np.min(curves)), float(np.max(curves))
    return padded(axes.hold(name, max(low, -high / 2) if high > 0 else low, high, padding=0.12))
