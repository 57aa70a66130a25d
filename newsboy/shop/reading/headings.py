"""What a column is for, going by its heading alone. Every reader of files asks here."""

import re
from functools import lru_cache
from typing import Literal, TypeAlias

from newsboy.shop.reading.status_words import REFUNDED, RETURN, VOID
from newsboy.shop.reading.words import plain, split_camel_case

Purpose: TypeAlias = Literal[
    "void", "refund", "left", "sold_out", "stock", "promotion", "variant", "unit", "status",
    "other", "cost", "money", "price", "target", "store", "quantity", "year", "month", "week",
    "day", "group", "kind", "code", "product", "receipt", "id", "sales", "unknown",
]  # fmt: skip

_PRODUCT = (
    "(line)?items?|products?|articles?|art|artikel(name|bezeichnung)?|produkt(name)?|producto|"
    "produit|prodotto|produto|articulo|articolo|artigo|urun|towar|zbozi|description|bezeichnung|"
    "designation|descripcion|descrizione|descricao|omschrijving|dish|pizza|coffee|drink|商品名?|产品|品名"
)
# These may head the products or what was sold, but "Item" and "Sold" are likelier to.
VAGUE_HEADINGS = ("name", "details", "count")
_NUMBER = "id|no|nr|number|num|code|nummer|kodu?|codigo|codice"
_YEAR = "year|yr|fy|jahr|yil|ano|annee|anno|jaar"
_MONTH = "month|monat|ay|mes|mois|mese|maand"
_WEEK = "week|wk|kw|woche|hafta|semana|semaine|settimana"
_DAY = "day|weekday|period|tag|gun|dia|jour|giorno|dag"
_DAY_OF = "day of (the )?(week|month)|wochentag|(jour|dia) (de |de la |da )?sema(ine|na)"
# The first that matches counts, so "units in stock" is stock and "unit price" a price.
_PURPOSES: dict[Purpose, str] = {
    "void": f"{VOID}|voids|storno|cancel|cancellation",
    "refund": f"{REFUNDED}|{RETURN}|refunds|returns",
    "left": (
        "left ?overs?|left|waste|wasted|unsold|remaining|closing stock|stock at close|ubrig|reste?|"
        "invendus?|sobrantes?|sobras?|avanzi|invenduto|kalan"
    ),
    "sold_out": "sold ?out|stock ?outs?|out of stock|ausverkauft|agotado|epuise|esaurito|esgotado|"
    "uitverkocht|tukendi",
    "stock": (
        "stock|inventory|on hand|baked|made|produced|prepared|delivered|available|start of day|"
        "gebacken|produziert|geliefert|bestand|horneados?|producidos?|gebakken|uretilen"
    ),
    "promotion": r"(on)?promo\w*|on (sale|offer)|special offer|aktion|angebot|oferta|"
    "kampanya|actie",
    "variant": r"^(product |item )?(variants?|variations?|price point)( (name|title))?$|"
    "(?<!party )(?<!group )(?<!table )(?<!basket )(?<!order )(?<!store )(?<!shop )size|"
    "grosse|taille|tamano|presentacion|formato",
    "unit": "^(unit|uom|unit of measure|einheit|unite|unidad|unita|unidade|eenheid|birim)$",
    "status": r"\w*status|statut|estado|stato|durum\w*|situacao",
    "other": (
        r"temp\w*|rain\w*|precip\w*|weather|wind\w*|humid\w*|sunshine|clouds?|holidays?|^is|"
        r"closed|open|hour|time|zone|rating|age|customers?|clients?|clientes|kunden|couverts|covers|guests|visitors|footfall|cpi|"
        r"unemployment|forecast|min|max|normalized|percent\w*|pct|notes?|comments?|remarks?|"
        r"payment|card|cash|cashier|staff|employee|server|waiter|user|gender|weight|weekend|season|"
        r"(?<!order )size|"
        r"place|table|seat|address|street|zip|phone|e ?mail|billing|shipping|currency|device|"
        r"^(service|shift|meal|daypart|session)$|"
        r"register|terminal|dining|order type|modifiers?|options?|tags?|source|vendor|supplier|"
        r"brand|wetter|kunde|bediener|kassierer|zahlungsart|bemerkung|uhrzeit|hora|heure|ora|saat|"
        r"tijd|cliente|meteo|clima"
    ),
    "cost": r"(unit)? ?costs?|cogs|kosten|wareneinsatz|coste?|costo|cout|custo|maliyet|kostprijs",
    "money": (
        r"revenue|turnover|takings|proceeds|earnings|tax(es|able)?|vat|discounts?|profit|margin|"
        r"money|income|tips?|fees?|"
        r"(?<!qty )(?<!quantity )(gross|net)(?! (items|units|qty|quantity|price)\b)|"
        r"umsatz|omzet|ingresos|fatturato|incasso|receita|chiffre d affaires|^ca( ht| ttc)?$|"
        r"mwst|tva|iva|btw|kdv|"
        r"(total|line) (price|amount|value|sales|spent|paid|collected|venta)|^total$|subtotal|"
        "tutar|importe|montant"
    ),
    "price": r"(unit)? ?price|\w*preis|precio|prix|prezzo|preco|prijs|fiyat\w*|cena",
    "target": "target|target profit",
    "store": (
        r"stores?|shop|branch|location|outlet|site|stall|stand|market|kiosk|van|truck|venue|"
        r"restaurant|filiale|laden|standort|markt|tienda|sucursal|puesto|magasin|boutique|negozio|"
        r"punto vendita|loja|filial|winkel|filiaal|vestiging|magaza|sube|region|country|city|"
        "channel"
    ),
    "quantity": (
        r"qty|qt|quantity|units|sold|demand|pieces|pcs|count|menge|anzahl|stuck|absatz|verkauft|"
        r"nachfrage|adet|miktar|talep|cantidad|unidades|demanda|quantite|qte|quantita|qta|"
        r"quantidade|qtd|aantal|verkocht|ilosc|mnozstvi|数量|销量"
    ),
    "year": f"^(fiscal |financial )?({_YEAR})$",
    "month": f"^(year ?)?({_MONTH})( (no|number|name))?$",
    "week": f"^(year ?|iso ?)?({_WEEK})( (no|nr|number|num|of year))?$",
    "day": f"^({_DAY}|{_DAY_OF})$",
    "group": r"category|\w*group|\w*gruppe|family|class|department|dept|kategori\w*|categori[ae]",
    "kind": "type|typ|tipo|event|state|line(?! items?)",
    "code": f"sku|plu|ean|upc|gtin|barcode|({_PRODUCT}) ?({_NUMBER})|^code$",
    "product": f"{_PRODUCT}|^(name|nazwa|nazev|details)$",
    "receipt": r"transaction|receipt|ticket|invoice|bill|check|bon|beleg|rechnung|factura|facture|"
    rf"scontrino|fis|^(order|sale)( ({_NUMBER}|ref))?$",
    "id": f"{_NUMBER}|index|ref|^#$",
    "sales": r"sales?|orders|amount|volume|value|ventas|ventes|vendite|vendas|satis\w*|verkoop",
}
_PATTERNS = {purpose: re.compile(rf"\b(?:{words})\b") for purpose, words in _PURPOSES.items()}
# Words that headings use besides those above, and that no product is called.
_FILLER = re.compile(
    r"\b(?:of|per|in|at|the|is|has|no|avg|average|mean|high|low|total|sum|daily|day|next|days|"
    r"nb|nbr|nombre|numero|de|du|des|la|"
    r"school|public|bank|outside|air|speed|flag|name|end|\d+|\w|mm|cm|kg|eur|usd|gbp)\b"
)
_DATE = re.compile(
    r"(?:.* )?(?:date|datetime|timestamp|time|tarihi?|\w*datum|fecha)(?: (?:of|utc|time)\b.*)?"
)
_COUNTED = f"{_YEAR}|quarter|{_MONTH}|{_WEEK}|{_DAY}|hour|row|line|obs|observation|sira"
_COUNTER = re.compile(
    rf"(?:(?:{_COUNTED})(?: of (?:the )?\w+)?"
    r"(?: (?:no|nr|number|num|index))?|(?:\w+ )?(?:id|no|nr)|index|idx|unnamed \d+|#)"
)
_DEMAND = re.compile(rf"\b(?:{_PURPOSES['quantity']}|{_PURPOSES['sales']})\b")
_SHARE_OR_WORTH = re.compile(
    r"\b(?:pct|perc|percent\w*|rate|ratio|share|prozent|anteil|quote|taux|porcentaje|"
    r"value|worth|costs?|price|wert|valeur|valor|eur|usd|gbp)\b"
)
_PART_OF_DAY = re.compile(
    "[ap] ?m|morning|midday|noon|afternoon|evening|night|(vor|nach)?mittags?|morgens|abends?|"
    "sabah|ogle|aksam|matin|(apres )?midi|soir|manana|tarde|noche|mattina|pomeriggio|sera|manha|"
    "noite|ochtend|middag|avond"
)


@lru_cache(maxsize=4096)
def purpose_of(name: str) -> Purpose:
    """
    >>> [purpose_of(name) for name in ("UnitPrice", "Units in stock", "transaction_qty", "Rye")]
    ['price', 'stock', 'quantity', 'unknown']
    """
    words = words_of(name)
    if words == "target profit":
        return "target"
    if re.fullmatch(r"(?i)(qty|quantity) ?\(? ?(-|−|less|net of) ?(refund|return)s?\)?", name):
        return "quantity"
    if re.fullmatch(r"(?i)(item|line) ?#", name):
        return "id"
    return next((p for p, pattern in _PATTERNS.items() if pattern.search(words)), "unknown")


def names_demand(heading: str) -> bool:
    """Whether it has a word for what was sold, whatever other words it has."""
    return bool(_DEMAND.search(plain(heading)))


def names_something_else(heading: str) -> bool:
    """Whether it is known to head numbers that are no demand, such as prices or the weather."""
    is_other = purpose_of(heading) in ("price", "cost", "money", "store", "other")
    return is_other and not names_demand(heading)


def names_share_or_worth(heading: str) -> bool:
    """Whether it heads percentages or money, and so no units.

    >>> [names_share_or_worth(x) for x in ("pct_waste", "Waste %", "Stock value", "2% milk left")]
    [True, True, True, False]
    """
    has_sign = re.search(r"(?<![0-9])(?<![0-9] )%|[$€£]", heading)
    return bool(has_sign or _SHARE_OR_WORTH.search(words_of(heading)))


def names_part_of_day(heading: str) -> bool:
    return bool(_PART_OF_DAY.fullmatch(" ".join(_DEMAND.sub("", words_of(heading)).split())))


def names_date(heading: str) -> bool:
    return bool(_DATE.fullmatch(plain(split_camel_case(heading))))


def names_counter(heading: str) -> bool:
    return bool(_COUNTER.fullmatch(plain(heading))) and not names_demand(heading)


def is_heading(text: str) -> bool:
    """Whether the whole text is a usual heading: "sold" is one, and "sold out" is not."""
    return any(pattern.fullmatch(plain(text)) for pattern in (_DEMAND, _DATE, _COUNTER))


def could_name_a_product(name: str) -> bool:
    """Whether a heading has any word besides those that headings usually have.

    >>> could_name_a_product("Country loaf"), could_name_a_product("school_holiday")
    (True, False)
    """
    words = words_of(name)
    for pattern in (*_PATTERNS.values(), _FILLER):
        words = pattern.sub("", words)
    return bool(words.strip())


def words_of(name: str) -> str:
    title = re.sub(r" \(column \d+\)$", "", name)
    return plain(split_camel_case(title)).replace("stock code", "sku")
