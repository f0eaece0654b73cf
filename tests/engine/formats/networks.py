"""Small synthetic network files, and the circuit that a case stands for."""

import cmath
import math

import numpy as np
import pytest

import relengine
from relengine.model.elements import Branch, Bus
from tests.support import OTHERS_DATA

MATPOWER = """function mpc = small
%SMALL  A synthetic case. It's 100% made up: mpc.bus = [
mpc.version = '2';
mpc.baseMVA = 50;
mpc.bus = [
    1  3  0   0   0  0   1  1  0  230  1  1.1  0.9;
    2  2  90  30  2  -8  1  1  0  230  1  1.1  0.9;  % A reactor.
    7  1  -5  0   0  0   2  1  0  115  1  1.1  0.9;
    9  4  3   1   0  0   2  1  0  0    1  1.1  0.9;
];
mpc.gen = [
    1  60  0   Inf  -Inf  1.02  100  1  150  0;
    1  20  0   30   -10   1.02  100  0  50   0;
    7  10  4   30   -10   1.00  100  1  20   0;
    2  -9  -2  0    -2    1.00  100  1  0    -9;
];
mpc.branch = [
    1  2  0.01  0.05  0.2  100  110  120  0     0   1;
    1  2  0.01  0.05  0.2  0    0    0    0     0   0;
    2  7  0     0.04  0    80   0    0    0.98  -3  1;
    7  9  0.01  0.02  0    0    0    0    0     0   1;
];
mpc.gencost = [
    2  0  0  3  0.1  20   500  0;
    1  0  0  2  10   300  50   1900;
    2  0  0  1  7    0    0    0;
    2  0  0  2  40   0    0    0;
];
mpc.bus_name = {'North; 50% [a]'; 'O''Hara'; "East"
    'West'};
mpc.genfuel = {'coal'; 'ng'; 'wind'; 'dl'};
"""

_SECTIONS = [
    "bus",
    "load",
    "shunt",
    "generator",
    "branch",
    "switch",
    "transformer",
    "area",
    "dc",
    "vsc",
    "correction",
    "multi_dc",
    "sections",
    "zone",
    "transfer",
    "owner",
    "facts",
    "switched",
    "gne",
    "induction",
    "substation",
]

RAW_SECTIONS = {
    "bus": "1,'North',230,3\n2,'South',230,2\n3,'East',115,1\n4,'West',11,1",
    "load": "3,'1',1,1,1,90.5,30,1,1,1,1",
    "shunt": "3,'1',1,0.5,8",
    "generator": "1,'1',60,0,30,-10,1.02",
    "branch": "1,2,'1',0.01,0.05,0.2",
    "switch": "1,2,'@2',0.0001",
    "transformer": "2,3,0,'1',3,3,2,900,0.01\n9000,0.1,50\n1.02,220,0,80\n1,110\n"
    "1,3,4,'1',2,2,1,0.001,-0.01\n0.01,0.1,50,0.01,0.2,20,0.01,0.3,20\n230\n115\n11",
    "multi_dc": "'DC',1,0,0\n1,2",
    "switched": "3",
    "substation": "1,'Yard'\n1,'A',2,1\n2,'B',2,1\n0\n1,2,'1','CB',2,1\n0\n2,1,'B',1,'1'\n0",
}
"""Something of each kind, in fields that versions 33 to 35 share."""


def raw_text(version=33, base_mva=100, **sections):
    lines = [f"0, {base_mva}, {version}, 0, 0, 50.0 / synthetic", "It's a title", ""]
    lines += ["GENERAL, THRSHZ=0.0001", "0"] if version > 33 else []
    for name in _SECTIONS:
        if version > 33 or name not in ("switch", "substation"):
            lines += [*sections.get(name, "").strip().splitlines(), f"0 / end of {name}"]
    return "\n".join([*lines, "Q", ""])


def written(folder, text):
    path = folder / ("case.m" if "function" in text else "case.raw")
    path.write_text(text, encoding="utf-8")
    return path


def refusal_of(path):
    with pytest.raises(relengine.InputError) as caught:
        relengine.load(path)
    return caught.value.problems[0]


def warnings_of(path):
    return "\n".join(map(str, relengine.check(path)))


def public_file(name):
    """Published cases that may not be shipped are read from a folder beside the checkout."""
    path = OTHERS_DATA / "files" / name
    if not path.exists():
        pytest.skip(f"{name} is not here")
    return path


def admittances(project):
    """The bus admittance matrix on 100 MVA, with the star points eliminated."""
    at = project[Bus].positions
    shunts = [
        complex((b.shunt_mw or 0) + (b.losses_mw or 0), b.shunt_mvar or 0) / 100
        for b in project[Bus]
    ]
    y = np.diag(shunts)
    for branch in (branch for branch in project[Branch] if branch.in_service):
        series, i, j = 1 / complex(branch.r_pu, branch.x_pu), *map(at.get, branch.buses)
        tap = cmath.rect(branch.tap or 1, math.radians(branch.shift_deg or 0))
        y[i, i] += (series + 0.5j * (branch.b_pu or 0)) / abs(tap) ** 2
        y[j, j] += series + 0.5j * (branch.b_pu or 0)
        y[i, j] -= series / tap.conjugate()
        y[j, i] -= series / tap
    star = np.array([bus.star for bus in project[Bus]])
    kept = ~star
    return y[kept][:, kept] - y[kept][:, star] @ np.linalg.solve(y[star][:, star], y[star][:, kept])
