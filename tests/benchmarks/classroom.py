"""A class game over the real websocket, with the host's page open."""

import asyncio
import random
import tempfile
import time
from contextlib import AsyncExitStack, asynccontextmanager
from pathlib import Path
from statistics import median, quantiles

import psutil

from newsboy.teaching.game.identity import device_of
from newsboy.teaching.game.polls import Polls
from newsboy.teaching.game.rooms import Rooms
from newsboy.teaching.game.store import Store
from tests.benchmarks.dashboard import ms
from tests.benchmarks.report import report
from tests.helpers.classroom import HOST, attend, open_room
from tests.helpers.server import serve

PLAYERS, ROUNDS, WINDOW = 100, 12, 5
rng = random.Random(0)


@asynccontextmanager
async def seated(server, rooms, count, rounds):
    code = open_room(rooms, [rng.expovariate(1 / 15) for _ in range(rounds)])
    async with AsyncExitStack() as stack:
        players = []
        for number in range(count):
            players.append(await stack.enter_async_context(attend(server, code, f"{number}")))
            await players[-1].join(f"Student {number}")
        host = await stack.enter_async_context(attend(server, code, HOST))
        await host.press("Start")
        await asyncio.gather(*(player.sees("Round 1 of") for player in players))
        yield code, host, players


async def play_round(host, players, number, rounds, window):
    """What each ordered, how long each waited for a confirmation, and the slowest reveal."""
    after = [f"Round {number + 1} of"] if number < rounds else ["Game over", "Debrief"]
    sent = []

    async def turn(player):
        quantity = rng.randint(1, 30)
        await asyncio.sleep(rng.uniform(0, window))
        sent.append(start := time.perf_counter())
        await player.order(quantity)
        await player.sees("is in.", *after)
        confirmed = time.perf_counter() - start
        await player.sees(*after)
        return quantity, confirmed

    *turns, _ = await asyncio.gather(*map(turn, players), host.sees(*after))
    for device in (host, *players):
        device.received.clear()
    return *zip(*turns, strict=True), time.perf_counter() - max(sent)


async def ask_and_reveal(rooms, code, players):
    """The seconds until every phone shows the answer to a question."""
    polls, host = Polls(rooms), device_of(HOST)
    polls.ask(code, host, rooms.find(code).problem_json)

    async def guess(player):
        await player.sees("Demand could be")
        await player.order(rng.randint(1, 30), "class_guess")
        await player.sees("is in.")

    await asyncio.gather(*map(guess, players))
    start = time.perf_counter()
    polls.reveal(code, host)
    await asyncio.gather(*(player.sees("the model orders") for player in players))
    return time.perf_counter() - start


async def idle_share(process, players):
    """Of one processor, over the time in which every page's timer fires once."""

    async def timer(player):
        await asyncio.sleep(rng.uniform(0, player.timer))
        await player.rerun()

    start, before = time.perf_counter(), sum(process.cpu_times()[:2])
    await asyncio.gather(*map(timer, players))
    return (sum(process.cpu_times()[:2]) - before) / (time.perf_counter() - start)


def report_orders(by_round, stored, players):
    """The players are in the order in which they joined."""
    wanted = [dict(enumerate(own, 1)) for own in zip(*by_round, strict=True)]
    whole = sum(map(dict.__eq__, wanted, (stored[player] for player in sorted(stored))))
    detail = f"{sum(map(len, stored.values())):,} orders stored"
    report("Players with every order, once", whole, detail, least=players, unit="")


async def classroom():
    with tempfile.TemporaryDirectory() as folder, serve(data=folder) as server:
        rooms, process = Rooms(Store(Path(folder))), psutil.Process(server.pid)
        async with seated(server, rooms, 1, 30) as (_, host, players):
            lone = [await play_round(host, players, n, 30, 0.5) for n in range(1, 31)]
        alone = median(waits[0] for _, waits, _ in lone[5:])
        async with seated(server, rooms, PLAYERS, ROUNDS) as (code, host, players):
            idle, played, sizes = await idle_share(process, players), [], []
            for number in range(1, ROUNDS + 1):
                played.append(await play_round(host, players, number, ROUNDS, WINDOW))
                sizes.append(process.memory_info().rss / 1e6)
            stored = rooms.orders(code)
            shown = [await ask_and_reveal(rooms, code, players) for _ in range(ROUNDS // 2)]

    orders, waits, reveals = zip(*played, strict=True)
    report_orders(orders, stored, PLAYERS)
    slow = quantiles([seconds for own in waits for seconds in own], n=20)[-1]
    detail = f"{ms(slow)} against {ms(alone)} alone"
    report("p95 from order to confirmation", slow / alone, detail, most=10, aim=3)
    detail = f"the slowest round; the median is {median(reveals):.2f} s"
    report("Until all see a reveal", max(reveals), detail, most=3, aim=1, unit=" s")
    detail = f"{median(shown):.2f} s against {median(reveals):.2f} s"
    report("A question's reveal, against a game's", median(shown) / median(reveals), detail, most=1)
    report("Memory with 100 players", max(sizes), "the peak", most=500, unit=" MB")
    report("100 players waiting", 100 * idle, "of one processor", most=10, unit="%")
