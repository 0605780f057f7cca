"""The caller's values as the library takes them, and its warnings as Python's."""
import json
import os
import sys
import warnings
from collections.abc import Iterable, Mapping
from types import FrameType
from typing import Any

from ._core import InputError

AnyPath = str | os.PathLike[str]


def plain(value: Any) -> Any:
    """What JSON has no type for: paths, ranges, and the numbers and arrays of NumPy and Sage."""
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    for convert in ("__index__", "__float__"):
        try:
            return getattr(value, convert)()
        except (AttributeError, TypeError):
            pass
    raise InputError(f"expected a number, a string or a list, not {value!r:.60}")


to_json = json.JSONEncoder(default=plain).encode


def path_bytes(path: AnyPath | bytes) -> bytes:
    encoded = os.fsencode(path)
    if not encoded or b"\0" in encoded:
        raise InputError(f"{path!r} is no file name")
    return encoded


def warn(messages: Iterable[str]) -> None:
    """Each warning points at the line that called this package."""
    for message in messages:
        frame: FrameType | None = sys._getframe()
        level = 1
        while frame and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(message, stacklevel=level)
