"""A `Message` in another language: its template from the gettext catalogue, and its values."""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from gettext import GNUTranslations

from babel.lists import format_list

from relgui.language.direction import filled, is_translated, kept_whole, unmarked
from relresources import FOLDER
from relresources.messages import SLOT, Message

TRANSLATIONS = FOLDER / "translations"
_WORD = re.compile(r"[A-Za-z][a-z]|n/a")
_PUNCTUATION = str.maketrans(",;?", "،؛؟")
# After a preposition the Arabic dual changes its ending: ساعتان, but لمدة ساعتين.
_BEFORE_GENITIVE = (
    r"(\b(من|في|إلى|على|عن|مع|بعد|قبل|خلال|كل|لمدة|نحو|بين|منذ|حتى|عبر|مدى|أصل) |ـ ?)"
)
# So it does as an object, or after another noun. There the catalogue has the ending: {rows}ين.
_MARK = "ين"
_OBLIQUE = {"ان": "ين", "آن": "أين", "ا": "ي"}
_DUAL = re.compile(rf"(?<=\w)({'|'.join(_OBLIQUE)})\b")
_FRACTION = 100
"""A count that takes the plural form of 1.5, since gettext's rules know only whole numbers."""


def has_words(template: str) -> bool:
    """`{name}: {reason}` has none, and needs no translation."""
    return bool(_WORD.search(SLOT.sub(" ", template)))


@lru_cache(maxsize=4096)
def _governed(wording: str) -> set[str]:
    """The slots in which a dual is accusative or genitive."""
    patterns = _BEFORE_GENITIVE + SLOT.pattern, SLOT.pattern + _MARK
    return {found.groups()[-1] for each in patterns for found in re.finditer(each, wording)}


@cache
def _catalogue_of(code: str) -> GNUTranslations:
    with (TRANSLATIONS / f"{code}.mo").open("rb") as file:
        return GNUTranslations(file)


class Translator:
    def __init__(self, code: str) -> None:
        self._code = code
        self._catalogue = _catalogue_of(code)
        self.is_users: Callable[[str], bool] = lambda _: False

    def is_verbatim(self, text: str) -> bool:
        """Whether it is the user's own, though it may be spelled as a label of ours is."""
        return not isinstance(text, Message) and self.is_users(unmarked(text))

    def translate(self, text: str, is_oblique: bool = False) -> str:
        """What the catalogue lacks stays whole: a name, a figure, or an old run's sentence."""
        if is_translated(text):
            return text[1:]
        if not isinstance(text, Message):
            wording = self._wording(text, None)
            return filled(wording, {}) if wording else kept_whole(text)
        wording = self._wording(text.template, text.amount)
        if not wording and (has_words(text.template) or not text.values):
            return kept_whole(text)
        if is_oblique and text.amount == 2 and text.template.startswith("{count}"):
            wording = _DUAL.sub(lambda ending: _OBLIQUE[ending[0]], wording)
        is_oblique &= not wording  # A list, or the like, hands its case on to its parts.
        wording = wording or text.template.translate(_PUNCTUATION)
        values = {}
        for name, value in text.values.items():
            is_quoted = f"'{{{name}}}'" in text.template  # It comes from a file, or was typed.
            is_governed = is_oblique or name in _governed(wording)
            values[name] = self._value(value, is_quoted, is_governed, joiner=name)
        return filled(wording.replace("}" + _MARK, "}"), values)

    def _value(
        self, value: str | tuple[str, ...], is_quoted: bool, is_oblique: bool, joiner: str
    ) -> str:
        if isinstance(value, tuple):
            items = [self._value(item, is_quoted, is_oblique, joiner) for item in value]
            return format_list(items, "or" if joiner == "or" else "standard", self._code)
        if self.is_verbatim(value) or (is_quoted and not isinstance(value, Message)):
            return kept_whole(value)
        return self.translate(value, is_oblique)

    def _wording(self, template: str, amount: float | None) -> str:
        """The translation with the space that the template has round it, or nothing."""
        key = template.strip()
        if not key:
            return template
        if amount is None:
            # A label starts small inside a sentence, and a word large at its head.
            spellings = (key, key[0].swapcase() + key[1:])
            found = next((t for k in spellings if (t := self._catalogue.gettext(k)) is not k), "")
        else:
            count = int(amount) if float(amount).is_integer() else _FRACTION
            found = self._catalogue.ngettext(key, key, count)
        return template.replace(key, found) if found and found is not key else ""
