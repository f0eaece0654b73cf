"""The habits of the source that no linter holds."""

import ast
from collections import Counter

import pytest

from tests.support import ROOT


@pytest.fixture(scope="module")
def nodes():
    paths = [path for top in ("engine", "relgui") for path in (ROOT / top).rglob("*.py")]
    return [
        (path, node)
        for path in paths
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.ClassDef | ast.Assign)
    ]


def test_each_class_has_a_name_of_its_own(nodes):
    counts = Counter(node.name for _, node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in counts.items() if count > 1] == []


def test_only_a_swap_assigns_two_values_at_once(nodes):
    def is_packed(node):
        match node:
            case ast.Assign([ast.Tuple(names), *_], ast.Tuple(values)):
                return set(map(ast.unparse, names)) != set(map(ast.unparse, values))
        return False

    assert [f"{path}:{node.lineno}" for path, node in nodes if is_packed(node)] == []
