"""Name the coalition of at most three users that explains the letters seen in a pirate copy."""

import argparse
import csv
import logging
from collections.abc import Sequence

import sepcodes

from .._model.code import Label
from .._model.errors import InputError
from .files import add_reading_options, source_code
from .report import Report, aligned

_AXES = ("rows", "columns", "symbols")


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="Q|PATH", help="the best known code for Q, or a file")
    for number, axis in enumerate(_AXES, 1):
        parser.add_argument(
            axis, metavar=axis.upper(), help=f"the letters seen in coordinate {number}: a,b,c"
        )
    add_reading_options(parser)


def execute(args: argparse.Namespace) -> Report:
    code = source_code(args)
    tracer, alphabets = sepcodes.Tracer(code), code.labels or (range(code.q),) * 3
    coalition = tracer.trace(
        *(_letters(getattr(args, axis), alphabets[k], k) for k, axis in enumerate(_AXES))
    )
    facts = {"q": code.q, "size": len(code), "coalition": coalition}
    if coalition is None:
        return Report(facts, "no coalition of at most three words shows exactly these letters", 1)
    return Report(facts, f"the coalition:\n{aligned(coalition)}")


def _letters(text: str, alphabet: Sequence[Label], axis: int) -> list[Label]:
    """The labels in a list with commas. One that holds a comma is quoted, as in CSV."""
    try:
        names = [name.strip() for name in next(csv.reader([text], skipinitialspace=True)) if name.strip()]
    except csv.Error:
        raise InputError(f"cannot read {text[:40]!r} as a list of letters") from None
    labels = {str(label): label for label in alphabet}
    for name in names:
        if name not in labels:
            logging.getLogger("sepcodes").warning("%r is not a letter of coordinate %d", name, axis + 1)
    return [labels.get(name, name) for name in names]
