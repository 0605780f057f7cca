"""Fixtures for tests that run the built program. GRUNDY names it; the default is build/grundy."""
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests/e2e"))  # for sweep_tools

# These run CMake in the build folder or share the wheel, so one process runs them, and first.
PACKAGING = ("tests/python/", "tests/install/", "tests/e2e/test_manual.py")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Under `-n`, a file's tests stay in one process, where they share their fixtures."""
    items.sort(key=lambda item: not item.nodeid.startswith(PACKAGING))
    for item in items:
        group = "packaging" if item.nodeid.startswith(PACKAGING) else item.path.stem
        item.add_marker(pytest.mark.xdist_group(group))


def pytest_terminal_summary(terminalreporter):
    """A skip whose reason says NOT TESTED leaves a whole feature unchecked, so it gets a banner."""
    reasons = {report.longrepr[2] for report in terminalreporter.stats.get("skipped", [])}
    for reason in sorted(reason for reason in reasons if "NOT TESTED" in reason):
        terminalreporter.write_sep("!", "WARNING", red=True, bold=True)
        terminalreporter.write_line(reason.removeprefix("Skipped: "), red=True, bold=True)
        terminalreporter.write_sep("!", red=True, bold=True)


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
def on_debian():
    """Whether the packages are Debian's, and not those of a conda environment."""
    return Path("/etc/debian_version").exists() and "CONDA_BUILD_SYSROOT" not in os.environ


@pytest.fixture(scope="session")
def grundy():
    return Program(Path(os.environ.get("GRUNDY", ROOT / "build/grundy")).resolve())
