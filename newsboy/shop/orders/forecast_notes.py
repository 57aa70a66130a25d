"""What moved the orders of a sheet, and where its forecast needs the owner's own judgement."""

from collections import defaultdict

from newsboy.common.formatting import listed, plural, quote
from newsboy.shop.forecasting import findings
from newsboy.shop.forecasting.demands import FEWEST_PERIODS
from newsboy.shop.forecasting.outlook import Effect
from newsboy.shop.orders.lines import Line, names_of
from newsboy.shop.orders.week import Week

_MOST_SENTENCES = 4
# More would not fit under the printed sheet.
_MOST_NAMED = 40


def alerts(week: Week, lines: list[Line]) -> list[str]:
    notes = [
        *_about_a_short_history(week),
        *_about_holidays_never_seen(week),
        *_about_promotions_never_seen(week, lines),
    ]
    if not (forecast := week.forecast):
        return notes
    days, rows = [day.number for day in week.days], _rows_shown(lines)
    unexplained = {
        lines[row].product: findings.about_unexplained(
            forecast, row, dict(zip(days, lines[row].outlooks, strict=True))
        )
        for row in rows
    }
    stopped = [row for row, x in enumerate(lines) if x.has_stopped and x.status != "left out"]
    on_sale = [row for row in rows if row not in stopped]
    return [
        *notes,
        *findings.about_lone_jumps(forecast, on_sale, days),
        *findings.about_lone_rushes(forecast, on_sale, days),
        *findings.about_uncertain_peaks(forecast, on_sale, days),
        *findings.about_seasonal_products(forecast, stopped, days),
        *_first_few(unexplained, "Also far from what lately sold on the same weekday"),
    ]


def checks(week: Week, lines: list[Line]) -> list[str]:
    return findings.about_wild_days(week.forecast, _rows_shown(lines)) if week.forecast else []


def reasons(week: Week, lines: list[Line]) -> list[str]:
    if not (forecast := week.forecast):
        return []
    of_shop = [effect for day in week.days for effect in forecast.of_shop(day.number)]
    days = [day.number for day in week.days]
    changed = {
        lines[row].product: findings.about_changed_weekdays(forecast, row, days)
        for row in _rows_shown(lines)
    }
    baselines = zip(lines, forecast.baselines, strict=True)
    new = [x.product for x, own in baselines if own.has_borrowed and x.status == "ordered"]
    return [
        *(effect.sentence for effect in of_shop if effect.kind == "holiday"),
        *_about_peaks(lines),
        *_about_the_season([effect for effect in of_shop if effect.kind == "season"]),
        *_about_promotions(lines),
        *_first_few(changed, "A weekday has also changed for"),
        *(
            [f"New, and so following the weekdays of your other products: {names_of(new)}."]
            if new
            else []
        ),
    ]


def _rows_shown(lines: list[Line]) -> list[int]:
    """The lines that have an order or a likely demand on the page."""
    return [row for row, line in enumerate(lines) if line.status not in ("left out", "stopped")]


def _first_few(notes_by_product: dict[str, list[str]], for_the_rest: str) -> list[str]:
    """The notes of the best sellers in full, and only the names of the other products."""
    notes: list[str] = []
    rest = []
    for product, own in notes_by_product.items():
        if len(notes) < _MOST_SENTENCES:
            notes += own
        elif own:
            rest.append(quote(product))
    return [*notes, f"{for_the_rest}: {listed(rest, most=_MOST_NAMED)}."] if rest else notes


def _about_peaks(lines: list[Line]) -> list[str]:
    """One sentence for each occasion, however many products it lifts."""
    by_occasion: dict[str, dict[str, Effect]] = defaultdict(dict)
    for line in (lines[row] for row in _rows_shown(lines)):
        for peak in (x for outlook in line.outlooks for x in outlook.effects if x.kind == "peak"):
            by_occasion[peak.name][line.product] = peak
    notes = []
    for name, peaks in by_occasion.items():
        highest = max(peaks.values(), key=lambda peak: peak.factor)
        named = highest._replace(name=f"{name}, for {names_of(list(peaks))}")
        notes.append(named.worded("up to " if len(peaks) > 1 else ""))
    return notes


def _about_the_season(seasons: list[Effect]) -> list[str]:
    if not seasons:
        return []
    factors = sorted(round(effect.factor, 2) for effect in seasons)
    span = " to ".join(dict.fromkeys(f"{factor:g}" for factor in (factors[0], factors[-1])))
    years = plural(max(effect.evidence for effect in seasons), "earlier year")
    return [f"The time of year: {span} times the recent sales, going by {years}."]


def _about_promotions(lines: list[Line]) -> list[str]:
    notes = []
    for line in (line for line in lines if line.status == "ordered"):
        promotions = [x for day in line.outlooks for x in day.effects if x.kind == "promotion"]
        notes += [
            r._replace(name=f"Promotion of {quote(line.product)}").sentence for r in promotions[:1]
        ]
    return notes


def _about_a_short_history(week: Week) -> list[str]:
    if week.matrix is None:
        return ["The sales have no dates, so they are used as they are, for one next period."]
    if week.matrix.days.size >= FEWEST_PERIODS:
        return []
    return [
        f"{plural(week.matrix.days.size, week.sales.unit)} of sales is too short for a forecast, "
        f"which takes {FEWEST_PERIODS}, so the orders only repeat those sales. Add your last "
        "workbook or a longer export."
    ]


def _about_holidays_never_seen(week: Week) -> list[str]:
    seen = {day.name for day in week.forecast.past.special if day} if week.forecast else set()
    days = [
        f"{day.holiday} ({day.label})"
        for day in week.days
        if day.holiday and day.holiday not in seen and day not in week.days_in_question
    ]
    if not days:
        return []
    return [f"Your sales have never seen {listed(days)}. Use your own judgement there."]


def _about_promotions_never_seen(week: Week, lines: list[Line]) -> list[str]:
    ahead = {day.number for day in week.days}
    products = [
        line.product
        for line, baseline in zip(
            lines, week.forecast.baselines if week.forecast else [], strict=False
        )
        if not baseline.promoted_days
        and not ahead.isdisjoint(week.calendar.promoted.get(line.product, ()))
    ]
    if not products:
        return []
    return [
        f"No earlier promotion of {names_of(products)} is known, so the orders are the usual ones. "
        "Use your own judgement there."
    ]
