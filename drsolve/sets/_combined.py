"""Sets that constrain separate parts of an array. Their projection works part by part."""

from collections import Counter
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from drsolve.errors import InputError
from drsolve.sets._checks import as_array, as_list
from drsolve.sets._convex import Simplex
from drsolve.sets._discrete import OneHot, Permutations
from drsolve.sets._protocol import Set, all_convex, as_sets, project


class OnGroups:
    """{x : x.flat[group] is in the group's set, for each group}; other entries are free.

    The groups are disjoint and may differ in size. One set serves them all, or each has its own.
    """

    def __init__(self, sets: Set | Iterable[Set], groups: Iterable[ArrayLike]) -> None:
        indices = [_as_indices(group) for group in as_list(groups, "groups")]
        _require_disjoint(indices)
        self._entries_needed = max((group.max() + 1 for group in indices), default=0)
        members = _one_or_many(sets)
        self.convex = all_convex(members)
        if len(members) == 1:
            sizes = sorted({len(group) for group in indices})
            self._batches = [
                (members[0], np.array([group for group in indices if len(group) == size]))
                for size in sizes
            ]
        elif len(members) == len(indices):
            self._batches = [(s, group[None]) for s, group in zip(members, indices, strict=True)]
        else:
            raise InputError(f"there are {len(members)} sets for {len(indices)} groups")

    def project(self, x: ArrayLike) -> np.ndarray:
        x = as_array(x, "x")
        if x.size < self._entries_needed:
            raise InputError(f"x has {x.size} entries, but the groups need {self._entries_needed}")
        flat = x.ravel()
        for member, groups in self._batches:
            nearest = _project_rows(member, flat[groups])
            flat = flat.astype(np.result_type(flat, nearest), copy=False)
            flat[groups] = nearest
        return flat.reshape(x.shape)


class Along:
    """{x : each line of x along `axis` is in its set}; axis 1 of a matrix means its rows.

    One set serves all lines, or each has its own, in the row-major order of the other axes.
    """

    def __init__(self, sets: Set | Iterable[Set], axis: int) -> None:
        if not isinstance(axis, int | np.integer):
            raise InputError(f"axis must be an integer, not {axis!r}")
        self._sets, self._axis = _one_or_many(sets), int(axis)
        self.convex = all_convex(self._sets)

    def project(self, x: ArrayLike) -> np.ndarray:
        x = as_array(x, "x")
        if not -x.ndim <= self._axis < x.ndim:
            raise InputError(f"x has shape {x.shape}, so it has no axis {self._axis}")
        turned = np.moveaxis(x, self._axis, -1)
        lines = turned.reshape(-1, turned.shape[-1])
        if len(self._sets) == 1:
            nearest = _project_rows(self._sets[0], lines)
        elif len(self._sets) == len(lines):
            nearest = np.array(list(map(project, self._sets, lines)))
        else:
            raise InputError(f"there are {len(self._sets)} sets for the {len(lines)} lines of x")
        return np.moveaxis(nearest.reshape(turned.shape), -1, self._axis)


def _project_rows(onto: Set, rows: np.ndarray) -> np.ndarray:
    # Exact types only: a subclass may have a projection of its own.
    if type(onto) is OneHot or type(onto) is Permutations or type(onto) is Simplex:
        return onto._project_rows(rows)
    return np.array([project(onto, row) for row in rows])


def _one_or_many(sets: Set | Iterable[Set]) -> list[Set]:
    return as_sets(sets if isinstance(sets, Iterable) else [sets])


def _as_indices(group: ArrayLike) -> np.ndarray:
    indices = np.asarray(group)
    if not indices.ndim or not indices.size or indices.dtype.kind not in "iu" or indices.min() < 0:
        raise InputError(f"a group is a non-empty list of indices from 0, not {group!r:.60}")
    return indices.astype(np.intp).ravel()


def _require_disjoint(groups: list[np.ndarray]) -> None:
    uses = Counter(index for group in groups for index in group.tolist())
    for index, count in uses.items():
        if count > 1:
            raise InputError(f"index {index} is used twice; overlapping groups need separate sets")
