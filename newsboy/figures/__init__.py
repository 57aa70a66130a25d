"""In: a solution or a sweep. Out: Plotly figures. Nothing here knows Streamlit.

- `by_order` has the paper's figures, `tradeoff` the trade-off curve, and `outcomes` profit against
  demand. All draw a `scene`, which may have a `pinned` problem in grey.
- `by_input` has the figures of a sweep, shaded by their `regimes`.
- `style`, `axes`, `labels` and `parts` are what every figure is built from, on any page.

A figure is a plain dict, of the kind that `plotly.graph_objects.Figure` accepts. Plotly's own
objects check their input, but building them would take longer than all the rest of a rerun. So the
tests check these dicts instead.
"""
