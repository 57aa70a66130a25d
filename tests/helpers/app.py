"""Pages run in process, without a browser."""

import json
import re
from base64 import b64decode
from contextlib import suppress
from html import unescape
from urllib.parse import parse_qsl

from streamlit.testing.v1 import AppTest

from newsboy.figures.style import RESULTS, ROLES
from newsboy.links.distributions import DISTRIBUTIONS
from newsboy.model.inputs import COST_FORMS, INPUTS
from newsboy.ui.shell.layout import page_handlers
from newsboy.ui.state import edits
from tests.helpers.problems import ROOT


def apply_edits(visit, sent):
    """As every page's channel does."""
    edits.apply_edits(visit, sent, page_handlers(visit))


def open_app(query="", page=None):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60)
    if page:
        app.switch_page(f"pages/{page}.py")
    app.query_params.update(parse_qsl(query, keep_blank_values=True))
    return settle(app)


def downloads(query="", page=None):
    """The text of each file that the page offers, by its name."""
    files = download_all(open_app(query, page))
    return {x: data.decode("utf-8-sig") for x, data in files.items() if data[:2] != b"PK"}


def download_all(app):
    """Press each download button as a browser does, and return the files by their names."""
    keys = [data["key"] for data in components(app) if data["view"] == "downloadButton"]
    visit = app.session_state["visit"]
    apply_edits(visit, [{"key": f"download:{key}", "value": "a press"} for key in keys])
    answers = [answer for data in components(settle(app)) for answer in data.get("answers", ())]
    apply_edits(visit, [{"key": f"download:{key}", "value": ""} for key in keys])
    files = [answer["file"] for answer in answers if answer["file"]]
    return {file["name"]: b64decode(file["base64"]) for file in files}


def settle(changed):
    app = changed.run()
    assert not app.exception, app.exception[0].stack_trace
    return app


def widget(app, name):
    """One of Streamlit's own."""
    kinds = app.slider, app.selectbox, app.segmented_control, app.pills, app.toggle
    (found,) = (w for kind in kinds for w in kind if w.key == name)
    return found


def components(block):
    return [json.loads(part.proto.bytes) for part in block.get("bidi_component")]


def fields(app):
    return {field["key"]: field for data in components(app) for field in data.get("boxes", ())}


def charts(app):
    """The JSON of each figure on the page, beside the sidebar."""
    shown = (data.get("figures") or data.get("frames", ())[:1] for data in components(app.main))
    return [
        json.dumps(figure["spec"], ensure_ascii=False) for figures in shown for figure in figures
    ]


def enter(app, key, value, comma=False, **flags):
    """Send an edit as a box (with text) or a slider (with a number) does."""
    assert key in fields(app)
    visit = app.session_state["visit"]
    visit.uses_decimal_comma = comma
    apply_edits(visit, [{"key": key, "value": value, **flags}])
    return settle(app)


def choose(app, name, label):
    menu = widget(app, name)
    keys = (*DISTRIBUTIONS, *INPUTS, *RESULTS, *ROLES, *COST_FORMS, label)
    for key in (*keys, "example", "upload", "paste"):
        with suppress(KeyError):
            if menu.format_func(key) == label:
                return settle(menu.set_value(key))
    raise AssertionError(f"{name} has no {label}")


def load_example(app, key):
    return settle(app.menu_button("example").click(key))


def press(app, label):
    return settle(next(button for button in app.button if button.label == label).click())


def link_of(app):
    return {key: v if isinstance(v, str) else v[0] for key, v in app.query_params.items()}


def words(app):
    parts = (*app.markdown, *app.caption, *app.error, *app.warning, *app.info)
    notes = [field["note"] for field in fields(app).values()]
    tables = [part.proto.body for part in app.get("html") if "<table" in part.proto.body]
    html = map(unescape, [top_html(app), *markups(app).values()])
    tables += [re.sub("</?strong>", "**", x) for x in html if "<p" in x]
    return (
        " ".join([*(part.value for part in parts), *tables, *notes])
        .replace("\\", "")
        .replace("\u2060", "")
    )


def markups(app):
    """The HTML of Newsboy's own elements, by their keys."""
    shown = (part for part in app.get("bidi_component") if b'"markup"' in part.proto.bytes[:20])
    return {x.proto.id.split("-", 2)[2]: json.loads(x.proto.bytes)["html"] for x in shown}


def top_html(app):
    """The words and numbers of Explore's first screen."""
    return "".join(data["top"]["html"] for data in components(app) if "top" in data)


def numbers_in(html):
    numbers = dict(re.findall("<dt>(.*?)</dt><dd>(.*?)</dd>", html))
    return numbers | dict(re.findall(r"<p>(α) = ([\d.]+)", html))


def answers(app):
    """The numbers that head each figure."""
    return [numbers_in(section) for section in re.findall("<section.*?</section>", top_html(app))]


def metrics(app, is_own=False):
    """The numbers of the order that Explore recommends, or of the own one."""
    if is_own:
        return numbers_in(top_html(app).partition("newsboy-yours")[2])
    first, _, third = answers(app)
    if third.get("Order") == "–":
        return first
    return first | third


def act(app, label):
    """Press one of Newsboy's own buttons."""
    actions = (action for data in components(app) for action in data.get("actions", ()))
    apply_edits(app.session_state["visit"], [next(x for x in actions if x["label"] == label)])
    return settle(app)


def upload(content, query=""):
    """One file's bytes, or a dict of several by their names."""
    app = settle(widget(open_app(query, "data"), "source").set_value("upload"))
    for name, data in (content if isinstance(content, dict) else {"sales.csv": content}).items():
        app.file_uploader[0].upload(name, data)
    return settle(app)
