"""Typical outage data for everything in a case that has none, in one step."""

import re
from collections import Counter, defaultdict
from dataclasses import replace

from relengine.model.elements import Branch, Bus, Component, EquipmentType, Generator, Switch
from relengine.model.impedance import BASE_MVA, LINE_COLUMNS
from relengine.model.project import Case, Project
from relengine.model.topology import star_of, voltage_kv
from relengine.model.typical import (
    ASSUMED_KM,
    length_guess,
    source_with_guess,
    typical_type,
    typical_unit,
    usual_ohm_per_km,
)
from relengine.model.unit_models import CapacityState, PlantPart
from relengine.words import counted, listed
from relresources.messages import Message

_ASSUMED_KV = 138.0  # A network file with no voltages is most often a transmission grid.
_LEAST_KM = 0.01
_MOST_KM = 500.0


def lacking_rates(case: Case) -> list[Component]:
    """What has no rate and no type of its own, and would get a typical one."""
    modelled = {n for kind in (CapacityState, PlantPart) for n in case[kind].cells("generator")}
    busbars = _switched_busbars(case)

    def is_wanted(component: Component) -> bool:
        if isinstance(component, Bus):
            return component.star or component.id in busbars
        if isinstance(component, Generator):
            is_unit = component.kind == "unit" and component.capacity_mw != 0
            return is_unit and component.id not in modelled and not _is_renewable(component)
        if isinstance(component, Branch):
            # A guessed length must not scale the user's own ohms per km.
            has_ohms = any(component.cell(name) is not None for name in LINE_COLUMNS.values())
            return not star_of(case, component) and not (has_ohms and component.length_km is None)
        return isinstance(component, Switch)

    blank = [component for component in case.components() if _is_blank(component)]
    # A three-winding transformer may carry its data on its windings.
    covered = {
        star.id
        for branch in case[Branch]
        if not _is_blank(branch) and (star := star_of(case, branch))
    }
    return [
        component for component in blank if component.id not in covered and is_wanted(component)
    ]


def tally(components: list[Component]) -> str:
    """`33 lines, 5 transformers and 32 units`."""
    counts = Counter("DC link" if c.category == "dc" else c.category for c in components)
    return listed((counted(count, noun) for noun, count in counts.most_common()), 9)


def with_typical_rates(project: Project) -> tuple[Project, list[str]]:
    """The project, and what was assumed. No cell that is filled changes."""
    case = project.case
    if not (lacking := lacking_rates(case)):
        return project, []
    star_kv: dict[str, float] = defaultdict(float)
    for branch in case[Branch]:
        if star := star_of(case, branch):
            star_kv[star.id] = max(star_kv[star.id], voltage_kv(case, branch) or 0.0)
    rows: list[Component] = []
    kinds: dict[str, EquipmentType] = {}
    assumed: dict[str, list[str]] = defaultdict(list)
    for component in lacking:
        kv = star_kv.get(component.id) or voltage_kv(case, component)
        if isinstance(component, Generator):
            kind, is_by_fuel = typical_unit(component.name, component.capacity_mw)
            if not is_by_fuel:
                assumed["Units whose name tells no fuel are matched by size"].append(component.id)
        else:
            is_star = isinstance(component, Bus) and component.star
            category = "transformer" if is_star else component.category
            if (found := typical_type(category, kv or _ASSUMED_KV)) is None:
                continue
            kind = found
            if not kv and kind.kv:
                assumed[
                    Message(
                        "With no voltage given, {assumed_kv:g} kV is assumed",
                        assumed_kv=_ASSUMED_KV,
                    )
                ].append(component.id)
        row = component
        if isinstance(row, Branch) and kind.failure_rate_per_km and row.length_km is None:
            length_km, how = _guessed_length(row, kv or _ASSUMED_KV)
            kind = _for_guessed_lengths(kind, row, how)
            row = replace(row, length_km=length_km)
            assumed[Message("Lengths are {how}", how=how)].append(row.id)
        kinds[kind.id] = case[EquipmentType].get(kind.id) or kind
        rows.append(replace(row, type=kind.id))
    for unit in case[Generator]:
        if _is_renewable(unit) and _is_blank(unit):
            assumed["Wind and solar plants have no typical rate, and never fail"].append(unit.id)
    notes = [
        Message(
            "Typical outage rates, not this network's own, are used for {tally}.", tally=tally(rows)
        )
    ]
    notes += (
        Message("{sentence}: {ids}.", sentence=sentence, ids=listed(ids, 4))
        for sentence, ids in assumed.items()
    )
    return project.putting(*kinds.values(), *rows), notes


def _is_blank(component: Component) -> bool:
    return not component.type and component.failure_rate is component.forced_outage_rate is None


def _is_renewable(unit: Generator) -> bool:
    return bool(re.search(r"\b(wind|solar)\b", f"{unit.kind} {unit.name}", re.IGNORECASE))


def _switched_busbars(case: Case) -> set[str]:
    """The bars of stations drawn with their switchgear, without the joints inside a bay.

    A bus of a plain network stands for a whole station, which hardly ever fails as one.
    """
    attached: dict[str, list[str]] = defaultdict(list)
    for device in case.devices():
        for bus in device.buses:
            attached[bus].append(device.kind if isinstance(device, Switch) else "")

    def is_bar(kinds: list[str]) -> bool:
        is_selector = sorted(kinds) == ["breaker", "disconnector", "disconnector"]
        return kinds == ["breaker"] * 2 or (sum(map(bool, kinds)) > 2 and not is_selector)

    return {bus.id for bus in case[Bus] if bus.station and is_bar(attached[bus.id])}


def _guessed_length(line: Branch, kv: float) -> tuple[float, str]:
    if not line.x_pu or line.x_pu < 0:
        return ASSUMED_KM, length_guess(None)
    ohm_per_km = usual_ohm_per_km(line.kind, kv)
    length_km = min(max(line.x_pu * kv**2 / BASE_MVA / ohm_per_km, _LEAST_KM), _MOST_KM)
    return float(f"{length_km:.3g}"), length_guess(ohm_per_km)


def _for_guessed_lengths(kind: EquipmentType, line: Branch, how: str) -> EquipmentType:
    """A type of its own, so that the guess shows wherever the rate's source does."""
    word = "estimated" if (line.x_pu or 0) > 0 else "assumed"
    return replace(
        kind,
        id=f"{kind.id}-{word}",
        name=Message(
            "{name}, length estimated" if word == "estimated" else "{name}, length assumed",
            name=kind.name,
        ),
        source=source_with_guess(kind, how),
    )
