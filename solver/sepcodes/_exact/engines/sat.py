"""The SAT engine. CaDiCaL closes a cube with a DRUP proof, or finds a code in it."""

import gzip
import time
from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial

from sepcodes_encodings.cnf import CONTRADICTION, as_formula
from sepcodes_encodings.model import Model, cube_model
from sepcodes_verifier import Word
from sepcodes_verifier.clausal.drup import check_proof
from sepcodes_verifier.clausal.refutation import check_clausal
from sepcodes_verifier.codes.definition import Collision
from sepcodes_verifier.ladders.ladder import lines_to_add, steps
from sepcodes_verifier.limits import MAX_PROOF_BYTES

from ..._runtime.statistics import tally
from ..._runtime.workspace import Workspace
from .cadical import Cadical
from .interface import Case, Closures, Cost, Found, verdicts
from .lazy import refine
from .verdicts import Closed, Infeasible, Solved, Unknown

CUBES_SAMPLED = 100
CONFLICTS = 60_000  # for one call: a few seconds, which also bounds a proof's size


def conquer(space: Workspace, case: Case, cubes: Sequence[Sequence[Word]]) -> Closures:
    tasks = ((_key(space, case, n, cube), partial(decide, case, cube)) for n, cube in enumerate(cubes))
    with space.pool.phase("solve", solver="CaDiCaL", size=case.size):
        for n, verdict in verdicts(space, tasks):
            if isinstance(verdict, Closed):
                yield n, verdict


def _key(space: Workspace, case: Case, n: int, cube: Sequence[Word]) -> tuple[object, ...]:
    """Each formula has its own keys. A proof about formula 1 is still good, where a checkpoint has one."""
    key = ("sat", case, n, cube)
    return key if formula_for(case) == 1 or key in (space.checkpoint or ()) else (*key, formula_for(case))


def formula_for(case: Case) -> int:
    """Cubes of two rows keep formula 1, so that every release can check the certificates of small cases."""
    return 1 if case.rows == 2 else 2


def is_dead_end(case: Case, cube: Sequence[Word]) -> bool:
    """Whether the ladder can add no row to the cube, which so needs no proof.

    That is not asked of two rows, since small cases are faster if they compile no listing of rows.
    """
    onward = [step for step in steps(case.shape, case.size) if step.shape[0] == case.rows + 1 > 3]
    return any(next(lines_to_add(cube, step), None) is None for step in onward)


def decide(case: Case, cube: Sequence[Word]) -> Solved | Closed | Unknown:
    if is_dead_end(case, cube):
        return Unknown()
    tally(cubes=1)
    formula = formula_for(case)
    model_without = partial(cube_model, case.shape, case.size, cube, case.rows, formula=formula)
    verdict = prove(model_without, case.seed, CONFLICTS)
    if isinstance(verdict, Closed) and formula > 1:
        return Closed(verdict.evidence | {"formula": formula}, verdict.proof)
    return verdict


def prove(
    model_without: Callable[[list[tuple[Word, ...]]], Model], seed: int, conflicts: int
) -> Solved | Closed | Unknown:
    """Find a code in a model, or prove that it has none. The model is built from the word sets to exclude."""
    collisions: list[Collision] = []

    def exclude(collision: Collision) -> None:
        collisions.append(collision)
        solver.exclude(collision.first + collision.second)

    while True:
        given = len(collisions)
        model = model_without([c.first + c.second for c in collisions])
        with closing(Cadical(model, seed)) as solver:
            if not isinstance(verdict := refine(partial(solver.solve, conflicts), exclude), Infeasible):
                return verdict
            # A proof must be about one formula. If clauses joined on the way, it is solved again with them.
            if len(collisions) == given:
                if len(proof := solver.proof()) > MAX_PROOF_BYTES:
                    return Unknown()
                packed = gzip.compress(proof, compresslevel=2, mtime=0)
                return Closed({"collisions": [(c.first, c.second) for c in collisions]}, packed)


def cost(case: Case, cube: Sequence[Word]) -> Cost:
    warm_up()
    is_dead_end(case, cube)  # which may compile, too
    start = time.process_time()
    verdict, decided = decide(case, cube), time.process_time()
    if isinstance(verdict, Solved):
        raise Found(verdict.words)
    if isinstance(verdict, Unknown) or verdict.proof is None:
        return Cost(decided - start, 0, 0, closes=False)
    check_clausal(case.shape, case.size, case.rows, verdict.evidence | {"code": cube}, verdict.proof)
    return Cost(decided - start, time.process_time() - decided, len(verdict.proof))


def warm_up() -> None:
    check_proof(as_formula(CONTRADICTION), b"")
