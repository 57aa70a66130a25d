"""Your data: from a sales spreadsheet to an order. `page` has the parts in the screen's order.

- Getting the sales: `uploading`, `reading` with its `questions` and `controls`, and `read_summary`.
  `heavy_work` keeps that within the server's limits.
- The week: `orders` is the table of orders, `prices` the table to type in, and `calendar` the
  holidays. `linked` fills in a link's prices.
- One `product`: its `figures`, the `made_table`, and `fitting` a distribution.
"""
