"""The solver's and the verifier's ways to add a row, each against the definition."""

import random
from itertools import combinations

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from plain import all_rows, greedy, latin, separable
from sepcodes._exact.ladder.cliques import row_cliques
from sepcodes._exact.ladder.extend import Step, extend
from sepcodes._exact.ladder.packed import pack, rotated, unpack
from sepcodes_verifier.definition import collision_by_definition
from sepcodes_verifier.graphs import cliques, possible_rows, row_graph
from sepcodes_verifier.ladder import as_square

shapes = st.tuples(st.integers(1, 4), st.integers(2, 5), st.integers(2, 5))
seeds = st.integers(0, 2**32)


@settings(max_examples=60)
@given(shape=shapes, seed=seeds)
def test_the_solver_lists_exactly_the_rows_of_least_degree(shape, seed):
    rows, columns, symbols = shape
    words = greedy(shape, random.Random(seed), 40)
    least = min(sum(w[0] == r for w in words) for r in range(rows))
    expected = [line for line in all_rows(words, *shape) if len(line) <= least]
    found = extend(pack(words)[None], Step(rows, columns, symbols, 0)).codes
    assert sorted(tuple(unpack(code)[len(words) :]) for code in found) == sorted(expected)


@settings(max_examples=60)
@given(shape=shapes, seed=seeds, degree=st.integers(1, 4))
def test_the_verifier_lists_every_row_and_no_other_but_for_a_nabla(shape, seed, degree):
    words = greedy(shape, random.Random(seed), 20)
    listed = possible_rows(as_square(words, *shape[:2]), shape[2], degree).tolist()
    found = {tuple((shape[0], x, e) for x, e in row) for row in listed}
    expected = {line for line in all_rows(words, *shape) if len(line) == degree}
    assert expected <= found
    assert all(collision_by_definition([*words, *line]).configuration == "∇" for line in found - expected)


@settings(max_examples=20)
@given(seed=seeds, side=st.sampled_from([5, 6, 9, 15]), count=st.sampled_from([3, 63, 64, 65, 130]))
def test_both_row_graphs_join_two_rows_unless_they_make_a_triangle(seed, side, count):
    rng = random.Random(seed)
    words = greedy((2, side, side), rng, 3 * side)[:7]
    square = as_square(words, 2, side)
    rows = possible_rows(square, side, 2)
    rows = rows[rng.sample(range(len(rows)), min(count, len(rows)))]
    lines = rows.tolist()

    graph = row_graph(square, side, rows, np.arange(len(rows)))
    edges = set(map(tuple, cliques(graph, 2).tolist()))
    for i, j in rng.sample(list(combinations(range(len(rows)), 2)), min(40, len(rows) - 1)):
        code = [*words, *((2, x, e) for x, e in lines[i]), *((3, x, e) for x, e in lines[j])]
        no_triangle = latin(code) and all(map(separable, combinations(code, 4)))
        assert ((i, j) in edges) == no_triangle

    cells = (16 * rows[:, :, 0].astype(np.int16) + rows[:, :, 1]).astype(np.int16)
    for size in (2, 3):
        by_verifier = sorted(sorted(clique) for clique in cells[cliques(graph, size)].tolist())
        assert sorted(map(sorted, row_cliques(pack(words), cells, size).tolist())) == by_verifier


@settings(max_examples=30)
@given(n=st.sampled_from([0, 1, 7, 63, 64, 65]), size=st.integers(1, 3), seed=seeds)
def test_cliques(n, size, seed):
    rng = random.Random(seed)
    edges = {pair for pair in combinations(range(n), 2) if rng.random() < 0.3}
    graph = np.zeros((n, n // 64 + 1), np.uint64)
    for i, j in edges:
        graph[i, j >> 6] |= np.uint64(1 << (j & 63))
    expected = [list(c) for c in combinations(range(n), size) if edges.issuperset(combinations(c, 2))]
    assert cliques(graph.view(np.int64), size).tolist() == expected


def test_rotation():
    assert unpack(rotated(pack([(1, 2, 14)]), 1)) == [(2, 14, 1)]
    assert unpack(rotated(pack([(1, 2, 14)]), -1)) == [(14, 1, 2)]
