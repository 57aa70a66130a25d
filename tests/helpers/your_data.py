"""The page Your data, in process."""

import re

from tests.helpers.app import download_all, settle

BAKERY = "price=4&cost=1.5&surplus_cost=0&target=none&demand=exponential&mean=15"
DAYS = [f"2024-03-{day:02}" for day in range(1, 29)]


def sheet(app):
    """The order sheet's cells, by product."""
    tables = [part.proto.body for part in app.get("html") if "newsboy-orders" in part.proto.body]
    rows = re.findall(r'<th scope="row">(.*?)</th>(.*?)</tr>', "".join(tables))
    return {name: re.findall(r"<td[^>]*>([^<]*?) ?<", cells) for name, cells in rows}


def files(app):
    found = download_all(app).items()
    return {name.rpartition(".")[2] if "orders" in name else name: data for name, data in found}


def run_with(app, section):
    """Run with a section open. Unlike a browser, the test's app does not report that by itself."""
    app.session_state[section] = True
    return settle(app)
