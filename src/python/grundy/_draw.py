"""A result's witness as a picture, through Graphviz."""
import os
from typing import Literal

from ._core import InputError
from ._graph import with_names
from ._result import Result
from ._values import AnyPath

FORMATS = ("svg", "png", "pdf", "dot")


class Drawing:
    """What `draw` gives. A notebook shows it, and `dot` is its source in Graphviz's language."""

    def __init__(self, dot: str) -> None:
        self.dot = dot

    def _picture(self, kind: str) -> bytes:
        import subprocess

        if kind == "dot":
            return self.dot.encode()
        words = ["dot", f"-T{kind}", *["-Gdpi=160"] * (kind == "png")]
        try:
            return subprocess.run(words, input=self.dot.encode(), stdout=subprocess.PIPE,
                                  check=True).stdout
        except FileNotFoundError:
            raise InputError("a picture needs the program 'dot' of Graphviz; a .dot file and the "
                             "result's own table in a notebook do not") from None

    def _repr_svg_(self) -> str:
        return self._picture("svg").decode()


def draw(result: Result, out: AnyPath | None = None, *,
         layout: Literal["graph", "table"] | None = None) -> Drawing:
    """Draws a result's witness, as `grundy draw` does. `out` is a .svg, .png, .pdf or .dot file."""
    if not isinstance(result, Result):
        raise InputError("draw takes the result of solve or greedy, as in draw(solve(graph))")
    if len(result.order) < result._graph.n:
        raise InputError("the result has no order, and so no witness to draw")
    drawing = Drawing(with_names(result._graph).witness_dot(
        result._witness_order(), result._problem, "" if layout is None else str(layout)))
    if out is not None:
        kind = os.path.splitext(out)[1][1:]
        if kind not in FORMATS:
            raise InputError(f"out: {out!r} must end in .svg, .png, .pdf or .dot")
        picture = drawing._picture(kind)
        with open(out, "wb") as file:
            file.write(picture)
    return drawing
