"""A product's terms: its price and cost, and any other input that `TERMS` lists."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from newsboy.analysis.targets import target_suits
from newsboy.common.checking import InputError, as_flag, as_number, refusal
from newsboy.model.demand import Demand
from newsboy.model.problem import Problem
from newsboy.model.solver import solve
from newsboy.shop.files.names import matches
from newsboy.shop.files.price_list import TERMS, in_usual_terms
from newsboy.shop.sales.by_period import Sales

# By the keys of `TERMS`. "on_sheet" is 1 or 0.
Terms: TypeAlias = dict[str, float]
# The same as an owner gives them, where None takes back what a file has said.
OwnTerms: TypeAlias = dict[str, float | None]
_PER_UNIT = ("price", "cost", "surplus_cost", "shortage_cost")


def checked_prices(prices: object, products: tuple[str, ...]) -> dict[str, OwnTerms]:
    """The `prices` of `order_sheet`, by product as the sales spell it."""
    if not isinstance(prices, Mapping | None):
        raise refusal("prices", prices, 'a dict such as {"bun": {"price": 4, "cost": 1.5}}')
    checked = {str(name): _checked_terms(str(name), own) for name, own in (prices or {}).items()}
    spelled = matches(checked, products)
    return {spelled.get(name, name): own for name, own in checked.items()}


def terms_of(sales: Sales, product: str, own: OwnTerms) -> Terms:
    """The owner's terms override those that the files give."""
    paid = {"price": sales.paid[product]} if product in sales.paid else {}
    merged = {**paid, **sales.prices.get(product, {}), **own}
    return {key: value for key, value in merged.items() if value is not None}


def with_cost_share(sales: Sales, product: str, own: OwnTerms, share: float) -> OwnTerms:
    """A product that has a price and no cost gets this share of its price as one."""
    terms = terms_of(sales, product, own)
    if "cost" in terms or "price" not in terms:
        return own
    return own | {"cost": float(f"{share * terms['price']:.6g}")}


def with_defaults(terms: Terms, defaults: Terms, usual: Demand) -> Terms:
    """Fill in what is missing from terms that are meant for all products.

    Amounts for each unit are scaled to the product's own cost or price. The target applies only if
    it suits the product's `usual` demand.
    """
    if not defaults:
        return terms
    anchor = next((key for key in ("cost", "price") if key in terms and defaults.get(key)), None)
    filled = {key: value for key, value in defaults.items() if key != "target"}
    for key in filled.keys() & _PER_UNIT if anchor else ():
        filled[key] = float(f"{defaults[key] * terms[str(anchor)] / defaults[str(anchor)]:.3g}")
    filled |= terms
    if "target" not in defaults or "target" in terms:
        return filled
    aiming = filled | {"target": defaults["target"]}
    try:
        suits = not aiming["target"] or target_suits(solve(problem_of(aiming, usual)))
    except InputError:  # The sheet says what is wrong.
        return filled
    return aiming if suits else filled


def is_priced(terms: Terms) -> bool:
    return "price" in terms and "cost" in terms


def problem_of(terms: Terms, demand: Demand) -> Problem:
    """Leftovers are lost and there is no target, unless the terms say otherwise."""
    arguments: dict[str, Any] = {"surplus_cost": 0.0, "target": None, **terms}
    arguments.pop("on_sheet", None)
    whole_units = float(terms.get("pack_size", 1)).is_integer()
    return Problem(**arguments, demand=demand, whole_units=whole_units, scale="zero")


def _checked_terms(product: str, own: object) -> OwnTerms:
    name = f"prices[{product!r}]"
    if not isinstance(own, Mapping):
        raise refusal(name, own, 'a dict such as {"price": 4, "cost": 1.5}')
    numbers: Terms = {}
    for key, value in own.items():
        if key not in (*TERMS, "salvage_value"):
            raise refusal(f"a key of {name}", key, f"one of {', '.join(TERMS)}")
        if key == "on_sheet" and isinstance(value, bool | np.bool_):
            numbers[key] = float(as_flag(key, value))
        elif value is not None:
            numbers[key] = as_number(f"{name}[{key!r}]", value)
    return {**{key: None for key in own if key in TERMS}, **in_usual_terms(numbers)}
