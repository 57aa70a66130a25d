"""The order sheet on the page: its headline, its table, its notes and its downloads."""

import html
from datetime import date
from functools import partial

import streamlit as st

from newsboy.common.checking import InputError
from newsboy.common.formatting import number, plural
from newsboy.model.inputs import Section, inputs_in
from newsboy.shop.forecasting.outlook import Outlook
from newsboy.shop.orders.lines import Line
from newsboy.shop.orders.planner import Planner
from newsboy.shop.orders.sheet import OrderSheet
from newsboy.shop.orders.week import SheetDay
from newsboy.shop.sales.by_period import Sales
from newsboy.ui.pages.data import calendar, heavy_work, linked, made_table, prices, wording
from newsboy.ui.pages.data.state import upload_of
from newsboy.ui.shell import answer, download, show
from newsboy.ui.shell.slow_work import slow_result
from newsboy.ui.state.visit import Visit

MOST_SECONDS = 90


def planner_of(visit: Visit, sales: Sales) -> Planner:
    made, shop_calendar = made_table.typed_made(visit), calendar.calendar_of(visit, sales)
    planner = heavy_work.result_of(
        upload_of(visit),
        "planner",
        (sales, made, shop_calendar),
        lambda: Planner(sales.with_made(made), shop_calendar),
        "Forecasting",
    )
    if isinstance(planner, InputError):
        raise InputError(str(planner))
    return planner


def sheet_of(visit: Visit, planner: Planner) -> OrderSheet:
    own = prices.own_terms(visit, planner.week.sales, planner.week.products)
    defaults = linked.default_terms(visit)
    work_out, inputs = partial(planner.sheet, own, defaults), (planner, own, defaults)
    label = "Working out the orders"
    return slow_result(upload_of(visit).results, "sheet", inputs, label, work_out, MOST_SECONDS)


def headline(visit: Visit, sheet: OrderSheet) -> None:
    cost_form = visit.entry.cost_form if linked.default_terms(visit) else "surplus"
    money = [declared.key for declared in inputs_in(Section.MONEY, cost_form)]
    left, right = st.columns([3, 2], gap="medium", vertical_alignment="center")
    with left:
        answer.headline(
            wording.headline(sheet), wording.basis(sheet, upload_of(visit).source == "example")
        )
    with right, st.container(horizontal=True, vertical_alignment="center"):
        first = sheet.days[0]
        name = f"newsboy-orders-{first}.xlsx" if first else "newsboy-orders.xlsx"
        workbook = partial(_workbook, visit, sheet)
        download.button(visit, "workbook", "Workbook", name, workbook, is_primary=True)
        download.button(
            visit, "sheet", "Sheet as CSV", "newsboy-orders.csv", lambda: sheet.to_csv(money)
        )
        st.caption("Print its first sheet, and bring it back next week. Nothing is kept here.")


def _workbook(visit: Visit, sheet: OrderSheet) -> bytes:
    workbook = heavy_work.workbook_of(upload_of(visit), sheet)
    upload_of(visit).answers.note_marks_saved()
    return workbook


def table(sheet: OrderSheet) -> None:
    days = sheet.week.days
    head = "".join(f'<th scope="col">{_heading(day)}</th>' for day in days)
    shown = sorted(filter(_has_a_row, sheet.lines), key=lambda line: not line.solutions)
    body = "".join(_row(line) for line in shown)
    st.html(
        '<section class="newsboy-table newsboy-orders" tabindex="0" aria-label="The order sheet">'
        f"<table><thead><tr><td></td>{head}</tr></thead><tbody>{body}</tbody></table></section>"
    )
    key = (
        [f"Scroll the table for all {len(shown):,} products."]
        if len(shown) > prices.ROWS_IN_VIEW
        else []
    )
    if any(not line.solutions for line in shown):
        key.append("A range is the likely demand of a product that has no order yet.")
    if any(_is_moved(outlook) for line in shown if line.solutions for outlook in line.outlooks):
        key.append("A dotted order was moved by a special day or a promotion.")
    if idle := sum(x.status in ("ordered", "no price") for x in sheet.lines if not _has_a_row(x)):
        key.append(f"Not shown: {plural(idle, 'product')} of which too little sells to order any.")
    if key:
        st.caption(" ".join(key))


def alerts(sheet: OrderSheet, is_example: bool) -> None:
    if not is_example and (past := wording.about_a_past_week(sheet, date.today())):
        st.info(past, icon=":material/history:")
    if texts := [show.literal(note.text) for note in sheet.own_notes if note.kind == "alert"]:
        st.warning("\n\n".join(texts), icon=":material/flag:")


def notes(sheet: OrderSheet) -> None:
    def texts(*kinds: str) -> list[str]:
        return [show.literal(note.text) for note in sheet.own_notes if note.kind in kinds]

    if checks := texts("check"):
        st.warning("\n\n".join(checks[:10]), icon=":material/flag:")
    if reasons := texts("reason"):
        st.info("\n\n".join(reasons[:12]), icon=":material/event:")
    st.caption(" ".join(texts("remark")))


def _has_a_row(line: Line) -> bool:
    if line.status in ("no price", "refused") and any(x.likely[1] for x in line.outlooks):
        return True
    return any(line.orders) or bool(line.own_orders or line.obstacle)


def _is_moved(outlook: Outlook) -> bool:
    """The season moves nearly all orders or none, so it gets no mark."""
    return any(effect.kind != "season" for effect in outlook.effects)


def _heading(day: SheetDay) -> str:
    if not day.weekday:
        return html.escape(day.label)
    weekday, rest = day.label.split(" ", 1)
    name = f"<small>{html.escape(day.holiday)}</small>" if day.holiday else ""
    return f"{name}{weekday} <small class='date'>{rest}</small>"


def _row(line: Line) -> str:
    size = line.terms.get("pack_size", 1)
    cells = []
    for place, (order, outlook) in enumerate(zip(line.orders, line.outlooks, strict=True)):
        title = f' title="{html.escape(outlook.explanation)}"' if outlook.effects else ""
        if place in line.own_orders:
            cells.append(f"<td>{number(order, 12)} <small>yours</small></td>")
            continue
        if not line.solutions:
            cells.append(f'<td class="likely"{title}>{wording.likely(outlook, "–")}</td>')
            continue
        packs = f" <small>{round(order / size):,} × {number(size)}</small>" if size != 1 else ""
        moved = ' class="moved"' if _is_moved(outlook) else ""
        cells.append(f"<td{moved}{title}>{number(order, 12)}{packs}</td>")
    return f'<tr><th scope="row">{html.escape(line.product)}</th>{"".join(cells)}</tr>'
