"""What is fuzzed. A target may raise InputError, and nothing else."""

import gzip
import json
import random
import re
import sqlite3
import tempfile
import zipfile
import zlib
from base64 import b64decode, b64encode
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import replace
from datetime import datetime
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

from scipy.io import savemat

import relengine
from relengine import InputError
from relengine.archive.saved_runs import saved_runs, with_run
from relengine.archive.templates import runs_text, wanted_runs, with_template
from relengine.autolayout import with_drawing
from relengine.formats.by_suffix import read_project
from relengine.formats.networks.matlab import read_script
from relengine.formats.networks.powsybl_files import checked_files
from relengine.formats.sheet import Sheet
from relengine.model.archive import Template
from relengine.model.project import TABLES, KeptSheet, Project
from relengine.model.records import RecipeEntry
from relengine.model.scenarios.applying import applied
from relengine.model.symbols import Note
from relengine.model.times import date_orders_shown, parse_clock, parse_moment
from relengine.results.stored_form import packed
from relengine.sheets.logs.durations import duration_s
from relengine.sheets.logs.reading import read_log
from relengine.sheets.logs.recipe import Recipe, recalled, remembering
from relgui.terminal import result_text
from tests.engine.formats.networks import MATPOWER, RAW_SECTIONS, raw_text
from tests.support import case_named, with_differences

ODD_NUMBERS = (0, -1, 1, 2, 3, 0.5, 1e-320, 1e-200, 1e29, 1e308, -1e308, 2**62, float("inf"))
ODD_CELLS = (
    *ODD_NUMBERS, None, "", " ", "x", "NaN", "١٢", "²", "a;b", "\0", b"\xff\0", "[]", "{}", "[1]",
    "[[{}]]", '[["\\ud800"]]', "null", "[" * 5000, "9" * 5000, "2199-12-31 24:00", "0001-01-01",
)  # fmt: skip
ODD_JSON = (*ODD_NUMBERS[:-1], 10**400, None, True, "", "x", [], [[]], [1], {"float": "nan"})
_NUMBER = re.compile(rb"-?[\d.]+")
_LOG = Sheet("Log", [["Element", "Start", "End"], ["L1", "03/04/2019 8.30", "03/04/2019 9.5"]])


class Target(NamedTuple):
    seeds: Callable[[], list[bytes]]
    read: Callable[[bytes, Path], None]


def opened(path):
    """All that the window does with a file, short of painting it; and it must save again."""
    reading = read_project(path)
    reading.all_problems()
    project = with_drawing(reading.sound_project())
    for name in relengine.scenario_names(project):
        with_drawing(applied(project, name))
    for run in saved_runs(project.archive):
        if run.result:
            result_text(run.result)
    for template in project.archive[Template]:
        with suppress(InputError):
            wanted_runs(template)
    for layout in set(project[RecipeEntry].cells("layout")):
        read_log(path, [_LOG], recalled(project.case, layout, Recipe())[0])
    relengine.save(project, saved := path.with_name("saved.relgui"))
    try:
        relengine.load(saved)
    except InputError as error:
        raise AssertionError(f"What was saved does not open: {error}") from None


def network(suffix):
    def read(content, folder):
        # Changed bytes seldom spell an extreme number, so a last line of "!" asks for some.
        content, _, choices = content.partition(b"\n!")
        chance = random.Random(choices)
        for _ in choices[:4]:
            if numbers := list(_NUMBER.finditer(content)):
                start, end = chance.choice(numbers).span()
                content = b"%b%r%b" % (content[:start], chance.choice(ODD_NUMBERS), content[end:])
        (path := folder / f"case{suffix}").write_bytes(content)
        reading = read_project(path)
        reading.all_problems()
        relengine.apply_typical_rates(reading.sound_project())

    return read


def network_seeds(*texts):
    return [text.encode() + tail for text in texts for tail in (b"", b"\n!ab")]


def matpower_seeds():
    code = (
        "define_constants;\n[PQ, PV] = idx_bus;\nk = sqrt(2)^-1 * [1 2; 3 4]';\n"
        "if 0\n x = 1;\nend\n"
        "mpc.bus(:, [PD QD]) = mpc.bus(1:end, [PD QD]) / 1e3;\nmpc.dcline = [1 2 1 ...\n 5];\n"
    )
    return network_seeds(MATPOWER, MATPOWER + code)


def psse_seeds():
    return network_seeds(*(raw_text(version, **RAW_SECTIONS) for version in (31, 33, 34, 35)))


def mat_seeds():
    """Slow: each input is read in a process of its own."""
    values = read_script(Path(), MATPOWER, {}).values
    savemat(
        file := BytesIO(), {"mpc": {name.removeprefix("mpc."): v for name, v in values.items()}}
    )
    return [file.getvalue()]


def archives(content, folder):
    """All that comes before pypowsybl. Its own parsers are not ours to fuzz."""
    suffix = {b"PK": ".zip", b"\x1f\x8b": ".xml.gz"}.get(content[:2], ".xml")
    (path := folder / f"grid{suffix}").write_bytes(content)
    for name, passed in checked_files(path).items():
        assert not (name.endswith(".xml") and re.match(rb"(<\?[^>]*>)?\s*<!DOCTYPE", passed))


def archive_seeds():
    xml = b'<?xml version="1.0" encoding="UTF-8"?><!-- a --><network/>'
    with zipfile.ZipFile(file := BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a/EQ.xml", xml)
        archive.writestr("SSH.xml.gz", gzip.compress(xml))
    return [xml, xml.replace(b"-- a --", b"DOCTYPE a"), gzip.compress(xml), file.getvalue()]


def as_read(content, folder):
    """A project whose record of one element is anything at all has its network read again."""
    (path := folder / "case.m").write_text(MATPOWER)
    project = relengine.load(path)
    elements = list(project.case.elements())
    element = elements[sum(content[:1]) % len(elements)]
    spoilt = replace(element, as_read=content[1:].decode(errors="replace"))
    relengine.apply_network(project.putting(spoilt), path)


def as_read_seeds():
    record = b'{"id":"L1-2","from_bus":"1","to_bus":"2","bus":"1","x_pu":"0.1","kv":"230"}'
    return [bytes([at]) + record for at in range(16)]


def times(content, _):
    """These parsers refuse with ValueError, in words that quote the cell."""
    text = content.decode(errors="replace")
    date_orders_shown([text])
    calls = [(parse_moment, order) for order in (None, "dmy", "mdy")] + [(parse_clock,)]
    calls += [(duration_s, header) for header in ("", "hh.mm", "hhmm", "days", "minutes")]
    for parse, *arguments in calls:
        try:
            parse(text, *arguments)
        except ValueError as error:
            if not str(error).startswith("'"):
                raise


def time_seeds():
    texts = (
        "2019-03-14T08:00:00|14/03/2019 2:30 pm|Thu, 14th March 2019 at 0830 hrs|43538.5|"
        "الخميس ١٤ آذار ٢٠١٩ ٨:٣٠ م|08:30 on 14.3.19|201903140800|14mar2019:08:00:00|24:00|"
        "2199-12-31 23:59:59.9|P1DT2H3M4.5S|1.02:03:04|2 days 3 h and 4,5 min|160 - 51|2h30|1,500"
    )
    return [text.encode() for text in texts.split("|")]


@cache
def full_project():
    """A project file with a drawing, a scenario, a run, a template, a recipe and a kept sheet."""
    project = with_drawing(case_named("single-bus")).putting(Note(id="N", words="A note"))
    lines = "S,buses,X,id,X\nS,loads,DX,bus,X\nS,loads,DX,peak_mw,2"
    project = with_differences(project, lines)
    recipe = Recipe(columns={"element": ("A",)}, time_style="hh.mm", kinds={"trip": "forced"})
    result = relengine.run(project, "cut-sets", {"order": 1, "max_paths": 1, "full_model": "never"})
    archive = with_run(project.archive, "1", "cut-sets", datetime(2024, 1, 1), packed(result))
    project = Project(
        case=remembering(project.case, "layout", recipe, "dmy"),
        drawing=project.drawing,
        archive=with_template(archive, Template(name="T", runs=runs_text([result]))),
        kept=(KeptSheet("mine", (("a", 1.0),)),),
    )
    with tempfile.TemporaryDirectory() as folder:
        relengine.save(project, path := Path(folder, "case.relgui"))
        with closing(sqlite3.connect(path)) as database:
            database.executescript("PRAGMA page_size = 512; VACUUM")  # Less padding to mutate.
        return path.read_bytes()


def project_bytes(content, folder):
    (path := folder / "case.relgui").write_bytes(content)
    opened(path)


def project_cells(content, folder):
    """Valid SQLite. Each line of `content` changes one cell, or adds a column."""
    with closing(sqlite3.connect(":memory:", isolation_level=None)) as database:
        database.deserialize(full_project())
        for line in content.split(b"\n")[:3]:
            _change_a_cell(database, random.Random(line), line[4:].decode(errors="replace"))
        project_bytes(database.serialize(), folder)


def _change_a_cell(database, chance, text):
    (name,) = chance.choice(database.execute("SELECT name FROM sqlite_master").fetchall())
    cursor = database.execute(f'SELECT rowid, * FROM "{name}"')
    columns, rows = [column[0] for column in cursor.description][1:], cursor.fetchall()
    if not rows:
        return
    row, at = chance.choice(rows), chance.randrange(len(columns))
    column, old = columns[at], row[1 + at]
    new = chance.choice([text, chance.choice(chance.choice(rows)), *chance.sample(ODD_CELLS, 4)])
    if name in TABLES and chance.random() < 0.3:
        column = chance.choice(TABLES[name].columns).name
        if column not in columns:
            database.execute(f'ALTER TABLE "{name}" ADD "{column}"')
    elif chance.random() < 0.8:
        with suppress(ValueError, TypeError, RecursionError, zlib.error):  # It holds no JSON.
            if name == "saved_runs":
                column, old = "data", row[1 + columns.index("data")]
                changed = _changed(json.loads(zlib.decompress(b64decode(old))), chance)
                new = b64encode(zlib.compress(json.dumps(changed).encode())).decode()
            else:
                new = json.dumps(_changed(json.loads(old), chance))
    database.execute(f'UPDATE "{name}" SET "{column}" = ? WHERE rowid = ?', (new, row[0]))


def _changed(value, chance):
    if not (value and isinstance(value, list | dict)) or chance.random() < 0.1:
        return chance.choice(ODD_JSON)
    key = chance.choice(list(value) if isinstance(value, dict) else range(len(value)))
    value[key] = _changed(value[key], chance)
    return value


TARGETS = {
    "matpower": Target(matpower_seeds, network(".m")),
    "psse": Target(psse_seeds, network(".raw")),
    "mat": Target(mat_seeds, network(".mat")),
    "archives": Target(archive_seeds, archives),
    "as-read": Target(as_read_seeds, as_read),
    "times": Target(time_seeds, times),
    "project-bytes": Target(lambda: [full_project()], project_bytes),
    "project-cells": Target(lambda: [b"abcd12\nefgh\nijkl2020-01-01"], project_cells),
}
