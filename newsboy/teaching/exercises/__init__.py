"""A problem as an exercise on paper. It goes in as an `Exercise`, and comes out as text.

statement   the problem in words
parts       its questions and their answers, with those of the `second_lecture`
working/    how each answer is found, as Markdown with LaTeX
marking/    the ranges of numbers that are right, and those that show a slip
variants    the same story with other numbers
key         the whole working as one document
"""
