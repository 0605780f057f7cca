"""Figures as the bytes of their files. The same records give the same bytes."""
import io
import logging
import multiprocessing
import signal
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor

import matplotlib
from PIL import Image

from .parts import Plot
from .style import SETTINGS

FORMATS = ("pdf", "svg", "png")
_NO_DATE = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}

_inherited: list[Plot] = []  # in a worker: forked with it, so that no data frame is copied


def render_all(plots: Sequence[Plot], formats: Sequence[str], jobs: int) -> list[dict[str, bytes]]:
    jobs = min(jobs, len(plots))
    if jobs < 2:
        return [_render(plot, formats) for plot in plots]
    with ProcessPoolExecutor(jobs, multiprocessing.get_context("fork"), _start_worker,
                             (plots,)) as workers:
        return list(workers.map(_render_inherited, range(len(plots)), [formats] * len(plots)))


def _start_worker(plots: Sequence[Plot]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it without a traceback
    _inherited.extend(plots)


def _render_inherited(index: int, formats: Sequence[str]) -> dict[str, bytes]:
    return _render(_inherited[index], formats)


def _render(plot: Plot, formats: Sequence[str]) -> dict[str, bytes]:
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    files = {}
    with matplotlib.rc_context(SETTINGS):
        figure = plot.paint()
        # Lay out once, and not again for each format.
        figure.get_layout_engine().execute(figure)
        figure.set_layout_engine(None)
        for kind in formats:
            out = io.BytesIO()
            figure.savefig(out, format=kind, metadata=_NO_DATE[kind],
                           **({"pil_kwargs": {"compress_level": 0}} if kind == "png" else {}))
            files[kind] = _with_palette(out) if kind == "png" else out.getvalue()
    return files


def _with_palette(png: io.BytesIO) -> bytes:
    """256 colours look the same, at a third of the size."""
    out = io.BytesIO()
    image = Image.open(png).convert("RGB").quantize(256)
    image.save(out, "png", dpi=(SETTINGS["savefig.dpi"],) * 2)
    return out.getvalue()
