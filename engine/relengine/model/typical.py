"""The typical outage data that a newly drawn element starts with."""

import math
import tomllib
from functools import cache

from relengine.model.elements import EquipmentType
from relresources import FOLDER

_ASSUMED_KV = 66.0  # Stands in until the user gives a voltage.


@cache
def typical_types() -> dict[str, EquipmentType]:
    text = (FOLDER / "typical-rates.toml").read_text(encoding="utf-8")
    return {key: EquipmentType(id=key, **cells) for key, cells in tomllib.loads(text).items()}


def typical_type(category: str, kv: float | None) -> EquipmentType | None:
    """The typical type of this kind whose voltage is nearest, by ratio."""
    kv = kv or _ASSUMED_KV
    candidates = [kind for kind in typical_types().values() if kind.kind == category]
    return min(candidates, key=lambda kind: abs(math.log((kind.kv or kv) / kv)), default=None)
