"""Finds the sentences that users read, in the syntax trees of the window and the engine."""

import ast
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import NamedTuple

from relengine.model.project import TABLES
from relengine.studies.registry import STUDIES
from relgui.language.sentences import sentences, trimmed
from relresources import examples

ROOT = Path(__file__).parents[2]
# The terminal speaks English. The others hold no text for people, or the words that files use.
_LEFT_OUT = re.compile(
    r"^relgui/(cli|self_test|commands|terminal|fault_log|places|system|theme|language)|profiles/headings|language_menu"
)
_NOT_FOR_PEOPLE = {
    "AssertionError", "KeyError", "NotImplementedError", "TypeVar", "compile", "endswith",
    "findall", "finditer", "fullmatch", "getattr", "import_module", "match", "removeprefix",
    "removesuffix", "search", "split", "startswith", "strftime", "strptime", "sub", "einsum",
    "setStyleSheet",
}  # fmt: skip
_NUMBERS = {"about", "figure", "len", "percent", "round"}
_ANY, _NUMBER = "\ue000", "\ue001"
_MOST_VARIANTS = 6
_TAG = re.compile(r"</?[a-zA-Z!][^<>]*>|<[a-z]+ [^<>]*$|&\w+;")
_CODE = re.compile(
    r"\\[dswb]|\(\?|^\w+/\w+[-+.]|^(Ctrl|Shift|Alt)\+|^(PRAGMA|SELECT) |[\u0600-\u06ff]"
    r"""|\w="|style=|^<|; }|^(january|janvier|enero) """
    r"""|\dpx|\ue000px|'none'|^[A-Z][a-z]+[A-Z][a-z]+$|\w\[|\| None|^[a-z_ ]*_[a-z_ ]*$"""
)
# Words that reach sentences from keys and from the calendar, where no rule could tell them.
_LOOSE_WORDS = Path(__file__).with_name("words.txt")
# A slot before a capital or straight after a full stop holds a sentence of its own.
_OWN_SENTENCE = re.compile(rf"(?:^|(?<=: )){_ANY}+ ?(?=[A-Z][a-z ])|(?<=[.?]){_ANY}+")


class Message(NamedTuple):
    source: str
    file: str
    is_counted: bool = False
    """Then it has plural forms, and its source is such as `row|rows`."""


def messages() -> list[Message]:
    found: dict[str, Message] = {}
    for path in _sources():
        file = path.relative_to(ROOT).as_posix()
        for message in messages_in(path.read_text(encoding="utf-8"), file):
            found.setdefault(message.source, message)
    for file, texts in _declared().items():
        for source in _pieces("\n".join(texts)):
            found.setdefault(source, Message(source, file, is_counted="|" in source))
    return list(found.values())


def _declared() -> dict[str, list[str]]:
    columns = [
        column for owner in (*TABLES.values(), *STUDIES.values()) for column in owner.columns
    ]
    return {
        "examples": [text for example in examples().values() for text in example],
        "choices and units": [text for each in columns for text in (each.unit, *each.choices)],
        _LOOSE_WORDS.name: _LOOSE_WORDS.read_text(encoding="utf-8").splitlines(),
    }


def messages_in(code: str, file: str) -> Iterator[Message]:
    for text, is_sure in _texts(ast.parse(code), {}, is_sure=False):
        if isinstance(text, tuple):
            yield Message("|".join(text), file, is_counted=True)
        elif is_sure or re.search(r" |^[A-Z][a-z]|^\([a-z]+\)$", text.replace("&", "")):
            yield from (Message(source, file) for source in _pieces(text))


def _sources() -> list[Path]:
    paths = (path for top in ("relgui", "engine") for path in sorted((ROOT / top).rglob("*.py")))
    return [path for path in paths if not _LEFT_OUT.search(path.relative_to(ROOT).as_posix())]


def _pieces(text: str) -> Iterator[str]:
    for sentence in sentences(_TAG.sub("\n", text.replace("{}", _ANY)))[::2]:
        for part in _OWN_SENTENCE.split(sentence):
            words = trimmed(part)[1]
            if re.search("[A-Za-z][a-z]|n/a", words) and not _CODE.search(words):
                yield _numbered(words)


def _numbered(words: str) -> str:
    numbers = iter(range(1, len(words) + 1))
    return re.sub(
        f"[{_ANY}{_NUMBER}]", lambda at: f"{{{next(numbers)}{':n' * (at[0] == _NUMBER)}}}", words
    )


_Names = dict[str, list[ast.expr]]
_Found = Iterator[tuple[str | tuple[str, str], bool]]


def _texts(node: ast.AST, names: _Names, is_sure: bool) -> _Found:
    """Each text, and whether its place shows it to be for people though it be one small word."""
    if _is_for_machines(node):
        return
    if isinstance(node, ast.FunctionDef):
        names = _assignments(node)
    if isinstance(node, ast.Constant | ast.JoinedStr):
        yield from ((text, is_sure) for text in _variants(node, names) or ())
        for slot in getattr(node, "values", ()):
            if isinstance(slot, ast.FormattedValue):
                is_spelled_out = _is_small(_variants(slot.value, {}))
                for found in _texts(slot.value, names, is_sure=True):
                    if isinstance(found[0], tuple) or not is_spelled_out:
                        yield found
        return
    called = _called(node)
    if isinstance(node, ast.Call) and called == "counted" and node.args[1:]:
        nouns = [_variants(noun, names) or [] for noun in node.args[1:]]
        for noun in nouns[0]:
            plural = nouns[1][0] if nouns[1:] and nouns[1] else f"{noun}s"
            if _ANY not in noun and _NUMBER not in noun:
                yield (noun, plural), True
            else:
                yield from ((f"{_NUMBER} {each}", True) for each in (noun, plural))
        return
    is_sure = (
        (is_sure and isinstance(node, ast.IfExp | ast.BoolOp | ast.Tuple))
        or called in ("choice", "translated")
        or (isinstance(node, ast.keyword) and node.arg in ("unit", "choices"))
    )
    annotations = (getattr(node, "annotation", None), getattr(node, "returns", None))
    for child in ast.iter_child_nodes(node):
        if child not in annotations:
            yield from _texts(child, names, is_sure)


def _is_for_machines(node: ast.AST) -> bool:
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


def _assignments(function: ast.FunctionDef) -> _Names:
    """The values of the function's variables. One that is set in another way has itself."""
    values: _Names = defaultdict(list)
    plain = {}
    for node in ast.walk(function):
        if isinstance(node, ast.Assign):
            plain[node.targets[0]] = node.value
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            values[node.id].append(plain.get(node, node))
    return dict(values)


def _variants(node: ast.expr, names: _Names) -> list[str] | None:
    """Every wording that the expression can have, or None if it is no text that we can see."""
    if isinstance(node, ast.Constant):
        return [node.value] if isinstance(node.value, str) else None
    if isinstance(node, ast.JoinedStr):
        parts: list[list[str]] = []
        for part in node.values:
            own = _slot(part, names)
            is_too_many = len(own) * len(list(product(*parts))) > _MOST_VARIANTS
            parts.append([_ANY] if is_too_many else own)
        return ["".join(each) for each in product(*parts)]
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):  # "s" * (count > 1)
        once = _variants(node.left, {})
        return once and [*once, ""]
    if isinstance(node, ast.IfExp):
        branches = [_variants(branch, names) for branch in (node.body, node.orelse)]
    elif isinstance(node, ast.Name) and node.id in names:
        branches = [_variants(value, {}) for value in names[node.id]]
    else:
        return None
    return None if None in branches else [text for each in branches for text in each or ()]


def _slot(part: ast.expr, names: _Names) -> list[str]:
    """Small words such as `is` or `are` are spelled out, as Arabic has no word for them."""
    if not isinstance(part, ast.FormattedValue):
        return _variants(part, names) or []
    spec = ast.unparse(part.format_spec) if part.format_spec else ""
    if re.search(r"[,dfge%]'$", spec.replace("%d", "day")) or _called(part.value) in _NUMBERS:
        return [_NUMBER]
    wordings = _variants(part.value, names)
    return wordings if wordings and _is_small(wordings) else [_ANY]


def _is_small(wordings: list[str] | None) -> bool:
    return bool(wordings) and all(len(text.split()) <= 2 for text in wordings or ())
