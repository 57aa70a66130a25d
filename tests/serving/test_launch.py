import signal
import sys
import time

import psutil
import pytest

from tests.server import serve


@pytest.mark.slow
@pytest.mark.parametrize("headless", [False, True])
def test_newsboy_opens_the_dashboard_unless_it_is_headless(tmp_path, headless):
    opened = tmp_path / "opened"
    # The last flag wins. Unless it is headless, Streamlit updates files in the home folder.
    start = f"""import pathlib, sys, webbrowser
from streamlit.web import skills
from newsboy.cli import main
skills.update_global_skills = lambda: None
webbrowser.open = pathlib.Path({str(opened)!r}).write_text
sys.argv.append("--server.headless={headless}")
main()"""
    with serve([sys.executable, "-c", start], base_path="course") as server:
        time.sleep(1)
    assert [path.read_text() for path in tmp_path.iterdir()] == ([] if headless else [server.url])


@pytest.mark.slow
def test_ctrl_c_stops_newsboy_without_a_failure():
    with serve([sys.executable, "-c", "from newsboy.cli import main; main()"]) as server:
        process = psutil.Process(server.pid)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
