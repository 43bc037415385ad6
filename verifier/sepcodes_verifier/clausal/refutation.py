"""Closing a cube by a clausal proof about a formula that the verifier builds itself."""

import zlib
from typing import Any

from sepcodes_encodings.cnf import Formula, cnf
from sepcodes_encodings.model import Model, cube_model
from sepcodes_encodings.totalizer import KNOWN_RELEASE, totalizer_is_known

from .. import Shape, Unreadable, Word, require
from ..codes.definition import descendant
from ..codes.orbits import read_words
from ..files import parsing
from ..ladders.ladder import read_code
from ..limits import MAX_PROOF_BYTES
from .drup import check_proof


def check_clausal(shape: Shape, size: int, rows: int, entry: Any, packed_proof: bytes) -> None:
    """Reject the certificate unless the proof refutes the formula of this cube of `rows` rows."""
    check_proof(cube_formula(shape, size, rows, entry), unpacked(packed_proof))


def cube_formula(shape: Shape, size: int, rows: int, entry: Any) -> Formula:
    """The cube's formula, with a clause against each listed collision."""
    with parsing("the certificate"):
        cube, excluded = read_code(entry["code"], (rows, shape[1], shape[2])), read_collisions(entry, shape)
    formula = entry.get("formula", 1)
    require(type(formula) is int and formula in (1, 2), "a cube names an unknown formula")
    return formula_of(cube_model(shape, size, cube, rows, excluded, formula))


def formula_of(model: Model) -> Formula:
    """The clauses that a proof about this model must refute."""
    if not totalizer_is_known():  # a true proof would fail on the formula, and be called wrong
        raise Unreadable(
            "this PySAT writes its totalizer otherwise than DRUP certificates expect; "
            f"run `pip install python-sat=={KNOWN_RELEASE}`"
        )
    return cnf(model)


def read_collisions(entry: Any, shape: Shape) -> list[list[Word]]:
    """The words of each collision that the entry lists, once it is seen to be one. No code holds them all."""
    excluded = []
    for sides in entry["collisions"]:
        first, second = (read_words(side, shape) for side in sides)
        collide = set(first) != set(second) and descendant(first) == descendant(second)
        require(
            collide and len(first) <= 3 and len(second) <= 3,
            f"the clause against {sides!a:.200} is unjustified",
        )
        excluded.append(first + second)
    return excluded


def unpacked(gzipped: bytes) -> bytes:
    """The text of a gzipped proof, if it is whole and within the limit."""
    stream = zlib.decompressobj(wbits=31)
    with parsing("the certificate"):
        proof = stream.decompress(gzipped, MAX_PROOF_BYTES + 1)
    if len(proof) > MAX_PROOF_BYTES:
        raise Unreadable(f"a proof unpacks to more than the limit of {MAX_PROOF_BYTES:,} bytes")
    require(stream.eof, "a proof is cut short")
    return proof
