"""The folder `licences/`: a list of all that a bundle holds, and each one's terms."""

import re
import shutil
from collections.abc import Iterable, Sequence
from importlib.metadata import distributions
from pathlib import Path

from installers.bundle.conda import Package

INSIDE_QT = (
    "double-conversion", "freetype", "harfbuzz", "icu", "libjpeg-turbo", "libpng", "pcre2",
)  # fmt: skip
"""Qt's wheel brings no notices, not even the LGPL, so these come from conda-forge's builds."""
_OF_QT = ("pyside6_essentials", "shiboken6")
_GNU_TEXTS = Path("/usr/share/common-licenses")
_TERMS = re.compile(r"licen[sc]e|copying|notice", re.IGNORECASE)
_PREFACE = """\
relgui is shipped with the software below. The folder of the same name holds each one's terms.

Qt, PySide6 and shiboken6 are copyright The Qt Company Ltd and others. They are used unchanged,
under the GNU Lesser General Public License, version 3: see Qt/LGPL-3.txt and Qt/GPL-3.txt.
They are separate libraries in site-packages/PySide6 and site-packages/shiboken6, which you may
replace with builds of your own. Their source is at https://code.qt.io, under the version below.
Qt/ also holds the terms of the main libraries that are built into Qt. The full list is at
https://doc.qt.io/qt-6/licenses-used-in-qt.html. Qt's text is drawn in part by the work of the
FreeType team, and its JPEG code is based in part on that of the Independent JPEG Group.
"""


def write(
    folder: Path, sites: Sequence[Path], shipped: Iterable[Package], in_qt: Iterable[Package]
) -> None:
    lines = ["Noto fonts: OFL-1.1"]
    _copy(sites[0] / "relresources/fonts/OFL.txt", folder / "Noto fonts/OFL.txt")
    for name in ("LGPL-3", "GPL-3"):
        _copy(_GNU_TEXTS / name, folder / "Qt" / f"{name}.txt")
    for package in in_qt:
        shutil.copytree(package.folder / "info/licenses", folder / "Qt" / package.name)
    for package in shipped:
        lines.append(f"{package.name} {package.version}: {package.licence}")
        if package.licence != "blessing":  # SQLite is in the public domain, and has no terms.
            shutil.copytree(package.folder / "info/licenses", folder / package.name)
    for info in (info for site in sites for info in site.glob("*.dist-info")):
        name, version = info.stem.split("-")
        if name != "relgui":
            lines.append(f"{name} {version}{_stated_licence(info.parent, name)}")
        if name.lower() not in ("relgui", *_OF_QT):
            _copy_terms(info, folder / name)
    listing = "\n".join([_PREFACE, *sorted(lines, key=str.lower), ""])
    (folder / "README.txt").write_text(listing, encoding="utf-8")


def _stated_licence(site: Path, name: str) -> str:
    metadata = next(iter(distributions(name=name, path=[str(site)]))).metadata
    stated = [*metadata.get_all("License-Expression", []), *metadata.get_all("License", [])]
    return f": {stated[0]}" if stated and "\n" not in stated[0] else ""


def _copy_terms(info: Path, target: Path) -> None:
    names = (path.relative_to(info).as_posix() for path in info.rglob("*") if path.is_file())
    terms = list(filter(_TERMS.search, names))
    if not terms:
        raise SystemExit(f"{info.stem} brings no licence, so it cannot be shipped.")
    for name in terms:
        _copy(info / name, target / name.removeprefix("licenses/"))


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(source, target)
