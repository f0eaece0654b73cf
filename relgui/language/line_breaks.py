"""Where a line may not end: inside an id such as `CB-L1`, or between a figure and its unit."""

import re
from itertools import pairwise, product

from PySide6.QtGui import QTextBlock, QTextCursor, QTextDocument

from relgui.language.direction import WORD_JOINER

_NO_BREAK_SPACE = "\N{NO-BREAK SPACE}"
_UNIT = r"(?:%|[$€£]?/yr|(?:[Mk]Wh?|MVA|Mvar|kV|km|pu|min|h|d|[A-Z]{3})(?:/yr)?(?![\w-]))"
_ID = r"\b\w{1,20}(?:[-–/]\w{1,20}){1,4}\b"
_WHOLE = re.compile(rf"\b\d[\d,.]*(?:e-?\d+)? {_UNIT}|{_ID}|[$€£]?/(?:yr|kWh)")
_BETWEEN_TAGS = re.compile("(?<=>)[^<]+")
_TWO_UNITS = re.compile("[^\\x00-\\uffff]")
"""Qt counts such a character twice."""
_JOINED = str.maketrans({" ": _NO_BREAK_SPACE} | {sign: sign + WORD_JOINER for sign in "-–/"})
_PARTED = str.maketrans({_NO_BREAK_SPACE: " ", WORD_JOINER: None})


def unbreakable(text: str) -> str:
    """For a label, which heeds only invisible characters."""
    return _WHOLE.sub(lambda found: found[0].translate(_JOINED), text)


def breakable(text: str) -> str:
    return text.translate(_PARTED)


def unbreakable_in_browser(html: str) -> str:
    return _BETWEEN_TAGS.sub(lambda text: _WHOLE.sub(r"<nobr>\g<0></nobr>", text[0]), html)


def mend_line_breaks(document: QTextDocument) -> None:
    """Each line that ends badly ends a word sooner. Invisible characters would spoil a search."""
    block = document.begin()
    while block.isValid():
        document.documentLayout().documentSize()  # Lays it out.
        if (space := _space_before_bad_break(block)) is None:
            block = block.next()
            continue
        cursor = QTextCursor(block)
        cursor.setPosition(block.position() + space)
        cursor.deleteChar()
        cursor.insertText("\N{LINE SEPARATOR}")


def _space_before_bad_break(block: QTextBlock) -> int | None:
    layout = block.layout()
    starts = [layout.lineAt(line).textStart() for line in range(layout.lineCount())]
    if len(starts) < 2:
        return None
    text = _TWO_UNITS.sub("??", block.text())
    for whole, (start, end) in product(_WHOLE.finditer(text), pairwise(starts)):
        if whole.start() < end < whole.end() and (at := text.rfind(" ", start, whole.start())) > 0:
            return at
    return None
