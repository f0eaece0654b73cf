"""Sentences that users read, kept as a template and its values so that they can be translated.

They stand beside the translations, since the start page needs them before the engine is loaded.
"""

import re
from collections.abc import Iterable, Mapping
from datetime import date
from functools import cache, lru_cache
from string import Formatter
from typing import Any

_NAMED_DATE_PART = re.compile("(%[aAbB])")
SLOT = re.compile(r"\{(\w+)\}")
Values = Mapping[str, str | tuple[str, ...]]


class Message(str):
    """The English text, which also knows how it was made.

        Message("{name} carries {flow_mw:.0f} MW.", name=line.title, flow_mw=flow_mw)

    `template` is the catalogue's key, and has no format specs: `values` are text already.
    A value that is a Message is translated in turn, and a tuple is a list.
    `+` and `joined` keep all that. An f-string, `str.join` or a slice leaves bare English.
    """

    template: str
    values: Values
    amount: float | None
    """The count that chooses among the plural forms, if there are any."""

    def __new__(cls, template: str, /, **values: object) -> str:  # type: ignore[misc]
        """Typed as `str`, so that a variable or a list may hold fixed texts as well."""
        key, slots = _parsed(template)
        texts = {name: _text_of(values[name], spec) for name, spec in slots}
        return made(SLOT.sub(lambda slot: texts[slot[1]], key), key, texts)

    def __reduce__(self) -> tuple[Any, ...]:
        return made, (self[:], self.template, self.values, self.amount)

    def __str__(self) -> str:
        """So that `str(error)` is still a Message."""
        return self

    def __add__(self, other: str) -> str:
        return joined((self, other), "")

    def __radd__(self, other: str) -> str:
        return joined((other, self), "")

    def strip(self, chars: str | None = None, /) -> str:
        """The space round a text is no part of its translation."""
        return super().strip(chars) if chars else reworded(self, super().strip())


def made(english: str, template: str, values: Values, amount: float | None = None) -> str:
    message = str.__new__(Message, english)
    message.template = template
    message.values = values
    message.amount = amount
    return message


def plural(amount: float, one: str, many: str, /, **values: object) -> str:
    """A sentence whose words agree with a count, which it may show as `{count}`."""
    key, slots = _parsed(one if amount == 1 else many)
    values = {"count": f"{amount:,}", **values}
    # Arabic may need a value that this English form leaves out, as `one` may the count.
    specs = dict.fromkeys(values, "") | dict(_parsed(many)[1]) | dict(slots)
    texts = {name: _text_of(values[name], spec) for name, spec in specs.items()}
    english = SLOT.sub(lambda slot: texts[slot[1]], key)
    return made(english, template_of(one), texts, float(amount))


def joined(parts: Iterable[str], separator: str = " ") -> str:
    """The parts that are not empty, each of which is translated by itself."""
    texts = [part for part in parts if part]
    if len(texts) < 2:
        return texts[0] if texts else ""
    template, names = _slots_in_a_row(len(texts), separator)
    return made(separator.join(texts), template, dict(zip(names, texts, strict=True)))


@lru_cache
def _slots_in_a_row(count: int, separator: str) -> tuple[str, list[str]]:
    names = [f"_{at}" for at in range(count)]
    return separator.join(f"{{{name}}}" for name in names), names


def verbatim(text: str) -> str:
    """A value that is never translated, though it may be spelled as a word of ours is."""
    return made(text, "", {})


def capitalised(text: str) -> str:
    return reworded(text, text[:1].upper() + text[1:])


def reworded(text: str, english: str) -> str:
    """In other English, with the same translation."""
    if isinstance(text, Message):
        return made(english, text.template, text.values, text.amount)
    return english


def as_data(text: str | tuple[str, ...]) -> Any:
    """For JSON. The English goes with it, and stands if the template is later reworded."""
    if isinstance(text, Message):
        values = {name: as_data(value) for name, value in text.values.items()}
        return {"text": text[:], "template": text.template, "values": values, "amount": text.amount}
    return text if isinstance(text, str) else list(map(as_data, text))


def from_data(data: Any) -> str:
    """Raises ValueError for what `as_data` did not make."""
    match data:
        case str():
            return data
        case {
            "text": str(english),
            "template": str(template),
            "values": dict(parts),
            "amount": float() | None as amount,
        }:
            values = {
                name: tuple(map(from_data, part)) if isinstance(part, list) else from_data(part)
                for name, part in parts.items()
            }
            # A translation would have a hole in it, where the English is whole.
            is_whole = values.keys() >= set(SLOT.findall(template))
            return made(english, template, values, amount) if is_whole else english
    raise ValueError(data)


def template_of(source: str) -> str:
    return _parsed(source)[0]


@cache
def _parsed(source: str) -> tuple[str, tuple[tuple[str, str], ...]]:
    """The template without its format specs, and each slot's name and spec."""
    parts = list(Formatter().parse(source))
    key = "".join(literal + (f"{{{name}}}" if name else "") for literal, name, _, _ in parts)
    return key, tuple((name, spec or "") for _, name, spec, _ in parts if name)


def _text_of(value: object, spec: str) -> str:
    if not spec:
        return str(value)
    if isinstance(value, date) and _NAMED_DATE_PART.search(spec):
        # The month's name and the weekday's are words of ours.
        return joined((format(value, part) for part in _NAMED_DATE_PART.split(spec) if part), "")
    return format(value, spec)
