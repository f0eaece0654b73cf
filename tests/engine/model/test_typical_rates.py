import json
from dataclasses import replace

import pytest

import relengine
from relengine.model.edits.upkeep import refresh_typical_data
from relengine.model.elements import Branch, Bus, Generator, Switch
from relengine.model.outage_data import origin_of, outage_data
from relgui.cli import main
from tests.engine.formats.networks import MATPOWER, raw_text, written
from tests.engine.formats.test_psse import STATION_CASE
from tests.support import case_named


def rates(project, kind):
    return [outage_data(project.case, row).failure_rate for row in project[kind]]


def test_a_bare_rts_gets_its_published_rates_back():
    """Its units by size alone, and its overhead lines from their reactance alone."""
    rts = case_named("rts79")
    blank = {"failure_rate": None, "repair_h": None, "name": ""}
    lines = [line for line in rts[Branch] if line.kind == "line"]
    bare = rts.putting(
        *(replace(unit, **blank) for unit in rts[Generator]),
        *(replace(line, **blank, length_km=None) for line in lines),
    )
    filled, notes = relengine.apply_typical_rates(bare)
    assert rates(filled, Generator) == pytest.approx(rates(rts, Generator), abs=0.006)
    assert rates(filled, Branch) == pytest.approx(rates(rts, Branch), abs=0.025)
    assert "32 units and 31 lines" in notes[0]
    assert "from the reactance" in origin_of(filled.case, filled[Branch].row(lines[0].id))
    assert filled[Bus] is rts[Bus]
    assert relengine.apply_typical_rates(filled) == (filled, [])


def test_data_that_are_there_stay(tmp_path):
    case = relengine.load(written(tmp_path, MATPOWER))
    first, second, transformer, _ = case[Branch]
    own = replace(first, failure_rate=0.0), replace(transformer, forced_outage_rate=0.1)
    case = case.putting(*own, replace(second, length_km=100.0, repair_h=3.0))
    filled = relengine.apply_typical_rates(case)[0]
    assert (filled[Branch][0], filled[Branch][2]) == own
    data = outage_data(filled.case, filled[Branch][1])
    assert (data.failure_rate, data.repair_h) == pytest.approx((0.287 + 0.214, 3))
    assert filled[Generator].cells("type") == ["typical-unit-155", "typical-gas-turbine", ""]
    assert refresh_typical_data(filled, ["G1"]) == filled


def test_only_busbars_with_switchgear_and_star_points_fail(tmp_path):
    case = relengine.load(written(tmp_path, raw_text(35, **STATION_CASE)))
    filled = relengine.apply_typical_rates(case)[0]
    assert {bus.id: bus.type for bus in filled[Bus] if bus.type} == {
        "1": "typical-busbar-transmission",
        "1N1": "typical-busbar-transmission",
        "T1-2-3": "typical-transformer-230",
    }
    assert not any(rates(filled, Branch))
    assert all(rates(filled, Switch))


def test_the_command_line_gives_them_and_says_so(tmp_path, capsys):
    path, out = str(written(tmp_path, MATPOWER)), str(tmp_path / "case.xlsx")
    assert main(["convert", path, out, "--typical-rates"]) == 0
    assert "Typical outage rates" in capsys.readouterr().err
    results = []
    for case in ([path, "--typical-rates"], [out], [path]):
        assert main(["run", case[0], "adequacy", "--json", "--set", "out=G7", *case[1:]]) == 0
        results.append(json.loads(capsys.readouterr().out))
    typical, saved, bare = (result["system"]["lolp"]["value"] for result in results)
    assert typical == saved == pytest.approx(0.04, abs=1e-4)  # All hangs on the 150 MW unit.
    assert bare == 0
    assert "--typical-rates" in " ".join(results[2]["warnings"])
    assert main(["convert", out, path]) == 2
