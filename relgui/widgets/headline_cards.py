"""A result's headline figures, in one row, or in even rows where that would cut their words."""

from collections.abc import Sequence

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QSizePolicy, QWidget

from relengine.results.result import Headline
from relgui.language import translated_value
from relgui.widgets.basics import column, label, styled, tooltip

_GAP = 6


class HeadlineCards(QWidget):
    def __init__(self, headlines: Sequence[Headline]) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._cards = list(map(_card, headlines))
        self._columns = 0
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(_GAP)
        self._arrange(len(self._cards))

    def resizeEvent(self, event: QResizeEvent) -> None:
        needs = [card.sizeHint().width() + _GAP for card in self._cards]
        for rows in range(1, len(needs) + 1):
            columns = -(-len(needs) // rows)
            width = sum(max(needs[at::columns]) for at in range(columns)) - _GAP
            if width <= self.width() or columns == 1:
                self._arrange(columns)
                return

    def _arrange(self, columns: int) -> None:
        if columns == self._columns:
            return
        self._columns = columns
        for at, card in enumerate(self._cards):
            self._grid.removeWidget(card)
            self._grid.addWidget(card, *divmod(at, columns))
            self._grid.setColumnStretch(at, at < columns)


def _card(headline: Headline) -> QWidget:
    card = styled(QFrame(), "card")
    lines = (
        label(headline.label, "muted"),
        label(translated_value(headline.text), "violation" if headline.is_violation else "figure"),
        label(translated_value(headline.detail), "muted"),
    )
    layout = column(*lines, spacing=0)
    layout.setContentsMargins(9, 3, 5, 3)
    card.setLayout(layout)
    card.setToolTip(tooltip(headline.label, headline.help, headline.text, headline.detail))
    return card
