"""The parts, labels and colours from which the pages build their Plotly figures.

A figure is a plain dict, of the kind that `plotly.graph_objects.Figure` accepts. Plotly's own
objects check their input, but building them would take longer than all the rest of a rerun. So the
tests check these dicts instead.
"""
