"""Reading one row of a log into one outage."""

from collections.abc import Sequence
from datetime import datetime, time, timedelta

from relengine.files.sheet import is_blank
from relengine.history.durations import parse_duration
from relengine.history.identity import logged_form
from relengine.history.layout import Layout
from relengine.history.recipe import LEAVE_OUT, Recipe
from relengine.history.vocabulary import words_for
from relengine.model.columns import Habits
from relengine.model.numbers import parse_number
from relengine.model.records import FORCED, PLANNED, Outage
from relengine.model.text import Raw, as_text, squeezed
from relengine.model.times import parse_clock, parse_moment


class LeftOut(ValueError):
    """The row is sound, but it is not an outage to count."""


def usual_kind(word: str) -> str | None:
    """What a log's word for the kind means, if it is a known one."""
    return next((kind for kind in (FORCED, PLANNED) if squeezed(word) in words_for(kind)), None)


class RowReader:
    def __init__(self, layout: Layout, recipe: Recipe, habits: Habits) -> None:
        self._layout, self._recipe, self._habits = layout, recipe, habits

    def cells(self, row: Sequence[Raw], role: str) -> list[Raw]:
        return [row[at] if at < len(row) else None for at in self._layout.roles.get(role, ())]

    def text(self, row: Sequence[Raw], role: str) -> str:
        return " ".join(filter(None, map(as_text, self.cells(row, role))))

    def outage(self, row: Sequence[Raw], source: str) -> Outage:
        """Raises ValueError with the reason for which the row is set aside."""
        name, status = self.text(row, "element"), self.text(row, "status")
        if status and squeezed(status) in words_for("cancelled"):
            raise LeftOut(f"Its status is '{status}'.")
        if not all(map(is_blank, row[len(self._layout.headers) :])):
            raise ValueError("It has more cells than the header, so its columns may have slipped.")
        if not name:
            raise ValueError("It names no element.")
        start = self._start(row)
        end = self._end(row, start)
        if end == start and start.time() == time():
            raise ValueError(
                "It starts and ends on one date with no times, so its length is unknown."
            )
        if end and end < start:
            raise ValueError(f"It ends ('{as_text(end)}') before it starts ('{as_text(start)}').")
        kind = self._kind(row)
        return Outage(
            element=self._recipe.names.get(name, name),
            start=start,
            end=end,
            kind=kind,
            cause=self.text(row, "cause"),
            event=self.text(row, "event"),
            available_mw=self._megawatts(row, "available_mw"),
            lost_mw=self._megawatts(row, "lost_mw"),
            source=source,
            as_logged=logged_form(name, start, end, kind),
        )

    def _start(self, row: Sequence[Raw]) -> datetime:
        day, *clock = self.cells(row, "start")
        if is_blank(day):
            raise ValueError("It has no start.")
        return self._moment(day, clock)

    def _end(self, row: Sequence[Raw], start: datetime) -> datetime | None:
        for role in ("end", "duration"):
            if squeezed(self.text(row, role)) in words_for("still_out"):
                return None
        if not self.text(row, "end"):
            return start + self._duration(row) if self.text(row, "duration") else None
        cells = self.cells(row, "end")
        if len(cells) == 1 and isinstance(cells[0], str) and _is_clock(cells[0]):
            cells = [None, *cells]
        day, *clock = cells
        return self._moment(start.date() if is_blank(day) else day, clock)

    def _moment(self, day: Raw, clock: list[Raw]) -> datetime:
        moment = parse_moment(day, self._habits.date_order)
        if not clock:
            return moment
        if is_blank(clock[0]):
            raise ValueError(f"The date '{as_text(day)}' has no time of day beside it.")
        return datetime.combine(moment.date(), time()) + parse_clock(clock[0])

    def _duration(self, row: Sequence[Raw]) -> timedelta:
        headers = (self._layout.headers[at] for at in self._layout.roles["duration"])
        parts = zip(self.cells(row, "duration"), headers, strict=True)
        mark = self._habits.decimal_mark
        return sum(
            (parse_duration(c, header, mark) for c, header in parts if not is_blank(c)), timedelta()
        )

    def _kind(self, row: Sequence[Raw]) -> str:
        if "kind" not in self._layout.roles:
            return FORCED
        word = self.text(row, "kind")
        kind = self._recipe.kinds.get(word) or usual_kind(word)
        if kind == LEAVE_OUT:
            raise LeftOut(f"You chose to leave out the kind '{word}'.")
        if kind is None:
            what = f"Its kind, '{word}', is" if word else "Its kind is empty, so it is"
            raise ValueError(f"{what} not known to be forced or planned.")
        return kind

    def _megawatts(self, row: Sequence[Raw], role: str) -> float | None:
        if not self.text(row, role):
            return None
        return parse_number(self.cells(row, role)[0], self._habits.decimal_mark)


def _is_clock(cell: Raw) -> bool:
    try:
        parse_clock(cell)
    except ValueError:
        return False
    return True
