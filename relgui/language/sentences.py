"""How a text is cut into the pieces that the catalogue holds, by the extractor and at run time."""

import re

SLOT = re.compile(r"\{(\d+)(:n)?\}")
"""`{1}` stands for any text, and `{1:n}` for a number."""
_BREAK = re.compile(r"(\s*\n\s*|(?<=[.?!])(?<!\bal\.)(?<!p\.u\.)(?<!e\.g\.)(?<!\bvol\.) +)")
_EDGES = re.compile(r"([\s,;:·•…]*)(.*?)([\s,;:.?·…]*)", re.DOTALL)


def sentences(text: str) -> list[str]:
    """The sentences at the even places, and what parts them at the odd ones."""
    return _BREAK.split(text)


def trimmed(text: str) -> tuple[str, str, str]:
    """The punctuation before, the words, and the punctuation after."""
    parts = _EDGES.fullmatch(text)
    assert parts
    return parts[1], parts[2], parts[3]
