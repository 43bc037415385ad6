"""The compiled search. It closes a cube by exhaustion, which the verifier repeats with its own code."""

import math
import random
import time
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache, partial
from typing import Any

from sepcodes_verifier import Shape, Word
from sepcodes_verifier.exhaustion import check_exhaustion

from ..._runtime.workspace import Workspace
from ..ladder.complete import Cube
from .interface import Case, Closed, Closures, Cost, Found

CUBES_SAMPLED = 1000
SURVEY_SECONDS = 0.25
PART_SECONDS = 4.0  # what a kill can cost each worker

# A small case that reaches every compiled function, so that no compiling is timed.
_WARM_UP = ((5, 5, 5), 10, [(0, 0, 0), (0, 1, 1), (1, 1, 2), (1, 2, 0)])


def conquer(space: Workspace, case: Case, cubes: Sequence[Sequence[Word]]) -> Closures:
    """Survey each cube, which settles the easy ones; then share out the others in parts."""
    surveys = {}
    tasks = ((("survey", case, n, cube), partial(survey, case, cube)) for n, cube in enumerate(cubes))
    for (_, _, n, _), report in space.remembered(tasks):
        if report["code"]:
            raise Found(report["code"])
        if report["tried"] == report["branches"]:
            yield _closed(n, report)
        else:
            surveys[n] = report

    searched: Counter[int] = Counter()
    parts = (
        (
            ("part", case, n, cubes[n], part, report["parts"]),
            partial(search, case, cubes[n], part, report["parts"]),
        )
        for n, report in sorted(surveys.items())
        for part in range(report["parts"])
    )
    for (_, _, n, *_), words in space.remembered(parts):
        if words:
            raise Found(words)
        searched[n] += 1
        if searched[n] == surveys[n]["parts"]:
            yield _closed(n, surveys[n])


def cost(case: Case, cube: Sequence[Word]) -> Cost:
    report = survey(case, cube)
    if report["code"]:
        raise Found(report["code"])

    def check(part: int, parts: int) -> float:
        start = time.process_time()
        check_exhaustion(case.shape, case.size, report | {"code": cube}, part, parts)
        return time.process_time() - start

    parts = max(1, report["branches"] // max(1, report["tried"]))
    preparing = check(2**40, 1)  # a part with no branches
    branching = max(0.0, check(parts // 2, parts) - preparing) * parts
    return Cost(report["seconds"], report["parts"] * preparing + branching, 0)


def survey(case: Case, words: Sequence[Word]) -> dict[str, Any]:
    """Search branches in random order for a moment, and project the time that all would take."""
    _prepared.cache_clear()
    Cube(*_WARM_UP).search(0)
    start = time.process_time()
    cube = _prepared(case.shape, case.size, tuple(words))
    ready = time.process_time()
    order = random.Random(case.seed).sample(range(len(cube.branches)), len(cube.branches))
    code, tried = list(words) if len(words) >= case.size else None, 0
    while not code and tried < len(order) and time.process_time() < ready + SURVEY_SECONDS:
        code, tried = cube.search(order[tried]), tried + 1
    seconds = (time.process_time() - ready) * len(order) / max(tried, 1)
    parts = math.ceil(seconds / max(PART_SECONDS, 5 * (ready - start)))
    return {
        "code": code,
        "symmetries": cube.symmetries,
        "branches": len(order),
        "tried": tried,
        "seconds": seconds + ready - start,
        "parts": max(1, min(parts, len(order))),
    }


def search(case: Case, words: Sequence[Word], part: int, parts: int) -> list[Word] | None:
    cube = _prepared(case.shape, case.size, tuple(words))
    return next(filter(None, map(cube.search, range(part, len(cube.branches), parts))), None)


@lru_cache(maxsize=1)
def _prepared(shape: Shape, size: int, words: tuple[Word, ...]) -> Cube:
    return Cube(shape, size, words)


def _closed(n: int, report: dict[str, Any]) -> Closed:
    return Closed(n, {"symmetries": report["symmetries"], "parts": report["parts"]})
