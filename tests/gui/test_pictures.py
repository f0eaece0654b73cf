"""The fault tree and the graph of nodes: in the window, on paper, and in Excel and HTML."""

from itertools import combinations

import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QRectF

import relengine
from relgui.cli import main
from relgui.drawing.pictures import plates_of
from relgui.drawing.pictures.plate import MOST_HEIGHT, WIDTH
from relgui.theme import LIGHT


def click_on(user, name, is_transfer=False):
    canvas = user.space.results.picture.canvas
    spot = next(s for s in canvas.spots if (s.name, s.is_transfer) == (name, is_transfer))
    user.click(canvas, (spot.box.center() * canvas.zoom).toPoint())
    return spot


def test_a_click_or_a_key_shows_an_event_on_the_diagram(user):
    user.open_example("kafr-el-sheikh")
    user.run("fault-tree")
    results = user.space.results
    assert results.picture.isVisible() and results.diagram.isVisible()
    click_on(user, "FD-V2")
    assert set(user.document.selection) == {"FD-V2"}
    results.picture.setFocus()
    user.press("Down")
    assert set(user.document.selection) == {"CB-V2"}
    transfer = next(spot for spot in results.picture.canvas.spots if spot.is_transfer)
    click_on(user, transfer.name, is_transfer=True)
    assert results.picture.canvas.chosen.box.top() > transfer.box.bottom()
    assert set(user.document.selection) == set(transfer.elements)
    user.choose(results.group, "M1")
    assert results.picture.picture.load == "M1"
    user.click_tab(results.tabs, "Gates")
    assert results.table.isVisible() and not results.picture.isVisible()


@pytest.mark.parametrize(
    ("name", "study"),
    [
        ("double-busbar", "fault-tree"),
        ("rbts", "fault-tree"),
        ("kafr-el-sheikh", "sections"),
        ("rbts-bus2", "sections"),
        ("three-stations", "sections"),
    ],
)
def test_every_part_is_drawn_within_a_page_and_clear_of_the_others(name, study, styled_application):
    for picture in relengine.run(relengine.load(name), study, {"full_model": "never"}).pictures:
        plates = plates_of(picture, LIGHT)
        for plate in plates:
            assert plate.height <= MOST_HEIGHT
            boxes = [spot.box.adjusted(3, 3, -3, -3) for spot in plate.spots]
            assert all(map(QRectF(0, 0, WIDTH, plate.height).contains, boxes))
            assert not any(one.intersects(other) for one, other in combinations(boxes, 2))
        drawn = {spot.name for plate in plates for spot in plate.spots if not spot.is_transfer}
        if study == "fault-tree":
            assert drawn == {event.id for event in picture.events}
        else:
            assert drawn >= {node.name for node in picture.nodes}


def test_the_tree_is_in_each_kind_of_report(tmp_path, styled_application):
    for suffix in ("pdf", "xlsx", "html"):
        assert not main(["run", "iraq-400kv", "fault-tree", "--report", f"{tmp_path}/r.{suffix}"])
    first, *pages = (
        " ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "r.pdf").pages
    )
    assert "leaves out protection" in first and "exact" not in first
    assert any("LOAD has no supply" in page and "AND gate" in page for page in pages)
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    assert "Gates" in book.sheetnames
    assert any("Fault tree of" in str(row[0].value) for row in book["Charts"].iter_rows())
    assert '<img alt="Fault tree of' in (tmp_path / "r.html").read_text(encoding="utf-8")
