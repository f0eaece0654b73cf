"""Reads and writes the gettext catalogue, and compiles it."""

from babel.messages import Catalog, mofile, pofile

from relgui.language.translator import TRANSLATIONS
from tools.translations.extraction import Text

SOURCE = TRANSLATIONS / "ar.po"
COMPILED = SOURCE.with_suffix(".mo")
PLURAL_FORMS = 6
"""For 0, 1, 2, 3 to 10, 11 to 99, and the hundreds."""


class _Undated(Catalog):
    """With no date or name in its header, so that a build changes only what has changed."""

    @property
    def mime_headers(self):
        return [
            ("Language", "ar"),
            ("Plural-Forms", self.plural_forms),
            ("Content-Type", "text/plain; charset=utf-8"),
        ]


def read() -> dict[str, list[str]]:
    """Each finished source with its translation, or its plural forms."""
    with SOURCE.open("rb") as file:
        entries = [entry for entry in pofile.read_po(file) if entry.id]
    found = {
        (entry.id[0] if entry.pluralizable else entry.id): (
            list(entry.string) if entry.pluralizable else [entry.string]
        )
        for entry in entries
    }
    return {source: forms for source, forms in found.items() if all(forms)}


def is_translated(text: Text, known: dict[str, list[str]]) -> bool:
    return len(known.get(text.source, ())) == (PLURAL_FORMS if text.plural else 1)


def write(texts: list[Text], known: dict[str, list[str]]) -> None:
    """In order and without places, so that two people's changes merge."""
    catalogue = _Undated(locale="ar", header_comment="# relgui in Arabic. Model-made.", fuzzy=False)
    for text in sorted(text for text in texts if not text.is_f_string):
        forms = known[text.source] if is_translated(text, known) else [""] * PLURAL_FORMS
        if text.plural:
            entry = catalogue.add((text.source, text.plural), tuple(forms))
        else:
            entry = catalogue.add(text.source, forms[0])
        entry.flags.clear()
    with SOURCE.open("wb") as file:
        pofile.write_po(file, catalogue, width=0)
    with COMPILED.open("wb") as file:
        mofile.write_mo(file, catalogue)
