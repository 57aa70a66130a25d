"""Pages run in process, without a browser."""

from contextlib import suppress
from unittest.mock import patch
from urllib.parse import parse_qsl

from streamlit.testing.v1 import AppTest

from newsboy.figures.style import RESULTS, ROLES
from newsboy.ui.state.catalogue import FIELDS, SHAPES
from tests.problems import ROOT


def open_app(query="", page=None):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60)
    if page:
        app.switch_page(f"pages/{page}.py")
    app.query_params.update(parse_qsl(query, keep_blank_values=True))
    return settle(app)


def downloads(query="", page=None):
    """The text of each file that the page offers, by its name."""
    with patch("streamlit.download_button") as button:
        open_app(query, page)
    offers = (call.args for call in button.call_args_list)
    return {name: make().decode("utf-8-sig") for _, make, name in offers}


def settle(changed):
    app = changed.run()
    assert not app.exception, app.exception[0].stack_trace
    return app


def widget(app, name):
    kinds = app.number_input, app.slider, app.selectbox, app.segmented_control, app.pills
    (found,) = (w for kind in kinds for w in kind if w.key.partition("--")[0] == name)
    return found


def choose(app, name, label):
    menu = widget(app, name)
    keys = (*SHAPES, *FIELDS, *RESULTS, *ROLES, "figures", "worked", "example", "upload", "paste")
    for key in keys:
        with suppress(KeyError):
            if menu.format_func(key) == label:
                return settle(menu.set_value(key))
    raise AssertionError(f"{name} has no {label}")


def press(app, label):
    return settle(next(button for button in app.button if button.label == label).click())


def link_of(app):
    return {key: v if isinstance(v, str) else v[0] for key, v in app.query_params.items()}


def words(app):
    parts = (*app.markdown, *app.caption, *app.error, *app.warning, *app.info)
    tables = [part.proto.body for part in app.get("html") if "<table" in part.proto.body]
    return (
        " ".join([*(part.value for part in parts), *tables]).replace("\\", "").replace("\u2060", "")
    )


def metrics(app):
    return {metric.label: metric.value for metric in app.metric}


def upload(content):
    app = settle(widget(open_app("", "data"), "source").set_value("upload"))
    return settle(app.file_uploader[0].upload("sales.csv", content))
