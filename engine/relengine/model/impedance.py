"""Per-unit impedances on 100 MVA, from the figures on a data sheet or a nameplate."""

from dataclasses import replace
from math import isclose, sqrt

from relengine.model.elements import Branch
from relengine.model.project import Case
from relengine.model.tables import with_cells
from relengine.model.topology import voltage_kv

BASE_MVA = 100.0
LINE_COLUMNS = {"r_pu": "r_ohm_per_km", "x_pu": "x_ohm_per_km", "b_pu": "b_us_per_km"}
NAMEPLATE_COLUMNS = ("rated_mva", "impedance_percent", "resistance_percent")


def per_unit_values(case: Case, branch: Branch) -> dict[str, float]:
    """Those of `r_pu`, `x_pu` and `b_pu` that its other figures decide."""
    if branch.kind == "dc":
        return {}
    if branch.kind == "transformer":
        if not branch.rated_mva or branch.impedance_percent is None:
            return {}
        r = branch.resistance_percent or 0.0
        z = branch.impedance_percent
        scale = BASE_MVA / branch.rated_mva / 100
        return {"r_pu": r * scale, "x_pu": sqrt(max(z * z - r * r, 0.0)) * scale}
    given = {pu: getattr(branch, name) for pu, name in LINE_COLUMNS.items()}
    if not any(value is not None for value in given.values()) or branch.length_km is None:
        return {}
    if not (kv := voltage_kv(case, branch)):
        return {}
    base_ohm = kv**2 / BASE_MVA
    scale_of = {"r_pu": 1 / base_ohm, "x_pu": 1 / base_ohm, "b_pu": 1e-6 * base_ohm}
    return {pu: v * branch.length_km * scale_of[pu] for pu, v in given.items() if v is not None}


def with_per_unit(case: Case, branch: Branch) -> Branch:
    values = per_unit_values(case, branch)
    r_pu, x_pu, b_pu = (values.get(name, getattr(branch, name)) for name in LINE_COLUMNS)
    return replace(branch, r_pu=r_pu, x_pu=x_pu, b_pu=b_pu) if values else branch


def without_overruled_figures(case: Case, old: Branch, new: Branch) -> Branch:
    """A per-unit value that the user types replaces the figure that it disagrees with."""
    derived = per_unit_values(case, new)
    typed = {
        pu
        for pu in LINE_COLUMNS
        if new.cell(pu) != old.cell(pu)
        and not (pu in derived and isclose(getattr(new, pu) or 0.0, derived[pu], rel_tol=1e-6))
    }
    for pu, source in LINE_COLUMNS.items():
        if pu in typed and new.cell(source) == old.cell(source):
            new = with_cells(new, {source: None})
    if typed & {"r_pu", "x_pu"} and new.impedance_percent == old.impedance_percent:
        new = replace(new, impedance_percent=None, resistance_percent=None)
    return new
