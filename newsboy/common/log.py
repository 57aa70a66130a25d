"""The log of faults, for whoever hosts Newsboy. No player's name and no sale may go into it."""

import logging
import time
import traceback

LOG = logging.getLogger("newsboy")
_QUIET_SECONDS = 60


class _WithoutRepeats(logging.Filter):
    """A fault that lasts would otherwise be logged ten times a second."""

    def __init__(self) -> None:
        super().__init__()
        self._logged_at: dict[str, float] = {}

    def filter(self, record: logging.LogRecord) -> bool:
        message, now = record.getMessage(), time.monotonic()
        if message in self._logged_at and now - self._logged_at[message] < _QUIET_SECONDS:
            return False
        self._logged_at[message] = now
        return True


def log_to_console() -> None:
    """Print the log with the time of each line, unless the host has set up logging already."""
    if not LOG.hasHandlers():
        handler = logging.StreamHandler()
        handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(name)s: %(message)s"))
        handler.addFilter(_WithoutRepeats())
        LOG.addHandler(handler)


def log_unexpected(what_happened: str, error: Exception) -> None:
    """Log an error's type and where it arose. Its text is left out, as that may quote a name."""
    places = "".join(traceback.format_tb(error.__traceback__))
    LOG.error("%s\nTraceback (most recent call last):\n%s%s", what_happened, places, type(error))
