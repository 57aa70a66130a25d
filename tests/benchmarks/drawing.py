"""What a person waits for, in Chromium, beside the bare page."""

import time
from statistics import median

from playwright.sync_api import sync_playwright

from tests.benchmarks.dashboard import ms, serve_bare
from tests.benchmarks.fetching import as_from_elsewhere, slow_link
from tests.benchmarks.report import report
from tests.browser.driving import launch, settle
from tests.helpers.distance import far_and_shared
from tests.helpers.server import serve

SCREEN = {"width": 1366, "height": 768}
# Notes the paint that first shows a figure, and each in which all three curves are new.
WATCH = """
window.drawn = [];
addEventListener('keydown', event => { window.pressed = event.timeStamp }, true);
let before = [];
const look = () => {
    const curves = [...document.querySelectorAll('.stMain .js-plotly-plot')].slice(0, 3)
        .map(plot => [...plot.querySelectorAll('.js-line')].map(p => p.getAttribute('d')).join());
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


def open_afresh(browser, server):
    page = browser.new_page(viewport=SCREEN)
    page.add_init_script(WATCH)
    with slow_link(page, megabits=10, milliseconds=50):
        page.goto(as_from_elsewhere(server))
        page.wait_for_function("drawn.length", polling=200, timeout=120_000)
    return page


def key_step(page, key):
    page.evaluate("drawn.length = 0")
    page.keyboard.press(key)
    page.wait_for_function("drawn.length", polling=200)
    seconds = page.evaluate("drawn[0] - pressed") / 1000
    time.sleep(1 + 2 * seconds)  # Until the rest of the page has caught up.
    return seconds


def frames_a_second(page, seconds=6):
    box = page.get_by_role("slider", name="Price, R").first.bounding_box()
    y, start = box["y"] + box["height"] / 2, time.monotonic()
    page.mouse.move(box["x"] + 0.4 * box["width"], y)
    page.mouse.down()
    page.evaluate("drawn.length = 0")
    while (elapsed := time.monotonic() - start) < seconds:
        page.mouse.move(box["x"] + (0.3 + 0.25 * abs(elapsed % 2 - 1)) * box["width"], y)
        time.sleep(1 / 60)
    frames = page.evaluate("drawn.length")
    page.mouse.up()
    return frames / (time.monotonic() - start)


def drawing():
    with serve() as ours, serve_bare() as bare, sync_playwright() as playwright:
        browser, firsts, steps = launch(playwright), {ours: [], bare: []}, {ours: [], bare: []}
        for server in (bare, ours) * 9:
            with open_afresh(browser, server) as page:
                firsts[server].append(page.evaluate("first") / 1000)
                time.sleep(2)
                page.get_by_role("slider", name="Price, R").first.focus()
                steps[server] += [key_step(page, key) for key in ("ArrowRight", "ArrowLeft")]
        with open_afresh(browser, ours) as page:
            time.sleep(2)
            rate = frames_a_second(page)
        with far_and_shared(ours) as link, browser.new_page(viewport=SCREEN) as page:
            page.add_init_script(WATCH)
            page.goto(link.url)
            settle(page)
            far_rate = frames_a_second(page)
    # The first visit to each also starts its server's imports.
    mine, least = median(firsts[ours][1:]), median(firsts[bare][1:])
    detail = f"{ms(mine)} against {ms(least)}"
    report("First figure at 10 Mbit/s", mine / least, detail, most=0.65, aim=0.4)
    mine, least = median(steps[ours]), median(steps[bare])
    report("A key step, drawn", mine / least, f"{ms(mine)} against {ms(least)}", most=0.7, aim=0.35)
    report(
        "Previews in one bare step", rate * least, f"{rate:.1f} a second", least=2, aim=5, unit=""
    )
    report("Previews a second, 100 ms away", far_rate, "with another visitor", aim=10, unit="")
