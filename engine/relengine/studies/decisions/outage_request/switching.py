"""The switching order in words: its numbered table, and its steps on the diagram."""

from collections.abc import Iterator
from dataclasses import replace

from relengine.model.elements import Generator, Storage, Switch
from relengine.model.project import Case
from relengine.results.frames import Frame
from relengine.results.result import Field, ResultTable, WholeColumn, table_of_columns
from relengine.studies.common.names import Names
from relengine.topology.interlocks import Duty
from relengine.topology.switching_order import SwitchingOrder, SwitchingStep
from relengine.words import listed
from relresources.messages import Message, joined

KEY = "switching"
_MOST_NAMES = 60
"""A signed order names every load."""
_MOST_NEIGHBOURS = 3
"""A bus with more is a busbar, which is known by its own id."""
_DRAFT = (
    "This is a draft, made from the diagram. Check it against the station, its interlocks and its "
    "safety rules before you sign it."
)
_TITLES = {
    "open": "Open",
    "close": "Close",
    "check": "Check",
    "earth": "Earth",
    "unearth": "Unearth",
}


def switching_table(
    case: Case, order: SwitchingOrder, at_end: SwitchingOrder | None = None
) -> ResultTable:
    """`at_end` is the order for the grid as it will be when the work ends."""
    steps = _joined(case, order, at_end or order)
    columns: list[WholeColumn] = [
        (Field("step", "Step"), range(1, len(steps) + 1)),
        (Field("action", "Action", holds="text", for_scripts=True), [s.action for s, _ in steps]),
        (
            Field("element", "Element", holds="elements", for_scripts=True),
            [step.place.element for step, _ in steps],
        ),
        (Field("instruction", "Operation", holds="text"), [frame.caption for _, frame in steps]),
        (Field("time", "Time", holds="text"), [""] * len(steps)),
        (Field("initials", "Initials", holds="text"), [""] * len(steps)),
    ]
    note = _DRAFT
    if at_end and at_end.out != order.out:
        note += (
            " Other outages begin or end meanwhile, so the restoration is for the grid at the end."
        )
    return table_of_columns(KEY, "Switching order", columns, note, plays=True)


def switching_frames(
    case: Case, order: SwitchingOrder, at_end: SwitchingOrder | None = None, start: int = 1
) -> Iterator[Frame]:
    """The state after each step. Playing begins at the step with the number `start`."""
    for at, (_, frame) in enumerate(_joined(case, order, at_end or order), 1):
        yield replace(frame, is_start=at == start)


def _joined(
    case: Case, order: SwitchingOrder, at_end: SwitchingOrder
) -> list[tuple[SwitchingStep, Frame]]:
    """The earths come off as they went on. Then nothing closes onto work that has begun since."""
    at_end = at_end if at_end.steps else order
    names = Names(case.elements())
    first = list(_with_frames(case, names, order))
    last = list(_with_frames(case, names, at_end))
    return first[: _released_after(order)] + last[_released_after(at_end) :]


def _released_after(order: SwitchingOrder) -> int:
    """So many steps, the last of which removes an earth or racks a breaker in."""
    releasing = "cancel_permit", "unearth", "rack_in"
    return max((at for at, s in enumerate(order.steps, 1) if s.operation in releasing), default=0)


def _with_frames(
    case: Case, names: Names, order: SwitchingOrder
) -> Iterator[tuple[SwitchingStep, Frame]]:
    frame = Frame("", "", order.open_at_first, order.out)
    apart: list[str] = []
    """An element once for each of its undrawn breakers that is open, and each one racked out."""
    earths: list[str] = []
    for step in order.steps:
        element, bus = step.place
        match step.operation:
            case "open" | "close" if not bus:
                frame = replace(frame, open=frame.open ^ {element})
            case "open" | "rack_out":
                apart.append(element)
            case "close" | "rack_in":
                apart.remove(element)
            case "earth":
                earths.append(element)
            case "unearth":
                earths.remove(element)
        frame = replace(
            frame,
            title=_TITLES[step.action],
            caption=joined([_instruction(case, names, order, step), *_remarks(names, step)]),
            out=order.out.union(apart, order.work if step.operation == "permit" else ()),
            lit=frozenset(order.work if "permit" in step.operation else [element]),
            lost=frame.lost.union(step.interrupts, step.disconnects).difference(step.restores),
            earthed=frozenset(earths),
        )
        yield step, frame


def _instruction(case: Case, names: Names, order: SwitchingOrder, step: SwitchingStep) -> str:
    match step.operation:
        case "permit":
            return Message(
                "Lock and tag the points of isolation. Work may begin on {names}.",
                names=listed(map(names.after_id, order.work), _MOST_NAMES),
            )
        case "cancel_permit":
            return Message(
                "Check that the work on {names} has ended, and that all are clear.",
                names=listed(map(names.after_id, order.work), _MOST_NAMES),
            )
        case "check_dead":
            return Message(
                "Check that {earthing_point} is dead.",
                earthing_point=_earthing_point(names, order, step),
            )
        case "earth":
            return Message(
                "Earth {earthing_point}.", earthing_point=_earthing_point(names, order, step)
            )
        case "unearth":
            return Message(
                "Remove the earth from {earthing_point}.",
                earthing_point=_earthing_point(names, order, step),
            )
    return (_of_undrawn_breaker if step.place.bus else _of_switch)(case, names, step)


def _earthing_point(names: Names, order: SwitchingOrder, step: SwitchingStep) -> str:
    """A mere connection has an id that no drawing shows, so its neighbours are named too."""
    name = names.after_id(step.place.element)
    if step.place.bus:
        return Message("{name} at bus {bus}", name=name, bus=names.after_id(step.place.bus))
    if not 2 <= len(step.beside) <= _MOST_NEIGHBOURS or step.place.element in order.work:
        return name
    return Message(
        "{name} between {names}",
        name=name,
        names=listed([place.element for place in step.beside]),
    )


def _of_switch(case: Case, names: Names, step: SwitchingStep) -> str:
    name = names.after_id(step.place.element)
    match step.operation, case[Switch].row(step.place.element).kind:
        case "open", "breaker":
            return Message("Open breaker {name}.", name=name)
        case "close", "breaker":
            return Message("Close breaker {name}.", name=name)
        case "open", "fuse":
            return Message("Withdraw fuse {name}.", name=name)
        case "close", "fuse":
            return Message("Put back fuse {name}.", name=name)
        case "open", _:
            return Message("Open disconnector {name}.", name=name)
        case "close", _:
            return Message("Close disconnector {name}.", name=name)
        case "rack_out", _:
            return Message(
                "Isolate breaker {name}: rack it out, or open its own disconnectors.", name=name
            )
        case "rack_in", _:
            return Message("Rack in breaker {name}, or close its own disconnectors.", name=name)
        case "check_closed", _:
            return Message("Check that {name} is closed.", name=name)
    return Message("Check that {name} is open.", name=name)


def _of_undrawn_breaker(case: Case, names: Names, step: SwitchingStep) -> str:
    name = names.after_id(step.place.element)
    bus = names.after_id(step.place.bus)
    element = case.element(step.place.element)
    is_unit = isinstance(element, Generator | Storage) and element.category != "infeed"
    match step.operation:
        case "open" if is_unit:
            return Message(
                "Take {name} off load, and open its breaker at bus {bus}.", name=name, bus=bus
            )
        case "close" if is_unit:
            return Message(
                "Synchronize {name}, and close its breaker at bus {bus}.", name=name, bus=bus
            )
        case "open":
            return Message("Open the breaker of {name} at bus {bus}.", name=name, bus=bus)
        case "close":
            return Message("Close the breaker of {name} at bus {bus}.", name=name, bus=bus)
        case "rack_out":
            return Message(
                "Isolate the breaker of {name} at bus {bus}: rack it out, or open its own "
                "disconnectors.",
                name=name,
                bus=bus,
            )
        case "rack_in":
            return Message(
                "Rack in the breaker of {name} at bus {bus}, or close its own disconnectors.",
                name=name,
                bus=bus,
            )
    return Message("Check that the breaker of {name} at bus {bus} is open.", name=name, bus=bus)


def _remarks(names: Names, step: SwitchingStep) -> Iterator[str]:
    if step.interrupts:
        yield Message(
            "Interrupted for the switching: {names}.",
            names=names.listed(step.interrupts, _MOST_NAMES),
        )
    if step.disconnects:
        yield Message("Without supply: {names}.", names=names.listed(step.disconnects, _MOST_NAMES))
    if step.restores:
        yield Message("Restored: {names}.", names=names.listed(step.restores, _MOST_NAMES))
    if step.operation == "rack_out":
        yield "No disconnector is drawn."
    elif step.operation == "open" and step.place.bus:
        yield "No switchgear is drawn here."
    if step.is_bridged:
        yield "It has a closed parallel path."
    if step.duty == Duty.NO_LOAD:
        yield "It switches the no-load current of a line or transformer: check that it may."
