"""The types of the engine's arrays."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]


def ragged(counts: Ints, chosen: Ints) -> tuple[Ints, Ints]:
    """Runs of these lengths lie end to end. Of the chosen runs' items: whose, and where."""
    lengths = counts[chosen]
    whose = np.arange(len(chosen)).repeat(lengths)
    starts = (counts.cumsum() - counts)[chosen]
    return whose, np.arange(len(whose)) + (starts - lengths.cumsum() + lengths)[whose]
