"""A part of a diagram on the system's clipboard, as the same tables that a file holds."""

import json

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication

from relengine import InputError, Project
from relengine.formats.by_suffix import project_of_sheets, sheets_of_project
from relengine.formats.sheet import Sheet
from relengine.model.text import as_text

_FORMAT = "application/x-relgui-tables"


def put_on_clipboard(copy: Project) -> None:
    content = QMimeData()
    tables = {sheet.name: sheet.rows for sheet in sheets_of_project(copy)}
    content.setData(_FORMAT, json.dumps(tables, default=as_text).encode())
    content.setText(", ".join(element.id for element in copy.case.devices()))
    QApplication.clipboard().setMimeData(content)


def take_from_clipboard() -> Project:
    content = QApplication.clipboard().mimeData()
    if content is None or not content.hasFormat(_FORMAT):
        raise InputError("There is no part of a diagram on the clipboard. Copy one first.")
    tables = json.loads(bytes(content.data(_FORMAT).data()))
    return project_of_sheets(
        [Sheet(name, rows, "The clipboard") for name, rows in tables.items()]
    ).sound_project()
