"""The iteration on groups, with a further copy of its cells' variables for each rule.

Between two steps, `paths.chosen` holds the rules' projections of the reflection 2 P_D x − x.
"""

from drsolve.kernels.groups.iteration import (
    REWEIGH_EVERY,
    TEST_EVERY,
    finish_means,
    measure_gaps,
    relaxation_of,
    reweigh,
    scatter,
    solved_lanes,
    step_groups,
)
from drsolve.kernels.groups.layout import GROUPS, ONE, GroupStarts
from drsolve.kernels.rules.layout import DEAD, ROOT, Ruled
from drsolve.kernels.rules.projection import as_score, follow, project, scores_of
from drsolve.kernels.toolchain.bits import least, without_least
from drsolve.kernels.toolchain.decorators import inline, jit
from drsolve.kernels.toolchain.lanewise import full, high_product, lane, like, to_float, where
from drsolve.kernels.toolchain.vectors import Lanes


@jit
def _project_rules(model: Ruled, starts: GroupStarts) -> None:
    paths, member = model.paths, model.everything.member
    for rule in range(paths.rules):
        for layer in range(paths.first_layer[rule], paths.first_layer[rule + 1]):
            score = scores_of(paths, rule, layer)
            values = paths.domain[layer]
            score[least(values)] = full(score, least(values))  # for a settled cell
            for copy in range(paths.first_copy[layer], paths.first_copy[layer + 1]):
                value = least(values)
                values = without_least(values)
                reflected = starts.twice_mean[member[copy]] - starts.x[copy]
                score[value] = as_score(like(score, reflected), value)
        project(paths, rule)


@inline
def _step_rules(model: Ruled, starts: GroupStarts, beta: tuple[Lanes, Lanes]) -> None:
    paths = model.paths
    member = model.everything.member
    (half_beta, beta_one) = beta
    for layer in range(paths.first_layer[paths.rules]):
        chosen, values = paths.chosen[layer], paths.domain[layer]
        for copy in range(paths.first_copy[layer], paths.first_copy[layer + 1]):
            value = least(values)
            values = without_least(values)
            variable = member[copy]
            drawn = starts.x[copy] - high_product(starts.twice_mean[variable], half_beta)
            moved = starts.x[copy] = where(chosen == value, drawn + beta_one, drawn)
            starts.total[variable] += high_product(moved, starts.share[copy])


@jit
def _measure_rule_gaps(model: Ruled, starts: GroupStarts) -> None:
    paths, member = model.paths, model.everything.member
    for rule in range(paths.rules):
        gap = full(starts.gap, 0)
        for layer in range(paths.first_layer[rule], paths.first_layer[rule + 1]):
            chosen, values = paths.chosen[layer], paths.domain[layer]
            for copy in range(paths.first_copy[layer], paths.first_copy[layer + 1]):
                value = least(values)
                values = without_least(values)
                twice_mean = starts.twice_mean[member[copy]]
                apart = to_float(where(chosen == value, twice_mean - 2 * ONE, twice_mean))
                gap += apart * apart
        starts.gap[model.groups.counts[GROUPS] + rule] = gap


@jit
def _keeps_rules(model: Ruled, starts: GroupStarts, number: int) -> bool:
    """For a lane whose rounded mean obeys the groups, and so gives each cell one value."""
    paths, member = model.paths, model.everything.member
    for rule in range(paths.rules):
        node = ROOT
        for layer in range(paths.first_layer[rule], paths.first_layer[rule + 1]):
            values = paths.domain[layer]
            for copy in range(paths.first_copy[layer], paths.first_copy[layer + 1] - 1):
                if lane(starts.twice_mean[member[copy]], number) > ONE:
                    break
                values = without_least(values)
            node = follow(paths, paths.table[rule], layer, node, least(values))
        if node == DEAD:
            return False
    return True


@jit
def advance(model: Ruled, starts: GroupStarts, lanes: int, until: int) -> int:
    """Iterate to step `until`, or to a solution in one of `lanes`. Returns a solved lane's bit."""
    if starts.progress[0] == 0:
        scatter(model.everything, starts)
        _project_rules(model, starts)
    beta = relaxation_of(starts)
    while starts.progress[0] < until:
        step_groups(model.groups, starts, beta)
        _step_rules(model, starts, beta)
        finish_means(model.groups, starts)
        _project_rules(model, starts)
        starts.progress[0] += 1
        if starts.progress[0] % REWEIGH_EVERY == 0:
            measure_gaps(model.groups, starts)
            _measure_rule_gaps(model, starts)
            reweigh(model.everything, starts, lanes)
            _project_rules(model, starts)
        if starts.progress[0] % TEST_EVERY == 0:
            hopeful = solved_lanes(model.groups, starts, lanes)
            while hopeful:
                if _keeps_rules(model, starts, least(hopeful)):
                    return 1 << least(hopeful)
                hopeful = without_least(hopeful)
    return 0
