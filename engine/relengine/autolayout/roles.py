"""What both layouts need to know of a case."""

from collections.abc import Sequence

from relengine.model.elements import Branch, Bus, Element, Generator
from relengine.model.geometry import GRID
from relengine.model.outage_data import outage_data
from relengine.model.project import Case

_CHARACTER_WIDTH = 7


def devices_by_bus(case: Case) -> dict[str, list[Element]]:
    found: dict[str, list[Element]] = {bus.id: [] for bus in case[Bus]}
    for device in case.devices():
        for bus in device.buses:
            found[bus].append(device)
    return found


def deserves_bar(case: Case, bus: Bus, devices: Sequence[Element]) -> bool:
    """A bus that only joins two devices, or is a plain tee, is drawn as a point."""
    if bus.star:
        return False
    if bus.type or outage_data(case, bus).unavailability or not devices or len(devices) > 3:
        return True
    has_switchgear = any(not isinstance(d, Branch) and len(d.terminals) == 2 for d in devices)
    if bus.area and not has_switchgear and not bus.station:
        return True  # A network's bus stands for a whole station.
    if bus.area and len(devices) > 1 and all(d.category == "breaker" for d in devices):
        return True
    return len(devices) == 3 and (
        not has_switchgear or any(isinstance(d, Generator) for d in devices)
    )


def column_pitch(case: Case) -> int:
    """The room that a device needs beside it for its label."""
    longest = min(max((len(element.label) for element in case.elements()), default=0), 18)
    return max(6, -(-(28 + _CHARACTER_WIDTH * longest) // GRID)) * GRID
