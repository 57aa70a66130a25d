"""Install Newsboy in a fresh environment, and open every page under a base path.

python -m tests.helpers.installed wheel|git|clone [python ...]
"""

import asyncio
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.helpers.problems import ROOT
from tests.helpers.server import DIRECT, PAGES, serve, visit


def run(*command):
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def install(how, python, folder):
    """The command that serves the dashboard, and the folder to run it in."""
    run(python, "-m", "venv", folder / "env")
    tools, empty = folder / "env" / "bin", folder / "empty"
    pip = tools / "python", "-m", "pip", "install", "-q"
    empty.mkdir()
    if how == "clone":
        run("git", "clone", "-q", ROOT, empty)
        # Community Cloud puts a pyarrow below 25 in place of any later one.
        run(*pip, "-r", empty / "requirements.txt", "pyarrow==24.*")
        return [tools / "streamlit", "run", "asgi.py"], empty
    if how == "wheel":
        run(sys.executable, "-m", "build", "--quiet", "--outdir", folder, ROOT)
    run(*pip, f"git+{ROOT.as_uri()}" if how == "git" else next(folder.glob("*.whl")))
    return [tools / "newsboy"], empty


async def open_every_page(server):
    for page in reversed(PAGES):
        async with visit(server, page) as visitor:
            is_drawn = visitor.text if page == "paper" else visitor.fields  # It has no input.
            assert is_drawn and not visitor.of_kind("alert"), page
            assert not visitor.of_kind("exception"), page
            assert visitor.theme.primary_color, "The theme was not found."
    async with visit(server, "room") as door:
        assert door.components("device") and not door.of_kind("exception")
    assert "Order 3.7702 units" in visitor.text
    (code,) = visitor.components("code")
    assert "index.js" in code["files"] and ".newsboy-field" in code["style"]
    for address in visitor.components("figures")[0]["plotly"]:
        with DIRECT.open(f"{server.url}/{address}") as reply:
            assert len(reply.read()) > 1e6


if __name__ == "__main__":
    how, *pythons = sys.argv[1:]
    for python in pythons or [sys.executable]:
        with (
            tempfile.TemporaryDirectory() as folder,
            serve(*install(how, python, Path(folder)), base_path="course/newsboy") as server,
        ):
            asyncio.run(open_every_page(server))
        print(f"{how}, {python}: every page was served.")
