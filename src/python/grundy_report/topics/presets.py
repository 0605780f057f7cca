"""What the tuned preset buys in rate and in witnesses per second."""
from collections.abc import Sequence
from functools import partial
from itertools import permutations

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .. import axes as ax
from .. import marks, text
from ..comparisons import differences, same_version
from ..parts import PROBLEM, Column, K, Plot, Section, Table, clocked, interval, what_ran
from ..stats import geometric_mean
from ..style import GREY, Look
from ..times import TINY, tiny_caution
from ..trials import rate_runs
from .data import Data, groups

_MARKERS = "osDPXph"
_MOST_ROWS = 3
_PAIR = ("method_tuned", "method_paper")


def section(data: Data) -> Section:
    result = Section("Presets")
    yes = data.rates[data.rates.truth == "yes"]
    paired = yes[yes.preset == "paper"].merge(
        yes[yes.preset == "tuned"], suffixes=("_paper", "_tuned"),
        on=["problem", "threads", "graph_id", "k"])
    alike = {(a.variant_index, b.variant_index) for a, b in permutations(data.variants.values(), 2)
             if differences(a, b) == {"preset"} and same_version(a, b)}
    paired = paired.loc[[pair in alike for pair in
                         zip(paired.variant_index_paper, paired.variant_index_tuned)]]
    if paired.empty:
        return result
    runs = rate_runs(data.runs)
    for problem, every in groups(paired, "problem"):
        name, series = data.titles[problem], list(groups(every, *_PAIR))
        shown = series[:_MOST_ROWS]
        ran = runs[(runs.problem == problem)
                   & runs.method.isin([method for methods, _ in shown for method in methods])]
        more = f" The table has all {len(series)} pairs." if len(series) > len(shown) else ""
        result.plots.append(Plot(
            f"presets-{problem}", f"Tuned against paper, {name}",
            "A point is one yes-instance; above the diagonal, tuned is better. After no success, "
            "an open triangle stands at the upper end of the 95% interval and points to where the "
            f"value lies. Instances on which neither succeeded are left out.{more} "
            + what_ran(ran.merge(every[["graph_id", "k"]].drop_duplicates())),
            partial(_scatter, [pairs for _, pairs in shown], data.unit)))
        result.findings += [_finding(name, tuned, paper, own) for (tuned, paper), own in series]
        result.cautions += tiny_caution("The presets' witnesses per second", [
            f"{tuned} against {paper}" for (tuned, paper), own in series if _mostly_tiny(own)])
    rows = [{"problem": problem, "tuned": tuned, "paper": paper, "k": k,
             "setting": pairs.setting_tuned.iloc[0], **_gains(pairs)}
            for (problem, tuned, paper, k), pairs in groups(paired, "problem", *_PAIR, "k")]
    result.tables.append(clocked(data.unit, Table(
        "presets", "Tuned over paper",
        "Yes-instances by who found a witness. Gains are geometric means over those where both "
        "did, so they leave out the instances on which one preset is furthest ahead. Intervals "
        "are a bootstrap over graphs, and take five of them.", pd.DataFrame(rows),
        [PROBLEM, Column("tuned", "tuned", str), Column("paper", "paper", str), K,
         Column("both", "both"), Column("only_tuned", "only tuned"),
         Column("only_paper", "only paper"), Column("neither", "neither"),
         Column("rate_gain", "gain in rate", text.number), *interval("rate_gain"),
         Column("speed_gain", "gain in witnesses/s", text.number), *interval("speed_gain")])))
    return result


def _finding(name: str, tuned: str, paper: str, pairs: pd.DataFrame) -> str:
    gain = _gains(pairs)
    words = (f"{text.capitalized(name)}, {tuned} against {paper}: of "
             f"{text.count(len(pairs), 'yes-instance')}, {gain['only_tuned']:,} gave a witness "
             f"only with tuned and {gain['only_paper']:,} only with paper.")
    stated = [(k, own, row) for k, own in groups(pairs, "k")
              if not np.isnan((row := _gains(own))["rate_gain_low"])]
    for k, own, row in stated[-1:]:
        rate, speed = (text.with_interval([row[key], row[f"{key}_low"], row[f"{key}_high"]],
                                          "times") for key in ("rate_gain", "speed_gain"))
        words += f" At k = {k}, on the {row['both']:,} where both did, tuned has {rate} the rate"
        words += "." if _mostly_tiny(own) else f" and {speed} the witnesses per second."
    return words


def _mostly_tiny(pairs: pd.DataFrame) -> bool:
    return bool((np.minimum(pairs.run_seconds_tuned, pairs.run_seconds_paper) < TINY).mean() > 0.5)


def _gains(pairs: pd.DataFrame) -> dict[str, float]:
    paper, tuned = pairs.successes_paper > 0, pairs.successes_tuned > 0
    both = pairs[paper & tuned]
    row = {"both": len(both), "only_tuned": (tuned & ~paper).sum(),
           "only_paper": (paper & ~tuned).sum(), "neither": (~paper & ~tuned).sum()}
    for key, column in (("rate_gain", "rate"), ("speed_gain", "witnesses_per_second")):
        mean = geometric_mean(both[f"{column}_tuned"] / both[f"{column}_paper"],
                              both.graph_hash_paper)
        row.update(zip((key, f"{key}_low", f"{key}_high"), mean))
    return row


def _scatter(series: Sequence[pd.DataFrame], unit: str) -> Figure:
    figure, grid = ax.panels(2 * len(series), height=3.1 if len(series) == 1 else 2.6, across=2)
    every = pd.concat(series)
    ks = sorted(every.k.unique())
    # Here a colour means a k, so the scale is a sequential one and no algorithm's.
    looks = {k: Look(colormaps["viridis"](0.85 * i / max(len(ks) - 1, 1)),
                     _MARKERS[i % len(_MARKERS)], "") for i, k in enumerate(ks)}
    for row, pairs in enumerate(series):
        _scatter_row(grid[2 * row:], pairs, looks, unit)
    paper, tuned = every.successes_paper > 0, every.successes_tuned > 0
    keys = [ax.key(look, f"k = {k}") for k, look in looks.items()]
    keys += [ax.limit_key(marker, f"{name}: no success") for marker, name, missed in
             (("<", "paper", tuned & ~paper), ("v", "tuned", paper & ~tuned)) if missed.any()]
    ax.legend(figure, keys)
    return figure


def _scatter_row(grid: Sequence[Axes], pairs: pd.DataFrame, looks: dict[int, Look],
                 unit: str) -> None:
    paper, tuned = pairs.successes_paper > 0, pairs.successes_tuned > 0
    for axes, title in zip(grid, ("success rate", f"witnesses per {unit[:-1]}")):
        x, y = (pairs[f"rate_{preset}"].where(hit, pairs[f"rate_high_{preset}"])
                * (1 if title == "success rate" else pairs[f"trials_per_second_{preset}"])
                for preset, hit in (("paper", paper), ("tuned", tuned)))
        for k, look in looks.items():
            both, left, down = ((pairs.k == k) & who
                                for who in (paper & tuned, tuned & ~paper, paper & ~tuned))
            marks.points(axes, x[both], y[both], look)
            marks.limits(axes, x[left], y[left], look.color, "<")
            marks.limits(axes, x[down], y[down], look.color, "v")
        ends = min(x.min(), y.min()) / 2, max(x.max(), y.max()) * 2
        axes.plot(ends, ends, color=GREY, linewidth=0.7, zorder=1)
        axes.set(xlim=ends, ylim=ends, title=title,
                 xlabel=ax.fitted(pairs.method_paper.iloc[0], 44),
                 ylabel=ax.fitted(pairs.method_tuned.iloc[0], 36))
        ax.log_scale(axes, "x")
        ax.log_scale(axes, "y", most=5)
