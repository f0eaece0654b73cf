import re

import pytest

import relengine
from tests.support import CLEAN_LOG, ROOT
from tools import reference

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_the_reference_page_is_current():
    assert reference.PAGE.read_text(encoding="utf-8") == reference.text()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_python_example_runs_and_the_page_names_the_whole_api(tmp_path, monkeypatch, capsys):
    page = (ROOT / "docs" / "scripting.md").read_text(encoding="utf-8")
    (tmp_path / "outages.xlsx").write_bytes(CLEAN_LOG.read_bytes())
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], {})
    assert "loses supply" in capsys.readouterr().out
    assert [name for name in relengine.__all__ if f"`{name}" not in page] == []


@pytest.mark.parametrize("package", ["relgui", "engine/relengine"])
def test_the_architecture_page_names_every_part(package):
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    parts = [f"{path.stem}`" for path in (ROOT / package).glob("[a-z]*.py")]
    parts += [f"{path.parent.name}/" for path in (ROOT / package).glob("*/__init__.py")]
    assert [part for part in parts if f"`{part}" not in page] == []
