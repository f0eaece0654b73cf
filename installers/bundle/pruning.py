"""Removing what relgui never loads."""

import shutil
from collections.abc import Iterable
from fnmatch import fnmatch
from pathlib import Path

from installers.bundle import libraries

# pyqtgraph imports the OpenGL modules, though it draws without them.
QT_MODULES = ("Core", "Gui", "Widgets", "Svg", "PrintSupport", "OpenGL", "OpenGLWidgets")
_QT_PLUGINS = (
    "platforms/*qwindows.*", "platforms/*qxcb.*", "platforms/*qwayland.*",
    "platforms/*qoffscreen.*", "imageformats/*qjpeg.*", "imageformats/*qsvg.*", "iconengines/*",
    "printsupport/*", "platformthemes/*portal*", "platforminputcontexts/*compose*",
    "platforminputcontexts/*ibus*", "wayland-decoration-client/*",
    "wayland-shell-integration/*xdg*",
)  # fmt: skip
_QT_DATA = ("__init__.py", "_config.py", "support/*.py", "*translations/qtbase_ar.qm")
_LOCALES = ("root", "ar", "en")
_OF_PYTHON = (
    "config-*", "curses", "dbm", "distutils", "ensurepip", "idlelib", "lib2to3", "pydoc_data",
    "test", "tkinter", "turtle.py", "turtledemo", "venv", "site-packages/*",
)  # fmt: skip
_PYTHON_EXTENSIONS = (
    "*test*", "_crypt.*", "_curses*", "_dbm.*", "_msi.*", "_tkinter.*", "_xx*", "nis.*",
    "readline.*", "xx*", "*.ico",
)  # fmt: skip
_LIBRARY_SOURCES = ("tests", "*.pyi", "*.pxd", "*.pyx", "*.h", "*.c", "*.cpp", "*.a", "*.lib")
_OF_LIBRARIES = (
    "bin", ".lock", "*.whl", "pyqtgraph/examples", "pyqtgraph/opengl", "shiboken6/lib",
    "*.dist-info/RECORD", "*.dist-info/direct_url.json", "*.dist-info/uv_*.json",
)  # fmt: skip


def prune_python(standard_library: Path, extensions: Path) -> None:
    _remove(path for pattern in _OF_PYTHON for path in standard_library.glob(pattern))
    _remove(path for pattern in _PYTHON_EXTENSIONS for path in extensions.glob(pattern))
    _remove(standard_library.rglob("__pycache__"))


def prune_libraries(site: Path) -> None:
    _remove(path for pattern in _OF_LIBRARIES for path in site.glob(pattern))
    for folder in site.iterdir():
        if not folder.name.startswith(("relgui", "relengine", "relresources")):
            _remove(path for pattern in _LIBRARY_SOURCES for path in folder.rglob(pattern))
    _remove(path for path in site.glob("babel/locale-data/*.dat") if path.stem not in _LOCALES)
    _prune_qt(site / "PySide6")
    for folder in sorted(site.rglob("*"), reverse=True):
        if folder.is_dir() and not any(folder.iterdir()):
            folder.rmdir()


def _prune_qt(pyside: Path) -> None:
    files = {path.relative_to(pyside).as_posix(): path for path in pyside.rglob("*")}

    def matching(patterns: Iterable[str]) -> set[Path]:
        return {files[name] for each in patterns for name in files if fnmatch(name, each)}

    kept = matching(f"Qt{name}.{kind}" for name in QT_MODULES for kind in ("pyd", "abi3.so"))
    kept |= matching(f"*plugins/{pattern}" for pattern in _QT_PLUGINS)
    kept |= libraries.needed(kept, libraries.binaries(pyside)) | matching(_QT_DATA)
    _remove(path for path in files.values() if path.is_file() and path not in kept)


def _remove(paths: Iterable[Path]) -> None:
    for path in list(paths):
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)
