"""Cutting a sheet into its tables: one under another, side by side, or lying on its side."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise, zip_longest
from typing import NamedTuple

from relengine.formats.sheet import Sheet, column_letters, is_blank
from relengine.model.records import FORCED
from relengine.model.text import Raw, as_text
from relengine.sheets.logs.contents import side_of, sort_of
from relengine.sheets.logs.headers import Header, find_header, is_all_words, title_of
from relengine.sheets.vocabulary import is_header_word, kind_and_rest, mentions, rank_as
from relresources.messages import Message

_MOST_FIELDS = 60
_DIGIT = re.compile(r"\d")


class TableCells(NamedTuple):
    """One table. Its sheet keeps the rows' numbers and the columns' letters; the rest is blank."""

    sheet: Sheet
    header: Header
    is_part: bool = False
    """Its sheet has other tables."""
    is_turned: bool = False
    """Its rows are the columns of the real sheet."""
    caption: str = ""
    """What stands over it, where tables stand side by side."""


class _Runs(NamedTuple):
    runs: list[range]
    titles: list[str]
    """Of all the sheet's columns."""
    captions: list[str]


def find_tables(sheet: Sheet, named: Collection[str] = ()) -> list[TableCells]:
    """`named` are headers that the user gave."""
    turned = _turned(sheet)
    header = find_header(turned or sheet, named)
    if header is None:
        return []
    whole = TableCells(turned or sheet, header, is_turned=turned is not None)
    tables = [table for part in _stacked(whole) for table in _side_by_side(part)]
    return [table._replace(is_part=len(tables) > 1) for table in tables]


def _turned(sheet: Sheet) -> Sheet | None:
    """A sheet with its headers down the first column, and a column for each outage."""
    filled = list(islice(filter(any, sheet.rows), _MOST_FIELDS + 1))
    wide = [cells for row in filled if len(cells := list(filter(None, row))) > 1]
    if not 3 <= len(wide) <= len(filled) <= _MOST_FIELDS:
        return None
    labelled = [cells for cells in wide if sort_of(cells[0]) == "text"]
    labels = [as_text(cells[0]) for cells in labelled]
    if 2 * sum(len(label) > 1 and is_header_word(label) for label in labels) <= len(wide):
        return None
    # Only here does a row hold dates alone beside another that holds words alone.
    sorts = [{sort_of(cell) for cell in cells[1:40]} for cells in labelled]
    dated = [
        as_text(cells[0])
        for cells, found in zip(labelled, sorts, strict=True)
        if "moment" in found and "number" not in found and len(cells) == max(map(len, wide))
    ]
    if {"text"} not in sorts or not dated or any(_DIGIT.search(title) for title in dated):
        return None
    if not all(side_of(title) or mentions(title, "date") for title in dated):
        return None
    rows = [row if sum(map(bool, row)) > 1 else () for row in sheet.rows[: 10 * _MOST_FIELDS]]
    return replace(sheet, rows=list(zip_longest(*rows)))


def _stacked(table: TableCells) -> Iterator[TableCells]:
    """Another header further down begins another table. The same header again does not."""
    sheet = table.sheet
    header = table.header
    top = 0
    rows = sheet.rows
    for at in _header_rows_below(table):
        spellings = {tuple(filter(None, map(title_of, rows[n]))) for n in header.rows}
        if at < header.rows.stop or tuple(filter(None, map(title_of, rows[at]))) in spellings:
            continue
        begins = at
        while begins > header.rows.stop and sum(map(bool, rows[begins - 1])) < 2:
            begins -= 1  # Its titles go with it.
        found = find_header(replace(sheet, rows=rows[at : at + 3]))
        if found and found.rows:
            own = [*[()] * top, *rows[top:begins]]
            yield table._replace(sheet=replace(sheet, rows=own), header=header)
            top = begins
            header = Header(range(at + found.rows.start, at + found.rows.stop), found.titles)
    rest = replace(sheet, rows=[*[()] * top, *rows[top:]]) if top else sheet
    yield table._replace(sheet=rest, header=header)


def _header_rows_below(table: TableCells) -> list[int]:
    """Only rows with words in the column of the start are looked at, for a log may be long."""
    probe = next((at for at, title in enumerate(table.header.titles) if _is_of_time(title)), None)
    if probe is None:
        return []
    return [
        at
        for at, row in enumerate(table.sheet.rows)
        if len(row) > probe
        and isinstance(cell := row[probe], str)
        and cell[:1].isalpha()
        and not _DIGIT.search(cell)
        and _is_header(row)
    ]


def _is_of_time(title: str) -> bool:
    return bool(side_of(title) or mentions(title, "date"))


def _is_header(row: Sequence[Raw]) -> bool:
    titles = list(filter(None, map(title_of, row)))
    known = [title for title in titles if is_header_word(title) and not _DIGIT.search(title)]
    is_timed = sum(_is_of_time(title) and not kind_and_rest(title)[0] for title in known) >= 2
    return is_timed and len(known) >= max(3, 0.6 * len(titles)) and is_all_words(row)


def _side_by_side(table: TableCells) -> list[TableCells]:
    """Each run of columns is a table. The columns outside the runs belong to them all."""
    rows = table.sheet.rows
    header = table.header
    found = header.rows and (_whole_runs(table) or _alike_runs(table))
    if not found:
        return [table]
    runs, titles, captions = found
    lowest = header.rows[-1]
    shared = [at for at in range(len(titles)) if not any(at in run for run in runs)]
    tables = []
    for run, caption in zip(runs, captions, strict=True):
        kept = {*run, *shared}
        others = [at for other in runs if other != run for at in other]
        body = [
            [cell if at in kept else None for at, cell in enumerate(row)]
            # A row with no times at all is the first table's, to be set aside there.
            if number <= lowest or _has(row, run) or (run == runs[0] and not _has(row, others))
            else ()
            for number, row in enumerate(rows)
        ]
        kept_titles = [title if at in kept else "" for at, title in enumerate(header.titles)]
        own = tuple(titles[at] if at in run else title for at, title in enumerate(kept_titles))
        letters = Message(
            "{first} to {last}",
            first=column_letters(run[0]),
            last=column_letters(run[-1]),
        )
        sheet = replace(
            table.sheet,
            rows=body,
            place=Message("{place}, columns {letters}", place=table.sheet.place, letters=letters),
        )
        tables.append(table._replace(sheet=sheet, header=Header(header.rows, own), caption=caption))
    return tables


def _whole_runs(table: TableCells) -> _Runs | None:
    """Runs that each name their own element, parted by a gap or by the first header again."""
    titles = list(table.header.titles)
    first = next(filter(None, titles), "")
    starts = [at for at, t in enumerate(titles) if t and (t == first or not titles[at - 1])]
    runs = []
    for start, stop in pairwise([*starts, len(titles)]):
        own = titles[start:stop]
        if _has_role("element", own) and any(map(_is_of_time, own)):
            runs.append(range(start, max(at for at in range(start, stop) if titles[at]) + 1))
    if len(runs) < 2:
        return None
    return _Runs(runs, titles, _captions(_above(table, table.header.rows[0]), runs))


def _alike_runs(table: TableCells) -> _Runs | None:
    """Runs of the same headers, each under an element, a kind or a number."""
    header = table.header
    titles = list(map(title_of, table.sheet.rows[header.rows[-1]][: len(header.titles)]))
    titles += [""] * (len(header.titles) - len(titles))
    tops = _above(table, header.rows[-1])
    for at, title in enumerate(titles):
        first, _, rest = title.partition(" ")
        if len(first) > 2 and kind_and_rest(first)[0] and side_of(rest):  # As in "Forced from".
            tops[at] = first
            titles[at] = rest
        elif numbered := re.fullmatch(r"(\D+?) ?(\d)", title):
            titles[at], tops[at] = numbered.groups()
    runs = _repeats(titles)
    captions = _captions(tops, runs)
    shared = [title for at, title in enumerate(header.titles) if all(at not in r for r in runs)]
    if runs and _are_tables(titles[runs[0].start : runs[0].stop], captions, shared):
        return _Runs(runs, titles, captions)
    return None


def _above(table: TableCells, row: int) -> list[str]:
    cells = table.sheet.rows[row - 1] if row else ()
    return [*map(title_of, cells), *[""] * len(table.header.titles)]


def _captions(tops: list[str], runs: list[range]) -> list[str]:
    return [next(filter(None, tops[run.start : run.stop]), "") for run in runs]


def _has_role(role: str, titles: list[str]) -> bool:
    return any(rank_as(title, role) is not None and not side_of(title) for title in titles)


def _has(row: Sequence[Raw], positions: Collection[int]) -> bool:
    return any(at < len(row) and not is_blank(row[at]) for at in positions)


def _repeats(titles: list[str]) -> list[range]:
    """The first sequence of two or more titles that comes again."""
    for first, title in enumerate(titles):
        starts = [at for at, other in enumerate(titles) if title and other == title]
        if len(starts) < 2 or starts[0] != first:
            continue
        width = starts[1] - first
        while not titles[first + width - 1]:
            width -= 1
        if width > 1 and all(titles[at : at + width] == titles[first:][:width] for at in starts):
            return [range(at, at + width) for at in starts]
    return []


def _are_tables(titles: list[str], captions: list[str], shared: list[str]) -> bool:
    """As against the date and time of a start and of an end, or planned times and actual ones."""
    sides = set(map(side_of, titles))
    is_whole = "start" in sides and ("end" in sides or _has_role("duration", titles))
    kinds = [kind_and_rest(caption)[0] for caption in captions]
    if not is_whole or not all(captions):
        return False
    if (all(kinds) and FORCED in kinds) or all(map(str.isdigit, captions)):
        return True
    return not _has_role("element", shared) and not any(
        mentions(caption, cue) for caption in captions for cue in ("actual", "second_best")
    )
