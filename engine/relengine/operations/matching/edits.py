"""Giving the history's outages to the elements that their names were matched to."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from relengine.model.project import Case
from relengine.model.records import Outage, RecipeEntry
from relengine.model.tables import Table
from relengine.operations.matching.candidates import element_labels
from relengine.operations.matching.suggestions import suggested_elements
from relengine.operations.names import with_row_for_each_element


class NamesToMatch(NamedTuple):
    row_counts: dict[str, int]
    labels: dict[str, str]
    suggestions: dict[str, str]


def names_to_match(case: Case) -> NamesToMatch:
    """Those of the history that the scheme lacks."""
    counts = Counter(case[Outage].array("element").tolist())
    strangers = {name: rows for name, rows in counts.most_common() if not case.find(name)}
    return NamesToMatch(strangers, element_labels(case), suggested_elements(case, strangers))


def with_names_matched(case: Case, matches: Mapping[str, str]) -> Case:
    """From a name of the history to an id, or to several joined. The next import remembers it."""
    outages = case[Outage]
    names, codes = outages.coded("element")
    elements = np.array([matches.get(name, name) for name in names], dtype=object)[codes]
    columns = {column.name: outages.array(column.name) for column in outages.columns}
    outages = with_row_for_each_element(
        Table.of(Outage.spec, columns | {"element": elements}), case
    )
    entries = [
        replace(entry, answer=matches.get(entry.answer, entry.answer))
        if entry.topic == "names"
        else entry
        for entry in case[RecipeEntry]
    ]
    known = {entry.word for entry in entries if entry.topic == "names"}
    entries += [
        RecipeEntry(topic="names", word=name, answer=ids)
        for name, ids in matches.items()
        if name not in known
    ]
    return case.with_tables(outages, Case()[RecipeEntry].adding(entries))
