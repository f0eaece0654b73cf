"""The units that only a run knows: its currency, and whether its sums are those of a year."""

from dataclasses import replace

from relengine.results.indices import COMMON_INDICES, per_year
from relengine.results.result import Field, Result

_SUMS = (
    "eens_mwh",
    "lole_h",
    "lole_d",
    "risk_mwh",
    "added_mwh",
    "worth_mwh",
    "saved_mwh",
    "generation_mwh",
    "transmission_mwh",
    "overload_h",
    "time_out",
)
_COSTS = ("interruption_cost", "shortfall_cost", "saved_cost")
_YEARLY_MONEY = ("cost", "saved", "charge", "base_cost", "interruption_cost_index")
_SUMS_OF_MONEY = ("life_cycle_cost", "saving", "outage_cost_per_h")


def with_units(result: Result, currency: str) -> Result:
    has_period = "period_h" in result.system
    per = per_year(result.system) if has_period else "/yr"

    def united(field: Field) -> Field:
        if field.key in _COSTS:
            return replace(field, unit=currency + per)
        if field.key in _SUMS_OF_MONEY or (field.key in _YEARLY_MONEY and field.unit == "/yr"):
            return replace(field, unit=currency + field.unit.removeprefix(currency))
        if has_period and field.key.endswith(_SUMS):
            return replace(field, unit=field.unit.removesuffix("/yr") + per)
        return field

    own = {field.key: field for field in result.own_indices}
    fields = (COMMON_INDICES | own).values()
    return replace(
        result,
        own_indices=tuple(united(f) for f in fields if f.key in own or united(f) != f),
        tables={
            key: replace(table, fields=tuple(map(united, table.fields)))
            for key, table in result.tables.items()
        },
    )
