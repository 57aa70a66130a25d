"""The browser's side of the messages, alone on a blank page and with a made-up clock."""

import pytest

from tests.helpers.problems import ROOT

SOURCE = (ROOT / "newsboy/ui/components/messaging/outbox.js").read_text("utf-8")
LOAD = """async source => {
    const file = new Blob([source], {type: "text/javascript"});
    window.outbox = await import(URL.createObjectURL(file));
    window.sent = [];
    window.route = name => message => sent.push({route: name, ...message});
    window.figures = route("figures");
    outbox.connect(route("page"));
}"""


class Outbox:
    def __init__(self, page):
        self.page = page

    def call(self, name, *arguments):
        return self.page.evaluate("([name, args]) => outbox[name](...args)", [name, arguments])

    def send(self, key, value, **flags):
        self.call("send", {"key": key, "value": value, **flags})

    def sent_within(self, milliseconds=1):
        self.page.clock.run_for(milliseconds)
        return self.page.evaluate("sent.splice(0)")


@pytest.fixture
def outbox(browser):
    with browser.new_page() as page:
        page.clock.install(time=0)
        page.clock.pause_at(1000)
        page.evaluate(LOAD, SOURCE)
        yield Outbox(page)


def values(message):
    return [(edit["key"], edit["value"]) for edit in message["edits"]]


def test_one_message_is_in_flight_and_the_newest_edit_of_each_key_waits(outbox):
    outbox.send("price", 1)
    (first,) = outbox.sent_within()
    for key, value in [("price", 2), ("cost", 3), ("price", 4)]:
        outbox.send(key, value)
    outbox.call("acknowledge", "an older one")
    assert outbox.sent_within(1000) == []
    outbox.call("acknowledge", first["id"])
    (second,) = outbox.sent_within()
    assert values(second) == [("cost", 3), ("price", 4)] and second["id"] != first["id"]

    assert outbox.call("isPending", "cost")
    outbox.call("acknowledge", second["id"])
    assert not outbox.call("isPending", "cost") and outbox.sent_within(60_000) == []


def test_every_press_of_a_button_is_kept(outbox):
    for order in (4, 5):
        outbox.send("game_order", order, isSubmission=True)
    assert values(*outbox.sent_within()) == [("game_order", 4), ("game_order", 5)]


def test_a_message_is_sent_again_ever_more_slowly(outbox):
    outbox.send("price", 1)
    (first,) = outbox.sent_within()
    for wait in (2000, 4000, 8000, 8000):
        assert outbox.sent_within(wait - 20) == []
        assert outbox.sent_within(20) == [first]


def test_a_number_goes_to_the_figures_until_they_fail_to_answer(outbox):
    outbox.page.evaluate("outbox.connectFigures(figures)")
    outbox.send("price", 1, isNumber=True)
    routes = [message["route"] for message in outbox.sent_within(7000)]
    assert routes == ["figures", "figures", "page"]


def test_a_link_holds_messages_until_the_next_page_takes_them(outbox):
    outbox.send("price", 1)
    (first,) = outbox.sent_within()
    outbox.call("holdForLink", False)
    assert outbox.sent_within(2500) == []
    outbox.page.evaluate("outbox.connect(route('next page'))")
    assert outbox.sent_within() == [first | {"route": "next page"}]


def test_a_language_that_is_not_valid_stops_no_message(outbox):
    for language, uses_comma in (("C", False), ("de", True)):
        set_it = (
            "value => Object.defineProperty(navigator, 'language', {value, configurable: true})"
        )
        outbox.page.evaluate(set_it, language)
        outbox.send("price", 1)
        (message,) = outbox.sent_within()
        assert message["usesDecimalComma"] is uses_comma
        outbox.call("acknowledge", message["id"])
