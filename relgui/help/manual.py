"""The manual's pages as files. A topic is a page's path in it, with or without `#heading`."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from relresources import FOLDER

HELP_TOPIC = "help_topic"
"""The property in which a tab of the window names its topic."""
START = "window.md"
_GROUPS = {"guides": "Guides", ".": "Using relgui", "methods": "Methods"}
_FOR_DEVELOPERS = {"architecture.md", "benchmarks.md"}
_RESOURCES = "resources/relresources/"


class Page(NamedTuple):
    name: str
    group: str
    title: str
    markdown: str


def folder() -> Path:
    """A checkout's `docs/`, or the copy that the wheel puts beside the packages."""
    installed = FOLDER.parent / "relgui-manual"
    return installed if installed.is_dir() else FOLDER.parents[1] / "docs"


@cache
def pages() -> dict[str, Page]:
    """In the order of the contents."""
    found = []
    for place, group in _GROUPS.items():
        for path in (folder() / place).glob("*.md"):
            markdown = path.read_text(encoding="utf-8")
            title = markdown.partition("\n")[0].lstrip("# ").replace("`", "")
            is_listed = path.name not in _FOR_DEVELOPERS
            found.append(Page(name_of(path), group if is_listed else "", title, markdown))
    order = ["", *_GROUPS.values()]
    found.sort(key=lambda page: (order.index(page.group), page.name != START, page.title))
    return {page.name: page for page in found}


def name_of(path: Path) -> str:
    return path.resolve().relative_to(folder().resolve()).as_posix()


def anchor(heading: str) -> str:
    """As links in Markdown spell a heading."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def linked_file(page: str, link: str) -> Path:
    if _RESOURCES in link:  # They lie elsewhere once installed.
        return FOLDER / link.partition(_RESOURCES)[2]
    return (folder() / page).parent / (link or Path(page).name)


def study_topic(study: str) -> str:
    return f"methods/{study}.md"
