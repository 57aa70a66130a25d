"""Moodle's and Canvas's files, read back and marked by those systems' rules, without Newsboy."""

import io
import re
from html import unescape
from typing import NamedTuple
from xml.etree import ElementTree
from zipfile import ZipFile

NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
ALTERNATIVE = re.compile(rf"(=|%0%)({NUMBER}):({NUMBER})(?:#([^#~}}]*))?")


class Asked(NamedTuple):
    html: str
    # For each blank, its alternatives: whether it is right, its two ends, and its feedback.
    blanks: list
    working: str

    @property
    def text(self):
        return unescape(re.sub("<[^>]*>", "", self.html.replace("</p>", "\n")))

    def mark(self, blank, given):
        """The first alternative that fits decides."""
        fitting = ((right, why) for right, a, b, why in self.blanks[blank] if a <= given <= b)
        return next(fitting, (False, ""))


def read_moodle(xml):
    """The category, and each question by its name."""
    category, *questions = ElementTree.fromstring(xml.encode())
    assert category.get("type") == "category" and {x.get("type") for x in questions} == {"cloze"}
    found = {}
    for question in questions:
        html, blanks = question.findtext("questiontext/text"), []
        for inside in re.findall(r"\{([^}]*)\}", html):
            parts = inside.removeprefix("1:NUMERICAL:").split("~")
            read = (ALTERNATIVE.fullmatch(part).groups() for part in parts)
            blanks.append(
                [(m == "=", float(x) - float(d), float(x) + float(d), why) for m, x, d, why in read]
            )
        working = question.findtext("generalfeedback/text")
        found[question.findtext("name/text")] = Asked(html, blanks, working)
    return category.findtext("category/text"), found


def read_canvas(data):
    """Each group, as its questions by their titles. The manifest leads to them."""
    package = ZipFile(io.BytesIO(data))
    manifest = ElementTree.fromstring(package.read("imsmanifest.xml"))
    for file in manifest.iterfind(".//{*}file"):
        ElementTree.fromstring(package.read(file.get("href")))
    path = manifest.find(".//{*}resource[@type='imsqti_xmlv1p2']/{*}file").get("href")
    quiz = ElementTree.fromstring(package.read(path))
    names = [item.get("ident") for item in quiz.iterfind(".//{*}item")]
    assert len(set(names)) == len(names)
    groups = quiz.findall("{*}assessment/{*}section/{*}section")
    assert {group.findtext(".//{*}selection_number") for group in groups} == {"1"}
    return [{x.get("title"): _read_item(x) for x in group.iterfind("{*}item")} for group in groups]


def _read_item(item):
    assert item.findtext(".//{*}fieldentry") == "numerical_question"
    ranges = [
        (True, float(x.findtext(".//{*}vargte")), float(x.findtext(".//{*}varlte")), "")
        for x in item.iterfind(".//{*}respcondition")
        if x.findtext("{*}setvar") == "100"
    ]
    html, working = (
        item.findtext(f"{{*}}{x}//{{*}}mattext") for x in ("presentation", "itemfeedback")
    )
    return Asked(html, [ranges], working)
