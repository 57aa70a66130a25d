"""From a shop's sales to its order sheet."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from newsboy.analysis.sweeps import Progress
from newsboy.common.checking import InputError, refusal
from newsboy.common.formatting import quote
from newsboy.shop.days import Day, days_of
from newsboy.shop.forecasting.demands import Forecast
from newsboy.shop.orders.calendar import ShopCalendar
from newsboy.shop.orders.lines import Line, make_line
from newsboy.shop.orders.notes import in_shop_words, sheet_notes
from newsboy.shop.orders.sheet import OrderSheet
from newsboy.shop.orders.terms import OwnTerms, Terms, checked_prices, terms_of, with_defaults
from newsboy.shop.orders.week import Week
from newsboy.shop.sales.by_period import Sales

_USUAL_PERIODS = 56


def order_sheet(
    sales: Sales,
    prices: Mapping[str, Mapping[str, object]] | None = None,
    region: str | None = None,
    *,
    closed: Iterable[object] = (),
    promotions: Mapping[str, Iterable[object]] | None = None,
    opened: Iterable[object] = (),
    progress: Progress = lambda share: None,
) -> OrderSheet:
    """Work out each product's orders for the next seven open days.

    The forecast allows for sold-out days, holidays, the time of year and promotions. Whatever a
    workbook among the `sales` remembers holds too, unless an argument says otherwise.

    Args:
        sales: From `read_sales`.
        prices: By product, its "price" and "cost". It may also have a "surplus_cost", "target",
            "pack_size", "min_order", "max_order", "shortage_cost", "fixed_cost", "fill_rate_goal"
            and "profit_weight", as in `Problem`. None takes one back.
            "on_sheet" is False to leave it out, and True to order it though it has stopped
            selling. These add to the prices in `sales`.
        region: The country or region whose holidays count, such as "FR" or "DE-BW". "" is none.
        closed: Dates on which the shop will be closed.
        promotions: By product, the dates on which it is promoted, past ones too.
        opened: Dates on which the shop will be open, though it was closed on such days before.
        progress: Called now and then with the share of the work that is done.

    Returns:
        The sheet. Show its `notes` to the user.

    Raises:
        InputError: An argument is not valid, or the prices given for a product cannot be used.

    Example:
        >>> from newsboy import read_sales
        >>> rows = [f"2024-04-{day:02},bun,{60 if day % 7 == 6 else 20}" for day in range(1, 31)]
        >>> sales = read_sales("\\n".join(["date,item,sold", *rows]).encode())
        >>> sheet = order_sheet(sales, {"bun": {"price": 4, "cost": 1.5, "pack_size": 6}})
        >>> sheet.days[0], sheet.orders["bun"]
        (datetime.date(2024, 5, 1), [18, 18, 18, 60, 18, 18, 18])
    """
    if not isinstance(sales, Sales):
        raise refusal("sales", sales, "a Sales, from read_sales")
    own = checked_prices(prices, sales.products)
    calendar = ShopCalendar.of(sales, region, closed, opened, promotions)
    sheet = Planner(sales, calendar).sheet(own, progress=progress)
    for line in sheet.lines:
        if line.fault and line.product in own:
            # The other refusals name the keys that the caller has given.
            fault = in_shop_words(line.fault) if line.terms["cost"] == 0 else line.fault
            raise InputError(f"For {quote(line.product)}, {fault}")
    return sheet


class Planner:
    """It forecasts once, and works a line out again only when that product's terms change."""

    def __init__(self, sales: Sales, calendar: ShopCalendar) -> None:
        self.week = Week(sales, calendar)
        self._lines: dict[str, tuple[tuple[OwnTerms, Terms], Line]] = {}

    def sheet(
        self,
        prices: Mapping[str, OwnTerms],
        defaults: Terms | None = None,
        progress: Progress = lambda share: None,
    ) -> OrderSheet:
        """`defaults` are terms for all products, as a link states them."""
        week, lines = self.week, []
        for done, product in enumerate(week.products):
            progress(done / len(week.products))
            lines.append(self._line(product, dict(prices.get(product, {})), defaults or {}))
        unsold = {
            name: terms_of(week.sales, name, prices.get(name, {}))
            for name in (*week.sales.prices, *prices)
        }
        for product in week.sales.products:
            unsold.pop(product, None)
        return OrderSheet(
            week, lines, sheet_notes(week, lines, [n for n in unsold if n in prices]), unsold
        )

    def terms(
        self, product: str, own: OwnTerms, defaults: Terms, before: Day | None = None
    ) -> Terms:
        """Whether the default target suits the product goes by its sales `before` that day."""
        terms = terms_of(self.week.sales, product, own)
        if not defaults:
            return terms
        history = self.week.sales.history(product)
        known = None if before is None else days_of(np.asarray(history.dates)).searchsorted(before)
        usual = Forecast(history.demands[:known][-_USUAL_PERIODS:], [])
        return with_defaults(terms, {k: v for k, v in defaults.items() if k not in own}, usual)

    def _line(self, product: str, own: OwnTerms, defaults: Terms) -> Line:
        asked, line = self._lines.get(product, (None, None))
        if line is None or asked != (own, defaults):
            outlooks = line.outlooks if line else self.week.outlooks(product)
            terms = self.terms(product, own, defaults)
            line = make_line(product, terms, outlooks, product in self.week.stopped)
            line = replace(line, own_orders=self.week.own_orders(product))
            if product not in self.week.stopped and terms.get("on_sheet"):
                # It is selling again, so that a later stop must be noticed afresh.
                line = replace(line, terms={k: v for k, v in terms.items() if k != "on_sheet"})
            self._lines[product] = (own, defaults), line
        return line
