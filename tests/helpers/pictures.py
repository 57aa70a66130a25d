"""Remake the pictures of the README and the manual: `make pictures`."""

import io
import random

from PIL import Image
from playwright.sync_api import sync_playwright

import newsboy as nb
from tests.browser.driving import launch, point_in, question, settle, slider
from tests.browser.hosting import button, join, order, sees
from tests.helpers.problems import ROOT, paper
from tests.helpers.server import serve

FOLDER = ROOT / "docs/pictures"
FRAME_MS, PAUSE_MS = 140, 1800
TEXTBOOK = nb.Problem.with_salvage(190, 110, 90, None, nb.Normal(3192, 1181))


def picture_of(part):
    picture = Image.open(io.BytesIO(part.screenshot())).convert("RGB")
    return picture.quantize(method=Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)


def settled(page):
    settle(page)
    page.wait_for_timeout(300)
    return picture_of(page)


def drag(page):
    """Pin the first example, and then drag its target up."""
    frames = [settled(page)]
    page.get_by_role("button", name="Pin").click()
    page.get_by_text("Now change an input").wait_for()
    target = slider(page, "Target profit")
    page.mouse.move(*point_in(target, 0.265))
    page.mouse.down()
    for step in range(1, 11):
        page.mouse.move(*point_in(target, 0.265 + 0.012 * step))
        frames.append(settled(page))
    page.mouse.up()
    first, *others = *frames, settled(page)
    assert "earn 25?" not in question(page).inner_text()
    durations = [PAUSE_MS, *[FRAME_MS] * 10, PAUSE_MS]
    first.save(
        FOLDER / "explore.gif", save_all=True, append_images=others, duration=durations, loop=0
    )


def figure(browser, kind):
    page = browser.new_page(device_scale_factor=1.5)
    page.set_content(nb.plot(nb.solve(paper()), kind).to_html(config={"displayModeBar": False}))
    return picture_of(page.locator(".main-svg").first)


def exercise(page):
    """The first answers are right, and the order has the two costs swapped."""
    boxes = page.locator(".st-key-exercise").get_by_role("spinbutton").all()
    for box, text in zip(boxes, ("80", "20", "0.8", "2198"), strict=False):
        box.fill(text)
        box.press("Enter")
        settle(page)
    return settled(page)


def class_game(open_page):
    """The projector's debrief, for six made-up players who lean towards mean demand."""
    host, rng = open_page("play?rounds=8", width=1440, height=800), random.Random(1)
    button(host, "Host the classic pair").click()
    link = host.locator(".link").inner_text()
    players = [join(open_page, link, f"Team {letter}") for letter in "ABCDEF"]
    button(host, "Start").click()
    for number in range(1, 9):
        for place, player in enumerate(players):
            order(player, number, str(140 + 14 * place + rng.randint(-15, 15)))
    sees(host, "This game is over")
    host.get_by_text("Show it now").click()
    sees(host, " won")
    return settled(host)


def main():
    with serve() as server, sync_playwright() as playwright:
        browser = launch(playwright)

        def open_page(address="", width=1366, height=768, **options):
            page = browser.new_page(viewport={"width": width, "height": height}, **options)
            page.goto(address if address.startswith("http") else f"{server.url}/{address}")
            settle(page)
            return page

        drag(open_page())
        pictures = {
            "figures": figure(browser, None),
            "outcomes": figure(browser, "outcomes"),
            "scores": figure(browser, "memberships"),
            "practice": exercise(open_page(f"practice{nb.link(TEXTBOOK)}", height=900)),
            "shop": settled(open_page("data")),
            "class": class_game(open_page),
        }
    for name, picture in pictures.items():
        picture.save(FOLDER / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main()
