"""The lists beside the diagram: how the grid stands, and the day's log."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QPoint, QSize, Qt, Signal, SignalInstance
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from relengine import Result
from relengine.model.records import STATUS_WORDS
from relengine.operations.entries import log_of_day
from relengine.operations.present import Present
from relengine.results.figures import figure
from relengine.results.result import Value
from relengine.studies.common.names import Names
from relengine.studies.common.next_trips import alike_trips
from relgui import theme
from relgui.control_room.mimic import is_menu_key
from relgui.control_room.wording import clock_text, out_words, position_words, urgency_of
from relgui.drawing.tags import Urgency, colour_of
from relgui.language import translated, translated_value, verbatim
from relgui.widgets.basics import styled, tooltip
from relresources.messages import Message, joined

_ROW_PX = 19
_MOST_LINES = 200
_MOST_FAILURES = 8
_MOST_FEEDS = 6


class BoardLine(NamedTuple):
    subject: str
    words: str
    when: str = ""
    urgency: Urgency | None = None
    elements: tuple[str, ...] = ()
    """To show on the diagram. Its menu is that of the first."""
    record: tuple[str, int] | None = None
    """A table, and the place of the row that it tells of."""
    failure: Mapping[str, Value] | None = None
    """The row of a next failure, which can be played."""
    alike: str = ""
    """The other failures that would do the same."""


class BoardSection(NamedTuple):
    title: str
    lines: Sequence[BoardLine]
    if_empty: str = ""
    """With none, an empty section is left out."""


class Board(QTreeWidget):
    chosen = Signal(object)
    opened = Signal(object)
    menu_wanted = Signal(object, QPoint)
    """Each with its `BoardLine`."""

    def __init__(self, name: str) -> None:
        super().__init__(columnCount=3)
        self.setRootIsDecorated(False)
        self.setIndentation(8)
        self.setItemsExpandable(False)
        styled(self, "", name)
        self.lines: dict[QTreeWidgetItem, BoardLine] = {}
        self._sections: list[BoardSection] = []
        self.setHeaderHidden(True)
        self.setUniformRowHeights(True)
        self.setAllColumnsShowFocus(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        header = self.header()
        header.setStretchLastSection(False)
        header.setMaximumSectionSize(150)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.customContextMenuRequested.connect(lambda at: self._want_menu(self.itemAt(at)))
        self.itemClicked.connect(lambda item: self._tell(self.chosen, item))
        self.itemActivated.connect(lambda item: self._tell(self.opened, item))

    def show_sections(self, sections: Iterable[BoardSection], anew: bool = False) -> None:
        sections = [each for each in sections if each.lines or each.if_empty]
        if sections == self._sections and not anew:
            return
        self._sections = sections
        scrolled = self.verticalScrollBar().value()
        current = self.lines.get(item) if (item := self.currentItem()) else None
        self.lines = {}
        self.clear()
        for section in sections:
            heading = self._note(self, section.title)
            heading.setFont(0, theme.font(12, bold=True))
            heading.setBackground(0, QColor(theme.current().panel))
            for line in section.lines[:_MOST_LINES]:
                item = self._add(heading, line)
                if line == current:
                    self.setCurrentItem(item)
            if (more := len(section.lines) - _MOST_LINES) > 0:
                self._note(heading, Message("…and {count:,} more.", count=more))
            if not section.lines:
                self._note(heading, section.if_empty)
        self.expandAll()
        self.verticalScrollBar().setValue(scrolled)

    def restyle(self) -> None:
        self.show_sections(self._sections, anew=True)

    def _note(self, parent: QTreeWidget | QTreeWidgetItem, text: str) -> QTreeWidgetItem:
        item = QTreeWidgetItem(parent, [translated(text)])
        item.setFlags(Qt.ItemFlag.ItemIsEnabled)
        item.setFirstColumnSpanned(True)
        item.setSizeHint(0, QSize(0, _ROW_PX))  # All rows follow the first. Arabic would ask more.
        item.setForeground(0, QColor(theme.current().muted))
        return item

    def _add(self, heading: QTreeWidgetItem, line: BoardLine) -> QTreeWidgetItem:
        texts = [translated_value(line.subject), translated(line.words), translated(line.when)]
        item = QTreeWidgetItem(heading, texts)
        item.setTextAlignment(2, Qt.AlignmentFlag.AlignTrailing | Qt.AlignmentFlag.AlignVCenter)
        ids = verbatim(", ".join(line.elements))  # As the diagram has them.
        for at in range(3):
            item.setToolTip(at, tooltip(line.subject, ids, line.alike, line.words, line.when))
        if line.urgency:
            item.setForeground(0, QColor(colour_of(line.urgency, theme.current())))
            item.setFont(0, theme.font(12, bold=True))
        self.lines[item] = line
        return item

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_menu_key(event):
            self._want_menu(self.currentItem())
        else:
            super().keyPressEvent(event)

    def _tell(self, signal: SignalInstance, item: QTreeWidgetItem) -> None:
        if line := self.lines.get(item):
            signal.emit(line)

    def _want_menu(self, item: QTreeWidgetItem | None) -> None:
        if item and (line := self.lines.get(item)):
            place = self.viewport().mapToGlobal(self.visualItemRect(item).center())
            self.menu_wanted.emit(line, place)


def state_sections(
    present: Present, names: Names, result: Result | None, waiting: str
) -> Iterator[BoardSection]:
    """`waiting` stands for what the study has not given."""
    yield BoardSection("Out", list(_out(present, names)), "Everything is in service.")
    yield BoardSection("Without supply", list(_without_supply(present, names)))
    yield BoardSection("Switching that would serve more load", list(_advice(result, names)))
    yield BoardSection("Switches off their normal position", list(_moved(present, names)))
    yield BoardSection(
        "On a single feed", _single_feeds(result, names), "No load is." if result else waiting
    )
    yield BoardSection(
        "The next trip would lose (click to play)",
        list(_next_failures(result, names)),
        "Nothing, and none would overload." if result else waiting,
    )
    yield BoardSection("Work today and tomorrow", list(_work(present, names)), "None is planned.")


def log_sections(present: Present, names: Names) -> list[BoardSection]:
    lines = [
        BoardLine(
            names(each.element),
            joined([each.what, each.cause], " · "),
            clock_text(each.at, present.at),
            elements=(each.element,),
            record=(each.table, each.place),
        )
        for each in log_of_day(present.case, present.at.date())
    ]
    return [BoardSection(f"{present.at:%Y-%m-%d}", lines, "Nothing is logged on this day.")]


def _out(present: Present, names: Names) -> Iterator[BoardLine]:
    places = {
        row.element: at
        for at, row in sorted(present.rows.items(), key=lambda p: not p[1].available_mw)
    }
    for name, out in (present.out | present.derated).items():
        yield BoardLine(
            names(name),
            joined([out_words(out), out.cause], " · "),
            clock_text(out.since, present.at),
            urgency_of(out),
            (name,),
            ("outages", places[name]) if name in places else None,
        )
    for name in present.strangers:
        since = clock_text(present.rows[places[name]].start, present.at)
        yield BoardLine(name, "Not in the scheme", since, record=("outages", places[name]))


def _without_supply(present: Present, names: Names) -> Iterator[BoardLine]:
    for at, block in present.interruptions.items():
        words = Message("{mw:g} MW lost", mw=block.lost_mw) if block.lost_mw else "Supply lost"
        since = clock_text(block.start, present.at)
        yield BoardLine(
            names(block.load), words, since, "alarm", (block.load,), ("interruptions", at)
        )
    logged = {block.load for block in present.interruptions.values()}
    for load in present.dead:
        if load.id not in logged:
            yield BoardLine(names(load.id), "No path to a source", "", "alarm", (load.id,))


def _moved(present: Present, names: Names) -> Iterator[BoardLine]:
    for name, moved in present.off_normal.items():
        yield BoardLine(
            names(name),
            position_words(moved),
            clock_text(moved.since, present.at),
            "caution",
            (name,),
        )


def _work(present: Present, names: Names) -> Iterator[BoardLine]:
    for plan in present.work:
        spell = next((s for s in plan.spells if s.end.date() >= present.at.date()), plan.spells[-1])
        days = (spell.start.date() - present.at.date()).days
        start = clock_text(spell.start, spell.start if days == 1 else present.at)
        end = clock_text(plan.end and spell.end, spell.start)
        hours = f"{start}–{end}" if len(start + end) <= len("08:0016:00") else start
        yield BoardLine(
            joined(map(names, plan.elements), ", "),
            joined([STATUS_WORDS[plan.status], plan.work or plan.id], " · "),
            Message("Tomorrow {hours}", hours=hours) if days == 1 else verbatim(hours),
            elements=plan.elements,
        )


def _rows(result: Result | None, key: str) -> list[dict[str, Any]]:
    if result is None:
        return []
    table = result.tables[key]
    keys = [field.key for field in table.fields]
    return [dict(zip(keys, row, strict=True)) for row in table.rows]


def _advice(result: Result | None, names: Names) -> Iterator[BoardLine]:
    for row in _rows(result, "switching"):
        words = "Close it" if row["action"] == "close" else "Open it"
        yield BoardLine(names(row["element"]), words, elements=(row["element"],))


def _single_feeds(result: Result | None, names: Names) -> list[BoardLine]:
    """Those that are so by design are no news, so only a few of them are listed."""
    rows = _rows(result, "single_feeds")
    count = max(sum(row["since"] == "now" for row in rows), _MOST_FEEDS)
    lines = [
        BoardLine(
            names(row["load"]),
            Message("Hangs on {names}", names=names.listed(row["elements"], 3)),
            "" if row["since"] == "now" else "Always",
            "caution" if row["since"] == "now" else None,
            (row["load"], *row["elements"]),
        )
        for row in rows[:count]
    ]
    if len(rows) > count:
        lines.append(
            BoardLine("", Message("…and {count:,} more.", count=len(rows) - count), "Always")
        )
    return lines


def _next_failures(result: Result | None, names: Names) -> Iterator[BoardLine]:
    groups = alike_trips(result.tables["next_failures"]) if result else []
    for row, *others in groups[:_MOST_FAILURES]:
        elements = row["elements"]
        if row["further_mw"]:
            loads = names.listed(row["loads"], 3)
            words = (
                Message("Until switched: {loads}", loads=loads) if row["until_switched"] else loads
            )
            amount = Message("{mw} MW", mw=figure(row["further_mw"], 3))
        else:
            words = Message("Overloads {name}", name=names.in_words(row["worst_branch"]))
            amount = f"{100 * row['worst_loading']:.0f} %"
        urgency: Urgency | None = "caution" if row["is_worse"] else None
        subject = joined(map(names, elements), ", ")
        if others:
            subject = Message("{name} +{count}", name=subject, count=len(others))
        alike = names.listed((name for each in others for name in each["elements"]), 12)
        yield BoardLine(subject, words, amount, urgency, elements, failure=row, alike=alike)
