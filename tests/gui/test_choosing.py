"""From a question to its answer, with no choice of method or setting."""

import gc
import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import QObject, Qt
from PySide6.QtTest import QTest

import relengine
from relengine.model.elements import Generator
from relengine.studies.registry import STUDIES, methods_for, usual_study
from relgui.shell.reporting.printing import PrintPreview
from relresources import examples
from tests.support import case_named


def test_each_study_says_when_to_use_it_and_leads_with_a_few_settings():
    for study in STUDIES.values():
        names = {column.name for column in study.columns}
        assert study.when and 0 < len(names.intersection(study.main_settings)) <= 5, study.name
        assert names.issuperset(study.main_settings), study.name


def test_an_examples_usual_study_is_the_recommended_method_and_would_run():
    for name in examples():
        case = relengine.load(name).case
        study = usual_study(case)
        assert methods_for(study.question, case)[0] is study, name
        assert not study.refusals(case, study.settings({})), name


def test_a_question_brings_its_method_and_a_changed_setting_is_never_folded(user):
    user.open_example("single-bus")
    runs, panel = user.window.session.runs, user.space.settings
    user.choose_study("markov")
    user.choose(user.window.commands.study, STUDIES["adequacy"].question)
    user.choose(user.window.commands.study, STUDIES["markov"].question)
    assert runs.study.name == "failure-modes" and panel.method.count() == 5
    assert panel.when.isVisible() and panel.when.text() == runs.study.when
    assert panel.form.editors["out"].isVisible() and panel.form.editors["seed"].isHidden()
    user.type_into(panel.form.editors["seed"], "7")
    QTest.keyClick(panel.show_all, Qt.Key.Key_Space)
    assert panel.form.editors["seed"].isVisible() and panel.form.editors["year"].isHidden()
    assert user.run().settings["seed"] == 7
    entries = user.space.run_list
    assert entries.sizeHintForRow(0) < 3 * entries.fontMetrics().height()


def test_problems_has_what_the_chosen_study_would_refuse(user):
    project = relengine.load("rts79-renewables")
    solar = next(unit for unit in project[Generator] if unit.kind == "solar")
    user.open_project(project.putting(replace(solar, profile="")))
    for name in ("adequacy", "availability", "outage-request"):
        user.choose_study(name)
        user.settle()
        study, listed = STUDIES[name], user.space.problems.problems
        refused = [p for p in study.problems(user.project.case, study.settings({})) if p.is_error]
        assert refused and refused == [problem for problem in listed if problem.is_error]


def test_a_forgotten_qt_object_is_freed_in_the_windows_thread_only(user):
    freed_in = []

    class Forgotten(QObject):
        def __del__(self):
            freed_in.append(threading.current_thread())

    forgotten = Forgotten()
    forgotten.itself = forgotten
    del forgotten
    kept = []
    busy = threading.Thread(target=lambda: kept.extend([] for _ in range(50_000)))
    busy.start()
    busy.join()
    user.wait_for(lambda: freed_in)
    assert freed_in == [threading.main_thread()] and not gc.isenabled()


def test_the_print_preview_zooms(user):
    user.open_example("single-bus")
    user.run("cut-sets")

    def zoom(dialog):
        preview = dialog.preview
        user.wait_for(lambda: preview.is_settled and preview.sheets.pictures)
        height = preview.sheets.height()
        user.click(dialog.zoom_in)
        QTest.keyClick(preview, Qt.Key.Key_Plus)
        assert preview.sheets.height() == pytest.approx(1.25**2 * height, 0.02)
        assert preview.horizontalScrollBar().value() > 0 and dialog.zoom.text() == "156 %"
        dialog.reject()

    user.expect(PrintPreview, zoom)
    user.window.commands.preview.trigger()
    user.settle()


def test_a_study_that_the_case_does_not_suit_opens_its_example_in_one_click(user):
    user.open_example("single-bus")
    offer = user.space.problems.example
    assert offer.isHidden()
    user.choose_study("load-pattern")
    user.settle()
    user.click(offer)
    user.settle()
    assert user.document.name == "load-years" and offer.isHidden()
    assert user.run().system["r_10_day"].value > 0.8


def test_the_example_of_weather_opens_with_the_weather_on(user):
    user.open_example("two-weathers")
    runs = user.window.session.runs
    assert runs.study.name == "hybrid" and runs.settings_of(runs.study).adverse_weather_h == 2


def test_a_refusal_tells_every_problem_or_how_many_more_there_are(user):
    suns = [Generator(id=f"S{n}", kind="solar", bus="1", capacity_mw=5.0) for n in range(1, 8)]
    user.open_project(case_named("rbts").putting(*suns))
    user.choose_study("adequacy")
    user.will_answer()
    user.press("F5")
    user.wait_for(lambda: any("could not run" in each for each in user.messages))
    assert "S7" in user.messages[-1] or "more." in user.messages[-1]
