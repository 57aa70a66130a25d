"""What really travels over a player's websocket."""

import asyncio

import pytest
from streamlit.proto.WidgetStates_pb2 import WidgetState

from newsboy.teaching.game.identity import device_of
from newsboy.teaching.game.rooms import Rooms
from newsboy.teaching.game.store import Store
from tests.helpers.classroom import HOST, attend, open_room
from tests.helpers.server import finish, serve

pytestmark = pytest.mark.slow


def sent_to(device):
    return b"".join(message.SerializeToString() for message in device.received)


def test_two_servers_play_one_game_and_send_no_secret(tmp_path):
    rooms = Rooms(Store(tmp_path))
    code = open_room(rooms, [611.25, 722.25, 833.25])
    key = rooms.host_key(code, device_of(HOST)).encode()

    async def play(one, two):
        async with (
            attend(one, code, HOST) as host,
            attend(one, code, "a") as ann,
            attend(two, code, "b") as bob,
        ):
            await ann.join("Ann")
            await bob.join("Bob")
            await host.sees("2 players joined")
            await host.press("Start")
            await asyncio.gather(ann.sees("Round 1 of"), bob.sees("Round 1 of"))
            await ann.order(4)
            await bob.order(5)
            await ann.sees("demand was 611.25")
            await asyncio.gather(host.sees("Round 2 of"), bob.sees("Round 2 of"))

            quiet = len(bob.received)
            await ann.order("987,75")
            await host.sees("<b>1 of 2</b>")
            # A player who repeats the host's click, or orders ahead, changes nothing.
            (reveal,) = (b for b in host.of_kind("button") if b.label == "Reveal now")
            await bob.rerun(WidgetState(id=reveal.id, trigger_value=True))
            runs = sum(m.HasField("script_finished") for m in bob.received[quiet:])
            await bob.post({"key": "class_order", "value": "9", "context": f"{code} 3"})
            # Bob's last order may also have woken his page, and that run then comes first.
            async with asyncio.timeout(30):
                while not bob.fields["class_order"]["note"]:
                    await bob.next_run()
            assert "Round 3 closed" in bob.fields["class_order"]["note"] and runs == 1
            return map(sent_to, (host, ann, bob))

    with serve(data=tmp_path) as one, serve(data=tmp_path) as two:
        host, ann, bob = finish(play(one, two))
    assert rooms.orders(code) == {1: {1: 4, 2: 987.75}, 2: {1: 5}}
    assert rooms.find(code).open_round == 2
    for secret in (b"722.25", b"833.25", key):
        assert secret not in host + ann + bob
    assert b"987.75" in ann and b"987.75" not in host + bob and b"611.25" in bob
