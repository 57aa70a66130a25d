"""Newsboy: how much to order once, under uncertain demand.

Define a `Problem`, then `solve` it. The answer balances expected profit against the chance of
reaching a target profit, by the fuzzy max-min model of Öğütlü and Hasgül (2018).
"""

from importlib import import_module
from typing import TYPE_CHECKING

from newsboy.analysis.rules import (
    cvar_order,
    fill_rate_order,
    in_stock_order,
    reorder_point,
    scarf_order,
)
from newsboy.demand import (
    Empirical,
    Exponential,
    FromScipy,
    Gamma,
    Lognormal,
    NegativeBinomial,
    Normal,
    Poisson,
    Triangular,
    Uniform,
)
from newsboy.inputs import InputError
from newsboy.problem import Problem
from newsboy.solution import Order, Solution
from newsboy.solver import solve

if TYPE_CHECKING:
    from newsboy.exercises.key import worked_solution
    from newsboy.history.forecasting import forecast
    from newsboy.history.reader import History, read_demand
    from newsboy.history.sales import Sales
    from newsboy.history.sales_file import read_sales
    from newsboy.notebook.links import link
    from newsboy.notebook.plots import plot
    from newsboy.notebook.tables import curves
    from newsboy.shop.planner import order_sheet
    from newsboy.shop.sheet import OrderSheet
    from newsboy.sweeps import Sweep, sweep

__version__ = "1.1.0"
__all__ = [
    "Empirical",
    "Exponential",
    "FromScipy",
    "Gamma",
    "History",
    "InputError",
    "Lognormal",
    "NegativeBinomial",
    "Normal",
    "Order",
    "OrderSheet",
    "Poisson",
    "Problem",
    "Sales",
    "Solution",
    "Sweep",
    "Triangular",
    "Uniform",
    "curves",
    "cvar_order",
    "fill_rate_order",
    "forecast",
    "in_stock_order",
    "link",
    "order_sheet",
    "plot",
    "read_demand",
    "read_sales",
    "reorder_point",
    "scarf_order",
    "solve",
    "sweep",
    "worked_solution",
]
# Loaded on first use, which keeps what the first page does not need out of a cold start.
_MODULE_OF = {
    "History": "history.reader",
    "read_demand": "history.reader",
    "Sales": "history.sales",
    "read_sales": "history.sales_file",
    "forecast": "history.forecasting",
    "OrderSheet": "shop.sheet",
    "order_sheet": "shop.planner",
    "Sweep": "sweeps",
    "sweep": "sweeps",
    "worked_solution": "exercises.key",
    "curves": "notebook.tables",
    "link": "notebook.links",
    "plot": "notebook.plots",
}


def __getattr__(name: str) -> object:
    if name in _MODULE_OF:
        return getattr(import_module(f"newsboy.{_MODULE_OF[name]}"), name)
    if name in _MODULE_OF.values():  # `newsboy.sweeps` needs no import of its own.
        return import_module(f"newsboy.{name}")
    raise AttributeError(f"module 'newsboy' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *_MODULE_OF})
