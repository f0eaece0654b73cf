"""Which words of a project its user wrote."""

from collections.abc import Iterator
from functools import cached_property

from relengine.model.columns import Kind
from relengine.model.details import details_of
from relengine.model.project import TABLES, Project

_NAMING = {
    "name", "cause", "station", "area", "bay", "element", "event", "profile", "type", "words",
    "scenario", "applicant", "work", "relays", "weather", "notes",
}  # fmt: skip


class OwnWords:
    """For `language.protect`. They are gathered when first asked for, so never in English."""

    def __init__(self, project: Project, *more: str) -> None:
        self._project = project
        self._more = more

    def __call__(self, text: str) -> bool:
        return text in self._words

    def words(self) -> list[str]:
        return [word for word in self._words if isinstance(word, str) and word]

    @cached_property
    def _words(self) -> set[object]:
        return {*self._more, *vars(details_of(self._project.case)).values(), *self._of_tables()}

    def _of_tables(self) -> Iterator[object]:
        for name, spec in TABLES.items():
            table = self._project.table(name)
            yield from table.own
            for column in spec.columns:
                if column.kind is Kind.ID or (column.kind is Kind.TEXT and column.name in _NAMING):
                    yield from table.coded(column.name)[0]
