"""Giving one unit its model, on a project that holds that unit alone."""

from relengine.model.elements import Bus, EquipmentType, Generator
from relengine.model.outage_data import outage_data
from relengine.model.project import Project
from relengine.model.schema import Row
from relengine.model.unit_models import (
    BOILER,
    TURBINE,
    UNIT_MODELS,
    CapacityState,
    DutyCycle,
    PlantPart,
)

MODEL_NAMES: dict[type[Row] | None, str] = {
    None: "Two states: up or down",
    CapacityState: "Derated states",
    PlantPart: "Common header: boilers and turbines",
    DutyCycle: "Peaking unit: seven states",
}


def _positions(project: Project, kind: type[Row], unit_id: str) -> list[int]:
    return [at for at, name in enumerate(project[kind].cells("generator")) if name == unit_id]


def model_of(project: Project, unit_id: str) -> type[Row] | None:
    return next((kind for kind in UNIT_MODELS if _positions(project, kind, unit_id)), None)


def unit_alone(project: Project, unit_id: str) -> Project:
    """With its own rows, and first rows to type over for each model that it lacks."""
    unit = project[Generator].row(unit_id)
    mw = unit.capacity_mw or 100.0
    rate = round(outage_data(project.case, unit).unavailability, 6)
    firsts: dict[type[Row], list[Row]] = {
        CapacityState: [
            CapacityState(generator=unit_id, capacity_mw=level, probability=round(chance, 6))
            for level, chance in ((mw, 1 - rate), (mw / 2, 0.0), (0.0, rate))
        ],
        PlantPart: [
            PlantPart(generator=unit_id, kind=kind, capacity_mw=mw / 2)
            for kind in (BOILER, BOILER, TURBINE, TURBINE)
        ],
        DutyCycle: [DutyCycle(generator=unit_id)],
    }
    alone = Project().putting(unit, project[Bus].row(unit.bus)).with_tables(project[EquipmentType])
    for kind, rows in firsts.items():
        own = _positions(project, kind, unit_id)
        alone = alone.with_tables(project[kind].taking(own) if own else alone[kind].adding(rows))
    return alone


def with_model(project: Project, alone: Project, kind: type[Row] | None) -> Project:
    """The unit of `alone` takes its rows of that one model, in place of any that it had."""
    (unit,) = alone[Generator]
    for each in UNIT_MODELS:
        table = project.table(each.spec.name)
        if own := _positions(project, each, unit.id):
            table = table.without(own)
        project = project.with_tables(
            table.adding(alone.table(each.spec.name)) if each is kind else table
        )
    return project.putting(unit)
