"""The supplier's side of the sidebar's problem, and its stock pooled over several locations.

`supplier` and `pooling` each give one view's words and figures, and its sliders. `view` chooses
between them, at rest and in a drag.
"""
