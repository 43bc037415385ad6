"""The code in an outside solver's answer."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from sepcodes_encodings.model import Variables

from .._formats.reading import name_of
from .._formats.reading.source import decode as as_text
from .._formats.reading.source import read_bytes
from .._formats.solvers.answers import Answer, read_answer
from .._formats.solvers.models import Question, column_order, read_model
from .._model.code import Code, verified
from .._model.errors import InputError
from .._model.verdict import NotValid
from .verify import verify


def decode(model: str | os.PathLike[str], answer: str | os.PathLike[str]) -> Code:
    """The verified code in a solver's answer ("-": standard input) to a model that `encode` wrote.

    Raises InputError unless the answer solves this model. The solution of a relaxation may still not be
    separable; that raises InvalidError, with the `verdict`.
    """
    with _about(model):
        question = Question.of(text := read_model(model))
    with _about(answer):
        found = read_answer(as_text(read_bytes(answer))[0])
        code = _solution(question, text, found)
    if not (verdict := verify(code)):
        raise NotValid(verdict)
    return verified(code)


@contextmanager
def _about(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{name_of(path)}: {error}") from None


def _solution(question: Question, model: bytes, answer: Answer) -> Code:
    v, values = Variables((question.q,) * 3), answer.values
    dimacs = re.search(rb"^p cnf ([0-9]{1,9}) [0-9]+\s", model[:8192], re.M)
    count = int(dimacs[1]) if dimacs else v.count
    listed = max(values, default=0)
    _require(listed <= count and 0 not in values, f"it has {listed} variables, and the model {count}")
    _require(
        len(values) >= v.count or not answer.dialect.whole, f"it lists {len(values)} variables of {count}"
    )
    if answer.dialect.by_position and len(order := column_order(model)) == count:
        values = {order[place - 1]: value for place, value in values.items()}
    true = {variable for variable, value in values.items() if value}
    code = Code(
        question.q, tuple(w for w in v.words if v.word(w) in true), f"the answer of {answer.dialect.name}"
    )
    filled = {v.cell(axis, w) for w in code for axis in range(3)}
    _require(filled == {n for n in true if len(v.words) < n <= v.count}, "its cells do not match its words")
    _require(len(code) == question.size, f"it has {len(code)} words, and the model asks for {question.size}")
    _require(code.latin or not question.latin, "its code is not Latin")
    if dimacs:  # models with the same words can still differ in their counters
        _require(_satisfies(true, model[dimacs.end() :]), "it leaves a clause false")
    return code


def _satisfies(true: set[int], clauses: bytes) -> bool:
    clauses = re.sub(rb"(?m)^c.*", b"", clauses)
    if clauses.translate(None, b"0123456789- \t\r\n"):
        raise InputError("the model's clauses are garbled")
    literals = np.fromstring(clauses, np.int32, sep=" ")
    holds = (np.isin(np.abs(literals), list(true)) == (literals > 0)) & (literals != 0)
    return bool(np.diff(holds.cumsum(dtype=np.int32)[literals == 0], prepend=0).all())


def _require(condition: bool, why: str) -> None:
    if not condition:
        raise InputError(
            f"this is no solution of that model; it may be cut short, or answer another model: {why}"
        )
