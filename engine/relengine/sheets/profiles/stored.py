"""The profiles that a case holds."""

import numpy as np

from relengine.arrays import Floats
from relengine.model.project import Case
from relengine.model.records import ProfileHour


def stored_profiles(case: Case) -> dict[str, Floats]:
    """Each without its empty tail. Columns that hold nothing are left out."""
    table = case[ProfileHour]
    filled = {name: np.flatnonzero(~np.isnan(table.array(name))) for name in table.own}
    return {name: table.array(name)[: at[-1] + 1] for name, at in filled.items() if len(at)}
