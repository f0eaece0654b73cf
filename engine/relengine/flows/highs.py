"""HiGHS as the linear programs of a state use it."""

from typing import Any

import highspy
import numpy as np

from relengine.arrays import Floats, Ints
from relengine.progress import Stopped, checkpoint

INFINITE = highspy.kHighsInf
SLACK_MW = 1e-8
_MANY_ROWS = 2000


def new_highs() -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("presolve", "off")
    highs.setOptionValue("primal_feasibility_tolerance", SLACK_MW)
    return highs


def run(highs: highspy.Highs) -> None:
    """A large model can be stopped on the way. HiGHS would swallow an exception in its callback."""
    checkpoint()
    if highs.getNumRow() < _MANY_ROWS:
        highs.run()
        return
    stops: list[BaseException] = []

    def ask(event: Any) -> None:
        try:
            checkpoint()
        except (Stopped, KeyboardInterrupt) as stop:
            stops.append(stop)
        event.data_in.user_interrupt = bool(stops)

    highs.cbSimplexInterrupt.subscribe(ask)
    highs.run()
    highs.cbSimplexInterrupt.unsubscribe(ask)
    if stops:
        raise stops[0]


def optimum(highs: highspy.Highs) -> Floats | None:
    for _ in range(2):
        run(highs)
        if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
            return np.array(highs.getSolution().col_value)
        highs.clearSolver()  # A warm start can stall where a cold one does not.
    return None


def add_row(highs: highspy.Highs, low: float, high: float, columns: Ints, values: Floats) -> None:
    highs.addRow(low, high, len(columns), columns.astype(np.int32), values)
