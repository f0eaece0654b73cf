"""The print preview and the printer."""

from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrintPreviewDialog
from PySide6.QtWidgets import QWidget

from relengine import InputError
from relgui.language import translated
from relgui.reports.diagram_order import DiagramOrder
from relgui.reports.drawing_sheets import DrawingSheets
from relgui.reports.pages import Pages, page_layout
from relgui.reports.report import Report
from relgui.widgets.dialogs import run_dialog

_NOT_TAKEN = "The printer did not take it. Is it switched on and connected?"


def preview_report(parent: QWidget, report: Report) -> None:
    pages, printer = Pages(report), _printer(report)
    dialog = QPrintPreviewDialog(printer, parent)
    dialog.setWindowTitle(translated("Print preview"))
    dialog.paintRequested.connect(lambda target: _print(pages, target))
    dialog.resize(parent.window().size() * 0.9)
    run_dialog(dialog)


def print_report(parent: QWidget, report: Report) -> None:
    printer = _printer(report)
    if run_dialog(QPrintDialog(printer, parent)) and not _print(Pages(report), printer):
        raise InputError(_NOT_TAKEN)


def print_diagram(parent: QWidget, order: DiagramOrder) -> None:
    sheets, printer = DrawingSheets(order), QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setPageLayout(sheets.layout_of(sheets.pages[0]))
    printer.setDocName(order.name)
    if run_dialog(QPrintDialog(printer, parent)) and not sheets.print_on(printer, keeps_paper=True):
        raise InputError(_NOT_TAKEN)


def _printer(report: Report) -> QPrinter:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setPageLayout(page_layout(report.template.paper))
    printer.setFullPage(True)
    printer.setDocName(report.title)
    return printer


def _print(pages: Pages, printer: QPrinter) -> bool:
    return pages.print_on(printer, printer.fromPage() or 1, printer.toPage())
