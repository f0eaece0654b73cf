"""Colours, fonts and icons."""

import tomllib
from bisect import bisect_left
from dataclasses import dataclass
from functools import cache
from operator import neg

from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from relresources import FOLDER

FAMILIES = ["Noto Sans", "Noto Sans Arabic", "Noto Sans Math"]
_VOLTAGE_FLOORS_KV = (600, 450, 300, 250, 170, 145, 120, 100, 45, 17, 8, 1, 0)


@dataclass(frozen=True)
class Theme:
    paper: str
    panel: str
    ink: str
    muted: str
    rule: str
    accent: str
    selected: str
    halo: str
    dead: str
    error: str
    error_fill: str
    warning_fill: str
    voltages: tuple[str, ...]
    series: tuple[str, ...]
    heat: tuple[str, ...]
    """For a loading on the diagram, from its lowest class to an overload."""

    @property
    def ranks(self) -> tuple[str, ...]:
        """For any other index. Its worst class breaks no limit, so it is not red."""
        return *self.heat[:-1], self.series[-1]

    def voltage_colour(self, kv: float | None) -> str:
        if kv is None:
            return self.ink
        return self.voltages[bisect_left(_VOLTAGE_FLOORS_KV, -kv, key=neg)]


LIGHT = Theme(
    paper="#ffffff", panel="#f3f5f8", ink="#1c2530", muted="#5d6875", rule="#d5dbe3",
    accent="#1f5fae", selected="#d9e8fa", halo="#ffb01f", dead="#a6adb6", error="#b3261e",
    error_fill="#fde7e5", warning_fill="#fff4d6",
    voltages=(
        "#7a1f4b", "#00707f", "#c62828", "#7d8c00", "#1b7f3b", "#c98200", "#5b4bc4", "#1595d3",
        "#1f5fae", "#b0357f", "#b45309", "#6b6d1a", "#6d4c41",
    ),
    series=("#1f5fae", "#b45309", "#1b7f3b", "#7b2fa3"),
    heat=("#4f86c6", "#2a9d8f", "#b88a00", "#e2621b", "#b0121c"),
)  # fmt: skip
DARK = Theme(
    paper="#161b22", panel="#212832", ink="#e4e9f0", muted="#a3afbe", rule="#38424f",
    accent="#6fb0ff", selected="#27405f", halo="#8a5d00", dead="#626c79", error="#ff8a80",
    error_fill="#532421", warning_fill="#4a3c12",
    voltages=(
        "#ffd0e4", "#4dd0e1", "#ff6b66", "#b5e04a", "#5fd38a", "#ffd04d", "#b0a3ff", "#a8dcff",
        "#6fb0ff", "#f58ac8", "#ffab5c", "#d0d35c", "#c9a99b",
    ),
    series=("#6fb0ff", "#ffab5c", "#5fd38a", "#d29bff"),
    heat=("#6fa3e0", "#45c4b4", "#f0c93c", "#ff9248", "#ff5449"),
)  # fmt: skip


def current() -> Theme:
    """Of the window. Paper is always light."""
    application = QApplication.instance()
    return DARK if application and application.property("dark") else LIGHT


def choose(dark: bool) -> None:
    QSettings().setValue("theme", "dark" if dark else "light")
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    style(application)


def tinted(colour: str, strength: float, theme: Theme) -> QColor:
    """Mixed with the paper, as transparency would print badly."""
    ink, paper = (QColor(name) for name in (colour, theme.paper))
    parts = (
        (ink.redF(), paper.redF()),
        (ink.greenF(), paper.greenF()),
        (ink.blueF(), paper.blueF()),
    )
    return QColor.fromRgbF(*(strength * own + (1 - strength) * under for own, under in parts))


def font(size_px: int, bold: bool = False) -> QFont:
    chosen = QFont(FAMILIES)
    chosen.setPixelSize(size_px)
    chosen.setBold(bold)
    return chosen


def drawing_font(size_px: int, bold: bool = False) -> QFont:
    """For text that is scaled, where hinting would space the letters unevenly."""
    chosen = font(size_px, bold)
    chosen.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return chosen


@cache
def load_fonts() -> None:
    """With no display Qt may find no font of the system's, so ours are shipped."""
    for path in sorted((FOLDER / "fonts").glob("*.ttf")):
        QFontDatabase.addApplicationFontFromData(path.read_bytes())


def style(application: QApplication) -> None:
    load_fonts()
    application.setProperty("dark", QSettings().value("theme") == "dark")
    theme = current()
    application.setStyleSheet("")
    application.setStyle("Fusion")
    palette = QPalette(QColor(theme.panel), QColor(theme.panel))
    role = QPalette.ColorRole
    for roles, colour in (
        ((role.Base, role.ToolTipBase), theme.paper),
        ((role.AlternateBase,), theme.panel),
        ((role.Text, role.WindowText, role.ButtonText, role.ToolTipText), theme.ink),
        ((role.HighlightedText,), theme.paper),
        ((role.Highlight, role.Link, role.Accent), theme.accent),
        ((role.PlaceholderText,), theme.muted),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.dead))
    application.setPalette(palette)
    sheet = (FOLDER / "window.qss").read_text(encoding="utf-8")
    for name, colour in vars(theme).items():
        sheet = sheet.replace(f"@{name};", f"{colour};")
    application.setStyleSheet(sheet)
    # On Windows that gave menus and tables the system's font. A second sheet replaces no style.
    application.setFont(font(12))
    application.setStyleSheet(sheet)


@cache
def _icon_shapes() -> dict[str, str]:
    return tomllib.loads((FOLDER / "icons.toml").read_text(encoding="utf-8"))


def icon(name: str, colour: str = "") -> QIcon:
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20">'
        f'<path d="{_icon_shapes()[name]}" fill="none" stroke="{colour or current().ink}" '
        'stroke-width="1.5" stroke-linecap="round" stroke-linejoin="round"/></svg>'
    )
    pixmap = QPixmap(72, 72)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        QSvgRenderer(svg.encode()).render(painter)
    return QIcon(pixmap)
