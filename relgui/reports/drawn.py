"""The outputs that Qt has to draw: PDF and HTML reports, and pictures of the diagram."""

from base64 import b64encode
from html import escape
from pathlib import Path

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPageLayout, QPainter, QPdfWriter

from relengine import __version__
from relgui.drawing.headless import ensure_application
from relgui.reports.content import STYLE, WIDTH, Block, Figures, blocks_of
from relgui.reports.diagram_order import DiagramOrder
from relgui.reports.drawing_sheets import DrawingSheets
from relgui.reports.pages import Pages, a4_layout
from relgui.reports.report import Report

_LONGEST_PNG_SIDE = 8000


def write_pdf(path: Path, report: Report) -> None:
    ensure_application()
    if not Pages(report).print_on(_pdf_writer(path, report.title, a4_layout())):
        raise OSError("the PDF could not be finished")


def write_html(path: Path, report: Report) -> None:
    """One file that needs nothing beside it, and that may load nothing."""

    ensure_application()
    body = "\n".join(map(_block_html, blocks_of(report)))
    policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
    page = (
        f'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
        f"<title>{escape(report.title)}</title>\n<style>{STYLE}"
        f"body {{ font-family: 'Noto Sans', 'Segoe UI', sans-serif; width: {WIDTH}px; "
        "margin: 24px auto; zoom: 1.3; }\np, td { unicode-bidi: plaintext; }\n"
        f"@media print {{ body {{ zoom: 1; }} }}\n</style></head>\n<body>\n"
        f'{body}\n<p class="small">{report.provenance}</p>\n</body></html>\n'
    )
    path.write_text(page, encoding="utf-8")


def _block_html(block: Block) -> str:
    if isinstance(block, Figures):
        images = (
            f'<img alt="{escape(figure.title)}" width="{size.width():.0f}" '
            f'src="data:image/svg+xml;base64,{b64encode(figure.svg()).decode()}">'
            for figure, size in block.row
        )
        return f'<div style="text-align: center">{"".join(images)}</div>'
    return f'<div style="margin-top: {block.space_above}px">{block.html}</div>'


def write_picture(path: Path, order: DiagramOrder) -> None:
    ensure_application()
    sheets = DrawingSheets(order)
    if path.suffix.lower() == ".svg":
        path.write_bytes(sheets.as_one_figure().svg())
    elif path.suffix.lower() == ".png":
        figure = sheets.as_one_figure()
        scale = min(2.0, _LONGEST_PNG_SIDE / max(figure.size.width(), figure.size.height()))
        image = QImage((figure.size * scale).toSize(), QImage.Format.Format_RGB32)
        image.fill(Qt.GlobalColor.white)
        with QPainter(image) as painter:
            figure.paint_into(painter, QRectF(image.rect()))
        dots_per_metre = round(96 * scale / 0.0254)  # Only now, or the text would be scaled twice.
        image.setDotsPerMeterX(dots_per_metre)
        image.setDotsPerMeterY(dots_per_metre)
        if not image.save(str(path)):
            raise OSError("the picture could not be finished")
    elif not sheets.print_on(_pdf_writer(path, order.name, a4_layout())):
        raise OSError("the PDF could not be finished")


def _pdf_writer(path: Path, title: str, layout: QPageLayout) -> QPdfWriter:
    writer = QPdfWriter(str(path))
    writer.setPageLayout(layout)
    writer.setTitle(title)
    writer.setCreator(f"relgui {__version__}")
    return writer
