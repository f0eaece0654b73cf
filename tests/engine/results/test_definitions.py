import pytest

from relengine.results.views import index_fields
from relengine.studies.registry import STUDIES
from tests.engine.studies.quick_runs import quick_run


@pytest.mark.parametrize("name", STUDIES)
def test_every_index_and_headline_has_a_definition(name, offline):
    _, result = quick_run(name)
    described = [*index_fields(result).values(), *result.headlines]
    assert [each.label for each in described if not each.help] == []
