"""Text as people type it: other digits, invisible marks, loose spelling."""

import re
import unicodedata
from datetime import date, datetime, time, timedelta

from relresources.messages import Message

Raw = str | float | bool | datetime | date | time | timedelta | None
"""A cell as a file or an editor hands it over."""

_INVISIBLE = "\ufeff\u200b\u200e\u200f\u061c\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
_ANY_INVISIBLE = re.compile(f"[{_INVISIBLE}]")
_TO_ASCII = str.maketrans("٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹−–‐،", "01234567890123456789---,", _INVISIBLE)
_ARABIC_SPELLINGS = str.maketrans("ىةی", "يهي", "ـ")


def as_text(raw: Raw) -> str:
    """The cell as its author sees it: the number 101 is `101`, never `101.0`."""
    if isinstance(raw, Message):
        return raw
    if isinstance(raw, str):
        return raw.strip() if raw.isascii() else _ANY_INVISIBLE.sub("", raw).strip()
    if raw is None:
        return ""
    if isinstance(raw, bool):
        return "true" if raw else "false"
    if isinstance(raw, float):
        return repr(float(raw)).removesuffix(".0")
    if isinstance(raw, datetime):
        return raw.isoformat(" ", "seconds" if raw.second else "minutes")
    return str(raw)


def ascii_digits(text: str) -> str:
    """Western digits and signs, and single plain spaces."""
    return " ".join(unicodedata.normalize("NFKC", text).translate(_TO_ASCII).split())


def folded(text: str) -> str:
    """The words alone, for comparing: `Failure_Rate ` and `failure rate` fold alike."""
    letters = unicodedata.normalize("NFKD", ascii_digits(text).casefold())
    bare = "".join(c for c in letters if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", bare.translate(_ARABIC_SPELLINGS)))


def squeezed(text: str) -> str:
    """Like `folded`, without the spaces: `FailureRate` is the same again."""
    return folded(text).replace(" ", "")
