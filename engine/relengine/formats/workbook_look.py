"""How the cells, columns and rows of a workbook look, and how it prints."""

from collections.abc import Sequence
from itertools import islice
from textwrap import wrap
from typing import Any, NamedTuple

from openpyxl.drawing.image import Image
from openpyxl.formatting.rule import ColorScaleRule
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.pagebreak import Break

from relengine.formats.sheet import Sheet, column_letters
from relengine.formats.workbook_charts import HEIGHT_PX, Plot
from relengine.model.text import Raw, as_text

_WIDEST = 60
_WIDEST_HEADING = 12
_WIDEST_UPRIGHT = 112
_SAMPLED_ROWS = 200
_LINE_PT = 15
_TALLEST_ROW_PT = 409
_PT_PER_PX = 0.75
_PAPER_CODES = {"A4": 9, "Letter": 1}
_FONT = "Calibri"
_DARK = "24466F"
_DEEPEST_SHADE = "5B93D6"
_HEADER_FONT = Font(_FONT, 11, b=True, color="FFFFFF")
_HEADER_FILL = PatternFill("solid", _DARK)


class Rounded(float):
    """A number that keeps every digit, and shows those of `pattern`."""

    pattern = "General"


class ColumnHeading(str):
    """The heading of a column, in a table that begins further down a sheet."""

    __slots__ = ()


class Wide(str):
    """A text that runs on to the sheet's last column."""

    __slots__ = ()


class Title(Wide):
    __slots__ = ()


class Picture(NamedTuple):
    png: bytes
    width_px: int
    height_px: int


class Printing(NamedTuple):
    """For a workbook that is read by people. Its long texts wrap."""

    paper: str
    header: str
    footer: str
    is_right_to_left: bool = False


class SheetLayout(NamedTuple):
    """Of a sheet that is no plain table."""

    widths: Sequence[int]
    """In characters."""
    pictures: Sequence[tuple[int, Picture]] = ()
    """Each with its row, from 0. `rows_for` tells how many to leave empty."""
    page_starts: Sequence[int] = ()
    plots: Sequence[tuple[int, Plot]] = ()
    shaded: str = ""
    """A range whose cells Excel shades by their values."""


def rows_for(picture: Picture | Plot) -> int:
    height_px = picture.height_px if isinstance(picture, Picture) else HEIGHT_PX
    return int(height_px * _PT_PER_PX // _LINE_PT) + 1


class SheetLook:
    """Sets the page up, and then styles its rows one by one."""

    def __init__(
        self, page: Any, sheet: Sheet, printing: Printing | None, layout: SheetLayout | None
    ) -> None:
        self._page = page
        self._printing = printing
        self._is_table = layout is None
        self._widths = layout.widths if layout else _widths(sheet, wraps=bool(printing))
        self._numeric = {
            at
            for row in islice(sheet.rows, _SAMPLED_ROWS)
            for at, value in enumerate(row)
            if isinstance(value, int | float)
        }
        for at, width in enumerate(self._widths):
            page.column_dimensions[column_letters(at)].width = width
        page.page_setup.orientation = "landscape"
        page.page_setup.fitToHeight = 0
        page.sheet_properties.pageSetUpPr.fitToPage = True
        if layout:
            self._lay_out(layout)
        else:
            page.freeze_panes = "A2"
            page.print_title_rows = "1:1"
        if printing and not layout and self._widths:
            page.auto_filter.ref = f"A1:{column_letters(len(self._widths) - 1)}{len(sheet.rows)}"
        if printing:
            self._set_up_printing(printing)

    def style(self, number: int, values: Sequence[Raw], cells: Sequence[Any]) -> None:
        """Before the row is written. Rows count from 0."""
        lines = 1.0
        side = "right" if self._printing and self._printing.is_right_to_left else "left"
        for at, (value, cell) in enumerate(zip(values, cells, strict=True)):
            if cell is None:
                continue
            is_header = isinstance(value, ColumnHeading) or (self._is_table and not number)
            if is_header:
                cell.font = _HEADER_FONT
                cell.fill = _HEADER_FILL
            if not (self._printing and isinstance(value, str)):
                continue
            width = sum(self._widths[at : None if isinstance(value, Wide) else at + 1])
            if isinstance(value, Wide):
                first = column_letters(at)
                last = column_letters(len(self._widths) - 1)
                self._page.merged_cells.add(f"{first}{number + 1}:{last}{number + 1}")
            if isinstance(value, Title):
                cell.font = Font(_FONT, 14, b=True, color=_DARK)
                width = round(0.7 * width)
            has_filter = is_header and self._is_table  # Its button takes room.
            own = _lines(value, width - 1 - 2 * has_filter)
            lines = max(lines, own * (1.4 if isinstance(value, Title) else 1))
            if own > 1:  # As "@", Excel would show a long text as ####.
                cell.number_format = "General"
            is_over_numbers = is_header and at in self._numeric
            if isinstance(value, Wide):
                is_indented = at > 0 and isinstance(values[at - 1], float)
            else:
                is_indented = at - 1 in self._numeric and not is_over_numbers
            if own > 1 or is_header or is_indented or side == "right" or not self._is_table:
                cell.alignment = Alignment(
                    "right" if is_over_numbers else side,
                    "bottom" if is_header else "top",
                    wrap_text=own > 1,
                    indent=2
                    if has_filter and (is_over_numbers or side == "right")
                    else is_indented,
                    readingOrder=2 if side == "right" else 0,
                )
        if lines > 1:
            for cell in (cell for cell in cells if cell is not None and cell.data_type == "n"):
                cell.alignment = Alignment(vertical="top")
        if lines > 1 or not self._is_table:  # No spreadsheet fits a row to a merged cell.
            self._page.row_dimensions[number + 1].height = min(_LINE_PT * lines, _TALLEST_ROW_PT)

    def _lay_out(self, layout: SheetLayout) -> None:
        self._page.sheet_view.showGridLines = False
        for row, picture in layout.pictures:
            self._page.add_image(_Png(picture), f"A{row + 1}")
        if layout.shaded:
            rule: Any = ColorScaleRule
            scale = rule("num", 0, "FFFFFF", end_type="max", end_color=_DEEPEST_SHADE)
            self._page.conditional_formatting.add(layout.shaded, scale)
            self._page.freeze_panes = layout.shaded.partition(":")[0]
        for row in layout.page_starts:
            self._page.row_breaks.append(Break(row))

    def _set_up_printing(self, printing: Printing) -> None:
        page = self._page
        margins = self._page.page_margins
        if sum(self._widths) <= _WIDEST_UPRIGHT:
            page.page_setup.orientation = "portrait"
        margins.left = margins.right = 0.6
        page.sheet_view.rightToLeft = printing.is_right_to_left or None
        page.page_setup.paperSize = _PAPER_CODES[printing.paper]
        for part, text in (
            (page.oddHeader.left, _literal(printing.header)),
            (page.oddHeader.right, "&A"),
            (page.oddFooter.left, _literal(printing.footer)),
            (page.oddFooter.right, "&P / &N"),
        ):
            part.text = text
            part.size = 8


class _Png(Image):
    """openpyxl's own would need Pillow, only to learn the size."""

    def __init__(self, picture: Picture) -> None:
        self.format = "png"
        self._png = picture.png
        self.width = picture.width_px
        self.height = picture.height_px

    def _data(self) -> bytes:
        return self._png


def _widths(sheet: Sheet, wraps: bool) -> list[int]:
    widths: dict[int, int] = {}
    for number, row in enumerate(islice(sheet.rows, _SAMPLED_ROWS)):
        for at, value in enumerate(row):
            width = 11 if isinstance(value, float) else len(as_text(value))
            if wraps and not number:  # A heading breaks between its words.
                width = max([min(width, _WIDEST_HEADING), *map(len, as_text(value).split())])
            widths[at] = max(widths.get(at, 8), min(width, _WIDEST))
    return [width + (5 if wraps else 3) for width in widths.values()]


def _lines(text: str, width: int) -> int:
    if width <= 0 or (len(text) <= width and "\n" not in text):  # Beyond the columns that were set.
        return 1
    return sum(len(wrap(as_text(line), width)) or 1 for line in text.splitlines())


def _literal(text: str) -> str:
    """An ampersand begins a code, and Excel takes 255 characters in all."""
    printable = "".join(character for character in text if character >= " " or character.isspace())
    return " ".join(printable.split())[:100].replace("&", "&&")
