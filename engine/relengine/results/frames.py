"""A row of a result, played on the diagram step by step."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from relengine.model.elements import Switch
from relengine.model.project import Project


class Flow(NamedTuple):
    mw: float
    """Positive away from the branch's from_bus."""
    loading: float | None
    """As a share of its rating, so 1 is full. None where it has no rating."""


class Voltage(NamedTuple):
    pu: float
    beyond_pu: float = 0.0
    """How far above its highest limit; negative below its lowest."""


@dataclass(frozen=True)
class Frame:
    title: str
    caption: str
    open: frozenset[str]
    """Every switch that stands open."""
    out: frozenset[str] = frozenset()
    faulted: frozenset[str] = frozenset()
    lit: frozenset[str] = frozenset()
    lost: frozenset[str] = frozenset()
    """The loads that the event has left without supply."""
    flows: Mapping[str, Flow] = field(default_factory=dict, hash=False)
    """By branch, to be drawn as arrows and colours."""
    voltages: Mapping[str, Voltage] = field(default_factory=dict, hash=False)
    """By bus, to be written beside the flows."""
    earthed: frozenset[str] = frozenset()
    is_start: bool = False
    """Playing begins here, though earlier frames can be looked at."""

    def on(self, project: Project) -> Project:
        """The project as it stands at this step."""
        moved = (s for s in project[Switch] if s.normally_open != (s.id in self.open))
        project = project.putting(*(replace(s, normally_open=s.id in self.open) for s in moved))
        out = filter(None, map(project.case.find, sorted(self.out)))
        return project.putting(*(replace(element, in_service=False) for element in out))
