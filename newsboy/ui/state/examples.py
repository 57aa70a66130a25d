"""The problems of the menu of examples."""

from typing import Any, NamedTuple

from newsboy.links.entry import DemandEntry, Entry
from newsboy.model.costs import CostForm


class Example(NamedTuple):
    # As the menu shows it.
    name: str
    entry: Entry
    story: str
    goods: str = ""


def _entry(demand: str, cost_form: CostForm = "surplus", **values: Any) -> Entry:
    return Entry.taking(cost_form, DemandEntry.taking(demand, values), values)


def _paper(demand: str, **values: Any) -> Entry:
    return _entry(demand, price=20, cost=10, surplus_cost=15, **values)


def _stall(demand: str, target: int) -> str:
    """The paper names no goods, so its examples are told as a news stall's."""
    return (
        f"After Öğütlü and Hasgül (2018): a stall buys newspapers at 10, sells at 20, pays 15 for "
        f"each one left over, {demand}, and wants to earn {target}."
    )


def _classic(cost: float) -> Entry:
    demands = tuple(float(demand) for demand in range(1, 301))
    return _entry(
        "empirical", values=demands, price=12, cost=cost, surplus_cost=0, whole_units=True
    )


PAPER = {
    "Uniform": Example(
        "Newspapers, steady demand",
        _paper("uniform", low=10, high=20, target=150),
        _stall("has from 10 to 20 buyers", 150),
        "newspapers",
    ),
    "T = 25": Example(
        "Newspapers, modest target",
        _paper("exponential", mean=15, target=25),
        _stall("has 15 buyers on average", 25),
        "newspapers",
    ),
    "T = 50": Example(
        "Newspapers, high target",
        _paper("exponential", mean=15, target=50),
        _stall("has 15 buyers on average", 50),
        "newspapers",
    ),
}
TEXTBOOK = {
    "Textbook": Example(
        "Textbook, profit only",
        _entry("normal", "salvage", mean=3192, sd=1181, price=190, cost=110, salvage_value=90),
        "A textbook exercise, after Cachon and Terwiesch: price 190, cost 110, salvage value 90, "
        "and normal demand with mean 3,192 and deviation 1,181.",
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
        "A made-up bakery: a loaf costs 1.40 and sells for 4.50, or for 0.30 the next day. "
        "The day's rent and wages take 100.",
        "loaves",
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
        "A made-up fashion buy: a coat costs 45 and sells for 120, or for 25 at the outlet. "
        "The buyer has promised 60,000 for the season.",
        "coats",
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
        "A made-up last buy of spares: a pump costs 300 and sells for 900, and each one missing "
        "costs a penalty of 100. The contract must earn 1,000.",
        "pumps",
    ),
}
SUPPLY = {
    "Stock": Example(
        "Newspapers, with stock on hand",
        _paper("exponential", mean=15, target=25, starting_stock=1),
        "The paper's stall, which starts the day with one copy that is already paid for.",
        "newspapers",
    ),
    "Discount": Example(
        "Newspapers, with a discount",
        _paper("exponential", mean=15, target=25, discounts=((8.0, 9.0),)),
        "The paper's stall, whose supplier charges 9 in place of 10 for an order of 8 or more.",
        "newspapers",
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
        "A textbook exercise, after Cachon and Terwiesch: price 190, cost 110, salvage value 90, "
        "and a second order at 132 once demand is known.",
    ),
}
# The two products of Schweitzer and Cachon's experiment (2000), for a class game.
CLASSIC_PAIR = {"high margin": _classic(cost=3), "low margin": _classic(cost=9)}
CLASS_GAME = {
    margin: Example(
        f"Class game, {margin}",
        entry,
        f"After Schweitzer and Cachon (2000): a product costs {entry['cost']} and sells for 12. "
        "Demand is any whole number from 1 to 300, all equally likely.",
    )
    for margin, entry in CLASSIC_PAIR.items()
}
EXAMPLES = PAPER | TEXTBOOK | STORIES | SUPPLY | CLASS_GAME
FIRST_VISIT = PAPER["T = 25"].entry


def story_of(entry: Entry) -> str | None:
    return next((each.story for each in EXAMPLES.values() if each.entry == entry), None)


def goods_of(entry: Entry) -> str:
    return next((each.goods for each in EXAMPLES.values() if each.entry == entry), "")
