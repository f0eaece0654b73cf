"""An event's loss is its interruptions, or else its outages' own figures."""

from datetime import datetime

import pytest

import relengine
from tests.support import event_loss, write_folder

OUTAGES = """element,start,end,event,lost_mw
L1,2024-03-01 10:00,2024-03-01 14:00,7,99
L2,2024-03-01 10:00,2024-03-01 11:00,7,99
L1,2024-03-09 10:00,2024-03-09 12:00,8,5
L2,2024-04-02 10:00,2024-04-02 11:00,7,3
"""
INTERRUPTIONS = """event,load,start,end,lost_mw,customers
7,D,2024-03-01 10:00,2024-03-01 10:30,20,100
7,D,2024-03-01 10:00,2024-03-01 12:00,10,50
,D,2024-03-31 23:00,2024-04-01 02:00,4,
"""


def test_interruptions_replace_the_outages_figures_of_their_own_event_alone(tmp_path):
    folder = write_folder(tmp_path, buses="id\nB\n", outages=OUTAGES, interruptions=INTERRUPTIONS)
    project = relengine.load(folder)
    until = datetime(2025, 1, 1)
    assert event_loss(project.case, "8", until) == (5, 10, 0)
    assert event_loss(project.case, "7", until)[::2] == (30, 150)
    for month, ens_mwh in (("2024-03", 10 + 20 + 10 + 4), ("2024-04", 8 + 3)):
        result = relengine.run(project, "availability", {"period": month})
        assert result.system["ens_mwh"].value == pytest.approx(ens_mwh)
