"""From a till's file to next week's orders. Teaching and the model never need to look in here.

reading/       one file's bytes become records: so many of a product, in a period
sales/         records become each product's history
files/         several files, with the shop's own workbook, become one set of sales
forecasting/   a history becomes a day's demand. `fit` fits a distribution to it instead
orders/        demands and prices become the order sheet and its workbook
command        `newsboy plan`. The page is ui/pages/data/

They share `days`, their `limits`, and the `allowance` by which a server stops heavy work.
"""
