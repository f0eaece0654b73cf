"""The print preview and the printer. A worker draws the pages for both."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPageLayout, QPainter
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QComboBox, QProgressDialog, QWidget

from relengine import InputError, Stopped
from relengine.formats.safely import written_whole
from relgui.drawing.zoom_keys import ZOOM_IN, ZOOM_OUT
from relgui.help.opening import Dialog
from relgui.language import LANGUAGES, translated
from relgui.reports.blocks import page_layout
from relgui.reports.diagram_order import DiagramOrder
from relgui.reports.export import page_recordings
from relgui.reports.preview import Preview
from relgui.reports.recording import play
from relgui.reports.report import Report
from relgui.runs.jobs import Jobs
from relgui.runs.waiting import Waiter
from relgui.widgets.basics import STRETCH, button, column, label, row, styled
from relgui.widgets.dialogs import as_file_name, run_dialog, show_failure
from relresources.messages import Message

_PATIENCE_MS = 200
_PREVIEW_WIDTH = 860


class PrintPreview(Dialog):
    """Accepted to put out `report` as `kind`: `print`, or a file's extension."""

    def __init__(self, parent: QWidget, jobs: Jobs, report: Report) -> None:
        super().__init__(parent, "Print preview", "reports.md#reports")
        self.resize(_PREVIEW_WIDTH, round(0.95 * parent.window().height()))
        self.preview = Preview(jobs)
        self.status = label("", "muted")
        self.report = report
        self.kind = "print"
        self.print_button = button("Print…", self.accept, "primary")
        self.saves = {
            suffix: button(text, partial(self._save, suffix))
            for suffix, text in ((".pdf", "Save as PDF…"), (".xlsx", "Save as Excel…"))
        }
        self.language = styled(QComboBox(), "", "Language")
        for code, name in LANGUAGES.items():
            self.language.addItem(name, code)
        self.language.setCurrentIndex(self.language.findData(report.language))
        self.language.currentIndexChanged.connect(self._translate)
        self.zoom_out = button("Zoom out", partial(self.preview.zoom_by, ZOOM_OUT))
        self.zoom_in = button("Zoom in", partial(self.preview.zoom_by, ZOOM_IN))
        self.zoom = label("100 %", "muted")
        self.preview.zoomed.connect(lambda zoom: self.zoom.setText(f"{100 * zoom:.0f} %"))
        zooming = row(self.zoom_out, self.zoom, self.zoom_in)
        outputs = row(self.language, *self.saves.values(), self.print_button)
        foot = row(zooming, self.status, STRETCH, outputs, button("Close", self.reject), margin=8)
        self.setLayout(column(self.preview, foot, spacing=0))
        self.print_button.setDefault(True)
        self.preview.told.connect(self.status.setText)
        self.finished.connect(self.preview.clear)
        self.preview.show_report(report)

    def _save(self, suffix: str) -> None:
        self.kind = suffix
        self.accept()

    def _translate(self) -> None:
        self.report = replace(self.report, language=self.language.currentData())
        self.preview.show_report(self.report)


def print_report(parent: QWidget, waiter: Waiter, report: Report) -> None:
    printer = _printer(report.file_name, page_layout(report.template.paper))
    printer.setFullPage(True)
    _print(parent, waiter, printer, report)


def print_diagram(parent: QWidget, waiter: Waiter, order: DiagramOrder) -> None:
    """Its sheets are fitted to the paper that is chosen for the printer."""
    layout = page_layout(order.paper or "A4", is_turned=True)
    layout.setMode(QPageLayout.Mode.StandardMode)
    _print(parent, waiter, _printer(order.name, layout), order)


def _printer(name: str, layout: QPageLayout) -> QPrinter:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setPageLayout(layout)
    printer.setDocName(as_file_name(name))  # Printing to a file offers it as the file's name.
    return printer


def _print(parent: QWidget, waiter: Waiter, printer: QPrinter, what: Report | DiagramOrder) -> None:
    if run_dialog(QPrintDialog(printer, parent)):
        ranges = [(each.from_, each.to) for each in printer.pageRanges().toRangeList()]
        arguments = what, QSize(printer.width(), printer.height()), ranges
        send = partial(_send, parent, waiter, printer)
        waiter.compute("the pages", page_recordings, *arguments, then=send)


def _send(parent: QWidget, waiter: Waiter, printer: QPrinter, pages: list[bytes]) -> None:
    file = printer.outputFileName()
    try:
        if not pages:
            raise InputError("There are no pages with those numbers.")
        if file and printer.outputFormat() is QPrinter.OutputFormat.PdfFormat:
            _print_to_file(parent, printer, pages, Path(file))
        elif not _is_taken(parent, printer, pages):
            raise InputError("The printer did not take it. Is it switched on and connected?")
    except InputError as error:
        show_failure(parent, "Nothing was printed.", error)
    except Stopped:
        pass
    else:
        waiter.tell(Message("Wrote {path}", path=Path(file)) if file else "Sent to the printer.")


def _print_to_file(parent: QWidget, printer: QPrinter, pages: list[bytes], path: Path) -> None:
    """Qt would write over the old file at once, and does not always tell when the disk fills."""
    with written_whole(path) as draft:
        printer.setOutputFileName(str(draft))
        is_taken = _is_taken(parent, printer, pages)
        if not (is_taken and draft.read_bytes().rstrip().endswith(b"%%EOF")):
            raise OSError("The PDF was cut short. The disk may be full")


def _is_taken(parent: QWidget, printer: QPrinter, pages: list[bytes]) -> bool:
    """The window repaints between pages."""
    texts = translated("Printing…"), translated("Stop")
    dialog = QProgressDialog(*texts, 0, len(pages), parent, minimumDuration=_PATIENCE_MS)
    dialog.setWindowTitle("relgui")
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    painter = QPainter()
    is_taken = True
    for done, page in enumerate(pages):
        dialog.setValue(done)
        if dialog.wasCanceled():
            printer.abort()
            break
        if not (is_taken := printer.newPage() if done else painter.begin(printer)):
            break
        play(page, painter)
    if painter.isActive():  # Qt would crash on freeing a device that is still being painted.
        is_taken = painter.end() and is_taken
    was_stopped = dialog.wasCanceled()
    dialog.reset()
    dialog.deleteLater()
    if was_stopped:
        raise Stopped
    return is_taken
