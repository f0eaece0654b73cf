"""Inputs that once ended in a traceback. `python -m tools.fuzz` looks for more."""

import json
import sqlite3
import zlib
from base64 import b64encode
from contextlib import closing

import pytest

import relengine
from relengine import InputError
from relengine.model.times import parse_moment
from relengine.results.stored_form import unpacked
from relengine.sheets.logs.durations import duration_s
from tests.engine.formats.networks import MATPOWER, RAW_SECTIONS, raw_text, written
from tests.support import write_folder


@pytest.mark.parametrize(
    "change",
    [
        "INSERT INTO kept_sheets VALUES (0.5, '[[1]]')",
        "INSERT INTO kept_sheets VALUES ('mine', '[1]')",
        "INSERT INTO kept_sheets VALUES ('mine', '[[{}]]')",
        r"""INSERT INTO kept_sheets VALUES ('mine', '[["\ud800"]]')""",
        "INSERT INTO kept_sheets VALUES ('mine', printf('%.5000c', '['))",
        "INSERT INTO buses (id) VALUES (x'ff00')",
    ],
)
def test_a_project_with_a_damaged_cell(refusal, tmp_path, change):
    relengine.save(relengine.Project(), path := tmp_path / "case.relgui")
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(change)
    assert "This project is damaged" in refusal("check", path)


@pytest.mark.parametrize(
    "fields",
    [{"summary": []}, {"warnings": [1]}, {"seconds": "x"}, {"seconds": 10**400}, {"charts": [1]}],
)
def test_a_saved_run_with_a_field_of_the_wrong_sort(fields):
    def stored(**given):
        content = json.dumps({"Result": {"summary": "Fine."} | given}).encode()
        return b64encode(zlib.compress(content)).decode()

    assert unpacked(stored()).summary == "Fine."
    with pytest.raises(InputError, match="damaged"):
        unpacked(stored(**fields))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("0  115", "0  1e308", "line 8: Voltage of 7: 1e+308 is too large"),
        ("3  0.1  20", "3  1e308  20", "line 12: Merit order of G1: 'inf' is not a number"),
        ("'South',230", "'South',1e-200", "bus 2 has no base kV"),
        ("'East',115", "'East',1e-200", "bus 3 has no base kV"),
    ],
)
def test_a_network_file_with_an_extreme_number(refusal, tmp_path, old, new, cause):
    text = MATPOWER if old in MATPOWER else raw_text(**RAW_SECTIONS)
    path = written(tmp_path, text.replace(old, new))
    assert cause in refusal("run", path, "adequacy", "--typical-rates")


def test_a_voltage_of_next_to_nothing(refusal, tmp_path):
    lines = "id,from_bus,to_bus,x_ohm_per_km,length_km\nL,A,B,0.4,10\n"
    case = write_folder(tmp_path, buses="id,kv\nA,1e-320\nB,\n", branches=lines)
    assert "column kv" in refusal("run", case, "power-flow")


@pytest.mark.parametrize(
    "text", ["9" * 400 + ":00", "1h" + "9" * 400, "1" * 5000, "PT1.2.3S"], ids=lambda text: text[:8]
)
def test_a_duration_that_is_none(text):
    with pytest.raises(ValueError, match=r"^'.+' is not a"):
        duration_s(text, "hhmm")


def test_the_end_of_the_last_day():
    with pytest.raises(ValueError, match="not a valid date"):
        parse_moment("31/12/9999 24:00")
