"""All that leans on an undocumented part of Streamlit, Starlette or Plotly.

The markup that the styles lean on is in internals.css. Each has a test that names it, in
tests/browser/test_internals.py.
"""

import plotly.graph_objects as go
from starlette.formparsers import MultiPartParser

from newsboy.figures.parts import Spec
from newsboy.limits import MOST_BYTES

# Streamlit's web server would pass any upload over 1 MB through a temporary file.
MultiPartParser.spool_max_size = 2 * MOST_BYTES

# Streamlit adds the visitor's theme to this, and swaps this placeholder for its text colour.
TEMPLATE = {"layout": {"annotationdefaults": {"font": {"color": "#000037"}}}}


class Finished(go.Figure):  # type: ignore[misc]
    """Hands Streamlit a figure as it stands, without Plotly copying and checking each property."""

    _spec: Spec

    def __init__(self, spec: Spec) -> None:
        object.__setattr__(self, "_spec", spec)

    def to_dict(self) -> Spec:
        return self._spec
