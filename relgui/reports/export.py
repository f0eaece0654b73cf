"""Writing reports and diagrams by the file's extension. Qt is loaded only to draw."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from relengine import InputError, Progress
from relengine.formats.safely import file_error, written_whole
from relengine.progress import SILENT
from relgui import system
from relgui.reports.diagram_order import DiagramOrder
from relgui.reports.report import Report
from relresources.messages import Message

if TYPE_CHECKING:
    from PySide6.QtCore import QSize

REPORT_SUFFIXES = (".pdf", ".xlsx", ".html")
DIAGRAM_SUFFIXES = (".svg", ".png", ".pdf")


def check_report_path(path: Path) -> None:
    if path.suffix.lower() not in REPORT_SUFFIXES:
        raise file_error(
            path,
            Message("A report is a .pdf, .xlsx or .html file, not '{suffix}'.", suffix=path.suffix),
        )


def write_report(path: Path, report: Report, progress: Progress = SILENT) -> None:
    check_report_path(path)
    if path.suffix.lower() == ".xlsx":
        from relgui.reports.excel import write_excel

        with report.in_its_language():
            if system.missing_libraries_message(for_window=False):  # The figures need no Qt.
                write_excel(path, report, progress=progress)
            else:
                from relgui.reports.excel_pictures import logo_of, pictures_of

                write_excel(path, report, logo_of(report), pictures_of(report), progress)
        return
    _require_qt()
    from relgui.reports.drawn import report_html, report_pdf

    with written_whole(path) as draft, report.in_its_language():
        is_pdf = path.suffix.lower() == ".pdf"
        draft.write_bytes((report_pdf if is_pdf else report_html)(report, progress))


def write_diagram(path: Path, order: DiagramOrder, progress: Progress = SILENT) -> None:
    _require_qt()
    from relgui.reports.drawn import diagram_picture

    with written_whole(path) as draft, order.in_its_language():
        draft.write_bytes(diagram_picture(order, path.suffix.lower(), progress))


def issue_report(path: Path, report: Report, progress: Progress) -> bytes:
    """Write it, and give the copy that the project keeps."""
    write_report(path, report, progress)
    return path.read_bytes()


def page_pictures(progress: Progress, report: Report, fineness: float, most: int) -> object:
    """For a worker."""
    from relgui.reports.drawn import draw_pages

    with report.in_its_language():
        return draw_pages(progress, report, fineness, most)


def page_recordings(
    progress: Progress,
    what: Report | DiagramOrder,
    paper_dots: "QSize",
    ranges: Sequence[tuple[int, int]],
) -> list[bytes]:
    """For a worker. Pages count from 1, and no range means all."""
    from relgui.reports.drawn import pages_of
    from relgui.reports.recording import recorded

    with what.in_its_language():
        wanted = [
            page
            for number, page in enumerate(pages_of(what), 1)
            if not ranges or any(first <= number <= last for first, last in ranges)
        ]
        return recorded(progress, wanted, paper_dots)


def _require_qt() -> None:
    if message := system.missing_libraries_message(for_window=False):
        raise InputError(message)
