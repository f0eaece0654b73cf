"""Messages, and their Arabic."""

import json
import pickle
import re
from dataclasses import replace
from datetime import date
from gettext import GNUTranslations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine import Project
from relengine.model.edits.typical_rates import with_typical_rates
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.outage_data import origin_of
from relengine.model.records import SetAsideRow
from relengine.operations.calendar import named_period
from relengine.results.figures import how_long, how_often
from relengine.results.stored_form import packed, unpacked
from relengine.studies.common.exact_supply import set_in_words
from relengine.studies.registry import STUDIES
from relengine.words import counted, listed
from relgui.language import speaking, translated, translated_value
from relgui.language.direction import ARABIC, CLOSE, OPEN, WORD_JOINER, unmarked
from relresources.messages import SLOT, Message, as_data, from_data, joined
from tests.arabic import left_in_english, played_texts, texts_of
from tests.engine.studies.quick_runs import quick_run
from tests.support import case_named
from tools.translations import catalogue
from tools.translations.extraction import texts, texts_in

NAMES = {"Bus coupler", "66 kV busbar A", "Lines A and B", "St. John and Sons", "Load", "Weather"}
OUT_FOR = "{name} is without supply for {outage_h} a year"


def arabic(text):
    with speaking("ar", NAMES.__contains__):
        return translated(text)


def plain(text):
    return unmarked(arabic(text)).replace("\N{NO-BREAK SPACE}", " ")


def test_no_text_is_left_untranslated():
    """See Translating in docs/architecture.md."""
    known = catalogue.read()
    missing = [text for text in texts() if not catalogue.is_translated(text, known)]
    assert missing == [], "Run `python -m tools.translations build`, and translate these."


def test_the_compiled_catalogue_is_current_and_loses_no_value():
    with catalogue.COMPILED.open("rb") as file:
        compiled = GNUTranslations(file)
    for source, forms in catalogue.read().items():
        if forms[1:]:  # One and two are said without their digit.
            assert compiled.ngettext(source, source, 5) == forms[3]
            slots = [set(SLOT.findall(text)) - {"count"} for text in (source, *forms)]
        else:
            assert compiled.gettext(source) == forms[0]
            slots = [set(SLOT.findall(text)) for text in (source, *forms)]
        assert all(each == slots[0] for each in slots), source


def test_the_extractor_finds_templates_and_plurals_and_objects_to_f_strings():
    code = '''
def say(name, count):
    """No user reads this."""
    text = Message("Out for {hours:.1f} h: {bays}.", hours=count, bays=counted(count, "bay"))
    return text, f"{name} is out.", "peak_mw"
'''
    assert {(t.source, t.plural, t.is_f_string) for t in texts_in(code, "")} == {
        ("Out for {hours} h: {bays}.", "", False),
        ("{count} bay", "{count} bays", False),
        ("{x} is out.", "", True),
    }


@pytest.mark.parametrize(
    ("count", "words"),
    [(1, "شرط واحد"), (2, "شرطان"), (7, "7 شروط"), (40, "40 شرطًا"), (100, "100 شرط")],
)
def test_a_count_agrees_with_its_noun(count, words):
    assert plain(counted(count, "condition")) == words


def test_the_dual_follows_its_preposition():
    said = "{name} loses supply {frequency}, for {duration_h}"
    assert plain(Message(said, name="L1", frequency="", duration_h=how_long(2))).endswith("ساعتين")
    assert plain(how_long(1.5)) == "1.5 ساعة"


@pytest.mark.parametrize(
    ("said", "words"),
    [
        (counted(2, "trip"), "حالتا فصل"),
        (Message("The day had {trips}.", trips=counted(2, "trip")), "شهد اليوم حالتي فصل."),
        (Message(OUT_FOR, name="أسوان", outage_h=how_long(2)), "يبقى أسوان بلا تغذية ساعتين سنويًا"),
        (
            Message(
                "The day had {trips}.", trips=listed(counted(2, n) for n in ("line", "infeed"))
            ),
            "شهد اليوم خطين ومصدري تغذية.",
        ),
        (how_often(2), "مرتين سنويًا"),
        (how_often(0.5), "مرة كل سنتين"),
        (listed(["L1", "L2", "L3", "L4"], 3), "L1 وL2 وغيرها (2)"),
    ],
)
def test_a_count_of_two_has_its_form_and_its_case(said, words):
    assert plain(said) == words


def test_a_sentence_is_translated_though_it_begins_with_what_already_is():
    said = "{name} loses supply {frequency}, for {duration_h}"
    said = Message(said, name=arabic("Load"), frequency="", duration_h="")
    assert not re.search("[a-z]", arabic(said))
    assert arabic(arabic(said)) == arabic(said)


def test_lists_and_dates_are_arabic():
    assert plain(listed(["L1", "L2", "L3"])) == "L1 وL2 وL3"
    assert plain(listed(["L1", "L2"], joiner="or")) == "L1 أو L2"
    assert plain(Message("{day:%d %B %Y}", day=date(2026, 3, 9))) == "09 مارس 2026"


def test_a_figure_stays_before_its_unit_and_an_id_in_one_piece():
    assert f"{OPEN}2.5\N{NO-BREAK SPACE}MW{CLOSE}" in arabic(
        Message("The limit is {limit_mw:g} MW.", limit_mw=2.5)
    )
    assert f"T1-{WORD_JOINER}CB" in arabic(Message(OUT_FOR, name="T1-CB", outage_h=how_long(3)))
    with speaking("ar", NAMES.__contains__):
        assert translated_value("-5.2").endswith(f"{OPEN}-5.2{CLOSE}")


@pytest.mark.parametrize("name", sorted(NAMES))
def test_the_users_names_are_never_translated(name):
    assert plain(Message(OUT_FOR, name=name, outage_h=how_long(3))) == (
        f"يبقى {name} بلا تغذية 3 ساعات سنويًا"
    )


def test_a_label_is_translated_though_an_element_has_its_name():
    assert plain("Load") == "الحمل"


def test_a_files_own_words_are_never_translated():
    said = Message("Its status is '{text}'.", text="Planned")
    problem = relengine.Problem(said, file="Forced outages.xlsx, sheet March", file_row=4)
    assert plain(str(problem)) == "Forced outages.xlsx، الورقة March، الصف 4: حالته «Planned»."


def test_what_the_catalogue_lacks_stays_whole():
    assert plain("LOLE is 2 d/yr, or 3 rows.") == "LOLE is 2 d/yr, or 3 rows."
    assert plain(Message("Bring {rows} to the station", rows=counted(2, "row"))) == (
        "Bring 2 rows to the station"
    )


@settings(max_examples=40)
@given(st.lists(st.sampled_from([*NAMES, "{name}", "{", "'", "7", "İ", "محطة"]), min_size=1))
def test_a_message_survives_a_worker_and_a_file_with_any_names(names):
    message = joined([Message(OUT_FOR, name=listed(names, 99), outage_h=how_long(2)), "Load"])
    for copy in (
        pickle.loads(pickle.dumps(message)),
        from_data(json.loads(json.dumps(as_data(message)))),
    ):
        assert copy == message
        assert arabic(copy) == arabic(message) == arabic(arabic(message))
    assert all(name in plain(message) for name in names)


def test_a_stored_message_with_the_wrong_values_still_reads():
    stored = as_data(Message(OUT_FOR, name="L1", outage_h=how_long(2)))
    assert plain(from_data(stored | {"values": {}})) == stored["text"]
    more = stored["values"] | {"(": as_data(counted(2, "row"))}
    assert arabic(from_data(stored | {"values": more})) == arabic(from_data(stored))


@pytest.mark.parametrize("study", STUDIES)
def test_a_saved_run_reads_in_arabic(study):
    project, result = quick_run(study)
    saved = unpacked(packed(result))
    assert left_in_english(texts_of(saved), project) == []
    assert all(ARABIC.search(arabic(paragraph)) for paragraph in saved.method)
    assert left_in_english(played_texts(saved, project), project) == []


def test_a_stuck_breaker_and_switching_in_two_turns_play_in_arabic():
    project = case_named("double-busbar")
    result = relengine.run(project, "failure-modes")
    events = result.tables["events"]
    rows = [row for row in events.rows if "BBA fault, CB-C stuck" in row]
    texts = set(played_texts(replace(result, tables={"": replace(events, rows=rows)}), project))
    assert any(", then " in text for text in texts)
    assert left_in_english(texts, project) == []


def test_a_cut_of_a_mesh_is_told_in_arabic():
    assert plain(set_in_words([("L1", "CB1"), ("L2",)])) == "[L1 + CB1 أو L2]"


def test_the_source_of_a_typical_rate_is_arabic_after_a_save(tmp_path):
    line = Branch(id="L", from_bus="A", to_bus="B", x_pu=0.05)
    ends = Generator(id="G", bus="A", capacity_mw=100.0), Load(id="D", bus="B", peak_mw=10.0)
    bare = Project().putting(Bus(id="A", kv=220.0), Bus(id="B", kv=220.0), line, *ends)
    relengine.save(with_typical_rates(bare)[0], tmp_path / "a.relgui")
    case = relengine.load(tmp_path / "a.relgui").case
    of_line, of_unit = (plain(origin_of(case, case.element(key))) for key in "LG")
    assert "Typical" not in of_line + of_unit and "length" not in of_line and "0.46" in of_line


def test_a_period_may_be_typed_as_its_help_has_it():
    case = relengine.load("kafr-el-sheikh").case
    assert named_period(case, "2021-07 إلى 2022-06") == named_period(case, "Jul 2021 to Jun 2022")


def test_the_reason_of_a_row_set_aside_is_arabic_after_a_save(tmp_path):
    log = tmp_path / "log.csv"
    log.write_text(
        "Element,Start,End,Status\n"
        "T1,2021-01-13 10:00,2021-01-13 12:00,Done\n"
        "T1,2021-02-13 10:00,2021-02-13 12:00,Cancelled\n"
    )
    project = relengine.apply_log(case_named("single-bus"), relengine.load_log(log))[0]
    relengine.save(project, tmp_path / "a.relgui")
    (row,) = relengine.load(tmp_path / "a.relgui")[SetAsideRow]
    assert (row.code, row.reason) == ("withdrawn", "Its status is 'Cancelled'.")
    assert plain(row.told) == "حالته «Cancelled»."
    assert replace(row, reason="Ask the station.").told == "Ask the station."
    # Format 1 had the words alone.
    released = project.with_tables(project[SetAsideRow].replacing({0: replace(row, code="")}))
    relengine.save(released, tmp_path / "b.relgui")
    assert relengine.load(tmp_path / "b.relgui")[SetAsideRow][0].code == "withdrawn"
