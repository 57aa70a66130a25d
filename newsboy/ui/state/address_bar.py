"""Telling a link that the visitor has opened from an address that merely lags behind their edits.

Each run comes with the address that the browser had when it asked. On a slow or broken connection,
that may be from before the last edit. Back leads to such an address too, so address.js adds the key
`back` to each one that it leaves.
"""

from collections import deque
from collections.abc import Mapping
from typing import TypeAlias

from newsboy.ui.state import link

Query: TypeAlias = Mapping[str, str]
# How many edits a link to another page may be behind.
_MOST_RECENT = 8


class AddressBar:
    def __init__(self) -> None:
        # The last address that the browser reported, and those that have been sent to it since.
        self._expected: list[Query] = []
        self._recent: deque[Query] = deque(maxlen=_MOST_RECENT)

    @property
    def is_first_run(self) -> bool:
        return not self._recent

    def is_new_link(self, query: Query, is_page_switch: bool) -> bool:
        """Take note of the address with which a run begins, and say whether to read it."""
        if query in self._expected:
            del self._expected[: self._expected.index(query)]
            return self.is_first_run
        self._expected = [query]
        recent_problems = map(link.problem_part, self._recent)
        return not (is_page_switch and (not query or link.problem_part(query) in recent_problems))

    def note(self, query: Query) -> None:
        """Take note of what the address bar holds at the end of a run."""
        self._recent.append(query)
        if self._expected[-1:] != [query]:
            self._expected.append(query)
