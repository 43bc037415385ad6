"""CaDiCaL, through PySAT. It closes a cube with a DRUP proof."""

import base64
import gzip
import platform
import tempfile
import time
from collections.abc import Sequence
from functools import partial
from typing import Any

from pysat.solvers import Cadical195

from sepcodes_encodings.cnf import cnf
from sepcodes_encodings.model import Model, cube_model
from sepcodes_verifier import Rejected, Word
from sepcodes_verifier.clausal import check_clausal
from sepcodes_verifier.drup import check_proof

from ..._model.errors import Fault
from ..._runtime.workspace import Workspace
from .interface import Case, Closed, Closures, Cost, Found
from .lazy import TooHard, refine

CUBES_SAMPLED = 100
CONFLICTS = (
    60_000  # for one call; a few seconds, which also bounds a proof's size and the time without the GIL
)


def conquer(space: Workspace, case: Case, cubes: Sequence[Sequence[Word]]) -> Closures:
    tasks = ((("sat", case, n, cube), partial(decide, case, cube)) for n, cube in enumerate(cubes))
    for (_, _, n, _), verdict in space.remembered(tasks):
        if "code" in verdict:
            raise Found(verdict["code"])
        if "proof" in verdict:
            yield Closed(n, {"collisions": verdict["collisions"]}, base64.b64decode(verdict["proof"]))


def cost(case: Case, cube: Sequence[Word]) -> Cost:
    start = time.process_time()
    verdict = decide(case, cube)
    if "code" in verdict:
        raise Found(verdict["code"])
    if "proof" not in verdict:
        return Cost(time.process_time() - start, 0, 0, closes=False)
    proof, decided = base64.b64decode(verdict["proof"]), time.process_time()
    check_clausal(case.shape, case.size, case.rows, verdict | {"code": cube}, proof)
    return Cost(decided - start, time.process_time() - decided, len(proof))


def decide(case: Case, cube: Sequence[Word]) -> dict[str, Any]:
    """A code; or the collisions that were excluded and a proof; or nothing."""
    try:
        return _decide(case, cube)
    except TooHard:
        return {}


def _decide(case: Case, cube: Sequence[Word]) -> dict[str, Any]:
    model = cube_model(case.shape, case.size, cube, case.rows)
    with _solver(model, case.seed) as solver:
        words, collisions = refine(
            partial(_solution, solver, model), lambda words: solver.add_clause(model.variables.not_all(words))
        )
        if words is not None:
            return {"code": words}
        if not collisions:
            proof = _whole_proof(solver, model)
    if collisions:  # the proof must be about one formula that has them from the start
        model = cube_model(case.shape, case.size, cube, case.rows, [c.first + c.second for c in collisions])
        with _solver(model, case.seed) as solver:
            _solution(solver, model)
            proof = _whole_proof(solver, model)
    packed = gzip.compress(proof, compresslevel=4, mtime=0)
    return {
        "collisions": [(c.first, c.second) for c in collisions],
        "proof": base64.b64encode(packed).decode(),
    }


def _whole_proof(solver: Any, model: Model) -> bytes:
    """PySAT keeps the proof in a temporary file, and silently loses what does not fit on the disk.

    That can be a piece from the middle, if another worker frees its own file. So only a check will tell.
    """
    try:
        proof = "".join(f"{line}\n" for line in solver.get_proof()).encode()
    except (AssertionError, OSError):
        raise _disk_fault() from None
    try:
        check_proof(cnf(model), proof)
    except Rejected:
        raise _disk_fault() from None
    return proof


def _disk_fault() -> Fault:
    disk = f"{tempfile.tempdir or 'the temporary folder'} on {platform.node()}"
    return Fault(f"cannot write a whole proof: the disk of {disk} seems full; free space, or set TMPDIR")


def _solver(model: Model, seed: int) -> Any:
    try:
        solver = Cadical195(with_proof=True)
    except OSError:
        raise _disk_fault() from None
    solver.configure({"seed": seed % 10**9, "quiet": 1})
    solver.append_formula(cnf(model))
    return solver


def _solution(solver: Any, model: Model) -> list[Word] | None:
    solver.conf_budget(CONFLICTS)
    satisfiable = solver.solve_limited()
    if satisfiable is None:
        raise TooHard
    if not satisfiable:
        return None
    true = set(solver.get_model())
    return [w for w in model.variables.words if model.variables.word(w) in true]
