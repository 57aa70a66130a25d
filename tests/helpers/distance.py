"""A server as its users have it: 100 ms away, and busy with somebody else."""

import asyncio
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import cycle
from urllib.parse import urlsplit

from tests.helpers.server import visit

ONE_WAY_SECONDS = 0.05
SLIDER_PAUSE_SECONDS = 0.1
# Long enough for a message to arrive and for its run to end.
BUSY_SECONDS = 0.5


class DelayedLink:
    """A relay on loopback, which holds back every byte in both directions."""

    def __init__(self, server):
        self.upstream = urlsplit(server.url).port
        self.url, self.loop, self.writers = "", None, set()
        self.busy_until = 0
        self.bytes_to_browser = 0

    async def open(self):
        self.loop = asyncio.get_running_loop()
        listener = await asyncio.start_server(self._relay, "127.0.0.1", 0)
        self.url = f"http://127.0.0.1:{listener.sockets[0].getsockname()[1]}"
        return listener

    def drop_connections(self):
        """What is still on its way is lost."""
        for writer in list(self.writers):
            self.loop.call_soon_threadsafe(writer.transport.abort)

    async def _relay(self, from_browser, to_browser):
        from_server, to_server = await asyncio.open_connection("127.0.0.1", self.upstream)
        self.writers |= {to_browser, to_server}
        is_websocket = False

        def overhear(data):
            nonlocal is_websocket
            is_websocket = is_websocket or b"/_stcore/stream " in data
            if is_websocket:
                self.busy_until = time.monotonic() + BUSY_SECONDS

        def count(data):
            self.bytes_to_browser += len(data)

        with suppress(asyncio.CancelledError):
            await asyncio.gather(
                _carry(from_browser, to_server, overhear), _carry(from_server, to_browser, count)
            )
        self.writers -= {to_browser, to_server}


async def _carry(reader, writer, overhear):
    on_the_way = asyncio.Queue()

    async def hand_over():
        while True:
            due, data = await on_the_way.get()
            await asyncio.sleep(due - time.monotonic())
            if not data or writer.is_closing():
                return writer.close()
            writer.write(data)

    handing_over = asyncio.create_task(hand_over())
    with suppress(OSError):
        while data := await reader.read(2**16):
            overhear(data)
            on_the_way.put_nowait((time.monotonic() + ONE_WAY_SECONDS, data))
    on_the_way.put_nowait((time.monotonic() + ONE_WAY_SECONDS, b""))
    await handing_over


@contextmanager
def far_and_shared(server):
    """A delayed link to the server, on which a second visitor keeps moving a slider.

    That visitor rests while no browser asks for a run, as it would then be in nobody's way.
    """
    link, has_begun, is_over = DelayedLink(server), threading.Event(), threading.Event()

    async def keep_moving():
        async with visit(server) as other:
            listener, targets = await link.open(), cycle(range(20, 60))
            has_begun.set()
            while not is_over.is_set():
                if time.monotonic() < link.busy_until:
                    await other.slide("target", next(targets))
                    await asyncio.sleep(SLIDER_PAUSE_SECONDS)
                else:
                    await asyncio.sleep(ONE_WAY_SECONDS / 2)
            listener.close()

    with ThreadPoolExecutor(1) as thread:
        moving = thread.submit(asyncio.run, keep_moving())
        moving.add_done_callback(lambda _: has_begun.set())
        has_begun.wait()
        try:
            yield link
        finally:
            is_over.set()
            moving.result()
