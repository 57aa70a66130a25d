"""Fetching as another device does: over a slow link in Chromium, or by the hundred without it."""

import asyncio
import re
from contextlib import contextmanager
from urllib.parse import urlsplit

from tests.browser.driving import OTHER_HOST
from tests.helpers.server import acknowledge_at_once

CONNECTIONS = 6  # As many as a browser opens to one server.


@contextmanager
def slow_link(page, megabits, milliseconds):
    devtools, speed = page.context.new_cdp_session(page), megabits * 1e6 / 8
    limits = {"latency": milliseconds, "downloadThroughput": speed, "uploadThroughput": speed}
    devtools.send("Network.enable")
    devtools.send("Network.emulateNetworkConditions", {"offline": False, **limits})
    yield
    devtools.send(
        "Network.emulateNetworkConditions", {"offline": False, **dict.fromkeys(limits, 0)}
    )
    devtools.detach()


def as_from_elsewhere(server):
    return server.url.replace("127.0.0.1", OTHER_HOST)


async def fetch_all(server, paths):
    """Plain sockets, since an HTTP library would take more of the processor than the server."""
    waiting = (path for path in paths if not path.endswith("/stream"))

    async def fetch_in_turn():
        reader, writer = await asyncio.open_connection("127.0.0.1", urlsplit(server.url).port)
        for path in waiting:
            headers = f"Host: {OTHER_HOST}\r\nAccept-Encoding: gzip, deflate\r\n"
            writer.write(f"GET {path} HTTP/1.1\r\n{headers}\r\n".encode())
            head = (await reader.readuntil(b"\r\n\r\n")).decode()
            acknowledge_at_once(writer.transport)
            # Streamlit looks for its server under the page's path too.
            assert head.split()[1] == "200" or "_stcore" in path, f"{path}: {head}"
            await reader.readexactly(int(re.search(r"(?i)content-length: (\d+)", head)[1]))
        writer.close()

    await asyncio.gather(*(fetch_in_turn() for _ in range(CONNECTIONS)))
