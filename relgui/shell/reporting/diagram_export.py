"""Exporting and printing the diagram."""

from dataclasses import replace

from PySide6.QtWidgets import QFormLayout, QWidget

from relgui.help.opening import Dialog
from relgui.language import translated
from relgui.reports.diagram_order import PAPERS, DiagramOrder
from relgui.reports.export import write_diagram
from relgui.runs.waiting import Waiter
from relgui.widgets.basics import STRETCH, button, column, label, row
from relgui.widgets.chooser import Chooser
from relgui.widgets.dialogs import choose_target, run_dialog

_PRINTER = "Printer"
_FORMATS = {"PDF": ".pdf", "SVG drawing": ".svg", "PNG picture": ".png", _PRINTER: ""}


class ExportDialog(Dialog):
    def __init__(self, parent: QWidget, has_other_sheets: bool) -> None:
        super().__init__(parent, "Export or print the diagram", "window.md#sheets")
        self.target = Chooser()
        self.paper = Chooser()
        self.sheets = Chooser()
        self.target.addItems(list(_FORMATS))
        self.paper.addItems(["The smallest that reads well", *PAPERS])
        self.sheets.addItems(["This sheet", "All sheets"])
        self.sheets.setEnabled(has_other_sheets)
        form = QFormLayout()
        for caption, chooser in (
            ("To", self.target),
            ("Paper", self.paper),
            ("Sheets", self.sheets),
        ):
            form.addRow(translated(caption), chooser)
        note = (
            "The whole sheet is drawn, with a title block. If it is too large to read on this "
            "paper, it follows again in parts."
        )
        self.go_button = button("Continue…", self.accept, "primary")
        self.go_button.setDefault(True)
        buttons = row(STRETCH, self.go_button, button("Cancel", self.reject))
        self.setLayout(
            column(form, label(note, "muted", wrap=True), buttons, margin=14, spacing=10)
        )
        self.resize(400, self.sizeHint().height())


def export_or_print(
    window: QWidget,
    waiter: Waiter,
    order: DiagramOrder,
    has_other_sheets: bool,
) -> None:
    dialog = ExportDialog(window, has_other_sheets)
    if not run_dialog(dialog):
        return
    target = dialog.target.currentText()
    paper = dialog.paper.currentText()
    order = replace(
        order,
        paper=paper if paper in PAPERS else "",
        sheets=() if dialog.sheets.currentIndex() else order.sheets,
    )
    if target == _PRINTER:
        from relgui.shell.reporting.printing import print_diagram

        print_diagram(window, waiter, order)
    elif path := choose_target(
        window, "Export the diagram", order.name, {_FORMATS[target]: target}
    ):
        waiter.export(path, write_diagram, order)
