"""Results that are worked out again only for new inputs."""

from collections.abc import Callable, Container
from typing import Any, TypeVar

T = TypeVar("T")


class Cache:
    """Each name keeps one result. Another thread may make it forget at any time."""

    def __init__(self) -> None:
        self._results: dict[str, tuple[object, Any]] = {}

    def get(self, name: str, inputs: object, compute: Callable[[], T]) -> T:
        if (known := self._results.get(name)) and known[0] == inputs:
            return known[1]
        # The old result goes first, so that two large ones are never held at once.
        del known
        self._results.pop(name, None)
        result = compute()
        self._results[name] = inputs, result
        return result

    def forget_all_but(self, names: Container[str] = ()) -> None:
        self._results = {name: x for name, x in self._results.copy().items() if name in names}
