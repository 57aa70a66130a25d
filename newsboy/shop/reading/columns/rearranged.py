"""What the layouts share that first rearrange a sheet, to a row for each period and product."""

from newsboy.common.formatting import quote
from newsboy.shop.reading.choices import Choices
from newsboy.shop.reading.columns.interpretation import Interpretation, Misfit
from newsboy.shop.reading.columns.known import KnownColumns
from newsboy.shop.reading.columns.period import PeriodColumns
from newsboy.shop.reading.columns.product import find_product
from newsboy.shop.reading.tables.table import Table


def start_reading(
    layout: str, table: Table, periods: PeriodColumns, choices: Choices
) -> tuple[KnownColumns, Interpretation]:
    """With the products, if a column names them."""
    for name in choices.named_columns:
        if table.find(name) is None:
            raise Misfit(f"{quote(name)} would be no column")
    columns = KnownColumns(table, choices, periods)
    interpretation, found = columns.interpretation(layout), find_product(columns)
    interpretation.products = found.columns
    if found.question:
        interpretation.ask(found.question)
    return columns, interpretation
