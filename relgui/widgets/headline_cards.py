"""A result's headline figures, side by side."""

from collections.abc import Iterable

from PySide6.QtWidgets import (
    QFrame,
    QWidget,
)

from relengine.results.result import Headline
from relgui.language import translated_value
from relgui.widgets.basics import (
    column,
    label,
    panel,
    row,
    styled,
    tooltip,
)


def headline_cards(headlines: Iterable[Headline]) -> QWidget:
    return panel(row(*map(_card, headlines)))


def _card(headline: Headline) -> QWidget:
    card = styled(QFrame(), "card")
    lines = (
        label(headline.label, "muted"),
        label(translated_value(headline.text), "figure"),
        label(translated_value(headline.detail), "muted"),
    )
    layout = column(*lines, spacing=0)
    layout.setContentsMargins(10, 3, 4, 3)
    card.setLayout(layout)
    card.setMinimumWidth(60)
    card.setToolTip(tooltip(headline.label, headline.help, headline.text, headline.detail))
    return card
