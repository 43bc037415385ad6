"""Encodings and solvers side by side, in processor seconds on one core, as Markdown tables (needs highspy).

python benchmarks/models.py [solvers|cardinality|any-code|cubes ...]     (default: all)

Each cell is a process of its own, which ends at the cap. A whole model's time includes building it, but not
loading the libraries. The time of `solve` includes everything, and its workers too.
"""

import os
import resource
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from pathlib import Path

import sepcodes
from sepcodes_encodings.whole import CARDINALITIES

CAP_SECONDS = 30
OPTIONS = {
    "plain": {},
    "symmetry broken": {"break_symmetry": True},
    "and lazy ∇": {"break_symmetry": True, "relax": True},
}
LARGEST_WITH_ALL_NABLAS = 7


def cadical(q: int, **options: object) -> int:
    """Find a code of the known size, and refute one word more."""
    size = sepcodes.bounds(q).lower
    return size if satisfiable(q, size, **options) and not satisfiable(q, size + 1, **options) else 0


def satisfiable(q: int, size: int, **options: object) -> bool:
    from pysat.solvers import Cadical195

    model = sepcodes.model(q, size, **options)
    with Cadical195(bootstrap_with=model.cnf().clauses) as solver:
        while solver.solve():
            if not (cuts := model.cuts(solver.get_model())):
                return len(model.decode(solver.get_model())) == size
            solver.append_formula(cuts)
    return False


def cpsat(q: int, **options: object) -> int:
    """Maximise, and start again with more clauses for as long as the optimum holds a ∇."""
    from ortools.sat.python import cp_model

    model = sepcodes.model(q, **options)
    problem, solver = model.cpsat(), cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.linearization_level = 1, 0
    while solver.solve(problem) == cp_model.OPTIMAL:
        if not (cuts := model.cuts(solver)):
            return len(model.decode(solver))
        for cut in cuts:
            problem.add_bool_or(~problem.get_bool_var_from_proto_index(-n - 1) for n in cut)
    return 0


def highs(q: int, **options: object) -> int:
    """Maximise, and start again with more rows for as long as the optimum holds a ∇."""
    import highspy

    model, solver = sepcodes.model(q, **options), highspy.Highs()
    solver.silent()
    solver.setOptionValue("threads", 1)
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "model.mps")).write_text(model.text("mps"))
        solver.readModel(str(path))  # an MPS file lists the variables in order
    while True:
        solver.run()
        answer = [n for n, value in enumerate(solver.getSolution().col_value, 1) if value > 0.5]
        if not (cuts := model.cuts(answer)):
            return len(model.decode(answer))
        for cut in cuts:
            solver.addRow(0, len(cut) - 1, len(cut), [-n - 1 for n in cut], [1] * len(cut))


SOLVERS = {"CaDiCaL": cadical, "CP-SAT": cpsat, "HiGHS": highs}


def cell(solver: Callable[..., int], q: int, **options: object) -> str:
    """The seconds to settle M(q), in a child process, since CP-SAT and HiGHS cannot be loaded together."""
    reader, writer = os.pipe()
    if not (child := os.fork()):
        status = 1
        try:
            solver(2, **options)  # loads the libraries
            start = time.process_time()
            signal.setitimer(signal.ITIMER_PROF, CAP_SECONDS)
            size = solver(q, **options)
            os.write(writer, f"{time.process_time() - start:.1f}".encode())
            status = int(size != sepcodes.bounds(q).lower)
        except BaseException:
            sys.excepthook(*sys.exc_info())
        finally:
            os._exit(status)
    os.close(writer)
    with open(reader) as pipe:
        seconds = pipe.read()
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status not in (0, -signal.SIGPROF):
        sys.exit(f"{solver.__name__} failed, or found another value, at q = {q} with {options}")
    return f"> {CAP_SECONDS}" if status else seconds


def series(solver: Callable[..., int], qs: range, **options: object) -> list[str]:
    """The cells for rising q, up to the first that reaches the cap."""
    cells: list[str] = []
    for q in qs:
        if q > LARGEST_WITH_ALL_NABLAS and not options.get("relax"):
            break
        cells.append(cell(solver, q, **options))
        if cells[-1].startswith(">"):
            break
    return cells + [""] * (len(qs) - len(cells))


def table(head: Iterable[object], rows: Iterable[Iterable[object]]) -> None:
    def show(cells: Iterable[object]) -> None:
        print("|", " | ".join(map(str, cells)), "|", flush=True)

    print()
    show(head := list(head))
    show(["---"] * len(head))
    for row in rows:
        show(row)


def solvers() -> None:
    qs = range(4, 9)
    rows = (
        (name, kind, *series(solver, qs, latin=True, **options))
        for name, solver in SOLVERS.items()
        for kind, options in OPTIONS.items()
    )
    table(("solver", "Latin model", *(f"q = {q}" for q in qs)), rows)


def any_code() -> None:
    qs, options = range(4, 9), OPTIONS["and lazy ∇"]
    rows = ((name, *series(SOLVERS[name], qs, **options)) for name in ("CaDiCaL", "CP-SAT"))
    table(("any code, symmetry broken and lazy ∇", *(f"q = {q}" for q in qs)), rows)


def cardinality() -> None:
    def row(name: str) -> tuple[object, ...]:
        options = OPTIONS["and lazy ∇"] | {"cardinality": name}
        latin = options | {"latin": True}
        families = {family.name: family for family in sepcodes.model(8, 43, **latin).families()}
        sizes = (f"{count:,}" for count in families["cardinality"][1:])
        return (f"`{name}`", *sizes, *series(cadical, range(7, 10), **latin), cell(cadical, 5, **options))

    head = ("encoding", "variables", "clauses", "q = 7", "q = 8", "q = 9", "any code, q = 5")
    table(head, map(row, CARDINALITIES))


def cubes() -> None:
    def seconds(q: int, engine: str) -> str:
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        command = [sys.executable, "-m", "sepcodes", "solve", str(q), "--engine", engine, "--workers", "1"]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return f"{after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime:.1f}"

    seconds(6, "sat")  # fills the compiler's cache
    qs = range(4, 9)
    rows = ((f"`--engine {engine}`", *(seconds(q, engine) for q in qs)) for engine in ("sat", "cpsat"))
    table(("`solve Q`", *(f"q = {q}" for q in qs)), rows)


if __name__ == "__main__":
    sections = {f.__name__.replace("_", "-"): f for f in (solvers, cardinality, any_code, cubes)}
    for name in sys.argv[1:] or sections:
        sections[name]()
