"""Small generating systems, and their risk from every state."""

from itertools import product
from math import prod

import numpy as np

import relengine
from relengine.model.elements import Bus, Generator, Load
from relengine.model.project import Project
from relengine.model.records import ProfileHour
from relengine.model.tables import Table


def unit(name, mw, outage_rate=0.0, repair_h=50.0, **cells):
    rate = outage_rate / (1 - outage_rate) * 8760 / repair_h
    return Generator(
        id=name, bus="B", capacity_mw=mw, failure_rate=rate, repair_h=repair_h, **cells
    )


def fleet(*rows, peak_mw, **profiles):
    """The load follows the profile `load`, if there is one."""
    load = Load(id="D", bus="B", peak_mw=peak_mw, profile="load" * ("load" in profiles))
    project = Project().putting(Bus(id="B"), load, *(row for row in rows if row.spec.key))
    for row in (row for row in rows if not row.spec.key):
        project = project.with_tables(project[type(row)].adding([row]))
    longest = max(map(len, profiles.values()), default=0)
    columns = {
        name: [*values, *[np.nan] * (longest - len(values))] for name, values in profiles.items()
    }
    return project.with_tables(Table.of(ProfileHour.spec, columns)) if profiles else project


def values(project, study="adequacy", **settings):
    return {
        key: index.value for key, index in relengine.run(project, study, settings).system.items()
    }


def by_every_state(units, load_mw, **profiles):
    """Hours short, MWh lost, and the passages into loss as the hours go round."""
    q = [u.failure_rate * u.repair_h / (8760 + u.failure_rate * u.repair_h) for u in units]
    mw = np.array(
        [u.capacity_mw * np.array(profiles.get(u.profile, np.ones(len(load_mw)))) for u in units]
    )
    totals = np.zeros(3)
    for up in product([0, 1], repeat=len(units)):
        short_mw = load_mw - np.array(up) @ mw
        lost = short_mw > 1e-6
        tipping = sum(
            u.failure_rate / 8760 * (~lost & (short_mw + own > 1e-6)).sum()
            for u, own, is_up in zip(units, mw, up, strict=True)
            if is_up
        )
        chance = prod(1 - each if is_up else each for each, is_up in zip(q, up, strict=True))
        totals += chance * np.array(
            [lost.sum(), short_mw[lost].sum(), tipping + (lost & ~np.roll(lost, 1)).sum()]
        )
    return totals
