"""Words in cells, such as totals and weekdays, in eight European languages."""

import re
import unicodedata

_TOTAL = (
    "(?:sub|sous |grand |genel |ara |eind)?"
    "(?:total[set]?|totaal|totaux|totais|sum|suma|soma|somm[ae]|toplami?|summe|gesamt(?:summe)?)"
)
_MEAN = "average|mean|ortalama|promedio|media|moyenne|gemiddelde?|mittelwert|durchschnitt"
_SUMMARY = re.compile(rf"(?:{_TOTAL}|average|mean|ortalama)(?: .*)?|(?!dim sum).* {_TOTAL}|{_MEAN}")
# Quick to look for among a million texts, and part of every summary.
SUMMARY_STEMS = f"(?i)tota|sum|som|toplam|gesamt|média|{_MEAN}"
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


def names_summary(text: str) -> bool:
    return bool(_SUMMARY.fullmatch(plain(text)))


def is_total(text: str) -> bool:
    return len(text) < 20 and bool(re.fullmatch(_TOTAL, plain(text)))


def weekday(text: str) -> int:
    """0 for Monday to 6 for Sunday, and −1 for any other text."""
    return _WEEKDAYS.get(plain(text).removesuffix(" feira"), -1)
