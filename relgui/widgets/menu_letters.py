"""An Alt letter of its own for each entry of a menu, in any language."""

import re

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QMenu, QMenuBar

_MARK = re.compile("(?<!&)&(?=[^&])")
_ARABIC = "[ابت-غف-ي]"
_LATIN = "[A-Za-z]"
"""Those that need no Shift."""


class _LetterAssigner(QObject):
    def eventFilter(self, menu: QObject, event: QEvent) -> bool:
        if event.type() is QEvent.Type.Show and isinstance(menu, QMenu | QMenuBar):
            _assign_letters(menu)
        return False


def keep_lettered(menu: QMenu | QMenuBar) -> None:
    """And its submenus. Entries come and go, so the letters are assigned at each opening."""
    if not any(isinstance(child, _LetterAssigner) for child in menu.children()):
        menu.installEventFilter(_LetterAssigner(menu))


def _assign_letters(menu: QMenu | QMenuBar) -> None:
    """An entry keeps the letter that its text marks, unless an earlier one has it."""
    taken: set[str] = set()
    wanting = []
    for entry in menu.actions():
        mark = _MARK.search(text := entry.text())
        if mark and text[mark.end()].lower() not in taken:
            taken.add(text[mark.end()].lower())
        else:
            wanting.append((entry, _MARK.sub("", text)))
        if submenu := QMenu.menuInAction(entry):
            keep_lettered(submenu)
    for entry, text in sorted(wanting, key=lambda pair: len(pair[1])):  # Least choice first.
        at = next((at for at in _places(text) if text[at].lower() not in taken), None)
        if at is not None:
            taken.add(text[at].lower())
        entry.setText(text if at is None else f"{text[:at]}&{text[at:]}")


def _places(text: str) -> list[int]:
    """The first letters of its words, after any article; then the others."""
    letter = _ARABIC if re.search(_ARABIC, text) else _LATIN
    patterns = rf"\b(?:ال)?({letter})", f"(?<!&)({letter})"
    return [found.start(1) for pattern in patterns for found in re.finditer(pattern, text)]
