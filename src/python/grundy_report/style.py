"""The look of all figures. Colours are Paul Tol's muted scheme, made for colour-blind readers."""
from typing import Any, NamedTuple

import matplotlib
import pandas as pd

from .comparisons import Curve

WIDTH = 6.3  # inches: a page's text
INK, GREY, PALE = "#222222", "#777777", "#DDDDDD"
TINT = "#FBF5E6"  # behind times that are too short to compare
INDIGO, CYAN, TEAL, GREEN, OLIVE, SAND, ROSE, WINE, PURPLE = (
    "#332288", "#88CCEE", "#44AA99", "#117733", "#999933", "#DDCC77", "#CC6677", "#882255",
    "#AA4499")
OTHER_COLORS = (INDIGO, SAND, CYAN, ROSE, GREEN, WINE)  # those that no solver has

# The colours of the tuned and the paper preset, and the marker. Triangles stand for limits.
_ALGORITHMS = {
    "random-order": ("#888888", "#888888", "h"),
    "randomized": (INDIGO, ROSE, "o"), "hybrid": (GREEN, SAND, "s"),
    "deterministic": (WINE, CYAN, "D"), "one-pass": ("#225555", "#EE99AA", "d"),
    "exact": (TEAL, TEAL, "P"), "sat": (PURPLE, PURPLE, "X"), "local-search": (OLIVE, OLIVE, "p"),
    "auto": (INK, INK, "h"), "reduction": (GREY, GREY, "o")}
ALGORITHMS = tuple(_ALGORITHMS)  # in the order of legends and tables

# For users' solvers: Tol's vibrant scheme, which stands out from the muted one.
_OWN_COLORS = ("#EE7733", "#0077BB", "#EE3377", "#33BBEE", "#CC3311", "#997700")
_DASHES = ("-", "--", ":", "-.")
_MARKERS = "osDPXph*d"

SETTINGS: dict[str, Any] = {
    # A user's matplotlibrc must not change the files.
    **{key: value for key, value in matplotlib.rcParamsDefault.items() if "backend" not in key},
    "font.size": 8, "axes.titlesize": 8, "figure.labelsize": 8, "legend.fontsize": 7.5,
    "xtick.labelsize": 7.5, "ytick.labelsize": 7.5, "text.parse_math": False,
    "axes.spines.top": False, "axes.spines.right": False, "axes.linewidth": 0.6,
    "axes.grid": True, "axes.axisbelow": True, "grid.color": "#ECECEC", "grid.linewidth": 0.5,
    "axes.titley": 1.0, "axes.titlepad": 4, "axes.formatter.useoffset": False,
    "xtick.major.width": 0.6, "ytick.major.width": 0.6, "xtick.major.size": 2.5,
    "ytick.major.size": 2.5, "lines.linewidth": 1.2, "lines.markersize": 4,
    "lines.markeredgewidth": 0.7, "legend.frameon": False, "savefig.dpi": 200,
    "pdf.fonttype": 42,  # publishers refuse Type 3 fonts
    "svg.hashsalt": "grundy",
}

SOLVER_COLORS = {name: _ALGORITHMS[name][0] for name in ("exact", "sat", "local-search")}


class Look(NamedTuple):
    color: str
    marker: str
    dashes: str = "-"


Looks = dict[str, Look]


def looks_of(runs: pd.DataFrame) -> Looks:
    """For each method and variant. A built-in algorithm and preset have one colour in every report,
    and dashes and markers tell further options apart. Each of a user's solvers has its own."""
    looks: Looks = {}
    own = list(runs.method[~runs.algorithm.isin(ALGORITHMS)].drop_duplicates().sort_values())
    for column in ("variant", "method"):
        names = runs.drop_duplicates(["task", "problem", column]).sort_values(column)
        for _, together in names.groupby(["algorithm", "preset", "task", "problem"]):
            for i, run in enumerate(together.itertuples()):
                if run.algorithm in _ALGORITHMS:
                    tuned, paper, marker = _ALGORITHMS[run.algorithm]
                    color, dashes = paper if run.preset == "paper" else tuned, i
                else:
                    turn, place = divmod(own.index(run.method), len(_OWN_COLORS))
                    color, marker, dashes = _OWN_COLORS[place], "o", turn
                looks.setdefault(getattr(run, column), Look(
                    run.color or color, _MARKERS[(_MARKERS.index(marker) + i) % len(_MARKERS)],
                    _DASHES[dashes % len(_DASHES)]))
    return looks


def curve_looks(curves: list[Curve], looks: Looks) -> list[Look]:
    """Those of their first variants, with other markers and dashes where two would look alike."""
    taken: list[tuple[str, Look]] = []
    for curve in curves:
        look = first = looks[curve.head.variant]
        for turn in range(1, len(_MARKERS)):
            if (curve.head.problem, look) in taken:
                look = Look(first.color, _MARKERS[turn], _DASHES[turn % len(_DASHES)])
        taken.append((curve.head.problem, look))
    return [look for _, look in taken]
