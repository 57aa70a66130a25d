"""In: what `reading` has found in a file. Out: sales by product and period.

- `by_period` has `Sales`, added up less returns and without `stray_dates`.
- `history` has `read_demand`, and the `History` of one product.
- `sold_out` and `pauses` say where sales were not the demand.
- `periods` says whether the dates are days, weeks or months, and which come next.
- `memory` is what a workbook remembers besides its sales.
"""
