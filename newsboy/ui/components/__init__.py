"""The Python side of the components: number fields, and figures that are redrawn in place.

The code in browser/ only shows what it is given and reports edits. It does no mathematics.
"""

import base64
import json
import zlib
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np
import streamlit as st

from newsboy.figures.parts import Spec
from newsboy.ui.components import plotly_files

_BROWSER = Path(__file__).with_name("browser")
_SCRIPTS = {path.name: path.read_text("utf-8") for path in sorted(_BROWSER.glob("*.js"))}
_LOADER = _SCRIPTS.pop("loader.js")
# The styles of the whole interface, since a page's own may place a component.
_STYLE = "".join(path.read_text("utf-8") for path in sorted(_BROWSER.parents[1].rglob("*.css")))
_CODE = json.dumps({"view": "code", "files": _SCRIPTS, "style": _STYLE}).encode()


class Field(NamedTuple):
    """A box for a number, with a `slider` (low, high, step) under it or a `button` beside it."""

    key: str
    label: str
    value: float | None
    help: str = ""
    slider: tuple[float, float, float] | None = None
    step: float = 1
    signed: bool = False
    disabled: bool = False
    placeholder: str = ""
    button: str = ""
    # What the ends of the slider stand for.
    ends: tuple[str, ...] = ()
    # What the box shows and, if that could not be used, why not and what it may have meant.
    text: str = ""
    note: str = ""
    choices: tuple[str, ...] = ()
    # Comes back with an edit, to say what the box was for when it was made.
    tag: str = ""


class Metric(NamedTuple):
    name: str
    meaning: str
    text: str


def send_code() -> None:
    """Send the scripts and the styles, for which the other components wait. Every page must.

    They go over the websocket. Streamlit does not send so large a message a second time.
    """
    _component()(key="browser_code", data=_CODE)


def host(data: Mapping[str, object], on_letter: Callable[[], None]) -> Any:
    """Reports edits to the whole page, and returns the letter that has just come."""
    return _mount("host", "host", data, on_letter_change=on_letter).letter


def device_secret() -> str | None:
    """What this browser is known by, on every visit. It comes with the second run."""
    data = {"known": bool(st.session_state.get("device", {}).get("secret"))}
    secret = _mount("device", "device", data, on_secret_change=lambda: None).get("secret")
    return secret if isinstance(secret, str) else None


def numbers(
    key: str, fields: Sequence[Field], ack: str, live: bool, picked: str | None, width: int | None
) -> None:
    data = {"fields": [f._asdict() for f in fields], "ack": ack, "live": live, "picked": picked}
    _mount("numbers", key, data, width=width or "stretch")


def figures(
    key: str,
    specs: Mapping[str, Spec],
    *,
    tabs: Sequence[str] = (),
    pointing: Literal["axis", "points"] | None = None,
    step: float = 1,
    ack: str = "",
    rest: float | None = None,
    on_letter: Callable[[], None] | None = None,
    metrics: Sequence[Metric] = (),
) -> None:
    """Figures by name, in a row under any `metrics`. With `pointing`, a click sets an own order.

    With `on_letter` they take the letters of a drag. They acknowledge the letter `ack`, and ask
    for `rest` seconds before the next frame.
    """
    shown = [
        {"name": name, "tab": tab, "spec": spec}
        for (name, spec), tab in zip(specs.items(), tabs or [""] * len(specs), strict=False)
    ]
    data: dict[str, object] = {
        "figures": shown,
        "pointing": pointing,
        "step": step,
        "ack": ack,
        "rest": rest,
    }
    data["plotly"] = plotly_files.addresses()
    data["metrics"] = [metric._asdict() for metric in metrics]
    if on_letter:
        _mount("figures", key, data | {"live": True}, on_letter_change=on_letter)
    else:
        _mount("figures", key, data)


def animation(frames: Sequence[tuple[str, Spec]], label: str, start: int) -> None:
    """Each frame is the input's value as text, and its figure."""
    listed = [{"value": value, "spec": spec} for value, spec in frames]
    data = {"frames": listed, "label": label, "start": start, "plotly": plotly_files.addresses()}
    _mount("animation", "animation", data)


def _packed(value: Any) -> object:
    """An array in Plotly's binary form."""
    if not (isinstance(value, np.ndarray) and value.size):
        return value.tolist()
    data = base64.b64encode(value.astype("<f8").tobytes()).decode()
    return {"dtype": "f8", "bdata": data, "shape": ",".join(map(str, value.shape))}


def _mount(view: str, key: str, data: Mapping[str, object], **options: Any) -> Any:
    # As bytes, since Streamlit would search a dict for tables and serialise it twice.
    text = json.dumps(
        {"view": view, **data}, default=_packed, allow_nan=False, separators=(",", ":")
    )
    return _component()(key=key, data=text.encode(), **options)


@cache
def _component() -> Callable[..., Any]:
    # After an update, a page that is still open gets a new loader, and so takes the new code.
    loader = f"{_LOADER}// {zlib.crc32(_CODE)}"
    # Plotly puts its styles in the page, where a shadow root would not see them.
    return st.components.v2.component("newsboy", js=loader, isolate_styles=False)
