"""Every rule once more, straight from the manual, and random items of each."""

from collections import Counter
from functools import cache
from itertools import groupby, pairwise
from math import prod

import numpy as np

from drsolve import solve_sudoku


def name(cell, n):
    return f"r{cell // n + 1}c{cell % n + 1}"


def neighbours(cell, n):
    return [c for c in range(n * n) if abs(c // n - cell // n) + abs(c % n - cell % n) == 1]


def sandwich(v):
    a, b = sorted((v.index(1), v.index(len(v))))
    return sum(v[a + 1 : b])


def apart(classes):
    return all(a != b for gap in (1, 2) for a, b in zip(classes, classes[gap:], strict=False))


def zipper(v):
    sums = {v[i] + v[-1 - i] for i in range(len(v) // 2)}
    return len(sums | ({v[len(v) // 2]} if len(v) % 2 else set())) <= 1


def splits(v, total):
    ends = (end for end in range(1, len(v) + 1) if sum(v[:end]) == total)
    return not v or any(splits(v[end:], total) for end in ends)


def cage(v, item):
    *others, top = sorted(v)
    found = {
        "sum": sum(v),
        "product": prod(v),
        "difference": top - sum(others),
        "quotient": top / prod(others),
    }
    return (item.get("repeats") or len(set(v)) == len(v)) and all(
        item.get(k, x) == x for k, x in found.items()
    )


def item_holds(key, item, grid, n, box_of):
    cells = item["cells"]
    v, low, high = [grid[c] for c in cells], *sorted((grid[cells[0]], grid[cells[-1]]))
    once, pill = sorted(grid[c] for c in set(cells)), item.get("pill", 1)
    return {
        "cages": lambda: cage(v, item),
        "extra_regions": lambda: len(set(v)) == len(v),
        "thermometers": lambda: all(a < b for a, b in pairwise(v)),
        "slow_thermometers": lambda: v == sorted(v),
        "parity_lines": lambda: all((a + b) % 2 for a, b in pairwise(v)),
        "nabners": lambda: all(b - a > 1 for a, b in pairwise(once)),
        "sequences": lambda: len({b - a for a, b in pairwise(v)}) <= 1,
        "sum_lines": lambda: splits(v, item["sum"]),
        "numbered_rooms": lambda: v[0] <= len(v) and v[v[0] - 1] == item["value"],
        "counting_circles": lambda: all(once.count(x) == x for x in once),
        "custom": lambda: v[0] * v[1] > v[-1] + 1,
        "greater_than": lambda: v[0] > v[1],
        "arrows": lambda: sum(d * 10**i for i, d in enumerate(v[:pill][::-1])) == sum(v[pill:]),
        "double_arrows": lambda: v[0] + v[-1] == sum(v[1:-1]),
        "little_killers": lambda: sum(v) == item["sum"],
        "xv": lambda: sum(v) == item["sum"],
        "differences": lambda: high - low == item.get("value", 1),
        "ratios": lambda: high == low * item.get("value", 2),
        "whispers": lambda: all(
            abs(a - b) >= item.get("value", -(-n // 2)) for a, b in pairwise(v)
        ),
        "renbans": lambda: once == list(range(once[0], once[0] + len(once))),
        "palindromes": lambda: v == v[::-1],
        "between_lines": lambda: all(low < x < high for x in v[1:-1]),
        "lockout_lines": lambda: (
            high - low >= item.get("value", n // 2) and not any(low <= x <= high for x in v[1:-1])
        ),
        "region_sum_lines": lambda: (
            len({sum(grid[c] for c in run) for _, run in groupby(cells, box_of)}) == 1
        ),
        "zippers": lambda: zipper(v),
        "entropic_lines": lambda: apart([3 * (x - 1) // n for x in v]),
        "modular_lines": lambda: apart([x % 3 for x in v]),
        "quadruples": lambda: not Counter(item["values"]) - Counter(once),
        "clones": lambda: v == [grid[c] for c in item["copy"]],
        "sandwiches": lambda: sandwich(v) == item["sum"],
        "x_sums": lambda: v[0] <= len(v) and sum(v[: v[0]]) == item["sum"],
        "skyscrapers": lambda: (
            sum(x > max(v[:i], default=0) for i, x in enumerate(v)) == item["value"]
        ),
    }[key]()


def cell_holds(key, cell, listed, grid, n):
    (row, column), value = divmod(cell, n), grid[cell]
    around = [grid[c] for c in neighbours(cell, n) if c not in listed] if "mum" in key else []
    return {
        "even": value % 2 == 0,
        "odd": value % 2 == 1,
        "maximum": all(value > other for other in around),
        "minimum": all(value < other for other in around),
        "column_indexers": grid[row * n + value - 1] == column + 1,
        "row_indexers": grid[(value - 1) * n + column] == row + 1,
    }[key]


@cache
def edges(n):
    return [(a, b) for a in range(n * n) for b in neighbours(a, n) if a < b]


def negative_holds(word, rules, grid, n):
    keys = ["xv"] if word == "xv" else ["differences", "ratios"]
    marked = [set(item["cells"]) for key in keys for item in rules.get(key, [])]
    for a, b in edges(n):
        low, high = sorted((grid[a], grid[b]))
        related = {
            "differences": high == low + 1,
            "ratios": high == 2 * low,
            "xv": low + high in (5, 10),
        }
        if related[word] and {a, b} not in marked:
            return False
    return True


CELL_KEYS = ["even", "odd", "maximum", "minimum", "column_indexers", "row_indexers"]


def holds(rules, grid, n, box_of):
    def one(key, item):
        if key == "negative":
            return negative_holds(item, rules, grid, n)
        if key == "equal_sums":
            return len({sum(grid[c] for c in one["cells"]) for one in rules[key]}) == 1
        if key in CELL_KEYS:
            return cell_holds(key, item, rules[key], grid, n)
        return item_holds(key, item, grid, n, box_of)

    return all(one(key, item) for key, items in rules.items() for item in items)


def random_item(key, grid, n, rng):
    """Its numbers are those of the grid. A line may come back to a cell."""
    if key in CELL_KEYS:
        return rng.randrange(n * n)
    if key == "negative":
        return rng.choice(["differences", "ratios", "xv"])
    size = 2 if key in ("greater_than", "differences", "ratios", "xv") else rng.randint(2, 7)
    cells = [rng.randrange(n * n)]
    while len(cells) < size:
        cells.append(rng.choice(neighbours(cells[-1], n) if rng.random() < 0.8 else range(n * n)))
    if key == "sandwiches" or (key in ("x_sums", "skyscrapers") and rng.random() < 0.7):
        square = np.arange(n * n).reshape(n, n)
        cells = rng.choice([*square.tolist(), *square.T.tolist()])[:: rng.choice([1, -1])]
    if key in ("cages", "extra_regions"):
        cells = sorted(set(cells))
    v, item = [grid[c] for c in cells], {"cells": cells}
    if key == "cages":
        operation = rng.choice(["sum", "sum", "product", "difference", "quotient", None])
        sizes = {"sum": sum(v), "product": prod(v), "difference": abs(2 * max(v) - sum(v))}
        item |= {operation: sizes.get(operation, max(v) // min(v))} if operation else {}
        return item | {"repeats": rng.random() < 0.4}
    if key in ("little_killers", "xv", "x_sums", "sandwiches"):
        return item | {
            "sum": sandwich(v) if key == "sandwiches" else sum(v[: v[0]] if key == "x_sums" else v)
        }
    if key == "skyscrapers" or (
        key in ("differences", "ratios", "whispers", "lockout_lines") and rng.random() < 0.5
    ):
        return item | {"value": rng.randint(1, 3)}
    more = {
        "sum_lines": {"sum": sum(v[: rng.randint(1, len(v))])},
        "numbered_rooms": {"value": v[min(v[0], len(v)) - 1]},
        "custom": {"holds": "a * b > v[-1] + 1", "color": "teal"},
        "arrows": {"pill": rng.choice([1, 1, min(2, size - 1)])},
        "quadruples": {"values": rng.sample(v, rng.randint(1, min(len(v), 4)))},
        "clones": {"copy": [rng.choice([c for c, x in enumerate(grid) if x == own]) for own in v]},
    }
    return item | more.get(key, {})


def random_rules(keys, grid, n, box_of, rng):
    """Where they can, they hold in the grid but would not in just any other."""
    rules = {}
    for key in keys:
        if key == "equal_sums" and key not in rules:
            rules[key] = [random_item(key, grid, n, rng)]
        for _ in range(3 if key == "negative" else 400):
            item, other = random_item(key, grid, n, rng), rng.sample(grid, len(grid))
            if key == "sandwiches":
                break
            tried = {key: [*rules[key], item] if key == "equal_sums" else [item]}
            if holds(tried, grid, n, box_of) and not holds(tried, other, n, box_of):
                break
        rules.setdefault(key, []).append(item)
    return rules


def written(rules, n):
    def spelled(item):
        if isinstance(item, dict):
            return item | {
                key: [name(c, n) for c in item[key]] for key in {"cells", "copy"} & set(item)
            }
        return item if isinstance(item, str) else name(item, n)

    return {key: list(map(spelled, items)) for key, items in rules.items()}


@cache
def board(n, boxes=True):
    """Its JSON, with givens enough to leave some hundreds of grids; those grids; a cell's box."""
    fields = {"grid": [0] * n * n} | ({} if boxes else {"boxes": False})
    full, order = solve_sudoku(fields).solution.ravel(), np.random.default_rng(n).permutation(n * n)
    for cell in order[: {4: 0, 5: 5, 6: 7, 9: 23, 16: 108}[n]]:
        fields["grid"][cell] = int(full[cell])
    for cell in order:
        if (result := solve_sudoku(fields, all=True, count=600)).exhaustive:
            break
        fields["grid"][cell] = int(full[cell])
    high = {4: 2, 6: 2, 9: 3, 16: 4}.get(n)
    box_of = (lambda c: (c // n // high, c % n // (n // high))) if boxes else lambda c: 0
    return fields, [grid.ravel().tolist() for grid in result.all_solutions], box_of
