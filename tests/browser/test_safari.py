"""What Safari 16.4, the oldest that can run Streamlit, would lack. No such engine is at hand."""

import re

import pytest

from tests.helpers.problems import ROOT

STYLES = {
    "light-dark(), from 17.5": r"light-dark\(",
    "nested rules, from 16.5": r"(?m)^\s*&",
    "relative colours, from 18": r"\(from ",
    "newer at-rules": r"@(scope|starting-style)",
    "newer properties": r"(text-wrap|field-sizing|content-visibility|scrollbar-width):",
    "user-select without its prefix": r"(?<!-webkit-user-select: none;\n)  user-select:",
}
# tsc keeps the language and its library to ES2022, which that Safari has.
SCRIPTS = {
    "a top-level await": r"(?m)^(?![ /]).*\bawait\b",
    "newer browser interfaces": r"requestIdleCallback|checkVisibility|AbortSignal\.any|URL\.parse",
    "iterating over a stream": r"for await",
}


@pytest.mark.parametrize(
    ("files", "feature"),
    [*(("*.css", name) for name in STYLES), *(("*.js", name) for name in SCRIPTS)],
)
def test_nothing_needs_a_newer_safari(files, feature):
    texts = {path.name: path.read_text("utf-8") for path in (ROOT / "newsboy").rglob(files)}
    assert texts
    assert [
        name for name, text in texts.items() if re.search((STYLES | SCRIPTS)[feature], text)
    ] == []
