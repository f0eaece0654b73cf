"""An order for a drawing of the diagram. It holds nothing of Qt, so the command line loads none."""

from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from datetime import date

from relengine import Project
from relengine.results.overlay import Overlay
from relgui.language import current, speaking
from relgui.language.own_words import OwnWords

PAPERS = {"A4": (297, 210), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594)}
"""In millimetres, on their long side."""


@dataclass(frozen=True)
class DiagramOrder:
    """What to draw."""

    project: Project
    name: str
    sheets: tuple[str, ...] = ()
    """None given means all."""
    paper: str = ""
    """None given means the smallest on which the labels read well."""
    overlay: Overlay | None = None
    overlay_is_stale: bool = False
    made: date = field(default_factory=date.today)
    language: str = field(default_factory=current)

    def in_its_language(self) -> AbstractContextManager[None]:
        return speaking(self.language, OwnWords(self.project, self.name))
