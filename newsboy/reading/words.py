"""Words that tell what a column or a row is for, in eight European languages."""

import re
import unicodedata

_DEMAND = re.compile(
    r"\b(demand|sales?|sold|units|quantity|qty|orders|talep|satis\w*|adet|miktar|"
    r"absatz|menge|nachfrage|verkauft|unidades|cantidad|ventas|demanda|quantite|ventes|"
    r"quantita|vendite|quantidade|vendas|aantal|verkocht)\b"
)
_DATE = re.compile(
    r"(?:.* )?(?:date|datetime|timestamp|time|tarihi?|\w*datum|fecha)(?: (?:of|utc|time)\b.*)?"
)
_PERIOD = "day|week|month|quarter|year|period|weekday|hour|gun|hafta|ay|yil|tag|woche|monat|jahr"
_COUNTER = re.compile(
    rf"(?:(?:{_PERIOD}|row|line|obs|observation|sira|kw)(?: of (?:the )?\w+)?"
    r"(?: (?:no|nr|number|num|index))?|(?:\w+ )?(?:id|no|nr)|index|idx|unnamed \d+|#)"
)
_TOTAL = (
    "(?:sub|sous |grand |genel |ara |eind)?"
    "(?:total[set]?|totaal|totaux|totais|sum|suma|soma|somm[ae]|toplami?|summe|gesamt(?:summe)?)"
)
_MEAN = "average|mean|ortalama|promedio|media|moyenne|gemiddelde?|mittelwert|durchschnitt"
_SUMMARY = re.compile(rf"(?:{_TOTAL}|average|mean|ortalama)(?: .*)?|(?!dim sum).* {_TOTAL}|{_MEAN}")
# Quick to look for among a million texts, and part of every summary.
SUMMARY_STEMS = f"(?i)tota|sum|som|toplam|gesamt|média|{_MEAN}"
_NOT_DEMAND = re.compile(r"\b(price|cost|revenue|store|shop|temperature|fiyat\w*|preis|umsatz)\b")
_WEEKDAY_NAMES = (
    "monday mon montag pazartesi lundi lunes lunedi segunda maandag",
    "tuesday tue tues dienstag sali mardi martes martedi terca dinsdag",
    "wednesday wed mittwoch carsamba mercredi miercoles mercoledi quarta woensdag",
    "thursday thu thur thurs donnerstag persembe jeudi jueves giovedi quinta donderdag",
    "friday fri freitag cuma vendredi viernes venerdi sexta vrijdag",
    "saturday sat samstag cumartesi samedi sabado sabato zaterdag",
    "sunday sun sonntag pazar dimanche domingo domenica zondag",
)
_WEEKDAYS = {name: day for day, names in enumerate(_WEEKDAY_NAMES) for name in names.split()}
ITEM_COUNT = r"[0-9]{1,4}(?:\.[0-9]+)?"
# Any sign of a count in a cell. "6 x 330ml" is a size, so a name must not start with a digit.
COUNTED = rf"(?:^|[,;|+] ?){ITEM_COUNT} ?[xX×] ?[^\d\s]| [xX×] ?{ITEM_COUNT}(?:$| ?[,;|+])"


def plain(text: str) -> str:
    """Lower case, without accents or punctuation, for comparing names."""
    letters = unicodedata.normalize("NFKD", text[:200].casefold()).replace("ı", "i")
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+", bare)) or bare.strip()


def split_camel_case(text: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)


def natural_order(text: str) -> str:
    """A key that sorts "Store 2" before "Store 10"."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), text.casefold())


def names_demand(text: str) -> bool:
    return bool(_DEMAND.search(plain(text)))


def names_date(text: str) -> bool:
    return bool(_DATE.fullmatch(plain(split_camel_case(text))))


def names_counter(text: str) -> bool:
    return bool(_COUNTER.fullmatch(plain(text))) and not names_demand(text)


def is_heading(text: str) -> bool:
    """Whether the whole text is a usual heading: "sold" is one, and "sold out" is not."""
    return any(pattern.fullmatch(plain(text)) for pattern in (_DEMAND, _DATE, _COUNTER))


def names_something_else(text: str) -> bool:
    return bool(_NOT_DEMAND.search(plain(text))) and not names_demand(text)


def names_summary(text: str) -> bool:
    return bool(_SUMMARY.fullmatch(plain(text)))


def is_total(text: str) -> bool:
    return len(text) < 20 and bool(re.fullmatch(_TOTAL, plain(text)))


def weekday(text: str) -> int:
    """0 for Monday to 6 for Sunday, and −1 for any other text."""
    return _WEEKDAYS.get(plain(text).removesuffix(" feira"), -1)
