"""Fixtures for tests that run the built program. GRUNDY names it; the default is build/grundy."""
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests/e2e"))  # for sweep_tools


class Program:
    def __init__(self, path):
        self.path = str(path)

    def __call__(self, *words, stdin="", status=0, **options):
        """Runs a command and checks its exit status, unless that is None."""
        done = subprocess.run(
            [self.path, *map(str, words)],
            input=stdin, capture_output=True, text=True, timeout=300, **options)
        assert status in (None, done.returncode), f"exit {done.returncode}: {done.stderr}"
        return done

    def records(self, *words, **options):
        return [json.loads(line) for line in self(*words, "--json", **options).stdout.splitlines()]

    def record(self, *words, **options):
        (only,) = self.records(*words, **options)
        return only


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def grundy():
    return Program(Path(os.environ.get("GRUNDY", ROOT / "build/grundy")).resolve())
