"""A certificate's outline: what it must hold, and that all of it is handed to a check."""

import random
import zipfile

import pytest

from sepcodes_verifier import Rejected, Unreadable, certificate
from sepcodes_verifier.__main__ import check_folder
from sepcodes_verifier.certificate import MAX_PARTS, Certificate
from sepcodes_verifier.ladders.ladder import steps
from verifier.forging import check_certificate, classes, ladder, write_certificate, write_result


@pytest.fixture
def genuine():
    return ladder((6, 6, 6), 23, random.Random(0))


@pytest.fixture
def opened(tmp_path):
    """The number of checks in a certificate with these ladders."""

    def count(*ladders, q=6, size=23):
        with Certificate(write_certificate(tmp_path, q, size, ladders), q, size) as found:
            return found.count_checks()

    return count


def stub(shape, size):
    """A sound outline, whose one step would fail its check."""
    return {"shape": shape, "size": size, "rungs": [[{"code": [], "links": []}], []]}


@pytest.mark.parametrize("seed", range(4))
def test_every_step_proof_and_part_is_checked_once(tmp_path, monkeypatch, seed):
    rng, made, expected, proofs = random.Random(seed), [], [], {}
    for name in ("check_cover", "check_clausal", "check_exhaustion"):
        monkeypatch.setattr(certificate, name, lambda *given, name=name: made.append((name, *given)))
    ladders = [ladder(*case, rng, rows=4) for case in [((5, 5, 5), 16), ((4, 4, 5), 12), ((4, 5, 4), 12)]]
    for each in ladders:
        shape, size, rungs = tuple(each["shape"]), each["size"], each["rungs"]
        for step, below, rung in zip(steps(shape, size), rungs, rungs[1:], strict=False):
            linked = [entry for entry in below if "links" in entry]
            expected.append(("check_cover", step, shape, linked, [entry["code"] for entry in rung]))
            for entry in rung if step.shape[1:] == shape[1:] else []:
                if "links" in entry and rng.random() < 0.3:
                    continue
                entry.pop("links", None)
                if step.shape[0] == 2 and rng.random() < 0.7:
                    entry["parts"] = parts = rng.choice([1, 2, 3, 300])
                    expected += [
                        ("check_exhaustion", shape, size, entry, n, parts, None) for n in range(parts)
                    ]
                else:
                    entry["proof"] = name = str(len(proofs))
                    proofs[name] = rng.randbytes(9)
                    expected.append(("check_clausal", shape, size, step.shape[0], entry, proofs[name]))
    rng.shuffle(ladders)
    write_result(tmp_path, 5, classes((5, 5, 5), 16)[0][1:], [])
    path = write_certificate(tmp_path, 5, 16, ladders, proofs)
    check_folder(tmp_path)
    assert len({check[0] for check in expected}) == 3
    assert sorted(map(repr, made)) == sorted(map(repr, expected))
    with Certificate(path, 5, 16) as found:
        assert found.count_checks() == len(expected)


@pytest.mark.parametrize(("q", "size"), [(5, 23), (7, 23), (6, 22), (6, 24)])
def test_it_is_about_the_claim(tmp_path, q, size):
    with pytest.raises(Rejected, match="another q or size"):
        Certificate(write_certificate(tmp_path, q, size, [stub([6, 6, 6], 23)]), 6, 23)


@pytest.mark.parametrize("size", [5, 6])
def test_it_is_about_more_than_q_words(opened, size):
    with pytest.raises(Rejected, match="more than q words"):
        opened(stub([6, 6, 6], 1), size=size)
    assert opened(stub([3, 3, 3], 1), q=3, size=8) == 1


def test_the_largest_q(opened):
    assert opened(stub([15, 15, 15], 1), q=15, size=150) == 1
    with pytest.raises(Unreadable, match="limited to"):
        opened(stub([16, 16, 16], 1), q=16, size=170)


@pytest.mark.parametrize(
    ("shape", "size"), [([5, 6, 6], 23), ([6, 5, 6], 23), ([6, 6, 5], 23), ([6, 6, 6], 24)], ids=str
)
def test_a_ladder_takes_in_its_case(opened, shape, size):
    with pytest.raises(Rejected, match="no ladder excludes"):
        opened(stub(shape, size), stub([2, 2, 2], 1))
    assert opened(stub(shape, size), stub([6, 6, 6], 22)) == 2


@pytest.mark.parametrize("dropped", range(3))
def test_each_open_case_needs_its_ladder(opened, dropped):
    ladders = [stub([5, 5, 5], 13), stub([3, 5, 5], 11), stub([3, 3, 3], 7)]
    assert opened(*ladders, q=5, size=13) == 3
    assert opened(stub([5, 5, 5], 7), q=5, size=13) == 1
    del ladders[dropped]
    with pytest.raises(Rejected, match="no ladder excludes"):
        opened(*ladders, q=5, size=13)


@pytest.mark.parametrize("axis", range(3))
@pytest.mark.parametrize("side", [0, 1, 7, 6.0])
def test_a_shape_out_of_range(opened, axis, side):
    with pytest.raises(Rejected, match="shape is out of range"):
        opened(stub([side if k == axis else 6 for k in range(3)], 23))


@pytest.mark.parametrize("size", [-1, 0, 37, 23.0, True])
def test_a_size_out_of_range(opened, size):
    assert opened(stub([6, 6, 6], 23), stub([6, 6, 6], 36)) == 2
    with pytest.raises(Rejected, match="size is out of range"):
        opened(stub([6, 6, 6], size))


@pytest.mark.parametrize("foot", [[], [[[0, 0, 0]]], [[], []], [[], [[0, 0, 0]]]], ids=str)
def test_the_foot_is_the_empty_code(opened, genuine, foot):
    genuine["rungs"][0] = [{"code": code, "links": []} for code in foot]
    with pytest.raises(Rejected, match="start from the empty code"):
        opened(genuine)


def test_the_foot_is_no_cube(tmp_path, opened):
    foot = [{"code": [], "symmetries": [], "parts": 1}]
    with pytest.raises(Rejected, match="is not closed"):
        opened({"shape": [6, 6, 6], "size": 23, "rungs": [foot]})
    with pytest.raises(Rejected, match="malformed"):
        check_certificate(tmp_path, 6, 23, [{"shape": [6, 6, 6], "size": 23, "rungs": [foot, []]}])


@pytest.mark.parametrize("height", [0, 3, -1])
@pytest.mark.parametrize("place", [0, 99])
def test_a_rung_lists_entries(opened, genuine, height, place):
    genuine["rungs"][height].insert(place, ["links"])
    with pytest.raises(Rejected, match="must list entries"):
        opened(genuine)


def test_no_rung_lies_above_the_top(opened):
    outline = stub([6, 6, 6], 23)
    outline["rungs"][1:] = [[]] * 15
    assert opened(outline) == 15
    outline["rungs"].append([])
    with pytest.raises(Rejected, match="too many rungs"):
        opened(outline)


@pytest.mark.parametrize("place", [0, 5, -1])
def test_no_link_leaves_the_last_rung(opened, genuine, place):
    genuine["rungs"][-1][place]["links"] = []
    with pytest.raises(Rejected, match="is not closed"):
        opened(genuine)


@pytest.mark.parametrize("closed", [{"proof": "a"}, {"symmetries": [], "parts": 1}], ids=str)
@pytest.mark.parametrize("shape", [[6, 6, 6], [6, 6, 4], [2, 4, 6]], ids=str)
def test_no_cube_lies_below_the_whole_rows(opened, shape, closed):
    for height in range(1, shape[1] + shape[2] - 1):
        outline = stub(shape, 1)
        outline["rungs"][1:] = [*[[]] * (height - 1), [{"code": []} | closed]]
        with pytest.raises(Rejected, match="whole rows"):
            opened(outline)


@pytest.mark.parametrize("rows", [3, 4, 6])
def test_exhaustion_closes_two_rows_only(opened, genuine, rows):
    genuine["rungs"] += [*[[]] * (rows - 3), [{"code": [], "symmetries": [], "parts": 1}]]
    with pytest.raises(Rejected, match="only a cube of two rows"):
        opened(genuine)


@pytest.mark.parametrize("parts", [0, -1, True, 2.0, MAX_PARTS + 1])
def test_the_number_of_parts(opened, genuine, parts):
    before = opened(genuine)
    genuine["rungs"][-1][-1]["parts"] = 10**6
    assert opened(genuine) == before - 1 + MAX_PARTS
    genuine["rungs"][-1][-1]["parts"] = parts
    with pytest.raises(Rejected, match="has no parts"):
        opened(genuine)


@pytest.mark.parametrize("name", [None, 1, []])
def test_a_proof_has_a_name(opened, genuine, name):
    genuine["rungs"][-1][0]["proof"] = name
    with pytest.raises(Rejected, match="must be text"):
        opened(genuine)


def test_members(tmp_path):
    path = write_certificate(tmp_path, 6, 23, [stub([6, 6, 6], 23)], {"stored": b"0123456789"})
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("deflated", b"abc", zipfile.ZIP_DEFLATED)
        archive.writestr("other", b"abc", zipfile.ZIP_BZIP2)
    with Certificate(path, 6, 23) as found:
        assert (found.member("stored", 10), found.member("deflated")) == (b"0123456789", b"abc")
        with pytest.raises(Unreadable, match="the limit is 9"):
            found.member("stored", 9)
        with pytest.raises(Rejected, match="unknown compression"):
            found.member("other")
        with pytest.raises(Rejected, match="is missing from"):
            found.member("absent")
    with pytest.raises(Rejected, match="closed"):
        found.member("stored")


@pytest.mark.parametrize(
    ("limit", "value", "reason"),
    [
        ("MAX_CERTIFICATE_BYTES", 100, r"zip holds \d{3} bytes"),
        ("MAX_CERTIFICATE_BYTES", 12_000, r"zip holds 12,\d{3} bytes"),
        ("MAX_FILE_BYTES", 100, "certificate.json' holds"),
    ],
)
def test_limits_packed_and_unpacked(tmp_path, monkeypatch, limit, value, reason):
    path = write_certificate(tmp_path, 6, 23, [stub([6, 6, 6], 23)])
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a", bytes(6000))
        archive.writestr("b", bytes(6000))
    monkeypatch.setattr(certificate, limit, value)
    with pytest.raises(Unreadable, match=reason):
        Certificate(path, 6, 23)


@pytest.mark.parametrize("place", [0, -1])
def test_only_version_2_has_the_second_formula(tmp_path, genuine, place):
    """Release 0.1 reads version 1, and would hold the proof against the first formula."""
    for formula, version in [(1, 1), (1, 2), (2, 2)]:
        genuine["rungs"][-1][place]["formula"] = formula
        with Certificate(write_certificate(tmp_path, 6, 23, [genuine], version=version), 6, 23):
            pass
    with pytest.raises(Rejected, match="only formula 1"):
        Certificate(write_certificate(tmp_path, 6, 23, [genuine]), 6, 23)
