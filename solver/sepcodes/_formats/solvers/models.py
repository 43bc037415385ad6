"""The file of a model: its header, which states the question, written and read back."""

import codecs
import json
import os
import re
import textwrap
from pathlib import Path

from sepcodes_encodings.problem import Problem
from sepcodes_encodings.whole import CARDINALITIES, Question, count_triangles
from sepcodes_verifier import Rejected, Shape, Unreadable
from sepcodes_verifier.codes.problem import read_problem
from sepcodes_verifier.limits import MAX_Q

from ..._model.errors import InputError
from ..._model.problem import read_labels
from ..source import read_bytes

MODEL_FORMATS = ("dimacs", "opb", "lp", "mps", "cpsat")
FORMAT_VERSION = 2  # version 1 is the header with no lines of JSON
MAX_MODEL_BYTES = 2**30
MAX_CLAUSES = 2_000_000  # against △, against ∇, or for counting


def header(question: Question) -> list[str]:
    """The comments that open a model: sentences for people, and JSON if they do not say everything."""
    (a, b, c), size = question.shape, question.size
    words = "as many words as possible" if size is None else f"exactly {size} words"
    letters = f"over {a} letters" if a == b == c else f"in {a} rows, {b} columns and {c} symbols"
    lines = [
        f"sepcodes: a 3-bar-separable code of length 3 with {words} {letters}.",
        "Restricted to partial Latin squares."
        if question.latin
        else "Unrestricted: the code need not be Latin.",
        "A relaxation: the nabla clauses are left out, so verify any solution."
        if question.relax
        else "Its optimum is the largest size of such a code."
        if size is None
        else "Satisfiable if and only if such a code exists.",
    ]
    if question.problem:
        lines.append(f"It is about {question.problem} only.")
    if question.break_symmetry:
        lines.append(
            "Symmetry is broken: every code has a relabelled copy here, but most copies are left out."
        )
    if question.cardinality:
        lines.append(f"The cardinality constraints are in PySAT's encoding {question.cardinality}.")
    if _in_sentences("\n".join(lines).encode()) != question:
        stated = {key: value for key, value in question._asdict().items() if value != ()}
        document = json.dumps({"format_version": FORMAT_VERSION} | stated)
        # Some solvers limit the length of a line, even of a comment.
        lines += [f"json: {part}" for part in textwrap.wrap(document, 100, drop_whitespace=False)]
    return lines


def question_in(model: bytes) -> Question:
    """The question that a model's header states."""
    head = model[: _header_end(model)]
    parts = re.findall(rb"^\S json: ([^\r\n]*)", head, re.M)
    question = _in_json(b"".join(parts)) if parts else _in_sentences(model[:4096])
    if not question or not _could_be_built(question.shape):
        raise InputError("it lacks the header of a model from `sepcodes encode`; give MODEL, then ANSWER")
    return question


def _could_be_built(shape: Shape) -> bool:
    return min(shape) > 0 and 1 < max(shape) <= MAX_Q and count_triangles(shape) <= MAX_CLAUSES


def _header_end(model: bytes) -> int:
    body = re.search(rb"^[^c*#\\\r\n]", model, re.M)
    return body.start() if body else len(model)


def _in_sentences(head: bytes) -> Question | None:
    asked = re.search(rb"sepcodes: .* with exactly ([0-9]{1,10}) words over ([0-9]{1,2}) letters", head)
    if not asked:
        return None
    size, q = int(asked[1]), int(asked[2])
    return Question((q, q, q), size, b"Restricted to partial" in head, b"A relaxation" in head)


def _in_json(text: bytes) -> Question:
    try:
        document = json.loads(text)
        version = document.pop("format_version")
        if version == FORMAT_VERSION:
            question = Question(**document | {"shape": tuple(document["shape"])})
            if _is_well_formed(question):
                has_problem = document.keys() & {"fixed", "generators", "labels"}
                return _with_problem(question) if has_problem else question
    except (Rejected, Unreadable, ValueError, TypeError, KeyError, AttributeError, RecursionError):
        version = FORMAT_VERSION
    if version != FORMAT_VERSION:
        raise InputError(f"its header has format version {version!r:.20}; a later sepcodes may read it")
    raise InputError("the lines of JSON in its header are garbled")


def _with_problem(question: Question) -> Question:
    shape, fixed, generators = read_problem({key: getattr(question, key) for key in Problem._fields})
    return question._replace(
        fixed=fixed, generators=generators, labels=read_labels(question._asdict(), shape)
    )


def _is_well_formed(question: Question) -> bool:
    numbers = (*question.shape, 0 if question.size is None else question.size)
    return (
        len(question.shape) == 3
        and all(type(n) is int and n >= 0 for n in numbers)
        and all(type(flag) is bool for flag in (question.latin, question.relax, question.break_symmetry))
        and question.cardinality in (None, *CARDINALITIES)
    )


def read_model(path: str | os.PathLike[str]) -> bytes:
    """The content of a model's file. Only an answer can come from standard input."""
    return read_bytes(Path(path), MAX_MODEL_BYTES).removeprefix(codecs.BOM_UTF8)


def column_order(model: bytes) -> list[int]:
    """The variables in order of first appearance, which is how solvers number them."""
    names = re.compile(rb"\bx([0-9]{1,9})\b").finditer(model, _header_end(model))
    return list(dict.fromkeys(int(name[1]) for name in names))
