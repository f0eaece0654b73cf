"""The logo, diagrams and charts of a report, as pictures for its workbook."""

from relengine.formats.workbook_look import Picture
from relgui.drawing.headless import ensure_application
from relgui.reports.blocks import WIDTH, FigureRow, Text
from relgui.reports.content import picture_blocks
from relgui.reports.drawn import image_of
from relgui.reports.excel import Captioned
from relgui.reports.logo import encoded, logo_png
from relgui.reports.pages import row_figure
from relgui.reports.report import Report

_DOTS_ACROSS = 3 * WIDTH


def logo_of(report: Report) -> Picture | None:
    logo = logo_png(report.template.logo)
    return Picture(logo[0], logo[1].width(), logo[1].height()) if logo else None


def pictures_of(report: Report) -> list[Captioned]:
    ensure_application()
    pictures = list[Captioned]()
    chapter = list[str]()
    section = list[str]()
    for block in picture_blocks(report):
        if isinstance(block, Text) and block.entry:
            if block.entry.is_chapter:
                chapter = [block.entry.title]
            else:
                section = [block.entry.title]
        elif isinstance(block, FigureRow):
            figure = row_figure(block)
            png = encoded(image_of(figure, _DOTS_ACROSS / figure.size.width()))
            size = (figure.size * (WIDTH / figure.size.width())).toSize()
            pictures.append((chapter + section, Picture(png, size.width(), size.height())))
            chapter = []
            section = []
    return pictures
