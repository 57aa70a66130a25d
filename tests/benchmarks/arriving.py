"""A hall of phones that arrive with empty caches, from other devices."""

import asyncio
import random
import tempfile
import time
from contextlib import AsyncExitStack, contextmanager
from pathlib import Path
from statistics import median, quantiles

import psutil
from playwright.sync_api import sync_playwright

from newsboy.common.limits import MOST_PLAYERS
from newsboy.teaching.game.identity import device_of
from newsboy.teaching.game.rooms import Rooms
from newsboy.teaching.game.store import Store
from tests.benchmarks.classroom import ROUNDS, play_round, report_orders
from tests.benchmarks.dashboard import move, ms, typical
from tests.benchmarks.fetching import as_from_elsewhere, fetch_all
from tests.benchmarks.report import report
from tests.browser.driving import enter, launch, settle
from tests.browser.hosting import button, sees
from tests.helpers.classroom import HOST, attend, open_room
from tests.helpers.proxy import proxied
from tests.helpers.server import CLOUD, NEWSBOY, PLAIN_PAGE, finish, serve, visit

rng = random.Random(0)


@contextmanager
def hall(command=NEWSBOY):
    """A server, its rooms, and a phone's traffic up to its first order and its first figure."""
    settings = CLOUD if command is PLAIN_PAGE else ()
    with (
        tempfile.TemporaryDirectory() as folder,
        serve(command, data=folder, settings=settings) as server,
    ):
        rooms = Rooms(Store(Path(folder)))
        yield server, rooms, *record_phones(server, rooms)


def record_phones(server, rooms):
    code = open_room(rooms, [9, 20, 12])
    rooms.start(code, device_of(HOST))
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
    with sync_playwright() as playwright:
        browser = launch(playwright)
        with browser.new_page(**phone) as page, proxied(server) as player:
            page.goto(f"{as_from_elsewhere(player)}/room?code={code}")
            page.get_by_label("Your name").fill("Ann")
            button(page, "Join").click()
            enter(page, "Your order", "5")
            sees(page, "Round 2 of")
            page.wait_for_load_state("networkidle")
        with browser.new_page(**phone) as page, proxied(server) as explorer:
            page.goto(as_from_elsewhere(explorer))
            settle(page)
            page.wait_for_load_state("networkidle")
    return player, explorer


async def join(server, code, number, paths, connections):
    await fetch_all(server, paths)
    player = await connections.enter_async_context(attend(server, code, str(number)))
    await player.join(f"Student {number}")
    return player


async def after(seconds, arrival):
    await asyncio.sleep(seconds)
    start = time.perf_counter()
    await arrival
    return time.perf_counter() - start


async def crowd_of_100(server, arrive):
    """p95 and a lone figure, for the arrivals and for a visitor who is already there."""
    async with AsyncExitStack() as connections:
        present = await connections.enter_async_context(visit(server))
        await typical(present, 20)
        lone_rerun = await typical(present, 100)
        lone = median([await after(0.2, arrive(number, connections)) for number in range(15)])
        numbers = range(100, 200)
        crowd = asyncio.gather(
            *(after(rng.uniform(0, 20), arrive(n, connections)) for n in numbers)
        )
        reruns = []
        while not crowd.done():
            reruns.append(await move(present))
            await asyncio.sleep(0.4)
        arrivals = await crowd
    return [(quantiles(arrivals, n=20)[-1], lone), (quantiles(reruns, n=20)[-1], lone_rerun)]


def measure_arrivals(command, has_limits):
    def show(name, value, detail, unit="x", **goals):
        report(name, value, detail, unit=unit, **(goals if has_limits else {}))

    async def to_the_room(number, connections):
        await join(server, code, number, player.paths, connections)

    async def to_explore(_, connections):
        await fetch_all(server, explorer.paths)
        await connections.enter_async_context(visit(server))

    with hall(command) as (server, rooms, player, explorer):
        for name, traffic, most, aim in (("order", player, 1.2, 0.7), ("figure", explorer, 2.8, 2)):
            detail = f"{len(traffic.paths)} requests, by {command[-1]}"
            show(
                f"Download to the first {name}",
                sum(traffic.sizes_sent) / 1e6,
                detail,
                " MB",
                most=most,
                aim=aim,
            )
        code = open_room(rooms, [9, 20, 12])
        for place, arrive in (("a room", to_the_room), ("Explore", to_explore)):
            (slow, lone), (rerun, lone_rerun) = finish(crowd_of_100(server, arrive))
            detail = f"{ms(slow)} against {ms(lone)} alone"
            show(f"p95 of 100 arrivals at {place}", slow / lone, detail, most=3, aim=1.5)
            detail = f"{ms(rerun)} against {ms(lone_rerun)} alone"
            show("p95 of a rerun meanwhile", rerun / lone_rerun, detail, most=10, aim=3)


def arriving():
    measure_arrivals(NEWSBOY, has_limits=True)


def arriving_as_on_cloud():
    measure_arrivals(PLAIN_PAGE, has_limits=False)


def full_hall():
    async def play():
        code = open_room(rooms, [rng.expovariate(1 / 15) for _ in range(ROUNDS)])
        process, players, played, sizes = psutil.Process(server.pid), {}, [], []

        async def arrive(number):
            players[number] = await join(server, code, number, phone.paths, connections)

        async with AsyncExitStack() as connections:
            host = await connections.enter_async_context(attend(server, code, HOST))
            arrivals = (after(rng.uniform(0, 60), arrive(n)) for n in range(MOST_PLAYERS))
            await asyncio.gather(
                *arrivals, host.sees(f"{MOST_PLAYERS} players joined", seconds=300)
            )
            seated = [players[int(p.name.split()[1])] for p in rooms.find(code).players.values()]
            await host.press("Start")
            await asyncio.gather(*(player.sees("Round 1 of") for player in seated))
            for number in range(1, ROUNDS + 1):
                played.append(await play_round(host, seated, number, ROUNDS, window=15))
                sizes.append(process.memory_info().rss / 1e6)
        orders, _, reveals = zip(*played, strict=True)
        report_orders(orders, rooms.orders(code), MOST_PLAYERS)
        report(f"Memory with {MOST_PLAYERS} players", max(sizes), "the peak", most=500, unit=" MB")
        detail = f"the slowest round; the median is {median(reveals):.2f} s"
        report(f"Until all {MOST_PLAYERS} see a reveal", max(reveals), detail, aim=3, unit=" s")

    with hall() as (server, rooms, phone, _):
        finish(play())
