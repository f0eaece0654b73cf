"""The risk of work where storage, hydro or demand response could help more than is counted on."""

from dataclasses import replace

from relengine.adequacy.figures import amount
from relengine.model.limited import limited_in, without_limits
from relengine.model.project import Case
from relengine.progress import Progress
from relengine.results.arithmetic import times
from relengine.results.result import Result
from relengine.security.added_risk import Risk, risk_bounds_mwh
from relengine.studies.common.bounds import between
from relengine.studies.decisions.outage_request.assessment import Assessment, assess
from relengine.words import listed
from relresources.messages import Message, joined


def least_risk(case: Case, found: Assessment, progress: Progress) -> Risk | None:
    """If no energy ever ran out. None where none is limited."""
    return assess(without_limits(case), found.settings, progress).risk if limited_in(case) else None


def with_risk_bounded(result: Result, case: Case, found: Assessment, least: Risk | None) -> Result:
    most = found.risk
    if least is None or least.with_mwh == most.with_mwh:
        return result
    added_mwh, with_mwh = risk_bounds_mwh(least, most)
    added = between(most.added_mwh, *added_mwh)
    bounded = {"added_eens_mwh": added, "eens_mwh": between(most.with_mwh, *with_mwh)}
    if found.peak_mw:
        bounded["added_system_min"] = times(added, 60 / found.peak_mw)
    sentence = Message(
        "The verdict counts only on energy that lasts the whole window. With all the help of "
        "{names}, the work adds {low} to {high} MWh.",
        names=listed((resource.id for resource in limited_in(case)), 4),
        low=amount(added.low),
        high=amount(added.high),
    )
    return replace(
        result, system={**result.system, **bounded}, summary=joined([result.summary, sentence])
    )
