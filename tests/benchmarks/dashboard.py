"""The dashboard over its real websocket, beside a bare Streamlit page."""

import asyncio
import random
import time
from contextlib import AsyncExitStack
from itertools import product
from pathlib import Path
from statistics import median
from urllib.parse import urlencode

import numpy as np
import psutil

import newsboy as nb
from newsboy.links.distributions import DISTRIBUTIONS
from newsboy.links.entry import DemandEntry
from newsboy.links.query import write_problem
from newsboy.ui.pages.data.state import Upload
from newsboy.ui.state.examples import EXAMPLES, FIRST_VISIT
from tests.benchmarks.report import report
from tests.helpers.server import PAGES, PLAIN_PAGE, STREAMLIT, serve, visit

TARGET = "target"
OPTIONS = ("shortage_cost", "whole_units", "fill_rate_goal")
VIEWS = [
    *((page, "") for page in PAGES if page != "paper"),  # That one has no input.
    ("practice", "working=shown"),
    ("sensitivity", "view=two"),
    ("sensitivity", "view=animation"),
    ("play", "orders=" + ",".join("456789456789")),
]
PINNED = urlencode({"pinned": urlencode(write_problem(FIRST_VISIT.changed(price=24.0)))})
rng = random.Random(0)


def serve_bare():
    flags = "--runner.postScriptGC=false"
    flags += " --server.fileWatcherType=none --runner.magicEnabled=false"
    return serve([*STREAMLIT, "bare_page.py", *flags.split()], cwd=Path(__file__).parent)


def serve_as_on_cloud():
    """A cold start is the usual one there, as an app sleeps when it has no visitors."""
    return serve(PLAIN_PAGE)


def move(visitor):
    return visitor.slide(TARGET, rng.uniform(5, 45))


async def typical(visitor, moves):
    return median([await move(visitor) for _ in range(moves)])


def ms(seconds):
    return f"{seconds * 1e3:,.0f} ms"


async def rerun():
    for name, query in (("", ""), (", pinned", PINNED)):
        with serve() as ours, serve_bare() as bare:
            async with visit(ours, query=query) as explorer, visit(bare) as baseline:
                times = [(await move(explorer), await move(baseline)) for _ in range(220)]
        whole, least = np.median(times[20:], axis=0)
        detail = f"{ms(whole)} against {ms(least)}"
        report(f"An Explore rerun{name}", whole / least, detail, most=1.1, aim=0.7)


async def chain():
    """The sidebar's price changes both of the page's figures, and so is its slowest slider."""
    for name in ("T = 25", "Bakery", "high margin", "Spare parts"):
        entry = EXAMPLES[name].entry
        query, price = urlencode(write_problem(entry)), entry["price"]
        with serve() as server:
            async with (
                visit(server, query=query) as explore,
                visit(server, "chain", query) as supplier,
                visit(server, "chain", f"{query}&locations=4") as pooling,
            ):
                times = [
                    [await page.slide("price", value) for page in (explore, supplier, pooling)]
                    for value in (round(price * rng.uniform(1, 1.5), 2) for _ in range(60))
                ]
        least, *others = np.median(times[10:], axis=0)
        for view, seconds in zip(("Supplier", "Pooling"), others, strict=True):
            detail = f"{ms(seconds)} against Explore's {ms(least)}"
            report(f"A rerun of {view}, {name}", seconds / least, detail, most=1)


async def cold():
    async def first_page(start_server):
        start = time.perf_counter()
        with start_server() as server:
            async with visit(server) as visitor:
                return time.perf_counter() - start, visitor.first_seconds

    times = [(await first_page(serve_as_on_cloud), await first_page(serve_bare)) for _ in range(7)]
    for name, (mine, least) in zip(
        ("from launch", "from request"), np.median(times, axis=0).T, strict=True
    ):
        report(
            f"Cold first page, {name}",
            mine / least,
            f"{ms(mine)} against {ms(least)}",
            most=2,
            aim=1.2,
        )


def every_problem():
    demands = [DemandEntry.taking(key, shape.around(15.0)) for key, shape in DISTRIBUTIONS.items()]
    history = np.random.default_rng(0).gamma(9, 2, 2000).round(1)
    demands += [
        DemandEntry.of(demand)
        for demand in (nb.Empirical(history), nb.NegativeBinomial(600, 830), nb.Poisson(1e6))
    ]
    shortage, others = {"shortage_cost": 4.0}, {"whole_units": True, "fill_rate_goal": 0.9}
    for demand, options in product(
        demands, ({}, shortage, shortage | others, shortage | {"fill_rate_goal": 0.9})
    ):
        yield write_problem(FIRST_VISIT.changed(demand=demand, **options))


async def three_changes(visitor):
    """The seconds for each move of the target. Your data has no sliders, so a price is typed."""
    if visitor.page == "data":
        key = Upload().cell_key("price", "Loaves")
        return [await visitor.post({"key": key, "value": text}) for text in ("4.3", "4.5", "5")]
    _, high, _ = visitor.fields[TARGET]["slider"]
    return [await visitor.slide(TARGET, high * share) for share in (0.05, 0.15, 0.3)]


async def pages():
    with serve() as ours, serve_bare() as bare:
        async with visit(bare) as baseline:
            for page, settings in VIEWS:
                results = []
                for problem in every_problem():
                    async with visit(ours, page, f"{urlencode(problem)}&{settings}") as visitor:
                        times = await three_changes(visitor)
                    results.append((median(times), await typical(baseline, 3), problem))
                slowest, _, problem = max(results, key=lambda result: result[0])
                options = [key for key in OPTIONS if problem.get(key, "false") != "false"]
                detail = f"{ms(slowest)}, {' '.join([problem['demand'], *options])}"
                least = median(result[1] for result in results)
                report(f"Slowest /{page} {settings[:14]}", slowest / least, detail, most=25)


async def rush():
    async def arrive(server, number):
        page, target = PAGES[number % len(PAGES)], str(1000 + number)
        problem = write_problem(FIRST_VISIT.changed(demand=DemandEntry.table((150.0, 170.0))))
        problem = problem if number % 5 == 0 else write_problem(FIRST_VISIT)
        async with visit(server, page, urlencode(problem | {"target": target})) as visitor:
            # These have no sidebar, and only write the problem back into the link.
            is_shown = page in ("data", "paper") or visitor.fields[TARGET]["value"] == int(target)
            return is_shown and f"target={target}&" in visitor.query

    with serve() as server:
        start = time.perf_counter()
        own = await asyncio.gather(*(arrive(server, number) for number in range(60)))
    detail = f"each with its own values, all within {time.perf_counter() - start:.1f} s"
    report("First visits at once, cold", sum(own), detail, least=60, unit="")


async def memory():
    with serve() as server:
        process, sizes = psutil.Process(server.pid), []
        async with AsyncExitStack() as stack:
            table = "demand=empirical&values=5,15,25&"
            views = [VIEWS[n % len(VIEWS)] for n in range(40)]
            visitors = [
                await stack.enter_async_context(
                    visit(server, page, table * (n % 7 == 0) + settings)
                )
                for n, (page, settings) in enumerate(views)
            ]
            for _ in range(25 + 75):  # 1,000 reruns to settle, then the 3,000 that count.
                await asyncio.gather(*map(move, visitors))
                sizes.append(process.memory_info().rss / 1e6)
    report(
        "Memory with 40 visitors", max(sizes), "the peak, across all pages", most=500, unit=" MB"
    )
    before, after = median(sizes[20:25]), median(sizes[-5:])
    report(
        "Memory after 3,000 reruns", after / before, f"{before:.0f} to {after:.0f} MB", most=1.05
    )
