"""The N-1 criterion: the loss of any one line, transformer or unit must break no limit."""

from collections.abc import Iterator

import numpy as np

from relengine.model.elements import Branch, Bus
from relengine.model.project import Case
from relengine.results.figures import figure
from relengine.results.result import Headline
from relengine.simulation.contingencies.ranking import by_severity, violates
from relengine.simulation.contingencies.screening import Screening
from relengine.simulation.contingencies.totals import ContingencyTotals
from relengine.simulation.events import Event, key_of
from relengine.studies.common.names import Names
from relengine.words import counted, isolated, natural_order
from relresources.messages import Message, joined

RULE = (
    "The N-1 criterion is met if, at the peak, the loss of any one line, transformer or unit "
    "leaves every limit kept before redispatch, and sheds no load after it."
)


class Criterion:
    """Its rows are those of the listed outages."""

    def __init__(self, case: Case, totals: ContingencyTotals, screening: Screening) -> None:
        self.names = Names(case.elements())
        # A three-winding transformer fails as its star bus.
        self._circuits = {*case[Branch].cells("id"), *(bus.id for bus in case[Bus] if bus.star)}
        self._totals = totals
        self._screening = screening
        self._titles = list(map(self.names.of_event, totals.system.events))
        self.keys = list(map(key_of, totals.system.events))
        listed = totals.listed
        self._counts = np.array([*map(self._is_counted, totals.system.events), False])
        self._is_single = (listed.orders == 1) & self._counts[listed.sets].any(axis=1)
        self._violates = violates(screening)
        ranked = by_severity(totals, screening)
        is_faulty_intact = (listed.orders == 0) & self._violates
        self.rows = ranked[(self._is_single | is_faulty_intact)[ranked]]
        """The worst first, with the intact state if that breaks a limit."""
        self._intact = np.flatnonzero(is_faulty_intact).tolist()
        self.studied = int(self._is_single.sum())
        self.violating = int((self._is_single & self._violates).sum())
        self.is_broken = bool(self._violates[self.rows].any())

    def _is_counted(self, event: Event) -> bool:
        if event.kind == "unit":
            return not event.left_mw
        return event.kind == "element" and event.owner in self._circuits

    def title(self, row: int) -> str:
        events: list[int] = self._totals.listed.sets[row].tolist()
        titles = [self._titles[at] for at in events if at >= 0]
        if len(titles) == 1:
            return titles[0]
        return joined(sorted(titles, key=natural_order), " + ") or "nothing"

    def branch(self, row: int) -> str:
        """The most loaded one."""
        return self.names(self._totals.system.grid.edges[self._screening.worst_edges[row]].id)

    def _violation(self, row: int) -> str:
        screening = self._screening
        ac = screening.ac
        if ac and not ac.is_converged[row]:
            return "the AC power flow does not converge"
        if shed_mw := float(screening.curtailed_mw[row]):
            return Message("{shed_mw} MW of load is shed", shed_mw=figure(shed_mw, 3))
        if ac and not screening.overloads[row]:
            bus = self.names.of_bus(ac.grid.node_names[ac.worst_nodes[row]])
            return Message(
                "{bus} is at {worst_pu:.3f} pu", bus=isolated(bus), worst_pu=ac.worst_pu[row]
            )
        return Message(
            "{branch} carries {percent:.1f} %",
            branch=isolated(self.branch(row)),
            percent=100 * screening.worst_loading[row],
        )

    @property
    def _is_whole(self) -> bool:
        """The settings may leave out the units, or the rare outages."""
        return 0 < self.studied == int(self._counts.sum())

    def sentences(self) -> Iterator[str]:
        singles = counted(self.studied, "single outage")
        if self.is_broken:
            for row in self._intact:
                yield Message(
                    "N-1 is not met: even with nothing out, {violation}.",
                    violation=self._violation(row),
                )
            if not self._intact:
                row = int(self.rows[0])
                out = isolated(self.title(row))
                yield Message(
                    "N-1 is not met: with {out} out, {violation}.",
                    out=out,
                    violation=self._violation(row),
                )
            yield Message(
                "Limits are broken in {violating:,} of {singles}.",
                violating=self.violating,
                singles=singles,
            )
        elif self._is_whole:
            yield Message(
                "N-1 is met: none of {singles} breaks a limit or sheds load.", singles=singles
            )
        elif self.studied:
            yield Message(
                "None of {singles} breaks a limit, but the settings leave out part of N-1.",
                singles=singles,
            )
        else:
            yield "N-1 was not checked: no line, transformer or unit was taken out."
        if not self.is_broken and not np.isfinite(self._totals.system.grid.rating_mw).any():
            yield "No branch has a rating, so overloads were not checked."
        is_other = ~self._is_single & (self._totals.listed.orders > 0)
        if shedding := int((is_other & (self._screening.curtailed_mw > 0)).sum()):
            others = counted(int(is_other.sum()), "further contingency", "further contingencies")
            yield Message(
                "Load is shed in {shedding:,} of {others}.", shedding=shedding, others=others
            )
        if (ac := self._screening.ac) and (unsolved := int((~ac.is_solved).sum())):
            yield Message(
                "No AC solution was found for {states}.", states=counted(unsolved, "state")
            )

    def headlines(self) -> Iterator[Headline]:
        verdict = "Not met" if self.is_broken else "Met" if self._is_whole else "Incomplete"
        detail = Message(
            "violations: {violating:,} of {studied:,}",
            violating=self.violating,
            studied=self.studied,
        )
        yield Headline("N-1 criterion", verdict, detail, RULE, is_violation=self.is_broken)
        screening = self._screening
        if not len(self.rows):
            return
        loadings = np.nan_to_num(screening.worst_loading[self.rows]).astype(np.float32)
        if loadings.any():
            row = int(self.rows[loadings.argmax()])
            loading = f"{100 * screening.worst_loading[row]:.1f} %"
            meaning = "At the peak, before redispatch."
            yield Headline("Highest N-1 loading", loading, self.branch(row), meaning)
        if (ac := screening.ac) and np.isfinite(lowest_pu := ac.lowest_pu[self.rows]).any():
            row = int(self.rows[lowest_pu.argmin()])
            bus = self.names.of_bus(ac.grid.node_names[ac.lowest_nodes[row]])
            meaning = "At the peak, before correction."
            yield Headline(
                "Lowest N-1 voltage",
                Message("{lowest_pu:.3f} pu", lowest_pu=ac.lowest_pu[row]),
                bus,
                meaning,
            )
        row = int(self.rows[screening.curtailed_mw[self.rows].astype(np.float32).argmax()])
        shed_mw = float(screening.curtailed_mw[row])
        yield Headline(
            "Most load shed in N-1",
            f"{figure(shed_mw, 3)} MW",
            Message("{title} out", title=isolated(self.title(row)))
            if shed_mw
            else "after redispatch",
            "At the peak, after redispatch.",
        )
