"""The days that an order sheet is for, and what is expected of them before any price is known."""

import datetime
from functools import cached_property
from typing import NamedTuple

import numpy as np

from newsboy.shop.days import Day, Days, date_of
from newsboy.shop.forecasting.demand_matrix import DemandMatrix, is_last_day_partial
from newsboy.shop.forecasting.demands import ERRORS_KEPT, Forecast
from newsboy.shop.forecasting.outlook import Outlook, ShopForecast
from newsboy.shop.forecasting.special_days import SpecialDay, special_days
from newsboy.shop.limits import MOST_ON_SHEET
from newsboy.shop.orders.calendar import ShopCalendar, was_closed_on
from newsboy.shop.sales.by_period import Sales
from newsboy.shop.sales.periods import label_of, weekday_name

DAYS_ON_SHEET = 7


class SheetDay(NamedTuple):
    """A period of the sheet. Sales with no dates have only the next period, which has no date."""

    # A step, where there are no dates.
    number: Day
    date: datetime.date | None
    label: str
    # Empty unless the period is a single day.
    weekday: str = ""
    special: SpecialDay | None = None

    @property
    def holiday(self) -> str:
        """The day's own name, if it has one."""
        return self.special.name if self.special and self.special.has_own_name else ""


class Week:
    def __init__(self, sales: Sales, calendar: ShopCalendar) -> None:
        self.sales = sales
        self.calendar = calendar
        self.products = sales.products[:MOST_ON_SHEET]
        self.stopped = sales.stopped
        self.part_days = set(sales.memory.part_days)
        self.days = [SheetDay(int(sales.periods[-1]) + 1, None, "Next period")]
        # These reach a week past the sheet.
        self.open_days: list[Day] = []
        self.matrix: DemandMatrix | None = None
        self.forecast: ShopForecast | None = None
        if sales.dates is not None:
            self._look_ahead(int(sales.periods[-1]))

    @property
    def span(self) -> str:
        """Such as "Mon 7 Jul to Sun 13 Jul"."""
        first, last = self.days[0].label, self.days[-1].label
        return "the next period" if self.days[0].date is None else f"{first} to {last}"

    @property
    def closed_days(self) -> list[Day]:
        """From the last sales to the end of the sheet."""
        if not self.days[0].weekday:
            return []
        between = range(int(self.sales.periods[-1]) + 1, self.days[-1].number)
        return sorted(set(between) - {day.number for day in self.days})

    def outlooks(self, product: str) -> list[Outlook]:
        """One for each day."""
        if self.forecast is None:
            return [Outlook(Forecast(self.sales.history(product).demands[-ERRORS_KEPT:], []))]
        row, promoted = self.products.index(product), self.calendar.promoted.get(product, ())
        return [
            self.forecast.of_product(row, day.number, day.number in promoted) for day in self.days
        ]

    def wild_days(self, product: str) -> Days:
        """The past days that the forecast leaves out as far too high, such as slips in the file."""
        if self.forecast is None:
            return np.empty(0, np.int64)
        baseline = self.forecast.baselines[self.products.index(product)]
        return self.forecast.matrix.days[baseline.is_wild]

    def own_orders(self, product: str) -> dict[int, float]:
        """By the places of their days on the sheet."""
        own = self.sales.own_orders.get(product, {})
        return {place: own[day.number] for place, day in enumerate(self.days) if day.number in own}

    @cached_property
    def own_orders_off_the_sheet(self) -> dict[tuple[Day, str], float]:
        """Those for coming days that are closed, or that are further ahead."""
        shown = {day.number for day in self.days}
        return {
            (day, product): quantity
            for product in self.products
            for day, quantity in self.sales.own_orders.get(product, {}).items()
            if day > self.sales.periods[-1] and day not in shown
        }

    @cached_property
    def days_in_question(self) -> list[SheetDay]:
        """The holidays on which the shop was closed last time, unless the owner has answered."""
        return [
            day
            for day in self.days
            if self.matrix and day.special and day.number not in self.calendar.opened
            if was_closed_on(day.special, self.calendar.region, self.matrix.days)
        ]

    def _look_ahead(self, last: Day) -> None:
        sales, calendar = self.sales, self.calendar
        region = calendar.region if sales.unit == "day" else None
        # A holiday may be short or quiet by its nature.
        if is_last_day_partial(sales) and not special_days(region, np.array([last]))[0]:
            self.part_days.add(last)
        self.matrix = DemandMatrix.of(sales, self.products, calendar.promoted, self.part_days)
        self.forecast = ShopForecast(self.matrix, region, due=last + 1)
        self.open_days = calendar.days_ahead(self.matrix.days, last, 2 * DAYS_ON_SHEET)
        days = self.open_days[:DAYS_ON_SHEET]
        self.days = [
            SheetDay(
                day,
                date_of(day),
                label_of(day, sales.unit),
                weekday_name(day) if sales.unit == "day" else "",
                special,
            )
            for day, special in zip(days, special_days(region, np.array(days)), strict=True)
        ]
