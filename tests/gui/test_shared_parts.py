"""What many panels and dialogs lean on."""

from PySide6.QtWidgets import QFileDialog, QLineEdit, QMenu

from relgui import language
from relgui.fault_log import log_path
from relgui.runs.jobs import JobSlot
from relgui.runs.worker import silently
from relgui.widgets.dialogs import choose_target
from relgui.widgets.menus import add_verbatim
from relgui.widgets.wording import error_line


def test_an_offered_file_name_is_one_that_windows_takes(user):
    offered = []

    def read(dialog):
        offered.append(dialog.findChild(QLineEdit, "fileNameEdit").text())
        dialog.reject()

    user.expect(QFileDialog, read)
    assert choose_target(user.window, "Save", 'Plan: 66/11 "new"?', {".pdf": "PDF"}) is None
    assert offered == ["Plan- 66-11 -new--"]


def test_a_slot_tells_of_its_newest_job_alone_and_a_fault_fits_one_line(user):
    ended, slot = [], JobSlot(user.window.session.jobs)
    slot.start(silently(divmod), (1, 1), ended.append)
    slot.start(silently(divmod), (1, 0), ended.append)
    user.settle()
    assert not slot.is_busy
    assert [error_line(job.error) for job in ended] == [
        f"Something went wrong. The details are in {log_path()}"
    ]
    assert "ZeroDivisionError" in log_path().read_text(encoding="utf-8")


def test_a_name_in_a_menu_stays_the_users_own(qapp):
    menu = QMenu()
    with language.speaking("ar", lambda text: False):
        assert "Monthly report" not in language.translated("Monthly report")
        assert "Monthly report" in add_verbatim(menu, "Monthly report", print).text()
    assert add_verbatim(menu, "T&D", print).iconText() == "T&D"
