"""The figure of the main comparison, from the same pairs as its table."""
from functools import partial
from pathlib import Path

import pandas as pd

from grundy_report.parts import Plot
from grundy_report.render import render_all
from grundy_report.style import GREEN, INDIGO, WINE, Look
from grundy_report.topics.paired_plot import Pair, paired_times

from .derandomization import yes_pairs
from .study import Study


def write_figures(study: Study) -> Path:
    pairs = [_pair(*each, Look(color, "o"))
             for each, color in zip(yes_pairs(study), (INDIGO, GREEN, WINE))]
    plot = Plot("derandomization", "", "", partial(paired_times, pairs))
    folder = study.folder / "figures"
    folder.mkdir(exist_ok=True)
    (folder / f"{plot.name}.png").write_bytes(render_all([plot], ["png"], jobs=1)[0]["png"])
    return folder


def _pair(a: str, b: str, pairs: pd.DataFrame, look: Look) -> Pair:
    pairs = pairs.set_index("truth", append=True)
    return Pair(a.replace("`", ""), b.replace("`", ""),
                pd.DataFrame({"x": pairs.cost, "y": pairs.cost_b}), look,
                pd.DataFrame({"x_low": pairs.low, "x_high": pairs.high, "y_low": pairs.low_b,
                              "y_high": pairs.high_b}))
