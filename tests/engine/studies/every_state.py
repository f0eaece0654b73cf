"""Small networks with every state evaluated, for the studies that evaluate only some."""

from dataclasses import replace
from itertools import product

import numpy as np

from relengine.flows.evaluator import TRANSPORT, Evaluator
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.records import CommonMode, ProfileHour
from relengine.model.tables import Table
from relengine.model.unit_models import CapacityState
from tests.engine.flows.networks import random_network


def small_network(seed, profiles=0, derated=True):
    """A random one in which few things fail, with a common mode and perhaps a derated unit."""
    random, project = np.random.default_rng(seed), random_network(seed, switches=seed % 4 == 0)
    parts = [e for kind in (Bus, Branch, Switch, Generator) for e in project[kind]]
    rates = random.permutation([1.0, 5.0, 20.0, 5.0, 20.0] + [None] * len(parts))
    project = project.putting(
        *(
            replace(e, failure_rate=rate, repair_h=rate and 100.0)
            for e, rate in zip(parts, rates, strict=False)
        )
    )
    mode = CommonMode(id="M", elements=("L0", "G0"), failure_rate=2.0, repair_h=30.0)
    project = project.putting(mode)
    if derated and seed % 2:
        mw = project[Generator].row("G0").capacity_mw
        states = [
            CapacityState(generator="G0", capacity_mw=share * mw, probability=chance)
            for share, chance in ((1, 0.8), (0.4, 0.15), (0, 0.05))
        ]
        project = project.with_tables(project[CapacityState].adding(states))
    if profiles:
        columns = {name: random.uniform(0.2, 1, 24).tolist() for name in "ab"[:profiles]}
        project = project.with_tables(Table.of(ProfileHour.spec, columns))
        project = project.putting(*(replace(d, profile="a") for d in list(project[Load])[:4]))
    if profiles > 1:
        project = project.putting(replace(project[Generator].row("G0"), profile="b"))
    return project


def every_state(system):
    """Which events are on; each state's chance; and what it sheds, by hour and by owner."""
    is_on = np.array(list(product((False, True), repeat=len(system.events))), bool)
    chances = np.where(is_on, system.chances, 1 - system.chances).prod(axis=1)
    hours = np.arange(len(system.hours.load_mw))
    states = system.states(is_on.repeat(len(hours), axis=0), np.tile(hours, len(is_on)))
    shed_mw = system.by_owner(Evaluator(system.grid, TRANSPORT).settle(states).shed_mw)
    return is_on, chances, shed_mw.reshape(len(is_on), len(hours), -1)
