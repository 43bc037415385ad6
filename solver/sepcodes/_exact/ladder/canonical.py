"""Canonical forms of codes, Latin or not, by individualisation and refinement (after McKay).

The points are the lines: point 16·axis + value. Colours are refined by hashing. A form is always
a relabelling of its code, so unequal codes are never confused.

igraph does this for one graph a call. A classification needs millions of forms of small codes, and
this kernel makes them in batches, which is over ten times as fast. Released checkpoints
also name their tasks by these forms.
"""

import math
from itertools import permutations
from typing import NamedTuple

import numpy as np

from sepcodes_verifier import Shape
from sepcodes_verifier.codes.orbits import Relabelling
from sepcodes_verifier.compiler.compiled import Array, compiled

from .packed import PAD, mix

POINTS = 48
MAX_GENERATORS = 512


class Forms(NamedTuple):
    codes: Array
    labellings: Array  # point to point: what takes each code to its form
    factors: Array  # whose product is each code's number of automorphisms

    def automorphisms(self) -> Array:
        """As Python's integers, since they can pass 64 bits."""
        orders = np.ones(len(self.factors), object)
        symmetric = (self.factors > 1).any(axis=1)
        orders[symmetric] = self.factors[symmetric].astype(object).prod(axis=1)
        return orders


class Group(NamedTuple):
    """All relabellings of the shape's values, with these orders of the axes."""

    shape: Shape
    orders: tuple[tuple[int, ...], ...]

    @property
    def size(self) -> int:
        return len(self.orders) * math.prod(map(math.factorial, self.shape))


def group(shape: Shape, movable: tuple[int, ...] = ()) -> Group:
    """The equivalences that may exchange the movable axes, where those are of one length."""
    orders = [
        order
        for order in permutations(range(3))
        if all(k == axis or (k in movable and shape[k] == shape[axis]) for axis, k in enumerate(order))
    ]
    return Group(shape, tuple(orders))


def canonical_forms(codes: Array, under: Group) -> Forms:
    points = [16 * axis + value for axis in range(3) for value in range(under.shape[axis])]
    return Forms(*_canonise(np.ascontiguousarray(codes), np.array(points), np.array(under.orders)))


def as_relabelling(labelling: Array, shape: Shape) -> Relabelling:
    """A map of points, in the form that certificates use. An empty axis stays where it is."""
    images = labelling.tolist()
    sources = {images[16 * axis] >> 4: axis for axis in range(3) if shape[axis]}
    axes = tuple(sources.get(k, k) for k in range(3))
    return Relabelling(axes, tuple(tuple(p & 15 for p in images[16 * k : 16 * k + shape[k]]) for k in axes))


@compiled
def _canonise(codes: Array, points: Array, orders: Array) -> tuple[Array, Array, Array]:
    """Search each code's tree of colourings. Level 0 picks an order of the axes, later levels a point.

    The least leaf is the form. A leaf equal to the first or the least gives an automorphism, which
    prunes the rest of its branch, and any later sibling in the orbit of an earlier one.
    """
    forms = np.empty(codes.shape, np.int16)
    labellings, factors = np.empty((len(codes), POINTS), np.int8), np.empty((len(codes), POINTS), np.int8)
    generators, found = np.empty((MAX_GENERATORS, POINTS), np.int8), 0
    colours, sums = np.empty((POINTS + 1, POINTS), np.int64), np.empty(POINTS, np.int64)
    targets, orbit = np.empty(POINTS + 1, np.int64), np.empty(POINTS, np.int64)
    # Three leaves, each as its path, its labelling and its code: the first, the least, the current.
    paths, labels = np.empty((3, POINTS + 1), np.int64), np.empty((3, POINTS), np.int64)
    leaves = np.empty((3, codes.shape[1]), np.int64)
    path = paths[2]

    for n in range(len(codes)):
        code, found, first_depth = codes[n], 0, -1
        like_first = 1  # the orders that automorphisms reach from the first, as a bit set
        level, path[0] = 0, -1
        while level >= 0:
            path[level] += 1
            if level == 0 and path[0] < len(orders):
                for p in points:
                    colours[1, p] = mix(orders[path[0], p >> 4])
            elif level > 0 and path[level] < len(points):
                point = points[path[level]]
                if colours[level, point] != targets[level]:
                    continue
                _orbits(generators, found, points, path, level, orbit)
                if orbit[point] != point:
                    continue
                for p in points:
                    colours[level + 1, p] = colours[level, p] + (p == point)
            else:
                level -= 1
                continue
            discrete, targets[level + 1] = _refine(code, points, colours[level + 1], sums)
            if not discrete:
                level += 1
                path[level] = -1
                continue

            _label(code, points, colours[level + 1], orders[path[0]], labels[2], leaves[2])
            for known in range(2):
                difference = -1 if first_depth < 0 else _compare(leaves[2], leaves[known])
                if difference == 0:
                    if found == MAX_GENERATORS:
                        raise OverflowError("too many generators")
                    for p in points:
                        sums[labels[known, p]] = p
                    for p in points:
                        generators[found, p] = sums[labels[2, p]]
                    found += 1
                    like_first |= (like_first >> paths[known, 0] & 1) << path[0]
                    level = 0
                    while path[level] == paths[known, level]:
                        level += 1
                    break
                if difference < 0 and (known == 1 or first_depth < 0):
                    _keep(paths, known)
                    _keep(labels, known)
                    _keep(leaves, known)
            if first_depth < 0:
                first_depth = level

        for i in range(len(code)):
            forms[n, i] = leaves[1, i]
        for i in range(POINTS):
            labellings[n, i], factors[n, i] = labels[1, i], i > 0
        for order in range(len(orders)):
            factors[n, 0] += like_first >> order & 1
        for level in range(1, first_depth + 1):  # orbit and stabiliser, down the first path
            _orbits(generators, found, points, paths[0], level, orbit)
            factors[n, level] = 0
            for p in points:
                factors[n, level] += orbit[p] == orbit[points[paths[0, level]]]
    return forms, labellings, factors


@compiled
def _refine(code: Array, points: Array, colours: Array, sums: Array) -> tuple[bool, int]:
    """Recolour points by their words until no class splits. Gives (all differ, a colour to split)."""
    classes = -1
    while True:
        for p in points:
            sums[p] = 0
        for word in code:
            if word == PAD:
                break
            a, b, c = word >> 8, 16 + (word >> 4 & 15), 32 + (word & 15)
            colour = mix(colours[a] + colours[b] + colours[c])
            sums[a] += colour
            sums[b] += colour
            sums[c] += colour
        for p in points:
            colours[p] = mix(3 * colours[p] + sums[p])
        before, classes, shared = classes, 0, 2**63 - 1
        for i in range(len(points)):
            colour, j = colours[points[i]], i - 1
            while j >= 0 and points[j] >> 4 == points[i] >> 4 and colours[points[j]] != colour:
                j -= 1
            if j >= 0 and colours[points[j]] == colour:
                shared = min(shared, colour)
            else:
                classes += 1
        if classes <= before or classes == len(points):
            return classes == len(points), shared


@compiled
def _label(code: Array, points: Array, colours: Array, order: Array, labels: Array, leaf: Array) -> None:
    """Number each axis by colour, and sort the relabelled words into `leaf`."""
    for p in points:
        rank = 0
        for other in points:
            rank += (other >> 4 == p >> 4) & (colours[other] < colours[p])
        labels[p] = 16 * order[p >> 4] + rank
    for i in range(len(code)):
        word = np.int64(PAD)
        if code[i] != PAD:
            word = np.int64(0)
            for axis in range(3):
                label = labels[16 * axis + (code[i] >> 8 - 4 * axis & 15)]
                word |= (label & 15) << 8 - 4 * (label >> 4)
        j = i
        while j and leaf[j - 1] > word:
            leaf[j] = leaf[j - 1]
            j -= 1
        leaf[j] = word


@compiled
def _orbits(generators: Array, found: int, points: Array, path: Array, level: int, orbit: Array) -> None:
    """orbit[p]: the least point in p's orbit under the generators that fix the path above `level`."""
    for p in points:
        orbit[p] = p
    changed = True
    while changed:
        changed = False
        for g in range(found):
            fixes = True
            for p in (points[0], points[-1]):  # two axes, and so the third
                fixes &= generators[g, p] >> 4 == p >> 4
            for i in range(1, level):
                fixes &= generators[g, points[path[i]]] == points[path[i]]
            if fixes:
                for p in points:
                    image = generators[g, p]
                    if orbit[p] != orbit[image]:
                        orbit[p] = orbit[image] = min(orbit[p], orbit[image])
                        changed = True


@compiled
def _compare(left: Array, right: Array) -> int:
    for i in range(len(left)):
        if left[i] != right[i]:
            return int(left[i] - right[i])
    return 0


@compiled
def _keep(table: Array, known: int) -> None:
    for i in range(table.shape[1]):
        table[known, i] = table[2, i]
