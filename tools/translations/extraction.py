"""Finds the texts that users read, in the syntax trees of the window and the engine."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from relengine.model.project import TABLES
from relengine.model.typical import typical_types
from relengine.studies.registry import STUDIES
from relgui.language.translator import has_words
from relresources import examples
from relresources.messages import template_of

ROOT = Path(__file__).parents[2]
# The terminal speaks English. The others hold no text for people, or the words that files use.
_LEFT_OUT = re.compile(
    r"^relgui/(cli|self_test|commands|terminal|fault_log|places|system|theme|language)"
    r"|profiles/headings|language_menu|formats/migration"
)
_NOT_FOR_PEOPLE = {
    "AssertionError", "KeyError", "NotImplementedError", "TypeVar", "compile", "endswith",
    "findall", "finditer", "fullmatch", "getattr", "import_module", "match", "removeprefix",
    "removesuffix", "search", "split", "startswith", "strftime", "strptime", "sub", "einsum",
    "setStyleSheet",
}  # fmt: skip
_TAG = re.compile(r"</?[a-zA-Z!][^<>]*>|<[a-z]+ [^<>]*$|&\w+;")
_CODE = re.compile(
    r"\\[dswb]|\(\?|^\w+/\w+[-+.]|^(Ctrl|Shift|Alt)\+|^(PRAGMA|SELECT) |[\u0600-\u06ff]"
    r"""|\w="|style=|^<|; }|^(january|janvier|enero) """
    r"""|\dpx|\}px|'none'|"""
    r"""\[\*\]|^\{x\} pu$|^[A-Z][a-z]+[A-Z][a-z]+$|\w\[|\| None|^[a-z_ ]*_[a-z_ ]*$"""
)
# Words that reach sentences from keys and from the calendar, where no rule could tell them.
_LOOSE_WORDS = Path(__file__).with_name("words.txt")


class Text(NamedTuple):
    source: str
    file: str
    plural: str = ""
    is_f_string: bool = False
    """Then no catalogue can translate it: it should be a Message."""


def texts() -> list[Text]:
    found: dict[str, Text] = {}
    for path in sources():
        file = path.relative_to(ROOT).as_posix()
        for text in texts_in(path.read_text(encoding="utf-8"), file):
            if text.source not in found or text.plural:
                found[text.source] = text
    for file, declared in _declared().items():
        for line in declared:
            one, _, many = line.partition("|")
            found.setdefault(one, Text(one, file, many))
    return list(found.values())


def sources() -> list[Path]:
    paths = (path for top in ("relgui", "engine") for path in sorted((ROOT / top).rglob("*.py")))
    return [path for path in paths if not _LEFT_OUT.search(path.relative_to(ROOT).as_posix())]


def _declared() -> dict[str, list[str]]:
    columns = [
        column for owner in (*TABLES.values(), *STUDIES.values()) for column in owner.columns
    ]
    return {
        "examples": [
            text
            for each in examples().values()
            for text in (each.title, each.summary)
            if has_words(text)
        ],
        "tables": [spec.help for spec in TABLES.values() if spec.part == "case"],
        "typical rates": [kind.source for kind in typical_types().values()],
        "choices and units": [
            text
            for each in columns
            for text in (each.unit, *each.choices)
            if has_words(text) and "_" not in text
        ],
        _LOOSE_WORDS.name: _LOOSE_WORDS.read_text(encoding="utf-8").splitlines(),
    }


def texts_in(code: str, file: str) -> Iterator[Text]:
    for text in _texts(ast.parse(code), is_sure=False):
        if has_words(text.source):
            yield text._replace(source=text.source.strip(), plural=text.plural.strip(), file=file)


def _texts(node: ast.AST, is_sure: bool) -> Iterator[Text]:
    """`is_sure`: its place shows it to be for people, though it be one small word."""
    if is_for_machines(node):
        return
    called = _called(node)
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        if is_prose(node.value, is_sure):
            yield Text(node.value, "")
    elif isinstance(node, ast.JoinedStr):
        parts = (part.value if isinstance(part, ast.Constant) else "{x}" for part in node.values)
        if is_prose(source := "".join(parts), is_sure=False):
            yield Text(source, "", is_f_string=True)
        children = [part.value for part in node.values if isinstance(part, ast.FormattedValue)]
    elif called == "Message":
        yield from (Text(template_of(each), "") for each in _wordings(node.args[0]))
        children = [keyword.value for keyword in node.keywords]
    elif called == "plural":
        for one, many in zip(_wordings(node.args[1]), _wordings(node.args[2]), strict=True):
            yield Text(template_of(one), "", template_of(many))
        children = [keyword.value for keyword in node.keywords]
    elif called == "counted" and node.args[1:]:
        for noun in _wordings(node.args[1]):
            nouns = next(_wordings(node.args[-1])) if node.args[2:] else f"{noun}s"
            yield Text(f"{{count}} {noun}", "", f"{{count}} {nouns}")
        return
    is_sure = (
        (is_sure and isinstance(node, ast.IfExp | ast.BoolOp | ast.Tuple))
        or called in ("Message", "plural", "choice", "translated")
        or (isinstance(node, ast.keyword) and node.arg in ("unit", "choices"))
    )
    annotations = (getattr(node, "annotation", None), getattr(node, "returns", None))
    for child in children:
        if child not in annotations:
            yield from _texts(child, is_sure)


def is_prose(text: str, is_sure: bool) -> bool:
    if _TAG.search(text) or _CODE.search(text.strip()):
        return False
    return is_sure or bool(re.search(r" |^[A-Z][a-z]|^\([a-z]+\)$", text.replace("&", "")))


def _wordings(node: ast.expr) -> Iterator[str]:
    if isinstance(node, ast.IfExp):
        yield from _wordings(node.body)
        yield from _wordings(node.orelse)
    elif isinstance(node, ast.Constant):
        yield node.value


def is_for_machines(node: ast.AST) -> bool:
    if isinstance(node, ast.Expr):
        return isinstance(node.value, ast.Constant)
    if isinstance(node, ast.Assign):
        return getattr(node.targets[0], "id", "") == "__all__"
    if isinstance(node, ast.Call):
        return _called(node) in _NOT_FOR_PEOPLE
    return isinstance(node, ast.Assert | ast.Compare | ast.arg)


def _called(node: ast.AST) -> str:
    function = getattr(node, "func", None)
    return getattr(function, "id", "") or getattr(function, "attr", "")
