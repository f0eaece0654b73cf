"""A date and time, typed or picked. Qt's own editor misreads a whole date that is typed into it."""

from datetime import datetime

from PySide6.QtCore import QDate, QLocale, Qt
from PySide6.QtWidgets import QCalendarWidget, QLineEdit, QMenu, QWidgetAction

from relengine.model.columns import cell_text
from relengine.model.times import parse_moment
from relgui.language import is_right_to_left
from relgui.widgets.menus import action


class MomentField(QLineEdit):
    def __init__(self, moment: datetime) -> None:
        super().__init__(cell_text(moment), placeholderText="2027-03-01 08:00")
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        self.moment = moment
        """The last that could be read."""
        self.fault = ""
        self._menu = QMenu(self)
        self.days = QCalendarWidget()
        if is_right_to_left():  # The Emirates write the digits 0 to 9.
            self.days.setLocale(QLocale("ar_AE"))
        self.days.setFirstDayOfWeek(Qt.DayOfWeek.Monday)
        self.days.setVerticalHeaderFormat(QCalendarWidget.VerticalHeaderFormat.NoVerticalHeader)
        self.days.setMinimumSize(310, 215)
        holder = QWidgetAction(self._menu)
        holder.setDefaultWidget(self.days)
        self._menu.addAction(holder)
        pick = action(self, "Pick the day", self._offer_days, icon_name="calendar")
        self.addAction(pick, QLineEdit.ActionPosition.TrailingPosition)
        self.textChanged.connect(self._read)
        for signal in (self.days.clicked, self.days.activated):
            signal.connect(self._take_day)

    def _read(self, text: str) -> None:
        try:
            self.moment = parse_moment(text)
            self.fault = ""
        except ValueError as error:
            self.fault = str(error) if text.strip() else "Give both the start and the end."

    def _offer_days(self) -> None:
        self.days.setSelectedDate(QDate(self.moment.year, self.moment.month, self.moment.day))
        self._menu.popup(self.mapToGlobal(self.rect().bottomLeft()))
        self.days.setFocus()

    def _take_day(self, day: QDate) -> None:
        self._menu.close()
        self.setText(cell_text(self.moment.replace(day.year(), day.month(), day.day())))
