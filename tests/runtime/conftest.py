import subprocess
from contextlib import ExitStack

import pytest


@pytest.fixture
def start():
    """Start a process, which is killed when the test ends."""
    with ExitStack() as stack:

        def run(*command, **options):
            process = stack.enter_context(subprocess.Popen(list(map(str, command)), **options))
            stack.callback(process.kill)
            return process

        yield run
