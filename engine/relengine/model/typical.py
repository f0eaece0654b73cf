"""The typical outage data that a newly drawn element starts with, or a network file is offered."""

import math
import re
import tomllib
from functools import cache
from typing import Any

from relengine.model.elements import EquipmentType
from relresources import FOLDER
from relresources.messages import Message

_ASSUMED_KV = 66.0  # Stands in until the user gives a voltage.
_ASSUMED_MW = 50.0
ASSUMED_KM = 10.0
_OHM_PER_KM = {"cable": 0.12, "66 kV": 0.4, "230 kV": 0.46, "400 kV": 0.32}
_FOR_CHOOSING = ("fuels", "size_mw", "by_size")


@cache
def _entries() -> dict[str, dict[str, Any]]:
    return tomllib.loads((FOLDER / "typical-rates.toml").read_text(encoding="utf-8"))


@cache
def typical_types() -> dict[str, EquipmentType]:
    return {
        key: EquipmentType(id=key, **{n: v for n, v in cells.items() if n not in _FOR_CHOOSING})
        for key, cells in _entries().items()
    }


def typical_type(category: str, kv: float | None) -> EquipmentType | None:
    """The typical type of this kind whose voltage is nearest, by ratio."""
    kv = kv or _ASSUMED_KV
    candidates = [kind for kind in typical_types().values() if kind.kind == category]
    return min(candidates, key=lambda kind: abs(math.log((kind.kv or kv) / kv)), default=None)


def typical_unit(name: str, capacity_mw: float | None) -> tuple[EquipmentType, bool]:
    """The type nearest in size among those of the fuel that the name tells; and if it tells one."""
    units = {key: cells for key, cells in _entries().items() if "size_mw" in cells}
    words = set(re.findall("[a-z]+", name.lower()))
    of_fuel = [key for key, cells in units.items() if words.intersection(cells["fuels"])]
    nearest = min(
        of_fuel or (key for key, cells in units.items() if cells.get("by_size", True)),
        key=lambda key: abs(math.log(units[key]["size_mw"] / (capacity_mw or _ASSUMED_MW))),
    )
    return typical_types()[nearest], bool(of_fuel)


def usual_ohm_per_km(kind: str, kv: float) -> float:
    """A line's reactance, by the voltage class of its typical type.

    0.46 is that of the IEEE Reliability Test System's lines; the others are assumed.
    """
    if kind == "cable":
        return _OHM_PER_KM["cable"]
    if kv > math.sqrt(230 * 400):
        return _OHM_PER_KM["400 kV"]
    return _OHM_PER_KM["230 kV" if kv > math.sqrt(66 * 138) else "66 kV"]


def length_guess(ohm_per_km: float | None) -> str:
    """How a missing length was found."""
    if ohm_per_km is None:
        return Message(
            "taken as {assumed_km:g} km for want of a positive reactance", assumed_km=ASSUMED_KM
        )
    return Message("estimated from the reactance at {ohm_per_km:g} Ω/km", ohm_per_km=ohm_per_km)


def source_with_guess(kind: EquipmentType, how: str) -> str:
    return Message("{source}. A missing length is {how}", source=kind.source, how=how)


def told_source(kind: EquipmentType) -> str:
    """A file keeps only its English. Unless that was typed over, it can still be translated."""
    return _sources_with_guesses().get(kind.source, kind.source)


@cache
def _sources_with_guesses() -> dict[str, str]:
    guesses = [length_guess(each) for each in (None, *_OHM_PER_KM.values())]
    sources = (source_with_guess(kind, how) for kind in typical_types().values() for how in guesses)
    return {source: source for source in sources}
