"""Reads and writes the .ts, and compiles it."""

import subprocess
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import PySide6

from relgui.language.catalogue import CONTEXT, TRANSLATIONS
from tools.translations.extraction import Message

SOURCE = TRANSLATIONS / "relgui_ar.ts"
COMPILED = SOURCE.with_suffix(".qm")
PLURAL_FORMS = 6
"""For 0, 1, 2, 3 to 10, 11 to 99, and the hundreds."""


def read() -> dict[str, list[str]]:
    """Each finished source with its translation, or its plural forms."""
    found = {}
    for message in ElementTree.parse(SOURCE).iter("message"):
        translation = message.find("translation")
        forms = [form.text or "" for form in list(translation) or [translation]]
        if all(forms):
            found[message.findtext("source")] = forms
    return found


def write(messages: list[Message], known: dict[str, list[str]]) -> None:
    """One message to a line and in order, so that two people's changes merge."""
    entries = (_entry(message, known.get(message.source)) for message in sorted(messages))
    head = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n'
    head += f'<TS version="2.1" language="ar" sourcelanguage="en">\n<context><name>{CONTEXT}</name>'
    SOURCE.write_bytes("\n".join([head, *entries, "</context>\n</TS>\n"]).encode())


def compile_to(target: Path) -> None:
    tool = Path(PySide6.__file__).parent / "lrelease"
    subprocess.run([tool, "-silent", SOURCE, "-qm", target], check=True)


def _entry(message: Message, forms: list[str] | None) -> str:
    state, numerus = "" if forms else ' type="unfinished"', ' numerus="yes"' * message.is_counted
    if message.is_counted:
        forms = forms or [""] * PLURAL_FORMS
        text = "".join(f"<numerusform>{escape(form)}</numerusform>" for form in forms)
    else:
        text = escape(forms[0]) if forms else ""
    return (
        f"<message{numerus}><source>{escape(message.source)}</source>"
        f"<translation{state}>{text}</translation></message>"
    )
