"""The foot of a ladder, written out for a certificate: every class, and a link from every extension."""

from typing import Any

import numpy as np

from sepcodes_verifier import Shape

from .canonical import as_relabelling, canonical_forms, group
from .extend import add_line
from .packed import distinct, unpack
from .rungs import height_of, rungs

MAX_LINKS = 400_000  # more would not fit in a certificate


def list_rungs(shape: Shape, size: int, rows: int) -> list[list[dict[str, Any]]]:
    """The rungs up to this many rows. The codes on the last are the cubes."""
    ladder = rungs(shape, size)
    codes = np.zeros((1, 0), np.int16)
    listing: list[list[dict[str, Any]]] = [[{"code": []}]]
    for rung in ladder[1 : height_of(ladder, rows) + 1]:
        children, parents, _ = add_line(codes, rung)
        if len(children) > MAX_LINKS:
            raise MemoryError("too many codes on one rung: this case is out of reach")
        forms = canonical_forms(children, group(rung.shape, rung.movable))
        for entry in listing[-1]:
            entry["links"] = []
        for child, parent, labelling in zip(children, parents, forms.labellings, strict=True):
            entry = listing[-1][parent]
            line = unpack(child)[len(entry["code"]) :]
            entry["links"].append((line, as_relabelling(labelling, rung.shape)))
        codes = forms.codes[distinct(forms.codes)]
        listing.append([{"code": unpack(code)} for code in codes])
    return listing
