"""What a table leaves to its headings, its titles, and the names of its sheet and its file.

Each such fact becomes a column of its own, so that the rest of the reader need not know of it.
"""

import re
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from itertools import pairwise

from relengine.model.text import Raw, as_text, ascii_digits
from relengine.model.times import date_orders_shown, month_number, parse_moment
from relengine.sheets.logs.contents import OFF_SHEET, LogColumn, sort_of
from relengine.sheets.logs.durations import units_in
from relengine.sheets.logs.kinds import find_kinds_in
from relengine.sheets.logs.layout import Heading, LogLayout, by_name, part_in
from relengine.sheets.logs.recipe import options_on
from relengine.sheets.rivals import Question
from relengine.sheets.vocabulary import (
    is_role_word,
    kind_and_rest,
    means,
    mentions,
    phrase,
    rank_as,
)

Finder = Callable[[Sequence[Raw]], Raw]
"""Gives the fact that a caption's cells state, or None."""
WHOLE_DATE = re.compile(
    r"\b(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d\d){1,2}"
    r"|\d\d?(?:st|nd|rd|th)?[- ][^\W\d]{3,}[-, ]+\d{4}|\d\d?-[^\W\d]{3}-\d\d"
    r"|[^\W\d]{3,} \d\d?,? \d{4})\b"
)
_UNIT = re.compile(r"(?i)(?:\bin |\ben |(?=بال))(\w{3,})")
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
_TWO_YEARS = re.compile(r"(?<!\d)((?:19|20)\d\d) ?[-/_] ?(?:19|20)?(\d\d)(?![-/\d])")
_MONTH_IN_FIGURES = re.compile(
    r"(?<![-/.\d])(?:(\d\d?)[-/._ ](?:19|20)\d\d|(?:19|20)\d\d[-/._ ](\d\d?))(?![-/.\d])"
)


def with_dates(layout: LogLayout, start: list[LogColumn]) -> list[LogColumn]:
    """With the parts of the date that the start's own columns lack."""
    parts = set(map(part_in, start))
    if not start or "moment" in parts:
        return start
    finders: dict[str, Finder] = {"month": month_in, "year": year_in}
    if not parts & {"day", "day and month"}:
        if column := _column(layout, "date", _date_in):
            return [*start, column]
        if not _day_in([layout.sheet.name]):
            return start
        finders["day"] = _day_in
    for part, find in finders.items():
        if part in parts or (part == "month" and "day and month" in parts):
            continue
        given = layout.recipe.answers.get(part)
        column = LogColumn(OFF_SHEET, part, [given] * len(layout.numbers)) if given else None
        column = column or _column(layout, part, find)
        if not column and part == "year":
            column = _fiscal_years(layout, start)
        start = [*start, column] if column else start
    return start


def _fiscal_years(layout: LogLayout, start: list[LogColumn]) -> LogColumn | None:
    """In `2019-2020`, the months before the first are those of 2020."""
    firsts = _column(layout, "year", _fiscal_year_in)
    months = next((c for c in start if part_in(c) in ("month", "day and month")), None)
    if not firsts or not months:
        return None
    first_month = layout.recipe.answers.get("fiscal", "")
    if not first_month.isdecimal():
        raise Question("In which month does its fiscal year begin?", options_on("fiscal"))
    shown = date_orders_shown(f"{cell}/2000" for cell in months.cells)
    order = layout.recipe.date_order or next(iter(shown), layout.recipe.usual_date_order)

    def year(cell: Raw, first: Raw) -> Raw:
        text = as_text(cell) if part_in(months) == "day and month" else ""
        try:
            month = parse_moment(f"{text}/2000", order).month if text else month_in([cell])
            return int(as_text(first)) + (int(as_text(month or cell)) < int(first_month))
        except ValueError:
            return None

    return LogColumn(OFF_SHEET, "year", list(map(year, months.cells, firsts.cells)))


def with_unit(layout: LogLayout, column: LogColumn) -> LogColumn:
    """From a title such as `Durations in minutes`."""
    texts = [_text(title.cells) for title in layout.titles]
    said = {unit for text in texts for unit in _UNIT.findall(text) if units_in(unit)}
    is_told = len(said) == 1 and not units_in(column.title)
    return replace(column, title=f"{column.title} {min(said)}") if is_told else column


def add_kind(layout: LogLayout) -> None:
    if "kind" in layout.roles:
        return
    is_headed = any(_kind_in(heading.cells) for heading in layout.headings)
    column = _column(layout, "kind", _kind_or_doubt if is_headed else _kind_in)
    if (
        not column
        and by_name(layout.columns, "element")
        and means(layout.sheet.name, "sheet_of_kind")
    ):
        column = LogColumn(OFF_SHEET, "kind", [layout.sheet.name] * len(layout.numbers))
    if column:
        layout.roles["kind"] = [column]
        layout.notes.append("No column gives the kind, so it is taken from the title or heading.")


def element_column(layout: LogLayout) -> LogColumn | None:
    """From `Feeder: L1` above the rows, or from a bare `L1` where such headings part the rows."""
    bare = [heading for heading in layout.headings if _bare_name(heading.cells)]
    if any(_labelled_name(each.cells) for each in (*layout.titles, *layout.headings)):
        return _column(layout, "element", _labelled_name)
    if _bare_name([layout.caption]):
        return LogColumn(OFF_SHEET, "element", [layout.caption] * len(layout.numbers))
    if bare and bare[0].number > layout.numbers[0] and layout.is_header_repeated:
        bare[:0] = [title for title in layout.titles[-1:] if _bare_name(title.cells)]
    if not bare or bare[0].number > layout.numbers[0]:
        return None
    # Remarks that run on are in another column, and a page's title is no element.
    titles = {title.cells for title in layout.titles if title != bare[0]}
    bare = [h for h in bare if h.position == bare[0].position and h.cells not in titles]
    names = _spread(layout, bare, _bare_name, None)
    if len(set(names)) == 1 and not re.search(r"\d", str(names[0])) and not layout.is_alone:
        return None  # More likely a remark, on a sheet that is named for its element.
    return LogColumn(OFF_SHEET, "element", names)


def station_column(layout: LogLayout) -> LogColumn | None:
    """From `Talkha substation` or `Station: Talkha` above the rows."""
    return _column(layout, "station", _station_in)


def heading_column(layout: LogLayout) -> LogColumn | None:
    """The bare name, if any, that heads each row."""
    cells = _spread(layout, layout.headings, _bare_name, None)
    return LogColumn(OFF_SHEET, "heading", cells) if any(cells) else None


def _column(layout: LogLayout, title: str, find: Finder) -> LogColumn | None:
    """The nearest caption that states the fact holds: a heading, the sheet, a title, the file."""
    in_titles = set(filter(None, (find(title.cells) for title in layout.titles)))
    # The sheet's name comes first: a title is often left as it was when a sheet is copied.
    stated = find([layout.caption]) or find([layout.sheet.name])
    if not stated and len(in_titles) < 2:
        stated = next(iter(in_titles), None) or find([layout.file_name])
    cells = _spread(layout, layout.headings, find, stated)
    return LogColumn(OFF_SHEET, title, cells) if any(cells) else None


def _spread(layout: LogLayout, headings: list[Heading], find: Finder, first: Raw) -> list[Raw]:
    cells: list[Raw] = []
    for heading in headings:
        if found := find(heading.cells):
            cells += [first] * (bisect_left(layout.numbers, heading.number) - len(cells))
            first = found
    return cells + [first] * (len(layout.numbers) - len(cells))


def _text(cells: Sequence[Raw]) -> str:
    """Nothing for `Printed on 3 May 2021`, or for `Total for May`."""
    text = ascii_digits(" ".join(map(as_text, cells)))
    return "" if mentions(text, "not_outage_time") or mentions(text, "total") else text


def _date_in(cells: Sequence[Raw]) -> Raw:
    found = [each for each in WHOLE_DATE.findall(_text(cells)) if sort_of(each) == "moment"]
    return found[0] if len(found) == 1 else None


def _day_in(cells: Sequence[Raw]) -> Raw:
    text = _text(cells)
    return int(text) if text.isdecimal() and int(text) <= 31 else None


def month_in(cells: Sequence[Raw]) -> Raw:
    text = _text(cells)
    months = {cell.month for cell in cells if text and isinstance(cell, date)}
    words = re.findall(r"[^\W\d_]+", text)
    pairs = map(" ".join, pairwise(words))  # Some months have two words.
    months |= set(filter(None, map(month_number, [*words, *pairs])))
    months |= {int(before or after) for before, after in _MONTH_IN_FIGURES.findall(text)}
    return months.pop() if len(months) == 1 and max(months) <= 12 else None


def _fiscal_year_in(cells: Sequence[Raw]) -> Raw:
    pairs = _TWO_YEARS.findall(_text(cells))
    return next((int(a) for a, b in pairs if int(b) == int(a) % 100 + 1 > 12), None)


def year_in(cells: Sequence[Raw]) -> Raw:
    text = _text(cells)
    if _fiscal_year_in(cells):
        return None
    years = set(map(int, _YEAR.findall(text)))
    if (short := re.fullmatch(r"([^\W\d]+)[-_ ']*(\d\d)", text)) and month_number(short[1]):
        years = {int(short[2]) + (2000 if int(short[2]) < 69 else 1900)}
    return years.pop() if len(years) == 1 else None


def _kind_in(cells: Sequence[Raw]) -> Raw:
    """`B. Planned outages, May 2021` gives a kind, and `Maintenance department` none."""
    words = phrase(_text(cells)).split()
    # What follows in `Forced outages of the northern lines` may be anything but another kind.
    stop = next((at + 1 for at, word in enumerate(words) if means(word, "outages")), len(words))
    if not any(len(word) > 2 and kind_and_rest(word)[0] for word in words[stop:]):
        words = words[:stop]
    said = " ".join(w for w in words if len(w) > 2 and not w.isdigit() and not month_number(w))
    negations = [word for word in words if word == "no"]
    return None if negations else kind_and_rest(said)[0] or None


def _kind_or_doubt(cells: Sequence[Raw]) -> Raw:
    """Rows under `Other outages` must not pass for those of the heading before it."""
    text = _text(cells)
    is_heading = mentions(text, "outages") and len(text.split()) <= 4
    return _kind_in(cells) or (text if is_heading else None)


def _labelled_name(cells: Sequence[Raw]) -> Raw:
    texts = [part.strip() for cell in cells for part in as_text(cell).split(":", 1) if part.strip()]
    for label, name in pairwise(texts):
        words = [word for word in phrase(label).split() if word not in ("of", "no")]
        if (
            not means(" ".join(words), "bare_name")
            and words
            and all(is_role_word(word, "element") for word in words)
        ):
            return name
    return None


def _station_in(cells: Sequence[Raw]) -> Raw:
    words = _text(cells).replace(":", " ").split()
    if not 2 <= len(words) <= 5 or year_in(cells) or month_in(cells) or find_kinds_in(_text(cells)):
        return None
    for label, name in ((words[0], words[1:]), (words[-1], words[:-1])):
        if is_role_word(label, "station"):
            return " ".join(name)
    return None


def _bare_name(cells: Sequence[Raw]) -> Raw:
    if len(cells) == 2 and sort_of(cells[0]) == "number":  # Its serial number.
        cells = cells[1:]
    text = _text(cells)
    is_name = len(cells) == 1 and text and sort_of(cells[0]) == "text" and len(text.split()) <= 8
    if not is_name or _date_in(cells) or _kind_in(cells) or (month_in(cells) and year_in(cells)):
        return None
    is_period = month_number(text) or any(mentions(text, cue) for cue in ("year", "month"))
    return None if is_period or rank_as(text, "cause") is not None else as_text(cells[0])
