"""The records of several files or sheets as those of one. Where they overlap, the later wins."""

from dataclasses import replace

import numpy as np

from newsboy.common.checking import InputError
from newsboy.common.formatting import listed, plural, quote
from newsboy.shop.files.overlap import about_changes, minutes_of
from newsboy.shop.files.variations import with_merged_items_ended
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.records import PricesByProduct, Records
from newsboy.shop.reading.rows.names import could_be_renamed
from newsboy.shop.reading.tables.keys import Mask
from newsboy.shop.sales.periods import unit_of


def joined(earlier: Records, later: Records) -> Records:
    """The later records replace the earlier ones of the same products, in the periods they have."""
    notes = [*later.notes, *earlier.notes]
    is_covered = np.isin(earlier.periods, later.periods) & ~_outside_the_hours(earlier, later)
    earlier = with_merged_items_ended(earlier, later, is_covered)
    if renamed := _renamed(earlier, later):
        new_names = [renamed.get(name, name) for name in earlier.names]
        earlier = replace(earlier, names=new_names, facts=earlier.facts.renamed(renamed))
        pairs = [f"{quote(old)} is now {quote(new)}" for old, new in renamed.items()]
        notes.insert(0, f"Going by their codes, {listed(pairs, most=5)}.")
    names = list(dict.fromkeys([*earlier.names, *later.names]))
    places = {name: place for place, name in enumerate(names)}
    old, new = (
        np.array([places[name] for name in part.names], np.intp)[part.products]
        for part in (earlier, later)
    )
    replaced = np.isin(old, new) & is_covered
    if count := np.unique(earlier.periods[replaced]).size:
        notes.insert(0, f"The files share {plural(count, 'period')}. There, the later one counts.")
    is_shared = np.isin(new, old) & np.isin(later.periods, earlier.periods[replaced])
    changes = about_changes(
        Records(
            names,
            old[replaced],
            earlier.periods[replaced],
            earlier.amounts[replaced],
            earlier.dated,
        ),
        Records(
            names, new[is_shared], later.periods[is_shared], later.amounts[is_shared], later.dated
        ),
    )
    ends_later = not earlier.periods.size or (later.periods >= earlier.periods.max()).any()
    return Records(
        names,
        np.concatenate([old[~replaced], new]),
        np.concatenate([earlier.periods[~replaced], later.periods]),
        np.concatenate([earlier.amounts[~replaced], later.amounts]),
        earlier.dated if earlier.amounts.size else later.dated,
        earlier.facts.updated_by(later.facts),
        np.concatenate([minutes_of(earlier)[~replaced], minutes_of(later)]),
        last_day_ends_early=(later if ends_later else earlier).last_day_ends_early,
        day_first=earlier.day_first if later.day_first is None else later.day_first,
        notes=notes,
        doubts=[*changes, *later.doubts, *earlier.doubts],
    )


def following(earlier: Records, later: Records) -> Records:
    """Another file's records, ready to join. Without dates, they go on from the last period."""
    if not (earlier.amounts.size and later.amounts.size):
        return later
    units = [_unit_of(part) for part in (earlier, later)]
    if earlier.dated != later.dated or (all(units) and units[0] != units[1]):
        kinds = [f"sales by the {unit}" if unit else "dates" for unit in units]
        first, second = (
            k if p.dated else "no dates" for k, p in zip(kinds, (earlier, later), strict=True)
        )
        raise InputError(f"One file has {first}, and another has {second}. Export them alike.")
    if later.dated:
        return later
    shift = int(earlier.periods.max() + 1 - later.periods.min())
    facts = replace(
        later.facts,
        made={
            p: {step + shift: x for step, x in own.items()} for p, own in later.facts.made.items()
        },
        promoted={p: {step + shift for step in own} for p, own in later.facts.promoted.items()},
    )
    doubt = Doubt("The files have no dates, so each goes on from the one before.")
    return replace(later, periods=later.periods + shift, facts=facts, doubts=[*later.doubts, doubt])


def changed_prices(prices: PricesByProduct, known: PricesByProduct) -> PricesByProduct:
    return {
        name: {key: value for key, value in own.items() if known.get(name, {}).get(key) != value}
        for name, own in prices.items()
    }


def _outside_the_hours(earlier: Records, later: Records) -> Mask:
    """The earlier sales from before the first of the later ones, or from after the last.

    An export may begin or end in the middle of a day, and says nothing of the rest of that day.
    """
    minutes = minutes_of(earlier)
    first, last = later.span
    return (minutes < first) | (minutes > last)


def _unit_of(records: Records) -> str | None:
    """None if there are too few dates to tell."""
    days = np.unique(records.periods)
    return unit_of(days) if records.dated and days.size > 3 else None


def _renamed(earlier: Records, later: Records) -> dict[str, str]:
    """Each earlier name whose code the later records have under a new name that is like it."""
    now_called = {code: name for name, code in later.facts.codes.items()}
    old, new = set(earlier.names), set(later.names)
    return {
        name: now_called[code]
        for name, code in earlier.facts.codes.items()
        if code in now_called and name not in new and now_called[code] not in old
        if could_be_renamed(
            name,
            now_called[code],
            earlier.facts.variations.get(name, ""),
            later.facts.variations.get(now_called[code], ""),
        )
    }
