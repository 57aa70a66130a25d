"""Pages run in process, without a browser."""

from urllib.parse import parse_qsl

from streamlit.testing.v1 import AppTest

from tests.problems import ROOT


def open_app(query="", page=None):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60)
    if page:
        app.switch_page(f"pages/{page}.py")
    app.query_params.update(parse_qsl(query, keep_blank_values=True))
    return settle(app)


def settle(changed):
    app = changed.run()
    assert not app.exception, app.exception[0].stack_trace
    return app


def widget(app, name):
    kinds = app.number_input, app.slider, app.selectbox, app.segmented_control, app.pills
    (found,) = (w for kind in kinds for w in kind if w.key.partition("--")[0] == name)
    return found


def link_of(app):
    return {key: v if isinstance(v, str) else v[0] for key, v in app.query_params.items()}


def words(app):
    parts = (*app.markdown, *app.caption, *app.error, *app.warning, *app.info)
    return " ".join(part.value for part in parts).replace("\\", "").replace("\u2060", "")


def metrics(app):
    return {metric.label: metric.value for metric in app.metric}
