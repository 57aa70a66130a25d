"""WebKit and Firefox, which Playwright cannot drive as Debian packages them.

Both take the commands of the WebDriver standard, so one `Tab` serves for both.
"""

import os
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from marionette_driver.marionette import Marionette
from selenium.webdriver.remote.command import Command
from selenium.webdriver.webkitgtk.options import Options
from selenium.webdriver.webkitgtk.service import Service
from selenium.webdriver.webkitgtk.webdriver import WebDriver

from tests.browser.driving import DRAWN

ENTER, CONTROL = "\ue007", "\ue009"
# Nothing listens there, so whatever a browser sends to another machine goes nowhere.
DEAD_PROXY = ("127.0.0.1", 9)
FIREFOX_SETTINGS = {
    "app.update.disabledForTesting": "true",
    "browser.download.alwaysOpenPanel": "false",
    "browser.download.folderList": "2",
    "datareporting.policy.dataSubmissionEnabled": "false",
    "network.captive-portal-service.enabled": "false",
    "network.connectivity-service.enabled": "false",
    "network.proxy.type": "1",
    **{f"network.proxy.{kind}": f'"{DEAD_PROXY[0]}"' for kind in ("http", "ssl")},
    **{f"network.proxy.{kind}_port": str(DEAD_PROXY[1]) for kind in ("http", "ssl")},
    "network.proxy.allow_bypass": "false",
    "network.proxy.failover_direct": "false",
    "services.settings.server": '"data:,#remote-settings-dummy/v1"',
    "toolkit.telemetry.enabled": "false",
}
# The last element that can be seen, matches the selector and holds the text.
FIND = """const [selector, text] = arguments;
return [...document.querySelectorAll(selector)]
    .findLast(e => e.getClientRects().length && e.textContent.includes(text)) ?? null"""


class NotInstalled(Exception):
    pass


class Tab:
    """Acts with real pointer and key events. `client` is Selenium's or Marionette's."""

    def __init__(self, client, downloads):
        self.client, self.downloads = client, Path(downloads)

    def run(self, script, *arguments):
        raise NotImplementedError

    def perform(self, source):
        raise NotImplementedError

    def reload(self):
        self.client.refresh()
        self.settle()

    def wait_for(self, script, *arguments):
        deadline = time.monotonic() + 90
        while not (found := self.run(script, *arguments)):
            shown = self.run("return document.body.innerText")
            assert "BidiComponent Error" not in shown, shown
            assert time.monotonic() < deadline, f"{script} {arguments} never came:\n{shown}"
            time.sleep(0.1)
        return found

    def settle(self):
        self.wait_for(f"return Boolean(({DRAWN})())")

    def find(self, selector, text=""):
        return self.wait_for(FIND, selector, text)

    def sees(self, text):
        self.find("body", text)

    def point_in(self, element, across=0.5, down=0.5):
        left, top, width, height = self.run(
            """arguments[0].scrollIntoView({block: "center", behavior: "instant"});
            const box = arguments[0].getBoundingClientRect();
            return [box.left, box.top, box.width, box.height]""",
            element,
        )
        return round(left + across * width), round(top + down * height)

    def drag(self, *points):
        first, *others = ({"type": "pointerMove", "x": x, "y": y} for x, y in points)
        steps = [first, {"type": "pointerDown", "button": 0}]
        for move in others:
            steps += [move, {"type": "pause", "duration": 150}]
        steps.append({"type": "pointerUp", "button": 0})
        mouse = {"type": "pointer", "id": "mouse", "parameters": {"pointerType": "mouse"}}
        self.perform(mouse | {"actions": steps})

    def click(self, selector, text="", across=0.5):
        # What has just appeared moves again when its run ends, as the old elements are removed.
        self.find(selector, text)
        self.settle()
        self.drag(self.point_in(self.find(selector, text), across))

    def type(self, selector, text):
        """Replace what a box holds."""
        self.click(selector)
        presses = [("keyDown", CONTROL), ("keyDown", "a"), ("keyUp", "a"), ("keyUp", CONTROL)]
        presses += [(kind, key) for key in text for kind in ("keyDown", "keyUp")]
        steps = [{"type": kind, "value": key} for kind, key in presses]
        self.perform({"type": "key", "id": "keyboard", "actions": steps})

    def download(self, label, pattern):
        """Press the button, and return the bytes of the file whose name matches."""
        self.click("button", label)
        deadline = time.monotonic() + 90
        while not (saved := [file for file in self.downloads.glob(pattern) if file.stat().st_size]):
            assert time.monotonic() < deadline, f"{pattern} never came."
            time.sleep(0.1)
        return saved[0].read_bytes()

    def upload(self, path):
        self.wait_for("return document.querySelector('input[type=file]')").send_keys(str(path))


class WebKitTab(Tab):
    def open(self, address):
        self.client.get(address)
        self.settle()

    def run(self, script, *arguments):
        return self.client.execute_script(script, *arguments)

    def perform(self, source):
        self.client.execute(Command.W3C_ACTIONS, {"actions": [source]})


class FirefoxTab(Tab):
    def open(self, address):
        self.client.navigate(address)
        self.settle()

    def run(self, script, *arguments):
        return self.client.execute_script(script, arguments, sandbox=None)

    def perform(self, source):
        self.client.actions.perform([source])


@contextmanager
def webkit():
    """Safari's engine, in a window on a virtual screen."""
    driver, screen = shutil.which("WebKitWebDriver"), shutil.which("Xvfb")
    browser = next(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser"), None)
    if not (driver and screen and browser):
        raise NotInstalled("No WebKit: install webkit2gtk-driver and xvfb.")
    options = Options()
    options.binary_location = str(browser)
    options.add_argument("--automation")
    with (
        _running([screen, "-displayfd", "1", "-screen", "0", "1440x1000x24"]) as display,
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home,
    ):
        settings = os.environ | {
            "HOME": home,  # Downloads are saved there.
            "DISPLAY": f":{display.stdout.readline().strip()}",
            # The language is then "C", which is not a valid one. Pages must cope with that.
            "LC_ALL": "C",
            # A virtual screen has no graphics card, and emulating one is slow.
            "WEBKIT_DISABLE_COMPOSITING_MODE": "1",
            "WEBKIT_SKIA_ENABLE_CPU_RENDERING": "1",
            "no_proxy": "127.0.0.1,localhost",
            **dict.fromkeys(("http_proxy", "https_proxy"), "http://{}:{}".format(*DEAD_PROXY)),
        }
        with WebDriver(options, Service(driver, env=settings)) as client:
            client.set_window_size(1366, 900)
            yield WebKitTab(client, home)


@contextmanager
def firefox():
    if not (browser := shutil.which("firefox-esr") or shutil.which("firefox")):
        raise NotInstalled("No Firefox: install firefox-esr.")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        settings = FIREFOX_SETTINGS | {
            "marionette.port": port,
            "browser.download.dir": f'"{profile}"',
        }
        lines = (f'user_pref("{name}", {value});' for name, value in settings.items())
        Path(profile, "user.js").write_text("\n".join(lines))
        # Without this variable, a released Firefox ignores the server of its remote settings.
        variables = os.environ | {"MOZ_REMOTE_SETTINGS_DEVTOOLS": "1"}
        with _running([browser, "--headless", "--marionette", "--profile", profile], variables):
            client = Marionette("127.0.0.1", port)
            client.raise_for_port(timeout=90)
            client.start_session()
            client.set_window_rect(width=1366, height=900)
            yield FirefoxTab(client, profile)
            client.delete_session()


@contextmanager
def _running(command, variables=None):
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "text": True}
    with subprocess.Popen(command, env=variables, **output) as process:
        try:
            yield process
        finally:
            process.terminate()
