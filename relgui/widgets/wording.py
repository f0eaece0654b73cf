"""Problems in the window's own words: the titles of its tabs and columns, not a file's names."""

from dataclasses import replace

from relengine import InputError, Problem
from relengine.model.project import TABLES


def in_words(problem: Problem) -> str:
    if problem.file or problem.table not in TABLES:
        return str(problem)
    spec = TABLES[problem.table]
    column = problem.column and spec.column(problem.column).label
    return str(replace(problem, table=spec.label, column=column))


def error_text(error: BaseException | str) -> str:
    return "\n".join(map(in_words, error.problems)) if isinstance(error, InputError) else str(error)
