"""Stage 4. In: an `Interpretation`. Out: `Records`, which say what each row sold.

`to_records.read_records` runs these steps in order.

1. `voids`: which rows are no sales, and which are returns.
2. `products`: what each row sold. `variations` splits an item that comes in several sizes.
3. `periods`: when. `business_days` moves a sale by its time zone, or to the evening before.
4. `sold`: how many, without the voids and the `repeats`. A return becomes negative here, and
   sales/by_period.py takes it off the same day's sales.
5. `supply` and `prices`: what was made, and what it sold for.

`row_dates` serves `read_demand`, which takes one value from each row and needs no layout.
"""
