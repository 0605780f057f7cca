"""Time against the number of vertices."""
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .. import axes as ax
from .. import marks, text
from ..parts import (PROBLEM, TASK, VARIANT, Column, K, Plot, Section, Table, clocked, interval,
                     what_ran)
from ..stats import Estimate, growth_exponent
from ..style import GREY, Looks
from ..times import SHORTEST, TINY, TINY_WORDS, spread_words
from ..unsolved import TimeScale
from .data import Data, groups, spread

_TITLES = {"solve": "Time", "rate": "Time per trial", "decompose": "Time of the degree reduction"}
_NAMES = {"solve": "time", "rate": "trial-time", "decompose": "reduction-time"}
_MOST_STATED = 4
_WIDEST_INTERVAL = 1  # a wider one cannot tell linear from quadratic
_PANEL = ["family", "k", "kind"]


def section(data: Data) -> Section:
    result = Section("Scaling with n")
    fits = []
    for (task, problem), times in groups(_times(data), "task", "problem"):
        times = times[times.groupby(_PANEL).n.transform("nunique") > 1]
        if times.empty:
            continue
        panels = [key for key, _ in groups(times, *_PANEL)]
        chosen = spread(panels, 12)
        runs = data.runs[(data.runs.task == task) & (data.runs.problem == problem)]
        choice = text.sample(len(chosen), len(panels), "panels")
        result.plots.append(Plot(
            f"{_NAMES[task]}-by-n-{problem}",
            f"{_TITLES[task]} against n, {data.titles[problem]}",
            "A point is one graph, at the median of its repeats. Lines join the medians over "
            f"generated graphs of one size, and break where half are unsolved.{choice} "
            + spread_words(times)
            + ("No-instances have panels of their own. " if times.kind.any() else "")
            + what_ran(_within(_with_kind(runs), chosen)),
            partial(_against_n, _within(times, chosen), data.unit + " per trial" * (task == "rate"),
                    data.looks)))
        fits += _fits(times)
    if fits:
        frame = pd.DataFrame(fits)
        telling = frame[frame.exponent_high - frame.exponent_low < _WIDEST_INTERVAL]
        result.findings += [_finding(task, data.titles[problem], part)
                            for (task, problem), part in groups(telling, "task", "problem")]
        result.tables.append(clocked(data.unit, Table(
            "growth", "Growth with n",
            "The least-squares exponent e in time = c × n^e, through the medians at each size; 1 "
            "is linear. Sizes with an unsolved graph are counted and left out, so growth may be "
            "steeper than stated where there are any. So are short sizes, at which most runs took "
            f"{TINY_WORDS} or had an answer before any search. A fit takes three sizes.", frame,
            [TASK, PROBLEM, VARIANT, Column("family", "family", str), K,
             Column("kind", "only", str),
             Column("least_n", "n from"), Column("greatest_n", "to"), Column("sizes", "sizes"),
             Column("unsolved_sizes", "unsolved sizes"),
             Column("exponent", "exponent", text.number), *interval("exponent"),
             Column("short_sizes", "short sizes")])))
    return result


def _finding(task: str, name: str, fits: pd.DataFrame) -> str:
    """Each fit by itself: none is averaged."""
    def words(fit: Any) -> str:
        where = [fit.family, f"k = {fit.k}" * (fit.k >= 0), fit.kind,
                 f"n = {text.span([fit.least_n, fit.greatest_n])}",
                 "without the sizes that had unsolved graphs" * (fit.unsolved_sizes > 0)]
        exponent = np.round([fit.exponent, fit.exponent_low, fit.exponent_high], 2)
        return (f"{text.with_interval(list(exponent))} for {fit.variant} on "
                + ", ".join(filter(None, where)))

    more = len(fits) - _MOST_STATED
    return (f"{text.capitalized(name)}: {_TITLES[task].lower()} grows as n to the power "
            + "; ".join(map(words, fits.head(_MOST_STATED).itertuples()))
            + (f". The table has {more:,} more such fits." if more > 0 else "."))


def _times(data: Data) -> pd.DataFrame:
    runs = data.runs[(data.runs.n > 0) & (data.runs.clock > 0)]
    rate = runs[(runs.task == "rate") & (runs.trials > 0)]
    reduction = runs[(runs.task == "decompose") & (runs.status != "interrupted")]
    others = pd.concat([
        rate.assign(time=rate.clock / rate.trials),
        reduction.assign(time=reduction.clock.clip(lower=SHORTEST).where(
            reduction.status == "ok", np.inf))])
    keys = ["task", "problem", "variant", "family", "k", "truth", "graph_id", "n"]
    others = others.groupby(others.groupby(keys, observed=True).ngroup()).agg(
        **{key: (key, "first") for key in keys}, time=("time", "median"),
        time_low=("time", "min"), time_high=("time", "max"), short=("clock", "median"))
    others["short"] = others.short < TINY
    solves = data.times[data.times.n > 0]
    solves = solves.assign(task="solve", short=(solves.time < TINY) | solves.early)[list(others)]
    return _with_kind(pd.concat([solves, others], ignore_index=True))


def _with_kind(frame: pd.DataFrame) -> pd.DataFrame:
    """A proof of no is other work than finding a witness, so the two share no curve."""
    refuted = (frame.task == "solve") & (frame.truth == "no")
    return frame.assign(kind=np.where(refuted, "no-instances", ""))


def _within(frame: pd.DataFrame, panels: list[tuple[str, int, str]]) -> pd.DataFrame:
    return frame[pd.MultiIndex.from_frame(frame[_PANEL]).isin(panels)]


def _fits(times: pd.DataFrame) -> list[dict[str, object]]:
    fits = []
    keys = ["task", "problem", "variant", *_PANEL]
    for values, own in groups(times[times.family != ""], *keys):
        sizes = own.groupby("n").time
        medians = sizes.median()[np.isfinite(sizes.max())]
        if _can_fit(medians):
            searched = medians[own.groupby("n").short.mean()[medians.index] <= 0.5]
            fit = (growth_exponent(searched.index, searched) if _can_fit(searched) else
                   Estimate(np.nan, np.nan, np.nan))
            fits.append({**dict(zip(keys, values)), "least_n": searched.index.min(),
                         "greatest_n": searched.index.max(), "sizes": len(searched),
                         "unsolved_sizes": sizes.ngroups - len(medians),
                         "short_sizes": len(medians) - len(searched), "exponent": fit.value,
                         "exponent_low": fit.low, "exponent_high": fit.high})
    return fits


def _can_fit(medians: pd.Series) -> bool:
    return len(medians) >= 3 and bool(medians.index.max() >= 2 * medians.index.min())


def _against_n(times: pd.DataFrame, measure: str, looks: Looks) -> Figure:
    panels = list(groups(times, *_PANEL))
    figure, grid = ax.panels(len(panels), share=True, height=1.9 if len(panels) > 3 else 2.6)
    scale = TimeScale([times.time_low, times.time_high], thickness=0.14)
    variants = [variant for variant, _ in groups(times, "variant")]
    for axes, ((family, k, kind), part) in zip(grid, panels):
        for variant, own in groups(part, "variant"):
            look, done = looks[variant], np.isfinite(own.time)
            level = scale.in_band(marks.dodge(variants.index(variant), len(variants)))
            marks.bars(axes, own.n, own.time_low, scale.place(own.time_high), look.color)
            marks.points(axes, own.n[done], own.time[done], look, faint=family != "")
            marks.limits(axes, own.n[~done], np.full((~done).sum(), level), look.color, "^")
            if family:
                marks.line(axes, own.groupby("n").time.median(), look)
        # The guide runs under the fastest points, where it hides none.
        ends = np.array([part.n.min(), part.n.max()])
        guide = ends * (part.time / part.n).min() / 1.5
        axes.plot(ends, guide, color=GREY, linewidth=0.7, linestyle=":", zorder=1)
        axes.set_title(ax.fitted(family or "files", 26) + (f", k = {k}" if k >= 0 else "")
                       + (", no" if kind else ""))
        ax.log_scale(axes, "x")
        scale.apply(axes, "y", 6)
    figure.supxlabel("vertices n")
    figure.supylabel(measure)
    keys = [ax.key(looks[variant], variant) for variant in variants]
    keys.append((Line2D([], [], color=GREY, linewidth=0.7, linestyle=":"), "linear in n"))
    ax.legend(figure, keys + ([ax.limit_key("^", "unsolved")] if scale.has_band else []))
    return figure
