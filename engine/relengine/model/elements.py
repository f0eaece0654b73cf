"""The tables of the node-breaker scheme."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import ClassVar

from relengine.model.columns import choice, count, flag, identifier, moment, number, text
from relengine.model.schema import ELECTRICAL, OUTAGE_DATA, SERVICE, Row, table
from relengine.words import counted
from relresources.messages import Message

_UUID = re.compile(r"[0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12}", re.IGNORECASE)
BRANCH_KINDS = ("line", "cable", "transformer", "dc")
LINKING_KINDS = ("line", "cable", "dc")
"""The branches that lead from one station to another."""
SWITCH_KINDS = ("breaker", "disconnector", "fuse")
THREE_WINDING = "three-winding transformer"
GENERATOR_KINDS = ("unit", "infeed", "wind", "solar")
RESPONSE = "response"
"""The kind of a unit that stands for demand response, in a study's own copy of a case."""
ENERGY_PERIODS = DAY, WEEK, MONTH, YEAR = "day", "week", "month", "year"


@dataclass(frozen=True, kw_only=True)
class NamedRow(Row):
    id: str = identifier("Id", "Unique short name, with no comma or semicolon.", required=True)
    name: str = text("Name", "What people call it.")

    @property
    def title(self) -> str:
        return self.name or self.id

    @property
    def label(self) -> str:
        """On a diagram: its id, unless that is a UUID, as in CGMES."""
        if uuid := _UUID.search(self.id):
            return self.name or uuid[0][:8]
        return self.id


@dataclass(frozen=True, kw_only=True)
class OutageColumns(Row):
    failure_rate: float | None = number(
        "Failure rate", "Failures per 8760 h in service.",
        unit="/yr", at_least=0, at_most=1e6, group=OUTAGE_DATA,
    )  # fmt: skip
    repair_h: float | None = number(
        "Repair time", "Mean time from a failure to the return to service.",
        unit="h", at_least=0, at_most=1e6, group=OUTAGE_DATA,
    )  # fmt: skip
    switching_h: float | None = number(
        "Switching time", "Time to isolate it and restore the rest. Empty means 1 h.",
        unit="h", at_least=0, group=OUTAGE_DATA,
    )  # fmt: skip
    maintenance_rate: float | None = number(
        "Maintenance rate", "Planned outages a year.",
        unit="/yr", at_least=0, group=OUTAGE_DATA,
    )  # fmt: skip
    maintenance_h: float | None = number(
        "Maintenance time", "Mean length of a planned outage.",
        unit="h", at_least=0, group=OUTAGE_DATA,
    )  # fmt: skip
    forced_outage_rate: float | None = number(
        "Forced outage rate", "Share of time on forced outage, where only that is known.",
        at_least=0, at_most=1, group=OUTAGE_DATA,
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Element(NamedRow):
    terminals: ClassVar[tuple[str, ...]] = ()
    """The columns that hold its buses."""

    type: str = identifier(
        "Equipment type", "Supplies the outage data that are left empty here.",
        refers_to="types", group=OUTAGE_DATA,
    )  # fmt: skip
    in_service: bool = flag(
        "In service", "Studies leave out what is not in service.", True, group=SERVICE
    )
    commissioned: datetime | None = moment(
        "Commissioned", "Studies and its outage record count it from then.", group=SERVICE
    )
    retired: datetime | None = moment(
        "Retired", "Studies and its outage record count it until then.", group=SERVICE
    )
    as_read: str = text(
        "As read", "What its network file said of it, to know it in the next one.",
        group=SERVICE, internal=True,
    )  # fmt: skip

    @cached_property
    def buses(self) -> tuple[str, ...]:
        return tuple(getattr(self, terminal) for terminal in self.terminals)

    @property
    def category(self) -> str:
        """What it is, in one word: `busbar`, `line`, `breaker`, `load`..."""
        return str(getattr(self, "kind", type(self).__name__.lower()))


@dataclass(frozen=True)
class FromHistory:
    """Which of a component's figures were estimated from its outage history."""

    failures: int
    period: str
    how: str
    has_rate: bool
    has_repair: bool
    rate_shape: float
    """Of the gamma law whose mean is the estimated rate."""

    @property
    def origin(self) -> str:
        return Message(
            "Log: {failures} from {period}, {how}",
            failures=counted(self.failures, "failure"),
            period=self.period,
            how=self.how,
        )


@dataclass(frozen=True, kw_only=True)
class Component(OutageColumns, Element):
    """An element that can fail."""

    weight: float | None = number(
        "Weight", "In availability reports. Empty means its km or MVA.", at_least=0, group=SERVICE
    )
    price: float | None = number(
        "Price", "Installed. The redundancy study weighs it.", at_least=0, group=SERVICE
    )
    rate_pinned: bool = flag(
        "Pin the failure rate", "Studies use it as entered, whatever the outage history shows.",
        group=OUTAGE_DATA,
    )  # fmt: skip
    repair_pinned: bool = flag(
        "Pin the repair time", "Studies use it as entered, whatever the outage history shows.",
        group=OUTAGE_DATA,
    )  # fmt: skip
    from_history: FromHistory | None = field(default=None, repr=False)
    """No column: it is set only in the case that a study is given, which is never saved."""


@table("buses", "Buses", key="id")
class Bus(Component):
    """Busbars, and the points where devices meet."""

    kv: float | None = number("Voltage", "Nominal voltage.", unit="kV", above=0, at_most=1e9)
    station: str = text("Station", "The station that it stands in.")
    area: str = text("Area", "The area of the network that it belongs to.", group=ELECTRICAL)
    slack: bool = flag("Slack bus", "Balances its island in a power flow.", group=ELECTRICAL)
    vmin_pu: float | None = number("Lowest voltage", unit="pu", at_least=0, group=ELECTRICAL)
    vmax_pu: float | None = number("Highest voltage", unit="pu", at_least=0, group=ELECTRICAL)
    shunt_mw: float | None = number("Shunt load", "At 1 pu.", unit="MW", group=ELECTRICAL)
    shunt_mvar: float | None = number(
        "Shunt supply", "At 1 pu; a reactor is negative.", unit="Mvar", group=ELECTRICAL
    )
    losses_mw: float | None = number(
        "Fixed losses", "Of transformer cores and converters, at 1 pu. A power flow draws them, "
        "but they are no load that can be lost.", unit="MW", group=ELECTRICAL,
    )  # fmt: skip
    latitude: float | None = number(
        "Latitude", "Places its station on the network map. North is positive.",
        unit="°", at_least=-90, at_most=90, group=ELECTRICAL,
    )  # fmt: skip
    longitude: float | None = number(
        "Longitude", "East is positive.", unit="°", at_least=-180, at_most=360, group=ELECTRICAL
    )
    x: float | None = number("x", "Seeds the first drawing; any unit.", internal=True)
    y: float | None = number("y", "Seeds the first drawing; upward.", internal=True)
    star: bool = flag(
        "Star point", "It is the star point of a three-winding transformer, whose outage data it "
        "carries.", group=ELECTRICAL, internal=True,
    )  # fmt: skip

    @property
    def category(self) -> str:
        return THREE_WINDING if self.star else "busbar"


@table("branches", "Lines and transformers", key="id")
class Branch(Component):
    """Lines, cables, transformers and DC links."""

    terminals = ("from_bus", "to_bus")

    kind: str = choice("Kind", "", BRANCH_KINDS)
    from_bus: str = identifier("From bus", refers_to="buses", required=True)
    to_bus: str = identifier("To bus", refers_to="buses", required=True)
    length_km: float | None = number(
        "Length", "Multiplies its type's rate per km.", unit="km", at_least=0
    )
    rating_mw: float | None = number(
        "Rating", "Empty means no limit.", unit="MW", at_least=0, group=ELECTRICAL
    )
    emergency_rating_mw: float | None = number(
        "Emergency rating", "The short-time limit.", unit="MW", at_least=0, group=ELECTRICAL
    )
    r_ohm_per_km: float | None = number(
        "R per km", "Of a line; gives its resistance.", unit="Ω/km", at_least=0, group=ELECTRICAL
    )
    x_ohm_per_km: float | None = number(
        "X per km", "Of a line; gives its reactance.", unit="Ω/km", group=ELECTRICAL
    )
    b_us_per_km: float | None = number(
        "B per km", "Of a line; gives its susceptance.", unit="µS/km", at_least=0, group=ELECTRICAL
    )
    rated_mva: float | None = number(
        "Rated power", "Of a transformer: the base of its percentages.",
        unit="MVA", above=0, group=ELECTRICAL,
    )  # fmt: skip
    impedance_percent: float | None = number(
        "Impedance uk", "Of a transformer; gives its reactance.",
        unit="%", above=0, at_most=100, group=ELECTRICAL,
    )  # fmt: skip
    resistance_percent: float | None = number(
        "Resistive part ur", "Of a transformer: its load loss over its rated power.",
        unit="%", at_least=0, at_most=100, group=ELECTRICAL,
    )  # fmt: skip
    r_pu: float | None = number("Resistance", "On 100 MVA.", unit="pu", group=ELECTRICAL)
    x_pu: float | None = number("Reactance", "On 100 MVA.", unit="pu", group=ELECTRICAL)
    b_pu: float | None = number("Susceptance", "On 100 MVA.", unit="pu", group=ELECTRICAL)
    tap: float | None = number("Tap ratio", "Empty means 1.", at_least=0, group=ELECTRICAL)
    shift_deg: float | None = number("Phase shift", unit="°", group=ELECTRICAL)
    scheduled_mw: float | None = number(
        "Scheduled transfer", "Of a DC link, in a power flow: from its first bus to its second.",
        unit="MW", group=ELECTRICAL,
    )  # fmt: skip
    adverse_share: float | None = number(
        "Adverse share", "Share of its failures that fall in adverse weather.",
        at_least=0, at_most=1, group=OUTAGE_DATA,
    )  # fmt: skip
    typical_figures: str = text(
        "Typical figures", "The ratings and impedances that it was given as typical.",
        group=ELECTRICAL, internal=True,
    )  # fmt: skip


@table("ratings", "Seasonal ratings")
class Rating(Row):
    """A branch's ratings in some months. In the others it has its own."""

    branch: str = identifier("Branch", refers_to="branches", required=True)
    months: str = text(
        "Months", "Such as 6-8 or 11-2. In Excel type Jun-Aug, or it makes a date.", required=True
    )
    rating_mw: float | None = number(
        "Rating", "Empty means the branch's own.", unit="MW", at_least=0
    )
    emergency_rating_mw: float | None = number(
        "Emergency rating", "Empty means the rating of these months.", unit="MW", at_least=0
    )


@table("switches", "Switches", key="id")
class Switch(Component):
    """Breakers, disconnectors and fuses."""

    terminals = ("from_bus", "to_bus")

    kind: str = choice("Kind", "", SWITCH_KINDS)
    from_bus: str = identifier("From bus", refers_to="buses", required=True)
    to_bus: str = identifier("To bus", refers_to="buses", required=True)
    normally_open: bool = flag("Normally open", "A tie: open until supply must be restored.")
    may_close: bool = flag("May be closed", "The operator may close it to restore supply.", True)
    priority: int | None = count(
        "Closing priority", "Among ties that do equally well, 1 is closed first and empty last.",
        at_least=1,
    )  # fmt: skip
    bay: str = text("Bay", "The bay that it stands in.")
    active_failure_rate: float | None = number(
        "Active failure rate", "The part of its failure rate that is short circuits.",
        unit="/yr", at_least=0, group=OUTAGE_DATA,
    )  # fmt: skip
    stuck_probability: float | None = number(
        "Stuck probability", "Chance that it does not open when it should.",
        at_least=0, at_most=1, group=OUTAGE_DATA,
    )  # fmt: skip


@table("generators", "Sources", key="id")
class Generator(Component):
    """Generating units, and infeeds from the grid."""

    terminals = ("bus",)

    kind: str = choice("Kind", "", GENERATOR_KINDS)
    bus: str = identifier("Bus", refers_to="buses", required=True)
    capacity_mw: float | None = number(
        "Capacity", "An infeed with none is an unlimited source.", unit="MW", at_least=0
    )
    profile: str = text(
        "Profile", "The column of the profiles table that scales it.", group=ELECTRICAL
    )
    energy_mwh: float | None = number(
        "Energy limit", "Of a hydro unit: the most that it gives in each period. It is held back "
        "until load would be lost.", unit="MWh", at_least=0, group=ELECTRICAL,
    )  # fmt: skip
    energy_period: str = choice(
        "Energy period", "The energy limit is renewed as each begins.", ("", *ENERGY_PERIODS),
        group=ELECTRICAL,
    )  # fmt: skip
    merit: float | None = number("Merit order", "The lowest runs first.", group=ELECTRICAL)
    dispatch_mw: float | None = number("Scheduled output", unit="MW", group=ELECTRICAL)
    voltage_pu: float | None = number("Voltage set point", unit="pu", above=0, group=ELECTRICAL)
    qmin_mvar: float | None = number("Least reactive power", unit="Mvar", group=ELECTRICAL)
    qmax_mvar: float | None = number("Most reactive power", unit="Mvar", group=ELECTRICAL)
    maintenance_weeks: float | None = number(
        "Overhaul", "Planned weeks out a year.",
        unit="weeks", at_least=0, at_most=52, group=OUTAGE_DATA,
    )  # fmt: skip
    fixed_week: int | None = count(
        "Overhaul starts", "Studies take the unit out from this week. Empty means that the "
        "maintenance plan chooses.",
        unit="week", at_least=1, at_most=52, group=OUTAGE_DATA,
    )  # fmt: skip
    forbidden_weeks: str = text(
        "No overhaul in", "Weeks, such as 1-4, 26, 50-52.", group=OUTAGE_DATA
    )
    cold_start_h: float | None = number(
        "Start time", "From cold to full output. The hybrid study's commitment counts it.",
        unit="h", at_least=0, group=ELECTRICAL,
    )  # fmt: skip


@table("storage", "Storage", key="id")
class Storage(Component):
    """Batteries, pumped storage and reservoirs."""

    terminals = ("bus",)

    bus: str = identifier("Bus", refers_to="buses", required=True)
    power_mw: float | None = number("Power", "To charge or to discharge.", unit="MW", at_least=0)
    energy_mwh: float | None = number("Energy", "What it gives from full.", unit="MWh", at_least=0)
    efficiency: float | None = number(
        "Efficiency", "Of a round trip. Empty means 1.", above=0, at_most=1
    )
    charge_mw: float | None = number(
        "Charging power", "Empty means its power. 0 is a reservoir with no pumps.",
        unit="MW", at_least=0, group=ELECTRICAL,
    )  # fmt: skip
    inflow_profile: str = text(
        "Inflow profile", "The column of the profiles table that fills it, per unit of its power.",
        group=ELECTRICAL,
    )  # fmt: skip


@table("loads", "Loads", key="id")
class Load(Element):
    """The points of supply whose reliability is studied."""

    terminals = ("bus",)

    bus: str = identifier("Bus", refers_to="buses", required=True)
    peak_mw: float | None = number("Peak demand", unit="MW")
    average_mw: float | None = number(
        "Average demand", "With no profile, it gives the load a duration curve.", unit="MW"
    )
    customers: int | None = count("Customers", "Weights SAIFI and SAIDI.", at_least=0)
    cost_per_kwh: float | None = number(
        "Interruption cost", "In the project's currency.", unit="/kWh", at_least=0
    )
    peak_mvar: float | None = number("Peak reactive demand", unit="Mvar", group=ELECTRICAL)
    profile: str = text(
        "Profile", "The column of the profiles table that scales it.", group=ELECTRICAL
    )
    flexible_mw: float | None = number(
        "Demand response", "What may be turned down by agreement. That is not energy not supplied.",
        unit="MW", at_least=0, group=ELECTRICAL,
    )  # fmt: skip
    flexible_h: float | None = number(
        "Response hours", "For so many hours a day. Empty means all day.",
        unit="h", at_least=0, at_most=24, group=ELECTRICAL,
    )  # fmt: skip
    exports: bool = flag(
        "Exports",
        "Generation behind it exceeds its demand, which may be negative.",
        group=ELECTRICAL,
    )


@table("shunts", "Shunts", key="id")
class Shunt(Element):
    """Capacitor banks and reactors. They add to their bus's own shunt."""

    terminals = ("bus",)

    bus: str = identifier("Bus", refers_to="buses", required=True)
    mvar: float | None = number("Supply", "At 1 pu; a reactor is negative.", unit="Mvar")


@table("types", "Equipment types", key="id")
class EquipmentType(OutageColumns, NamedRow):
    """Outage data that many elements share."""

    kind: str = text("Kind", "The kind of element that it describes.")
    kv: float | None = number("Voltage", unit="kV", above=0, at_most=1e9)
    failure_rate_per_km: float | None = number(
        "Rate per km", "Times a branch's length, added to the failure rate.",
        unit="/km·yr", at_least=0, group=OUTAGE_DATA,
    )  # fmt: skip
    active_share: float | None = number(
        "Active share", "Share of a switch's failures that are short circuits.",
        at_least=0, at_most=1, group=OUTAGE_DATA,
    )  # fmt: skip
    stuck_probability: float | None = number(
        "Stuck probability", "Chance that a switch does not open when it should.",
        at_least=0, at_most=1, group=OUTAGE_DATA,
    )  # fmt: skip
    source: str = text("Source", "Where the figures come from.", group=OUTAGE_DATA)
