"""What the page says of files that would take too much. The benchmark measures the memory."""

from functools import partial
from unittest.mock import patch

import pytest

import newsboy as nb
from newsboy.shop.limits import MOST_MEMORY_FOR_UPLOADS
from newsboy.ui.pages.data import heavy_work
from newsboy.ui.pages.data.state import Upload, upload_of
from newsboy.ui.pages.data.upload_budget import UPLOAD_BUDGET
from tests.helpers import heavy_files
from tests.helpers.app import download_all, open_app, press, upload, words

PRICES = "price=4&cost=1.5"
SMALL = heavy_files.days_across(5, 60)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (partial(heavy_files.days_across, 3000), "3,285,000 sales figures"),
        (partial(heavy_files.products_across, 990, 3000), "2,970,000 sales figures"),
        (partial(heavy_files.spread_over_centuries, count=9000), "9,000,000 days of single"),
        (partial(heavy_files.workbook, 12, 28, (99_000, 29)), "2,970,030 cells"),
        (partial(heavy_files.one_long_text_in_many_cells, 10_000), "characters"),
    ],
)
def test_a_small_file_that_asks_for_much_memory_is_refused_with_the_cause(make, cause):
    data = make()
    said = words(upload(data))
    assert len(data) < 7e6 and "over 250 MB of memory" in said and cause in said


def test_the_library_has_no_limit_on_memory():
    with patch.object(heavy_work, "MOST_MEMORY_FOR_ONE", 1000):
        assert "newsboy plan" in words(upload(SMALL))
        assert len(nb.read_sales(SMALL).products) == 5


def test_reading_has_a_time_limit():
    with patch.object(heavy_work, "MOST_READING_SECONDS", 0):
        assert "take over 0 seconds, which is the limit" in words(upload(SMALL))


def test_a_visitor_past_the_shared_budget_keeps_their_files_and_can_try_again():
    other = Upload()
    UPLOAD_BUDGET.note_use(other)
    reading = upload(SMALL, PRICES)
    upload_of(reading.session_state["visit"]).forget_results()
    other.keep("sales", MOST_MEMORY_FOR_UPLOADS)
    try:
        assert "Try again in a minute or two. Your files are kept." in words(reading.run())
        assert "was not kept, so remove it. The server is busy" in words(upload(SMALL))
        example = open_app(page="data")
        assert "Your orders for" in words(example) and len(download_all(example)) == 3
    finally:
        other.forget_results()
    assert "Your orders for" in words(press(reading, "Try again"))
