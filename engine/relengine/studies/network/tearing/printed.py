"""Abdallah's own Table 2, to stand beside ours when the case is the paper's."""

from collections.abc import Mapping

from relengine.results.result import Field, Indices, ResultTable, TableColumn, table_of
from relengine.simulation.tearing.trees import Trees

TABLE_1 = ((0.940429, 29.40316), (0.978675, 29.429586))
"""The availability and the failure rate of the virtual lines of buses 1 and 2."""
TABLE_2 = {"2": 2.52633, "3": 10.43242, "4": 1.82512, "5": 3.13957, "6": 11.74721}
"""Each bus's failure frequency, a year."""
_LOADS_MW = [("2", 20), ("3", 85), ("4", 40), ("5", 20), ("6", 20)]
_LINES = [
    ("1", "2", 71, 4), ("1", "3", 85, 1.5), ("1", "3", 85, 1.5), ("2", "4", 71, 5),
    ("2", "4", 71, 5), ("3", "4", 71, 1), ("3", "5", 71, 1), ("4", "5", 71, 1), ("5", "6", 71, 1),
]  # fmt: skip
"""The RBTS's: the ends, the rating and the failure rate."""
_REPAIR_RATE = 876
_ROUNDING = 1e-4


def is_the_papers_case(trees: Trees) -> bool:
    """By its data, whatever it is called."""
    system = trees.system
    lines = [*trees.tearing, *(line for _, line in trees.above.values())]
    wiring = [
        (*sorted(trees.names[n] for n in e.ends), e.rating_mw, round(e.failure_rate, 4))
        for e in lines
    ]
    loads_mw = zip((d.bus for d in system.grid.loads), system.load_peaks_mw.tolist(), strict=True)
    plants = trees.virtual.values()
    return (
        sorted(wiring) == _LINES
        and sorted(loads_mw) == _LOADS_MW
        and all(abs(e.availability * (1 + e.failure_rate / _REPAIR_RATE) - 1) < 1e-6 for e in lines)
        and [plant.bus for plant in plants] == ["1", "2"]
        and all(
            abs(plant.availability - chance) < _ROUNDING
            and abs(plant.failure_rate / rate - 1) < _ROUNDING
            for plant, (chance, rate) in zip(plants, TABLE_1, strict=True)
        )
    )


def printed_table(
    trees: Trees, loads: Mapping[str, Indices], by_tearing: Field, true: Field
) -> ResultTable:
    at_bus = {load.bus: loads[load.id] for load in trees.system.grid.loads}
    printed = Field("printed", "Printed in the paper", "/yr", "In its Table 2.", digits=7)
    columns: list[TableColumn[str]] = [
        (Field("bus", "Bus", holds="text"), lambda bus: bus),
        (printed, lambda bus: TABLE_2[bus]),
        (by_tearing, lambda bus: at_bus[bus][by_tearing.key]),
        (true, lambda bus: at_bus[bus][true.key]),
    ]
    note = (
        "The paper's Table 1 is reproduced. Its Table 2 does not follow from that under any "
        "tearing: by its equation 21 no feeds give bus 2 a frequency between 2.506 and 2.680, "
        "and it prints 2.526. The other buses depend on its trees, which it does not define."
    )
    return table_of("printed", "Beside the paper", TABLE_2, columns, note)
