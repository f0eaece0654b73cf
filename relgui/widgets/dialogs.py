"""Questions, messages and file choosers."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import (
    QDialog,
    QFileDialog,
    QInputDialog,
    QMessageBox,
    QPlainTextEdit,
    QTextEdit,
    QWidget,
)

from relgui.fault_log import log_path
from relgui.language import is_right_to_left, path_text, translated
from relgui.language.direction import as_english, unmarked
from relresources.messages import Message

_MOST_LINES = 8
_NOT_IN_A_FILE_NAME = re.compile(r'[\\/:*?"<>|]')


def run_dialog(dialog: QDialog) -> bool:
    """Whether it was accepted. It is freed when the caller returns, and can be read until then."""
    is_accepted = bool(dialog.exec())
    dialog.deleteLater()
    return is_accepted


def show_failure(parent: QWidget | None, headline: str, error: BaseException | str) -> None:
    shown = lines = [str(each) for each in getattr(error, "problems", [error])]
    if "Traceback (most" in str(error):
        show_fault(parent, headline, str(error))
        return
    if len(shown) > _MOST_LINES:
        shown = [
            *shown[:_MOST_LINES],
            Message("…and {count:,} more.", count=len(shown) - _MOST_LINES),
        ]
    box = _box(parent, QMessageBox.Icon.Warning, "\n\n".join(map(translated, [headline, *shown])))
    if shown != lines:
        box.setDetailedText(str(error))
    run_dialog(box)


def show_fault(parent: QWidget | None, headline: str, details: str) -> None:
    """For an error of ours, which has been logged."""
    lines = [
        headline,
        "This is a fault in relgui, not in your data. Your work is still open: save it, and go on.",
    ]
    if (log := log_path()).is_file():
        lines.append(Message("To report it, send this log file:\n{log}", log=path_text(log)))
    box = _box(parent, QMessageBox.Icon.Warning, "\n\n".join(map(translated, lines)))
    box.setDetailedText(details)
    box.setStandardButtons(QMessageBox.StandardButton.Ok)
    box.setDefaultButton(QMessageBox.StandardButton.Ok)
    box.setEscapeButton(QMessageBox.StandardButton.Ok)
    for text in box.findChildren(QTextEdit):
        text.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
    run_dialog(box)


def show_note(parent: QWidget, text: str) -> None:
    box = _box(parent, QMessageBox.Icon.Information, text)
    run_dialog(box)


def ask(parent: QWidget, question: str, answers: Sequence[str]) -> str | None:
    """The answer that was chosen, or None for Cancel. The first is the default."""
    box = _box(parent, QMessageBox.Icon.Question, question)
    buttons = [
        box.addButton(translated(answer), QMessageBox.ButtonRole.AcceptRole) for answer in answers
    ]
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(buttons[0])
    run_dialog(box)
    return next(
        (a for a, b in zip(answers, buttons, strict=True) if b is box.clickedButton()), None
    )


def ask_for_line(parent: QWidget, title: str, prompt: str, text: str) -> str | None:
    """None if the user cancels."""
    dialog = _input(parent, title, prompt)
    dialog.setTextValue(text)
    return dialog.textValue() if run_dialog(dialog) else None


def ask_for_text(parent: QWidget, title: str, text: str) -> str:
    """Of several lines. Empty if the user cancels."""
    dialog = _input(parent, title, "Text:")
    dialog.setOption(QInputDialog.InputDialogOption.UsePlainTextEditForTextInput)
    dialog.setTextValue(text)
    for field in dialog.findChildren(QPlainTextEdit):
        field.setTabChangesFocus(True)  # Enter begins a line, so Tab is the only way to OK.
    return dialog.textValue().strip() if run_dialog(dialog) else ""


def choose_file(parent: QWidget, title: str, kinds: str) -> Path | None:
    dialog = _chooser(parent, title)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    dialog.setNameFilters([_filter(kinds), _filter("All files (*)")])
    return _chosen(dialog)


def choose_files(parent: QWidget, title: str, kinds: str) -> list[Path]:
    dialog = _chooser(parent, title)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
    dialog.setNameFilters([_filter(kinds), _filter("All files (*)")])
    return sorted(map(Path, dialog.selectedFiles())) if _chosen(dialog) else []


def choose_folder(parent: QWidget, title: str) -> Path | None:
    dialog = _chooser(parent, title)
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    dialog.setOption(QFileDialog.Option.ShowDirsOnly)
    return _chosen(dialog)


def as_file_name(name: str) -> str:
    return _NOT_IN_A_FILE_NAME.sub("-", name)


def choose_target(parent: QWidget, title: str, name: str, kinds: Mapping[str, str]) -> Path | None:
    """`kinds` gives each extension its description; the first is the default."""
    filters = {
        _filter(
            Message("{description} (*{suffix})", description=description, suffix=suffix)
        ): suffix
        for suffix, description in kinds.items()
    }
    dialog = _chooser(parent, title)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(filters))
    dialog.setDefaultSuffix(next(iter(kinds)))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(filters[chosen]))
    dialog.selectFile(as_file_name(name))
    path = _chosen(dialog)
    if path is None or path.suffix.lower() in kinds:
        return path
    # A name such as "Station 0.4 kV" only looks as if it had an extension.
    path = path.with_name(f"{path.name}.{dialog.defaultSuffix()}")
    is_free = not path.exists() or ask(
        parent, Message("{name} exists. Replace it?", name=path.name), ["Replace"]
    )
    return path if is_free else None


def _box(parent: QWidget | None, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    shown = translated(text) if is_right_to_left() else as_english(text)
    box = QMessageBox(icon, "relgui", shown, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    return box


def _input(parent: QWidget, title: str, prompt: str) -> QInputDialog:
    dialog = QInputDialog(parent)
    dialog.setWindowTitle(translated(title))
    dialog.setLabelText(translated(prompt))
    return dialog


def _filter(kinds: str) -> str:
    """Qt reads the patterns in the brackets, so those must carry no marks of direction."""
    return unmarked(translated(kinds))


def _chooser(parent: QWidget, title: str) -> QFileDialog:
    return QFileDialog(
        parent, translated(title), str(QSettings().value("folder", str(Path.home())))
    )


def _chosen(dialog: QFileDialog) -> Path | None:
    if not run_dialog(dialog):
        return None
    path = Path(dialog.selectedFiles()[0])
    QSettings().setValue("folder", str(path.parent))
    return path
