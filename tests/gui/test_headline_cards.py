import pytest
from PySide6.QtWidgets import QFrame, QLabel, QWidget

from relengine.results.result import Headline
from relgui.widgets.basics import STRETCH, column
from relgui.widgets.headline_cards import HeadlineCards

pytestmark = pytest.mark.usefixtures("styled_application")


def test_six_cards_take_as_many_rows_as_keep_their_words_whole(qtbot):
    headline = Headline("Energy not supplied", "1,795 MWh/yr", "all loads · approximate")
    holder = QWidget()
    holder.setLayout(column(HeadlineCards([headline] * 6), STRETCH))
    qtbot.addWidget(holder)
    holder.show()
    for width, rows in ((1200, 1), (700, 2), (400, 3), (1200, 1)):
        holder.resize(width, 400)
        qtbot.wait(20)
        assert holder.width() == width
        assert len({card.y() for card in holder.findChildren(QFrame, "card")}) == rows
        assert all(text.width() >= text.sizeHint().width() for text in holder.findChildren(QLabel))
