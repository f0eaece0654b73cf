"""Contrast, and room on a small screen."""

import pytest
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QGraphicsSimpleTextItem

import relengine
from relengine.autolayout import with_drawing
from relengine.model.symbols import Symbol
from relengine.results.overlay import overlays_of
from relgui.drawing.scene import DiagramScene
from relgui.help.opening import Dialog
from relgui.theme import DARK, LIGHT
from tests.support import case_named


def contrast(*colours):
    """The ratio of WCAG 2."""

    def luminance(colour):
        parts = QColor(colour).getRgbF()[:3]
        linear = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in parts)
        return sum(w * c for w, c in zip((0.2126, 0.7152, 0.0722), linear, strict=True))

    darker, lighter = sorted(map(luminance, colours))
    return (lighter + 0.05) / (darker + 0.05)


@pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
def test_text_and_lines_stand_out_from_their_ground(theme):
    for ground in (theme.paper, theme.panel, theme.selected, theme.warning_fill, theme.error_fill):
        for text in (theme.ink, theme.muted, theme.accent, theme.error):
            assert contrast(text, ground) >= 4.5, (text, ground)
    for line in (*theme.voltages, *theme.series, *theme.heat):
        assert contrast(line, theme.paper) >= 3, line


def test_a_dialog_opens_no_larger_than_the_screen(user):
    user.stop_watching()
    dialog = Dialog(user.window, "Large", "window.md")
    dialog.resize(5000, 5000)
    dialog.show()
    room = dialog.screen().availableSize()
    assert dialog.frameSize().boundedTo(room) == dialog.frameSize()
    dialog.close()


def test_a_change_of_theme_reaches_a_plot_that_is_already_drawn(user):
    user.open_example("kafr-el-sheikh")
    user.press("Ctrl+3")
    user.settle()
    user.click_tab(user.space.history.tabs, "Up/down")
    user.settle()
    plot = user.space.history.record.timeline.plot
    for theme in (DARK, LIGHT):
        user.window.commands.dark.trigger()
        assert plot.backgroundBrush().color() == QColor(theme.paper)


@pytest.mark.usefixtures("styled_application")
def test_a_couplers_label_and_figure_keep_clear_of_its_busbar():
    project, scene = with_drawing(case_named("double-busbar")), DiagramScene(LIGHT)
    overlays = overlays_of(relengine.run(project, "failure-modes"))
    scene.restyle(LIGHT, scene.sheet, next(o for o in overlays if "CB-C" in o.values))
    scene.show(project)
    texts = (item for item in scene.items() if isinstance(item, QGraphicsSimpleTextItem))
    (label,) = (item for item in texts if item.text().startswith("CB-C\n"))
    assert label.sceneBoundingRect().top() > project[Symbol].row("BBB").y + 2
