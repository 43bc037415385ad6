"""Reading and verifying the code in an outside solver's answer."""

import os
from typing import NamedTuple

from .._formats.solvers.answers import read_answer
from .._formats.solvers.models import question_in, read_model
from .._formats.solvers.solutions import code_in_answer
from .._formats.source import decode as as_text
from .._formats.source import name_of, read_bytes
from .._model.code import Code, verified
from .._model.errors import about
from .._model.verdict import NotValid
from .verify import verify


class Decoded(NamedTuple):
    """A verified code, and whether its solver calls it optimal. That is None unless the model maximises."""

    code: Code
    called_optimal: bool | None


def decode(model: str | os.PathLike[str], answer: str | os.PathLike[str]) -> Code:
    """Give the verified code in a solver's answer ("-": standard input) to a model that `encode` wrote.

    It raises InputError unless the answer solves this model. The solution of a relaxation may still not be
    separable; that raises InvalidError, with the `verdict`. Nothing here proves that a code is optimal.
    """
    return decoded(model, answer).code


def decoded(model: str | os.PathLike[str], answer: str | os.PathLike[str]) -> Decoded:
    """Do what `decode` does, and also tell what the solver claims of its code."""
    with about(name_of(model)):
        question = question_in(text := read_model(model))
    with about(name_of(answer)):
        found = read_answer(as_text(read_bytes(answer))[0], maximising=question.size is None)
        code = code_in_answer(question, text, found)
    return Decoded(accepted(code), found.optimal if question.size is None else None)


def accepted(code: Code) -> Code:
    """Give the code back if the verifier accepts it, and else raise an InvalidError with the verdict."""
    if not (verdict := verify(code)):
        raise NotValid(verdict)
    return verified(code)
