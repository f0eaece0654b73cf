"""One page of the manual, set from its Markdown."""

from collections.abc import Iterator
from itertools import product

from PySide6.QtCore import Qt, QUrl, Signal
from PySide6.QtGui import (
    QColor,
    QDesktopServices,
    QImage,
    QResizeEvent,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser

from relgui import theme
from relgui.help import manual

_MARGIN_PX = 18


class PageView(QTextBrowser):
    topic_wanted = Signal(str)

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)  # The manual is in English.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setFrameStyle(0)
        self.setFont(theme.font(14))
        self.page = ""
        self.anchorClicked.connect(self._follow)

    def show_topic(self, topic: str) -> None:
        self.page, _, anchor = topic.partition("#")
        document = QTextDocument(self)  # Not yet on show, so that no change lays it out anew.
        document.setUndoRedoEnabled(False)
        document.setDefaultFont(self.font())
        document.setMarkdown(
            manual.pages()[self.page].markdown,
            QTextDocument.MarkdownFeature.MarkdownDialectGitHub
            | QTextDocument.MarkdownFeature.MarkdownNoHTML,
        )
        document.setDocumentMargin(_MARGIN_PX)
        _style_blocks(document)
        _style_tables(document)
        earlier = self.document()
        is_ours = earlier.parent() is self  # Qt deletes the one that it began with.
        self.setDocument(document)
        if is_ours:
            earlier.deleteLater()
        self._fit_pictures()
        self.verticalScrollBar().setValue(0)
        for block in _blocks(document):
            if block.blockFormat().headingLevel() and manual.anchor(block.text()) == anchor:
                top_px = self.document().documentLayout().blockBoundingRect(block).top()
                self.document().size()  # Lays out the rest, so that the bar can go that far.
                self.verticalScrollBar().setValue(round(top_px) - _MARGIN_PX // 2)
                break

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_pictures()

    def _fit_pictures(self) -> None:
        """Qt would show them at full size, or shrink them without smoothing."""
        document = self.document()
        ratio = self.devicePixelRatioF()
        room_px = max(self.viewport().width() - 2 * _MARGIN_PX - document.indentWidth(), 100)
        formats = (each.toImageFormat() for each in document.allFormats() if each.isImageFormat())
        for name in {each.name() for each in formats}:
            image = QImage(manual.linked_file(self.page, name))
            if not image.isNull():
                width_px = round(ratio * min(image.width(), room_px))
                image = image.scaledToWidth(width_px, Qt.TransformationMode.SmoothTransformation)
                image.setDevicePixelRatio(ratio)
                document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
                document.markContentsDirty(0, document.characterCount())

    def _follow(self, link: QUrl) -> None:
        path = manual.linked_file(self.page, link.path())
        if path.suffix == ".md":
            self.topic_wanted.emit(f"{manual.name_of(path)}#{link.fragment()}")
        else:  # A sample is shown in its folder, from where it can be dragged onto the window.
            shown = path if path.suffix == ".pdf" else path.parent
            QDesktopServices.openUrl(QUrl.fromLocalFile(shown.resolve()))


def _blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    block = document.begin()
    while block.isValid():
        yield block
        block = block.next()


def _style_blocks(document: QTextDocument) -> None:
    colours = theme.current()
    for block in _blocks(document):
        cursor = QTextCursor(block)
        style = block.blockFormat()
        if style.headingLevel():
            style.setTopMargin(18 if block.position() else 0)
            style.setBottomMargin(6)
            ink = QTextCharFormat()
            ink.setForeground(QColor(colours.accent))
            cursor.movePosition(
                QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor
            )
            cursor.mergeCharFormat(ink)
        elif style.hasProperty(QTextFormat.Property.BlockCodeLanguage):
            style.setBackground(QColor(colours.panel))
            style.setNonBreakableLines(False)
        elif not cursor.currentTable():
            style.setTopMargin(4 if block.textList() else 8)
            style.setBottomMargin(4 if block.textList() else 8)
        cursor.setBlockFormat(style)


def _style_tables(document: QTextDocument) -> None:
    colours = theme.current()
    for table in document.rootFrame().childFrames():
        if isinstance(table, QTextTable):
            style = table.format()
            style.setBorder(0)
            style.setBorderCollapse(True)
            style.setCellPadding(5)
            style.setTopMargin(6)
            style.setBottomMargin(10)
            table.setFormat(style)
            for row, column in product(range(table.rows()), range(table.columns())):
                cell = table.cellAt(row, column)
                look = cell.format().toTableCellFormat()
                look.setBottomBorder(1)
                look.setBottomBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                look.setBottomBorderBrush(QColor(colours.rule))
                look.setBackground(QColor(colours.paper if row else colours.panel))
                cell.setFormat(look)
