"""A standalone model, for a solver of the user's choice."""

from sepcodes_encodings.model import code_model, count_nablas, count_triangles

from .._formats.solvers.models import MAX_CLAUSES, Question
from .._model.errors import InputError, alphabet_size, integer

MODEL_FORMATS = ("dimacs", "opb", "lp", "mps", "cpsat")


def encode(q: int, size: int, format: str = "dimacs", *, latin: bool = False, relax: bool = False) -> str:
    """A model that is satisfiable exactly when a code of `size` words exists.

    `latin` admits partial Latin squares only. `relax` leaves out the ∇ clauses: then
    "unsatisfiable" still holds of codes, but a solution must be verified.
    """
    from sepcodes_encodings import text

    q, size = alphabet_size(q), integer("size", size, 0, 2**31)
    if format not in MODEL_FORMATS:
        raise InputError(f"the format must be one of {', '.join(MODEL_FORMATS)}, not {format!r}")
    if not relax and count_nablas(q) > MAX_CLAUSES:
        raise InputError(
            f"q = {q} needs {count_nablas(q):,} ∇ clauses, past the limit of {MAX_CLAUSES:,}; "
            "--relax writes the relaxation without them"
        )
    if count_triangles(q) > MAX_CLAUSES:
        raise InputError(f"q = {q} needs {count_triangles(q):,} △ clauses, past the limit of {MAX_CLAUSES:,}")
    write = {
        "dimacs": text.dimacs,
        "opb": text.opb,
        "lp": text.lp,
        "mps": text.mps,
        "cpsat": text.cpsat_text,
    }[format]
    return write(code_model(q, size, latin, nabla=not relax), Question(q, size, latin, relax).header())
