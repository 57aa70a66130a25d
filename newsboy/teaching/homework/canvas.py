"""A QTI 1.2 package for Canvas: a quiz with a group of questions for each number asked.

Each group draws one variant by itself, so every question has its own statement.
"""

import io
from collections import defaultdict
from html import escape
from zipfile import ZIP_DEFLATED, ZipFile
from zlib import crc32

from newsboy.teaching.exercises.parts import parts_of
from newsboy.teaching.homework.choosing import Variants
from newsboy.teaching.homework.gradebook import (
    Span,
    as_text,
    joined_spans,
    plain,
    statement_html,
    working_html,
)

_TITLE = "Newsboy homework"
_PICK_ONE = (
    "<selection_ordering><selection><selection_number>1</selection_number><selection_extension>"
    "<points_per_item>1</points_per_item></selection_extension></selection></selection_ordering>"
)
_METADATA = "".join(
    f"<qtimetadatafield><fieldlabel>{name}</fieldlabel><fieldentry>{x}</fieldentry>"
    "</qtimetadatafield>"
    for name, x in {"question_type": "numerical_question", "points_possible": 1}.items()
)


def canvas_zip(variants: Variants) -> bytes:
    groups = defaultdict[str, list[str]](list)
    for number, exercise in variants:
        statement = statement_html(exercise)
        for part in parts_of(exercise):
            working, title = working_html(part.working()), part.title.partition(" ")[2]
            for question in part.questions:
                text = f"{statement}<p><b>{plain(title)}.</b> {plain(question.label)}:</p>"
                spans = joined_spans(exercise, question)
                groups[question.key].append(_item(f"Variant {number}", text, spans, working))
    quiz = f"newsboy{crc32(''.join(items[-1] for items in groups.values()).encode()):08x}"
    files = {
        "imsmanifest.xml": _manifest(quiz),
        f"{quiz}/assessment_meta.xml": _settings(quiz, points=len(groups)),
        f"{quiz}/{quiz}.xml": _assessment(quiz, groups),
    }
    with ZipFile(data := io.BytesIO(), "w", ZIP_DEFLATED) as package:
        for name, text in files.items():
            package.writestr(name, f'<?xml version="1.0" encoding="UTF-8"?>\n{text}')
    return data.getvalue()


def _item(title: str, text: str, spans: list[Span], working: str) -> str:
    """Canvas replaces a question whose name it has imported before, so that follows the text."""
    right = "".join(
        '<respcondition continue="No"><conditionvar>'
        f'<vargte respident="response1">{as_text(low)}</vargte>'
        f'<varlte respident="response1">{as_text(high)}</varlte></conditionvar>'
        '<setvar action="Set" varname="SCORE">100</setvar></respcondition>'
        for low, high in spans
    )
    name = f"{title.replace(' ', '_')}_{crc32(text.encode()):08x}"
    return (
        f'<item ident="{name}" title="{title}">'
        f"<itemmetadata><qtimetadata>{_METADATA}</qtimetadata></itemmetadata>"
        f'<presentation>{_material(text)}<response_str ident="response1" rcardinality="Single">'
        '<render_fib fibtype="Decimal"><response_label ident="answer1"/></render_fib>'
        "</response_str></presentation><resprocessing><outcomes>"
        '<decvar maxvalue="100" minvalue="0" varname="SCORE" vartype="Decimal"/></outcomes>'
        '<respcondition continue="Yes"><conditionvar><other/></conditionvar>'
        '<displayfeedback feedbacktype="Response" linkrefid="general_fb"/></respcondition>'
        f'{right}</resprocessing><itemfeedback ident="general_fb">'
        f"<flow_mat>{_material(working)}</flow_mat></itemfeedback></item>\n"
    )


def _material(html: str) -> str:
    return f'<material><mattext texttype="text/html">{escape(html, False)}</mattext></material>'


def _assessment(quiz: str, groups: dict[str, list[str]]) -> str:
    sections = "".join(
        f'<section ident="{quiz}_{key}" title="{key.replace("_", " ").capitalize()}">'
        f"{_PICK_ONE}{''.join(items)}</section>"
        for key, items in groups.items()
    )
    return (
        '<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2">'
        f'<assessment ident="{quiz}" title="{_TITLE}"><section ident="root_section">{sections}'
        "</section></assessment></questestinterop>"
    )


def _settings(quiz: str, points: int) -> str:
    return (
        f'<quiz identifier="{quiz}" xmlns="http://canvas.instructure.com/xsd/cccv1p0">'
        f"<title>{_TITLE}</title><quiz_type>assignment</quiz_type>"
        f"<points_possible>{points}</points_possible><allowed_attempts>1</allowed_attempts>"
        "<available>false</available></quiz>"
    )


def _manifest(quiz: str) -> str:
    settings = f"{quiz}/assessment_meta.xml"
    return (
        f'<manifest identifier="{quiz}_manifest" '
        'xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"><metadata>'
        "<schema>IMS Content</schema><schemaversion>1.1.3</schemaversion></metadata>"
        f'<organizations/><resources><resource identifier="{quiz}" type="imsqti_xmlv1p2">'
        f'<file href="{quiz}/{quiz}.xml"/><dependency identifierref="{quiz}_settings"/></resource>'
        f'<resource identifier="{quiz}_settings" href="{settings}" '
        'type="associatedcontent/imscc_xmlv1p1/learning-application-resource">'
        f'<file href="{settings}"/></resource></resources></manifest>'
    )
