"""A logo, small enough for one cell of a template."""

from base64 import b64encode
from pathlib import Path

from PySide6.QtCore import QBuffer, QByteArray, QSize, Qt
from PySide6.QtGui import QImage, QImageReader, QImageWriter, QPainter

from relengine.formats.safely import explained, file_error
from relengine.model.archive import LONGEST_CELL

_ON_PAGE = QSize(170, 54)
_KEEP_SHAPE = Qt.AspectRatioMode.KeepAspectRatio


def read_logo(path: Path) -> str:
    """On white, and as fine as fits."""
    with explained(path):
        picture = _decoded(QByteArray(path.read_bytes()))
    if picture.isNull():
        raise file_error(path, "This is not a picture that can be read. Use a PNG or JPEG.")
    for fineness in (4, 3, 2, 1):
        size = picture.size().scaled(_ON_PAGE * fineness, _KEEP_SHAPE).expandedTo(QSize(1, 1))
        image = QImage(size, QImage.Format.Format_RGB32)
        image.fill(Qt.GlobalColor.white)
        with QPainter(image) as painter:
            smooth = Qt.TransformationMode.SmoothTransformation
            painter.drawImage(0, 0, picture.scaled(size, mode=smooth))
        for kind in ("png", "jpeg"):
            if 0 < len(text := b64encode(encoded(image, kind)).decode()) <= LONGEST_CELL:
                return text
    raise file_error(path, "This picture has too much detail for a logo.")


def logo_png(text: str) -> tuple[bytes, QSize] | None:
    """With its size on a page. It is encoded anew, for it may come from any file."""
    image = _decoded(QByteArray.fromBase64(text.encode())) if text else QImage()
    return None if image.isNull() else (encoded(image), image.size().scaled(_ON_PAGE, _KEEP_SHAPE))


def _decoded(content: QByteArray) -> QImage:
    """Null unless it is a PNG or JPEG. An SVG could link to any picture on this computer."""
    buffer = QBuffer(content)
    reader = QImageReader(buffer, b"png" if content.startsWith(b"\x89PNG") else b"jpeg")
    reader.setAutoDetectImageFormat(False)
    reader.setAutoTransform(True)
    return reader.read()


def logo_html(text: str) -> str:
    """Empty if the text holds no picture."""
    if not (logo := logo_png(text)):
        return ""
    data = b64encode(logo[0]).decode()
    size = logo[1]
    return (
        f'<img alt="Logo" width="{size.width()}" height="{size.height()}" '
        f'src="data:image/png;base64,{data}">'
    )


def encoded(image: QImage, kind: str = "png", quality: int = -1) -> bytes:
    buffer = QBuffer()
    writer = QImageWriter(buffer, kind.encode())
    writer.setQuality(quality)
    if not writer.write(image):
        raise OSError("The picture could not be finished")
    return bytes(buffer.data().data())
