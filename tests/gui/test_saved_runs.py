from dataclasses import replace

from PySide6.QtWidgets import QInputDialog, QLineEdit

import relengine
from relengine.model.archive import RunPart
from relgui.shell.studies.comparison import RunComparison
from tests.engine.studies.quick_runs import project_for
from tests.support import DATA, case_named


def listed(user):
    runs = user.space.run_list
    return [runs.item(at).text() for at in range(runs.count())]


def open_file(user, path):
    user.will_choose_file(path)
    user.press("Ctrl+O")
    user.settle()


def test_runs_are_named_saved_reopened_compared_and_removed(user, tmp_path):
    user.open_example("single-bus")
    before, runs = user.run("cut-sets"), user.space.run_list
    user.expect(QInputDialog, lambda box: user.type_into(box.findChild(QLineEdit), "As built"))
    runs.setFocus()
    user.press("F2")
    user.settle()
    assert user.document.is_modified
    user.click_tab(user.space.pages, "Diagram")
    user.document.select(["T1"])
    user.set_property("failure_rate", "1")
    user.click_tab(user.space.side, "Study settings")
    user.type_into(user.space.settings.form.editors["loads"], "LOAD1")
    after = user.run()
    user.will_choose_file(tmp_path / "kept")
    user.press("Ctrl+S")
    user.settle()
    user.press("Ctrl+W")
    user.settle()
    assert listed(user) == []

    open_file(user, tmp_path / "kept.relgui")
    page = user.space.results
    assert (page.result.system, page.result.seconds) == (after.system, after.seconds)
    assert page.stale.isHidden() and not user.document.is_modified
    assert user.space.settings.form.editors["loads"].text() == "LOAD1"
    assert ["out of date" in text for text in listed(user)] == [False, True]

    def compare(dialog):
        assert "in “As built” (A)" in dialog.summary.text()
        assert dialog.stale.text().startswith("A: Out of date")
        user.click_tab(dialog.tabs, "Inputs that differ")
        assert ("T1", "1.000") in [(row[1], row[4]) for row in dialog.table.rows.rows]
        dialog.reject()

    user.expect(RunComparison, compare)
    runs.compare.trigger()
    user.settle()
    user.click_item(runs, runs.item(1))
    assert page.result.summary == before.summary and page.stale.isVisible()
    user.will_answer("Remove")
    runs.setFocus()
    user.press("Del")
    user.settle()
    assert len(listed(user)) == 1 and page.result.summary == after.summary
    assert len({part.run for part in user.document.archive[RunPart]}) == 1


def test_a_run_of_a_later_version_is_listed_and_saved_again_as_it_came(user, tmp_path):
    project = case_named("single-bus")
    later = RunPart(run="r1", name="Next year's", format="9", part=1, data="???")
    project = project.with_tables(project[RunPart].adding([later]))
    relengine.save(project, tmp_path / "p.relgui")
    open_file(user, tmp_path / "p.relgui")
    assert "A later relgui" in listed(user)[0]
    user.run()
    user.press("Ctrl+S")
    user.settle()
    parts = relengine.load(tmp_path / "p.relgui")[RunPart]
    assert (parts[0], len(parts)) == (later, 2)


def test_every_released_run_shows_its_figures_and_is_out_of_date_if_its_method_changed(
    user, tmp_path
):
    archive = relengine.load(DATA / "saved-runs-of-every-study-1.relgui").archive
    relengine.save(replace(project_for("composite"), archive=archive), tmp_path / "old.relgui")
    open_file(user, tmp_path / "old.relgui")
    runs, page, is_stale = user.space.run_list, user.space.results, {}
    assert runs.count() == 20
    user.click_tab(user.space.pages, "Results")
    for at in range(runs.count()):
        runs.setCurrentRow(at)
        user.settle()
        is_stale[page.result.study] = not page.stale.isHidden()
        for table in (table for table in page.result.tables.values() if table.plays and table.rows):
            user.click_tab(page.tabs, table.title)
            user.settle()
    assert len(is_stale) == 20 and is_stale["composite"] and is_stale["adequacy"]
