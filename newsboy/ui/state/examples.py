"""Problems that load with one click."""

from typing import NamedTuple

from newsboy.ui.state.entry import DemandEntry, Entry


class Example(NamedTuple):
    entry: Entry
    story: str


_EXPONENTIAL = DemandEntry("exponential", mean=15)
PAPER = {
    "Uniform": Example(
        Entry(20, 10, 15, target=150, demand=DemandEntry("uniform", low=10, high=20)),
        "The paper's first example: demand is uniform from 10 to 20, and the target is 150.",
    ),
    "T = 25": Example(
        Entry(20, 10, 15, target=25, demand=_EXPONENTIAL),
        "The paper's second example: demand is exponential with mean 15, and the target is 25.",
    ),
    "T = 50": Example(
        Entry(20, 10, 15, target=50, demand=_EXPONENTIAL),
        "The paper's third example: demand is exponential with mean 15, and the target is 50.",
    ),
}
TEXTBOOK = {
    "Textbook": Example(
        Entry(180, 110, -90, None, DemandEntry("normal", 3192, 1181), costs="salvage"),
        "A textbook exercise, after Cachon and Terwiesch: price 180, cost 110, salvage value 90, "
        "and normal demand with mean 3,192 and deviation 1,181.",
    )
}
STORIES = {
    "Bakery": Example(
        Entry(4.5, 1.4, -0.3, 100, DemandEntry("negative_binomial", 60, 24), whole_units=True),
        "A made-up bakery: a loaf costs 1.40 and sells for 4.50, or for 0.30 the next day. "
        "The day's rent and wages take 100.",
    ),
    "Fashion": Example(
        Entry(120, 45, -25, 60_000, DemandEntry("lognormal", 2000, 1100), whole_units=True),
        "A made-up fashion buy: a coat costs 45 and sells for 120, or for 25 at the outlet. "
        "The buyer has promised 60,000 for the season.",
    ),
    "Spare parts": Example(
        Entry(900, 300, 0, 1000, DemandEntry("negative_binomial", 8, 4), 100, whole_units=True),
        "A made-up last buy of spares: a pump costs 300 and sells for 900, and each one missing "
        "costs a penalty of 100. The contract must earn 1,000.",
    ),
}
FIRST_VISIT = PAPER["T = 25"].entry


def story_of(entry: Entry) -> str | None:
    return next(
        (story for other, story in (PAPER | TEXTBOOK | STORIES).values() if other == entry), None
    )
