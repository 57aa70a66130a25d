"""Each input of a problem, declared once: its unit, its rule, its label and its sentence.

A `Problem` is checked by these. The sidebar, links, sweeps, exports, class rooms, the problem in
words and an exercise's variants all follow from them too. Add to the end: their order is that of
the keys in a link, and of a variant's random draws.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from enum import Enum, auto
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, get_args

from newsboy.common.checking import ABOVE_ZERO, SMALLEST
from newsboy.common.formatting import in_full
from newsboy.common.numeric import Flags
from newsboy.model.costs import CostForm

if TYPE_CHECKING:
    from newsboy.model.problem import Problem

COST_FORMS: tuple[CostForm, ...] = get_args(CostForm)
WITH_PRICES: tuple[CostForm, ...] = ("surplus", "salvage")
# The default of an input that has none, and that a link therefore always states.
REQUIRED: Any = object()


class Unit(Enum):
    """What an input counts. Its slider, and how a variant scales it, follow from this."""

    PER_UNIT = auto()  # Money for each unit of the goods.
    MONEY = auto()  # Money for the whole period.
    GOODS = auto()  # Units of stock or of demand.
    ORDER = auto()  # Units to order, which are whole where orders are.
    PACK = auto()  # The same, except that a variant keeps it.
    SHARE = auto()  # From 0 to 1. It may be typed as a percentage.
    CHOICE = auto()  # One of two choices, which a switch turns off and on.
    LIST = auto()  # A column of the table of demands.
    PAIRS = auto()  # Quantities, each with its unit cost.
    ENDS = auto()  # Two numbers in one argument. Each is an input too, with its own slider.


class Rule(NamedTuple):
    """What a number must be by itself. `Problem.rules` has those that relate it to others."""

    holds: Callable[[Any], Flags]
    # It follows "it must be".
    requirement: str


NOT_NEGATIVE = Rule(lambda value: value >= 0, "0 or more")
POSITIVE = Rule(lambda value: value >= SMALLEST, ABOVE_ZERO)


class Section(Enum):
    """Where in the sidebar an input is. All but the first two are under "More options"."""

    MONEY = auto()
    DEMAND = auto()
    BUYING = auto()
    SHORTAGES = auto()
    COMPROMISE = auto()


class Switch(NamedTuple):
    """It turns an input on and off. Off, the input is None."""

    label: str
    help: str
    first_value: float = 0.0


@dataclass(frozen=True)
class Input:
    """One input of the problem or of its demand.

    Attributes:
        key: Its name in a link, which is also its argument's name in the library.
        rule: Without one, a number may be negative. A demand checks its own parameters.
        sentence: How the problem in words states it, if it is not at its default. In a text,
            {price} and the like stand for the values of the inputs.
        is_goal: Whether setting it adds an aim besides profit.
        takes_arrays: Whether the paper's method can sweep it, and a problem that has it, in one
            array calculation. Without this a sweep is slow, but right.
        default: The value at which a link leaves it out. It is the library's default too.
        cost_forms: The ways to state the costs in which it applies.
        when_empty: What its box shows when it is empty, which stands for the default. Only with
            this can it be emptied, and it then has a box with no slider.
        switch: Lets a number be turned off.
        choices: The values of a `Unit.CHOICE`, with its switch off and on.
        needs_rival_aims: Whether it matters only beside a target or a fill-rate goal.
        phrase: Its name within a sentence, if that is not just its key.
        ends: The keys of the two numbers of a `Unit.ENDS`.
        short_name: Its name in the heading of "More options", if that is not just its key.
    """

    key: str
    label: str
    help: str
    unit: Unit
    section: Section
    _: KW_ONLY
    rule: Rule | None = None
    sentence: str | Callable[["Problem"], str] = ""
    is_goal: bool = False
    takes_arrays: bool = False
    default: Any = REQUIRED
    cost_forms: tuple[CostForm, ...] = COST_FORMS
    when_empty: str = ""
    switch: Switch | None = None
    choices: tuple[Any, Any] = (False, True)
    needs_rival_aims: bool = False
    phrase: str = ""
    short_name: str = ""
    ends: tuple[str, ...] = ()

    @property
    def plain_name(self) -> str:
        """Its label without its symbol, in lower case."""
        return self.label.partition(",")[0].lower()

    @property
    def is_number(self) -> bool:
        return self.unit not in (Unit.CHOICE, Unit.LIST, Unit.PAIRS, Unit.ENDS)

    @property
    def is_required(self) -> bool:
        return self.default is REQUIRED

    @property
    def can_be_none(self) -> bool:
        return self.default is None or self.switch is not None


def _about_leftovers(problem: "Problem") -> str:
    size = in_full(abs(problem.surplus_cost))
    if problem.surplus_cost > 0:
        return f"Each unit left over costs a further {size} to dispose of."
    fate = f"has a salvage value of {size}" if problem.surplus_cost else "is worth nothing"
    return f"Each unit left over {fate}."


def _about_the_second_order(problem: "Problem") -> str:
    cost = in_full(problem.second_order_cost or 0)
    fee = ", with no fixed cost" if problem.fixed_cost else ""
    return f"If you run out, a second order fills the gap at {cost} a unit{fee}."


def _levels(aim: str, name: str, unit: Unit, sentence: str) -> list[Input]:
    """The argument with an aim's worst and best level, and each of those two."""
    declare = partial(
        Input,
        section=Section.COMPROMISE,
        takes_arrays=True,
        default=None,
        cost_forms=WITH_PRICES,
        needs_rival_aims=True,
        short_name="own goals",
    )
    worst, best = ends = f"worst_{aim}_level", f"best_{aim}_level"
    return [
        declare(f"{aim}_levels", "", "", Unit.ENDS, ends=ends, phrase=f"the pair of {name} levels"),
        declare(worst, f"Worst {name} level", "This or less scores 0.", unit, sentence=sentence),
        declare(best, f"Best {name} level", "This or more scores 1.", unit),
    ]


_DECLARED = (
    Input(
        "price",
        "Price, R",
        "What a customer pays for one unit.",
        Unit.PER_UNIT,
        Section.MONEY,
        rule=NOT_NEGATIVE,
        sentence="Each unit sells for {price} and costs {cost}.",
        takes_arrays=True,
        cost_forms=WITH_PRICES,
    ),
    Input(
        "cost",
        "Cost, C",
        "What you pay for each unit that you order.",
        Unit.PER_UNIT,
        Section.MONEY,
        rule=NOT_NEGATIVE,
        takes_arrays=True,
        cost_forms=WITH_PRICES,
    ),
    Input(
        "surplus_cost",
        "Surplus cost, H",
        "The extra cost of each unit left over, such as disposal. If leftovers bring money back, "
        "choose Salvage above.",
        Unit.PER_UNIT,
        Section.MONEY,
        sentence=_about_leftovers,
        takes_arrays=True,
        cost_forms=("surplus",),
    ),
    Input(
        "salvage_value",
        "Salvage value, v",
        "What each unit left over brings back.",
        Unit.PER_UNIT,
        Section.MONEY,
        takes_arrays=True,
        cost_forms=("salvage",),
        phrase="the salvage value",
    ),
    Input(
        "underage_cost",
        "Underage cost",
        "What each unit too few costs you.",
        Unit.PER_UNIT,
        Section.MONEY,
        rule=POSITIVE,
        sentence="Each unit too few costs {underage_cost}, and each unit too many {overage_cost}.",
        takes_arrays=True,
        cost_forms=("mismatch",),
        phrase="the underage cost",
    ),
    Input(
        "overage_cost",
        "Overage cost",
        "What each unit too many costs you.",
        Unit.PER_UNIT,
        Section.MONEY,
        rule=POSITIVE,
        takes_arrays=True,
        cost_forms=("mismatch",),
        phrase="the overage cost",
    ),
    Input(
        "target",
        "Target profit, T",
        "The profit that you want to reach. 0 is break-even.",
        Unit.MONEY,
        Section.MONEY,
        sentence="Besides a high expected profit, you want the best chance of earning at least "
        "{target}.",
        is_goal=True,
        takes_arrays=True,
        cost_forms=WITH_PRICES,
        switch=Switch(
            "Aim for a target profit",
            "Without a target, the answer is the classic one: the highest expected profit.",
        ),
    ),
    Input(
        "mean",
        "Mean demand",
        "The average demand in one period.",
        Unit.GOODS,
        Section.DEMAND,
        rule=POSITIVE,
    ),
    Input(
        "sd",
        "Standard deviation",
        "How far demand typically lies from its mean.",
        Unit.GOODS,
        Section.DEMAND,
        rule=POSITIVE,
        phrase="the standard deviation",
    ),
    Input(
        "low",
        "Lowest demand",
        "Demand is never below this.",
        Unit.GOODS,
        Section.DEMAND,
        rule=NOT_NEGATIVE,
        phrase="the lowest demand",
    ),
    Input(
        "mode",
        "Likeliest demand",
        "The peak of the triangle.",
        Unit.GOODS,
        Section.DEMAND,
        rule=NOT_NEGATIVE,
        phrase="the likeliest demand",
    ),
    Input(
        "high",
        "Highest demand",
        "Demand is never above this.",
        Unit.GOODS,
        Section.DEMAND,
        rule=NOT_NEGATIVE,
        phrase="the highest demand",
    ),
    Input(
        "clip_negative",
        "Count negative demand as zero",
        "Textbooks leave it negative, so leave this off to match them.",
        Unit.CHOICE,
        Section.DEMAND,
        default=False,
    ),
    Input("values", "Demand", "", Unit.LIST, Section.DEMAND, phrase="the table's demands"),
    Input(
        "weights",
        "Probability",
        "",
        Unit.LIST,
        Section.DEMAND,
        default=None,
        phrase="the probabilities",
    ),
    Input(
        "shortage_cost",
        "Shortage cost, S",
        "The cost of each unit of demand that you cannot serve, beyond the lost sale.",
        Unit.PER_UNIT,
        Section.SHORTAGES,
        rule=NOT_NEGATIVE,
        sentence="Each unit short costs a penalty of {shortage_cost}.",
        default=0.0,
        cost_forms=WITH_PRICES,
    ),
    Input(
        "whole_units",
        "Whole units",
        "Order 3 or 4, never 3.77.",
        Unit.CHOICE,
        Section.BUYING,
        sentence=lambda problem: "" if problem.pack_size else "Orders come in whole units.",
        takes_arrays=True,
        default=False,
    ),
    Input(
        "fill_rate_goal",
        "Fill-rate goal",
        "The share of demand to serve: 0.95 is 95%. To be sure of reaching it, use the "
        "fill-rate rule on Explore.",
        Unit.SHARE,
        Section.SHORTAGES,
        rule=Rule(lambda goal: (goal > 0) & (goal <= 1), "above 0 and at most 1"),
        sentence="You would like a fill rate of {fill_rate_goal}.",
        is_goal=True,
        default=None,
        cost_forms=WITH_PRICES,
        switch=Switch(
            "Aim for a fill rate",
            "Serving a share of demand becomes an aim beside profit. It is not a guarantee.",
            first_value=0.95,
        ),
        phrase="the fill-rate goal",
        short_name="fill-rate goal",
    ),
    Input(
        "scale",
        "Score each aim from zero",
        "Off, the lowest and highest demand set the scores, as in the paper. On, one odd day in a "
        "history hardly moves the order.",
        Unit.CHOICE,
        Section.COMPROMISE,
        takes_arrays=True,
        default="range",
        cost_forms=WITH_PRICES,
        choices=("range", "zero"),
        needs_rival_aims=True,
        short_name="zero scale",
    ),
    Input(
        "profit_weight",
        "Weight on profit",
        "How the compromise leans. At 0.5 all aims count alike.",
        Unit.SHARE,
        Section.COMPROMISE,
        rule=Rule(lambda w: (w >= 0.05) & (w <= 0.95), "from 0.05 to 0.95; 0.5 is even"),
        takes_arrays=True,
        default=0.5,
        cost_forms=WITH_PRICES,
        needs_rival_aims=True,
        phrase="the weight on profit",
        short_name="weight",
    ),
    Input(
        "min_order",
        "Smallest order",
        "The least that you may order, such as a supplier's minimum.",
        Unit.ORDER,
        Section.BUYING,
        rule=NOT_NEGATIVE,
        sentence="You must order at least {min_order}.",
        takes_arrays=True,
        default=0.0,
        when_empty="No limit",
        phrase="the smallest order",
        short_name="limits",
    ),
    Input(
        "max_order",
        "Largest order",
        "The most that you may order, such as your shelf space.",
        Unit.ORDER,
        Section.BUYING,
        rule=NOT_NEGATIVE,
        sentence="You may order at most {max_order}.",
        takes_arrays=True,
        default=None,
        when_empty="No limit",
        phrase="the largest order",
        short_name="limits",
    ),
    Input(
        "pack_size",
        "Pack size",
        "Orders are multiples of this, such as a tray of 12. Quantities are still in units.",
        Unit.PACK,
        Section.BUYING,
        rule=POSITIVE,
        sentence="Orders come in packs of {pack_size}.",
        takes_arrays=True,
        default=None,
        when_empty="No packs",
        phrase="the pack size",
        short_name="packs",
    ),
    Input(
        "fixed_cost",
        "Fixed cost, K",
        "What you pay if you order anything at all, such as a delivery charge.",
        Unit.MONEY,
        Section.BUYING,
        rule=NOT_NEGATIVE,
        sentence="Placing an order costs {fixed_cost}, whatever its size.",
        takes_arrays=True,
        default=0.0,
        cost_forms=WITH_PRICES,
        phrase="the fixed cost",
    ),
    Input(
        "starting_stock",
        "Stock on hand, I",
        "What you have before you order. It is already paid for.",
        Unit.GOODS,
        Section.BUYING,
        rule=NOT_NEGATIVE,
        sentence="You have {starting_stock} on hand, already paid for: their cost does not count.",
        takes_arrays=True,
        default=0.0,
        phrase="the stock on hand",
        short_name="stock",
    ),
    Input(
        "discounts",
        "Quantity discounts",
        "Each is a quantity, a colon, and what every unit costs if you order that many or more. "
        "Part them with semicolons.",
        Unit.PAIRS,
        Section.BUYING,
        sentence="Every unit of a larger order costs less: {discounts}.",
        takes_arrays=True,
        default=None,
        cost_forms=WITH_PRICES,
        when_empty="As in 100: 9.5; 200: 9",
        phrase="the list of discounts",
    ),
    Input(
        "second_order_cost",
        "Second-order cost, C₂",
        "What each unit costs if you buy it after demand is known.",
        Unit.PER_UNIT,
        Section.SHORTAGES,
        rule=NOT_NEGATIVE,
        sentence=_about_the_second_order,
        default=None,
        cost_forms=WITH_PRICES,
        switch=Switch(
            "Allow a second order",
            "If you run out, you buy the rest at a higher cost, and no sale is lost.",
        ),
        phrase="the second-order cost",
        short_name="second order",
    ),
    Input(
        "trials",
        "Possible buyers, n",
        "How many people might each buy one unit.",
        Unit.ORDER,
        Section.DEMAND,
        rule=POSITIVE,
        phrase="the number of possible buyers",
    ),
    Input(
        "probability",
        "Chance of buying, p",
        "The chance that each of them buys.",
        Unit.SHARE,
        Section.DEMAND,
        rule=POSITIVE,
        phrase="the chance of buying",
    ),
    *_levels(
        "profit",
        "profit",
        Unit.MONEY,
        "An expected profit of {worst_profit_level} is useless to you, and {best_profit_level} is "
        "all that you need.",
    ),
    *_levels(
        "probability",
        "chance",
        Unit.SHARE,
        "A chance of {worst_probability_level} is useless to you, and {best_probability_level} is "
        "all that you need.",
    ),
)


def by_key(inputs: Iterable[Input]) -> dict[str, Input]:
    """A link has one value for each key, so no parameter of a demand may share an input's key."""
    found: dict[str, Input] = {}
    for declared in inputs:
        if found.setdefault(declared.key, declared) is not declared:
            raise ValueError(f"Two inputs have the key {declared.key!r}. Rename the new one.")
    return found


INPUTS = by_key(_DECLARED)
# The argument that each of these numbers is one end of.
END_OF = {end: i for i in INPUTS.values() for end in i.ends}
# Those that are arguments of `Problem` itself. The others are its demand's, restate its costs, or
# are ends.
ARGUMENTS = [
    i
    for i in INPUTS.values()
    if i.section is not Section.DEMAND and "surplus" in i.cost_forms and i.key not in END_OF
]


def split_ends(values: Mapping[str, Any]) -> dict[str, Any]:
    """With its two numbers in place of each argument that has ends.

    >>> split_ends({"price": 9, "profit_levels": (1, 2)})
    {'price': 9, 'worst_profit_level': 1, 'best_profit_level': 2}
    """
    split: dict[str, Any] = {}
    for key, value in values.items():
        if key in INPUTS and (ends := INPUTS[key].ends):
            split |= zip(ends, value or (None, None), strict=True)
        else:
            split[key] = value
    return split


def join_ends(values: Mapping[str, Any]) -> dict[str, Any]:
    """The reverse. An argument that lacks an end is None."""
    joined = {key: value for key, value in values.items() if key not in END_OF}
    for whole in (END_OF[key] for key in values if key in END_OF):
        both = tuple(map(values.get, whole.ends))
        joined[whole.key] = None if any(end is None for end in both) else both
    return joined


def inputs_in(section: Section, cost_form: CostForm) -> list[Input]:
    return [i for i in INPUTS.values() if i.section is section and cost_form in i.cost_forms]


def without_defaults(values: dict[str, Any]) -> dict[str, Any]:
    """Only the values that say something: the required ones, and those that were changed."""
    return {k: v for k, v in values.items() if k not in INPUTS or v != INPUTS[k].default}
