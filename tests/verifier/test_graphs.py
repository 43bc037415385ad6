"""The limits of the search: what is too large to search is undecided, never refuted."""

import numpy as np
import pytest

from sepcodes_verifier import Unreadable, exhaustion, graphs

CUBE = [(0, 0, 0), (0, 1, 1), (1, 2, 2), (1, 3, 3)]


def test_too_many_vertices(monkeypatch):
    monkeypatch.setattr(exhaustion, "MAX_VERTICES", 2)
    with pytest.raises(Unreadable, match="past the limit"):
        list(exhaustion.completions((5, 4, 4), 10, CUBE, [], 0, 1))


def test_too_many_cliques(monkeypatch):
    """Interpreted, because the compiled function has the limit built in."""
    complete = np.array([[255 & -2 << v] for v in range(8)], np.int64)
    monkeypatch.setattr(graphs, "popcount", lambda x: int(x).bit_count())
    monkeypatch.setattr(graphs, "lowest_bit", lambda x: int(x & -x).bit_length() - 1)
    assert len(graphs.cliques.py_func(complete, 3)) == 56
    monkeypatch.setattr(graphs, "MAX_CLIQUES", 50)
    with pytest.raises(Unreadable, match="past the limit"):
        graphs.cliques.py_func(complete, 3)
