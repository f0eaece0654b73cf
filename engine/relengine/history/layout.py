"""Finding a log sheet's header row, and the column of each role."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from relengine.files.sheet import Sheet, column_letters, is_blank
from relengine.history.recipe import ROLES, Recipe
from relengine.history.vocabulary import headers_of, split_headers_of
from relengine.model.text import as_text, squeezed

_HEADER_SEARCH_ROWS = 30


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    header_row: int
    """From 0."""
    headers: tuple[str, ...]
    roles: dict[str, tuple[int, ...]]
    unknown_columns: tuple[str, ...]
    """Columns that the recipe names and this sheet lacks."""

    @property
    def missing_roles(self) -> list[str]:
        missing = [role for role in ("element", "start") if role not in self.roles]
        return missing if self.roles.keys() & {"end", "duration"} else [*missing, "end"]

    def column_name(self, position: int) -> str:
        """How a recipe names it: by its header where that is unmistakable."""
        header = self.headers[position]
        is_unique = list(map(squeezed, self.headers)).count(squeezed(header)) == 1
        return header if squeezed(header) and is_unique else column_letters(position)


def find_layout(sheet: Sheet, recipe: Recipe) -> Layout | None:
    """None for a sheet with nothing in it."""
    filled = (at for at, row in enumerate(sheet.rows) if not all(map(is_blank, row)))
    layouts = [_layout_at(sheet, at, recipe) for at in islice(filled, _HEADER_SEARCH_ROWS)]

    def likeness(layout: Layout) -> tuple[int, int]:
        known = {squeezed(name) for names in recipe.columns.values() for name in names}
        known.update(header for role in ROLES for header in headers_of(role))
        texts = [cell for cell in sheet.rows[layout.header_row] if isinstance(cell, str) and cell]
        return sum(squeezed(text) in known for text in texts), len(texts)

    return max(layouts, key=likeness, default=None)


def _layout_at(sheet: Sheet, row: int, recipe: Recipe) -> Layout:
    headers = tuple(" ".join(as_text(cell).split()) for cell in sheet.rows[row])
    keys = [squeezed(header) for header in headers]
    roles: dict[str, tuple[int, ...]] = {}
    unknown = []
    for role, names in recipe.columns.items():
        found = {name: _position(name, keys) for name in names}
        unknown += [name for name, position in found.items() if position is None]
        roles[role] = tuple(position for position in found.values() if position is not None)
    if roles.get("duration"):  # A duration that the user chose beats an end that we guess.
        roles.setdefault("end", ())
    for role in (role for role in ROLES if role not in roles):
        taken = {position for positions in roles.values() for position in positions}
        roles[role] = _guess(role, ["" if at in taken else key for at, key in enumerate(keys)])
    used = {role: positions for role, positions in roles.items() if positions}
    return Layout(sheet, row, headers, used, tuple(unknown))


def _position(name: str, keys: list[str]) -> int | None:
    if squeezed(name) and squeezed(name) in keys:
        return keys.index(squeezed(name))
    return next((at for at in range(len(keys)) if column_letters(at) == name.upper()), None)


def _guess(role: str, keys: Sequence[str]) -> tuple[int, ...]:
    def first_of(headers: list[str]) -> tuple[int, ...]:
        return next(((keys.index(header),) for header in headers if header in keys), ())

    parts = [position for headers in split_headers_of(role) for position in first_of(headers)]
    return tuple(parts) if len(parts) == 2 else first_of(headers_of(role)) or tuple(parts)
