"""Ways to draw the units and the hour that make a shortage of some part of the system likely."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import scipy

from relengine.adequacy.planning import bisected
from relengine.arrays import Flags, Floats, Ints
from relengine.simulation.system import PowerSystem

_STEEPEST = 14.0
_MOST_LOG = 300.0
_HALVINGS = 14
_MOST_DIVERGENCE = 25.0
_MILD_DIVERGENCE = 4.0
_PRIOR_STATES = 1.5
_BANDS = 10


class Tilt(NamedTuple):
    chances: Floats
    """Of the first events."""
    hours: Floats
    """Each one's chance of being drawn."""


def divergence(tilt: Tilt, chances: Floats) -> float:
    """Kullback and Leibler's, from the truth. What it draws has a chance of about exp(−it)."""
    of_hours = scipy.special.rel_entr(tilt.hours, 1 / len(tilt.hours)).sum()
    return _of_units(tilt.chances, chances) + float(of_hours)


def _of_units(tilted: Floats, chances: Floats) -> float:
    on = scipy.special.rel_entr(tilted, chances.clip(1e-300))
    return float((on + scipy.special.rel_entr(1 - tilted, 1 - chances)).sum())


class Margin:
    """Of some units over some load."""

    def __init__(self, system: PowerSystem, has_unit: Flags, load_mw: Floats) -> None:
        count = system.unit_events
        (levels, columns) = system.unit_levels
        by_profile_mw = np.bincount(columns, system.capacities_mw * has_unit, levels.shape[1])
        self._margin_mw: Floats = levels @ by_profile_mw - load_mw
        owners = system.on_units.of(np.arange(count))[1]
        self._chances = system.chances[:count]
        lost_mw = (system.capacities_mw[owners] - system.left_mw[:count]) * has_unit[owners]
        self._lost_mw = lost_mw * levels[self._margin_mw.argmin(), columns[owners]]

    def tilted(self, slope: float) -> Tilt:
        """The odds of an outage, or of an hour, that takes c MW off it grow by exp(slope × c)."""
        chances = self._chances
        odds = np.exp(slope * (self._margin_mw.min() - self._margin_mw))
        likelier = chances / (chances + (1 - chances) * np.exp(-slope * self._lost_mw))
        return Tilt(likelier.clip(0, 1 - 1e-12), odds / odds.sum())

    def slope_to(self, short_mw: float = 0.0) -> float:
        """At which the mean shortage is so much; or a mild one, if that is all but impossible."""
        short_mw = min(short_mw, 0.9 * self._lost_mw.sum() - self._margin_mw.min())
        slope = self._first_slope(
            lambda tilt: tilt.chances @ self._lost_mw - tilt.hours @ self._margin_mw > short_mw
        )
        if _of_units(self.tilted(slope).chances, self._chances) < _MOST_DIVERGENCE:
            return slope
        return self._first_slope(lambda t: _of_units(t.chances, self._chances) > _MILD_DIVERGENCE)

    def _first_slope(self, is_past: Callable[[Tilt], bool]) -> float:
        scale_mw = self._lost_mw.max(initial=0) or np.ptp(self._margin_mw) / 10 or 1.0
        steepest = _STEEPEST / float(scale_mw)
        return bisected(lambda slope: is_past(self.tilted(slope)), 0.0, steepest, _HALVINGS)


def tilt_like(system: PowerSystem, is_on: Flags, hours: Ints, weights: Floats) -> Tilt:
    """With about the outage rates and the load of these states; less so where they are few."""
    weights = weights / weights.sum()
    true = system.chances[: is_on.shape[1]]
    trust = 1 / (1 + _PRIOR_STATES * float(weights @ weights))
    chances = np.maximum(true, (trust * (weights @ is_on) + (1 - trust) * true).clip(0, 0.9))
    load_mw = system.net_load_mw - system.net_load_mw.min()
    bands = (_BANDS * load_mw / (load_mw.max() or 1)).astype(np.intp).clip(0, _BANDS - 1)
    by_band = np.bincount(bands[hours], weights, _BANDS) / np.bincount(bands, None, _BANDS).clip(1)
    return Tilt(chances * (true > 0), 0.9 * trust * by_band[bands] + (1 - 0.9 * trust) / len(bands))


def picked(sums: Floats, shares: Floats) -> Ints:
    """Where each share of the whole falls among these running sums."""
    return np.asarray(np.searchsorted(sums[:-1], shares * sums[-1], "right"))


class Tilts:
    def __init__(self, system: PowerSystem, tilts: Sequence[Tilt]) -> None:
        self._chances = np.array([tilt.chances for tilt in tilts])
        hours = np.array([tilt.hours for tilt in tilts])
        self._hour_sums = hours.cumsum(axis=1)
        self.hour_ratios = hours.T * hours.shape[1]
        true = system.chances[: self._chances.shape[1]]
        off = np.log1p(-self._chances) - np.log1p(-true)
        self._log_off = off.sum(axis=1)
        self._log_steps = (np.log(self._chances.clip(1e-300) / true.clip(1e-300)) - off).T

    def draw(self, random: np.random.Generator, tilts: Ints) -> tuple[Flags, Ints]:
        """One state under each of these: which of the first events are on, and the hour."""
        hours = np.zeros(len(tilts), np.intp)
        for tilt in np.unique(tilts):
            rows = np.flatnonzero(tilts == tilt)
            hours[rows] = picked(self._hour_sums[tilt], random.random(len(rows)))
        chances = self._chances[tilts]
        return random.random(chances.shape) < chances, hours

    def ratios(self, is_on: Flags) -> Floats:
        """A column a tilt: the chance of these outages under it, over their true one."""
        logs = is_on[:, : len(self._log_steps)] @ self._log_steps + self._log_off
        return np.asarray(np.exp(logs.clip(None, _MOST_LOG)))
