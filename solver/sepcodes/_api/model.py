"""A whole model as an object: for PySAT, for CP-SAT or as text, with the way back to a verified code."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from math import prod
from operator import index
from typing import TYPE_CHECKING, Any

from pysat.card import EncType
from pysat.formula import CNF

from sepcodes_encodings import text
from sepcodes_encodings.cnf import Formula, as_clauses, cnf, counters
from sepcodes_encodings.whole import (
    CARDINALITIES,
    Family,
    Question,
    WholeModel,
    count_nablas,
    count_triangles,
    nablas_among,
    whole_model,
)

from .._formats.solvers.models import MAX_CLAUSES, MODEL_FORMATS, header
from .._formats.solvers.solutions import code_in_values
from .._model.code import Code, as_words
from .._model.errors import InputError, alphabet_size, integer, one_of
from .._model.libraries import require_ortools
from .._search.prescribed import Group
from .decode import accepted
from .load import Source
from .stating import Subject, stated

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, CpSolver

DEFAULT_CARDINALITY = "cardnetwrk"  # a totalizer would grow with the square of the number of words


def model(
    q: Subject,
    size: int | None = None,
    *,
    latin: bool = False,
    relax: bool = False,
    break_symmetry: bool = False,
    cardinality: str | None = None,
    fix: Source | None = None,
    group: Group | None = None,
    layout: str | None = None,
    pick: int | None = None,
    blank: str | int | None = None,
) -> "Model":
    """Give the model whose solutions are the codes of exactly `size` words; with no size, it maximises.

    `latin` admits partial Latin squares only. `relax` leaves out the clauses against ∇: then
    "unsatisfiable" still holds of codes, but a solution may be none. `break_symmetry` keeps only a few
    relabelled copies of each code. `cardinality` names the encoding of PySAT by which a CNF counts.
    A shape or a problem's file in place of q, `fix` and `group` state a problem, as they do for `solve`.

    >>> model(4, 12, latin=True).word((0, 1, 2))
    7
    """
    size = None if size is None else integer("size", size, 0, 2**31)
    if cardinality not in (None, *CARDINALITIES):
        raise InputError(
            f"the cardinality encoding must be one that can count, {', '.join(CARDINALITIES)}; "
            f"not {cardinality!r:.40}"
        )
    options = bool(relax), bool(break_symmetry), cardinality
    least = stated(q, fix, group, layout=layout, pick=pick, blank=blank)
    if least is None or least._problem is None:
        q = alphabet_size(q)
        return Model(Question((q, q, q), size, bool(latin), *options))
    shape, fixed, generators = least._problem
    if break_symmetry and generators:
        raise InputError("--break-symmetry would lose codes under a group; give one of the two")
    return Model(Question(shape, size, True, *options, fixed, generators, least.labels or ()))


class Model:
    """A whole model, from `sepcodes.model`. Each call of `cnf` or `cpsat` makes a new object to change."""

    def __init__(self, question: Question) -> None:
        _check_size(question)
        self._question = question

    def __repr__(self) -> str:
        return f"<Model of {header(self._question)[0].removeprefix('sepcodes: ').rstrip('.')}>"

    def word(self, w: Sequence[int]) -> int:
        """Give the number, from 1, of the variable that says that w is a codeword."""
        try:
            return self._whole.variables.word(as_words([w])[0])
        except KeyError:
            shape = self._question.shape
            raise InputError(f"{w!r} is no word of the shape {shape}; letters count from 0") from None

    def cnf(self) -> CNF:
        """Give the model as a formula of PySAT. Numbers past its `nv` are free for your own variables."""
        formula = CNF()
        formula.clauses = list(map(list, as_clauses(self._formula)))
        formula.nv = max(self._whole.count, int(abs(self._formula).max()))
        formula.comments = [f"c {line}" for line in self._comments]
        return formula

    def cpsat(self) -> "CpModel":
        """Give the model for CP-SAT, in which variable n has the index n − 1."""
        require_ortools("Model.cpsat()")
        from sepcodes_encodings.cpsat import cpsat

        return cpsat(self._whole, self._whole.objective)

    def text(self, format: str = "dimacs") -> str:
        """Give the model as the content of a file: dimacs, opb, lp, mps or cpsat."""
        self._check_format(format)
        if format == "dimacs":
            return text.dimacs_of(self._formula, self._comments)
        write = {"opb": text.opb, "lp": text.lp, "mps": text.mps, "cpsat": text.cpsat_text}[format]
        return write(self._whole, header(self._question))

    def families(self, format: str = "dimacs") -> list[Family]:
        """Give the `name`, `variables` and `clauses` of each part of the model, as a format has it.

        Outside DIMACS, a linear constraint counts as one clause.
        """
        self._check_format(format)
        whole = self._whole
        if format == "dimacs":
            formula = self._formula
            counting = counters(tuple(whole.cardinalities), whole.count, self._encoding)
            variables = int(abs(counting).max(initial=whole.count))
            parts = [*whole.families, Family("cardinality", variables - whole.count, _length(counting))]
            removed = _length(formula) - sum(part.clauses for part in parts)
            parts.append(Family("unit propagation", int(abs(formula).max()) - variables, removed))
        else:
            rows = whole.cardinalities if format == "cpsat" else list(text.cardinality_rows(whole))
            parts = [*whole.families, Family("cardinality", 0, len(rows))]
        return [part for part in parts if part.variables or part.clauses]

    def decode(self, answer: "Iterable[int] | CpSolver") -> Code:
        """Give the verified code in a list of literals, or in a CpSolver that has solved the model.

        An answer to a relaxed model may hold a ∇, and that raises InvalidError.
        """
        return accepted(self._code_in(answer))

    def cuts(self, answer: "Iterable[int] | CpSolver") -> list[list[int]]:
        """Give a clause against each ∇ in an answer to a relaxed model. With none, the answer is a code."""
        found = nablas_among(self._code_in(answer).codewords)
        return sorted(list(self._whole.variables.not_all(words)) for words in found)

    def _code_in(self, answer: Any) -> Code:
        return code_in_values(self._question, _true_variables(answer), "a solver's answer")

    def _check_format(self, format: str) -> None:
        one_of("format", format, MODEL_FORMATS)
        if format != "dimacs" and self._question.cardinality:
            raise InputError(
                f"a cardinality encoding is for dimacs only; {format} counts by linear constraints"
            )

    @cached_property
    def _whole(self) -> WholeModel:
        return whole_model(self._question)

    @cached_property
    def _formula(self) -> Formula:
        if self._question.size is None:
            raise InputError(
                "a CNF formula cannot maximise: give a size (--size), or use opb, lp, mps or cpsat"
            )
        return cnf(self._whole, self._encoding)

    @property
    def _encoding(self) -> int:
        return int(getattr(EncType, self._question.cardinality or DEFAULT_CARDINALITY))

    @property
    def _comments(self) -> list[str]:
        return [*header(self._question), *text.legend(self._whole)]


def _check_size(question: Question) -> None:
    """Refuse a model that would have too many clauses of one family, before any is built."""
    shape, size = question.shape, question.size or 0
    n = prod(shape[:2] if question.latin else shape)  # the literals that are counted
    counting = {"totalizer": n * n, "seqcounter": 4 * size * (n - size)}.get(question.cardinality or "", 0)
    relax = "; leave them out by --relax (in Python, relax=True, and add the `cuts` that an answer needs)"
    for clauses, family, advice in (
        (0 if question.relax else count_nablas(shape), "∇", relax),
        (count_triangles(shape), "△", ""),
        (counting, "cardinality", f"; {DEFAULT_CARDINALITY} needs far fewer"),
    ):
        if clauses > MAX_CLAUSES:
            name = f"q = {shape[0]}" if len(set(shape)) == 1 else f"the shape {shape}"
            raise InputError(
                f"{name} needs {clauses:,} {family} clauses, past the limit of {MAX_CLAUSES:,}{advice}"
            )


def _length(formula: Formula) -> int:
    return int((formula == 0).sum())


def _true_variables(answer: Any) -> set[int]:
    """The variables that are true in a list of literals, or in the response that a CpSolver holds."""
    if answer is None:  # what PySAT gives for an unsatisfiable formula
        raise InputError("the solver has no solution, so there is no code to read")
    if hasattr(type(answer), "response_proto"):
        try:
            values = list(answer.response_proto.solution)
        except RuntimeError:
            raise InputError("this CpSolver has not solved anything yet") from None
        if not values:
            raise InputError(f"CP-SAT has no solution: its status is {answer.response_proto.status.name}")
        return {n for n, value in enumerate(values, 1) if value}
    try:
        literals = set(map(index, answer))
    except TypeError:
        raise InputError("an answer is a list of literals, or a CpSolver that has solved the model") from None
    if both := [n for n in literals if n > 0 and -n in literals]:
        raise InputError(f"variable {min(both)} has two values; give one solution")
    return {n for n in literals if n > 0}
