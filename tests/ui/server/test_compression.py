import asyncio
import gzip
import random
import re
from unittest.mock import patch
from urllib.request import Request

import pytest
from starlette.responses import Response

from newsboy.ui.components.plotly_files import pack_into
from newsboy.ui.server import compression
from newsboy.ui.server.compression import CompressOnce
from tests.helpers.server import DIRECT, NEWSBOY, PLAIN_PAGE, finish, serve, visit

SCRIPT = b"let answer = 42;\n" * 1000
FONT = random.Random(0).randbytes(5000)


class Files:
    """Stands in for Streamlit, which answers an unknown path with a page that may not be cached."""

    def __init__(self):
        self.requests = 0

    async def __call__(self, scope, receive, send):
        self.requests += 1
        await asyncio.sleep(0)
        body = {"js": SCRIPT, "woff2": FONT}.get(scope["path"].rpartition(".")[2])
        headers = {"cache-control": "public" if body else "no-cache"}
        await Response(body or b"page", headers=headers, media_type="a/b")(scope, receive, send)


async def get(app, path, **headers):
    sent = []

    async def send(message):
        sent.append(message)

    listed = [(name.replace("_", "-").encode(), text.encode()) for name, text in headers.items()]
    await app({"type": "http", "method": "GET", "path": path, "headers": listed}, None, send)
    return dict(sent[0]["headers"]), sent[1]["body"]


def test_a_class_that_arrives_at_once_has_a_file_compressed_once():
    async def arrive():
        app = CompressOnce(files)
        asking = (get(app, "/course/static/a.js", accept_encoding="gzip, br") for _ in range(100))
        return await asyncio.gather(*asking)

    files = Files()
    for headers, body in finish(arrive()):
        assert gzip.decompress(body) == SCRIPT and headers[b"content-encoding"] == b"gzip"
        assert int(headers[b"content-length"]) == len(body) and headers[b"content-type"] == b"a/b"
    assert files.requests == 1


@pytest.mark.parametrize(
    ("path", "headers", "expected"),
    [
        ("/static/a.js", {}, SCRIPT),
        ("/static/a.js", {"accept_encoding": "gzip", "range": "bytes=0-"}, SCRIPT),
        ("/static/a.woff2", {"accept_encoding": "gzip"}, FONT),
        ("/static/missing", {"accept_encoding": "gzip"}, b"page"),
        ("/media/download.js", {"accept_encoding": "gzip"}, SCRIPT),
    ],
    ids=["no gzip", "range", "font", "no file", "a visitor's download"],
)
def test_anything_else_comes_as_it_is(path, headers, expected):
    app = CompressOnce(Files())
    finish(get(app, "/static/a.js", accept_encoding="gzip"))
    sent, body = finish(get(app, path, **headers))
    assert body == expected and b"content-encoding" not in sent


def test_the_memory_for_files_is_limited():
    app = CompressOnce(Files())
    with patch.object(compression, "MOST_BYTES_KEPT", 1):
        first, second = (finish(get(app, f"/static/{n}.js", accept_encoding="gzip")) for n in "ab")
    assert gzip.decompress(first[1]) == second[1] == SCRIPT


def test_plotly_is_packed_whole_and_a_folder_that_fails_is_logged(tmp_path, caplog):
    pack_into(tmp_path)
    (packed,) = tmp_path.iterdir()
    assert b"plotly.js v" in gzip.decompress(packed.read_bytes())[:100]
    pack_into(packed / "inside a file")
    assert "Not a directory" in caplog.text


@pytest.mark.slow
@pytest.mark.parametrize("command", [NEWSBOY, PLAIN_PAGE], ids=["newsboy", "app.py"])
def test_a_real_server_never_compresses_plotly_for_a_request(command, tmp_path):
    def fetch(path):
        request = Request(f"{server.url}/{path}", headers={"Accept-Encoding": "gzip"})
        with DIRECT.open(request) as reply:
            return reply.headers["Content-Encoding"], reply.read()

    async def plotly_address():
        async with visit(server) as visitor:
            while not list(tmp_path.rglob("*.gz")):
                await visitor.rerun()
            return visitor.components("figures")[0]["plotly"][0]

    with patch.dict("os.environ", XDG_CACHE_HOME=str(tmp_path)), serve(command) as server:
        encoding, packed = fetch(finish(asyncio.wait_for(plotly_address(), 60)))
        assert encoding is None and len(packed) < 2e6 < len(gzip.decompress(packed))
        script = re.search(r"static/js/index\S*\.js", fetch("")[1].decode())[0]
        assert fetch(script)[0] == ("gzip" if command is NEWSBOY else None)


@pytest.mark.slow
def test_without_a_cache_folder_plotly_comes_plain(tmp_path):
    async def addresses():
        async with visit(server) as visitor:
            return visitor.components("figures")[0]["plotly"]

    (tmp_path / "file").touch()
    with patch.dict("os.environ", XDG_CACHE_HOME=str(tmp_path / "file")), serve() as server:
        (address,) = finish(addresses())
        with DIRECT.open(f"{server.url}/{address}") as reply:
            assert b"plotly.js v" in reply.read(100)
