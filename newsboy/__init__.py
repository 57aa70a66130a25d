"""Newsboy: how much to order once, under uncertain demand.

Define a `Problem`, then `solve` it. The answer balances expected profit against the chance of
reaching a target profit, by the fuzzy max-min model of Öğütlü and Hasgül (2018).

Only the names in `__all__` are public. To read the code, start in model/.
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
from newsboy.common.checking import InputError
from newsboy.model.demand import (
    Binomial,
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
from newsboy.model.problem import Problem
from newsboy.model.solution import Order, Solution
from newsboy.model.solver import solve

if TYPE_CHECKING:
    from newsboy.analysis.pooling import pool
    from newsboy.analysis.supply_chain import SupplyChain, supply_chain
    from newsboy.analysis.sweeps import Sweep, sweep
    from newsboy.notebook.links import link
    from newsboy.notebook.plots import plot
    from newsboy.notebook.tables import curves
    from newsboy.shop.files.sales_file import read_sales
    from newsboy.shop.forecasting import forecast
    from newsboy.shop.orders.planner import order_sheet
    from newsboy.shop.orders.sheet import OrderSheet
    from newsboy.shop.sales.by_period import Sales
    from newsboy.shop.sales.history import History, read_demand
    from newsboy.teaching.exercises.key import worked_solution

__version__ = "1.3.0"
__all__ = [
    "Binomial",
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
    "SupplyChain",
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
    "pool",
    "read_demand",
    "read_sales",
    "reorder_point",
    "scarf_order",
    "solve",
    "supply_chain",
    "sweep",
    "worked_solution",
]
# Loaded on first use, which keeps what the first page does not need out of a cold start.
_MODULE_OF = {
    "History": "shop.sales.history",
    "read_demand": "shop.sales.history",
    "Sales": "shop.sales.by_period",
    "read_sales": "shop.files.sales_file",
    "forecast": "shop.forecasting",
    "OrderSheet": "shop.orders.sheet",
    "order_sheet": "shop.orders.planner",
    "SupplyChain": "analysis.supply_chain",
    "supply_chain": "analysis.supply_chain",
    "pool": "analysis.pooling",
    "Sweep": "analysis.sweeps",
    "sweep": "analysis.sweeps",
    "worked_solution": "teaching.exercises.key",
    "curves": "notebook.tables",
    "link": "notebook.links",
    "plot": "notebook.plots",
}


def __getattr__(name: str) -> object:
    if name in _MODULE_OF:
        return getattr(import_module(f"newsboy.{_MODULE_OF[name]}"), name)
    raise AttributeError(f"module 'newsboy' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *_MODULE_OF})
