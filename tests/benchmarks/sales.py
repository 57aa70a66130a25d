"""From a till roll to an order sheet: the forecast's quality, and time and memory."""

import io
import os
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from streamlit.proto.WidgetStates_pb2 import WidgetState

import newsboy as nb
from newsboy.shop.limits import MOST_ON_SHEET
from tests.benchmarks.dashboard import ms, serve_bare, typical
from tests.benchmarks.library import fastest
from tests.benchmarks.report import report
from tests.helpers.server import serve, visit
from tests.helpers.weeks import at_once, exports_by_week, totals_of, week_by_week

PRICE, COST = 4, 1.5
WEEKS = 45
PRICES = f"price={PRICE}&cost={COST}&surplus_cost=0&target=25"


def till_roll(rows, products=200, days=365):
    """Made-up sales, one to a row, with a few best sellers and a long tail."""
    rng = np.random.default_rng(0)
    shares = 1 / np.arange(1, products + 1)
    frame = {
        "date": np.datetime64("2024-01-01")
        + np.sort(rng.integers(days, size=rows)).astype("m8[D]"),
        "receipt": np.arange(rows) // 3 + 100_000,
        "item": np.char.add(
            "Product ", rng.choice(products, rows, p=shares / shares.sum()).astype(str)
        ),
        "quantity": rng.geometric(0.6, rows),
    }
    return pd.DataFrame(frame).to_csv(index=False).encode()


def real_histories(path):
    """Each store's products that sell at least one a day, over at least 100 dated periods."""
    frame = pd.read_csv(path)
    for where in [{"store": s} for s in frame["store"].unique()] if "store" in frame else [None]:
        sales = nb.read_sales(path, where=where)
        for history in map(sales.history, sales.products):
            if (
                sales.dates is not None
                and history.values.size >= 100
                and history.values.mean() >= 1
            ):
                yield history


def baseline_orders(history, first):
    """A level smoothed at 0.1, times a 26-week weekday index, plus a quantile of scaled errors."""
    sold, days = history.values, history.dates.astype(int)
    level, errors = sold[:7].mean(), []
    for now in range(7, sold.size):
        recent = np.flatnonzero(days[:now] >= days[now] - 182)
        alike = recent[(days[now] - days[recent]) % 7 == 0]
        index = (
            sold[alike].mean() / sold[recent].mean() if alike.size and sold[recent].any() else 1.0
        )
        centre = level * index
        scale = max(centre, 1e-9) ** 0.5
        if now >= first:
            yield max(round(centre + scale * np.quantile(errors, 1 - COST / PRICE)), 0)
        if index:
            errors.append((sold[now] - centre) / scale)
            level += 0.1 * (sold[now] / index - level)


def mismatch_cost(orders, sold):
    return np.maximum(COST * (orders - sold), (PRICE - COST) * (sold - orders)).sum()


def score(history):
    """Our cost, the baseline's, the days on target as promised and as realised, and all days."""
    first = history.values.size * 3 // 4
    sold, richest, promised, realised = history.values[first:], [], 0, 0
    for day, demand in zip(history.dates[first:], sold, strict=True):
        problem = nb.Problem(PRICE, COST, 0, None, nb.forecast(history, day), whole_units=True)
        best = nb.solve(problem).order
        richest.append(best.quantity)
        target = 0.8 * best.expected_profit
        order = nb.solve(replace(problem, target=target, scale="zero")).order
        promised += order.target_probability
        realised += PRICE * min(order.quantity, demand) - COST * order.quantity >= target - 1e-9
    costs = (
        mismatch_cost(np.array(x), sold) for x in (richest, [*baseline_orders(history, first)])
    )
    return *costs, promised, realised, sold.size


def forecasts():
    if not (folder := os.environ.get("HISTORIES")):
        print("     Forecasts: not measured. Set HISTORIES to a folder of CSV files of real sales.")
        return
    for path in sorted(Path(folder).glob("*.csv")):
        if scores := [score(history) for history in real_histories(path)]:
            ours, baseline, promised, realised, days = np.sum(scores, axis=0)
            about = f"{path.name}, {len(scores)} series, {days:,.0f} days"
            report("Mismatch cost", ours / baseline, about, most=1.02, aim=0.92)
            shares = f"{promised / days:.1%} promised and {realised / days:.1%} realised"
            gap = 100 * abs(promised - realised) / days
            report("Days on target", gap, shares, most=3, aim=1, unit=" pt")


def weekly():
    """Real sales, a week at a time through their own workbook, against the same rows at once."""
    if not (folder := os.environ.get("HISTORIES")):
        print(
            "     Week by week: not measured. Set HISTORIES to a folder of CSV files of real sales."
        )
        return
    for path in sorted(Path(folder).glob("*.csv")):
        exports = exports_by_week(path.read_bytes(), most=WEEKS)
        if len(whole := totals_of(at_once(exports))) > MOST_ON_SHEET:
            print(f"     {path.name}: not measured. A workbook holds {MOST_ON_SHEET:,} products.")
            continue
        sales, asked = week_by_week(exports)
        ours = totals_of(sales)
        wrong = sum(ours.get(name) != whole.get(name) for name in ours | whole)
        about = f"{path.name}, {len(exports)} weeks, {len(whole):,} products"
        report("Totals that differ", wrong, about, most=0, unit="")
        report(
            "Questions asked again",
            len(asked) - len(set(asked)),
            f"asked: {', '.join(asked) or 'none'}",
            most=0,
            unit="",
        )


def reading():
    data = till_roll(600_000)
    ours, theirs = fastest(
        lambda: nb.read_sales(data),
        lambda: pd.read_csv(io.BytesIO(data)).groupby(["item", "date"])["quantity"].sum(),
        rounds=5,
    )
    detail = f"{ms(ours)} against pandas' {ms(theirs)}, for {len(data) / 1e6:.1f} MB"
    report("Reading 600,000 till rows", ours / theirs, detail, most=8, aim=3)


async def sheet():
    """The whole page, from pasted cells, with a target for the products that are of its size."""
    times = []
    with serve() as ours, serve_bare() as bare:
        for days in (150, 151, 152):
            async with visit(ours, "data", PRICES) as visitor, visit(bare) as baseline:
                source = next(b for b in visitor.of_kind("button_group") if b.id.endswith("source"))
                paste = WidgetState(id=source.id, string_array_value={"data": ["Paste cells"]})
                await visitor.rerun(paste)
                cells = till_roll(100_000, days=days).decode()
                box = WidgetState(id=visitor.of_kind("text_area")[0].id, string_value=cells)
                times.append((await visitor.rerun(paste, box), await typical(baseline, 40)))
                assert "Your orders for" in visitor.text
    whole, least = np.median(times, axis=0)
    detail = f"{ms(whole)} against {ms(least)}"
    report("The sheet, 200 products by 7 days", whole / least, detail, most=100, aim=25)
