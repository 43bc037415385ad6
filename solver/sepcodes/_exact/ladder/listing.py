"""Rungs written out for a certificate: every class, and a link from every extension to its class."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from sepcodes_verifier import Word

from .canonical import as_relabelling, canonical_forms, group
from .extend import add_line
from .packed import PAD, distinct, pack, unpack
from .rungs import Rung

MAX_LINKS = 300_000  # more would not fit in a certificate


def list_rung(below: Sequence[Sequence[Word]], rung: Rung) -> tuple[list[list[Any]], list[list[Word]]]:
    """The links (line, relabelling) of each code below, and the classes that they lead to."""
    codes = np.full((len(below), max(map(len, below), default=0)), PAD, np.int16)
    for code, words in zip(codes, below, strict=True):
        code[: len(words)] = pack(words)
    children, parents, _ = add_line(codes, rung)
    if len(children) > MAX_LINKS:
        raise MemoryError("too many codes on one rung: this case is out of reach")
    forms = canonical_forms(children, group(rung.shape, rung.movable))
    links: list[list[Any]] = [[] for _ in below]
    for child, parent, labelling in zip(children, parents, forms.labellings, strict=True):
        links[parent].append((unpack(child)[len(below[parent]) :], as_relabelling(labelling, rung.shape)))
    return links, [unpack(code) for code in forms.codes[distinct(forms.codes)]]
