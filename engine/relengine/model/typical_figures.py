"""Typical impedances and ratings, for the branches of a station until the user gives their own.

A branch notes each figure that it was given. A cell that still holds that figure is typical, and
follows the branch's voltage; one that was changed, here or in a spreadsheet, is the user's.
"""

from math import log, sqrt
from typing import TypeVar

from relengine.model.elements import Branch
from relengine.model.impedance import with_per_unit
from relengine.model.project import Case
from relengine.model.tables import with_cells
from relengine.model.topology import voltage_kv
from relengine.model.typical import usual_ohm_per_km
from relresources.messages import joined

T = TypeVar("T")
# All are assumed, by the nearest voltage in kV.
_AMPERES_AND_OHM_PER_KM = {
    400: (1800, 0.03),
    220: (800, 0.07),
    132: (650, 0.12),
    66: (500, 0.16),
    11: (300, 0.3),
}
_MICROSIEMENS_PER_KM = {"line": 2.8, "cable": 60.0}
_MVA_AND_IMPEDANCE_PERCENT = {
    400: (500.0, 14.0),
    220: (125.0, 12.0),
    132: (63.0, 12.0),
    66: (25.0, 10.0),
    33: (16.0, 8.0),
    11: (1.0, 6.0),
}


def typical_cells(branch: Branch) -> set[str]:
    """The columns in which it still has the figure that it was given."""
    noted = branch.typical_figures.split()
    return {
        name
        for name in (entry.partition("=")[0] for entry in noted)
        if _note(name, getattr(branch, name, None)) in noted
    }


def typical_note(branch: Branch) -> str:
    """A sentence for whoever reads its data; empty if no figure is typical."""
    names = typical_cells(branch)
    has_typical_impedance = bool(names & {"x_ohm_per_km", "impedance_percent"})
    if "rating_mw" in names and has_typical_impedance:
        return "Its rating and impedance are typical."
    if "rating_mw" in names:
        return "Its rating is typical."
    return "Its impedance is typical." if has_typical_impedance else ""


def with_typical_figures(case: Case, branch: Branch) -> Branch:
    """Unless it has an impedance. A rating of its own stays."""
    if branch.x_pu or branch.x_ohm_per_km or branch.impedance_percent:
        return branch
    empty = {column.name for column in branch.spec.columns if branch.cell(column.name) is None}
    return _filled(case, branch, empty)


def with_figures_following(case: Case, branch: Branch) -> Branch:
    """After an edit: the per-unit values, and the figures that are still typical."""
    if not (names := typical_cells(branch)):
        return with_per_unit(case, branch)
    if not names.issubset(_figures(case, branch)) and _figures(case, branch):  # Its kind changed.
        stale = [*names, "r_pu", "x_pu", "b_pu"] if names != {"rating_mw"} else names
        return with_typical_figures(case, with_cells(branch, dict.fromkeys(stale)))
    return _filled(case, branch, names)


def _filled(case: Case, branch: Branch, names: set[str]) -> Branch:
    cells = {name: value for name, value in _figures(case, branch).items() if name in names}
    if not cells:
        return with_per_unit(case, branch)
    if branch.kind == "transformer":  # Its rating is its rated power, whichever the user gave.
        for own, other in (("rated_mva", "rating_mw"), ("rating_mw", "rated_mva")):
            if own not in cells and other in cells and (size := getattr(branch, own)):
                cells[other] = size
    notes = joined((_note(name, value) for name, value in cells.items()))
    return with_per_unit(case, with_cells(branch, {**cells, "typical_figures": notes}))


def _figures(case: Case, branch: Branch) -> dict[str, float]:
    if branch.kind == "dc" or not (kv := voltage_kv(case, branch)):
        return {}
    if branch.kind == "transformer":
        mva, percent = _nearest(_MVA_AND_IMPEDANCE_PERCENT, kv)
        return {"rating_mw": mva, "rated_mva": mva, "impedance_percent": percent}
    amperes, r_ohm_per_km = _nearest(_AMPERES_AND_OHM_PER_KM, kv)
    return {
        "rating_mw": float(f"{sqrt(3) * kv * amperes / 1000:.2g}"),
        "r_ohm_per_km": r_ohm_per_km,
        "x_ohm_per_km": usual_ohm_per_km(branch.kind, kv),
        "b_us_per_km": _MICROSIEMENS_PER_KM[branch.kind],
    }


def _nearest(by_kv: dict[int, T], kv: float) -> T:
    return by_kv[min(by_kv, key=lambda each: abs(log(each / kv)))]


def _note(name: str, value: object) -> str:
    return f"{name}={value}"
