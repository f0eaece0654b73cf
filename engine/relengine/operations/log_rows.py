"""The first stage: the rows as they were read, those set aside first, and what became of each."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from relengine.model.records import KINDS, SetAsideRow
from relengine.operations.period import Period
from relengine.operations.record import History
from relengine.operations.row_notes import source_of
from relengine.results.result import Field, ResultTable, Value
from relengine.sheets.logs.identity import present_forms
from relengine.words import isolated
from relresources.messages import Message, joined

_FIELDS = tuple(Field(key, key.capitalize(), holds="text") for key in ("source", "fate", "cells"))
_BETWEEN_CELLS = " | "


def log_rows_table(history: History, period: Period) -> ResultTable:
    return ResultTable("log_rows", "Log rows", _FIELDS, _LogRows(history, period))


class _LogRows(Sequence[tuple[Value, ...]]):
    """A row is put into words only when it is asked for, since there may be a million."""

    def __init__(self, history: History, period: Period) -> None:
        rows = history.rows
        self._outages = rows.table
        self._aside = history.case[SetAsideRow]
        self._first_row = np.full(len(rows.start), -1)
        for kind in KINDS:
            spells = rows.spells(rows.where("kind", kind))
            self._first_row[spells.all_rows] = np.repeat(spells.first_rows, spells.row_counts)
        self._remarks = {
            "two rows, out and in": rows.table.array("rows") > 1,
            "momentary": history.momentary.holds(len(rows.start)),
            "a derating": rows.is_derating,
            "out with another element": history.is_dependent,
            "outside the period": history.is_outside(period),
        }

    def __len__(self) -> int:
        return len(self._aside) + len(self._outages)

    def __getitem__(self, at: Any) -> Any:
        positions = range(len(self))[at]
        if isinstance(positions, range):
            return [self[position] for position in positions]
        if positions < len(self._aside):
            aside = self._aside[positions]
            return (
                aside.source,
                Message("Set aside. {reason}", reason=aside.told),
                _in_order(aside.content),
            )
        row = positions - len(self._aside)
        outage = self._outages[row]
        return outage.source, self._fate(row), _in_order(outage.content or outage.element)

    def _fate(self, row: int) -> str:
        first_row = int(self._first_row[row])
        if first_row < 0:
            return "Not used: it ends before it starts"
        fate = (
            "Used"
            if first_row == row
            else Message("Merged with {name}", name=self._name(first_row, beside=row))
        )
        remarks = [remark for remark, applies in self._remarks.items() if applies[row]]
        remarks += ["corrected by you"] if self._is_corrected(row) else []
        return joined([fate, joined(remarks, ", ")], ": ")

    def _name(self, row: int, beside: int) -> str:
        source, other = (source_of(self._outages, [at]) for at in (row, beside))
        place, _, number = source.rpartition(" row ")
        return (
            Message("row {number}", number=number)
            if place and other.startswith(f"{place} row ")
            else source
        )

    def _is_corrected(self, row: int) -> bool:
        """In its times or its kind. Its name differs whenever it was matched to an element."""
        logged = self._outages[row].as_logged
        (now,) = present_forms(self._outages.taking([row]))
        return bool(logged) and logged.rsplit("|", 3)[1:] != now.rsplit("|", 3)[1:]


def _in_order(content: str) -> str:
    """Arabic cells would otherwise change places with their neighbours."""
    return _BETWEEN_CELLS.join(map(isolated, content.split(_BETWEEN_CELLS)))
