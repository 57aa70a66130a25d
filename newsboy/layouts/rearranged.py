"""What the layouts share that first rearrange a sheet, to a row for each period and product."""

from newsboy.formatting import quote
from newsboy.layouts.choices import Choices
from newsboy.layouts.columns import Columns
from newsboy.layouts.periods import PeriodColumns
from newsboy.layouts.product_column import find_product
from newsboy.layouts.reading import Misfit, Reading
from newsboy.tables.table import Table


def start_reading(
    layout: str, table: Table, periods: PeriodColumns, choices: Choices
) -> tuple[Columns, Reading]:
    """With the products, if a column names them."""
    for name in choices.named_columns:
        if table.find(name) is None:
            raise Misfit(f"{quote(name)} would be no column")
    columns = Columns(table, choices, periods)
    reading, found = columns.reading(layout), find_product(columns)
    reading.products = found.columns
    if found.question:
        reading.ask(found.question)
    return columns, reading
