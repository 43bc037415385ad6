"""A stranger's zip is as safe to check as a folder."""

import os
import zipfile
from pathlib import Path

import pytest

from sepcodes_verifier import Rejected, Unreadable, zipped
from sepcodes_verifier.__main__ import check_folder
from sepcodes_verifier.zipped import as_folder

SAMPLE = Path(__file__).parents[1] / "samples" / "v1" / "native"
FILES = [(path.name, path.read_bytes()) for path in sorted(SAMPLE.iterdir())]


@pytest.fixture
def packed(tmp_path):
    def pack(members, compression=zipfile.ZIP_DEFLATED):
        with zipfile.ZipFile(tmp_path / "result.zip", "w", compression) as archive:
            for name, data in members:
                archive.writestr(name, data)
        return tmp_path / "result.zip"

    return pack


@pytest.mark.parametrize("home", ["", "q6/", "a/b/", "../", "/", "q6\\"])
def test_only_the_two_files_are_unpacked_wherever_they_lie(packed, home):
    others = [("__MACOSX/._result.json", "junk"), (f"{home}numpy.py", ""), ("far/certificate-23.zip", "junk")]
    path = packed([(home + name, data) for name, data in FILES] + others)
    with as_folder(path) as folder:
        assert sorted((file.name, file.read_bytes()) for file in folder.iterdir()) == FILES
    assert not folder.exists()
    assert check_folder(path).upper == 22


def test_a_missing_certificate(packed):
    with pytest.raises(Rejected, match="is missing"):
        check_folder(packed(FILES[1:]))


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_what_can_be_read_in_two_ways(packed):
    with pytest.raises(Unreadable, match="holds 2 files"):
        check_folder(packed([*FILES, ("other/result.json", "{}")]))
    with pytest.raises(Rejected, match="comes twice"):
        check_folder(packed([*FILES, FILES[0]]))


def test_a_zip_with_no_result(packed):
    with pytest.raises(Unreadable, match="holds 0 files"):
        check_folder(packed(FILES[:1]))
    with pytest.raises(Unreadable, match="certificate alone"):
        check_folder(SAMPLE / "certificate-23.zip")


def test_damage_and_other_packers(packed):
    with pytest.raises(Rejected, match="unknown compression"):
        check_folder(packed(FILES, zipfile.ZIP_BZIP2))
    path = packed(FILES, zipfile.ZIP_STORED)
    path.write_bytes(path.read_bytes().replace(b'"optimal"', b'"optimum"'))
    with pytest.raises(Rejected, match="damaged"):
        check_folder(path)


def test_limits_come_before_unpacking(packed, monkeypatch):
    monkeypatch.setattr(zipped, "MAX_FILE_BYTES", 5000)
    with pytest.raises(Unreadable, match=r"result\.json holds 5,001"):
        check_folder(packed([("result.json", " " * 5001)]))
    with pytest.raises(Unreadable, match="unpacked"):
        check_folder(packed([FILES[1], ("certificate-23.zip", bytes(10**6))]))
    monkeypatch.setattr(zipped, "MAX_CERTIFICATE_BYTES", 10_000)
    with pytest.raises(Unreadable, match="limit is 10,000"):
        check_folder(packed([FILES[1], ("certificate-23.zip", os.urandom(10_000))]))
