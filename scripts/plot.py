#!/usr/bin/env python3
"""Turns sweep folders into report.html, figures and tables. `grundy report` runs this file, first
with --check alone, to ask whether an interpreter has what it takes."""
import shlex
import sys
from importlib.metadata import version
from importlib.util import find_spec

MODULES = ("matplotlib", "numpy", "pandas", "scipy", "jinja2")


def missing() -> str:
    if sys.version_info < (3, 10):
        return "is older than Python 3.10"
    absent = [module for module in MODULES if not find_spec(module)]
    if absent and sys.prefix != sys.base_prefix:
        return "lacks packages: " + shlex.join([sys.executable, "-m", "pip", "install", *absent])
    if absent:
        return "lacks the Debian packages " + " ".join("python3-" + module for module in absent)
    release = tuple(int(part) for part in version("matplotlib").split(".")[:2])
    return "has a matplotlib older than 3.6" if release < (3, 6) else ""


if __name__ == "__main__":
    if fault := missing():
        print(sys.executable, fault, file=sys.stderr)
        sys.exit(2)
    if sys.argv[1:] != ["--check"]:
        from grundy_report.command import main
        sys.exit(main(sys.argv[1:]))
