"""Giving a table's columns their roles, by their names and by what they hold."""

import re

from relengine.files.sheet import column_letters
from relengine.model.text import as_text, squeezed
from relengine.sheets.logs.captions import add_dates, add_element, add_kind, add_unit
from relengine.sheets.logs.contents import Column
from relengine.sheets.logs.kinds import find_kind, is_nothing, is_yes
from relengine.sheets.logs.layout import Layout, by_name, layout_of, quoted
from relengine.sheets.logs.naming import find_element, guess_element, names_an_element
from relengine.sheets.logs.recipe import Recipe
from relengine.sheets.logs.tables import Grid
from relengine.sheets.logs.time_roles import find_duration, find_times
from relengine.sheets.vocabulary import kind_and_rest, means, mentions

MEASURES = ("available_mw", "lost_mw", "capacity_mw", "customers")
_NO_POWER = re.compile(r"(?i)[%٪]|\b([kmg]wh|amps?)\b|\(k?a\)|وا[تط] ساع|[اأ]مبير")
_KILOWATTS = re.compile(r"(?i)\bkw\b|كيلو ?وا[تط]")


def find_layout(table: Grid, file_name: str, recipe: Recipe, has_siblings: bool) -> Layout:
    layout = layout_of(table, file_name, not has_siblings)
    for role, names in recipe.columns.items():
        found = {name: _named(name, layout.columns) for name in names}
        layout.unknown_columns += [name for name, column in found.items() if column is None]
        layout.roles[role] = list(filter(None, found.values()))
    if layout.roles.get("duration"):  # A duration that the user chose beats an end that we guess.
        layout.roles.setdefault("end", [])
    for recognise in _RECOGNISERS:
        recognise(layout)
    if layout.numbers:
        for add in (add_dates, add_unit, _kind_from_state, add_kind, add_element):
            add(layout)
    if table.is_part or not (has_siblings and names_an_element(table.sheet.name)):
        guess_element(layout)
    layout.roles = {role: columns for role, columns in layout.roles.items() if columns}
    return layout


def _named(name: str, columns: list[Column]) -> Column | None:
    by_title = (c for c in columns if squeezed(name) and squeezed(c.title) == squeezed(name))
    by_letter = (c for c in columns if column_letters(c.position) == name.upper())
    return next(by_title, None) or next(by_letter, None)


def _measures(layout: Layout) -> None:
    def holds_amounts(column: Column) -> bool:
        return column.sort in ("number", None) or (
            column.share(lambda text: is_nothing(text) or without_unit(text) != text) > 0.5
        )

    for role in MEASURES:
        # In any unit, what is still available tells a derating from an outage.
        free = (c for c in layout.free() if role == "available_mw" or not is_in_another_unit(c))
        layout.give(role, [by_name(filter(holds_amounts, free), role)])
    layout.give("event", [by_name(layout.free(), "event")])


def is_in_another_unit(column: Column) -> bool:
    return bool(_NO_POWER.search(column.title))


def units_per_mw(column: Column) -> float:
    return 1000 if _KILOWATTS.search(column.title) else 1


def without_unit(text: str) -> str:
    return re.sub(r"(?i)(?<=\d) ?MW$", "", text)


def state_in(text: str, title: str) -> str:
    """`out` or `in`; empty where the cell says neither."""
    if means(title, "in_service") and (is_yes(text) or means(text, "no")):
        return "in" if is_yes(text) else "out"
    if means(text, "comes_back"):
        return "in"
    return "out" if means(text, "goes_out") or (len(text) > 2 and kind_and_rest(text)[0]) else ""


def is_state_column(column: Column) -> bool:
    """Whether its rows say that the element goes out, or comes back."""
    if column.sort not in ("text", "number"):
        return False
    states = [state_in(text, column.title) for text in column.texts]
    return {"out", "in"} <= set(states) and states.count("") < 0.2 * len(states)


def _state(layout: Layout) -> None:
    """Of an old state and a new one, the old would turn every outage inside out."""
    found = [c for c in layout.free() if is_state_column(c) and not mentions(c.title, "former")]
    if "status" not in layout.roles and len(found) > 1 and _are_opposed(*found[:2]):
        layout.doubt = (
            f"Columns {quoted(found[0])} and {quoted(found[1])} give opposite states. "
            "Say which one holds the new state, under the status."
        )
    layout.give("status", found[:1])


def _are_opposed(first: Column, second: Column) -> bool:
    rows = list(zip(first.cells[:100], second.cells[:100], strict=True))
    states = (
        {state_in(as_text(one), first.title), state_in(as_text(other), second.title)}
        for one, other in rows
    )
    return 2 * sum(each == {"out", "in"} for each in states) > len(rows)


def _kind_from_state(layout: Layout) -> None:
    """A log that has both `Trip` and `Open` tells the kinds apart by them."""
    for column in filter(is_state_column, layout.roles.get("status", ())):
        outs = {text for text in column.texts if state_in(text, column.title) == "out"}
        if len({kind_and_rest(text)[0] for text in outs}) > 1:
            layout.give("kind", [column])


def _texts(layout: Layout) -> None:
    for role in ("status", "cause"):
        layout.give(role, [by_name(layout.free(), role)])


# Each takes its columns from those that the earlier ones left.
_RECOGNISERS = (_measures, _state, find_kind, find_duration, find_times, _texts, find_element)
