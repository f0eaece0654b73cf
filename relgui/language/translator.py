"""A `Message` in another language: its template from the gettext catalogue, and its values."""

import re
from collections.abc import Callable
from functools import cache
from gettext import GNUTranslations

from babel.lists import format_list

from relgui.language.direction import RIGHT_TO_LEFT, filled, kept_whole, unmarked
from relresources import FOLDER
from relresources.messages import SLOT, Message

TRANSLATIONS = FOLDER / "translations"
_WORD = re.compile(r"[A-Za-z][a-z]|n/a")
_PUNCTUATION = str.maketrans(",;?", "،؛؟")
# After a preposition the Arabic dual changes its ending: ساعتان, but لمدة ساعتين.
_BEFORE_GENITIVE = r"(\b(من|في|إلى|على|عن|مع|بعد|قبل|خلال|كل|لمدة|نحو|بين|منذ|حتى|عبر) |ـ ?)"
_GENITIVE = {"ان": "ين", "آن": "أين", "تا": "تي", "طا": "طي", "دا": "دي"}
_DUAL = re.compile(rf"({'|'.join(_GENITIVE)})\b")
_FRACTION = 100
"""A count that takes the plural form of 1.5, since gettext's rules know only whole numbers."""


def has_words(template: str) -> bool:
    """`{name}: {reason}` has none, and needs no translation."""
    return bool(_WORD.search(SLOT.sub(" ", template)))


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

    def translate(self, text: str) -> str:
        """What the catalogue lacks stays whole: a name, a figure, or an old run's sentence."""
        if text.startswith(RIGHT_TO_LEFT):  # It is translated already.
            return text[1:]
        if not isinstance(text, Message):
            wording = self._wording(text, None)
            return filled(wording, {}) if wording else kept_whole(text)
        wording = self._wording(text.template, text.amount)
        if not wording and (has_words(text.template) or not text.values):
            return kept_whole(text)
        wording = wording or text.template.translate(_PUNCTUATION)
        values = {}
        for name, value in text.values.items():
            slot = f"{{{name}}}"
            # What is quoted comes from a file or was typed.
            values[name] = self._value(value, is_quoted=f"'{slot}'" in text.template, joiner=name)
            is_dual = getattr(value, "amount", None) == 2
            if is_dual and re.search(_BEFORE_GENITIVE + re.escape(slot), wording):
                values[name] = _DUAL.sub(lambda ending: _GENITIVE[ending[0]], values[name])
        return filled(wording, values)

    def _value(self, value: str | tuple[str, ...], is_quoted: bool, joiner: str) -> str:
        if isinstance(value, tuple):
            items = [self._value(item, is_quoted, joiner) for item in value]
            return format_list(items, "or" if joiner == "or" else "standard", self._code)
        if self.is_verbatim(value) or (is_quoted and not isinstance(value, Message)):
            return kept_whole(value)
        return self.translate(value)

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
