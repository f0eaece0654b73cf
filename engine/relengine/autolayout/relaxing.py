"""Sliding the upright runs sideways, each towards those that pull it, as far as there is room."""

from collections.abc import Sequence

_SWEEPS = 30
Gaps = Sequence[Sequence[tuple[int, float]]]
"""For each run, its neighbours on one side, with the columns that must lie between."""


def relaxed_columns(on_left: Gaps, pulls: Sequence[Sequence[int]]) -> list[float]:
    """Each run's column, in halves. Runs are numbered so that those on its left come before it."""
    runs = range(len(pulls))
    columns: list[float] = []
    on_right: list[list[tuple[int, float]]] = [[] for _ in runs]
    watchers: list[list[int]] = [[] for _ in runs]
    for run in runs:
        columns.append(max((columns[left] + gap for left, gap in on_left[run]), default=0))
        for left, gap in on_left[run]:
            on_right[left].append((run, gap))
            watchers[left].append(run)
            watchers[run].append(left)
        for other in pulls[run]:
            watchers[other].append(run)
    # A run that has found its place stays there until one that it watches moves.
    may_move = [True] * len(runs)
    pulled = [run for run in runs if pulls[run]]
    for sweep in range(_SWEEPS):
        for run in filter(may_move.__getitem__, pulled if sweep % 2 else reversed(pulled)):
            may_move[run] = False
            column = round(2 * sum(map(columns.__getitem__, pulls[run])) / len(pulls[run])) / 2
            for left, gap in on_left[run]:
                column = max(column, columns[left] + gap)
            for right, gap in on_right[run]:
                column = min(column, columns[right] - gap)
            if column != columns[run]:
                columns[run] = column
                for watcher in watchers[run]:
                    may_move[watcher] = True
    return columns
