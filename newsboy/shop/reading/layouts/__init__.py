"""Stage 3. In: a sheet, or its known columns. Out: a whole `Interpretation`, or a `Misfit`.

A layout is one way in which shops set out their sales. Its module begins with an example, and has a
`fit` function, which `choose_layout` tries. `numbered_items` only rearranges a table for those, and
`demand_table` recognises a table that is no history at all.
"""
