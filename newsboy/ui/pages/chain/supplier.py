"""The view of a retailer and its supplier."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from newsboy.analysis.supply_chain import (
    SupplyChain,
    Term,
    is_coordinated,
    range_of,
    share_text,
    supply_chain,
)
from newsboy.common.checking import InputError
from newsboy.common.formatting import amount, in_full, listed, nice_range, number, percent
from newsboy.figures.axes import Axes
from newsboy.figures.parts import Spec
from newsboy.figures.supply_chain import (
    CHAIN,
    RETAILER,
    SUPPLIER,
    TERMS,
    along,
    profits_figure,
    split_figure,
)
from newsboy.links.entry import Entry
from newsboy.model.order_text import order_text
from newsboy.ui.components import Action, NumberBox
from newsboy.ui.pages.chain.drawn import Drawn, lines_html
from newsboy.ui.shell.top import Answer, answers_html
from newsboy.ui.shell.wording import problem_summary
from newsboy.ui.state.cache import Cache
from newsboy.ui.state.settings import ChainSettings

TABS = "Profits", "Split"
ABOUT = (
    "The sidebar's problem is the retailer's, and its cost is the wholesale price. Each firm adds "
    "a margin, so the retailer risks more and gains less on a unit than the chain does. That is "
    "double marginalisation. The efficiency is what the two earn together, as a share of the best "
    "that one firm could."
)
_COORDINATE = Action("chain", "coordinate", "Coordinate", "Give the retailer one firm's ratio.")
_BEST_PRICE = Action(
    "chain", "best_price", "Supplier's price", "Set the wholesale price that earns it the most."
)
_HELP: dict[Term, str] = {
    "production_cost": "What the supplier pays to make one unit.",
    "buyback_price": "What the supplier pays for each leftover. Empty the box for no buyback.",
    "revenue_share": "The supplier's share of the price of each unit sold.",
}


def drawn(entry: Entry, settings: ChainSettings, axes: Axes, cache: Cache) -> Drawn:
    chain, term = _chain(entry, settings, cache), settings.term or "buyback_price"

    def split() -> Spec:
        others = {**entry.stated, **chain.contract._asdict(), term: "moved"}
        return split_figure(
            chain, term, cache.get("split", others, partial(along, chain, term)), axes
        )

    notes = [_other_causes(chain), _against_the_plain_price(chain, entry, cache)]
    lines = lines_html(_question(chain), _advice(chain), notes)
    figures: dict[str, Callable[[], Spec]] = {
        "chain-profits": partial(profits_figure, chain, axes),
        "chain-split": split,
    }
    caption = f"{problem_summary(entry)} {_terms(chain)}"
    return Drawn(lines + answers_html(_answers(chain)), figures, caption)


def sliders(entry: Entry, settings: ChainSettings) -> list[NumberBox]:
    if not entry.has_prices:
        return []
    contract, boxes = settings.contract_for(entry.problem), []
    for term, about in _HELP.items():
        value, (low, high) = getattr(contract, term), range_of(entry.problem, contract, term)
        step = 0.01 if term == "revenue_share" else nice_range(0, high or 1, 200)[2]
        # Each starts on a whole step, and stops short of an end that is not valid.
        first = (
            (math.floor(low / step + 1e-9) + 1) * step if low or term == "production_cost" else 0
        )
        last = max((math.ceil(high / step - 1e-9) - 1) * step, first + step)
        track = float(f"{first:.12g}"), float(f"{last:.12g}"), step
        boxes.append(NumberBox(term, TERMS[term], value, about, track, step, placeholder="None"))
    return boxes


def offers(entry: Entry, settings: ChainSettings, cache: Cache) -> list[Action]:
    with suppress(InputError):
        chain = _chain(entry, settings, cache)
        prices = chain.coordinating_buyback_price, chain.coordinating_wholesale_price
        if not chain.problem.discounts:
            return [_BEST_PRICE] if prices == (None, None) else [_COORDINATE, _BEST_PRICE]
    return []


def _chain(entry: Entry, settings: ChainSettings, cache: Cache) -> SupplyChain:
    contract = settings.contract_for(entry.problem)
    return cache.get("chain", (entry, contract), lambda: supply_chain(entry.problem, *contract))


def _question(chain: SupplyChain) -> str:
    price, cost = (in_full(x) for x in (chain.problem.price, chain.problem.cost))
    return (
        f"A supplier makes a unit for {in_full(chain.contract.production_cost)} and sells it for "
        f"{cost}. The retailer sells it on for {price}. Does it order enough?"
    )


def _terms(chain: SupplyChain) -> str:
    named = (f"{TERMS[x].lower()} {in_full(v)}" for x in _HELP if (v := getattr(chain.contract, x)))
    return f"{', '.join(named).capitalize()}."


def _order_texts(chain: SupplyChain) -> list[str]:
    solutions = chain.retailer, chain.integrated
    return [order_text(x.problem.objectives, x.order.quantity) for x in solutions]


def _advice(chain: SupplyChain) -> str:
    own, best = _order_texts(chain)
    if is_coordinated(chain):
        alike = "just as one firm would" if own == best else f"as good as one firm's {best}"
        return f"**The retailer orders {own},** {alike}. The chain is coordinated."
    total = chain.retailer_profit + chain.supplier_profit
    lost = chain.integrated.order.expected_profit - total
    return (
        f"**The retailer orders {own},** where one firm would order {best}. That costs the chain "
        f"{amount(lost)}."
    )


def _other_causes(chain: SupplyChain) -> str:
    """What holds the retailer back, besides its critical ratio."""
    own = chain.retailer
    if own.problem.fixed_cost and not own.best_profit.quantity and chain.integrated.order.quantity:
        return "**Its own part of the profit does not pay for the fixed cost.**"
    if own.order.quantity == own.best_profit.quantity:
        return ""
    aim = "fill-rate goal" if own.problem.target is None else "target"
    best = order_text(own.problem.objectives, own.best_profit.quantity)
    if math.isclose(own.best_profit.quantity, chain.integrated.order.quantity, rel_tol=1e-4):
        return (
            f"**These terms would coordinate a retailer without a {aim}.** They align only its "
            "expected profit with the chain's, and it gives some of that up for its other aim."
        )
    return f"Without its {aim}, it would order {best}."


def _against_the_plain_price(chain: SupplyChain, entry: Entry, cache: Cache) -> str:
    making, buyback, share = chain.contract
    if buyback is None and not share:
        return _about_coordinating(chain)
    plain = cache.get("plain", (entry, making), lambda: supply_chain(entry.problem, making))
    changes = {
        "the retailer": chain.retailer_profit - plain.retailer_profit,
        "the supplier": chain.supplier_profit - plain.supplier_profit,
    }
    said = (
        f"{party} {'gains' if x > 0 else 'loses'} {amount(abs(x))}"
        if amount(abs(x)) != "0"
        else f"{party} earns the same"
        for party, x in changes.items()
    )
    return f"Against the plain wholesale price, {listed(said)}."


def _about_coordinating(chain: SupplyChain) -> str:
    if is_coordinated(chain):
        return ""
    if chain.problem.discounts:
        return "With discounts, no single term coordinates the chain."
    if chain.contract.production_cost == chain.problem.cost:
        return "The supplier sells at cost, so the retailer has one firm's critical ratio."
    if (price := chain.coordinating_buyback_price) is not None:
        return f"A buyback at {number(price, 4)} would give it one firm's critical ratio."
    return "Even a buyback at 0 would do too much, so only a lower wholesale price coordinates."


def _answers(chain: SupplyChain) -> list[Answer]:
    own = chain.retailer.order
    retailer = {"Expected profit": amount(chain.retailer_profit)}
    if own.target_probability is not None:
        retailer["Chance"] = percent(own.target_probability)
    whole = {
        "Together": amount(chain.retailer_profit + chain.supplier_profit),
        "One firm": amount(chain.integrated.order.expected_profit),
        "Efficiency": share_text(chain.efficiency),
    }
    supplier = {"Expected profit": amount(chain.supplier_profit)}
    numbers = {RETAILER: retailer, SUPPLIER: supplier, CHAIN: whole}
    return [Answer(party.name, party.colour, x) for party, x in numbers.items()]
