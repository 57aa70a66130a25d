"""Results in, Plotly figures out.

A figure is the plain dict that `plotly.graph_objects.Figure` accepts. Building Plotly's objects
would cost more than all the rest of a rerun, so the tests validate these dicts instead.
"""
