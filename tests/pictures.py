"""Remake the picture in the README: `make pictures`."""

import io

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.driving import answer, launch, point_in, settle, slider
from tests.problems import ROOT
from tests.server import serve

FRAME_MS, PAUSE_MS = 140, 1800


def drag(page):
    """Pin the first example, and then drag its target up."""
    frames = []

    def shoot(milliseconds):
        settle(page)
        page.wait_for_timeout(300)
        picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
        frames.append((picture.quantize(64, dither=Image.Dither.NONE), milliseconds))

    shoot(PAUSE_MS)
    page.get_by_role("button", name="Pin").click()
    page.get_by_text("Now change an input").wait_for()
    target = slider(page, "Target profit")
    page.mouse.move(*point_in(target, 0.265))
    page.mouse.down()
    for step in range(1, 11):
        page.mouse.move(*point_in(target, 0.265 + 0.012 * step))
        shoot(FRAME_MS)
    page.mouse.up()
    shoot(PAUSE_MS)
    assert "at least 25 " not in answer(page).inner_text()
    return frames


def main():
    with serve() as server, sync_playwright() as playwright:
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        page.goto(server.url)
        (first, *others), durations = zip(*drag(page), strict=True)
    path = ROOT / "docs/explore.gif"
    first.save(path, save_all=True, append_images=others, duration=durations, loop=0)


if __name__ == "__main__":
    main()
