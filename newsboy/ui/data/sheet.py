"""The order sheet: every product's prices, its orders by day, and the files that hold them."""

from uuid import uuid4

import streamlit as st

from newsboy.formatting import plural
from newsboy.history.sales import Sales
from newsboy.inputs import InputError
from newsboy.tables.writing import as_workbook
from newsboy.ui.data import planning
from newsboy.ui.data.planning import Day, Plan
from newsboy.ui.data.price_list import read_prices
from newsboy.ui.shell import show
from newsboy.ui.shell.exports import by_row, escape_formula
from newsboy.ui.shell.slow_work import slow_work
from newsboy.ui.state.declarations import INPUTS
from newsboy.ui.state.entry import DemandEntry, Entry
from newsboy.ui.state.visit import Visit

MOST_LISTED, MOST_SECONDS = 1000, 90


def plan_of(visit: Visit, terms: Entry, sales: Sales, product: str) -> Plan:
    """Kept until its prices change, so that an edit works out one row and not the sheet."""
    kept: dict[str, tuple[object, Plan]] = visit.cached("plans", (sales, terms), dict)
    typed = dict(visit.upload.prices.get(product, {}))
    if product not in kept or kept[product][0] != typed:
        kept[product] = typed, planning.plan(terms, sales, product, typed, visit.uses_decimal_comma)
    return kept[product][1]


def return_from_explore(visit: Visit) -> None:
    """One product's prices, left in the sidebar, would become those of all the others."""
    explored, visit.upload.explored = visit.upload.explored, None
    if explored and explored[1] == visit.entry.demand:
        visit.load(explored[0])
        st.rerun()


def draw(visit: Visit, terms: Entry, sales: Sales) -> None:
    days, keys, plans = planning.days_ahead(sales), planning.price_keys(terms), {}
    listed = sales.products[:MOST_LISTED]
    with st.container(), slow_work("Working out the sheet", MOST_SECONDS) as progress:
        for done, product in enumerate(listed):
            progress(done / len(listed))
            plans[product] = plan_of(visit, terms, sales, product)

    chosen = _orders(plans, days)
    cut = f"The best-selling {MOST_LISTED:,} of " * (len(sales.products) > MOST_LISTED)
    count = plural(len(sales.products), "product")
    st.caption(f"{cut}{count}. Select an order to open it in Explore.")
    faults = [f"{name} has no orders: {p.remark}" for name, p in plans.items() if not p.entry]

    head = ["product", *keys, *(str(day.date or day.label) for day in days), "remark"]
    rows = [
        [
            product,
            *(plan.prices[key] for key in keys),
            *(int(plan.quantities[n]) if plan.entry else None for n in range(len(days))),
            plan.remark,
        ]
        for product, plan in plans.items()
    ]
    with st.container(horizontal=True, vertical_alignment="center"):
        if chosen:
            _explore_button(visit, sales, chosen[0], plans[chosen[0]], chosen[1])
        show.download(
            "Sheet as CSV",
            "newsboy-orders.csv",
            lambda: by_row(head, ([escape_formula(str(name)), *rest] for name, *rest in rows)),
        )
        show.download(
            "Sheet as xlsx", "newsboy-orders.xlsx", lambda: as_workbook("Orders", [head, *rows])
        )

    st.subheader("Prices", anchor=False)
    left, right = st.columns([3, 2], gap="medium")
    with left:
        _prices(visit, terms, sales, plans)
    with right:
        st.caption(
            "Type over any cell. Products start with the file's prices, or else the sidebar's. "
            "Only those that could earn about the sidebar's target get it; without a target, the "
            "order is for the best profit. The downloaded sheet holds these prices, for next week."
        )
        _load_prices(visit, terms, sales)
    if faults:  # Under the grids, which must not move while they are typed in.
        st.warning("\n\n".join(map(show.literal, faults[:5])))
    if visit.upload.prices_note:
        st.info(show.literal(visit.upload.prices_note))


def _prices(visit: Visit, terms: Entry, sales: Sales, plans: dict[str, Plan]) -> None:
    upload, keys, products = visit.upload, planning.price_keys(terms), list(plans)

    def cell(product: str, key: str) -> str:
        if (typed := upload.prices.get(product, {}).get(key)) is not None:
            return typed
        return planning.as_cell(plans[product].prices[key])

    def start() -> tuple[str, dict[str, list[str]]]:
        cells = {key: [cell(product, key) for product in products] for key in keys}
        return f"prices_{uuid4().hex}", {"Product": products, **cells}

    # The editor reports its edits against the cells that it began with.
    name, cells = visit.cached("price_cells", (sales, terms, upload.prices_loaded), start)

    def store() -> None:
        for row, edits in st.session_state.get(name, {}).get("edited_rows", {}).items():
            typed = {key: text or "" for key, text in edits.items()}
            upload.prices.setdefault(products[int(row)], {}).update(typed)
        visit.mark_edited()

    if name not in st.session_state:
        cells.update(start()[1])
    labels = {key: INPUTS[key].label.partition(",")[0].split()[0] for key in keys}
    st.data_editor(
        cells,
        key=name,
        on_change=store,
        disabled=["Product"],
        height=_height(products),
        column_config={
            k: st.column_config.TextColumn(x, help=INPUTS[k].help, alignment="right")
            for k, x in labels.items()
        },
        alt="Each product's prices and target",
    )


def _orders(plans: dict[str, Plan], days: list[Day]) -> tuple[str, int] | None:
    """The product and the day that are selected."""
    products, labels = list(plans), [day.label for day in days]
    table: dict[str, list[str]] = {"Product": products}
    for place, label in enumerate(labels):
        table[label] = [f"{p.quantities[place]:,.0f}" if p.entry else "" for p in plans.values()]
    if any(plan.remark for plan in plans.values()):
        table["Check"] = [plan.remark for plan in plans.values()]
    cells = st.dataframe(
        table,
        key="orders_grid",
        on_select="rerun",
        selection_mode="single-cell",
        height=_height(products),
        column_config=dict.fromkeys(labels, st.column_config.TextColumn(alignment="right")),
        alt="How many to order of each product, on each day",
    ).selection.cells
    chosen = [
        (products[row], labels.index(day))
        for row, day in cells
        if day in labels and row < len(products)
    ]
    return chosen[0] if chosen else None


def _explore_button(visit: Visit, sales: Sales, product: str, plan: Plan, place: int) -> None:
    label = show.literal(f"Explore {product[:30]}, {planning.days_ahead(sales)[place].label}")
    if plan.entry and st.button(label, type="primary", icon=":material/arrow_forward:"):
        demand = planning.solutions(plan.entry, sales, product)[place].problem.demand
        visit.upload.explored = visit.entry, DemandEntry.of(demand)
        visit.load(plan.entry.changed(demand=visit.upload.explored[1]))
        st.switch_page("app.py", query_params=visit.query("explore"))


def _load_prices(visit: Visit, terms: Entry, sales: Sales) -> None:
    upload, key = visit.upload, f"{visit.upload.box}_prices"

    def load() -> None:
        if sent := st.session_state.get(key):
            try:
                prices = read_prices(sent.getvalue(), planning.price_keys(terms))
                known = len(prices.keys() & set(sales.products))
                upload.prices_note = f"Loaded prices for {plural(known, 'product')} of this file."
                upload.prices, upload.prices_loaded = (
                    upload.prices | prices,
                    upload.prices_loaded + 1,
                )
            except InputError as error:
                upload.prices_note = str(error)

    with st.popover("Load prices", icon=":material/upload:"):
        st.file_uploader(
            "An earlier sheet, or any table of product, price and cost", key=key, on_change=load
        )


def _height(products: list[str]) -> int:
    return 38 + 35 * min(len(products), 8)
