"""Acting on a page as a user does."""

import os
import shutil
from pathlib import Path

from playwright.sync_api import expect

# The test's own server, by a name that a page takes for another machine's.
OTHER_HOST = "course.test"
WIDEST_PHONE = 768
DRAWN = """() => document.querySelector('h1')
    && document.querySelector('[data-test-script-state="notRunning"]')
    && !document.querySelector('[data-testid="stSkeleton"]')
    && !document.documentElement.hasAttribute('data-sending')
    && [...document.querySelectorAll('.stMain [data-testid="stBidiComponentRegular"]')]
        .every(place => place.closest(
                '.st-key-browser_code, .st-key-channel, .st-key-delivery, .st-key-device')
            || place.closest('.st-key-frames')
            || place.querySelector('[class^=newsboy]'))
    && [...document.querySelectorAll('.newsboy-plot')]
        .every(plot => !plot.clientWidth || plot.querySelector('.main-svg'))"""
AFTER_TWO_FRAMES = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
# The sidebar has stopped sliding, and each figure has the size and the colours of its place.
AT_REST = """() => document.getAnimations().every(motion => !(motion instanceof CSSTransition))
    && [...document.querySelectorAll('.newsboy-plot')].filter(plot => plot.clientWidth)
        .every(plot => {
            const {width, height, font} = plot.querySelector('.js-plotly-plot').layout;
            return Math.abs(width - plot.clientWidth) < 1
                && Math.abs(height - plot.clientHeight) < 1
                && font.color === getComputedStyle(plot).getPropertyValue('--st-text-color').trim();
        })"""


def launch(playwright, *more_flags):
    names = os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"
    path = next(filter(None, map(shutil.which, names)), playwright.chromium.executable_path)
    # With usage statistics on, a page would call Streamlit's servers.
    rules = f"MAP {OTHER_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"
    flags = [f"--host-resolver-rules={rules}", "--no-proxy-server", *more_flags]
    return Path(path).exists() and playwright.chromium.launch(executable_path=path, args=flags)


def settle(page):
    page.wait_for_function(DRAWN, timeout=60_000)


def resize(page, width, height=768):
    """Takes a fraction of the time of opening the page again."""
    page.set_viewport_size({"width": width, "height": height})
    page.evaluate(AFTER_TWO_FRAMES)
    if width <= WIDEST_PHONE:
        expect(page.locator(".stSidebar[data-collapsed=false]")).to_have_count(0)
    settle(page)
    page.wait_for_function(AT_REST)


def darken(page):
    page.emulate_media(color_scheme="dark")
    expect(page.get_by_test_id("stApp")).to_have_css("color-scheme", "dark")


def answer(page):
    return page.locator(".st-key-answer .stMarkdown p, .newsboy-headline .advice").first


def question(page):
    return page.locator(".newsboy-headline .question")


def chart(page, key):
    return page.locator(f"[data-figure={key}]")


def box(page, label):
    return page.get_by_role("spinbutton", name=label).first


def enter(page, label, text):
    box(page, label).fill(text)
    box(page, label).press("Enter")


def point_in(part, across, down=0.5):
    place = part.bounding_box()
    return place["x"] + across * place["width"], place["y"] + down * place["height"]


def slider(page, label):
    return page.get_by_role("slider", name=label).first


def choose(page, label, option):
    menu = page.get_by_role("combobox", name=label).first
    settle(page)
    menu.scroll_into_view_if_needed()
    # An open menu closes at a scroll event, and the browser sends that only with its next frame.
    page.evaluate(AFTER_TWO_FRAMES)
    menu.click()
    page.get_by_role("option", name=option, exact=True).click()


def go_to(page, title):
    page.get_by_role("link", name=title, exact=True).click()
    expect(page).to_have_title(f"{title} · Newsboy")
    settle(page)


def download(page, button):
    with page.expect_download() as started:
        button.click()
    return Path(started.value.path()).read_bytes()


def download_text(page, label):
    button = page.get_by_role("button", name=label, exact=True)
    return download(page, button).decode("utf-8-sig")
