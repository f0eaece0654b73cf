"""States of the bus-branch network, in batches."""

from typing import NamedTuple

from relengine.arrays import Flags, Floats, Ints


class States(NamedTuple):
    """A row for each state, and a column for each of the grid's units, loads or edges."""

    available_mw: Floats
    demand_mw: Floats
    is_edge_out: Flags
    is_cut_off: Flags
    """A load whose own bus has failed."""

    def part(self, rows: Ints | slice) -> "States":
        return States(
            self.available_mw[rows],
            self.demand_mw[rows],
            self.is_edge_out[rows],
            self.is_cut_off[rows],
        )
