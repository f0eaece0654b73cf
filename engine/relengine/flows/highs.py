"""HiGHS as the linear programs of a state use it."""

import highspy
import numpy as np

from relengine.arrays import Floats, Ints
from relengine.progress import checkpoint

INFINITE = highspy.kHighsInf
SLACK_MW = 1e-8


def new_highs() -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("presolve", "off")
    highs.setOptionValue("primal_feasibility_tolerance", SLACK_MW)
    return highs


def optimum(highs: highspy.Highs) -> Floats | None:
    for _ in range(2):
        checkpoint()
        highs.run()
        if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
            return np.array(highs.getSolution().col_value)
        highs.clearSolver()  # A warm start can stall where a cold one does not.
    return None


def add_row(highs: highspy.Highs, low: float, high: float, columns: Ints, values: Floats) -> None:
    highs.addRow(low, high, len(columns), columns.astype(np.int32), values)
