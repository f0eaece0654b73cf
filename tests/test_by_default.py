"""Small synthetic cases whose right figure is known in closed form, run with default settings.

To add one, put a case (a folder or a file) in `tests/data/by-default/`, and `<its name>.json`
beside it: the command, in which `{}` is the case; the path into its JSON; the right value, with a
relative tolerance; and its derivation. With `question_is_fine`, a refusal passes too.
"""

import json
from functools import reduce
from operator import getitem

import pytest

from tests.support import DATA

ENTRIES = sorted((DATA / "by-default").glob("*.json"))


@pytest.mark.parametrize("path", ENTRIES, ids=lambda path: path.stem)
def test_the_default_gives_the_right_figure(relgui, path):
    entry = json.loads(path.read_text(encoding="utf-8"))
    case = str(path.with_suffix(""))
    status, out, err = relgui(*(word.replace("{}", case) for word in entry["args"]), "--json")
    if status == 2 and entry.get("question_is_fine"):
        assert err
        return
    assert status == 0, err
    found = reduce(getitem, entry["path"], json.loads(out))
    assert found == pytest.approx(entry["right"], rel=entry["tolerance"]), entry["derivation"]
