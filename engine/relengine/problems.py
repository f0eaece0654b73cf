"""What is wrong with the input, and where."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import PureWindowsPath
from typing import Literal

from relengine.words import place_in_words
from relresources.messages import Message, joined, verbatim


@dataclass(frozen=True)
class Problem:
    """One fault, with as much of its place as is known.

    `row` is the position in the table, from 0. `file_row` is the row's number as a
    spreadsheet shows it, and is known only for a table that was read from `file`.
    """

    message: str
    severity: Literal["error", "warning"] = "error"
    table: str = ""
    row: int | None = None
    column: str = ""
    element: str = ""
    file: str = ""
    file_row: int | None = None
    row_word: str = "row"
    """`line` where the file is plain text."""
    setting: str = ""
    """The key of the study's setting that is at fault, as `--set` takes it."""
    setting_label: str = ""
    """What the form calls it. `Study` fills this in."""

    @property
    def is_error(self) -> bool:
        return self.severity == "error"

    @property
    def place(self) -> str:
        if self.setting:
            return Message("Setting {name}", name=verbatim(self.setting))
        number = self.file_row or (None if self.row is None else self.row + 1)
        row = joined([self.row_word, str(number)]) if number else ""
        if self.element:
            row = (
                Message("{row} ({element})", row=row, element=self.element) if row else self.element
            )
        parts = (
            place_in_words(self.file) or self.table,
            row,
            self.column and Message("column {column}", column=self.column),
        )
        return joined(parts, ", ")

    @property
    def without_folder(self) -> str:
        """The problem in words, naming its file by the name alone."""
        name = PureWindowsPath(self.file).name  # It takes either kind of slash.
        return replace(self, file=name)._with_place()

    @property
    def with_label(self) -> str:
        """For the window and the reports, whose readers never see a setting's key."""
        return joined([self.setting_label, self.message], ": ") if self.setting_label else str(self)

    def __str__(self) -> str:
        """A warning goes into results and reports, which leave this computer."""
        return self._with_place() if self.is_error else self.without_folder

    def _with_place(self) -> str:
        return joined([self.place, self.message], ": ")


class InputError(Exception):
    """The input was refused. Nothing was changed, and `problems` say why."""

    def __init__(self, *problems: Problem | str) -> None:
        super().__init__(*problems)
        self.problems = tuple(Problem(p) if isinstance(p, str) else p for p in problems)

    def __str__(self) -> str:
        return joined(map(str, self.problems), "\n")


def refuse_errors(problems: Iterable[Problem]) -> None:
    """Raise if any of the problems is an error; warnings pass."""
    if errors := [problem for problem in problems if problem.is_error]:
        raise InputError(*errors)
