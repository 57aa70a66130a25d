"""One test for each undocumented thing that newsboy/ui/internals.* leans on."""

import importlib
import re
import sys
from types import SimpleNamespace

from playwright.sync_api import expect
from streamlit import delta_generator
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner_utils.script_requests import RerunData, ScriptRequests
from streamlit.runtime.uploaded_file_manager import UploadedFileRec

from newsboy.ui import internals
from newsboy.ui.pages.data.upload_budget import UPLOAD_BUDGET
from tests.browser.driving import settle
from tests.browser.hosting import button, host_a_game, join, order, sees
from tests.helpers.problems import ROOT
from tests.helpers.server import serve


def not_on(page, selectors):
    return set(page.evaluate("s => s.filter(x => !document.querySelector(x))", [*selectors]))


def debrief(open_page):
    host = host_a_game(open_page, "play?rounds=3")
    phone = join(open_page, host.url, "Ann")
    button(host, "Start").click()
    for number in (1, 2, 3):
        order(phone, number, "4")
    sees(host, "The rest is luck")
    return host


def test_streamlits_markup_still_has_every_selector(open_page):
    style = (ROOT / "newsboy/ui/internals.css").read_text("utf-8")
    rules = re.sub(r"(?s)/\*.*?\*/|@media.*?\{", "", style)
    groups = re.findall(r"([^{}]+)\{", rules)
    missing = {part.strip() for group in groups for part in re.split(r",\n", group)}
    assert len(missing) > 10
    for address in (
        "",
        "practice?working=shown&demand=poisson&mean=9",
        "?target=9999",
        "?order=4&scarf=true",
        "?price=1",
        "?price=abc",
        "?present=true&pack_size=2",
        "?embed=true",
        "?answer=hidden",
        "play",
        "simulate",
        "data",
    ):
        page = open_page(address)
        if address == "data":
            page.get_by_text("fit a distribution").click()
            page.get_by_role("button", name="Use on every page").wait_for()
        if address == "?answer=hidden":
            button(page, "Ask the class").click()
            sees(page, "0 answers")
        missing = not_on(page, missing)
        page.close()
    missing = not_on(open_page("room"), missing)
    missing = not_on(debrief(open_page), missing)
    assert not missing, "\n".join(missing)


def test_streamlit_still_reads_what_is_set_for_speed():
    reader = delta_generator._maybe_print_use_warning
    assert "_use_warning_has_been_displayed" in reader.__code__.co_names


def test_a_run_can_tell_that_its_browser_has_asked_for_another(monkeypatch):
    context = SimpleNamespace(script_requests=ScriptRequests())
    monkeypatch.setattr(internals, "get_script_run_ctx", lambda: context)
    assert not internals.has_newer_request()
    context.script_requests.request_rerun(RerunData(fragment_id="the answer"))
    assert internals.has_newer_request()


def test_no_other_style_leans_on_streamlits_markup():
    """The classes that begin with st-key- are documented."""
    others = [path for path in (ROOT / "newsboy").rglob("*.css") if path.name != "internals.css"]
    assert len(others) > 3
    for path in others:
        assert not re.findall(r"\.st[A-Z]\w+|data-testid|st-key-\w+ >", path.read_text("utf-8"))


def test_no_style_goes_on_after_a_has():
    """Chromium would restyle much of the page each time that a figure changes."""
    styles = "".join(path.read_text("utf-8") for path in (ROOT / "newsboy").rglob("*.css"))
    assert ":has(" in styles
    assert not re.findall(r".*:has\([^(){}]*(?:\([^{}]*?\))*\)+ [^{].*", styles)


def test_a_timer_makes_the_page_rerun_on_reconnecting(open_page):
    sockets, requests = [], []

    def relay(socket):
        # Listen first. Once connected, Playwright passes on a message that nobody listens for.
        socket.on_message(lambda message: (requests.append(message), server.send(message)))
        server = socket.connect_to_server()
        sockets.append(socket)

    def wait_for_a_run():
        for _ in range(60):
            if any(b"price=20" in request for request in requests):
                return settle(page)
            page.wait_for_timeout(500)
        raise AssertionError("The page asked for no run.")

    page = open_page("play", relay=relay)
    # A new page asks for one more run by itself, which must not pass for the timer's.
    wait_for_a_run()
    requests.clear()
    sockets[0].close()
    wait_for_a_run()
    assert len(sockets) == 2


def test_a_waker_reruns_a_fragment_that_did_not_ask(open_page):
    host = host_a_game(open_page, "play")
    join(open_page, host.url, "Ann")
    expect(host.get_by_text("1 player joined")).to_be_visible(timeout=10_000)


def test_starlettes_spool_size_keeps_a_large_upload_off_the_disk(open_page, tmp_path):
    """The server's temporary folder does not exist, so any use of it would fail the upload."""
    folder = tmp_path / "temporary"
    start = (
        f"import tempfile; tempfile.tempdir = {str(folder)!r}; from newsboy.cli import main; main()"
    )
    with serve([sys.executable, "-c", start]) as server:
        page = open_page(f"{server.url}/data")
        page.get_by_text("Upload files").click()
        file = {"name": "big.csv", "mimeType": "text/csv", "buffer": b"120\n340\n" * 250_000}
        page.locator("input[type=file]").first.set_input_files(file)
        expect(page.get_by_text("column 1: likely demand is 120 to 340")).to_be_visible()
        page.close()


def test_an_upload_goes_to_the_budget_and_streamlit_keeps_only_its_name():
    importlib.import_module("newsboy.ui.pages.data.uploading")
    manager = MemoryUploadedFileManager("/upload")
    manager.add_file("a session", UploadedFileRec("an id", "sales.csv", "text/csv", b"4,5"))
    (kept,) = manager.get_files("a session", ["an id"])
    assert (kept.name, kept.data, UPLOAD_BUDGET.arrival("an id").data) == ("sales.csv", b"", b"4,5")
