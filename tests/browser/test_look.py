"""Labels, overflow and accessibility, as Chromium lays them out."""

from itertools import product

import pytest
from axe_playwright_python.sync_playwright import Axe

PAPER = "price=20&cost=10&surplus_cost=15"
BOOK, RULES = "demand=normal&mean=3192&sd=1181", "in_stock=0.95&scarf=true&cvar_tail=0.05"
ADDRESSES = [
    f"?{PAPER}&target=50&demand=exponential&mean=15&order=5.02",
    f"?{PAPER}&target=5e6&demand=normal&mean=1e6&sd=1",
    f"?{PAPER}&target=40&demand=poisson&mean=9&shortage_cost=4&fill_rate_goal=0.9&order=0",
    f"?{PAPER}&target=120&demand=exponential&mean=15",
    f"?price=180&cost=110&salvage_value=90&target=none&{BOOK}&max_order=3500&{RULES}",
    "?underage_cost=7&overage_cost=2&demand=poisson&mean=9&order=8",
    f"simulate?price=180&cost=110&salvage_value=90&target=25&{BOOK}&{RULES}",
    "paper",
    "paper?part=worked",
    f"sensitivity?{PAPER}&target=150&demand=uniform&low=10&high=20",
    "sensitivity?view=two",
    "sensitivity?view=animation",
    "simulate?order=8",
    "play",
    "play?rounds=4&orders=5,3,9,12",
    "data",
]
FAULTS = """() => [...document.querySelectorAll('.stMain .js-plotly-plot')].flatMap(plot => {
    const frame = plot.getBoundingClientRect(), faults = [];
    const labels = [...plot.querySelectorAll('.annotation-text, .gtitle, .xtitle, .ytitle')]
        .map(label => [label.textContent, label.getBoundingClientRect()]);
    if (labels.length < 3) faults.push(`only ${labels.length} labels were found`);
    labels.forEach(([text, a], place) => {
        if (a.left < frame.left - 1 || a.right > frame.right + 1) faults.push(`clipped: ${text}`);
        for (const [other, b] of labels.slice(place + 1)) {
            const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
            const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
            if (across > 0 && down > 2) faults.push(`${text} collides with ${other}`);
        }
    });
    return faults;
})"""


SCREENS = [*product(ADDRESSES, [1366], ["light"]), *product(ADDRESSES, [390], ["dark"])]


@pytest.mark.parametrize(("address", "width", "scheme"), [*SCREENS, (ADDRESSES[0], 1024, "dark")])
def test_nothing_collides_overflows_or_fails_axe(open_page, address, width, scheme):
    page = open_page(address, width=width, color_scheme=scheme, reduced_motion="reduce")
    assert page.locator(".stMain .js-plotly-plot").count() or address in (
        "play",
        "paper?part=worked",
    )
    assert page.evaluate(FAULTS) == []
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")
    ours = {"include": [['[data-testid="stMain"]'], ['[data-testid="stSidebarUserContent"]']]}
    found = Axe().run(page, context=ours).response["violations"]
    assert [(fault["id"], fault["nodes"][0]["html"][:200]) for fault in found] == []


def test_the_collision_check_can_fail(open_page):
    page = open_page()
    page.add_style_tag(content=".annotation * { transform: translate(0) !important }")
    assert any("collides" in fault for fault in page.evaluate(FAULTS))
