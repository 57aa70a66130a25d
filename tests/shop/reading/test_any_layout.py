"""Known sales, written in every layout: the result is right, or a question that has an answer."""

import random
from datetime import date, timedelta

import pytest

import newsboy as nb
from newsboy.shop.reading.choices import LAYOUTS, UnansweredError
from tests.helpers.files import as_csv

KEYS = ("date", "time", "receipt", "product", "quantity", "price", "total", "store", "stray")
HEADINGS = {
    "known": "Date Time Receipt Item Qty Price Total Store Xq",
    "foreign": "pvm klo kuitti tuote kpl á-hinta summa myymälä lisä",
    "nonsense": "zork blip quux frob wibble grok snarf plugh xyzzy",
}
NAMES = ["Bun", "Rye loaf", "Çörek", "Éclair", "Tart", "Scone"]
STRAYS = {
    "none": None,
    "constant": lambda rng, row: "abc",
    "names": lambda rng, row: rng.choice(["Ann", "Bo", "Cy"]),
    "flags": lambda rng, row: rng.choice(["yes", "no"]),
    "numbers": lambda rng, row: rng.randint(2, 40),
    "decimals": lambda rng, row: round(rng.uniform(-5, 25), 1),
    "remarks": lambda rng, row: rng.choice(["", "", "", "", "late", "see Bo"]),
    "category": lambda rng, row: "Sweet" if row.get("product") in NAMES[::2] else "Plain",
    "void": lambda rng, row: "peruttu" if row.get("is_void") else "myyty",
}


class Shop:
    """A random shop, which can write its sales in any layout."""

    def __init__(self, rng, layout, headings, stray):
        self.rng, self.layout, self.stray = rng, layout, stray
        self.heading = dict(zip(KEYS, HEADINGS[headings].split(), strict=True))
        self.days = [date(2025, 3, 13) + timedelta(n) for n in range(rng.randint(4, 16))]
        count = 1 if layout == "single_series" else rng.randint(2, 5)
        names = rng.sample(NAMES, count)
        if layout in ("sale_rows", "period_rows") and rng.random() < 0.2:
            names = [str(code) for code in rng.sample(range(100, 999), count)]
        self.sold = {name: [rng.randint(2, 30) for _ in self.days] for name in names}
        self.price = {name: 1.25 + place for place, name in enumerate(names)}

    def rows(self):
        rows = getattr(self, self.layout)()
        if self.stray != "none":
            for row in rows:
                row["stray"] = STRAYS[self.stray](self.rng, row) if len(row) > 1 else ""
        keys = list(dict.fromkeys(key for row in rows for key in row if key != "is_void"))
        if self.layout == "periods_across":  # The periods stay together, on either side.
            side = [key for key in keys if key not in self.days]
            self.rng.shuffle(side)
            cut = self.rng.randint(0, len(side))
            keys = [*side[:cut], *self.days, *side[cut:]]
        elif self.layout != "pivot":
            self.rng.shuffle(keys)
        body = [[row.get(key, "") for key in keys] for row in rows]
        return [[self.heading.get(key, key) for key in keys], *body]

    def _records(self):
        for place, day in enumerate(self.days):
            yield from ((day, name, sold[place]) for name, sold in self.sold.items())

    def period_rows(self):
        with_money = self.rng.random() < 0.5
        rows = [{"date": d, "product": name, "quantity": n} for d, name, n in self._records()]
        return [self._with_money(row) for row in rows] if with_money else rows

    def sale_rows(self):
        extras, rows = self.rng.sample(["time", "receipt", "money"], self.rng.randint(0, 3)), []
        for day, name, sold in self._records():
            first = self.rng.randint(1, sold - 1)
            sales = [(first, False), (sold - first, False)]
            if self.stray == "void" and (not rows or self.rng.random() < 0.2):
                sales.append((50, True))
            for count, is_void in sales:
                row = {"date": day, "product": name, "quantity": count, "is_void": is_void}
                if "time" in extras:
                    row["time"] = f"{8 + len(rows) % 9}:{len(rows) % 60:02}"
                if "receipt" in extras:
                    row["receipt"] = 5000 + len(rows)
                rows.append(self._with_money(row) if "money" in extras else row)
        return rows

    def product_columns(self):
        return [
            {"date": day} | {name: sold[place] for name, sold in self.sold.items()}
            for place, day in enumerate(self.days)
        ]

    def single_series(self):
        return [{"date": day, "quantity": sold} for day, _, sold in self._records()]

    def periods_across(self):
        return [
            {"product": name, **dict(zip(self.days, sold, strict=True))}
            for name, sold in self.sold.items()
        ]

    def pivot(self):
        rows = []
        for name, sold in self.sold.items():
            rows.append({"product": name, "quantity": sum(sold)})
            rows += [{"product": d, "quantity": n} for d, n in zip(self.days, sold, strict=True)]
        return rows

    def date_sections(self):
        rows, column = [], self.rng.choice(["product", "quantity", "date"])
        for day, name, sold in self._records():
            if {column: day} not in rows:
                rows.append({column: day})
            rows.append({"product": name, "quantity": sold})
        return rows

    def _with_money(self, row):
        price = self.price[row["product"]]
        return row | {"price": price, "total": price * row["quantity"]}

    def answers(self):
        """What someone who can read the file would say."""
        answers = {"product": self.heading["product"], "quantity": self.heading["quantity"]}
        if self.layout == "product_columns":
            answers = {"product": "", "quantity": list(self.sold)}
        elif self.layout == "single_series":
            answers["product"] = ""
        elif self.layout == "periods_across":
            answers["quantity"] = "quantity"
        elif self.layout == "pivot":
            answers["product"] = "product"
        if self.stray == "void" and self.layout == "sale_rows":
            answers["voids"] = {self.heading["stray"]: "peruttu"}
        return answers

    def is_read_right(self, sales):
        found = {name: sales.history(name).values.tolist() for name in sales.products}
        if not self.layout.endswith("_rows") and self.stray in ("numbers", "decimals"):
            # Beside a column for each product, nothing shows that more numbers are no product.
            found.pop(self.heading["stray"], None)
        single = {self.heading["quantity"]: next(iter(self.sold.values()))}
        expected = single if self.layout == "single_series" else self.sold
        return found == expected and sales.dates.tolist() == self.days


@pytest.mark.parametrize("headings", HEADINGS)
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.slow
def test_the_result_is_right_or_a_question_that_has_an_answer(layout, headings):
    for stray in STRAYS:
        for seed in range(6):
            shop = Shop(random.Random(f"{layout}{headings}{stray}{seed}"), layout, headings, stray)
            data = as_csv(shop.rows())
            try:
                sales = nb.read_sales(data)
            except UnansweredError:
                assert (headings, stray) != ("known", "none"), data.decode()
                sales = nb.read_sales(data, **shop.answers())
            if stray == "void" and not shop.is_read_right(sales):
                # Nothing shows that a word in an unknown language is a void, so it is only listed.
                (unused,) = (note for note in sales.notes if note.startswith("Did not use"))
                assert shop.heading["stray"] in unused
                sales = nb.read_sales(data, **shop.answers())
            assert shop.is_read_right(sales), (stray, seed, sales.products, data.decode())


@pytest.mark.parametrize("layout", [name for name in LAYOUTS if name != "sale_rows"])
def test_a_plain_table_needs_no_headings_unless_several_columns_could_be_the_quantity(layout):
    for seed in range(10):
        shop = Shop(random.Random(seed), layout, "nonsense", "none")
        if not next(iter(shop.sold)).isdigit():
            data = as_csv(shop.rows())
            try:
                assert shop.is_read_right(nb.read_sales(data))
            except UnansweredError as question:
                assert question.topic == "quantity" and len(question.options) > 1
                readings = (nb.read_sales(data, quantity=name) for name in question.options)
                assert any(map(shop.is_read_right, readings))
