"""Qt neither tells of a full disk nor keeps to the picture that it is given."""

from base64 import b64encode
from contextlib import contextmanager

import pytest
from pypdf import PdfReader
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrintDialog

from relengine import InputError
from relgui.reports.logo import encoded, logo_html, read_logo

resource = pytest.importorskip("resource", reason="A full disk is made by a limit of Unix.")


@contextmanager
def full_disk():
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (4096, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


@pytest.mark.parametrize(
    ("command", "name"),
    [
        *(("convert single-bus", f"d.{kind}") for kind in ("pdf", "png", "svg")),
        *(("run single-bus cut-sets --report", f"r.{kind}") for kind in ("pdf", "html", "xlsx")),
    ],
)
def test_a_full_disk_is_told_and_keeps_the_old_file(qapp, relgui, tmp_path, command, name):
    path = tmp_path / name
    assert relgui(*command.split(), path)[0] == 0
    before = path.read_bytes()
    with full_disk():
        status, _, error = relgui(*command.split(), path)
    assert status == 2 and "It was not written" in error
    assert path.read_bytes() == before
    assert list(tmp_path.iterdir()) == [path]


def test_printing_to_a_file_on_a_full_disk_keeps_the_old_file(user, tmp_path):
    path = tmp_path / "printed.pdf"

    def to_file(dialog):
        dialog.accept()
        dialog.printer().setOutputFileName(str(path))

    def print_report():
        user.expect(QPrintDialog, to_file)
        user.press("Ctrl+P")

    user.open_example("single-bus")
    user.run()
    print_report()
    user.settle()
    before = path.read_bytes()
    assert "Page" in PdfReader(path).pages[0].extract_text()
    with full_disk():
        print_report()
        user.will_answer()
        user.settle()
    assert "disk may be full" in user.messages[0]
    assert path.read_bytes() == before


def test_a_logo_cannot_link_to_a_picture_on_this_computer(qapp, tmp_path):
    private = QImage(40, 40, QImage.Format.Format_RGB32)
    private.fill(0xFF0000)
    private.save(str(tmp_path / "private.png"))
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        'width="40" height="40">'
        f'<image width="40" height="40" xlink:href="{tmp_path / "private.png"}"/></svg>'
    ).encode()
    assert logo_html(b64encode(svg).decode()) == ""
    for name in ("logo.svg", "logo.png"):
        (tmp_path / name).write_bytes(svg)
        with pytest.raises(InputError, match="Use a PNG or JPEG"):
            read_logo(tmp_path / name)
    for kind in ("png", "jpeg"):
        assert "<img" in logo_html(b64encode(encoded(private, kind)).decode())
