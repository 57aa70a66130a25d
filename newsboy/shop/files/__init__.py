"""In: the files that a shop gives together. Out: one `Sales`.

`shop_files` tells them apart. Each is an `export` of sales, a `price_list` or the shop's own
`workbook`. That is read with `workbook_sheets`, `workbook_orders` and `workbook_cells`, and brings
`remembered` answers. An older one may be `superseded`. `names` gives each product one spelling,
`variations` keeps those of an item apart, and `overlap` looks at the days that the files share.
`joining` then makes one of their records, in which the later file wins.
"""
