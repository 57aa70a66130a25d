"""Stage 2. In: a `Table`. Out: what each of its columns holds, as an `Interpretation`.

`known` settles what holds in any layout, with the help of `period`, `receipt` and `status`. A
layout then asks `product` and `quantity` for those columns, and `unused` accounts for the rest.
`dated_headings` finds periods that stand in the headings, and not in a column.
"""
