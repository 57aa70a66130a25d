"""The `newsboy` command."""

import sys
from pathlib import Path

from streamlit.web import cli


def main() -> None:
    """Serve the dashboard, passing every flag on to `streamlit run`."""
    package = Path(__file__).parent
    bundled = package / "dashboard" / "asgi.py"
    app = bundled if bundled.exists() else package.parent / "asgi.py"
    cli.main(["run", str(app), *sys.argv[1:]], prog_name="streamlit")
