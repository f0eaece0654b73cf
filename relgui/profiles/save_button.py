"""The button that keeps a study's hourly pattern in the project."""

from PySide6.QtWidgets import QWidget

from relengine import Project, Result
from relengine.sheets.profiles.edits import with_pattern
from relengine.words import in_quotes, listed
from relgui.document.document import Document
from relgui.widgets.basics import STRETCH, button, label, row
from relresources.messages import Message


class SaveProfile(QWidget):
    """Hidden unless the result offers a profile."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._result: Result | None = None
        self._saved: list[str] = []
        self.button = button("Save as profile", self._save)
        self.outcome = label("", "muted")
        self.setLayout(row(self.button, self.outcome, STRETCH))
        self.hide()
        document.changed.connect(self._show)

    def offer(self, result: Result | None) -> None:
        self._result = result
        self._saved = []
        self.setVisible(bool(result and result.profiles))
        self._show()

    def _save(self) -> None:
        def edit(project: Project) -> Project:
            self._saved = []
            if self._result:
                for wanted, per_unit in self._result.profiles.items():
                    project, name = with_pattern(project, wanted, per_unit)
                    self._saved.append(name)
            return project

        self._document.attempt("Save as profile", edit)

    def _show(self) -> None:
        held = self._document.project.table("profiles").own
        saved = listed(in_quotes(name) for name in self._saved if name in held)
        offered = listed(map(in_quotes, self._result.profiles)) if self._result else ""
        self.button.setEnabled(not saved)
        self.outcome.setText(
            Message(
                "Saved as {saved}. Type that name into a load's Profile to use it.", saved=saved
            )
            if saved
            else Message("Adds {offered} to the Profiles table.", offered=offered)
        )
