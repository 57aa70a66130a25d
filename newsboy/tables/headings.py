"""What a column of a sales file is for, going by its name."""

import re
from typing import Literal, TypeAlias

from newsboy.tables.words import plain

Purpose: TypeAlias = Literal[
    "left", "sold_out", "stock", "variant", "other", "price", "cost", "target", "money", "store",
    "id", "quantity", "year", "month", "week", "day", "product", "group", "sales", "unknown",
]  # fmt: skip

_PRODUCT = (
    "(line)?items?|products?|articles?|artikel|produkt|producto|produit|prodotto|produto|articulo|"
    "artigo|urun|towar|zbozi|sku|description|dish|pizza|coffee|drink|商品名?|产品|品名"
)
# The first that matches counts, so "units in stock" is stock and "unit price" a price.
_PURPOSES: dict[Purpose, str] = {
    "left": "left ?overs?|left|waste|wasted|unsold|remaining|closing stock|stock at close",
    "sold_out": "sold out|stock ?outs?|out of stock",
    "stock": "stock|inventory|on hand|baked|made|produced|delivered|available",
    "variant": r"^(product |item )?(variants?|variations?|price point)( (name|title))?$|size",
    "other": (
        r"temp\w*|rain\w*|precip\w*|weather|wind\w*|humid\w*|sunshine|clouds?|holiday|promo\w*|^is|"
        r"closed|open|hour|time|zone|rating|age|customers?|client|visitors|footfall|cpi|"
        r"unemployment|forecast|min|max|normalized|percent\w*|notes?|comments?|payment|card|cash|"
        r"cashier|staff|employee|gender|weight|returns?|returned|refunds?|weekend|season"
    ),
    "money": (
        r"revenue|turnover|takings|proceeds|earnings|tax|vat|discount|profit|margin|money|income|"
        r"(?<!qty )(?<!quantity )(gross|net)(?! (items|units|qty|quantity)\b)|"
        r"cogs|umsatz|omzet|ingresos|fatturato|incasso|receita|chiffre d affaires|"
        r"(total|line) (price|cost|amount|value|sales|spent)|^total$|subtotal|tutar|importe|montant"
    ),
    "price": r"(unit)? ?price|\w*preis|precio|prix|prezzo|preco|prijs|fiyat\w*|cena",
    "cost": r"(unit)? ?cost|kosten|coste?|costo|cout|custo|maliyet",
    "target": "target|target profit",
    "store": (
        "store|shop|branch|location|outlet|site|filiale|tienda|magasin|negozio|loja|winkel|"
        "region|country|city|channel"
    ),
    "quantity": (
        r"qty|quantity|units|sold|demand|pieces|pcs|count|menge|anzahl|absatz|verkauft|nachfrage|"
        r"adet|miktar|talep|cantidad|unidades|demanda|quantite|qte|quantita|qta|quantidade|qtd|"
        r"aantal|verkocht|ilosc|mnozstvi|数量|销量"
    ),
    "year": "^(year|jahr|yil|ano|annee|anno|jaar)$",
    "month": "^(month|monat|ay|mes|mois|mese|maand)( (no|number|name))?$",
    "week": "^(week|wk|kw|woche|hafta|semana|semaine|settimana)( (no|nr|number|num|of year))?$",
    "day": "^(day|weekday|day of (the )?(week|month)|period|tag|gun|dia|jour|giorno|dag)$",
    "group": "category|type|group|line(?! items?)|family|class|department|dept|kategorie|categoria",
    "product": f"{_PRODUCT}|^(name|nazwa|nazev|details)$",
    "id": r"id|no|nr|number|num|code|index|transaction|receipt|ticket|invoice|bill|bon|^order$|^#$",
    "sales": r"sales?|orders|amount|volume|value|ventas|ventes|vendite|vendas|satis\w*|verkoop",
}
_PATTERNS = {purpose: re.compile(rf"\b(?:{words})\b") for purpose, words in _PURPOSES.items()}


def purpose_of(name: str) -> Purpose:
    """
    >>> [purpose_of(name) for name in ("UnitPrice", "Units in stock", "transaction_qty", "Rye")]
    ['price', 'stock', 'quantity', 'unknown']
    """
    words = plain(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)).replace("stock code", "sku")
    return next((p for p, pattern in _PATTERNS.items() if pattern.search(words)), "unknown")
