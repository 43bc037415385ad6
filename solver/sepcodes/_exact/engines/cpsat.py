"""CP-SAT. Its "infeasible" is no evidence, so CaDiCaL then proves every cube again."""

import time
from collections.abc import Sequence
from contextlib import closing
from functools import partial
from typing import Any

from sepcodes_encodings.model import cube_model
from sepcodes_verifier import Word

from ..._model.errors import SepcodesError
from ..._runtime.workspace import Workspace
from . import sat
from .interface import Case, Closures, Cost, Found
from .lazy import TooHard, refine

CUBES_SAMPLED = sat.CUBES_SAMPLED
BUDGET = 5.0  # for one call, in CP-SAT's deterministic seconds


def conquer(space: Workspace, case: Case, cubes: Sequence[Sequence[Word]]) -> Closures:
    infeasible = []
    tasks = ((("cpsat", case, n, cube), partial(decide, case, cube)) for n, cube in enumerate(cubes))
    for (_, _, n, _), verdict in space.remembered(tasks):
        if verdict.get("code"):
            raise Found(verdict["code"])
        if verdict:
            infeasible.append(n)
    infeasible.sort()
    with closing(sat.conquer(space, case, [cubes[n] for n in infeasible])) as closures:
        for closed in closures:
            yield closed._replace(cube=infeasible[closed.cube])


def cost(case: Case, cube: Sequence[Word]) -> Cost:
    start = time.process_time()
    verdict, seconds = decide(case, cube), time.process_time() - start
    proving = sat.cost(case, cube) if verdict else Cost(0, 0, 0, closes=False)
    return proving._replace(search_seconds=proving.search_seconds + seconds)


def decide(case: Case, cube: Sequence[Word]) -> dict[str, Any]:
    """A code; or None in its place, for "infeasible"; or nothing."""
    from ortools.sat.python import cp_model

    from sepcodes_encodings.cpsat import add_clause, cpsat

    model = cube_model(case.shape, case.size, cube, case.rows)
    variables, problem = model.variables, cpsat(model)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1  # the cubes are the parallelism
    solver.parameters.linearization_level = 0
    solver.parameters.random_seed = case.seed % 2**31
    solver.parameters.max_deterministic_time = BUDGET
    solver.parameters.catch_sigint_signal = False

    def solution() -> list[Word] | None:
        status = solver.solve(problem)
        if status == cp_model.INFEASIBLE:
            return None
        if status == cp_model.MODEL_INVALID:
            raise SepcodesError("CP-SAT refused the model of a cube; this is a bug in sepcodes")
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            raise TooHard
        values = list(solver.response_proto.solution)
        return [w for w in variables.words if values[variables.word(w) - 1]]

    try:
        return {"code": refine(solution, lambda words: add_clause(problem, variables.not_all(words)))[0]}
    except TooHard:
        return {}
