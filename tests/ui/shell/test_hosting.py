"""What Community Cloud does to an app: its settings, its updates and its long life."""

import gc
import os
import shutil
import weakref

import pytest
import streamlit
from packaging.requirements import Requirement
from packaging.version import Version

from newsboy.ui.pages.data.state import upload_of
from tests.helpers.app import upload
from tests.helpers.problems import ROOT
from tests.helpers.server import PLAIN_PAGE, finish, serve, visit


@pytest.fixture
def clone(tmp_path):
    for folder in ("newsboy", "pages", ".streamlit"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "app.py", tmp_path)
    return tmp_path


def first_visit(server):
    async def arrive():
        async with visit(server) as visitor:
            return visitor

    return finish(arrive())


@pytest.mark.slow
def test_a_fault_shows_no_trace(clone):
    with (clone / "newsboy" / "model" / "solver" / "__init__.py").open("a") as solver:
        solver.write("\ndef solve(problem): return problem.secret_name\n")
    with serve(PLAIN_PAGE, cwd=clone, faulty=True) as server:
        (fault,) = first_visit(server).of_kind("exception")
    assert not fault.stack_trace and not fault.type and "secret_name" not in fault.message


@pytest.mark.slow
def test_an_update_under_a_running_server_asks_for_a_reboot(clone):
    with serve(PLAIN_PAGE, cwd=clone) as server:
        assert not first_visit(server).of_kind("alert")
        os.utime(clone / "newsboy" / "model" / "problem.py")
        (notice,) = first_visit(server).of_kind("alert")
    assert "should reboot" in notice.body


def test_a_host_gets_the_minor_release_of_streamlit_that_is_tested():
    lines = (ROOT / "requirements.txt").read_text("utf-8").splitlines()
    (allowed,) = (Requirement(line).specifier for line in lines if line.startswith("streamlit"))
    major, minor, *_ = Version(streamlit.__version__).release
    assert [f"{major}.{minor + step}" in allowed for step in (-1, 0, 1)] == [False, True, False]


def test_an_upload_does_not_outlive_its_visit():
    app = upload(b"sales\n40\n52\n47")
    file = weakref.ref(*upload_of(app.session_state["visit"]).in_box.values())
    del app
    gc.collect()
    gc.collect()  # What a finaliser has touched is freed only by the next collection.
    assert file() is None
    assert not gc.get_freeze_count()
