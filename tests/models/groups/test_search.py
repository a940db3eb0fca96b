"""The exhaustive search on groups, against brute force and against CaDiCaL."""

from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from drsolve.models.base import Contradiction
from drsolve.models.groups.constraints import Constraints
from drsolve.models.groups.model import GroupsModel
from tests.support import as_set, by_cadical

families = st.lists(st.lists(st.integers(0, 7), unique=True, max_size=4), max_size=4)


@given(families, families, families, st.integers(1, 9))
def test_the_search_on_any_groups(exactly, at_most, at_least, stride):
    expected = as_set(
        values
        for values in product((0, 1), repeat=8)
        if all(sum(values[v] for v in group) == 1 for group in exactly)
        and all(sum(values[v] for v in group) <= 1 for group in at_most)
        and all(sum(values[v] for v in group) >= 1 for group in at_least)
    )
    try:
        core = GroupsModel(Constraints(8, exactly, at_most, at_least)).presolve(True, lambda: None)
    except Contradiction:
        assert not expected
        return
    enumeration, found = core.enumeration(), []
    while not enumeration.exhausted:
        found.extend(core.expand(enumeration.advance(enumeration.nodes + stride, most=2)))
    assert len(found) == len(expected)
    assert as_set(found) == expected == as_set(by_cadical(core))
