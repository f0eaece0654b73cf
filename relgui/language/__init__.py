"""The language of the window and the reports. A `Message`, or a fixed label, is translated where
it is shown. In English each function gives its text straight back."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeVar

from relgui.language.direction import (
    ARABIC,
    RIGHT_TO_LEFT,
    is_translated,
    kept_in_order,
    path_in_order,
)

if TYPE_CHECKING:
    from relgui.language.translator import Translator

LANGUAGES = {"en": "English", "ar": "العربية"}
"""Each by its own name."""

T = TypeVar("T")
_translator: "Translator | None" = None


def speak(code: str) -> None:
    """For all that is made from now on."""
    global _translator
    _translator = _translator_of(code)


@contextmanager
def speaking(code: str, is_users: Callable[[str], bool]) -> Iterator[None]:
    """For one report, which a worker or the command line writes in the language asked for."""
    global _translator
    before = _translator
    _translator = _translator_of(code)
    protect(is_users)
    try:
        yield
    finally:
        _translator = before


def _translator_of(code: str) -> "Translator | None":
    if code == "en":
        return None
    from relgui.language.translator import Translator

    return Translator(code)


def current() -> str:
    return "ar" if _translator else "en"


def is_right_to_left() -> bool:
    return _translator is not None


def in_reading_order(parts: Iterable[T]) -> list[T]:
    """From left to right, for what Qt does not mirror by itself."""
    return list(parts)[:: -1 if _translator else 1]


def protect(is_users: Callable[[str], bool]) -> None:
    """Tell which words are the user's own, such as names and causes, and so stay as they are."""
    if _translator:
        _translator.is_users = is_users


def translated(text: str) -> str:
    """A label or a sentence of ours. What is translated already stays as it is."""
    if _translator is None or not text or is_translated(text):
        return text
    return RIGHT_TO_LEFT + _translator.translate(text).replace("\n", f"\n{RIGHT_TO_LEFT}")


def translated_value(text: str) -> str:
    """A cell or an entry of a list, which may be the user's own as well as ours."""
    if _translator and _translator.is_verbatim(text):
        return verbatim(text)
    return translated(text)


def path_text(path: object) -> str:
    text = str(path)
    if _translator:
        return RIGHT_TO_LEFT + path_in_order(text)
    return path_in_order(text) if ARABIC.search(text) else text


def verbatim(text: str) -> str:
    """Never translated, and in its own order: -5 must not show as 5-."""
    if _translator is None or not text or is_translated(text):
        return text
    return "\n".join(RIGHT_TO_LEFT + kept_in_order(line) for line in text.split("\n"))
