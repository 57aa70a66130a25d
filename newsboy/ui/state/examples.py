"""The problems of the menu of examples."""

from typing import Any, NamedTuple

from newsboy.links.entry import DemandEntry, Entry
from newsboy.model.costs import CostForm


class Example(NamedTuple):
    # As the menu shows it.
    name: str
    entry: Entry
    # See teaching/story.py. Each one here counts whole buyers.
    story: str = ""
    source: str = ""


def _entry(demand: str, cost_form: CostForm = "surplus", **values: Any) -> Entry:
    return Entry.taking(cost_form, DemandEntry.taking(demand, values), values)


def _paper(demand: str, **values: Any) -> Entry:
    return _entry(demand, price=20, cost=10, surplus_cost=15, **values)


NEWSPAPERS = "Newspapers cost {cost} and sell for {price}, and demand averages {mean}."
_FROM_THE_PAPER = "After Öğütlü and Hasgül (2018), who name no goods."
_FROM_THE_TEXTBOOK = "A textbook exercise, after Cachon and Terwiesch."
_MADE_UP = "A made-up example."


def _classic(cost: float) -> Entry:
    demands = tuple(float(demand) for demand in range(1, 301))
    return _entry(
        "empirical", values=demands, price=12, cost=cost, surplus_cost=0, whole_units=True
    )


PAPER = {
    "Uniform": Example(
        "Newspapers, steady demand",
        _paper("uniform", low=10, high=20, target=150),
        NEWSPAPERS,
        _FROM_THE_PAPER,
    ),
    "T = 25": Example(
        "Newspapers, modest target",
        _paper("exponential", mean=15, target=25),
        NEWSPAPERS,
        _FROM_THE_PAPER,
    ),
    "T = 50": Example(
        "Newspapers, high target",
        _paper("exponential", mean=15, target=50),
        NEWSPAPERS,
        _FROM_THE_PAPER,
    ),
}
TEXTBOOK = {
    "Textbook": Example(
        "Textbook, profit only",
        _entry("normal", "salvage", mean=3192, sd=1181, price=190, cost=110, salvage_value=90),
        source=_FROM_THE_TEXTBOOK,
    )
}
STORIES = {
    "Bakery": Example(
        "A bakery's loaves",
        _entry(
            "negative_binomial",
            "salvage",
            mean=60,
            sd=24,
            price=4.5,
            cost=1.4,
            salvage_value=0.3,
            target=100,
            whole_units=True,
        ),
        "Loaves cost {cost} to bake, and sell for {price} fresh or {salvage_value} the next day.",
        _MADE_UP,
    ),
    "Fashion": Example(
        "A season's coats",
        _entry(
            "lognormal",
            "salvage",
            mean=2000,
            sd=1100,
            price=120,
            cost=45,
            salvage_value=25,
            target=60_000,
            whole_units=True,
        ),
        "Coats cost {cost}, and sell for {price} in season or {salvage_value} at the outlet.",
        _MADE_UP,
    ),
    "Spare parts": Example(
        "A last buy of spare parts",
        _entry(
            "negative_binomial",
            mean=8,
            sd=4,
            price=900,
            cost=300,
            surplus_cost=0,
            shortage_cost=100,
            target=1000,
            whole_units=True,
        ),
        "Spare pumps cost {cost} and sell for {price}. Each one missing "
        "costs a penalty of {shortage_cost}.",
        _MADE_UP,
    ),
    "Hotel": Example(
        "Overbooking a hotel",
        _entry("normal", "mismatch", mean=5, sd=3, underage_cost=80, overage_cost=200),
        "A hotel loses {underage_cost} on each empty room, and pays {overage_cost} for each guest "
        "that it turns away. No-shows are {demand}, with mean {mean} and deviation {sd}. How many "
        "rooms should it overbook?",
        _MADE_UP,
    ),
    "Seats": Example(
        "Protecting seats for the high fare",
        _entry(
            "poisson", "mismatch", mean=25, underage_cost=250, overage_cost=150, whole_units=True
        ),
        "Every seat can be sold now for {overage_cost}. Late travellers pay {underage_cost} more, "
        "and their number is {demand} with mean {mean}. How many seats should be kept for them?",
        _MADE_UP,
    ),
}
SUPPLY = {
    "Stock": Example(
        "Newspapers, with stock on hand",
        _paper("exponential", mean=15, target=25, starting_stock=1),
        NEWSPAPERS,
        _MADE_UP,
    ),
    "Discount": Example(
        "Newspapers, with a discount",
        _paper("exponential", mean=15, target=25, discounts=((8.0, 9.0),)),
        NEWSPAPERS,
        _MADE_UP,
    ),
    "Own goals": Example(
        "Newspapers, with your own goals",
        _paper(
            "exponential",
            mean=15,
            target=25,
            profit_levels=(20.0, 24.0),
            probability_levels=(0.75, 0.85),
        ),
        NEWSPAPERS,
        _MADE_UP,
    ),
    "Second order": Example(
        "Textbook, with a second order",
        _entry(
            "normal",
            "salvage",
            mean=3192,
            sd=1181,
            price=190,
            cost=110,
            salvage_value=90,
            whole_units=True,
            second_order_cost=132,
        ),
        source=_FROM_THE_TEXTBOOK,
    ),
}
# The two products of Schweitzer and Cachon's experiment (2000), for a class game.
CLASSIC_PAIR = {"high margin": _classic(cost=3), "low margin": _classic(cost=9)}
CLASS_GAME = {
    margin: Example(
        f"Class game, {margin}",
        entry,
        source="After Schweitzer and Cachon (2000).",
    )
    for margin, entry in CLASSIC_PAIR.items()
}
EXAMPLES = PAPER | TEXTBOOK | STORIES | SUPPLY | CLASS_GAME
FIRST_VISIT = PAPER["T = 25"].entry


def example_of(entry: Entry) -> Example:
    """For a problem that is none of them, one with no story and no source."""
    return next((each for each in EXAMPLES.values() if each.entry == entry), Example("", entry))
