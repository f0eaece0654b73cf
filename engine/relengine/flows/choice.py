"""Which flow a case's data allow: DC needs the reactances of a mesh, and transport does not."""

from collections.abc import Collection
from itertools import compress

import networkx as nx
import numpy as np

from relengine.flows.evaluator import DC, TRANSPORT
from relengine.flows.grid import Grid
from relengine.model.elements import Branch
from relengine.model.project import Case

AUTOMATIC = "automatic"


def flow_for(case: Case, flow: str, out: Collection[str] = ()) -> str:
    """Automatic is DC, unless that would hold in no mesh, for want of reactances."""
    if flow != AUTOMATIC:
        return flow
    if all(branch.x_pu for branch in case.in_service(Branch, out)):
        return DC
    grid = Grid.of(case, out)
    is_lacking = grid.meshes_without_reactance
    return TRANSPORT if is_lacking.any() and not grid.x_pu[~is_lacking].any() else DC


def without_reactance(case: Case, out: Collection[str]) -> list[Branch]:
    """Those that need one: a radial branch, or a DC link, does not."""
    if all(branch.x_pu for branch in case.in_service(Branch, out)):
        return []
    grid = Grid.of(case, out)
    return list(compress(grid.edges, grid.meshes_without_reactance & (grid.x_pu == 0)))


def only_parallel_transformers(grid: Grid) -> bool:
    """In the meshes that lack a reactance."""
    meshed = np.flatnonzero(grid.meshes_without_reactance).tolist()
    are_transformers = all(grid.edges[at].kind == "transformer" for at in meshed)
    return are_transformers and nx.is_forest(nx.Graph(grid.ends[meshed].tolist()))
