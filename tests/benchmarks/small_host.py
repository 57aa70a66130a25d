"""A class game on a quarter of a core, which is within what Community Cloud may give."""

import asyncio
import threading
import time
from contextlib import AsyncExitStack, contextmanager
from statistics import quantiles

import psutil

from tests.benchmarks.arriving import after, hall, join, rng
from tests.benchmarks.classroom import play_round, report_orders
from tests.benchmarks.report import report
from tests.helpers.classroom import HOST, attend, open_room
from tests.helpers.server import NEWSBOY, PLAIN_PAGE, finish

SHARE, PERIOD = 0.25, 0.1
ARRIVAL_SECONDS, ROUNDS, ORDERING_SECONDS = 60, 4, 15
CLASSES = ((NEWSBOY, 100), (NEWSBOY, 60), (NEWSBOY, 30), (PLAIN_PAGE, 30))


@contextmanager
def throttled(server):
    """Stop the process whenever it has used up its share, as a container's quota does."""
    process, is_over = psutil.Process(server.pid), threading.Event()

    def throttle():
        credit, then, used_before = 0, time.monotonic(), sum(process.cpu_times()[:2])
        while not is_over.wait(0.005):
            now, used = time.monotonic(), sum(process.cpu_times()[:2])
            credit = min(credit + SHARE * (now - then), SHARE * PERIOD) - (used - used_before)
            then, used_before = now, used
            if credit < 0:
                process.suspend()
                time.sleep(-credit / SHARE)
                process.resume()

    thread = threading.Thread(target=throttle)
    thread.start()
    try:
        yield
    finally:
        is_over.set()
        thread.join()


async def play(server, rooms, paths, size):
    code, players = open_room(rooms, [rng.expovariate(1 / 15) for _ in range(ROUNDS)]), {}

    async def arrive(number):
        players[number] = await join(server, code, number, paths, connections)

    async with AsyncExitStack() as connections:
        host = await connections.enter_async_context(attend(server, code, HOST))
        arrivals = (after(rng.uniform(0, ARRIVAL_SECONDS), arrive(n)) for n in range(size))
        *joining, _ = await asyncio.gather(*arrivals, host.sees(f"{size} players", seconds=600))
        seated = [players[int(p.name.split()[1])] for p in rooms.find(code).players.values()]
        await host.press("Start")
        await asyncio.gather(*(player.sees("Round 1 of") for player in seated))
        played = [
            await play_round(host, seated, number, ROUNDS, ORDERING_SECONDS)
            for number in range(1, ROUNDS + 1)
        ]
    orders, waits, reveals = zip(*played, strict=True)
    report_orders(orders, rooms.orders(code), size)
    confirming = [seconds for own in waits for seconds in own]
    for name, seconds in (("joining", joining), ("an order's confirmation", confirming)):
        report(f"p95 of {name}", quantiles(seconds, n=20)[-1], f"{size} players", unit=" s")
    report("Until all see a reveal", max(reveals), "the slowest round", unit=" s")


def small_host():
    for command, size in CLASSES:
        print(f"     {size} players, by {command[-1]}, on {SHARE} of a core:", flush=True)
        with hall(command) as (server, rooms, phone, _), throttled(server):
            finish(play(server, rooms, phone.paths, size))
