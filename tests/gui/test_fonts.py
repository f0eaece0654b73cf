"""Whatever relgui prints is in a font that it ships. A PDF on Windows can draw on no other."""

import ast
import os
import subprocess
import sys
import unicodedata
from html import unescape
from pathlib import Path

from pypdf import PdfReader
from PySide6.QtGui import QRawFont

import relengine
import relgui
from relresources import FOLDER

_ONLY_READ = "vocabulary"
"""The words that logs are searched for."""


def our_texts():
    """Every string in the code, and every text file among the resources."""
    for package in (relengine, relgui):
        for path in Path(package.__file__).parent.rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_bytes())):
                if isinstance(node, ast.Constant) and isinstance(node.value, str):
                    yield path.name, node.value
    for path in FOLDER.rglob("*"):
        if path.suffix in (".ts", ".po", ".csv", ".toml", ".json") and _ONLY_READ not in path.name:
            yield path.name, path.read_text(encoding="utf-8")


def test_every_character_of_ours_is_in_a_shipped_font(qapp):
    fonts = [QRawFont(str(path), 12) for path in (FOLDER / "fonts").glob("*-Regular.ttf")]
    used = {sign: file for file, text in our_texts() for sign in set(unescape(text))}
    assert {"−", "√", "ع"} <= used.keys()
    missing = {
        sign: file
        for sign, file in used.items()
        if unicodedata.category(sign)[0] != "C"  # Marks of direction and the like have no shape.
        and not any(font.supportsCharacter(ord(sign)) for font in fonts)
    }
    assert missing == {}


def test_a_report_draws_its_signs_where_the_system_has_no_fonts(tmp_path):
    signs = "−≥→√"
    case = tmp_path / "case"
    relengine.save(relengine.load("single-bus"), case)
    (case / "project.csv").write_text(f"key,value\ntitle,Signs {signs}", encoding="utf-8")
    (tmp_path / "fonts.conf").write_text("<fontconfig/>")
    environment = os.environ | {"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
    command = [sys.executable, "-m", "relgui", "run", "case", "cut-sets", "--report", "out.pdf"]
    subprocess.run(command, cwd=tmp_path, env=environment, check=True, capture_output=True)
    assert set(signs) <= set(PdfReader(tmp_path / "out.pdf").pages[0].extract_text())
