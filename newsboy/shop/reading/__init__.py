"""From the bytes of a sales file to `Records`: so many of a product, in a period.

A file passes through four stages, and each stage imports only from those before it.

1. `tables`: bytes become a table of numbers, dates and text.
2. `columns`: what each column holds, such as the period, the product or the quantity.
3. `layouts`: how the columns fit together. `choose_layout` tries each layout in turn.
4. `rows`: what each row sold. Voids and repeats are left out, and a return is a negative amount.

All stages share these modules.

- `headings`, `words` and `status_words` list the words that the reader knows: in headings, in
  cells, and for voids and refunds.
- `baskets` splits a cell that lists several items.
- `choices` has the user's answers, and `UnansweredError`, which stops the reading for one.
- `doubts` has the notes that the user should check, and the questions about rows.
"""
