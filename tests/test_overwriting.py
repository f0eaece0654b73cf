"""A command replaces its own earlier output, and nothing else unless it is asked to."""

import shutil

import openpyxl
import pytest
from openpyxl.comments import Comment

from relresources import example_folder

CONVERT, REPORT = ("convert", "single-bus"), ("run", "single-bus", "cut-sets", "--report")
OUTPUTS = [
    *((CONVERT, f"out.{kind}") for kind in ("relgui", "xlsx", "svg", "png", "pdf")),
    *((REPORT, f"out.{kind}") for kind in ("xlsx", "pdf", "html")),
]


@pytest.mark.parametrize(("command", "name"), OUTPUTS)
def test_a_strangers_file_needs_the_flag_and_our_own_does_not(
    qapp, relgui, refusal, tmp_path, command, name
):
    path = tmp_path / name
    if path.suffix == ".xlsx":
        openpyxl.Workbook().save(path)
    else:
        path.write_text("The budget")
    before = path.read_bytes()
    assert "--overwrite" in refusal(*command, path)
    assert path.read_bytes() == before
    assert relgui(*command, path, "--overwrite")[0] == 0
    assert path.read_bytes() != before
    assert relgui(*command, path)[0] == 0


def test_our_workbook_is_the_users_once_they_have_saved_it(relgui, refusal, tmp_path):
    path = tmp_path / "case.xlsx"
    relgui(*CONVERT, path)
    assert relgui("convert", path, path, "--layout")[0] == 0
    assert "--overwrite" in refusal(*REPORT, path)
    book = openpyxl.load_workbook(path)
    book["loads"]["A2"].comment = Comment("Check this", "Planning")
    book.save(path)
    assert "--overwrite" in refusal("convert", path, path)
    assert openpyxl.load_workbook(path)["loads"]["A2"].comment.text == "Check this"


def test_a_folder_of_tables_that_someone_typed_is_not_replaced(relgui, refusal, tmp_path):
    folder = shutil.copytree(example_folder("ring-bus"), tmp_path / "case")
    assert "--overwrite" in refusal(*CONVERT, folder)
    assert relgui(*CONVERT, folder, "--overwrite")[0] == 0
    assert relgui(*CONVERT, folder)[0] == 0
    loads = folder / "loads.csv"
    loads.write_text(f"Loads of 2024\n{loads.read_text('utf-8-sig')}", "utf-8-sig")
    assert "loads.csv" in refusal("convert", folder, folder)
