"""Serving Plotly.js, from the copy in the installed `plotly` package."""

import gzip
import os
import threading
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

from platformdirs import user_cache_path

from newsboy.common.log import LOG
from newsboy.ui.internals import serve_folder

_PACKAGE = distribution("plotly")
_SCRIPT = Path(str(_PACKAGE.locate_file("plotly/package_data/plotly.min.js")))
_PACKED_NAME = f"{_SCRIPT.name}.gz"
_NOT_PACKED = "No packed copy of Plotly.js could be kept, so each arrival costs more: %s"


@cache
def addresses() -> list[str]:
    """Where a browser can fetch Plotly.js: as a gzip file that it unpacks itself, or else plain.

    Streamlit compresses a script again for each request, which stalls the server when a class
    arrives. It sends a gzip file as it is. The version in each address keeps browsers up to date.
    """
    name = f"plotly-{_PACKAGE.version}"
    plain = serve_folder(name, _SCRIPT.parent) + _SCRIPT.name
    try:
        folder = user_cache_path("newsboy", appauthor=False) / name
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, RuntimeError) as error:
        LOG.warning(_NOT_PACKED, error)
        return [plain]
    # In the background, so that the first page does not wait for it.
    threading.Thread(target=pack_into, args=(folder,), name="newsboy-plotly").start()
    return [serve_folder(f"{name}-packed", folder) + _PACKED_NAME, plain]


def pack_into(folder: Path) -> None:
    """Write the gzip file, unless an earlier start has. No request sees a half-written one."""
    packed, unfinished = folder / _PACKED_NAME, folder / f"{os.getpid()}.part"
    try:
        if not packed.exists():
            unfinished.write_bytes(gzip.compress(_SCRIPT.read_bytes()))
            unfinished.replace(packed)
    except OSError as error:
        LOG.warning(_NOT_PACKED, error)
