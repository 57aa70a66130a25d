"""Figures for use outside the dashboard, where no browser code adds a theme or lays them out."""

from newsboy.figures.parts import Spec

_TEXT, _BACKGROUND = "#31333f", "#ffffff"
_FONT = "Source Sans Pro, Helvetica, Arial, sans-serif"
# In pixels: a figure alone, and each of several side by side, with its margins.
_WIDTH, _PANEL_WIDTH = 640, 370
# On a page, the space around a figure keeps its axis title off the edge.
_PADDING = 10


def on_white(spec: Spec) -> Spec:
    """In the dashboard's light theme, whatever Plotly's default template is."""
    lines = {"gridcolor": "rgba(128,128,128,0.18)", "zerolinecolor": "rgba(128,128,128,0.3)"}
    theme = {
        "font": {"color": _TEXT, "family": _FONT},
        "paper_bgcolor": _BACKGROUND,
        "plot_bgcolor": _BACKGROUND,
        "xaxis": {"showgrid": False, "zeroline": False},
        "yaxis": lines,
        "hoverlabel": {"bgcolor": _BACKGROUND, "bordercolor": "#888", "font": {"color": _TEXT}},
    }
    return spec | {"layout": {"width": _WIDTH, **spec["layout"], "template": {"layout": theme}}}


def side_by_side(specs: list[Spec]) -> Spec:
    """One figure from several that have the same height and one pair of axes each."""
    first = specs[0]["layout"]
    width = _PANEL_WIDTH * len(specs)
    margin = first["margin"] | {"l": 0, "r": 0}
    layout = first | {"title": None, "width": width, "margin": margin}
    layout |= {
        "annotations": [],
        "shapes": [],
        "meta": " ".join(s["layout"]["meta"] for s in specs),
    }
    data = []
    for place, spec in enumerate(specs):
        own, number = spec["layout"], str(place + 1) if place else ""
        x, y = f"x{number}", f"y{number}"
        left = place * _PANEL_WIDTH + own["margin"]["l"] + _PADDING
        right = (place + 1) * _PANEL_WIDTH - own["margin"]["r"]
        layout[f"xaxis{number}"] = own["xaxis"] | {
            "domain": [left / width, right / width],
            "anchor": y,
        }
        y_title = own["yaxis"]["title"] | {"standoff": own["xaxis"]["title"]["standoff"]}
        layout[f"yaxis{number}"] = own["yaxis"] | {"anchor": x, "title": y_title}
        data += [trace | {"xaxis": x, "yaxis": y} for trace in spec["data"]]
        layout["shapes"] += [_on_axes(shape, x, y) for shape in own["shapes"]]
        layout["annotations"] += [
            _on_axes(label, x, y) for label in (_title(own), *own["annotations"])
        ]
    return {"data": data, "layout": layout}


def _on_axes(part: Spec, x: str, y: str) -> Spec:
    """What was placed on the whole plot is placed on these axes' share of it."""
    axes = {"xref": x, "yref": y}
    return part | {k: f"{a} domain" if part.get(k) == "paper" else a for k, a in axes.items()}


def _title(layout: Spec) -> Spec:
    """A figure has only one title, so each panel's is a label in its top left corner."""
    title, margin = layout["title"], layout["margin"]
    return {
        "text": title["text"],
        "font": title["font"],
        "showarrow": False,
        **{"xref": "paper", "x": 0, "xanchor": "left", "xshift": title["pad"]["l"] - margin["l"]},
        **{"yref": "paper", "y": 1, "yanchor": "top", "yshift": margin["t"] - 6},
    }
