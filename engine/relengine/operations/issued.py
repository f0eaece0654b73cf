"""Reports kept in the project exactly as they were issued, whatever is corrected later."""

from base64 import b64decode, b64encode
from itertools import count

from relengine.model.project import Project
from relengine.model.records import IssuedPart
from relresources.messages import Message

_PART = 32_000


def issued_names(project: Project) -> list[str]:
    return list(dict.fromkeys(part.report for part in project[IssuedPart]))


def with_issued(project: Project, name: str, pdf: bytes) -> Project:
    names = (
        name if number == 1 else Message("{name} ({number})", name=name, number=number)
        for number in count(1)
    )
    name = next(n for n in names if n not in issued_names(project))
    text = b64encode(pdf).decode()
    parts = (
        IssuedPart(report=name, data=text[at : at + _PART]) for at in range(0, len(text), _PART)
    )
    return project.with_tables(project[IssuedPart].adding(parts))


def issued_pdf(project: Project, name: str) -> bytes:
    return b64decode(
        "".join(part.data for part in project[IssuedPart] if part.report == name) + "=="
    )
