"""Pages as lists of drawing commands, which a worker records and the window plays to a printer.

The printer itself stays in the window's process, with all that was set in its driver's dialog.
"""

import struct
from binascii import crc_hqx
from collections.abc import Iterator, Sequence

from PySide6.QtCore import QBuffer, QRectF, QSize
from PySide6.QtGui import QPainter, QPicture, QTextItem

from relengine import Progress
from relgui.drawing.figures import Figure

# QPicture's format: a mark, a checksum, a header, and then the commands.
_MARK_END, _CHECKSUM_END, _HEADER_END, _LONG = 4, 6, 32, 255
# The command that draws text holds a point, a string, a font, its flags and two more numbers.
_DRAW_TEXT, _STRING_AT, _FLAGS_AT = 21, 16, -20
_RIGHT_TO_LEFT_MARK = "\u200f".encode("utf-16-be")
_REVERSED_BITS = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))


def recorded(progress: Progress, pages: Sequence[Figure], paper_dots: QSize) -> list[bytes]:
    """At the printer's own scale, on which the width of a chart's lines depends."""
    recordings = []
    for done, page in enumerate(pages):
        progress.report(done / len(pages))
        picture, buffer = QPicture(), QBuffer()
        paper = QRectF(0, 0, paper_dots.width(), paper_dots.height())
        with QPainter(picture) as painter:
            if (page.size.width() > page.size.height()) != (paper.width() > paper.height()):
                painter.translate(0, paper.height())  # A printer keeps to one way up.
                painter.rotate(-90)
                paper = paper.transposed()
            page.paint_into(painter, paper)
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        picture.save(buffer)
        recordings.append(_with_directions(bytes(buffer.data().data())))
    return recordings


def play(recording: bytes, painter: QPainter) -> None:
    buffer, picture, device = QBuffer(), QPicture(), painter.device()
    buffer.setData(recording)
    buffer.open(QBuffer.OpenModeFlag.ReadOnly)
    picture.load(buffer)
    painter.save()
    painter.scale(  # Undoes Qt's own scaling from the screen to the device.
        picture.logicalDpiX() / device.logicalDpiX(), picture.logicalDpiY() / device.logicalDpiY()
    )
    picture.play(painter)
    painter.restore()


def _with_directions(recording: bytes) -> bytes:
    """Qt plays all text from the left, which would misplace Arabic's stops and brackets."""
    parts = [recording[_CHECKSUM_END:_HEADER_END]]
    for command, data in _commands(recording):
        data = _marked(data) if command == _DRAW_TEXT else data
        parts += struct.pack(">BBI", command, _LONG, len(data)), data
    body = b"".join(parts)
    return recording[:_MARK_END] + _checksum(body) + body


def _checksum(body: bytes) -> bytes:
    """Qt's CRC-16 reads each byte from its lowest bit, and Python's from its highest."""
    crc = crc_hqx(body.translate(_REVERSED_BITS), 0xFFFF) ^ 0xFFFF
    return crc.to_bytes(2, "little").translate(_REVERSED_BITS)


def _commands(recording: bytes) -> Iterator[tuple[int, bytes]]:
    at = _HEADER_END
    while at < len(recording):
        command, length = recording[at : at + 2]
        at += 2
        if length == _LONG:
            (length,) = struct.unpack_from(">I", recording, at)
            at += 4
        yield command, recording[at : at + length]
        at += length


def _marked(data: bytes) -> bytes:
    (flags,) = struct.unpack_from(">I", data, _FLAGS_AT)
    if not flags & QTextItem.RenderFlag.RightToLeft.value:
        return data
    (length,), start = struct.unpack_from(">I", data, _STRING_AT), _STRING_AT + 4
    text = _RIGHT_TO_LEFT_MARK + data[start : start + length] + _RIGHT_TO_LEFT_MARK
    return data[:_STRING_AT] + struct.pack(">I", len(text)) + text + data[start + length :]
