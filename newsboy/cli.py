"""The `newsboy` command."""

import signal
import sys
from pathlib import Path

from streamlit.web import cli


def main() -> None:
    """Serve the dashboard, passing every flag on to `streamlit run`."""
    package = Path(__file__).parent
    bundled = package / "dashboard" / "asgi.py"
    app = bundled if bundled.exists() else package.parent / "asgi.py"
    # The web server passes Ctrl+C on once it has stopped, which would be reported as a failure.
    signal.signal(signal.SIGINT, lambda *_: sys.exit(0))
    cli.main(["run", str(app), *sys.argv[1:]], prog_name="streamlit")
