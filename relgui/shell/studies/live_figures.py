"""The figures of a study that runs again after each edit."""

from PySide6.QtWidgets import QWidget

from relengine import Stopped
from relengine.words import isolated
from relgui.shell.studies.runs import StudyRuns
from relgui.widgets.basics import label, row
from relgui.widgets.wording import error_line
from relresources.messages import Message, joined


class LiveFigures(QWidget):
    """The headline figures below the diagram, while they follow the edits."""

    def __init__(self, runs: StudyRuns) -> None:
        super().__init__()
        self._runs = runs
        self._before: dict[tuple[str, str, str], str] = {}
        """By study, label and load, since an edit can make another load the weakest."""
        self.text = label("", wrap=True)
        self.setLayout(row(self.text, margin=5))
        self.hide()
        for signal in (runs.followed, runs.finished):
            signal.connect(self._show)
        runs.changed.connect(self._follow_runs)

    def _follow_runs(self) -> None:
        self.setVisible(self._runs.is_live)
        if self._before and not self._runs.runs:  # Another project was opened.
            self._before = {}
            self.text.clear()

    def _show(self, error: Exception | None) -> None:
        if isinstance(error, Stopped):
            return
        if error:
            self.text.setText(Message("Live: no figures. {error}", error=error_line(error)))
        elif run := self._runs.shown:
            result = run.result
            now = {(result.study, h.label, h.load): h.text for h in result.headlines}
            changes = {
                k: Message(" (was {before})", before=self._before[k])
                for k in now
                if self._before.get(k, now[k]) != now[k]
            }
            self._before = now
            figures = (
                Message(
                    "{name} of {load} {text}{changes}" if load else "{name} {text}{changes}",
                    name=name,
                    load=isolated(load),
                    text=text,
                    changes=changes.get(key, ""),
                )
                for key, text in now.items()
                for _, name, load in [key]
            )
            self.text.setText(Message("Live: {figures}", figures=joined(figures, "  ·  ")))
