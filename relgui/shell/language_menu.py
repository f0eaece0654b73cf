"""The choice of language. It is remembered, and applies from the next start."""

from functools import partial

from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from relgui import language
from relgui.widgets.dialogs import show_note
from relgui.widgets.menus import action

# In both languages, since whoever needs them may not read the one on show.
_TITLE = "&Language / اللغة"
_RESTART = "The language changes at the next start.\nتتغير اللغة عند تشغيل البرنامج مرة أخرى."


def speak_as_chosen(application: QApplication) -> None:
    """Before the window is made."""
    language.speak(_chosen())
    if language.is_right_to_left():
        from relgui.language.standard_dialogs import install_qts_own

        install_qts_own(language.current(), application)
        application.setLayoutDirection(Qt.LayoutDirection.RightToLeft)


def language_menu(window: QWidget) -> QMenu:
    menu = QMenu(window, title=_TITLE)
    group = QActionGroup(menu)
    for code, name in language.LANGUAGES.items():
        entry = group.addAction(
            action(menu, language.verbatim(name), partial(_choose, window, code))
        )
        entry.setCheckable(True)
        entry.setChecked(code == _chosen())
        menu.addAction(entry)
    return menu


def _chosen() -> str:
    code = str(QSettings().value("language"))
    return code if code in language.LANGUAGES else "en"


def _choose(window: QWidget, code: str) -> None:
    QSettings().setValue("language", code)
    if code != language.current():
        show_note(window, language.verbatim(_RESTART))
