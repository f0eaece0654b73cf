"""Which columns name the element: one, or several that do so only together."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from relengine.files.sheet import is_blank
from relengine.model.times import month_number
from relengine.sheets.logs.captions import station_column
from relengine.sheets.logs.contents import Column
from relengine.sheets.logs.layout import Layout, by_name, quoted
from relengine.sheets.vocabulary import is_role_word, kind_and_rest, means, mentions, phrase
from relengine.words import listed

_LEAST_TELLING = 10


def find_element(layout: Layout) -> None:
    """By the headers."""
    stations = [c for c in layout.free() if _may_name(c) and not is_role_word(c.title, "element")]
    layout.give("station", [by_name(stations, "station")])
    if "element" in layout.roles:
        return
    free = [column for column in layout.free() if column.texts]
    # Under `Equipment` there may be only `Line` and `Transformer`, with the name beside it.
    classes = [c for c in free if c.share(lambda text: is_role_word(text, "element")) > 0.8]
    types = [c for c in free if mentions(c.title, "plain_kind") and by_name([c], "element")]
    numbers = [c for c in free if _is_a_number_in_a_name(c)]
    ends = [c for c in free if c.sort == "text" and c.side and mentions(c.title, "line_end")]
    if {column.side for column in ends} == {"start", "end"}:
        named = _by_header([c for c in free if c not in (*classes, *numbers, *ends)])
        if named is None:
            layout.give("element", [*ends, *numbers])
            return
    if named := _by_header([column for column in free if column not in classes]):
        named = _with_alternatives(named, free)
        _give_with_groups(layout, [named], types + classes if named in numbers else classes)
    elif numbers and (types or classes):
        _give_with_groups(layout, [(types or classes)[0], numbers[0]], [], is_guess=True)


def guess_element(layout: Layout) -> None:
    """Short names that come back again and again."""

    def likeness(column: Column) -> tuple[bool, float, int]:
        is_id = column.share(_is_like_an_id)
        return is_id > 0.5 and not _is_serial(column), is_id, -column.position

    if "element" in layout.roles:
        return
    # With no other names, those under `Plant` are the elements'.
    stations = layout.roles.get("station", [])
    worded = [c for c in layout.free() if c.sort == "text" and _may_name(c)]
    best = max(worded or [c for c in stations if c.sort == "text"], key=likeness, default=None)
    if best and best.share(_is_like_an_id) > 0.5:
        _give_with_groups(layout, [best], [], is_guess=True)


def tell_stations_apart(layouts: Sequence[Layout]) -> None:
    """`TR1` on one station's sheet, or under its heading, is not `TR1` of another."""
    named = [layout for layout in layouts if "element" in layout.roles]
    stations = {layout: station_column(layout) for layout in named if "station" not in layout.roles}
    pairs = {
        pair
        for layout, column in stations.items()
        if column
        for pair in zip(layout.roles["element"][-1].cells, column.cells, strict=True)
        if all(pair)
    }
    if len(pairs) > len({name for name, _ in pairs}):
        for layout, column in stations.items():
            if column:
                layout.roles["station"] = [column]
                layout.roles["element"] = [column, *layout.roles["element"]]
                layout.guesses.append(
                    "Names recur among the stations, so each takes its station's."
                )
        return
    worded = (each for each in stations if any(map(str.isalpha, each.sheet.name)))
    _doubt_shared_names([each for each in worded if names_an_element(each.sheet.name)])


def _doubt_shared_names(layouts: list[Layout]) -> None:
    """Sheets that are named for neither a period nor a kind may be stations' without saying so."""
    first_seen: dict[object, Layout] = {}
    for layout in layouts:
        column = layout.roles["element"][-1]
        for name in dict.fromkeys(filter(None, column.cells)):
            other = first_seen.setdefault(name, layout)
            if other.sheet.name != layout.sheet.name:
                sheets = listed(repr(each.sheet.name) for each in (other, layout))
                layout.guesses.append(
                    f"'{name}' in {quoted(column)} is taken as one element on the sheets {sheets}. "
                    "If each sheet is a station's, give it a title such as 'Station: North'."
                )
                return


def names_an_element(sheet_name: str) -> bool:
    """As against a year, a month or `Sheet1`."""
    words = phrase(sheet_name).split()
    is_period = any(month_number(word) or re.fullmatch(r"(19|20)\d\d", word) for word in words)
    return (
        bool(words)
        and not is_period
        and not (len(sheet_name) > 2 and kind_and_rest(sheet_name)[0])
        and not re.fullmatch(r"(sheet|ورقه|feuil|hoja) ?\d*", " ".join(words))
    )


def may_complete(column: Column, names: Column) -> bool:
    """A circuit's number, a voltage or a place; or what stands before the names, as stations do."""
    is_before = (
        column.position < names.position
        and column.sort == "text"
        and _may_name(column)
        and not means(column.title, "bare_name")
        and column.share(lambda text: means(text, "weekday") or kind_and_rest(text)[0]) < 0.5
    )
    is_likely = is_before or bool(mentions(column.title, "qualifier"))
    return _is_a_number_in_a_name(column) or (is_likely and _may_recur(column))


def parted_share(group: Column, names: Sequence[Column]) -> float:
    """The share of the names that are used in two or more of its groups."""
    rows = set(zip(group.cells, *(column.cells for column in names), strict=True))
    groups = Counter(row[1:] for row in rows if row[0] and row[-1])
    return sum(count > 1 for count in groups.values()) / (len(groups) or 1)


def _by_header(columns: list[Column]) -> Column | None:
    candidates = list(filter(_may_name, columns))
    if (found := by_name(candidates, "element")) is None:
        return None
    if found.share(_is_like_an_id) < 0.2 and (
        not is_role_word(found.title, "element") or means(found.title, "bare_name")
    ):  # `Faulty component` says which part of the `Feeder` failed.
        plain = (c for c in candidates if is_role_word(c.title, "element"))
        return by_name((c for c in plain if c.share(_is_like_an_id) > 0.8), "element") or found
    return found


def _with_alternatives(names: Column, columns: list[Column]) -> Column:
    """Each row's name is under `Line` or under `Transformer`, and the other is left blank."""
    for other in columns:
        if other is not names and is_role_word(other.title, "element") and _may_name(other):
            pairs = zip(names.cells, other.cells, strict=True)
            if all(is_blank(name) or is_blank(cell) for name, cell in pairs):
                pairs = zip(names.cells, other.cells, strict=True)
                names = replace(names, cells=[b if is_blank(a) else a for a, b in pairs])
    return names


def _give_with_groups(
    layout: Layout, names: list[Column], classes: list[Column], is_guess: bool = False
) -> None:
    """A UNIT1 in many stations needs its station's name too, and a double line its circuit's."""
    for group in reversed([*layout.roles.get("station", []), *classes]):
        if parted_share(group, names):
            names = [group, *names]
    for column in filter(_is_a_number_in_a_name, layout.free()):
        if mentions(column.title, "circuit") and parted_share(column, names):
            names = [*names, column]
    layout.give("element", names, is_guess)


def _is_like_an_id(text: str) -> bool:
    return bool(re.search(r"\d", text) and re.search(r"[^\W\d]", text)) and len(text.split()) <= 3


def _may_name(column: Column) -> bool:
    title = re.sub(r"(?i)\d+ ?kV", "", column.title)
    return not column.part and not mentions(title, "not_element")


def _is_serial(column: Column) -> bool:
    """Hardly a cell comes twice, as with the numbers of reports and work orders."""
    if len(column.texts) < _LEAST_TELLING or len(set(column.texts)) < 0.9 * len(column.texts):
        return False
    return len(set(column.cells)) > 0.95 * len(column.cells)


def _may_recur(column: Column) -> bool:
    return not column.part and 0 < 2 * len(set(column.texts)) <= len(column.texts)


def _is_a_number_in_a_name(column: Column) -> bool:
    """As under `Ckt` or `Unit no.`"""
    words = phrase(column.title).split()
    is_titled = all(
        means(word, "number") or means(word, "circuit") or is_role_word(word, "element")
        for word in words
    )
    is_short = column.share(lambda text: len(text) <= 3) > 0.9
    return bool(words) and is_titled and is_short and _may_recur(column)
