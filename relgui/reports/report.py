"""What a report is made from."""

from dataclasses import dataclass, field
from datetime import datetime

from relengine import Project, Result, __version__
from relengine.model.details import Details, details_of

STALE_MARK = "Out of date: the project or the settings have changed since this run."


@dataclass(frozen=True)
class Report:
    result: Result
    project: Project
    """As it was when the study ran, so that the diagram and the figures agree."""
    name: str
    """Stands in for a project with no title."""
    is_stale: bool = False
    made: datetime = field(default_factory=datetime.now)

    @property
    def details(self) -> Details:
        return details_of(self.project.case)

    @property
    def title(self) -> str:
        return self.details.title or self.name

    @property
    def provenance(self) -> str:
        return f"relgui {__version__} · {self.made:%Y-%m-%d %H:%M} · run {self.result.fingerprint}"

    @property
    def heading(self) -> str:
        return ", ".join(filter(None, [self.result.title, self.result.topic]))

    @property
    def file_name(self) -> str:
        return f"{self.name} {self.result.study} {self.result.topic}".strip()
