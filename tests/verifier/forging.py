"""Certificates for any claim, true or false, with every choice that is the author's left to chance."""

import json
import zipfile
from functools import cache

import numpy as np

from sepcodes._exact.ladder.canonical import canonical_forms, group
from sepcodes._exact.ladder.listing import list_rung
from sepcodes._exact.ladder.paths import symmetries_of
from sepcodes._exact.ladder.rungs import rungs
from sepcodes_verifier.certificate import Certificate
from sepcodes_verifier.codes.orbits import Relabelling


def as_json(data):
    return json.loads(json.dumps(data))


def _forms(codes, shape):
    packed = np.array([[a << 8 | b << 4 | c for a, b, c in words] for words in codes], np.int16)
    return canonical_forms(packed, group(shape, (1, 2)))


def class_names(codes, shape):
    """One name for each code. Two are equal just if a relabelling that keeps rows as rows joins them."""
    names = {}
    for size in set(map(len, codes)):
        places = [n for n, words in enumerate(codes) if len(words) == size]
        names.update(zip(places, map(bytes, _forms([codes[n] for n in places], shape).codes), strict=True))
    return [names[n] for n in range(len(codes))]


def all_symmetries(cube, shape, _rng=None):
    """Generators of all the symmetries of a cube of two rows."""
    return symmetries_of(cube, (2, *shape[1:]))


def random_relabelling(shape, rng, may_swap=True):
    swap = may_swap and shape[1] == shape[2] and rng.random() < 0.5
    return Relabelling((0, 2, 1) if swap else (0, 1, 2), tuple(tuple(rng.sample(range(n), n)) for n in shape))


def composed(first, second):
    maps = [[second.maps[k][v] for v in first.maps[axis]] for k, axis in enumerate(second.axes)]
    return Relabelling(tuple(first.axes[axis] for axis in second.axes), tuple(map(tuple, maps)))


def some_symmetries(cube, shape, rng):
    """Any list is sound: part of a group, in any order, with products and repeats."""
    generators = all_symmetries(cube, shape)
    chosen = rng.sample(generators, rng.randint(0, len(generators)))
    return chosen + [composed(rng.choice(generators), g) for g in chosen[:2]] + chosen[:1]


@cache
def climbed(shape, size, rows):
    """For each rung of up to so many rows: the rung, the links that lead to it, and its codes."""
    found, codes = [], [[]]
    for rung in rungs(shape, size)[1:]:
        if rung.shape[0] <= max(rows, 2):
            links, codes = list_rung(codes, rung) if codes else ([], [])
            found.append((rung, links, codes))
    return found


def classes(shape, size):
    """A code of each class of Latin codes with at least `size` words."""
    return climbed(shape, size, shape[0])[-1][2]


def ladder(shape, size, rng, rows=2, parts=1, symmetries=lambda *_: []):
    """Linked up to so many rows, with labels and orders at random. The last rung is left to exhaustion."""
    listed, labels = [[{"code": []}]], [Relabelling((0, 1, 2), ((), (), ()))]
    for rung, links, codes in climbed(shape, size, rows):
        above = [random_relabelling(rung.shape, rng, rung.holds_cubes) for _ in codes]
        place = {tuple(code): n for n, code in enumerate(codes)}
        for entry, label, own in zip(listed[-1], labels, links, strict=True):
            grown = _grown(label, rung.shape)
            back, entry["links"] = _inverse(grown), []
            for line, link in own:
                link = composed(back, link)
                line = rng.sample(grown.image(line), len(line))
                target = above[place[tuple(link.image([*entry["code"], *line]))]]
                entry["links"].append([line, composed(link, target)])
            rng.shuffle(entry["links"])
        images = [label.image(code) for label, code in zip(above, codes, strict=True)]
        listed.append([{"code": rng.sample(code, len(code))} for code in images])
        labels = above
    for entry in listed[-1] if rows == 2 else []:
        entry.update(parts=parts, symmetries=symmetries(sorted(entry["code"]), shape, rng))
    return as_json({"shape": shape, "size": size, "rungs": [rng.sample(rung, len(rung)) for rung in listed]})


def _grown(label, shape):
    """The same relabelling in a larger box."""
    return Relabelling(
        label.axes, tuple((*m, *range(len(m), n)) for m, n in zip(label.maps, shape, strict=True))
    )


def _inverse(label):
    axes = tuple(label.axes.index(k) for k in range(3))
    return Relabelling(axes, tuple(tuple(np.argsort(label.maps[k]).tolist()) for k in axes))


def write_certificate(folder, q, size, ladders, members=(), version=1):
    path = folder / f"certificate-{size}.zip"
    document = {"format_version": version, "q": q, "size": size, "ladders": ladders}
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in {"certificate.json": json.dumps(document), **dict(members)}.items():
            archive.writestr(name, data)
    return path


def check_certificate(folder, q, size, ladders, members=()):
    with Certificate(write_certificate(folder, q, size, ladders, members), q, size) as certificate:
        for check in certificate.checks():
            check()


def write_result(folder, q, words, ladders):
    """A folder that calls these words optimal, for a q at which that needs a certificate."""
    size, paper = len(words), 3 * q * q // 4
    claim = {"format_version": 1, "q": q, "lower": size, "upper": size, "status": "optimal"}
    claim |= {"upper_evidence": "certificate", "paper_bound": paper, "paper_bound_tight": size == paper}
    (folder / "result.json").write_text(json.dumps(claim | {"codewords": words}))
    write_certificate(folder, q, size + 1, ladders)
    return folder
