"""The outputs that Qt has to draw: PDF and HTML reports, and pictures of the diagram.

Each is made in memory, since Qt does not tell when the disk fills under a file that it writes.
"""

from base64 import b64encode
from html import escape

from PySide6.QtCore import QBuffer, QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QPdfWriter

from relengine import Progress, __version__
from relengine.progress import SILENT, Share, in_turn
from relgui.drawing.figures import Figure
from relgui.drawing.headless import ensure_application
from relgui.language.line_breaks import unbreakable_in_browser
from relgui.reports.blocks import (
    STYLE,
    TURNED_WIDTH,
    Block,
    Contents,
    FigureRow,
    page_layout,
    words,
)
from relgui.reports.content import blocks_of
from relgui.reports.diagram_order import DiagramOrder
from relgui.reports.drawing_sheets import DrawingSheets
from relgui.reports.html_table import direction_of
from relgui.reports.logo import encoded
from relgui.reports.pages import Pages
from relgui.reports.report import STALE_STAMP, Report
from relgui.theme import LIGHT
from relresources.messages import Message

_LONGEST_PNG_SIDE = 8000
_QUICK_PNG = 85
_WEB_SCALE = 2.5
_NOT_DRAWN = "The pages could not be drawn"


def report_pdf(report: Report, progress: Progress = SILENT) -> bytes:
    ensure_application()
    pages = Pages(report, Share(progress, 0, 0.6))
    return _pdf(pages, report.title, Share(progress, 0.6, 1))


def pages_of(what: Report | DiagramOrder) -> list[Figure]:
    ensure_application()
    return (Pages(what) if isinstance(what, Report) else DrawingSheets(what)).figures()


def draw_pages(
    progress: Progress, report: Report, fineness: float, most: int
) -> tuple[list[tuple[tuple[int, int], bytes]], int]:
    """The first pages, each as its size and a PNG; and how many there are in all."""
    pages = pages_of(report)
    pictures = []
    for done, figure in enumerate(pages[:most]):
        progress.report(done / len(pages))
        size = figure.size.toSize()
        picture = encoded(image_of(figure, fineness), quality=_QUICK_PNG)
        pictures.append(((size.width(), size.height()), picture))
    return pictures, len(pages)


def image_of(figure: Figure, scale: float) -> QImage:
    image = QImage((figure.size * scale).toSize(), QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        figure.paint_into(painter, QRectF(image.rect()))
    return image


def report_html(report: Report, progress: Progress = SILENT) -> bytes:
    """One file that needs nothing beside it, and that may load nothing."""

    ensure_application()
    body = "\n".join(_block_html(block) for block, _ in in_turn(list(blocks_of(report)), progress))
    if report.has_stale_run:  # What is fixed is printed on every page.
        body += (
            f'<p class="stale" style="position: fixed; top: 0; right: 6px">{words(STALE_STAMP)}</p>'
        )
    paper = report.template.paper
    policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
    page = (
        f'<!DOCTYPE html>\n<html lang="{report.language}"{direction_of("")}>'
        '<head><meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
        f"<title>{escape(report.title)}</title>\n<style>{STYLE}"
        "body { font-family: 'Noto Sans', 'Segoe UI', 'Noto Sans Arabic', sans-serif; "
        f"max-width: {TURNED_WIDTH}px; margin: 24px auto; padding: 0 12px; zoom: 1.2; }}\n"
        "img { max-width: 100%; }\np, td { unicode-bidi: plaintext; }\n"
        f"nav {{ columns: 2; }}\nnav a {{ display: block; color: {LIGHT.ink}; line-height: 1.6; "
        "text-decoration: none; }\ntr { break-inside: avoid; }\n"
        ".figure, .violation { white-space: nowrap; }\n"
        "table { print-color-adjust: exact; }\n.data { float: none; }\n"
        ".data[align=right] { margin-left: auto; }\n.turned { page: turned; }\n"
        f"@page {{ size: {paper}; margin: 12mm 8mm; }}\n"
        f"@page turned {{ size: {paper} landscape; }}\n"
        "@media print { body { zoom: 1; margin: 0; padding: 0; } }\n</style></head>\n<body>\n"
        f'{body}\n<p class="small">{words(report.provenance)}</p>\n</body></html>\n'
    )
    return page.encode()


def _image_source(figure: Figure, as_dots: bool) -> str:
    if as_dots:
        return f"data:image/png;base64,{b64encode(encoded(image_of(figure, _WEB_SCALE))).decode()}"
    return f"data:image/svg+xml;base64,{b64encode(figure.svg()).decode()}"


def _block_html(block: Block) -> str:
    turn = "" if isinstance(block, Contents) or not block.is_turned else ' class="turned"'
    if isinstance(block, FigureRow):
        images = (
            f'<img alt="{words(figure.title)}" width="{size.width():.0f}" '
            f'src="{_image_source(figure, block.needs_our_fonts)}">'
            for figure, size in block.row
        )
        return f'<div{turn} dir="ltr" style="text-align: center">{"".join(images)}</div>'
    if isinstance(block, Contents):
        links = (
            f'<a href="#s{e.number}" style="font-weight: {700 if e.is_chapter else 400}">'
            f"{e.number}&ensp;{escape(e.title)}</a>"
            for e in block.entries
        )
        return f"<nav>{''.join(links)}</nav>"
    anchor = f' id="s{block.entry.number}"' if block.entry else ""
    html = unbreakable_in_browser(block.html)
    return f'<div{anchor}{turn} style="margin-top: {block.space_above}px">{html}</div>'


def diagram_picture(order: DiagramOrder, suffix: str, progress: Progress = SILENT) -> bytes:
    ensure_application()
    sheets = DrawingSheets(order, Share(progress, 0, 0.6))
    if suffix == ".pdf":
        return _pdf(sheets, order.name, Share(progress, 0.6, 1))
    figure = sheets.as_one_figure()
    if suffix == ".svg":
        return figure.svg()
    scale = min(2.0, _LONGEST_PNG_SIDE / max(figure.size.width(), figure.size.height()))
    image = image_of(figure, scale)
    dots_per_metre = round(96 * scale / 0.0254)  # Only now, or the text would be scaled twice.
    image.setDotsPerMeterX(dots_per_metre)
    image.setDotsPerMeterY(dots_per_metre)
    image.setText("Software", "relgui")
    return encoded(image)


def _pdf(pages: Pages | DrawingSheets, title: str, progress: Progress) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setPageLayout(page_layout())
    writer.setTitle(title)
    writer.setCreator(Message("relgui {version}", version=__version__))
    painter = QPainter()
    laid_out = list(zip(pages.layouts(), pages.figures(), strict=True))
    try:
        for (layout, figure), _ in in_turn(laid_out, progress):
            writer.setPageLayout(layout)
            if not (writer.newPage() if painter.isActive() else painter.begin(writer)):
                raise OSError(_NOT_DRAWN)
            figure.paint_into(painter, QRectF(0, 0, writer.width(), writer.height()))
    finally:  # Qt would crash on freeing a device that is still being painted.
        is_whole = painter.isActive() and painter.end()
    if not is_whole:
        raise OSError(_NOT_DRAWN)
    return bytes(buffer.data().data())
