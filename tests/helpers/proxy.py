"""A proxy on loopback that can fail as networks do, and frame the app as Community Cloud does."""

import select
import socket
import threading
from contextlib import closing, contextmanager, suppress
from html import escape
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

CLOUD_PREFIX = "/~/+"
HTML = [("Content-Type", "text/html")]
BAD_GATEWAY = 502, HTML, b"<h1>Bad gateway</h1>"
SIGN_IN_PAGE = 200, [*HTML, ("Cache-Control", "max-age=86400")], b"<h1>Sign in to the Wi-Fi</h1>"
_REWRITTEN = ("connection", "content-length", "transfer-encoding")


class Proxy(ThreadingHTTPServer):
    """`interfere(path)` may return a status, headers and a body to answer with instead."""

    request_queue_size = 64

    def __init__(self, server, prefix):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.upstream, self.prefix = ("127.0.0.1", urlsplit(server.url).port), prefix
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.interfere = lambda path: None
        self.paths, self.sizes_sent = [], []


@contextmanager
def proxied(server, prefix=""):
    """With a `prefix`, the app is under it, and any other address is a page that frames it."""
    with Proxy(server, prefix) as proxy:
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        try:
            yield proxy
        finally:
            proxy.shutdown()


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def handle(self):
        with suppress(OSError):  # A browser or a server has gone away.
            super().handle()

    def do_GET(self):
        proxy = self.server
        proxy.paths.append(self.path)
        path = self.path.removeprefix(proxy.prefix)
        if not self.path.startswith(f"{proxy.prefix}/"):
            self._answer(200, HTML, self._framing_page())
        elif self.headers["Upgrade"]:
            self._tunnel(path)
        else:
            self._answer(*(proxy.interfere(path) or self._forward(path)))

    do_PUT = do_DELETE = do_GET

    def _framing_page(self):
        look = "position: fixed; inset: 0; width: 100%; height: 100%; border: 0"
        inner = escape(self.server.prefix + self.path)
        return f'<!doctype html><iframe src="{inner}" style="{look}"></iframe>'.encode()

    def _forward(self, path):
        sent = self.rfile.read(int(self.headers["Content-Length"] or 0))
        with closing(HTTPConnection(*self.server.upstream)) as upstream:
            upstream.request(self.command, path, sent, dict(self.headers))
            reply = upstream.getresponse()
            return reply.status, reply.getheaders(), reply.read()

    def _answer(self, status, headers, body):
        self.send_response_only(status)
        for name, value in headers:
            if name.lower() not in _REWRITTEN:
                self.send_header(name, value)
        self.send_header("Content-Length", str(len(body)))
        self.server.sizes_sent.append(len(body) + sum(len(f"{n}: {v}\r\n") for n, v in headers))
        self.end_headers()
        self.wfile.write(body)

    def _tunnel(self, path):
        self.close_connection = True
        lines = [f"GET {path} HTTP/1.1", *map(": ".join, self.headers.items()), "", ""]
        with socket.create_connection(self.server.upstream) as upstream:
            upstream.sendall("\r\n".join(lines).encode())
            other_end = {upstream: self.connection, self.connection: upstream}
            while True:
                for source in select.select(list(other_end), [], [])[0]:
                    if not (data := source.recv(65536)):
                        return
                    other_end[source].sendall(data)
                    if source is upstream:
                        self.server.sizes_sent.append(len(data))
