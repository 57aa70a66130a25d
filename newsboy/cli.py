"""The `newsboy` command."""

import signal
import sys
from pathlib import Path


def main() -> None:
    """`newsboy plan` makes an order sheet. Any other arguments go to `streamlit run`."""
    # Each way imports only what it needs, since both are slow to load.
    if sys.argv[1:2] == ["plan"]:
        from newsboy.shop.command import plan

        sys.exit(plan(sys.argv[2:]))
    from streamlit.web import cli

    package = Path(__file__).parent
    bundled = package / "dashboard" / "asgi.py"
    app = bundled if bundled.exists() else package.parent / "asgi.py"
    # The web server passes Ctrl+C on once it has stopped, which would be reported as a failure.
    signal.signal(signal.SIGINT, lambda *_: sys.exit(0))
    cli.main(["run", str(app), *sys.argv[1:]], prog_name="streamlit")
