import os
import signal
import subprocess
import sys
from unittest.mock import patch

import psutil
import pytest
from streamlit import config

from newsboy.ui.server import launch
from tests.helpers.server import finish, serve


@pytest.mark.slow
def test_newsboy_opens_the_dashboard(tmp_path):
    opened = tmp_path / "opened"
    os.mkfifo(opened)  # Reading it waits until the server has written to it.
    # The last flag wins. Unless it is headless, Streamlit updates files in the home folder.
    start = f"""import pathlib, sys, webbrowser
from streamlit.web import skills
from newsboy.cli import main
skills.update_global_skills = lambda: None
webbrowser.open = pathlib.Path({str(opened)!r}).write_text
sys.argv.append("--server.headless=false")
main()"""
    with serve([sys.executable, "-c", start], base_path="course") as server:
        told = subprocess.run(["cat", opened], capture_output=True, text=True, timeout=90)
    assert told.stdout == server.url


@pytest.mark.parametrize("headless", [False, True])
def test_a_headless_server_opens_no_browser(headless):
    async def start():
        async with launch.open_in_browser(None):
            pass

    settings = {"server.headless": headless}
    with (
        patch("streamlit.get_option", lambda key: settings.get(key, config.get_option(key))),
        patch.object(launch, "threading") as threads,
    ):
        finish(start())
    assert threads.Thread.called is not headless


@pytest.mark.slow
def test_ctrl_c_stops_newsboy_without_a_failure():
    with serve([sys.executable, "-c", "from newsboy.cli import main; main()"]) as server:
        process = psutil.Process(server.pid)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
