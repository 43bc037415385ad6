"""Writing a certificate's formulas and DRUP proofs as plain files, for an outside checker."""

import os
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any, cast

from sepcodes_encodings.model import cube_model
from sepcodes_encodings.problem import Problem, problem_model
from sepcodes_encodings.text import dimacs_of, legend
from sepcodes_verifier.certificate import Certificate, Ladder
from sepcodes_verifier.clausal.refutation import cube_formula, unpacked
from sepcodes_verifier.clausal.tree import Literals, leaf_formula
from sepcodes_verifier.result import certificate_path
from sepcodes_verifier.zipped import as_folder

from .._known.shipped import folder_of
from .._model.atomic import write_atomically
from .._model.errors import InputError, public_errors
from .._model.guard import containing, require_writable
from .._store.folder import read_result
from .load import result_path

_COVERAGE = [
    "The DRUP proofs alone do not show that the cubes cover every case, so they do not prove the bound.",
    "`sepcodes verify` checks that too, from the certificate; docs/certificates.md has the argument.",
]


@public_errors()
def cubes(source: int | str | os.PathLike[str], out: str | os.PathLike[str]) -> list[Path]:
    """Write NAME.cnf and NAME.drup for each cube of a result, or of the shipped result for a q.

    Returns the paths of the formulas. The proofs refute the cubes; only `verify` shows that the cubes
    cover every case.
    """
    path = Path(source) if isinstance(source, str | os.PathLike) else folder_of(source)
    if not (path.is_file() or (path / "result.json").exists()) or not (found := result_path(path)):
        raise InputError(f"there is no result in {path}")
    with as_folder(found) as folder:
        return _write_cubes(folder, Path(out), path)


def _write_cubes(folder: Path, out: Path, name: Path) -> list[Path]:
    result = read_result(folder)
    if result.upper_evidence == "counting":
        raise InputError(f"the bound in {name} is the counting bound, which needs no cubes")
    size, written = result.upper + 1, []
    with Certificate(certificate_path(folder, size), result.q, size, result._problem) as certificate:
        for stem, entry, formula_of, header in _cases(certificate):
            if "proof" not in entry:
                raise InputError(f"the cubes in {name} are closed by exhaustion; --engine sat gives proofs")
            formula, proof = formula_of(entry), unpacked(certificate.member(entry["proof"]))
            out.mkdir(parents=True, exist_ok=True)
            written.append(path := out / f"{stem}.cnf")
            require_writable(path.with_suffix(".drup"), _is_of_a_cube)
            write_atomically(path, dimacs_of(formula, header(entry)), _is_of_a_cube)
            # Some checkers want the empty clause spelled out, which the solver may leave unsaid.
            ended = proof == b"0\n" or proof.endswith(b"\n0\n")
            write_atomically(path.with_suffix(".drup"), proof if ended else proof + b"0\n", _is_of_a_cube)
    return written


def _cases(certificate: Certificate) -> Iterator[tuple[str, Any, Any, Any]]:
    """For each cube or leaf: a file name, its entry, and functions from that to its formula and comments."""
    for number, ladder in enumerate(certificate.ladders):
        for n, (rows, cube) in enumerate(ladder.cubes):
            formula_of = partial(cube_formula, ladder.shape, ladder.size, rows)
            yield f"cube-{number}-{n}", cube, formula_of, partial(_header, ladder, rows)
    for n, (literals, leaf) in enumerate(certificate.leaves):
        case = cast(Problem, certificate.problem), certificate.size, literals
        yield f"leaf-{n}", leaf, partial(leaf_formula, *case), partial(_leaf_header, *case)


def _leaf_header(problem: Problem, size: int, literals: Literals, _leaf: Any) -> list[str]:
    model = problem_model(problem, size)
    numbering = [
        f"Variables 1 to {model.variables.count} stand for the orbits of words, by their least words,",
        "and then for the orbits of filled cells. Any later ones are counters.",
    ]
    return [
        f"sepcodes: at least {size} words in {problem}",
        f"This is one case of a proof: that in which the literals {list(literals)} hold. If some code of",
        "the problem falls in it, then this formula is satisfiable. The .drup file of the same name shows",
        "that it is not.",
        *(numbering if problem.generators else legend(model)),
        *_COVERAGE,
    ]


def _header(ladder: Ladder, rows: int, cube: Any) -> list[str]:
    """The comments that tell a reader what a cube's formula says, and what refuting it does not show."""
    formula = cube.get("formula", 1)
    model = cube_model(ladder.shape, ladder.size, list(map(tuple, cube["code"])), rows, (), formula)
    a, b, c = ladder.shape
    rows_are_least = formula == 2 and a == b == c > rows
    return [
        f"sepcodes: {ladder.size} words in shape {ladder.shape}, starting with {cube['code']}",
        f"This is one case, or cube, of a proof. It asks for a partial Latin square of {a} rows,",
        f"{b} columns and {c} symbols with at least {ladder.size} filled cells. The first {rows} rows are",
        "the words above, and no later row is longer than the shortest of these.",
        *(["No column or symbol has fewer words than the shortest row."] if rows_are_least else []),
        "If some 3-bar-separable code is such a square, then this formula is satisfiable.",
        "The .drup file of the same name shows that it is not.",
        *legend(model),
        *_COVERAGE,
    ]


def _is_of_a_cube(path: Path) -> bool:
    """Whether the file is a formula that `cubes` wrote, or the proof beside one."""
    formula = path.with_suffix(".cnf")
    return formula.is_file() and containing(b"^c sepcodes")(formula)
