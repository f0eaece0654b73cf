"""The Arabic catalogue, and how finished English sentences are read through it."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from relengine.words import counted, listed
from relgui.language import speaking, translated, translated_value
from relgui.language.direction import CLOSE, OPEN, unmarked
from relgui.language.phrasebook import Phrasebook
from relgui.language.sentences import SLOT
from tools.translations import catalogue
from tools.translations.extraction import messages, messages_in

NAMES = {"Bus coupler", "66 kV busbar A", "Line 1", "St. John and Sons", "Load", "Weather"}


@pytest.fixture(scope="module", autouse=True)
def arabic():
    with speaking("ar", NAMES.__contains__):
        yield


def plain(text):
    return unmarked(translated(text)).replace("\N{NO-BREAK SPACE}", " ")


def test_no_text_is_left_untranslated():
    """See Translating in docs/architecture.md."""
    known = catalogue.read()
    missing = [f"{each.file}: {each.source}" for each in messages() if each.source not in known]
    assert missing == [], "Run `python -m tools.translations build`, and translate these."


def test_each_translation_has_the_slots_of_its_source():
    def slots(text):
        return {number for number, _ in SLOT.findall(text)}

    for source, forms in catalogue.read().items():
        wanted, count = ({"1"}, catalogue.PLURAL_FORMS) if "|" in source else (slots(source), 1)
        assert [slots(form) for form in forms] == [wanted] * count, source


def test_the_compiled_file_says_what_its_source_does():
    from PySide6.QtCore import QTranslator

    compiled = QTranslator()
    assert compiled.load(str(catalogue.COMPILED))
    for source, forms in catalogue.read().items():
        count, form = (5, forms[3]) if forms[1:] else (-1, forms[0])
        assert compiled.translate(catalogue.CONTEXT, source, None, count) == form


def test_the_extractor_finds_sentences_templates_and_plurals():
    code = '''
def say(name, count):
    """No user reads this."""
    verb = "is" if count == 1 else "are"
    return f"{name} {verb} out for {count:.1f} h. See {counted(count, 'bay')}.", "peak_mw"
'''
    assert {message.source for message in messages_in(code, "")} == {
        "{1} is out for {2:n} h",
        "{1} are out for {2:n} h",
        "See {1}",
        "bay|bays",
    }


def test_phrases_inside_a_sentence_are_translated_too():
    assert plain("L1 loses supply once in 20 years, for 3 hours.") == (
        "يفقد L1 التغذية مرة كل 20 سنة، لمدة 3 ساعات."
    )
    assert plain(f"Overloaded: {listed(['L1', 'L2', 'L3'])}.") == "تحميل زائد: L1، L2 وL3."


@pytest.mark.parametrize(("count", "noun"), [(1, "صف"), (7, "صفوف"), (40, "صف"), (1103, "صفوف")])
def test_a_count_takes_its_arabic_plural(count, noun):
    assert plain(counted(count, "row")) == f"{count:,} {noun}"


def test_a_figure_stays_before_its_unit():
    assert f"{OPEN}220\N{NO-BREAK SPACE}kV{CLOSE}" in translated(
        "A wire cannot join 220 kV to 66 kV."
    )
    assert f"{OPEN}N-2{CLOSE}" in translated("Contingencies to N-2")
    assert translated_value("-5.2").endswith(f"{OPEN}-5.2{CLOSE}")


@pytest.mark.parametrize("name", sorted(NAMES))
def test_the_users_names_are_never_translated(name):
    assert unmarked(translated_value(name)) == name
    assert plain(f"{name} (B1) is without supply for 3 hours a year.") == (
        f"يبقى {name} (B1) بلا تغذية 3 ساعات سنويًا."
    )


def test_a_label_is_translated_though_an_element_has_its_name():
    assert plain("Load") == "الحمل"


def test_a_files_own_words_are_never_translated():
    assert plain("Forced outages.xlsx, sheet March, row 4: 'Planned' is not a number.") == (
        "Forced outages.xlsx، الورقة March، الصف 4: «Planned» ليس رقمًا."
    )


def test_a_sentence_that_the_catalogue_lacks_stays_whole():
    assert plain("Bring the ladder to the station") == "Bring the ladder to the station"


def test_english_is_untouched():
    with speaking("en", NAMES.__contains__):
        assert translated("Failure rate") == "Failure rate"
    assert plain("Failure rate") == "معدل الأعطال"


@settings(max_examples=60)
@given(
    st.lists(
        st.sampled_from([*NAMES, "of", "to", "row", "7", "2.5", "(", ")", ",", ".", "İ", "{1}"])
    )
)
def test_no_figure_is_lost_and_a_second_pass_changes_nothing(words):
    text = " ".join(words)
    once = translated(text)
    assert sorted(re.findall(r"\d", once)) == sorted(re.findall(r"\d", text))
    assert translated(once) == once


def test_the_template_with_more_words_wins():
    arabic = {"{1} out": "أ {1}", "With {1} out": "ب {1}", "With {1}": "ج {1}"}
    book = Phrasebook(arabic, lambda source, _: arabic[source])
    assert unmarked(book.translate("With L1 out")) == "ب L1"
