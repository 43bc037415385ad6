"""CP-SAT. Its "infeasible" is no evidence, so CaDiCaL then proves every cube again."""

import time
from collections.abc import Sequence
from functools import partial

from sepcodes_encodings.model import cube_model
from sepcodes_verifier import Word

from .._errors import SepcodesError
from .._run.workspace import Workspace
from . import sat
from .interface import Case, Closures, Cost, Found
from .lazy import refine

CUBES_SAMPLED = sat.CUBES_SAMPLED
cube_rows = sat.cube_rows


def conquer(space: Workspace, case: Case, cubes: Sequence[Sequence[Word]]) -> Closures:
    for _, words in space.remembered((("cpsat", case, cube), partial(decide, case, cube)) for cube in cubes):
        if words is not None:
            raise Found(words)
    yield from sat.conquer(space, case, cubes)


def cost(case: Case, cube: Sequence[Word]) -> Cost:
    proving, start = sat.cost(case, cube), time.process_time()
    decide(case, cube)
    return proving._replace(search_seconds=proving.search_seconds + time.process_time() - start)


def decide(case: Case, cube: Sequence[Word]) -> list[Word] | None:
    from ortools.sat.python import cp_model

    from sepcodes_encodings.cpsat import add_clause, cpsat

    model = cube_model(case.shape, case.size, cube, case.rows)
    variables, problem = model.variables, cpsat(model)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1  # the cubes are the parallelism
    solver.parameters.linearization_level = 0
    solver.parameters.random_seed = case.seed % 2**31
    solver.parameters.catch_sigint_signal = False

    def solution() -> list[Word] | None:
        status = solver.solve(problem)
        if status == cp_model.INFEASIBLE:
            return None
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            raise SepcodesError(f"CP-SAT stopped without a verdict ({solver.status_name(status)})")
        values = list(solver.response_proto.solution)
        return [w for w in variables.words if values[variables.word(w) - 1]]

    return refine(solution, lambda words: add_clause(problem, variables.not_all(words)))[0]
