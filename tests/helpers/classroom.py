"""A class room over the real websocket, without a browser."""

import asyncio
import json
from contextlib import asynccontextmanager

from streamlit.proto.WidgetStates_pb2 import WidgetState

from newsboy.teaching.game.identity import device_of
from newsboy.ui.classroom.problem_json import entry_as_json
from newsboy.ui.state.examples import FIRST_VISIT
from tests.helpers.server import Visitor, visit

HOST = "the host's secret"


def open_room(rooms, demands, entry=FIRST_VISIT):
    code, key = rooms.open(entry_as_json(entry), demands)
    assert rooms.claim(code, device_of(HOST), key)
    return code


@asynccontextmanager
async def attend(server, code, secret):
    async with visit(server, "room", f"code={code}", Device) as device:
        (asking,) = (c for c in device.of_kind("bidi_component") if c.id.endswith("-device"))
        device.identity = [WidgetState(id=asking.id, json_value=json.dumps({"secret": secret}))]
        await device.rerun()
        yield device


class Device(Visitor):
    """Unlike other visitors, it is also sent runs that it did not ask for."""

    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.identity, self.received, self.timer = [], [], None

    def held(self):
        return self.identity

    async def next_message(self):
        message = await super().next_message()
        self.received.append(message)
        if message.HasField("auto_rerun"):
            self.fragment, self.timer = message.auto_rerun.fragment_id, message.auto_rerun.interval
        return message

    @property
    def text(self):
        parts = (*self.of_kind("html"), *self.of_kind("heading"), *self.of_kind("alert"))
        return "\n".join([super().text, *(part.body for part in parts)])

    async def sees(self, *texts, seconds=60):
        """Wait until any of these is on the page."""
        async with asyncio.timeout(seconds):
            while not any(text in self.text for text in texts):
                await self.next_run()

    async def press(self, label, *typed):
        (button,) = (button for button in self.of_kind("button") if button.label == label)
        await self.rerun(*typed, WidgetState(id=button.id, trigger_value=True))

    async def join(self, name):
        await self.press(
            "Join", WidgetState(id=self.of_kind("text_input")[0].id, string_value=name)
        )

    async def order(self, quantity, key="class_order"):
        box = self.fields[key]
        await self.post({"key": box["key"], "value": str(quantity), "context": box["context"]})
