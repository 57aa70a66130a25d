"""After any edit of a number, the fragment's run leaves the page as a whole run would draw it."""

import json

import pytest
from streamlit.proto.WidgetStates_pb2 import WidgetState

from newsboy.model.inputs import INPUTS
from tests.helpers.server import Visitor, finish, serve, visit

PAPER = "price=20&cost=10&surplus_cost=15&target=25"
RULES = "order=4&in_stock=0.9&fill_rate=0.9&cvar_tail=0.1"
LINKS = [
    f"{PAPER}&demand=normal&mean=15&sd=4&fill_rate_goal=0.9&{RULES}",
    "price=20&cost=10&salvage_value=2&target=25&demand=triangular&low=9&mode=12&high=30"
    "&second_order_cost=16&discounts=20:9&pinned=price%3D21",
    "underage_cost=3&overage_cost=1&demand=poisson&mean=9&order=4",
    f"{PAPER}&demand=binomial&trials=40&probability=0.3&profit_levels=20,80"
    "&probability_levels=0.5,1",
    f"{PAPER}&demand=normal&mean=15&sd=4&present=true",
    f"{PAPER}&demand=normal&mean=15&sd=4&answer=hidden",
]
# These differ from one run to the next, whatever the numbers are.
OF_THE_RUN = ("acknowledged", "edition", "updates")
WHOLE_RUN = {"key": "whole_run", "value": ""}


class Browser(Visitor):
    """It keeps each element in its place, and hands updates on."""

    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.shown, self.whole_runs, self.opened = {}, 0, []

    def held(self):
        return [WidgetState(id=key, bool_value=True) for key in self.opened]

    async def next_message(self):
        message = await super().next_message()
        if message.HasField("page_config_changed"):  # Only a whole run sets that.
            self.shown, self.whole_runs = {}, self.whole_runs + 1
        if message.delta.HasField("add_block"):
            section = message.delta.add_block.expandable
            self.shown[tuple(message.metadata.delta_path)] = section.label
            self.opened = [section.id] if section.id else self.opened
        element = message.delta.new_element
        if element.HasField("bidi_component"):
            data = json.loads(element.bidi_component.bytes)
            data.get("top", {}).pop("acknowledged", None)
            for key, own in {data.get("place"): data, **data.get("updates", {})}.items():
                self.shown[key] = {k: v for k, v in own.items() if k not in (*OF_THE_RUN, "place")}
        # The links to other pages are renewed when the pointer comes near them.
        elif element.WhichOneof("type") not in (None, "page_link"):
            self.shown[tuple(message.metadata.delta_path)] = element
        return message

    def page_now(self):
        return dict(self.shown)


def texts_for(box):
    """A small change, a large one, an empty box, and back."""
    if box["is_list"]:
        return ["8: 9.5", "", box["text"]]
    value = box["value"] or 1
    return [f"{value * 1.05:.2f}", f"{value * 60:.2f}", "", box["text"]]


async def compare_runs(server, query):
    edited, by_fragment = set(), 0
    async with visit(server, query=query, kind=Browser) as browser:
        await browser.post(WHOLE_RUN)
        for key, box in browser.fields.items():
            for text in texts_for(box):
                whole_runs = browser.whole_runs
                await browser.post({"key": key, "value": text, "isNumber": True})
                if browser.whole_runs > whole_runs:
                    await browser.post(WHOLE_RUN)  # That run may have set a widget, just once.
                    continue
                followed, by_fragment = browser.page_now(), by_fragment + 1
                await browser.post(WHOLE_RUN)
                assert followed == browser.page_now(), (key, text)
            edited.add(key)
    return edited, by_fragment


@pytest.mark.slow
def test_a_fragments_run_equals_a_whole_one_for_every_input():
    with serve() as server:
        results = [finish(compare_runs(server, query)) for query in LINKS]
    typed_in = {key for key, i in INPUTS.items() if i.is_number} | {"discounts", "order"}
    assert typed_in <= {key for edited, _ in results for key in edited}
    assert all(by_fragment for _, by_fragment in results)
