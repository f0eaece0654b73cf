"""Lining things up and spacing them evenly. Of several selected bays, each moves as one piece."""

from collections import defaultdict
from collections.abc import Collection
from itertools import combinations
from statistics import median_low
from typing import NamedTuple

import networkx as nx

from relengine.model.edits.arranging import move_elements, placed_things
from relengine.model.elements import Bus
from relengine.model.geometry import REACH, is_bar, snap
from relengine.model.project import Project
from relengine.model.topology import terminals_on, with_companions
from relengine.problems import InputError
from relresources.messages import Message


class _Piece(NamedTuple):
    at: int
    """Along the axis."""
    keys: list[str]


def align(project: Project, keys: Collection[str], sheet: str, axis: int) -> Project:
    """Into one column (axis 0) or one row (axis 1): that of the middle one."""
    pieces = _pieces(project, keys, sheet, axis)
    if len(pieces) < 2:
        raise InputError("Select at least 2 symbols or bays first.")
    line = pieces[len(pieces) // 2].at
    return _shifted(project, [(piece, line) for piece in pieces], sheet, axis)


def distribute(project: Project, keys: Collection[str], sheet: str, axis: int) -> Project:
    """Evenly between the outermost two. What shares a column or row goes on sharing it."""
    pieces = _pieces(project, keys, sheet, axis)
    lines = sorted({piece.at for piece in pieces})
    if len(lines) < 3:
        where = "one above another" if axis else "side by side"
        raise InputError(
            Message("Select at least 3 symbols or bays that stand {where}.", where=where)
        )
    step = (lines[-1] - lines[0]) / (len(lines) - 1)
    even = {line: snap(lines[0] + number * step) for number, line in enumerate(lines)}
    return _shifted(project, [(piece, even[piece.at]) for piece in pieces], sheet, axis)


def _pieces(project: Project, keys: Collection[str], sheet: str, axis: int) -> list[_Piece]:
    """The groups that are wired together; or, of just one such group, its symbols."""
    things = placed_things(project, keys, sheet)
    at = {key: thing.centre[axis] for key, thing in things.items() if _is_symbol(project, key)}
    groups = _wired_together(project, with_companions(project.case, at))
    groups = [group for group in groups if not at.keys().isdisjoint(group)]
    if len(groups) == 1:
        groups = [[key] for key in at]
    return sorted(_Piece(median_low(at[key] for key in g if key in at), g) for g in groups)


def _is_symbol(project: Project, key: str) -> bool:
    """Junctions and windings only go along with what they belong to."""
    if bus := project[Bus].get(key):
        return bus.star or is_bar(project, key)
    return len(with_companions(project.case, [key])) == 1


def _wired_together(project: Project, keys: set[str]) -> list[list[str]]:
    """Each group holds the junctions that lie wholly inside it, too."""
    devices = filter(None, map(project.case.find, keys))
    points = {bus for device in devices for bus in device.buses if not is_bar(project, bus)}
    graph: nx.Graph[str] = nx.Graph()
    graph.add_nodes_from(keys)
    for bus, terminals in terminals_on(project.case, points).items():
        chosen = [terminal.element for terminal in terminals if terminal.element in keys]
        nx.add_path(graph, [*chosen, bus] if len(chosen) == len(terminals) else chosen)
    return [sorted(group) for group in nx.connected_components(graph)]


def _shifted(project: Project, moves: list[tuple[_Piece, int]], sheet: str, axis: int) -> Project:
    keys = [key for piece, _ in moves for key in piece.keys if _is_symbol(project, key)]
    covered = _covering(project, keys, sheet)
    for piece, to in moves:
        if shift := to - piece.at:
            dx, dy = (0, shift) if axis else (shift, 0)
            project = move_elements(project, piece.keys, dx, dy, sheet)
    if pairs := _covering(project, keys, sheet) - covered:
        upper, lower = min(pairs)
        raise InputError(
            Message("That would put {upper} on top of {lower}.", upper=upper, lower=lower)
        )
    return project


def _covering(project: Project, keys: list[str], sheet: str) -> set[tuple[str, str]]:
    """Pairs whose centres are so near that one hides the other."""
    centres = {key: thing.centre for key, thing in placed_things(project, keys, sheet).items()}
    squares = defaultdict(list)
    for key, (x, y) in centres.items():
        for dx, dy in ((0, 0), (0, 1), (1, 0), (1, 1)):
            squares[x // REACH + dx, y // REACH + dy].append(key)
    return {
        (one, other)
        for near in squares.values()
        for one, other in combinations(near, 2)
        if all(abs(a - b) <= REACH for a, b in zip(centres[one], centres[other], strict=True))
    }
