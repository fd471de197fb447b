"""Finds the best point of a grid: all of a small one, and of a large one a coarse sample that is then refined."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import product

Point = tuple[int, ...]
_STARTS = 3


def best_first(counts: Sequence[int], cost: Callable[[Point], tuple[float, ...]], budget: int) -> list[Point]:
    """Every point that was tried, cheapest first. About `budget` of them are spread evenly."""
    costs: dict[Point, tuple[float, ...]] = {}

    def known(point: Point) -> tuple[float, ...]:
        if point not in costs:
            costs[point] = cost(point)
        return costs[point]

    taken = list(counts)
    while math.prod(taken) > budget:
        taken[taken.index(max(taken))] -= 1
    axes = [{round(i * (count - 1) / max(n - 1, 1)) for i in range(n)} for count, n in zip(counts, taken, strict=True)]
    for point in sorted(product(*map(sorted, axes)), key=known)[:_STARTS]:
        while (better := min(_around(point, counts), key=known)) != point and known(better) < known(point):
            point = better
    return sorted(costs, key=known)


def _around(point: Point, counts: Sequence[int]) -> Iterator[Point]:
    """Its neighbours, and the whole lines through it."""
    yield from product(*(range(max(i - 1, 0), min(i + 2, count)) for i, count in zip(point, counts, strict=True)))
    for axis, count in enumerate(counts):
        yield from ((*point[:axis], index, *point[axis + 1 :]) for index in range(count))
