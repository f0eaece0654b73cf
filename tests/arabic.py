"""Finds the English that is left in what an Arabic reader is shown."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import fields, is_dataclass

from relengine.results.result import ResultTable
from relengine.results.views import all_tables, for_people, records_of
from relengine.studies.registry import STUDIES
from relgui.language import speaking, translated_value
from relgui.language.direction import unmarked
from relgui.language.line_breaks import breakable
from relgui.language.own_words import OwnWords
from relgui.language.results import cell_shown

ENGLISH_WORD = re.compile(r"(?<![\w/\\.=`-])[A-Za-z][a-z]+(?![\w/\\=]|\.\w)")
# Units, keys, products, and pyqtgraph's own action, which is never shown.
STAY_ENGLISH = {
    "pu", "km", "Mvar", "uk", "ur", "relgui", "Excel", "Ctrl", "Shift", "Del", "Language",
    "English", "Export", "Qmin", "Qmax", "Dask", "tcp", "host",
}  # fmt: skip
_NOT_SHOWN = {"key", "holds", "basis", "style", "setting", "load"}
_MOST_ITEMS = 30


def has_english(text, names):
    rest = re.sub("<[^>]*>|&nbsp;", " ", breakable(unmarked(text)))
    for name in sorted(names, key=len, reverse=True) if ENGLISH_WORD.search(rest) else ():
        rest = rest.replace(name, " ")
    return bool(set(ENGLISH_WORD.findall(rest)) - STAY_ENGLISH)


def texts_of(result):
    parts = result.title, result.summary, result.topic, result.warnings, result.headlines
    yield from _texts(
        [*parts, result.charts, list(map(for_people, all_tables(result))), result.inputs]
    )


def played_texts(result, project):
    study = STUDIES[result.study]
    for table in (table for table in result.tables.values() if table.plays):
        for row in records_of(table)[:1]:
            for frame in study.frames(project.case, study.settings_of(result), row):
                yield from (frame.title, frame.caption)


def left_in_english(texts, project):
    own = OwnWords(project)
    with speaking("ar", own):
        shown = {translated_value(text) for text in texts}
    return sorted(unmarked(text) for text in shown if has_english(text, own.words()))


def _texts(value):
    if isinstance(value, str):
        yield value
    elif isinstance(value, ResultTable):
        yield from _texts([value.title, value.note, value.fields])
        for row in value.rows[:_MOST_ITEMS]:
            for cell, field in zip(row, value.fields, strict=True):
                if field.key != "source" and not isinstance(cell, Mapping):  # Files, and ids.
                    yield cell_shown(cell, field, value)
    elif is_dataclass(value):
        yield from _texts(
            [getattr(value, f.name) for f in fields(value) if f.name not in _NOT_SHOWN]
        )
    elif isinstance(value, Sequence) and not isinstance(value, Mapping):
        for each in value[:_MOST_ITEMS]:
            yield from _texts(each)
