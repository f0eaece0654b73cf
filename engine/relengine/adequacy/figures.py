"""What the studies of generation say alike: their indices, their sentence and their inputs."""

from collections.abc import Iterator, Sequence

from relengine.adequacy.risk import ByHour, Risk, totals_of
from relengine.adequacy.system import System
from relengine.adequacy.units import ASSUMED_REPAIR_H, TWO_STATE
from relengine.model.elements import Generator, Load, Storage
from relengine.model.limited import Limited
from relengine.model.outage_data import origin_of, outage_data
from relengine.model.project import Case
from relengine.model.schema import Row
from relengine.model.unit_models import UNIT_MODELS
from relengine.results.arithmetic import times
from relengine.results.figures import figure, is_only_a_floor
from relengine.results.indices import (
    COMMON_INDICES,
    cell_column,
    per_year,
    spelled_out,
)
from relengine.results.result import (
    Field,
    Headline,
    Index,
    Indices,
    ResultTable,
    TableColumn,
    missing,
    risk_field,
    run_field,
    table_of,
)
from relengine.words import listed, natural_order
from relresources.messages import Message

MONTHS = tuple("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split())  # noqa: SIM905
AT_PEAK = " A load with no profile or average is at its peak all year."
RISK_UNITS = {"lole_d": "d", "lole_h": "h", "eens_mwh": "MWh"}
FIELDS = (
    risk_field("eens_mwh", "EENS", "MWh", "Expected energy not supplied."),
    run_field("capacity_mw", "Capacity", "MW", "Installed."),
    Field("peak_mw", "Peak", "MW", "The highest hour of all the loads together."),
    run_field(
        "reserve_margin", "Reserve margin", "", "Capacity beyond the peak, over the peak.", "share"
    ),
    Field("outage_rate", "FOR", "", "Forced outage rate: the share of its capacity that is out."),
)
UNSTORED_FIELDS = (
    Field("unstored_eens_mwh", "EENS without storage", "MWh", "And without demand response."),
    Field("unstored_lole_h", "LOLE without storage", "h", "And without demand response."),
)


def exact_indices(system: System, risk: Risk, by_hour: ByHour) -> dict[str, Index]:
    hours = system.hours
    values = totals_of(by_hour, system.hours)._asdict()
    found = {key: Index(value) for key, value in values.items()}
    if risk.is_merged:
        reason = "the unlikeliest states of the units with profiles are pooled"
        found = {key: Index(value, "approximate", reason=reason) for key, value in values.items()}
    elif risk.is_gridded:
        low, high = (Risk(system.units, hours, way).totals()._asdict() for way in ("up", "down"))
        found = {k: Index(v, "bounded", min(low[k], v), max(high[k], v)) for k, v in values.items()}
    if unknown := system.without_repair_times:
        found["lolf"] = missing(
            Message("no repair time is known for {unknown}", unknown=listed(unknown, 4))
        )
    elif (
        risk.is_gridded
        or not risk.has_nested_hours
        or any(u.model != TWO_STATE for u in system.units)
    ):
        found["lolf"] = Index(values["lolf"], "approximate")
    found["loep"] = loep_of(found["edns_mw"], system)
    return found


def loep_of(edns_mw: Index, system: System) -> Index:
    return times(edns_mw, 1 / max(float(system.hours.load_mw.mean()), 1e-300))


def size_indices(system: System) -> dict[str, Index]:
    peak_mw = system.hours.peak_mw
    return {
        "period_h": Index(system.hours.period_h),
        "capacity_mw": Index(system.capacity_mw),
        "peak_mw": Index(peak_mw),
        "reserve_margin": Index(system.capacity_mw / peak_mw - 1)
        if peak_mw > 0
        else missing("there is no load"),
    }


def unit_indices(system: System) -> dict[str, dict[str, Index]]:
    """The one that has the most MW out first."""
    units = sorted(
        system.units, key=lambda u: (-round(u.capacity_mw * u.outage_rate, 9), natural_order(u.id))
    )
    return {
        u.id: {"capacity_mw": Index(u.capacity_mw), "outage_rate": Index(u.outage_rate)}
        for u in units
    }


def amount(value: float | None, basis: str = "exact") -> str:
    """Three digits. A sample supports no more, however large its figure."""
    value = value or 0
    return figure(float(f"{value:.3g}") if basis == "sampled" else value, 3)


def quantity(indices: Indices, key: str, index: Index | None = None) -> str:
    """A sum over the period, with its unit. `index` stands in for the one that `indices` holds."""
    index = index or indices[key]
    return f"{amount(index.value, index.basis)} {unit_of(indices, key)}"


def unit_of(indices: Indices, key: str) -> str:
    return RISK_UNITS[key] + per_year(indices)


def unstored_sentence(limited: Sequence[Limited], figures: Indices) -> str:
    """The figures are of the units alone, with no limit on their energy."""
    kinds = set(map(type, limited))
    hours, energy = (quantity(figures, key) for key in ("lole_h", "eens_mwh"))
    if kinds == {Generator}:
        return Message(
            " With no limit on hydro energy, LOLE would be {hours} and EENS {energy}.",
            hours=hours,
            energy=energy,
        )
    if kinds == {Storage}:
        return Message(
            " Without storage, LOLE would be {hours} and EENS {energy}.", hours=hours, energy=energy
        )
    if kinds == {Load}:
        return Message(
            " Without demand response, LOLE would be {hours} and EENS {energy}.",
            hours=hours,
            energy=energy,
        )
    if kinds == {Storage, Load}:
        return Message(
            " Without storage and demand response, LOLE would be {hours} and EENS {energy}.",
            hours=hours,
            energy=energy,
        )
    return ""


def assumed_repair_warnings(system: System) -> Iterator[str]:
    if unknown := system.without_repair_times:
        effect = (
            "What limited energy saves, and the spread between years, depend"
            if system.limited
            else "Only the spread between years depends"
        )
        yield (
            Message(
                "{unknown} has no repair time, and is given {assumed_repair_h:g} h. {effect} on "
                "that.",
                unknown=listed(unknown, 4),
                assumed_repair_h=ASSUMED_REPAIR_H,
                effect=effect,
            )
        )


def flat_load_words(system: System) -> str:
    return AT_PEAK if system.has_flat_load else ""


def risk_sentence(indices: Indices) -> str:
    """LOLE and EENS. `indices` holds the period too."""
    lole = indices["lole_h"]
    if not lole.value and is_only_a_floor(lole):
        return "No loss of load was found in the states that were evaluated."
    if not lole.value and lole.high:
        most = quantity(indices, "lole_h", Index(lole.high))
        return Message("No loss of load was found: LOLE is under {most}.", most=most)
    if not lole.value:
        return "No loss of load occurs: LOLE and EENS are zero."
    hours, energy = (quantity(indices, key) for key in ("lole_h", "eens_mwh"))
    if lole.basis == "bounded" and (lole.high or 0) > 1.05 * lole.value:
        sentence = Message(
            "LOLE is at least {hours} and EENS is at least {energy}.", hours=hours, energy=energy
        )
    elif "lole_d" in indices and indices["lole_d"].value:
        sentence = Message(
            "LOLE is {quantity} ({hours}) and EENS is {energy}.",
            quantity=quantity(indices, "lole_d"),
            hours=hours,
            energy=energy,
        )
    else:
        sentence = Message("LOLE is {hours} and EENS is {energy}.", hours=hours, energy=energy)
    if per_year(indices):
        return sentence
    return Message(
        "{sentence} These are sums over {period_h:,.0f} hours.",
        sentence=sentence,
        period_h=indices["period_h"].value or 0,
    )


def size_sentence(system: System) -> str:
    capacity, peak = (figure(round(mw, 1)) for mw in (system.capacity_mw, system.hours.peak_mw))
    return Message(
        "The installed capacity is {capacity} MW, against a peak of {peak} MW.",
        capacity=capacity,
        peak=peak,
    )


def risk_headlines(indices: Indices, *keys: str) -> tuple[Headline, ...]:
    """`indices` holds the period too."""

    def headline(key: str) -> Headline:
        index = indices[key]
        field = COMMON_INDICES[key]
        unit = unit_of(indices, key) if key in RISK_UNITS else field.unit
        value = f"{amount(index.value, index.basis)} {unit}"
        detail = "" if index.basis == "exact" else str(index.basis)
        if is_only_a_floor(index):
            detail = "at least"
        elif index.high and not index.value:
            value = Message("under {high} {unit}", high=figure(index.high, 2), unit=unit)
            detail = "no loss was found"
        elif index.high is not None and index.low is not None:
            detail = Message(
                "{low} to {high}",
                low=amount(index.low, index.basis),
                high=amount(index.high, index.basis),
            )
        return Headline(spelled_out(key), value.strip(), detail, field.help)

    return tuple(headline(key) for key in keys if key in indices and indices[key].value is not None)


def input_tables(case: Case) -> tuple[ResultTable, ...]:
    generators = [
        generator
        for generator in case[Generator]
        if generator.in_service and generator.capacity_mw != 0
    ]
    data = {g.id: outage_data(case, g) for g in generators}
    has_limits = any(g.energy_mwh is not None for g in generators)
    limits = ("energy_mwh", "energy_period") if has_limits else ()
    of_units: list[TableColumn[Generator]] = [
        (Field("element", "Unit", holds="elements"), lambda g: g.id),
        (Field("name", "Name", holds="text"), lambda g: g.name),
        (FIELDS[1], lambda g: g.capacity_mw),
        (COMMON_INDICES["failure_rate"], lambda g: data[g.id].failure_rate),
        (COMMON_INDICES["repair_h"], lambda g: data[g.id].repair_h),
        (COMMON_INDICES["forced_outage_rate"], lambda g: data[g.id].unavailability),
        (Field("profile", "Profile", holds="text"), lambda g: g.profile),
        *(cell_column(Generator.spec.column(name)) for name in limits),
        (Field("origin", "Origin", holds="text"), lambda g: origin_of(case, g)),
    ]
    tables = [table_of("unit_data", "Unit data", generators, of_units, printed_rows=400)]
    wanted: dict[type[Row], str] = {
        Load: "id name peak_mw average_mw profile flexible_mw flexible_h",
        Storage: "id name power_mw energy_mwh efficiency charge_mw inflow_profile",
    }
    kinds: list[type[Row]] = [*wanted, *UNIT_MODELS]
    for kind in kinds:
        table = case.table(kind.spec.name)
        columns = (
            list(map(table.spec.column, wanted[kind].split()))
            if kind in wanted
            else table.spec.columns
        )
        if kind in wanted:
            columns = [c for c in columns if set(table.cells(c.name)) - {None, ""} or not c.group]
        rows = (row for row in table if getattr(row, "in_service", True))
        cells = map(cell_column, columns)
        tables.append(table_of(table.spec.name, table.spec.label, rows, cells, printed_rows=400))
    return tuple(tables)
