"""In: the files that a shop gives together. Out: one `Sales`.

`shop_files` tells them apart. Each is an `export` of sales, a `price_list` or the shop's own
`workbook`. `joining` then makes one of their entries, in which the later file wins.
"""
