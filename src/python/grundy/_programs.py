"""The commands `grundy` and `grundy-check`, which hand the process over to the real programs."""
import os
import signal
import sys
from typing import NoReturn

# The package's folder is laid out as an installation's prefix, so the program finds its scripts.
PREFIX = os.path.dirname(os.path.abspath(__file__))


def program(name: str = "grundy") -> str:
    return os.path.join(PREFIX, "bin", name)


def environment() -> dict[str, str]:
    """Reports are drawn by this interpreter, whose environment need not be activated."""
    return {**os.environ, "GRUNDY_PYTHON": os.environ.get("GRUNDY_PYTHON") or sys.executable}


def main(name: str = "grundy") -> NoReturn:
    for ignored_by_python in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(ignored_by_python, signal.SIG_DFL)
    os.execve(program(name), [program(name), *sys.argv[1:]], environment())


def check() -> NoReturn:
    main("grundy-check")
