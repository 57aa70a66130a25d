"""What a person waits for, in Chromium, beside the bare page."""

import asyncio
import time
from itertools import count
from statistics import median
from urllib.parse import urlencode

import numpy as np
from playwright.async_api import async_playwright
from playwright.sync_api import sync_playwright

from newsboy.links.query import write_problem
from newsboy.ui.state.examples import FIRST_VISIT, STORIES
from tests.benchmarks.crowds import HOVER
from tests.benchmarks.dashboard import ms, serve_bare
from tests.benchmarks.fetching import as_from_elsewhere, slow_link
from tests.benchmarks.report import report
from tests.browser.driving import DRAWN, launch
from tests.helpers.distance import far_and_shared
from tests.helpers.server import finish, serve

SCREEN = {"width": 1366, "height": 768}
PASS_SECONDS = 1.2
PROBLEMS = {
    "": FIRST_VISIT,
    ", the bakery": STORIES["Bakery"].entry,
    ", three discounts": FIRST_VISIT.changed(discounts=((4.0, 9.6), (8.0, 9.0), (12.0, 8.5))),
}
VISITS = count()
# Notes the paint that first shows a figure, and each that shows a new problem in all three.
WATCH = """
window.drawn = [];
addEventListener('keydown', event => { window.pressed = event.timeStamp }, true);
let before = [];
const look = () => {
    const curves = [...document.querySelectorAll('.stMain .js-plotly-plot')].slice(0, 3)
        .map(plot => plot.closest('.sketched')?.querySelector('.sketch > :last-child').innerHTML
            ?? [...plot.querySelectorAll('.js-line')].map(p => p.getAttribute('d')).join());
    const afterPaint = note => setTimeout(() => note(performance.now()));
    if (curves.some(Boolean)) afterPaint(time => { window.first ??= time });
    if (curves.length === 3 && curves.every((curve, n) => curve && curve !== before[n])) {
        before = curves;
        afterPaint(time => window.drawn.push(time));
    }
    requestAnimationFrame(look);
};
requestAnimationFrame(look);
"""


def unseen(entry=FIRST_VISIT):
    """A link whose frames no earlier visit has left on the server."""
    return f"/?{urlencode(write_problem(entry.changed(mean=entry['mean'] + next(VISITS) / 100)))}"


def open_afresh(browser, server):
    page = browser.new_page(viewport=SCREEN)
    page.add_init_script(WATCH)
    with slow_link(page, megabits=10, milliseconds=50):
        page.goto(as_from_elsewhere(server).rstrip("/") + unseen())
        page.wait_for_function("drawn.length", polling=200, timeout=120_000)
    return page


def key_step(page, key):
    page.evaluate("drawn.length = 0")
    page.keyboard.press(key)
    page.wait_for_function("drawn.length", polling=200)
    seconds = page.evaluate("drawn[0] - pressed") / 1000
    time.sleep(1 + 2 * seconds)  # Until the rest of the page has caught up.
    return seconds


async def first_pass(browser, address, entry, link=None):
    """Frames a second, and the bytes that came, as the price goes from its value to its end."""
    async with await browser.new_page(viewport=SCREEN) as page:
        await page.add_init_script(WATCH)
        await page.goto(address + unseen(entry))
        await page.wait_for_function(DRAWN)
        await asyncio.sleep(1)
        track = page.get_by_role("slider", name="Price, R").first
        box, before = await track.bounding_box(), link.bytes_to_browser if link else 0
        thumb = await track.evaluate("s => (s.value - s.min) / (s.max - s.min)")
        places = box["x"] + box["width"] * np.linspace(thumb, 1, round(60 * PASS_SECONDS))
        y = box["y"] + box["height"] / 2
        await page.mouse.move(places[0], y)
        await asyncio.sleep(HOVER)
        await page.mouse.down()
        start, began, moves = time.monotonic(), await page.evaluate("performance.now()"), []
        for number, x in enumerate(places, start=1):  # A mouse does not wait for the page.
            moves.append(asyncio.create_task(page.mouse.move(x, y)))
            await asyncio.sleep(start + number / 60 - time.monotonic())
        await asyncio.gather(*moves)
        frames = sum(0 < x - began < 1000 * PASS_SECONDS for x in await page.evaluate("drawn"))
        await page.mouse.up()
        await page.wait_for_function(DRAWN)
        return frames / PASS_SECONDS, link.bytes_to_browser - before if link else 0


async def first_passes(server, bare_step):
    async with async_playwright() as playwright:
        browser = await launch(playwright)
        for name, entry in PROBLEMS.items():
            rate = median([(await first_pass(browser, server.url, entry))[0] for _ in range(3)])
            # A problem that is slower to solve gets fewer frames, and has no limit.
            near, far = (None, None) if name else (6, 5)
            detail, aim = f"{rate:.0f} a second", {"aim": 12, "unit": ""}
            report(f"Frames in a bare step{name}", rate * bare_step, detail, least=near, **aim)
            with far_and_shared(server) as link:
                passes = [await first_pass(browser, link.url, entry, link) for _ in range(3)]
            rate, size = np.median(passes, axis=0)
            detail = f"{rate:.0f} a second, for {size / 1000:.0f} KB"
            report("  100 ms away, with a visitor", rate * bare_step, detail, least=far, **aim)


def drawing():
    with serve() as ours, serve_bare() as bare, sync_playwright() as playwright:
        browser, firsts, steps = launch(playwright), {ours: [], bare: []}, {ours: [], bare: []}
        for server in (bare, ours) * 5:
            with open_afresh(browser, server) as page:
                firsts[server].append(page.evaluate("first") / 1000)
                time.sleep(2)
                page.get_by_role("slider", name="Price, R").first.focus()
                time.sleep(2 * HOVER)
                steps[server] += [key_step(page, key) for key in ("ArrowRight", "ArrowLeft") * 2]
        # The first visit to each also starts its server's imports.
        mine, least = median(firsts[ours][1:]), median(firsts[bare][1:])
        detail = f"{ms(mine)} against {ms(least)}"
        report("First figure at 10 Mbit/s", mine / least, detail, most=0.65, aim=0.4)
        mine, bare_step = median(steps[ours]), median(steps[bare])
        detail = f"{ms(mine)} against {ms(bare_step)}"
        report("A key step, drawn", mine / bare_step, detail, most=0.25, aim=0.1)
        browser.close()
        finish(first_passes(ours, bare_step))
