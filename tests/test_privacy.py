"""What leaves this computer in a result or a report."""

import json
import shutil

import pytest

from relgui.cli import main
from relresources import example_folder

NETWORK = """function mpc = two
mpc.baseMVA = 100;
mpc.bus = [1 3 0 0 0 0 1 1 0 230 1 1.1 0.9; 2 1 50 0 0 0 1 1 0 230 1 1.1 0.9];
mpc.gen = [1 50 0 10 -10 1 100 1 100 0];
mpc.branch = [1 2 0.01 0.1 0 100 100 100 0 0 1 -360 360];
mpc.gencost = [2 0 0 3 0 1 0];
"""


@pytest.mark.parametrize(
    ("command", "named"),
    [
        ("log {}/night.csv {}/blank.csv", "blank.csv"),
        ("log {}/night.csv --period 2021-03", "night.csv"),
        (
            "run single-bus cut-sets --log {}/night.csv --from 2021-01-01 --to 2022-01-01",
            "night.csv",
        ),
        ("run {}/case cut-sets", "remarks.csv"),
        ("run {}/two.m power-flow", "two.m"),
    ],
)
def test_a_result_names_a_file_without_its_folder(tmp_path, capsys, command, named):
    folder = tmp_path / "confidential"
    shutil.copytree(example_folder("single-bus"), folder / "case")
    (folder / "case" / "remarks.csv").write_text("remark\nNone yet")
    (folder / "night.csv").write_text("Element,Date,From,To\nT1,2021-03-14,23:00,01:00")
    (folder / "blank.csv").write_text("Element,Date,From,To")
    (folder / "two.m").write_text(NETWORK)
    report = tmp_path / "report.html"
    words = [word.format(folder) for word in command.split()]
    assert main([*words, "--json", "--report", str(report)]) == 0
    printed = capsys.readouterr().out
    assert named in " ".join(json.loads(printed)["warnings"])
    assert folder.name not in printed + report.read_text(encoding="utf-8")
