"""What each unit gives before the slack takes up the rest."""

import numpy as np

from relengine.model.impedance import BASE_MVA
from relengine.transmission.ac.network import Islands, Network
from relengine.transmission.grid import Floats, Ints
from relengine.transmission.system import States

_AMPLE_MW = 1e9


def schedule_mw(network: Network, states: States, islands: Islands, is_rescaled: bool) -> Floats:
    """Units with no schedule share what the others leave, in proportion to their capacity.

    Rescaled, a surplus comes off all in proportion, and a lack is shared by their spare capacity.
    """
    grid, count = network.grid, islands.island.max(initial=-1) + 2
    of_units = islands.island[:, grid.unit_nodes] + 1

    def sums(values: Floats, groups: Ints = of_units) -> Floats:
        return np.asarray(np.bincount(groups.ravel(), values.ravel(), count)[of_units], float)

    def share(part: Floats, weights: Floats) -> Floats:
        return np.asarray(weights * (part / sums(weights).clip(1e-12)).clip(0, 1))

    shunted_mw = np.broadcast_to(BASE_MVA * network.shunt_pu.real, islands.island.shape)
    wanted_mw = sums(shunted_mw, islands.island + 1) + sums(
        states.demand_mw * ~states.is_cut_off, islands.island[:, grid.load_nodes] + 1
    )
    available_mw, is_free = states.available_mw.clip(0, _AMPLE_MW), np.isnan(network.dispatch_mw)
    output_mw = np.nan_to_num(network.dispatch_mw) * islands.is_running
    if is_rescaled:
        output_mw = output_mw.clip(0, available_mw)
    output_mw += share(wanted_mw - sums(output_mw), available_mw * is_free)
    if is_rescaled:
        lack_mw = wanted_mw - sums(output_mw)
        output_mw += share(lack_mw, available_mw - output_mw) - share(-lack_mw, output_mw)
    return np.asarray(output_mw)
