"""Stage 3. In: a sheet, or its known columns. Out: a whole `Interpretation`, or a `Misfit`.

Each module is one way in which shops lay out their sales, and begins with an example. Seven have a
`fit` function, which `choose_layout` tries. `numbered_items` only rearranges a table for those, and
`demand_table` recognises a table that is no history at all.
"""
