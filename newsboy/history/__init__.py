"""In: files, through `reading`. Out: sales by product and period, and their forecast.

- `sales_file` has `read_sales`, which joins the `files`.
- `sales` adds their entries up by product and period, less returns and without `stray_dates`.
- `reader` has `read_demand`, and the `History` of one product.
- `sold_out` and `pauses` say where sales were not the demand.
- `periods` says whether the dates are days, weeks or months, and which come next.
- `forecasting` looks ahead, and `fit` fits a distribution to a whole history.
"""
