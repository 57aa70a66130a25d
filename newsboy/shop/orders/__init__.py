"""In: `Sales`, prices and the shop's calendar. Out: the order sheet and its workbook.

`planner` has `order_sheet`, which runs these steps.

1. `calendar` and `week`: the next open days, with the forecast for each.
2. `terms` and `lines`: each product's prices and limits, and so its orders.
3. `notes`: what the owner must know about them.
4. `sheet`: the result, and its CSV.

The orders are shown in two more ways. `workbook` writes the .xlsx, with `print_sheet` as its first
page, and ui/pages/data/orders.py draws the table on the page.

`backtest` replays past weeks, and `example` is the made-up bakery.
"""
