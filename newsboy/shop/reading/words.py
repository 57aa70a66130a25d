"""Words in cells: totals, weekdays, months, units and the like, in eight European languages."""

import re
import unicodedata

_TOTAL = (
    "(?:sub|sous |grand |genel |ara |eind)?"
    "(?:total[set]?|totaal|totaux|totais|sum|suma|soma|somm[ae]|toplami?|summe|gesamt(?:summe)?|"
    "(?:gesamt)?ergebnis)"
)
_MEAN = "average|mean|ortalama|promedio|media|moyenne|gemiddelde?|mittelwert|durchschnitt"
_SUMMARY = re.compile(rf"(?:{_TOTAL}|average|mean|ortalama)(?: .*)?|(?!dim sum).* {_TOTAL}|{_MEAN}")
# Quick to look for among a million texts, and part of every summary.
SUMMARY_STEMS = f"(?i)tota|sum|som|toplam|gesamt|ergebnis|média|{_MEAN}"
# The eight languages, and Danish or Norwegian, Swedish, Finnish, Polish and Indonesian.
_WEEKS = [
    week.split()
    for week in (
        "monday tuesday wednesday thursday friday saturday sunday",
        "montag dienstag mittwoch donnerstag freitag samstag sonntag",
        "pazartesi sali carsamba persembe cuma cumartesi pazar",
        "lundi mardi mercredi jeudi vendredi samedi dimanche",
        "lunes martes miercoles jueves viernes sabado domingo",
        "lunedi martedi mercoledi giovedi venerdi sabato domenica",
        "segunda terca quarta quinta sexta sabado domingo",
        "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
        "mandag tirsdag onsdag torsdag fredag lørdag søndag",
        "mandag tisdag onsdag torsdag fredag lordag sondag",
        "maanantai tiistai keskiviikko torstai perjantai lauantai sunnuntai",
        "poniedziałek wtorek sroda czwartek piatek sobota niedziela",
        "senin selasa rabu kamis jumat sabtu minggu",
    )
]
_WEEKDAYS = {name: day for week in _WEEKS for day, name in enumerate(week)}
_WEEKDAYS |= {name[:3]: day for day, name in enumerate(_WEEKS[0])}
_WEEKDAYS |= {"tues": 1, "thur": 3, "thurs": 3}
# Each language's names cut to two letters and to three, where that still tells them apart.
_SHORT_NAMES = [
    short
    for week in _WEEKS
    for length in (2, 3)
    if len(short := {name[:length]: day for day, name in enumerate(week)}) == len(week)
]
# Fewer short words than this may be a language's weekdays by chance.
_FEWEST_SHORT_NAMES = 5
# They stand in many names, such as "Soup of the day", and tell none from another.
JOINING_WORDS = re.compile(
    "of|the|and|with|in|on|und|mit|au|aux|a|la|le|et|de|du|del|con|y|di|al|e|com|met|en|van|ve"
)
# How many of an item a basket has, as in "2 x Bun". A refund's count is negative.
ITEM_COUNT = r"-?[0-9]{1,4}(?:\.[0-9]+)?"
# A name in quotation marks. The one in `12" pizza` follows a digit, and so opens none.
QUOTED = r'(?<![^\s,;|xX×])"((?:[^"]|"")+)"(?!\w)'
# Any sign of a count in a cell. "6 x 330ml" is a size, so a name must not start with a digit.
COUNTED = rf"(?:^|[,;|+] ?){ITEM_COUNT} ?[xX×] ?[^\d\s]| [xX×] ?{ITEM_COUNT}(?:$| ?[,;|+])"
# English, German, Turkish, French, Spanish, Italian, Portuguese and Dutch, without accents.
MONTH_NAMES = (
    "january januar janner ocak janvier enero gennaio janeiro januari",
    "february februar subat fevrier febrero febbraio fevereiro februari",
    "march marz mart mars marzo marco maart mrt mrz",
    "april nisan avril abril aprile",
    "may mai mayis mayo maggio maio mei",
    "june juni haziran juin junio giugno junho",
    "july juli temmuz juillet julio luglio julho",
    "august agustos aout agosto augustus",
    "september eylul septembre septiembre settembre setembro",
    "october oktober ekim octobre octubre ottobre outubro",
    "november kasim novembre noviembre novembro",
    "december dezember aralik decembre diciembre dicembre dezembro",
)
# Before the number of a period, as in W7.
STEP_WORDS = r"(?:d|day|w|wk|week|kw|cw|p|period|m|month|t|semana|semaine|settimana|woche|hafta)"
NO_NAME = "(no name)"
# What a cell may hold in place of a value.
MISSING_WORDS = {
    "n/a",
    "n.a.",
    "na",
    "#n/a",
    "<na>",
    "nan",
    "null",
    "none",
    "-",
    "--",
    "–",
    "—",
    "?",
    ".",
}
SOLD_OUT_WORDS = "sold out|ausverkauft|agotado|épuisé"


def plain(text: str) -> str:
    """Lower case, without accents or punctuation, for comparing names."""
    bare = unicodedata.normalize("NFKD", text[:200].casefold()).replace("ı", "i")
    if not bare.isascii():
        bare = "".join(letter for letter in bare if not unicodedata.combining(letter))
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


def is_summary(text: str) -> bool:
    """Whether it says "total" or "average", and nothing else."""
    return is_total(text) or bool(re.fullmatch(_MEAN, plain(text)))


def weekday(text: str) -> int:
    """0 for Monday to 6 for Sunday, and −1 for any other text."""
    return _WEEKDAYS.get(plain(text).removesuffix(" feira"), -1)


def weekdays(texts: list[str]) -> list[int]:
    """The `weekday` of each. Together, short names show their language, and so count too.

    >>> weekdays("Mo Di Mi Do Fr".split()), weekdays("Mi Ju Vi Sa Do".split())
    ([0, 1, 2, 3, 4], [2, 3, 4, 5, 6])
    """
    names = [plain(text).removesuffix(" feira") for text in texts]
    distinct = set(names)
    short = max(_SHORT_NAMES, key=lambda short: len(short.keys() & distinct))
    if len(short.keys() & distinct) < _FEWEST_SHORT_NAMES:
        short = {}
    return [short.get(name, _WEEKDAYS.get(name, -1)) for name in names]


def weekdays_starting(text: str) -> frozenset[int]:
    """The weekdays that a name may stand for, even if it is cut short.

    >>> sorted(weekdays_starting("Mo.")), sorted(weekdays_starting("do"))
    ([0], [3, 6])
    """
    start = plain(text).removesuffix(" feira")
    if start in _WEEKDAYS:
        return frozenset([_WEEKDAYS[start]])
    return frozenset(day for name, day in _WEEKDAYS.items() if start and name.startswith(start))
