"""A real Streamlit server on loopback, and a visitor who speaks its websocket protocol."""

import asyncio
import json
import os
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, contextmanager
from typing import NamedTuple

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import connect

from tests.helpers.problems import ROOT

PAGES = ["", "paper", "sensitivity", "simulate", "chain", "practice", "play", "data"]
STREAMLIT = [sys.executable, "-m", "streamlit", "run"]
NEWSBOY, PLAIN_PAGE = [*STREAMLIT, "asgi.py"], [*STREAMLIT, "app.py"]
# What Community Cloud sets, whatever config.toml says.
CLOUD = [
    "--client.showErrorDetails=false",
    "--runner.fastReruns=true",
    "--server.runOnSave=true",
    "--server.enableXsrfProtection=true",
    "--browser.gatherUsageStats=true",
]
# A browser drops old messages. Here the first few are kept, which hold the styles and the code.
MOST_CACHED = 4
FIGURES = ("expected-profit", "target-probability", "memberships")
EARLY = ForwardMsg.FINISHED_EARLY_FOR_RERUN
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Server(NamedTuple):
    url: str
    pid: int


@contextmanager
def serve(command=NEWSBOY, cwd=ROOT, base_path="", port=0, faulty=False, data=None, settings=CLOUD):
    """Start a server, by default with Community Cloud's settings. Unless `faulty`, it must log no
    traceback.

    Its rooms go in the folder `data`, or else in one that is thrown away.
    """
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        probe.bind(("127.0.0.1", port))
        port = probe.getsockname()[1]
    flags = f"--server.address=127.0.0.1 --server.port={port} --server.headless=true".split()
    flags.append(f"--server.baseUrlPath={base_path}")
    url = f"http://127.0.0.1:{port}/{base_path}".rstrip("/")
    with tempfile.TemporaryFile("a+") as log, tempfile.TemporaryDirectory() as scratch:
        variables = os.environ | {"NEWSBOY_DATA": str(data or scratch)}
        process = subprocess.Popen(
            [*command, *settings, *flags], cwd=cwd, env=variables, stdout=log, stderr=log
        )
        try:
            healthy = wait_for_health(url, process)
            if healthy:
                yield Server(url, process.pid)
        finally:
            process.kill()
            process.wait()
        log.seek(0)
        output = log.read()
        assert healthy and ("Traceback" in output) == faulty, output


def finish(coroutine):
    """In a thread of its own, as Playwright may be keeping an event loop running in this one."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, coroutine).result()


def wait_for_health(url, process):
    deadline = time.monotonic() + 90
    while process.poll() is None and time.monotonic() < deadline:
        try:
            with DIRECT.open(f"{url}/_stcore/health", timeout=5):
                return True
        except OSError:
            time.sleep(0.01)
    return False


def acknowledge_at_once(transport):
    """Linux keeps switching back to delayed ACKs, which add 40 ms at random."""
    if hasattr(socket, "TCP_QUICKACK"):
        transport.get_extra_info("socket").setsockopt(socket.IPPROTO_TCP, socket.TCP_QUICKACK, 1)


@asynccontextmanager
async def visit(server, page="", query="", kind=None):
    address = f"{server.url.replace('http', 'ws', 1)}/_stcore/stream"
    options = {"max_size": None, "proxy": None, "open_timeout": 120}
    async with connect(address, subprotocols=["streamlit"], ping_interval=None, **options) as link:
        visitor = (kind or Visitor)(link, page, query)
        visitor.first_seconds = await visitor.rerun()
        yield visitor


class Visitor:
    def __init__(self, link, page, query):
        self.link, self.page, self.query = link, page, query
        # On Explore: the component that takes numbers, and its fragment.
        self.figures = None
        # The same for the one that takes wishes for frames.
        self.frames = None
        self.elements, self.theme, self.messages, self.channel = [], None, 0, None
        # What the browser holds for Streamlit's own widgets, as text by widget id.
        self.choices, self.script, self.fragment = {}, "", ""
        # Large messages by their hash. The server does not send these a second time.
        self.cache, self.reading = {}, asyncio.Lock()

    def of_kind(self, kind):
        return [getattr(e, kind) for e in self.elements if e.WhichOneof("type") == kind]

    def components(self, view):
        every = [json.loads(part.bytes) for part in self.of_kind("bidi_component")]
        every += [update for data in every for update in data.get("updates", {}).values()]
        return [data for data in every if data["view"] == view]

    @property
    def fields(self):
        """The boxes for numbers, alone or in a table, by their keys."""
        boxes = [box for data in self.components("numbers") for box in data["boxes"]]
        rows = [row for data in self.components("inputTable") for row in data["rows"]]
        return {box["key"]: box for box in boxes + [cell for row in rows for cell in row["cells"]]}

    @property
    def text(self):
        tops = (data["top"]["html"] for data in self.components("figures") if "top" in data)
        return "\n".join([*(part.body for part in self.of_kind("markdown")), *tops])

    async def slide(self, key, value):
        """Move one of Newsboy's sliders or, on a page without them, the first of Streamlit's."""
        if self.channel is None:
            slider = WidgetState(id=self.of_kind("slider")[0].id)
            slider.double_array_value.data.append(value)
            return await self.rerun(slider)
        return await self.post({"key": key, "value": value, "isNumber": True, "isFromSlider": True})

    async def wish(self, key, values, figures=FIGURES):
        """Ask for frames as frames.js does, and return the reply and the frames by their values."""
        self.messages += 1
        wish = {"id": str(self.messages), "key": key, "values": values, "figures": figures}
        await self._trigger(*self.frames, "wish", wish)
        (data,) = self.components("frames")
        return data["reply"], {frame["value"]: frame for frame in map(json.loads, data["frames"])}

    async def post(self, *edits):
        self.messages += 1
        message = {"id": str(self.messages), "edits": edits, "usesDecimalComma": False}
        are_numbers = all(edit.get("isNumber") for edit in edits)
        component, fragment = (are_numbers and self.figures) or (self.channel, "")
        return await self._trigger(component, fragment, "message", message)

    async def _trigger(self, component, fragment, name, value):
        event = json.dumps([{"event": name, "value": value}])
        trigger = f"$$STREAMLIT_INTERNAL_KEY_{component}__events"
        return await self.rerun(WidgetState(id=trigger, json_trigger_value=event), only=fragment)

    async def rerun(self, *changes, only=""):
        """Ask for a run as a browser does, and return the seconds until its last message."""
        request = BackMsg()
        state = request.rerun_script
        state.query_string, state.page_name = self.query, self.page
        state.page_script_hash = self.script
        state.cached_message_hashes.extend(self.cache)
        state.fragment_id = only or self.fragment
        state.widget_states.widgets.extend([*self.held(), *changes])
        start = time.perf_counter()
        await self.link.send(request.SerializeToString())
        async with self.reading:  # A request may be sent before the last one has its answer.
            await self.next_run()
        return time.perf_counter() - start

    def held(self):
        return [WidgetState(id=key, string_value=text) for key, text in self.choices.items()]

    async def next_message(self):
        acknowledge_at_once(self.link.transport)
        message = ForwardMsg.FromString(await self.link.recv())
        if message.ref_hash:
            return self.cache[message.ref_hash]
        if message.metadata.cacheable and len(self.cache) < MOST_CACHED:
            self.cache[message.hash] = message
        return message

    async def next_run(self):
        self.elements = []
        while True:
            message = await self.next_message()
            match message.WhichOneof("type"):
                case "delta":
                    self.elements.append(element := message.delta.new_element)
                    if element.bidi_component.id.endswith("-channel"):
                        self.channel = element.bidi_component.id
                    if element.bidi_component.id.endswith("-figures"):
                        self.figures = element.bidi_component.id, message.delta.fragment_id
                    if element.bidi_component.id.endswith("-frames"):
                        self.frames = element.bidi_component.id, message.delta.fragment_id
                case "page_info_changed":
                    self.query = message.page_info_changed.query_string
                case "new_session":
                    self.theme = message.new_session.custom_theme
                case "navigation":
                    self.script = message.navigation.page_script_hash
                case "page_not_found":
                    raise AssertionError(f"There is no page {self.page!r}.")
                case "script_finished" if message.script_finished == EARLY:
                    self.elements = []
                case "script_finished":
                    assert message.script_finished != ForwardMsg.FINISHED_WITH_COMPILE_ERROR
                    return
