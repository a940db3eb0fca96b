"""What a step's sentences say of a 9x9 position, checked claim by claim against a replay of it."""

import re
from itertools import combinations

from tests.hints.checker import PEERS, UNITS

CELL = r"r\dc\d"
CELLS = rf"{CELL}(?:(?:, | and | or ){CELL})*"
VALUES = r"\d(?:(?:, | and | or )\d\b)*"
UNIT = r"(?:row|column|box) \d"
LINES = rf"(?:row|column)s (?:\d to \d|{VALUES})"
CLAIMS = []


def claim(pattern):
    return lambda check: CLAIMS.append((re.compile(pattern), check))


def checked(replay, step):
    """Returns the names of the kinds of claim that the step makes."""
    kinds = set()
    for pattern, check in CLAIMS:
        for found in pattern.finditer(step.text):
            assert check(replay.open, step, *found.groups()), (check.__name__, found[0], step.text)
            kinds.add(check.__name__)
    return kinds


def cells(text):
    return set(re.findall(CELL, text))


def values(text):
    return set(map(int, re.findall(r"\b\d\b", text)))


def unit(name):
    kind, number = name.split()
    return UNITS[9 * ["row", "column", "box"].index(kind) + int(number) - 1]


def lines(names):
    numbers = values(names)
    if " to " in names:
        numbers = range(min(numbers), max(numbers) + 1)
    return set().union(*(unit(f"{names.split('s')[0]} {number}") for number in numbers))


def places(board, area, value):
    return {cell for cell in area if int(value) in board.get(cell, ())}


def held(board, some):
    return set().union(*(board[cell] for cell in some))


def all_see(some, others):
    return all(other in PEERS[one] for one in some for other in others)


def losers(step):
    return {cell for cell, _ in step.remove}


@claim(rf"(?:So|Either way,|solution, so) ({CELLS} cannot be [^.]*?)(?:, since [^.]*)?\.$")
def the_conclusion(board, step, denials):
    parts = re.findall(rf"({CELLS}) cannot be ({VALUES})", denials)
    denied = {(cell, value) for some, own in parts for cell in cells(some) for value in values(own)}
    return denied == set(step.remove)


@claim(rf"In ({UNIT}), only ({CELL}) can hold an? (\d)")
def a_hidden_single(board, step, where, cell, value):
    return places(board, unit(where), value) == {cell} and step.place == [(cell, int(value))]


@claim(rf"({CELL}) can only be (\d): it sees every other value")
def a_cell_that_sees_the_rest(board, step, cell, value):
    seen = {board.filled[peer] for peer in PEERS[cell] & set(step.because) - board.keys()}
    return seen == set(range(1, 10)) - {int(value)}


@claim(
    rf"(?:^In|links?: in|; and in|them: in|too: in) ({UNIT}), the (\d) (?:is|must be) in ({CELLS})"
)
def all_the_places(board, step, where, value, some):
    return places(board, unit(where), value) == cells(some)


@claim(rf"In ({UNIT}), ({CELLS}) can hold only ({VALUES})")
def a_naked_subset(board, step, where, some, own):
    return cells(some) <= unit(where) and held(board, cells(some)) == values(own)


@claim(rf"In ({UNIT}), the values ({VALUES}) can go only in ({CELLS})")
def a_hidden_subset(board, step, where, own, some):
    return set().union(*(places(board, unit(where), value) for value in values(own))) == cells(some)


@claim(rf"(?:In|The base is) ({LINES})(?:,|\. There) the (\d) can go only in ({LINES})(.*?)\.")
def a_fish(board, step, base, value, cover, fins):
    outside = places(board, lines(base), value) - lines(cover)
    return outside == cells(fins) and all_see(losers(step), outside)


@claim(rf"({CELL} and {CELL}) share ({UNIT}), .*?, ({CELL} or {CELL}), is")
def the_joint_and_the_ends(board, step, joint, where, ends):
    return cells(joint) <= unit(where) and all_see(losers(step), cells(ends))


@claim(rf"In ({UNIT}), the (\d) can go only in one row .*?: in ({CELLS}), or else in ({CELLS})")
def an_empty_rectangle(board, step, box, value, arm, other_arm):
    is_straight = all(
        len({cell[1] for cell in own}) == 1 or len({cell[3] for cell in own}) == 1
        for own in (cells(arm), cells(other_arm))
    )
    return is_straight and places(board, unit(box), value) == cells(arm) | cells(other_arm)


@claim(
    rf"The pivot ({CELL}) is ({VALUES})\. If it is (\d), the pincer ({CELL}) is (\d); "
    rf"and if it is (\d), the pincer ({CELL}) is\."
)
def a_pivot_and_pincers(board, step, pivot, own, x, one, z, y, other):
    are_pincers = board[one] == values(f"{x} {z}") and board[other] == values(f"{y} {z}")
    return are_pincers and board[pivot] == values(own) and all_see([pivot], [one, other])


@claim(rf"(?:The wings|Each of) ({CELLS}) (?:are each|is) (\d or \d)")
def cells_with_one_pair(board, step, some, pair):
    return all(board[cell] == values(pair) for cell in cells(some))


@claim(rf"(?:blue in|two values is in) ({CELLS})(?:; orange|, and the other is) in ({CELLS})")
def two_colours(board, step, blue, orange):
    if clash := re.search(rf"The blue ({CELL}) and ({CELL}) see", step.text):
        return clash[1] in PEERS[clash[2]] and cells(clash[0]) <= cells(blue) == losers(step)
    return all(PEERS[one] & cells(blue) and PEERS[one] & cells(orange) for one in losers(step))


@claim(rf"(?:If|Then) ({CELL}) is not (\d), (?:then|so) it is (\d)")
def a_link_in_a_cell(board, step, cell, one, other):
    return board[cell] == {int(one), int(other)}


@claim(rf"({CELLS}) (?:is|are) not (\d), (?:then|so) the \d of ({UNIT}) is in ({CELLS})")
def a_link_in_a_unit(board, step, some, value, where, others):
    return places(board, unit(where), value) - cells(some) == cells(others)


@claim(
    rf"sets: ({VALUES}) in ({CELLS}); and ({VALUES}) in ({CELLS})\..* The ({VALUES}) (?:is|are) re"
)
def almost_locked_sets(board, step, own, some, other_own, others, restricted):
    for numbers, where in (own, some), (other_own, others):
        assert held(board, cells(where)) == values(numbers)
        assert len(values(numbers)) == len(cells(where)) + 1
        assert all(a in PEERS[b] for a, b in combinations(cells(where), 2))
    return all(
        all_see(places(board, cells(some), value), places(board, cells(others), value))
        for value in values(restricted)
    )


@claim(
    rf"corner ({CELL}) has no .*, ({CELL}), the (\d) .* "
    rf"to ({CELL}) in ({UNIT}), and to ({CELL}) in ({UNIT})"
)
def a_hidden_rectangle(board, step, near, far, value, one, row, other, column):
    assert len(board[near]) == 2 and losers(step) == {far}
    linked = places(board, unit(row), value), places(board, unit(column), value)
    return linked == ({far, one}, {far, other})


@claim(rf"({CELL}) cannot be (\d) \(it sees ({CELL})\)")
def a_value_that_a_cell_sees(board, step, cell, value, other):
    return other in PEERS[cell] and _is_supposed(step, other, value)


@claim(rf"the (\d) cannot be in ({CELL}) \(it sees ({CELL})\)")
def a_place_that_a_value_sees(board, step, value, cell, other):
    return other in PEERS[cell] and _is_supposed(step, other, value)


def _is_supposed(step, cell, value):
    """Whether some sentence of a trial makes the cell hold the value."""
    ways = (
        f"Suppose that {cell} is {value}",
        f"^{cell} cannot be .*, so it is {value}",
        f"the {value} cannot be .*, so it is in {cell}",
    )
    return any(re.search(way, sentence) for way in ways for sentence in step.sentences)
