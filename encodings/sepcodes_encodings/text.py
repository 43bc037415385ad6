"""A model in the text formats that other solvers read, each with a header that explains it."""

from collections.abc import Iterable, Iterator, Sequence

from pysat.card import EncType

from .cnf import Formula, as_clauses, cnf
from .model import Model


def legend(model: Model) -> list[str]:
    a, b, c = model.variables.shape
    words, count = a * b * c, model.variables.count
    return [
        f"Variable 1 + {b * c}*row + {c}*column + symbol says that (row, column, symbol) is a codeword;",
        f"each is counted from 0. Variables {words + 1} to {count} say that a cell is filled, in the",
        "(column, symbol), (row, symbol) and (row, column) projections in turn. Any later ones are counters.",
    ]


def dimacs_of(formula: Formula, header: Iterable[str]) -> str:
    variables, clauses = abs(formula).max(), as_clauses(formula)
    lines = [*(f"c {line}" for line in header), f"p cnf {variables} {len(clauses)}"]
    return _joined(lines, (" ".join(map(str, (*clause, 0))) for clause in clauses))


def dimacs(model: Model, header: Iterable[str]) -> str:
    # A totalizer would grow with the square of the number of words.
    return dimacs_of(cnf(model, EncType.cardnetwrk), [*header, *legend(model)])


def opb(model: Model, header: Iterable[str]) -> str:
    rows, largest = [], 0
    for literals, bound in _inequalities(model):
        rows.append(f"{' '.join(_terms(literals))} >= {bound} ;")
        largest = max(largest, len(literals) + abs(bound))
    first = f"* #variable= {model.count} #constraint= {len(rows)} #equal= 0 intsize= {largest.bit_length()}"
    return _joined([first], (f"* {line}" for line in (*header, *legend(model))), rows)


def lp(model: Model, header: Iterable[str]) -> str:
    rows = (
        f" c{n}: {_wrapped(_terms(literals))} >= {bound}"
        for n, (literals, bound) in enumerate(_inequalities(model), 1)
    )
    names = [f"x{n}" for n in range(1, model.variables.count + 1)]
    comments = (f"\\ {line}" for line in (*header, *legend(model)))
    return _joined(
        comments, ["Minimize", " obj: 0 x1", "Subject To"], rows, ["Binary", f" {_wrapped(names)}", "End"]
    )


def mps(model: Model, header: Iterable[str]) -> str:
    """In the fixed columns, which readers of the free form take too."""
    rows, sides, columns = [], [], [[f"    x{n:<7}  obj       0"] for n in range(1, model.count + 1)]
    for row, (literals, bound) in enumerate(_inequalities(model), 1):
        rows.append(f" G  c{row}")
        sides += [f"    rhs       c{row:<7}  {bound}"] if bound else []
        for n in literals:
            columns[abs(n) - 1].append(f"    x{abs(n):<7}  c{row:<7}  {1 if n > 0 else -1}")
    marker = "    marker    'MARKER'                 '{}'"
    return _joined(
        (f"* {line}" for line in (*header, *legend(model))),
        ["NAME          sepcodes", "ROWS", " N  obj", *rows, "COLUMNS", marker.format("INTORG")],
        *columns,
        [marker.format("INTEND"), "RHS", *sides, "BOUNDS"],
        (f" UP bounds    x{n:<7}  1" for n in range(1, model.count + 1)),
        ["ENDATA"],
    )


def cpsat_text(model: Model, header: Iterable[str]) -> str:
    from .cpsat import cpsat

    notes = (*header, *legend(model), "Variable n is named xn, and has index n - 1.")
    return _joined((f"# {line}" for line in notes), [str(cpsat(model).proto)])


def _inequalities(model: Model) -> Iterator[tuple[Sequence[int], int]]:
    """Each constraint as signed variables whose sum is at least a bound."""
    for clause in model.clauses:
        yield _at_least(clause, 1)
    for literals, least, most in model.cardinalities:
        yield _at_least(literals, least)
        yield _at_least([-n for n in literals], len(literals) - most)


def _at_least(literals: Sequence[int], bound: int) -> tuple[Sequence[int], int]:
    return literals, bound - sum(n < 0 for n in literals)


def _terms(literals: Sequence[int]) -> list[str]:
    return [f"{'+' if n > 0 else '-'}1 x{abs(n)}" for n in literals]


def _wrapped(terms: Sequence[str]) -> str:
    """Some readers of LP files limit the length of a line."""
    return "\n  ".join(" ".join(terms[start : start + 16]) for start in range(0, len(terms), 16))


def _joined(*parts: Iterable[str]) -> str:
    return "".join(f"{line}\n" for part in parts for line in part)
