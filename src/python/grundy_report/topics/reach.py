"""How far in k and n each algorithm gets, and what a witness costs."""
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from .. import axes as ax
from .. import marks, text
from ..parts import (PROBLEM, TRUTH, VARIANT, Column, K, Plot, Section, Table, clocked,
                     pooling_words, what_ran)
from ..records import NO_K
from ..stats import trials_to_witness
from ..style import INK, Look, Looks
from ..times import SOLVED_MEANS, solve_runs, spread_words
from ..trials import rate_runs
from ..unsolved import TimeScale
from .data import Data, groups

_MOST_SIZES = 7
_ESTIMATE = (
    "A hollow series is projected: the time in which the counted rate and speed give a witness "
    "with probability 0.99, or after no success a lower limit from the rate's interval. It spreads "
    "set-up over all trials, and so understates a run that needs only a few. ")


def section(data: Data) -> Section:
    result = Section("Reach in k and n")
    decisions = data.times[data.times.k != NO_K]
    runs = pd.concat([solve_runs(data.runs), rate_runs(data.runs)])
    for problem, asked in groups(runs[runs.k != NO_K], "problem"):
        name, times = data.titles[problem], decisions[decisions.problem == problem]
        yes = asked[asked.truth == "yes"]
        if len(yes):
            rates = data.rates[(data.rates.problem == problem) & (data.rates.truth == "yes")]
            result.plots.append(Plot(
                f"time-to-witness-{problem}", f"Time to a witness, {name}",
                "A point is one yes-instance, and lines join the medians, unsolved runs ranking "
                f"last. {pooling_words(yes, 'k')}{spread_words(times)}"
                f"{_ESTIMATE if len(rates) else ''}{what_ran(yes)}",
                partial(_time_to_witness, times[times.truth == "yes"], rates, data.looks,
                        data.unit)))
        for kind, truths, words in (("yes", ["yes", "unknown"], "yes-instances and open questions"),
                                    ("no", ["no"], "no-instances")):
            shown = times[times.truth.isin(truths)]
            if shown.k.nunique() > 1 and shown.n.nunique() > 1:
                result.plots.append(Plot(
                    f"reach-{kind}-{problem}", f"Reach on {words}, {name}",
                    "Each cell gives the questions solved and asked, and is darker for a larger "
                    f"share. {SOLVED_MEANS} "
                    + what_ran(asked[(asked.task == "solve") & asked.truth.isin(truths)]),
                    partial(_reach, shown, data.looks)))
    if len(decisions):
        result.tables.append(clocked(data.unit, _table(decisions)))
    return result


def _time_to_witness(times: pd.DataFrame, rates: pd.DataFrame, looks: Looks, unit: str) -> Figure:
    series: list[tuple[str, Look, pd.DataFrame]] = []
    for method, own in groups(rates, "method"):
        least = trials_to_witness(own.rate_high) / own.trials_per_second
        series.append((f"{method}, projected to 99%", looks[method]._replace(dashes=":"),
                       own.assign(time=own.seconds_to_witness, limit=least, time_low=np.nan,
                                  time_high=np.nan)))
    series += [(variant, looks[variant], own.assign(limit=np.nan))
               for variant, own in groups(times, "variant")]
    every = pd.concat(own[["k", "time", "time_low", "time_high", "limit", "preset"]]
                      for _, _, own in series)
    scale = TimeScale([every.time.where(np.isfinite(every.time) | every.limit.isna(), every.limit),
                       every.time_low, every.time_high])
    presets = sorted(every.preset.unique(), key=lambda preset: (preset == "", preset))
    apart = len(series) > 3
    figure, grid = ax.panels(len(presets) if apart else 1, height=2.7, share=True, alone=5.2)
    for axes, preset in zip(grid, presets):
        here = [each for each in series if not apart or each[2].preset.iloc[0] == preset]
        for position, (_, look, own) in enumerate(here):
            middle, x = marks.strip(own.k, every.k, position, len(here))
            done = np.isfinite(own.time)
            marks.bars(axes, x, own.time_low, scale.place(own.time_high), look.color)
            hollow = "rate" in own
            marks.points(axes, x[done], own.time[done], look, faint=True, hollow=hollow)
            marks.limits(axes, x[~done], own.limit[~done].fillna(scale.in_band()), look.color, "^")
            marks.line(axes, own.time.groupby(middle).median(), look, hollow)
        axes.set(xlabel="k", title=(f"preset {preset}" if preset else "solvers") if apart else "")
        ax.strip_axis(axes, every.k)
        scale.apply(axes, "y")
    grid[0].set_ylabel(unit)
    keys = [ax.key(look, name, hollow="rate" in own) for name, look, own in series]
    if np.isinf(every.time).any():
        keys.append(ax.limit_key("^", "no witness found"))
    ax.legend(figure, keys)
    return figure


def _reach(times: pd.DataFrame, looks: Looks) -> Figure:
    column, sizes = _classes(times.n, _MOST_SIZES)
    row, ks = _classes(times.k, 12)
    variants = list(groups(times.assign(column=column, row=row), "variant"))
    figure, grid = ax.panels(len(variants), across=3 if len(sizes) <= 4 else 2,
                             height=0.65 + 0.19 * len(ks))
    for axes, (variant, own) in zip(grid, variants):
        cells = np.isfinite(own.time).groupby([own.row, own.column]).agg(["sum", "size", "mean"])
        shades = LinearSegmentedColormap.from_list("", ["#F4F4F4", looks[variant].color])
        shares = cells["mean"].unstack().reindex(range(len(ks)), columns=range(len(sizes)))
        axes.pcolor(shares.to_numpy(), cmap=shades, vmin=0, vmax=1, edgecolor="white",
                    linewidth=1)
        for (y, x), solved, asked, share in cells.itertuples():
            dark = np.dot(shades(share)[:3], [0.3, 0.59, 0.11]) < 0.55
            axes.text(x + 0.5, y + 0.47, f"{solved}/{asked}", ha="center", va="center",
                      fontsize=6.5 if asked < 100 else 5, color="white" if dark else INK,
                      in_layout=False)
        axes.set_xticks(np.arange(len(sizes)) + 0.5, sizes, fontsize=6.5)
        axes.set_yticks(np.arange(len(ks)) + 0.5, ks)
        axes.set_title(ax.fitted(variant, 36))
        axes.tick_params(length=0)
        axes.grid(False)
        axes.spines[:].set_visible(False)
    figure.supxlabel("vertices n")
    figure.supylabel("k")
    return figure


def _classes(values: pd.Series, most: int) -> tuple[pd.Series, list[str]]:
    """Each value's class, and the names of at most so many classes of neighbouring values."""
    parts = np.array_split(np.unique(values), min(most, values.nunique()))
    names = [f"{part[0]:.0f}" if len(part) == 1 else f"≤{part[-1]:.0f}" for part in parts]
    return pd.Series(np.searchsorted([part[-1] for part in parts], values), values.index), names


def _table(times: pd.DataFrame) -> Table:
    solved = np.isfinite(times.time)
    keys = ["problem", "variant", "truth", "k"]
    frame = times.assign(
        solved=solved, solved_n=times.n.where(solved), unsolved_n=times.n.where(~solved),
    ).groupby(keys, observed=True).agg(
        questions=("solved", "size"), solved=("solved", "sum"), median_seconds=("time", "median"),
        median_colorings=("colorings", "median"),
        largest_solved_n=("solved_n", "max"), smallest_unsolved_n=("unsolved_n", "min"))
    return Table(
        "reach", "Reach by k", f"{pooling_words(times, 'k')}{SOLVED_MEANS} In the median, unsolved "
        "questions rank last.",
        frame.reset_index().sort_values(keys),
        [PROBLEM, VARIANT, TRUTH, K, Column("questions", "questions"), Column("solved", "solved"),
         Column("median_seconds", "median seconds", text.seconds),
         Column("largest_solved_n", "largest n solved"),
         Column("smallest_unsolved_n", "smallest n unsolved"),
         Column("median_colorings", "median colourings or trials", text.seconds)])
