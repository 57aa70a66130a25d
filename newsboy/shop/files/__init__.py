"""In: the files that a shop gives together. Out: one `Sales`.

Start at `read_sales`, in `sales_file`.

`shop_files` tells the files apart. Each is an `export` of sales, a `price_list` or the shop's own
`workbook`. That is read with the other modules of that name, and brings the owner's earlier,
`remembered` answers. An older one may be `superseded`. `names` gives each product one spelling,
`variations` keeps those of an item apart, and `overlap` looks at the days that the files share.
`joining` then makes one of their records, in which the later file wins.
"""
