"""An earlier workbook beside a later one of the same shop, as in a tab that has stayed open.

Joining only ever adds. So what the owner has removed from the later one would come back.
"""

from dataclasses import replace

from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.records import Records

_NOTE = (
    "Two workbooks have the same products. The later one's prices, orders and calendar count, so "
    "you can leave the earlier one out."
)


def supersedes(later: Records, earlier: Records) -> bool:
    return bool(later.amounts.size) and not set(later.names).isdisjoint(earlier.names)


def what_still_counts(earlier: Records, later: Records) -> Records:
    """The earlier workbook's sales, and whatever else the later one does not cover."""
    shared = set(earlier.names) & set(later.names)
    facts, first = earlier.facts, later.periods.min()
    kept = replace(
        facts,
        prices={name: x for name, x in facts.prices.items() if not later.facts.prices.get(name)},
        own_orders={name: x for name, x in facts.own_orders.items() if name not in shared},
        made={
            name: {day: x for day, x in own.items() if name not in shared or day < first}
            for name, own in facts.made.items()
        },
        promoted={
            name: {day for day in days if name not in shared or day < first}
            for name, days in facts.promoted.items()
        },
    )
    return replace(earlier, facts=kept, doubts=[Doubt(_NOTE), *earlier.doubts])
