"""Cutting a run of clues into two lists, and what to make of the blank lines among them."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby, pairwise

from drsolve.formats.nonogram.clues import filled_cells, window
from drsolve.formats.nonogram.lists.outline import Role
from drsolve.puzzles.nonogram import MAX_SIDE, Clue

Token = Clue | Role  # a clue, or what stands between clues
Sizes = tuple[int | None, int | None]  # of the first list and of the second

_DIVIDERS = (Role.LABEL, Role.RULE, Role.DASH, Role.EMPTY, Role.TEXT)
_MAYBE_CLUES = (Role.EMPTY, Role.DASH)
_MOST_CUTS = 12


def cuts(tokens: list[Token], size: int | None, header_lines: int) -> list[int]:
    """Where the second list may start."""
    if Role.LABEL in tokens:
        return [tokens.index(Role.LABEL)]
    clues = [index for index, token in enumerate(tokens) if isinstance(token, tuple)]
    if not clues:  # a blank picture
        if size is None:
            return []
        return [tokens.index(Role.RULE) if Role.RULE in tokens else size]
    totals = [0, *accumulate(filled_cells([_blocks(token)]) for token in tokens)]
    even = [cut for cut, total in enumerate(totals) if 2 * total == totals[-1]][:_MOST_CUTS]
    gaps = [before + 1 for before, after in pairwise(clues) if after > before + 1]
    rules = [cut for cut in range(clues[0], clues[-1]) if tokens[cut] is Role.RULE]
    if size is not None and len(rules) != 1:
        # Under a size on two lines, an empty line divides the lists even if others are clues.
        by_size = [size + 1, size] if header_lines == 2 else [size, size + 1]
        by_count = [index + 1 for index in clues[max(size - 1, 0) : size]]
        return list(dict.fromkeys(by_size + by_count + even))
    if len(rules) == 1 or len(gaps) == 1:
        return rules if len(rules) == 1 else gaps
    # Where lines are set apart at all, the lists are.
    return [cut for cut in even if not gaps or cut in gaps]


def halves(
    tokens: list[Token], cut: int, sizes: Sizes
) -> Iterator[tuple[list[Clue], list[Clue], Role | None, str]]:
    """The two lists, what divides them, and what was made of the gaps inside them."""
    parts = tokens[:cut], tokens[cut:]
    between = {*_gap(parts[0][::-1]), *_gap(parts[1])}
    divider = next((role for role in _DIVIDERS if role in between), None)
    blanks = _blanks(parts, divider) if None in sizes else []
    for empty in _empty_clues(parts, blanks):
        first, second = map(_side, parts, sizes, (empty, empty))
        if first and second and max(len(first), len(second)) <= MAX_SIDE:
            if None in sizes:
                doubt = _blanks_told(blanks, empty) or _margins_told(parts, between, first, second)
            else:
                doubt = _filling_told(tokens, first, second)
            yield first, second, divider, doubt


def short_of_round(first: int, second: int) -> int:
    """Most puzzles are square, or have sides in fives. This many lines would make it so."""
    return min(abs(first - second), -first % 5 + -second % 5)


def _blocks(token: Token) -> Clue:
    return token if isinstance(token, tuple) else ()


def _gap(tokens: Sequence[Token]) -> Sequence[Token]:
    """What stands before the first clue."""
    return tokens[: next((i for i, token in enumerate(tokens) if isinstance(token, tuple)), None)]


def _inside(tokens: Sequence[Token]) -> Sequence[Token]:
    return tokens[len(_gap(tokens)) : len(tokens) - len(_gap(tokens[::-1]))]


def _blanks(parts: Sequence[Sequence[Token]], divider: Role | None) -> list[Role]:
    """What may stand for an empty clue. At the edge of a list, an empty line is only a margin."""
    ends_lists = all(Role.DASH in _gap(part[::-1]) for part in parts)
    with_edges = divider in (Role.LABEL, Role.RULE) and not ends_lists
    return [
        role
        for role in _MAYBE_CLUES
        if any(
            role in (part if with_edges and role is Role.DASH else _inside(part)) for part in parts
        )
    ]


def _empty_clues(parts: Sequence[Sequence[Token]], blanks: list[Role]) -> list[Role | None]:
    """What stands for an empty clue where no size tells, the likeliest first."""
    is_spacing = bool(blanks) and _are_spaced(parts, blanks[0])
    return [None, *blanks] if is_spacing else [*blanks, None]


def _are_spaced(parts: Sequence[Sequence[Token]], blank: Role) -> bool:
    """Whether the blanks come at even steps, for the eye: empty lines after each line or five."""
    steps, lasts = [], []
    for part in map(_inside, parts):
        groups = groupby(part, lambda token: token is blank)
        runs = [len(list(run)) for is_blank, run in groups if not is_blank]
        if len(runs) < 2:
            return False
        steps += runs[:-1]
        lasts.append(runs[-1])
    is_usual = blank is Role.DASH or steps[0] == 5 or (steps[0] == 1 and len(steps) > 5)
    return is_usual and set(steps) == {steps[0]} and max(lasts) <= steps[0]


def _blanks_told(blanks: list[Role], empty: Role | None) -> str:
    if not blanks:
        return ""
    name = "empty lines" if blanks[0] is Role.EMPTY else "lines with only a dash"
    taken = "empty clues" if blanks[0] is empty else "spacing; write an empty clue as 0"
    return f"took the {name} among the clues as {taken}"


def _margins_told(
    parts: Sequence[Sequence[Token]], between: set[Token], first: list[Clue], second: list[Clue]
) -> str:
    """Margins are usual, so it takes a sign that some of them may be empty clues."""
    is_uneven = Role.LABEL in between and len({_gap(p).count(Role.EMPTY) for p in parts}) > 1
    tokens = [*parts[0], *parts[1]]
    spare_dashes = tokens.count(Role.DASH) - (between - {Role.TEXT} == {Role.DASH})
    # An empty line is accounted for if it stands above text, or is all that divides the lists.
    spare = sum(a in _MAYBE_CLUES and b is not Role.TEXT for a, b in pairwise([*tokens, None]))
    spare -= between - {Role.TEXT} == {Role.EMPTY}
    is_nearly_round = () not in tokens and 0 < short_of_round(len(first), len(second)) <= spare
    if is_uneven or spare_dashes > 0 or is_nearly_round:
        return "took the empty lines or dashes around a list as spacing; write an empty clue as 0"
    return ""


def _filling_told(tokens: list[Token], first: list[Clue], second: list[Clue]) -> str:
    """With empty lines to spare, those that fill up a list could as well be at its other end."""
    spare = sum(isinstance(token, tuple) or token is Role.EMPTY for token in tokens)
    spare -= len(first) + len(second)
    is_filled_up = (first + second).count(()) > tokens.count(())
    spare += tokens[-1] is Role.EMPTY and bool(second[-1])  # it cannot be the divider
    if is_filled_up and spare > 1 and not all([first[0], first[-1], second[0], second[-1]]):
        return "had to guess which empty lines are empty clues; write an empty clue as 0"
    return ""


def _side(tokens: Sequence[Token], size: int | None, empty: Role | None) -> list[Clue] | None:
    if size is None:
        kept = tokens if empty is Role.DASH else _inside(tokens)
        return [_blocks(token) for token in kept if isinstance(token, tuple) or token is empty]
    lines = [token for token in tokens if isinstance(token, tuple) or token in _MAYBE_CLUES]
    if sum(token is not Role.EMPTY for token in lines) == size:
        lines = [token for token in lines if token is not Role.EMPTY]
    chosen = window([isinstance(token, tuple) for token in lines], size)
    return None if chosen is None else [_blocks(lines[index]) for index in chosen]
