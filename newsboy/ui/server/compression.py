"""Compressing each of the app's files once, for everybody who asks for it.

Streamlit sends its own 3 MB of scripts as they are, which is slow on a hall's Wi-Fi.
"""

import asyncio
import gzip

from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_FOLDERS = ("/static/", "/component/")
# Over twice what all pages need. A file has many spellings, so there must be a limit.
MOST_BYTES_KEPT = 16_000_000


class CompressOnce:
    """ASGI middleware that keeps the public files in memory, compressed where that helps."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._kept: dict[str, Response] = {}
        self._bytes_kept = 0
        # A class that arrives together waits for one compression, and does not start a hundred.
        self._fetching = asyncio.Lock()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        answer: ASGIApp = self._app
        if _asks_for_a_whole_file(scope):
            answer = self._kept.get(scope["path"]) or await self._keep(scope, receive) or self._app
        await answer(scope, receive, send)

    async def _keep(self, scope: Scope, receive: Receive) -> Response | None:
        path = scope["path"]
        async with self._fetching:
            if path not in self._kept and self._bytes_kept < MOST_BYTES_KEPT:
                status, headers, body = await self._fetch(scope, receive)
                if status == 200 and "public" in headers.get("cache-control", ""):
                    self._kept[path] = await asyncio.to_thread(_compressed, headers, body)
                    self._bytes_kept += len(path) + len(self._kept[path].body)
        return self._kept.get(path)

    async def _fetch(self, scope: Scope, receive: Receive) -> tuple[int, Headers, bytes]:
        """Streamlit's answer to a request with no headers, which is the same for everybody."""
        messages: list[Message] = []

        async def collect(message: Message) -> None:
            messages.append(message)

        await self._app({**scope, "headers": []}, receive, collect)
        start, *parts = messages
        return start["status"], Headers(raw=start["headers"]), b"".join(p["body"] for p in parts)


def _asks_for_a_whole_file(scope: Scope) -> bool:
    if scope["type"] != "http" or scope["method"] != "GET":
        return False
    headers = Headers(scope=scope)
    is_file = any(folder in scope["path"] for folder in _FOLDERS)
    return is_file and "gzip" in headers.get("accept-encoding", "") and "range" not in headers


def _compressed(headers: Headers, body: bytes) -> Response:
    kept = {name: headers[name] for name in ("content-type", "cache-control")}
    packed = gzip.compress(body)
    if len(packed) > 0.9 * len(body):  # Fonts and pictures are compressed already.
        return Response(body, headers=kept)
    return Response(packed, headers=kept | {"content-encoding": "gzip", "vary": "Accept-Encoding"})
