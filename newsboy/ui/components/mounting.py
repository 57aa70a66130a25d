"""Putting a component on the page, and sending the browser the code that it needs."""

import base64
import json
import zlib
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import streamlit as st

from newsboy.ui.components import live

_HERE = Path(__file__).parent
# The loader finds a script by its name alone, so no two may share one.
_SCRIPTS = {path.name: path.read_text("utf-8") for path in sorted(_HERE.rglob("*.js"))}
_LOADER = _SCRIPTS.pop("loader.js")
# The styles of the whole interface, since a page's own may place a component.
_STYLE = "".join(path.read_text("utf-8") for path in sorted(_HERE.parent.rglob("*.css")))
_CODE = json.dumps({"view": "code", "files": _SCRIPTS, "style": _STYLE}).encode()


def send_code(is_installed: bool) -> None:
    """Send the scripts and the styles, for which the other components wait. Every page must.

    Streamlit sends so large a message once, and then refers to the browser's copy. The page dies
    if interrupted runs have let that copy expire, so this stops once the code `is_installed`.
    """
    if is_installed:
        st.empty()
    else:
        _component()(key="browser_code", data=_CODE)


def mount(view: str, key: str, data: Mapping[str, object], **options: Any) -> Any:
    """Show one of the views of browser/index.js. The `options` and the result are Streamlit's."""
    data = {"view": view, **data}
    if live.collect(key, data):
        return None
    if edition := live.edition():
        data = {**data, "place": key, "edition": edition}
    # As bytes, since Streamlit would search a dict for tables and serialise it twice.
    return _component()(key=key, data=as_json(data).encode(), **options)


def as_json(data: object) -> str:
    return json.dumps(data, default=_array_for_plotly, allow_nan=False, separators=(",", ":"))


def _array_for_plotly(value: Any) -> object:
    """Plotly's binary form of an array, which unlike JSON can hold the NaN that breaks a line."""
    if not (isinstance(value, np.ndarray) and value.size):
        return value.tolist()
    data = base64.b64encode(value.astype("<f8").tobytes()).decode()
    return {"dtype": "f8", "bdata": data, "shape": ",".join(map(str, value.shape))}


@cache
def _component() -> Callable[..., Any]:
    # After an update, a page that is still open gets a new loader, and so takes the new code.
    loader = f"{_LOADER}// {zlib.crc32(_CODE)}"
    # Plotly puts its styles in the page, where a shadow root would not see them.
    return st.components.v2.component("newsboy", js=loader, isolate_styles=False)
