import shutil
import subprocess

import pytest


@pytest.fixture
def pdflatex(tmp_path):
    """Compile a document, and give the log."""
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")

    def run(source):
        (tmp_path / "document.tex").write_bytes(source)
        command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "document.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
        assert done.returncode == 0 and (tmp_path / "document.pdf").exists(), done.stdout
        return done.stdout

    return run
