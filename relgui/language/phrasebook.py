"""Translates finished English text, by finding the catalogue's templates that it was made from.

A text may fit several templates, and a template in several ways. The reading that leaves the
fewest English words wins. What fills a slot is read in the same way, unless it is the user's own.
"""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from relgui.language.direction import ARABIC, CLOSE, OPEN, kept_in_order, unmarked
from relgui.language.sentences import SLOT, sentences, trimmed

ENGLISH_WORD = re.compile(r"(?<![\w/\\.=-])[A-Za-z][a-z]+(?![\w/\\=]|\.\w)")
_LETTERS = re.compile("[a-z]+")
_NUMBER = re.compile(r"[<>+−-]?(\d[\d,]*\.?\d*(e[+-]?\d+)?%?|inf|nan)")
_COUNTED = re.compile(r"(\d[\d,]*)(\.\d+)? (.+)")
_PUNCTUATION = str.maketrans(",;?", "،؛؟")
# Latin in a translation: a unit with the figure before it, a formula, or the title of a paper.
_LATIN = re.compile(
    r"(?:\{(\d+)\} ?(?=[A-Za-zΩ%]))?"
    r"(?:[A-Za-z0-9%Ͱ-Ͽ](?:[^\u0600-\u06ff{}«»]*[A-Za-z0-9%)”Ͱ-Ͽᵐⁿ])?)|\{(\d+)\}"
)
_JOINTS = {
    "  ·  ": "  ·  ", " · ": " · ", "; ": "؛ ", ": ": ": ", " – ": " – ", ", ": "، ", " and ": " و",
    " or ": " أو ", " + ": " + ", " = ": " = ",
}  # fmt: skip
_LATIN_IN_BRACKETS = re.compile(rf"\({OPEN}([^{OPEN}{CLOSE}]*){CLOSE}\)")
_TOUCHING = re.compile(f"(?<=[A-Z]){CLOSE}(-?){OPEN}")  # As in N-1.
_BRACKETED = re.compile(r"(.*?)\((.*)\)")
_MOST_WAYS, _MOST_LETTERS, _MOST_LOOSE_WORDS, _MOST_REMEMBERED = 40, 700, 9, 50_000
_FILE_OR_SHEET = re.compile(r"^[^,:]*\w\.\w{1,6}(?=, (sheet|row|line|table) )|(?<=, sheet )[^,:]+")
_FILE_NAME = re.compile(r"\w\.[a-z]{3,6}$")
_NAME_START, _NAME_END = re.compile(r"(?<!\w)\w"), re.compile(r"\w(?!\w)|[.)]")
_MOST_NAME_PARTS, _FIRST_SIGN = 14, 0xF0000
_LOOSE, _MOST_DOUBT = 0.01, 0.026
"""The cost of parting two words with no template, so that any template comes first;
and how much of it a phrase may gather before it is better left in English."""


class _Reading(NamedTuple):
    cost: float
    """The English words that are left."""
    text: str


class _Template(NamedTuple):
    source: str
    literals: tuple[str, ...]
    """In lower case; one more than the slots."""
    takes_number: tuple[bool, ...]
    words: int


class Phrasebook:
    def __init__(self, sources: Iterable[str], look_up: Callable[[str, int], str]) -> None:
        """`look_up` takes a source, and its count or -1. It gives nothing for one it lacks."""
        self._look_up = look_up
        self.is_users: Callable[[str], bool] = lambda _: False
        self._read: dict[str, _Reading] = {}
        self._exact: dict[str, str] = {}
        self._nouns: dict[str, str] = {}
        self._templates: dict[str, list[_Template]] = defaultdict(list)
        for source in sources:
            if "|" in source:
                self._nouns |= dict.fromkeys(source.split("|"), source)
            elif SLOT.search(source):
                self._add_template(source)
            else:
                self._exact[source] = source
                self._exact.setdefault(source.lower(), source)

    def protect(self, is_users: Callable[[str], bool]) -> None:
        self.is_users = is_users
        self._read.clear()

    def translate(self, text: str) -> str:
        if len(self._read) > _MOST_REMEMBERED:
            self._read.clear()
        before, words, after = trimmed(text := unmarked(text))
        if label := self._phrase(words):  # Our label stays ours though an element has its name.
            return _tidied(f"{before}{label.text}{after.translate(_PUNCTUATION)}")
        if "\n" in text:
            return "\n".join(map(self.translate, text.split("\n")))
        masked, names = self._masked(text)
        reading = self._best(masked)
        # A name may by chance be words of our own sentence, and then they are ours.
        if names and reading.cost >= 1 and (plain := self._best(text)).cost + 0.5 < reading.cost:
            reading = plain
        return _tidied(reading.text).translate(names)

    def _masked(self, text: str) -> tuple[str, dict[int, str]]:
        """With one sign for each of the user's longer names, so that no template cuts into it."""
        names: dict[int, str] = {}

        def sign_for(name: str) -> str:
            names[_FIRST_SIGN + len(names)] = kept_in_order(name)
            return chr(_FIRST_SIGN + len(names) - 1)

        text = _FILE_OR_SHEET.sub(lambda found: sign_for(found[0]), text)
        ends = [found.end() for found in _NAME_END.finditer(text)]
        pieces, done = [], 0
        for start in (found.start() for found in _NAME_START.finditer(text)):
            first = bisect_right(ends, start)
            for end in reversed(ends[first : first + _MOST_NAME_PARTS]) if start >= done else ():
                name = text[start:end]
                if not name.isalnum() and ENGLISH_WORD.search(name) and self.is_users(name):
                    pieces += [text[done:start], sign_for(name)]
                    done = end
                    break
        return "".join([*pieces, text[done:]]), names

    def _add_template(self, source: str) -> None:
        parts = SLOT.split(source.lower())
        words = _LETTERS.findall(" ".join(parts[::3]))
        template = _Template(source, tuple(parts[::3]), tuple(map(bool, parts[2::3])), len(words))
        self._templates[max(words, key=len)].append(template)

    def _best(self, text: str) -> _Reading:
        if text not in self._read:
            before, words, after = trimmed(text)
            if self.is_users(text):
                reading = _Reading(0, kept_in_order(text))
            elif words != text:
                cost, inner = self._best(words)
                before, after = (edge.translate(_PUNCTUATION) for edge in (before, after))
                reading = _Reading(cost, f"{before}{inner}{after}")
            else:
                reading = self._phrase(text) or self._cheapest(text)
            self._read[text] = reading
        return self._read[text]

    def _phrase(self, text: str) -> _Reading | None:
        source, count, values = self._exact.get(text) or self._exact.get(text.lower()), -1, []
        if not source and (counted := _COUNTED.fullmatch(text)) and counted[3] in self._nouns:
            whole, fraction, noun = counted.groups("")
            source, values = self._nouns[noun], [kept_in_order(whole + fraction)]
            count = 100 if fraction else int(whole.replace(",", "")) % 10**9
        wording = source and self._look_up(source, count)
        return _Reading(0, _filled(wording, values)) if wording else None

    def _cheapest(self, text: str) -> _Reading:
        best = _Reading(len(ENGLISH_WORD.findall(text)), kept_in_order(text))
        if len(parts := sentences(text)) > 1:
            costs, parts[::2] = zip(*map(self._best, parts[::2]), strict=True)
            return _Reading(sum(costs), "".join(parts))
        if not best.cost or len(text) > _MOST_LETTERS:
            return best
        for reading in chain(self._by_templates(text), self._by_joints(text)):
            if reading.cost < best.cost:
                best = reading
            if not best.cost:
                break
        return best

    def _by_templates(self, text: str) -> Iterator[_Reading]:
        lower = "".join(letter.lower()[0] for letter in text)  # Of the same length as the text.
        fitting = [
            template
            for word in set(_LETTERS.findall(lower))
            for template in self._templates.get(word, ())
            if all(literal in lower for literal in template.literals)
        ]
        fitting.sort(key=lambda template: (-sum(map(len, template.literals)), template.source))
        for template in fitting:
            if lower.startswith(template.literals[0]) and (
                wording := self._look_up(template.source, -1)
            ):
                ways = _ways(template, text, lower, 0, len(template.literals[0]))
                for fillings in islice(ways, _MOST_WAYS):
                    parts = [
                        _Reading(0, kept_in_order(filling))
                        if literal.endswith("'")
                        else self._best(filling)
                        for literal, filling in zip(template.literals, fillings, strict=False)
                    ]
                    # A short template must not make a salad of a sentence that is not its own.
                    is_short = template.words == 1 and len(template.literals[0]) < 6
                    allowed = _MOST_DOUBT if is_short else template.words + 2
                    if (cost := sum(part.cost for part in parts)) <= allowed:
                        joined = (each for each in fillings if each.lower() not in self._exact)
                        doubts = "".join(joined).count("; ") + (template.words == 1) / 2
                        cost += _LOOSE * doubts
                        yield _Reading(cost, _filled(wording, [part.text for part in parts]))

    def _by_joints(self, text: str) -> Iterator[_Reading]:
        """Phrases that were put together with no words of their own, such as a list."""
        if (inner := _BRACKETED.fullmatch(text)) and ")" not in inner[2].partition("(")[0]:
            head, tail = self._best(inner[1]), self._best(inner[2])
            if inner[1] and (whole := self._best(f"({inner[2]})")).cost <= tail.cost:
                yield _Reading(head.cost + whole.cost, head.text + whole.text)
            yield _Reading(head.cost + tail.cost, f"{head.text}({tail.text})")
        for joint, arabic in _JOINTS.items():
            for at in islice(_places(text, joint), 3):
                head, tail = self._best(text[:at]), self._best(text[at + len(joint) :])
                # With English left over, the "and" may well be part of a name.
                doubt = bool(_LETTERS.search(joint)) and head.cost + tail.cost >= 1
                yield _Reading(head.cost + tail.cost + doubt, f"{head.text}{arabic}{tail.text}")
        if text.count(" ") < _MOST_LOOSE_WORDS and not _FILE_NAME.search(text):
            for at in _places(text, " "):
                head, tail = self._best(text[:at]), self._best(text[at + 1 :])
                if (cost := head.cost + tail.cost + _LOOSE) <= _MOST_DOUBT:
                    yield _Reading(cost, f"{head.text} {tail.text}")


def _tidied(arabic: str) -> str:
    """The Arabic for "and" joins the next word, and a unit keeps its brackets with it."""
    arabic = _LATIN_IN_BRACKETS.sub(rf"{OPEN}(\1){CLOSE}", arabic)
    arabic = re.sub("(?<=\\d)[ \xa0]%", "%", arabic)
    return arabic.strip(" ").replace(f" و {OPEN}", f" و{OPEN}")


def _places(text: str, part: str, start: int = 0) -> Iterator[int]:
    while (start := text.find(part, start)) >= 0:
        yield start
        start += 1


def _ways(template: _Template, text: str, lower: str, slot: int, start: int) -> Iterator[list[str]]:
    """Each way to fill the slots from this one on, with the text from `start`."""
    before, literal = template.literals[slot : slot + 2]
    is_last = slot == len(template.takes_number) - 1
    ends: Iterable[int]
    if is_last:
        end = len(text) - len(literal)
        ends = [end] if end >= start and lower.endswith(literal) else []
    elif literal:
        ends = _places(lower, literal, start)
    else:  # Two slots touch: they part at the edge of a word.
        ends = (at for at in range(start, len(text) + 1) if _is_edge(text, at) or at == start)
    for end in ends:
        filling = text[start:end]
        if template.takes_number[slot]:
            fits = bool(_NUMBER.fullmatch(filling))
        elif filling:
            fits = filling != text and filling.count("(") == filling.count(")")
            fits = fits or before.endswith("'")
        else:
            fits = not before.endswith(" ") or not (literal or is_last)
        # "Set {1}" is no reading of "Settings", nor "bus{1}" of "busy".
        if fits and not (_is_in_word(text, start) or _is_in_word(text, end)):
            rests = [[]] if is_last else _ways(template, text, lower, slot + 1, end + len(literal))
            yield from ([filling, *rest] for rest in rests)


def _is_edge(text: str, at: int) -> bool:
    return at == len(text) or text[at] in " ,;:" or text[at - 1] == " "


def _is_in_word(text: str, at: int) -> bool:
    return 0 < at < len(text) and text[at - 1 : at + 1].isalpha()


def _filled(wording: str, values: list[str]) -> str:
    def in_order(found: re.Match[str]) -> str:
        if found[2]:
            return values[int(found[2]) - 1]
        latin, value = found[0], ""
        if found[1]:
            latin, value = latin.partition("}")[2], values[int(found[1]) - 1]
        unopened = ""
        while latin.count(")") > latin.count("("):
            latin, bracket, rest = latin.rpartition(")")
            unopened = bracket + rest + unopened
        if latin.count("(") > latin.count(")"):
            latin, bracket, rest = latin.rpartition("(")
            unopened = " " * latin.endswith(" ") + bracket + kept_in_order(rest) + unopened
            latin = latin.rstrip()
        if ARABIC.search(value):
            return f"{value}{' ' * latin.startswith(' ')}{OPEN}{latin.lstrip()}{CLOSE}{unopened}"
        if value and latin.startswith(" "):  # A line must not end between a figure and its unit.
            latin = f"\N{NO-BREAK SPACE}{latin[1:]}"
        return f"{OPEN}{unmarked(value)}{latin}{CLOSE}{unopened}"

    text = _TOUCHING.sub(r"\1", _LATIN.sub(in_order, wording))
    return text if ARABIC.search(text) else kept_in_order(unmarked(text))
