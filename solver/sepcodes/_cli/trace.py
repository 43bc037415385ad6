"""Name the coalition of at most three users that explains the letters seen in a pirate copy."""

import argparse
import csv
import logging
import re
from collections.abc import Container, Sequence

import sepcodes

from .._formats.reading.cells import label
from .._model.code import Label
from .._model.errors import InputError
from .files import add_reading_options, source_code
from .report import Report, aligned

_AXES = ("rows", "columns", "symbols")


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="Q|PATH", help="the best known code for Q, or a file")
    for number, axis in enumerate(_AXES, 1):
        parser.add_argument(
            axis, metavar=axis.upper(), help=f"the letters seen in coordinate {number}: a,b or 'a b'"
        )
    add_reading_options(parser)


def execute(args: argparse.Namespace) -> Report:
    code = source_code(args)
    coalition = sepcodes.Tracer(code).trace(
        *(_letters(getattr(args, axis), code._alphabets[k], k) for k, axis in enumerate(_AXES))
    )
    facts = {"q": code.q, "size": len(code), "coalition": coalition}
    if coalition is None:
        return Report(facts, "no coalition of at most three words shows exactly these letters", 1)
    return Report(facts, f"the coalition:\n{aligned(coalition)}")


def _letters(text: str, alphabet: Sequence[Label], axis: int) -> list[Label]:
    """The labels in a list such as 0,1 or "0 1" or {0, 1}. One that holds a comma is quoted, as in CSV."""
    labels = {str(name): name for name in alphabet}
    names = _split(text, ",")
    if not labels.keys() >= set(names):  # a label may itself hold brackets or spaces
        listed = re.fullmatch(r"\s*(?:\{(.*)\}|\[(.*)\]|\((.*)\))\s*", text)
        inside = (listed[listed.lastindex or 0] if listed else text).strip()
        names = [inside] if inside else []
        for separator in ",; ":
            whole = [name for name in names if _known(name, labels) or separator not in name]
            names = [x for name in names for x in ([name] if name in whole else _split(name, separator))]
    for name in names:
        if not _known(name, labels):
            logging.getLogger("sepcodes").warning("%r is not a letter of coordinate %d", name, axis + 1)
    return [labels.get(_known(name, labels), name) for name in names]


def _known(name: str, labels: Container[str]) -> str:
    """The label that a name spells, as 'a' spells a and 07 spells 7, or else an empty string."""
    return next((x for x in (name, name.strip("'\""), str(label(name))) if x in labels), "")


def _split(text: str, separator: str) -> list[str]:
    try:
        cells = next(csv.reader([text.replace("\t", " ")], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        raise InputError(f"cannot read {text[:40]!r} as a list of letters") from None
    return [cell.strip() for cell in cells if cell.strip()]
