"""Installed as grundy_report.py: gives the package that lies beside the program, and finds it."""
import os
import sys
from importlib.machinery import PathFinder
from importlib.util import module_from_spec

_scripts = os.path.join(os.path.dirname(__file__), "grundy/share/grundy/scripts")
_spec = PathFinder.find_spec(__name__, [_scripts])
assert _spec and _spec.loader, f"{_scripts} has no {__name__}"
sys.modules[__name__] = module_from_spec(_spec)
_spec.loader.exec_module(sys.modules[__name__])
