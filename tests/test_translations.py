"""Messages, and the Arabic catalogue."""

from relresources.messages import SLOT
from tools.translations import catalogue
from tools.translations.extraction import texts


def test_no_text_is_left_untranslated():
    """See Translating in docs/architecture.md."""
    known = catalogue.read()
    missing = [text for text in texts() if not catalogue.is_translated(text, known)]
    assert missing == [], "Run `python -m tools.translations build`, and translate these."


def test_each_translation_has_the_slots_of_its_source():
    for source, forms in catalogue.read().items():
        wanted = set(SLOT.findall(source)) - {"count"}
        assert all(set(SLOT.findall(form)) - {"count"} == wanted for form in forms), source
