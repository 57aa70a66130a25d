"""Each input of a problem, declared once.

The entry, the sidebar, the link, edits, the sweep menus and the exports all follow from `INPUTS`.
Its order is that of the keys in a link and of the columns in a CSV file, so add to its end.
"""

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass
from enum import Enum, auto
from typing import Any, NamedTuple, get_args

from newsboy.model.costs import CostForm

COST_FORMS: tuple[CostForm, ...] = get_args(CostForm)
WITH_PRICES: tuple[CostForm, ...] = ("surplus", "salvage")
# The default of an input that has none, and that a link therefore always states.
REQUIRED: Any = object()


class InputKind(Enum):
    """What sort of value an input takes."""

    AMOUNT = auto()  # A number that is 0 or more.
    POSITIVE = auto()  # A number above 0.
    SIGNED = auto()  # A number that may be negative.
    QUANTITY = auto()  # A number of units to order, which is whole where orders are.
    SHARE = auto()  # A number from 0 to 1, which may be typed as a percentage.
    CHOICE = auto()  # One of two choices, which a switch turns off and on.
    LIST = auto()  # A column of the table of demands.
    PAIRS = auto()  # Quantities, each with its unit cost.


class Section(Enum):
    """Where in the sidebar an input is. All but the first two are under "More options"."""

    MONEY = auto()
    DEMAND = auto()
    BUYING = auto()
    SHORTAGES = auto()
    COMPROMISE = auto()


class Sizes(NamedTuple):
    """The sizes of a problem, from which a slider takes its ends."""

    value: float  # Of the slider's own input.
    price: float
    cost: float
    surplus_cost: float
    average_demand: float
    # Parameters of the demand. Those that it does not have are 0.
    low: float
    high: float
    sd: float

    @property
    def money(self) -> float:
        return max(abs(self.price), abs(self.cost)) or 1.0

    @property
    def usual_profit(self) -> float:
        return min(abs(self.price - self.cost) * self.average_demand, 1e15) or self.money


class Reach(NamedTuple):
    """Roughly where a slider starts and ends, and about how many steps it has."""

    low: float
    high: float
    steps: int = 120


class SliderRange(NamedTuple):
    """Exactly where a slider starts and ends, and its step."""

    low: float
    high: float
    step: float


class Switch(NamedTuple):
    """It turns an input on and off. Off, the input is None."""

    label: str
    help: str
    first_value: float = 0.0


def _around_the_value(sizes: Sizes) -> Reach:
    return Reach(0.0, 3 * (abs(sizes.value) or sizes.average_demand))


def _around_the_mean(sizes: Sizes) -> Reach:
    mean = abs(sizes.value) or sizes.average_demand
    distance = min(2 * mean, 20 * sizes.sd) if sizes.sd > 0 else 2 * mean
    return Reach(max(mean - distance, 0.0), mean + distance)


def _around_the_demands(sizes: Sizes) -> Reach:
    width = abs(sizes.high - sizes.low) or sizes.average_demand
    return Reach(max(sizes.low - 2 * width, 0.0), abs(sizes.high) + 2 * width)


def _like_a_price(sizes: Sizes) -> Reach:
    return Reach(0.0, 2.5 * sizes.money)


def _like_a_mismatch_cost(sizes: Sizes) -> Reach:
    return Reach(0.0, 2.5 * max(sizes.money, abs(sizes.surplus_cost)))


def _like_an_order(sizes: Sizes) -> Reach:
    return Reach(0.0, 2 * sizes.average_demand)


def _pack_sizes(sizes: Sizes) -> SliderRange:
    """Whole sizes, unless the pack itself is a fraction."""
    if sizes.value > 0 and sizes.value % 1:
        step = min(sizes.value, 0.1)
        return SliderRange(step, max(2 * sizes.value, 10 * step), step)
    return SliderRange(1.0, max(12.0, 2 * sizes.value, sizes.average_demand // 2), 1.0)


@dataclass(frozen=True)
class Input:
    """One input of the problem or of its demand.

    Attributes:
        key: Its name in a link, which is also its argument's name in the library.
        default: The value at which a link leaves it out. It is the library's default too.
        cost_forms: The ways to state the costs in which it applies.
        when_empty: What its box shows when it is empty, which stands for the default. Only with
            this can it be emptied, and it then has a box with no slider.
        slider: Gives the range of its slider, which is also the first range of its sweep.
        switch: Lets a number be turned off.
        choices: The values of an `InputKind.CHOICE`, with its switch off and on.
        needs_rival_aims: Whether it matters only beside a target or a fill-rate goal.
        phrase: Its name within a sentence, if that is not just its key.
        short_name: Its name in the heading of "More options", if that is not just its key.
    """

    key: str
    label: str
    help: str
    kind: InputKind
    section: Section
    _: KW_ONLY
    default: Any = REQUIRED
    cost_forms: tuple[CostForm, ...] = COST_FORMS
    when_empty: str = ""
    slider: Callable[[Sizes], Reach | SliderRange] = _around_the_value
    switch: Switch | None = None
    choices: tuple[Any, Any] = (False, True)
    needs_rival_aims: bool = False
    phrase: str = ""
    short_name: str = ""

    @property
    def plain_name(self) -> str:
        """Its label without its symbol, in lower case."""
        return self.label.partition(",")[0].lower()

    @property
    def is_number(self) -> bool:
        return self.kind not in (InputKind.CHOICE, InputKind.LIST, InputKind.PAIRS)

    @property
    def is_required(self) -> bool:
        return self.default is REQUIRED

    @property
    def can_be_none(self) -> bool:
        return self.default is None or self.switch is not None


_DECLARED = (
    Input(
        "price",
        "Price, R",
        "What a customer pays for one unit.",
        InputKind.AMOUNT,
        Section.MONEY,
        cost_forms=WITH_PRICES,
        slider=_like_a_price,
    ),
    Input(
        "cost",
        "Cost, C",
        "What you pay for each unit that you order.",
        InputKind.AMOUNT,
        Section.MONEY,
        cost_forms=WITH_PRICES,
        slider=_like_a_price,
    ),
    Input(
        "surplus_cost",
        "Surplus cost, H",
        "The extra cost of each unit left over, such as disposal. If leftovers bring money back, "
        "choose Salvage above.",
        InputKind.SIGNED,
        Section.MONEY,
        cost_forms=("surplus",),
        slider=lambda sizes: Reach(-abs(sizes.cost), 1.5 * sizes.money),
    ),
    Input(
        "salvage_value",
        "Salvage value, v",
        "What each unit left over brings back.",
        InputKind.SIGNED,
        Section.MONEY,
        cost_forms=("salvage",),
        slider=lambda sizes: Reach(-abs(sizes.cost) / 2, abs(sizes.cost) or sizes.money),
        phrase="the salvage value",
    ),
    Input(
        "underage_cost",
        "Underage cost",
        "What each unit too few costs you.",
        InputKind.POSITIVE,
        Section.MONEY,
        cost_forms=("mismatch",),
        slider=_like_a_mismatch_cost,
        phrase="the underage cost",
    ),
    Input(
        "overage_cost",
        "Overage cost",
        "What each unit too many costs you.",
        InputKind.POSITIVE,
        Section.MONEY,
        cost_forms=("mismatch",),
        slider=_like_a_mismatch_cost,
        phrase="the overage cost",
    ),
    Input(
        "target",
        "Target profit, T",
        "The profit that you want to reach. 0 is break-even.",
        InputKind.SIGNED,
        Section.MONEY,
        cost_forms=WITH_PRICES,
        slider=lambda sizes: Reach(-sizes.usual_profit / 4, 1.5 * sizes.usual_profit, steps=350),
        switch=Switch(
            "Aim for a target profit",
            "Without a target, the answer is the classic one: the highest expected profit.",
        ),
    ),
    Input(
        "mean",
        "Mean demand",
        "The average demand in one period.",
        InputKind.POSITIVE,
        Section.DEMAND,
        slider=_around_the_mean,
    ),
    Input(
        "sd",
        "Standard deviation",
        "How far demand typically lies from its mean.",
        InputKind.POSITIVE,
        Section.DEMAND,
        phrase="the standard deviation",
    ),
    Input(
        "low",
        "Lowest demand",
        "Demand is never below this.",
        InputKind.AMOUNT,
        Section.DEMAND,
        slider=_around_the_demands,
        phrase="the lowest demand",
    ),
    Input(
        "mode",
        "Likeliest demand",
        "The peak of the triangle.",
        InputKind.AMOUNT,
        Section.DEMAND,
        slider=_around_the_demands,
        phrase="the likeliest demand",
    ),
    Input(
        "high",
        "Highest demand",
        "Demand is never above this.",
        InputKind.AMOUNT,
        Section.DEMAND,
        slider=_around_the_demands,
        phrase="the highest demand",
    ),
    Input(
        "clip_negative",
        "Count negative demand as zero",
        "Textbooks leave it negative, so leave this off to match them.",
        InputKind.CHOICE,
        Section.DEMAND,
        default=False,
    ),
    Input("values", "Demand", "", InputKind.LIST, Section.DEMAND, phrase="the table's demands"),
    Input(
        "weights",
        "Probability",
        "",
        InputKind.LIST,
        Section.DEMAND,
        default=None,
        phrase="the probabilities",
    ),
    Input(
        "shortage_cost",
        "Shortage cost, S",
        "The cost of each unit of demand that you cannot serve, beyond the lost sale.",
        InputKind.AMOUNT,
        Section.SHORTAGES,
        default=0.0,
        cost_forms=WITH_PRICES,
        slider=_like_a_price,
    ),
    Input(
        "whole_units",
        "Whole units",
        "Order 3 or 4, never 3.77.",
        InputKind.CHOICE,
        Section.BUYING,
        default=False,
    ),
    Input(
        "fill_rate_goal",
        "Fill-rate goal",
        "The share of demand to serve: 0.95 is 95%. To be sure of reaching it, use the "
        "fill-rate rule on Explore.",
        InputKind.SHARE,
        Section.SHORTAGES,
        default=None,
        cost_forms=WITH_PRICES,
        slider=lambda _: Reach(0.5, 1.0, steps=100),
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
        InputKind.CHOICE,
        Section.COMPROMISE,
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
        InputKind.SHARE,
        Section.COMPROMISE,
        default=0.5,
        cost_forms=WITH_PRICES,
        slider=lambda _: SliderRange(0.05, 0.95, 0.05),
        needs_rival_aims=True,
        phrase="the weight on profit",
        short_name="weight",
    ),
    Input(
        "min_order",
        "Smallest order",
        "The least that you may order, such as a supplier's minimum.",
        InputKind.QUANTITY,
        Section.BUYING,
        default=0.0,
        when_empty="No limit",
        slider=_like_an_order,
        phrase="the smallest order",
        short_name="limits",
    ),
    Input(
        "max_order",
        "Largest order",
        "The most that you may order, such as your shelf space.",
        InputKind.QUANTITY,
        Section.BUYING,
        default=None,
        when_empty="No limit",
        slider=_like_an_order,
        phrase="the largest order",
        short_name="limits",
    ),
    Input(
        "pack_size",
        "Pack size",
        "Orders are multiples of this, such as a tray of 12. Quantities are still in units.",
        InputKind.QUANTITY,
        Section.BUYING,
        default=None,
        when_empty="No packs",
        slider=_pack_sizes,
        phrase="the pack size",
        short_name="packs",
    ),
    Input(
        "fixed_cost",
        "Fixed cost, K",
        "What you pay if you order anything at all, such as a delivery charge.",
        InputKind.AMOUNT,
        Section.BUYING,
        default=0.0,
        cost_forms=WITH_PRICES,
        slider=lambda sizes: Reach(0.0, sizes.usual_profit),
        phrase="the fixed cost",
    ),
    Input(
        "starting_stock",
        "Stock on hand, I",
        "What you have before you order. It is already paid for.",
        InputKind.AMOUNT,
        Section.BUYING,
        default=0.0,
        slider=_like_an_order,
        phrase="the stock on hand",
        short_name="stock",
    ),
    Input(
        "discounts",
        "Quantity discounts",
        "Each is a quantity, a colon, and what every unit costs if you order that many or more. "
        "Part them with semicolons.",
        InputKind.PAIRS,
        Section.BUYING,
        default=None,
        cost_forms=WITH_PRICES,
        when_empty="As in 100: 9.5; 200: 9",
        phrase="the list of discounts",
    ),
    Input(
        "second_order_cost",
        "Second-order cost, C₂",
        "What each unit costs if you buy it after demand is known.",
        InputKind.AMOUNT,
        Section.SHORTAGES,
        default=None,
        cost_forms=WITH_PRICES,
        slider=_like_a_price,
        switch=Switch(
            "Allow a second order",
            "If you run out, you buy the rest at a higher cost, and no sale is lost.",
        ),
        phrase="the second-order cost",
        short_name="second order",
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


def inputs_in(section: Section, cost_form: CostForm) -> list[Input]:
    return [i for i in INPUTS.values() if i.section is section and cost_form in i.cost_forms]


def without_defaults(values: dict[str, Any]) -> dict[str, Any]:
    """Only the values that say something: the required ones, and those that were changed."""
    return {k: v for k, v in values.items() if k not in INPUTS or v != INPUTS[k].default}
