"""Words that tell what a column or a row is for, in English, Turkish and German."""

import re
import unicodedata

_DEMAND = re.compile(
    r"\b(demand|sales?|sold|units|quantity|qty|orders|talep|satis\w*|adet|miktar|"
    r"absatz|menge|nachfrage|verkauft)\b"
)
_DATE = re.compile(r"\b(date|datetime|timestamp|time|tarih\w*|datum)\b")
_PERIOD = "day|week|month|quarter|year|period|weekday|hour|gun|hafta|ay|yil|tag|woche|monat|jahr"
_COUNTER = re.compile(
    rf"(?:(?:{_PERIOD}|row|line|obs|observation|sira|kw)(?: of (?:the )?\w+)?"
    r"(?: (?:no|nr|number|num|index))?|(?:\w+ )?(?:id|no|nr)|index|idx|unnamed \d+|#)"
)
_SUMMARY = "(?:sub)?totals?|sum|average|mean|toplam[i]?|ortalama|summe|gesamt(?:summe)?"
_TOTAL = re.compile(rf"(?:{_SUMMARY})(?: .*)?|.* (?:(?:sub)?total|toplam[i]?)")


def plain(text: str) -> str:
    """Lower case, without accents or punctuation, for comparing names."""
    letters = unicodedata.normalize("NFKD", text[:200].casefold()).replace("ı", "i")
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+", bare)) or bare.strip()


def names_demand(text: str) -> bool:
    return bool(_DEMAND.search(plain(text)))


def names_date(text: str) -> bool:
    return bool(_DATE.search(plain(text))) and not names_demand(text)


def names_counter(text: str) -> bool:
    return bool(_COUNTER.fullmatch(plain(text))) and not names_demand(text)


def is_heading(text: str) -> bool:
    """Whether the whole text is a usual heading: "sold" is one, and "sold out" is not."""
    return any(pattern.fullmatch(plain(text)) for pattern in (_DEMAND, _DATE, _COUNTER))


def names_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(plain(text)))
