"""Who takes each series: the load or source of that id or name, or the loads of that area."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain

from relengine.model.elements import Bus, Generator, Load, Storage
from relengine.model.project import Case
from relengine.model.records import ProfileHour
from relengine.model.text import folded
from relengine.problems import InputError
from relengine.sheets.profiles.edits import SeriesChoice, Taker, free_name, profile_of
from relengine.sheets.profiles.series import Series
from relengine.words import isolated, listed
from relresources.messages import Message

Takers = tuple[str, ...]
_OF_AREAS = frozenset(folded("area zone region منطقة المنطقة").split())
_OF_LOADS = frozenset(folded("load demand حمل الحمل أحمال").split())
_OF_SOURCES = frozenset(folded("output generation inflow إنتاج توليد").split())
_OF_EITHER = frozenset(("mw", "kw", "pu", "power", "profile", "hourly"))


def matched_choices(
    case: Case, series: Sequence[Series], wishes: Mapping[str, Takers] | None = None
) -> list[SeriesChoice]:
    """One for each series, with takers where its name shows them, or `wishes` names them."""
    index = _Index(case)
    wishes = wishes or {}
    readings = [
        {"": wishes[each.name]} if each.name in wishes else index.readings(each.name)
        for each in series
    ]
    sure = [next(iter(found.values())) if len(found) == 1 else () for found in readings]
    # A load with a series of its own, or of a smaller group, leaves its area's.
    smallest: dict[str, int] = {}
    for takers in sorted(sure, key=len, reverse=True):
        smallest |= dict.fromkeys(takers, len(takers))
    taken = [*case[ProfileHour].own]
    choices: list[SeriesChoice] = []
    for each, found, all_takers in zip(series, readings, sure, strict=True):
        takers = tuple(taker for taker in all_takers if smallest[taker] == len(all_takers))
        name = index.profile_of_only(takers)
        if not name or name in (choice.name for choice in choices):
            name = free_name(
                "area" + each.name
                if takers and each.name.isdigit() and len(takers) > 1
                else each.name,
                taken,
            )
        taken.append(name)
        sets_peak = any(map(case[Load].get, chain(*found.values()))) and takers == all_takers
        rivals = tuple(found.items()) if len(found) > 1 else ()
        choices.append(SeriesChoice(each, name, takers, sets_peak, rivals=rivals))
    return choices


def assigned(case: Case, words: str) -> Takers:
    """`G1,G2`, `area:North` or `loads`."""
    takers: list[str] = []
    for word in filter(None, map(str.strip, words.replace(";", ",").split(","))):
        if case.find(word) or not (word == "loads" or word.startswith("area:")):
            takers.append(word)
            continue
        area = word.removeprefix("area:").strip()
        loads = [d.id for d in case[Load] if word == "loads" or case[Bus].row(d.bus).area == area]
        if not loads:
            raise InputError(Message("'{word}' names no load of the case.", word=word))
        takers += loads
    return tuple(dict.fromkeys(takers))


class _Index:
    def __init__(self, case: Case) -> None:
        takers: list[Taker] = [*case[Load], *case[Generator], *case[Storage]]
        self._takers = {taker.id: taker for taker in takers}
        self._uses = Counter(map(profile_of, takers))
        self._by_id = defaultdict(list)
        self._by_name = defaultdict(list)
        self._by_profile = defaultdict(list)
        self._by_area = defaultdict(list)
        for taker in takers:
            self._by_id[folded(taker.id)].append(taker.id)
            self._by_name[folded(taker.name)].append(taker.id)
            self._by_profile[folded(profile_of(taker))].append(taker.id)
        for load in case[Load]:
            self._by_area[_without(_OF_AREAS, case[Bus].row(load.bus).area)].append(load.id)

    def readings(self, name: str) -> dict[str, Takers]:
        """Each different set of takers that the name may stand for, with its description."""
        if found := self._readings(name):
            return found
        bare = _without(_OF_EITHER | _OF_LOADS | _OF_SOURCES, name)
        words = set(folded(name).split())
        return {
            label: takers
            for label, takers in self._readings(bare).items()
            if not words & (_OF_SOURCES if isinstance(self._takers[takers[0]], Load) else _OF_LOADS)
        }

    def _readings(self, name: str) -> dict[str, Takers]:
        if not (key := folded(name)):
            return {}
        found: dict[Takers, str] = {}
        ids = [name] if name in self._takers else self._by_id.get(key, [])
        namesakes = self._by_name.get(key, [])
        for each in (*ids, *namesakes):
            found[each,] = Message("Only {element}", element=isolated(each))
        if len({type(self._takers[each]) for each in namesakes}) == 1:
            found.setdefault(tuple(namesakes), Message("{names} together", names=listed(namesakes)))
        if (area := _without(_OF_AREAS, name)) and area in self._by_area:
            label = Message("The loads of area {area}", area=isolated(name))
            found.setdefault(tuple(self._by_area[area]), label)
        if not found and key in self._by_profile:
            found[tuple(self._by_profile[key])] = ""
        return {label: takers for takers, label in found.items()}

    def profile_of_only(self, takers: Takers) -> str:
        """The profile that these have, if no other has it: a new series replaces it."""
        names = {profile_of(self._takers[key]) for key in takers if key in self._takers}
        return names.pop() if len(names) == 1 and self._uses[min(names)] == len(takers) else ""


def _without(words: frozenset[str], text: str) -> str:
    """`Area1`, `area 1`, `1` and `1.0` are one area."""
    parts = folded(text.removesuffix(".0")).split()
    if len(parts) == 1 and (word := parts[0].rstrip("0123456789")) in words:
        return parts[0].removeprefix(word)
    return " ".join(part for part in parts if part not in words)
