"""A disturbance step by step: in words, and on the diagram."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

import numpy as np

from relengine.model.project import Case
from relengine.model.records import FORCED
from relengine.model.shift_log import OPEN, SwitchPosition
from relengine.model.stations import stations_at
from relengine.model.text import as_text
from relengine.operations.incidents import Incident, moment_of
from relengine.operations.present import Present
from relengine.operations.spells import seconds_of
from relengine.results.frames import Frame
from relengine.words import counted, isolated, listed
from relresources.messages import Message, joined


class SequenceStep(NamedTuple):
    at: datetime
    words: str
    elements: tuple[str, ...]


def off_mw(incident: Incident, at: datetime) -> float:
    """Just after that moment."""
    lost = incident.lost
    return float(lost.size[(lost.start <= seconds_of(at)) & (lost.end > seconds_of(at))].sum())


def sequence_of(case: Case, incident: Incident) -> list[SequenceStep]:
    """In one minute, what goes out is before the load that it loses, and so is what returns."""
    out = []
    back = []
    for row in incident.outages:
        name = _named(case, row.element)
        if row.available_mw:
            words = Message("{name} was derated to {mw:g} MW.", name=name, mw=row.available_mw)
        elif row.kind == FORCED:
            words = Message("{name} tripped.", name=name)
        else:
            words = Message("{name} was taken out.", name=name)
        out.append(SequenceStep(row.start, words, (row.element,)))
        if row.end:
            back.append(
                SequenceStep(row.end, Message("{name} was restored.", name=name), (row.element,))
            )
    lost = list(_load_steps(case, incident, is_loss=True))
    restored = list(_load_steps(case, incident, is_loss=False))
    last = max((step.at for step in (*out, *lost, *back, *restored)), default=incident.start)
    steps = [*out, *lost, *_switching(case, incident, last), *back, *restored]
    return sorted(steps, key=lambda step: step.at)


def _named(case: Case, key: str) -> str:
    """With its id, by which the diagram shows it."""
    element = case.find(key)
    if element and element.name:
        return Message("{name} ({key})", name=isolated(element.name), key=isolated(key))
    return isolated(key)


def _load_steps(case: Case, incident: Incident, is_loss: bool) -> Iterator[SequenceStep]:
    has_mw = len(incident.lost.size) > 0
    blocks = incident.lost if has_mw else incident.cut_off
    times_s = blocks.start if is_loss else blocks.end
    for seconds in np.unique(times_s).tolist():
        if not (at := moment_of(seconds)):
            continue
        own = blocks[times_s == seconds]
        size = float(own.size.sum())
        loads = tuple(filter(None, dict.fromkeys(own.load)))
        what = Message("{mw:g} MW", mw=size) if has_mw else counted(round(size), "customer")
        if loads:
            names = listed(_named(case, key) for key in loads)
            what = Message("{what} of {loads}", what=what, loads=names)
        if is_loss:
            yield SequenceStep(at, Message("Supply lost: {what}.", what=what), loads)
        else:
            yield SequenceStep(at, Message("Supply restored: {what}.", what=what), loads)


def _switching(case: Case, incident: Incident, last: datetime) -> Iterator[SequenceStep]:
    """What was logged meanwhile at its stations."""

    def stations(*ids: str) -> set[str]:
        return {name for each in map(case.find, ids) if each for name in stations_at(case, each)}

    near = stations(*incident.elements, *incident.loads)
    log = case[SwitchPosition]
    times = log.array("at")
    is_meanwhile = (times >= np.datetime64(incident.start)) & (times <= np.datetime64(last))
    for row in map(log.__getitem__, np.flatnonzero(is_meanwhile).tolist()):
        if not near or near & stations(row.switch):
            name = _named(case, row.switch)
            if row.position == OPEN:
                yield SequenceStep(row.at, Message("{name} was opened.", name=name), (row.switch,))
            else:
                yield SequenceStep(row.at, Message("{name} was closed.", name=name), (row.switch,))


def frame_at(case: Case, incident: Incident, at: datetime, title: str) -> Frame:
    state = Present(case, at)
    own = frozenset(incident.elements).intersection(state.out)
    logged = (row.load for row in state.interruptions.values() if row.load in incident.loads)
    lost = frozenset([*(load.id for load in state.dead), *logged])
    if at < incident.start:
        sentences = [Message("Just before {time}.", time=as_text(incident.start))]
    else:
        sentences = [Message("At {time}.", time=as_text(at))]
    if state.out:
        names = listed(_named(case, key) for key in state.out)
        sentences.append(Message("Out: {names}.", names=names))
    if lost:
        names = listed(_named(case, key) for key in sorted(lost))
        sentences.append(Message("Off supply: {names}.", names=names))
    return replace(
        state.frame,
        title=title,
        caption=joined(sentences),
        faulted=own.intersection(incident.elements[:1]),
        lit=own,
        lost=lost,
    )
