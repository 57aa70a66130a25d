"""Stage 1. In: a file's bytes. Out: a `Table`, whose columns hold numbers, dates or text.

1. `sheets` opens the file as a `Grid` of cells: through `encoding` and `delimited` for text,
   `markup` for HTML, `workbook` for .xlsx, .xls and .ods, and `frames` for a DataFrame.
2. `cells` says what one cell is. `dates`, `times` and `labels` read those that name a period.
3. `finding` cuts the table out of the grid, without its titles and `totals`.

The later stages also use `amounts` to read a column's numbers, `keys` to compare columns, `blanks`
to fill in merged cells, and `overlaps` to find rows that two exports share.
"""
