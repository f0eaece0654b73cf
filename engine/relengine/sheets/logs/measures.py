"""Megawatts and customers: what a unit could still give, and what supply was lost."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import product
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Floats
from relengine.model.columns import SheetSpelling
from relengine.model.records import Outage
from relengine.model.text import Raw, as_text
from relengine.sheets.cells import Faults, blame, has_twin, mapped, read_floats
from relengine.sheets.logs.contents import LogColumn
from relengine.sheets.logs.kinds import is_nothing
from relengine.sheets.logs.layout import LogLayout, by_name, quoted
from relengine.sheets.logs.pairing import on_one_axis
from relengine.sheets.logs.recipe import ROLES, options_on
from relengine.sheets.logs.rows import RowLedger
from relengine.sheets.rivals import Option, Question
from relengine.sheets.vocabulary import mentions
from relengine.words import counted, listed
from relresources.messages import Message

_SHARES = ("available_mw", "unavailable_mw")
_PERCENT = re.compile(r"(?i)[%٪]|\bper ?cent|\bpct\b")
_NO_POWER = re.compile(r"(?i)\b([kmg]wh|[km]va|amps?)\b|\(k?a\)|وا[تط] ساع|[اأ]مبير")
_KILOWATTS = re.compile(r"(?i)\bkw\b|كيلو ?وا[تط]")
_UNIT = re.compile(r"(?i)(?<=\d) ?(MW|[%٪])$")


def find_measures(layout: LogLayout) -> None:
    for role in (*_SHARES, "lost_mw", "capacity_mw", "customers"):
        fitting = [c for c in layout.free() if _holds_amounts(c) and not _NO_POWER.search(c.title)]
        layout.give(
            role, [by_name((c for c in fitting if role in _SHARES or not _is_percent(c)), role)]
        )


def _holds_amounts(column: LogColumn) -> bool:
    is_spelled = column.share(lambda text: is_nothing(text) or _UNIT.search(text)) > 0.5
    return column.sort in ("number", None) or is_spelled


def _is_percent(column: LogColumn) -> bool:
    return bool(_PERCENT.search(column.title)) or column.share(_PERCENT.search) > 0.5


def read_measures(
    ledger: RowLedger, elements: NDArray[Any], capacities_mw: Mapping[str, float]
) -> dict[str, Floats]:
    """`capacities_mw` are those of the scheme's units."""
    found = {role: _amounts(ledger, role) for role in ("capacity_mw", "lost_mw", "customers")}
    roles = ledger.layout.roles
    role = next((role for role in _SHARES if roles.get(role)), None)
    if role is None:
        _ask_for_deratings(ledger.layout, elements, found["capacity_mw"])
        return found | {"available_mw": np.broadcast_to(np.nan, len(elements))}
    column = roles[role][0]
    answers = ledger.layout.recipe.answers
    amounts = _amounts(ledger, role)
    is_percent = answers.get("power", "percent" if _is_percent(column) else "mw") == "percent"
    if role == "available_mw" and not is_percent:
        return found | {role: amounts}
    if is_percent and not (amounts > 1).any():  # Excel keeps 75 % as 0.75.
        amounts = 100 * amounts
    in_scheme = mapped(elements, lambda name: capacities_mw.get(name, np.nan), float)
    capacity_mw = np.where(np.isnan(found["capacity_mw"]), in_scheme, found["capacity_mw"])
    whole = np.full(len(amounts), 100.0) if is_percent else _largest(elements, amounts)
    is_partial = amounts > 0 if role == "available_mw" else amounts < whole
    if (is_partial & np.isnan(capacity_mw) & ledger.usable()).any():
        stand_in = "100" if is_percent else "largest"
        if answers.get("capacity") != stand_in:
            whole_outages = Option("Every row is a whole outage", {"columns": {role: ()}})
            raise Question(
                Message(
                    "Column {column} shows deratings, but nothing gives the units' capacity. What "
                    "is it?",
                    column=quoted(column),
                ),
                [
                    *(
                        o
                        for o in options_on("capacity")
                        if stand_in in o.answer["answers"].values()
                    ),
                    whole_outages,
                ],
            )
        found["capacity_mw"] = np.where(np.isnan(capacity_mw), whole, found["capacity_mw"])
    capacity_mw = np.where(np.isnan(capacity_mw), whole, capacity_mw)
    amounts_mw = amounts * capacity_mw / 100 if is_percent else amounts
    left_mw = amounts_mw if role == "available_mw" else np.maximum(capacity_mw - amounts_mw, 0)
    blame(
        ledger.left_out, left_mw >= capacity_mw, "It is no outage: all its capacity is available."
    )
    return found | {"available_mw": left_mw.round(6)}


def _numbers_in(cells: Sequence[Raw]) -> Floats:
    with suppress(ValueError, TypeError):
        if bool not in set(map(type, cells)):
            return np.fromiter(map(float, cast(Any, cells)), float, len(cells))
    return read_floats(cells, lambda cell: float(as_text(cell)), {})


def _largest(elements: NDArray[Any], amounts: Floats) -> Floats:
    names, codes = np.unique(on_one_axis(elements), return_inverse=True)
    largest = np.full(len(names), np.nan)
    np.fmax.at(largest, codes, amounts)
    return largest[codes]


def _ask_for_deratings(layout: LogLayout, elements: NDArray[Any], capacity_mw: Floats) -> None:
    """Beside a capacity, a column that stays within it may tell of deratings."""
    unused = (*layout.free(), *layout.roles.get("lost_mw", ()))
    columns = [column for column in unused if column.sort == "number" and not column.part]
    is_pair = len(columns) + bool(layout.roles.get("capacity_mw")) > 1
    if not is_pair or layout.recipe.columns.keys() & set(_SHARES):
        return
    numeric = {column: _numbers_in(column.cells) for column in columns}
    capacities = dict.fromkeys(layout.roles.get("capacity_mw", ()), capacity_mw) or {
        column: amounts
        for column, amounts in numeric.items()
        if (amounts > 9).all() and (amounts == _largest(elements, amounts)).all()
    }
    for (capacity, most), (column, amounts) in product(capacities.items(), numeric.items()):
        whole = 100 if _is_percent(column) else most
        is_titled = mentions(column.title, "power") or _is_percent(column)
        is_likely = np.mean(amounts == whole) > 0.1 or (is_titled and most is capacity_mw)
        is_partial = (amounts > 0) & (amounts < whole)
        if is_likely and is_partial.any() and np.mean(amounts > whole) < 0.1:
            labels = ("What was still available", "What was unavailable")
            options = [
                layout.option(label, capacity_mw=[capacity], **{role: [column]})
                for label, role in zip(labels, _SHARES, strict=True)
            ]
            options.append(layout.option("Every row is a whole outage", unavailable_mw=[]))
            raise Question(Message("What does {column} give?", column=quoted(column)), options)


def _amounts(ledger: RowLedger, role: str) -> Floats:
    layout = ledger.layout
    if not layout.roles.get(role):
        return np.broadcast_to(np.nan, len(layout.numbers))
    column = layout.roles[role][0]
    per_mw = 1000 if _KILOWATTS.search(column.title) else 1
    if role != "customers" and _NO_POWER.search(column.title):
        layout.notes.append(
            Message(
                "Column {column} is not in MW, but its numbers are taken as MW.",
                column=quoted(column),
            )
        )
    bare = {c: _UNIT.sub("", as_text(c)) if isinstance(c, str) else c for c in set(column.cells)}
    habits = SheetSpelling(layout.sheet.decimal_mark(bare.values()))
    spec = Outage.spec.column("available_mw" if role in _SHARES else role)

    def amount(cell: Raw) -> float:
        if isinstance(cell, str) and is_nothing(as_text(cell)):
            return np.nan
        names_unit = as_text(bare[cell]) != as_text(cell)
        return float(cast(float, spec.parse(bare[cell], habits))) / (1 if names_unit else per_mw)

    if role in _SHARES:  # It decides whether the row is an outage or a derating.
        return read_floats(column.cells, amount, ledger.faults)
    unread: Faults = {}
    amounts = read_floats(column.cells, amount, unread)
    if places := layout.places(sorted(unread)):
        layout.notes.append(
            Message(
                "The outage counts, but '{role}' is left empty, in {places}. {unread}",
                role=ROLES[role],
                places=listed(places, 5),
                unread=unread[min(unread)],
            )
        )
    return amounts


def count_losses_once(
    layout: LogLayout, outages: dict[str, NDArray[Any]], used: NDArray[np.intp]
) -> None:
    """A disturbance's loss is often written on each of its rows. The longest row then keeps it."""
    for role in ("lost_mw", "customers"):
        losses = outages[role]
        events = defaultdict(list)
        losing = used[losses[used] > 0]
        for row in losing[has_twin(outages["start"][losing])].tolist():
            events[outages["event"][row], outages["start"][row]].append(row)
        shared = {
            key: rows for key, rows in events.items() if len(set(outages["element"][rows])) > 1
        }
        alike = [rows for rows in shared.values() if len(set(losses[rows])) == 1]
        # Where some disturbances have a loss of its own on each row, equal ones are by chance.
        answer = layout.recipe.answers.get("loss", "each" if 2 * len(alike) <= len(shared) else "")
        has_ids = all(event for event, _ in shared)
        if not answer and not (has_ids and sum(map(len, alike)) > 2 and len(alike) == len(shared)):
            raise Question(
                Message(
                    "'{role}' is the same in {names}, which begin together. Whose loss is it?",
                    role=ROLES[role],
                    names=listed(layout.places(alike[0]), 4),
                ),
                options_on("loss"),
            )
        if alike and answer != "each":
            for rows in alike:
                rows.pop(int(np.argmax(outages["end"][rows])))
                losses[rows] = np.nan
            layout.notes.append(
                Message(
                    "'{role}' is repeated on the rows of {disturbances}, and counts once.",
                    role=ROLES[role],
                    disturbances=counted(len(alike), "disturbance"),
                )
            )
