"""From a sheet of cells to entries: so many of a product, in a period.

Shops lay their sales out in seven ways, and each has a module here with a `fit` function. It
returns a `Reading`, which gives every column a role, or it raises a `Misfit` that says why not.

1. `choosing` tries the layouts. If none fits, or two do, the user is asked.
2. `columns` holds what is known of a table before any layout is chosen, and `roles` accounts for
   the columns that a layout has not used.
3. `entries` applies the reading to the rows.

A `Question` is never settled by a guess. `Choices` holds the user's answers.
"""
