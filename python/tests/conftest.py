import json
import os
import subprocess
import sys
import textwrap

import pytest

from mwvc._child import PROGRAM

# The tests must neither read nor create the user's key for seals.
os.environ["MWVC_SEAL_KEY"] = "the key of the tests"

# A graph that no search settles within these tests, and a way to find the child.
PRELUDE = """
import os, random, signal, sys, threading, time
import mwvc
random.seed(1)
hard = [tuple(random.sample(range(1000), 2)) for _ in range(8000)]
star = [(0, 1), (0, 2), (0, 3)]
def child():
    return next(iter(mwvc._child._children)).process.pid
def ctrl_c(after):
    threading.Timer(after, os.killpg, (0, signal.SIGINT)).start()
signal.signal(signal.SIGINT, signal.default_int_handler)
"""


@pytest.fixture
def command(tmp_path, monkeypatch):
    """Runs the program in an empty working directory, and returns its JSON, or None if it refuses."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        done = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True)
        assert done.returncode in (0, 2), done.stderr
        return json.loads(done.stdout) if done.returncode == 0 else None

    return run


@pytest.fixture
def script():
    """Runs code in a Python and a process group of its own, and returns what it prints."""
    if os.name == "nt":
        pytest.skip("it needs POSIX signals")

    def run(code, status=0):
        # This ends only once all that hold standard error have, the child included.
        done = subprocess.run(
            [
                sys.executable,
                "-W",
                "error::ResourceWarning",
                "-W",
                "ignore::DeprecationWarning",
                "-c",
                PRELUDE + textwrap.dedent(code),
            ],
            capture_output=True,
            text=True,
            timeout=60,
            start_new_session=True,
        )
        assert (done.returncode, done.stderr) == (status, "")
        return done.stdout.strip()

    return run
