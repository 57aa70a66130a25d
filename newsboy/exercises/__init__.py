"""A problem as an exercise on paper. It goes in as an `Exercise`, and comes out as text.

statement   the problem in words
parts       its questions and their answers
working/    how each answer is found, as Markdown with LaTeX
marking     what to tell a student about their number, with its sound `shortcuts` and usual `slips`
variants    the same story with other numbers
key         the whole working as one document
homework    a set of variants, as question sheets and a key
"""
