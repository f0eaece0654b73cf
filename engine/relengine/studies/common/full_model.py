"""A simplified method's result, with what it leaves out and the full model's figures beside it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from relengine.adequacy.figures import amount
from relengine.model.columns import choice
from relengine.model.project import Case
from relengine.problems import InputError
from relengine.progress import Progress, Share
from relengine.results.arithmetic import weighted_sum
from relengine.results.figures import about
from relengine.results.indices import spelled_out
from relengine.results.result import Headline, Index, Indices, Result, missing, risk_field
from relengine.studies import common
from relengine.studies.dated import InAYear
from relengine.studies.study import Study
from relengine.words import isolated
from relresources.messages import Message, joined

LAYOUT_ONLY = "This method leaves out protection, switching, maintenance and ratings."
ALWAYS = "always"
NEVER = "never"
_MOST_COMPONENTS = 400
_MOST_HEADLINES = 5
_WORTH_TELLING = 2.0
_HELP = "By the failure modes, with protection, switching, maintenance and ratings."
_FIELDS = (
    risk_field("full_frequency", "Frequency, full model", "/yr", _HELP),
    risk_field("full_outage_h", "Outage time, full model", "h/yr", _HELP),
    risk_field("full_eens_mwh", "EENS, full model", "MWh/yr", _HELP),
    risk_field("full_saifi", "SAIFI, full model", "/yr", _HELP),
    risk_field("full_saidi", "SAIDI, full model", "h/yr", _HELP),
)


@dataclass(frozen=True, kw_only=True)
class SimplifiedSettings(InAYear):
    out: tuple[str, ...] = common.out_of_service()
    full_model: str = choice(
        "Full model beside it",
        "The failure modes' figures. Automatic gives them for up to 400 components.",
        ("automatic", ALWAYS, NEVER),
    )


def beside(study: Study[Any], full: Study[Any], left_out: str = LAYOUT_ONLY) -> Study[Any]:
    """The same study, which then runs the `full` one too. Its settings are `SimplifiedSettings`."""

    def run(case: Case, settings: SimplifiedSettings, progress: Progress) -> Result:
        is_wanted = settings.full_model == ALWAYS or (
            settings.full_model != NEVER and sum(1 for _ in case.components()) <= _MOST_COMPONENTS
        )
        own_share = 0.3 if is_wanted else 1.0
        result = study.run(study.given(case, settings), settings, Share(progress, 0, own_share))
        result = replace(result, summary=joined([result.summary, left_out]), is_simplified=True)
        if not is_wanted:
            return _saying(result, "Run the failure modes (FMEA) for the full model's figures.")
        shared = study.values(settings).keys() & full.values(full.settings_type()).keys()
        same = full.settings_type(**{name: getattr(settings, name) for name in shared})
        try:
            return _with_figures(result, full.execute(case, same, Share(progress, own_share, 1)))
        except InputError:
            return _saying(
                result, "The full model (FMEA) cannot run on this case; run it to see why."
            )

    return replace(
        study,
        run=run,
        looks_ahead=True,  # Each of the two dates the case itself.
        reads=tuple(dict.fromkeys((*study.reads, *full.reads))),
        checks=study.reads,
    )


def _amount(index: Index) -> str:
    if index.is_range:
        return Message("{low} to {high}", low=amount(index.low), high=amount(index.high))
    return amount(index.value, index.basis)


def _saying(result: Result, *sentences: str) -> Result:
    return replace(result, summary=joined([result.summary, *sentences]))


def _with_figures(result: Result, full: Result) -> Result:
    loads = {name: _of_load(own, full.loads[name]) for name, own in result.loads.items()}
    if len(loads) == len(full.loads):
        system = {f"full_{key}": full.system[key] for key in ("eens_mwh", "saifi", "saidi")}
    else:
        lost = [own["full_eens_mwh"] for own in loads.values()]
        known = [(1.0, each) for each in lost if each.is_known]
        system = {"full_eens_mwh": weighted_sum(known) if known else missing(lost[0].reason)}
    system = {key: index for key, index in system.items() if index.is_known}
    result = replace(
        result,
        system=_interleaved(result.system, system),
        loads={name: _interleaved(result.loads[name], own) for name, own in loads.items()},
        own_indices=(*result.own_indices, *_FIELDS),
    )
    return _saying(replace(result, headlines=_headlines(result)), *_comparison(result, full.names))


def _of_load(own: Indices, full: Indices) -> dict[str, Index]:
    counts_partial_loss = "partial_h" in own
    return {
        "full_frequency": full["lolf" if counts_partial_loss else "frequency"],
        "full_outage_h": full["lole_h" if counts_partial_loss else "outage_h"],
        "full_eens_mwh": full["eens_mwh"],
    }


def _interleaved(own: Indices, full: Indices) -> dict[str, Index]:
    """Each of the full model's figures behind the method's own."""
    both = {**own, **full}
    return {name: both[name] for key in own for name in (key, f"full_{key}") if name in both}


def _headlines(result: Result) -> tuple[Headline, ...]:
    """The full model's follows the method's own EENS. Some others may have to make room."""
    if "full_eens_mwh" in result.system:
        text = Message(
            "{amount} {unit}", amount=_amount(result.system["full_eens_mwh"]), unit="MWh/yr"
        )
        card = Headline("EENS, full model", text, "by the failure modes (FMEA)", _HELP)
    else:
        name, own = next(iter(result.loads.items()))
        text = Message("{amount} {unit}", amount=_amount(own["full_outage_h"]), unit="h/yr")
        card = Headline("Outage time, full model", text, name, _HELP, name)
    cards = list(result.headlines)
    labels = [each.label for each in cards]
    own_label = spelled_out("eens_mwh")
    at = labels.index(own_label) + 1 if own_label in labels else len(cards)
    cards.insert(at, card)
    for key in ("saidi", "duration_h"):
        if len(cards) > _MOST_HEADLINES:
            cards = [each for each in cards if each.label != spelled_out(key)]
    return tuple(cards)


def _comparison(result: Result, names: Mapping[str, str]) -> list[str]:
    sentences = []
    if (full := result.system.get("full_eens_mwh")) is not None:
        sentences.append(
            Message(
                "The full model (FMEA) gives an EENS of {full_mwh} MWh/yr, against {own_mwh} here.",
                full_mwh=_amount(full),
                own_mwh=_amount(result.system["eens_mwh"]),
            )
        )
    ratios = {
        name: round((indices["full_frequency"].value or 0) / frequency, 6)
        for name, indices in result.loads.items()
        if (frequency := indices["frequency"].value)
    }
    widest = max(ratios, key=ratios.__getitem__, default="")
    if widest and ratios[widest] >= _WORTH_TELLING:
        sentences.append(
            Message(
                "By the full model, {load} loses supply {ratio} times as often.",
                load=isolated(names.get(widest, widest)),
                ratio=about(ratios[widest]),
            )
        )
    return sentences
