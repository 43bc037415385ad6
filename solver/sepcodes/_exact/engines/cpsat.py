"""The CP-SAT engine. CP-SAT gives no proofs, so CaDiCaL then proves each cube that it calls infeasible."""

import time
from collections.abc import Sequence
from contextlib import closing
from functools import partial
from typing import Any

from sepcodes_encodings.model import cube_model
from sepcodes_verifier import Word

from ..._model.errors import SepcodesError
from ..._runtime.statistics import tally
from ..._runtime.workspace import Workspace
from . import sat
from .interface import Case, Closures, Cost, Found, verdicts
from .lazy import Answer, refine
from .verdicts import Infeasible, Solved, Unknown

CUBES_SAMPLED = sat.CUBES_SAMPLED
BUDGET = 5.0  # for one call, in CP-SAT's deterministic seconds

warm_up = sat.warm_up


def conquer(space: Workspace, case: Case, cubes: Sequence[Sequence[Word]]) -> Closures:
    tasks = ((("cpsat", case, n, cube), partial(decide, case, cube)) for n, cube in enumerate(cubes))
    with space.pool.phase("solve", solver="CP-SAT", size=case.size):
        infeasible = [n for n, verdict in verdicts(space, tasks) if isinstance(verdict, Infeasible)]
    with closing(sat.conquer(space, case, [cubes[n] for n in infeasible])) as closures:
        for n, closed in closures:
            yield infeasible[n], closed


def decide(case: Case, cube: Sequence[Word]) -> Solved | Infeasible | Unknown:
    from ortools.sat.python import cp_model

    from sepcodes_encodings.cpsat import add_clause, cpsat

    if sat.is_dead_end(case, cube):
        return Unknown()
    model = cube_model(case.shape, case.size, cube, case.rows, formula=sat.formula_for(case))
    variables, program = model.variables, cpsat(model)
    tally(cubes=1, variables=model.count, clauses=len(model.clauses))
    solver = new_solver(case.seed, BUDGET)

    def solve() -> Answer:
        status = require_valid(solver.solve(program))
        tally(conflicts=solver.num_conflicts)
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return Infeasible() if status == cp_model.INFEASIBLE else Unknown()
        values = list(solver.response_proto.solution)
        return [w for w in variables.words if values[variables.word(w) - 1]]

    return refine(solve, lambda c: add_clause(program, variables.not_all(c.first + c.second)))


def new_solver(seed: int, budget: float) -> Any:
    """A solver that works on one core for so many deterministic seconds, and so always does the same."""
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1  # the tasks are the parallelism
    solver.parameters.linearization_level = 0
    solver.parameters.random_seed = seed % 2**31
    solver.parameters.max_deterministic_time = budget
    solver.parameters.catch_sigint_signal = False
    return solver


def require_valid(status: Any) -> Any:
    if status.name == "MODEL_INVALID":
        raise SepcodesError("CP-SAT refused a model; this is a bug in sepcodes")
    return status


def cost(case: Case, cube: Sequence[Word]) -> Cost:
    new_solver(case.seed, BUDGET)  # neither loading the library nor compiling is to be timed
    sat.is_dead_end(case, cube)
    start = time.process_time()
    verdict, seconds = decide(case, cube), time.process_time() - start
    if isinstance(verdict, Solved):
        raise Found(verdict.words)
    proving = sat.cost(case, cube) if isinstance(verdict, Infeasible) else Cost(0, 0, 0, closes=False)
    return proving._replace(search_seconds=proving.search_seconds + seconds)
