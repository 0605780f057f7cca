"""Time against the number of vertices."""
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .. import axes as ax
from .. import marks, text
from ..parts import PROBLEM, TASK, VARIANT, Column, K, Plot, Section, Table, interval, what_ran
from ..stats import growth_exponent
from ..style import GREY, Looks
from ..times import SHORTEST, spread_words
from ..unsolved import TimeScale
from .data import Data, groups, spread

_MEASURES = {"solve": "seconds", "rate": "seconds per trial", "decompose": "seconds"}
_TITLES = {"solve": "Time", "rate": "Time per trial", "decompose": "Time of the degree reduction"}
_NAMES = {"solve": "time", "rate": "trial-time", "decompose": "reduction-time"}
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
            partial(_against_n, _within(times, chosen), _MEASURES[task], data.looks)))
        fits += _fits(times)
    if fits:
        frame = pd.DataFrame(fits)
        result.findings += [_finding(task, data.titles[problem], part)
                            for (task, problem), part in groups(frame, "task", "problem")]
        result.tables.append(Table(
            "growth", "Growth with n",
            "The least-squares exponent e in time = c × n^e, through the medians at each size; 1 "
            "is linear. Sizes with an unsolved graph are counted and left out, so growth may be "
            "steeper than stated where there are any.", frame,
            [TASK, PROBLEM, VARIANT, Column("family", "family", str), K,
             Column("kind", "only", str),
             Column("least_n", "n from"), Column("greatest_n", "to"), Column("sizes", "sizes"),
             Column("unsolved_sizes", "sizes left out"),
             Column("exponent", "exponent", text.number), *interval("exponent")]))
    return result


def _finding(task: str, name: str, fits: pd.DataFrame) -> str:
    """Each variant's own exponents, from the least to the greatest: no fit is averaged."""
    spans = [f"{text.span(own.exponent.round(2), True)} for {variant}"
             + (f" in {len(own):,} fits" if len(own) > 1 else "")
             for variant, own in fits.groupby("variant", sort=False)]
    return (f"{text.capitalized(name)}: {_TITLES[task].lower()} grows as n to "
            f"the power {text.listing(spans, 8)}"
            + (", without the sizes that had unsolved graphs" if fits.unsolved_sizes.any() else "")
            + ".")


def _times(data: Data) -> pd.DataFrame:
    runs = data.runs[(data.runs.n > 0) & (data.runs.seconds > 0)]
    rate = runs[(runs.task == "rate") & (runs.trials > 0)]
    reduction = runs[(runs.task == "decompose") & (runs.status != "interrupted")]
    others = pd.concat([
        rate.assign(time=rate.seconds / rate.trials),
        reduction.assign(time=reduction.seconds.clip(lower=SHORTEST).where(
            reduction.status == "ok", np.inf))])
    keys = ["task", "problem", "variant", "family", "k", "truth", "graph_id", "n"]
    others = others.groupby(others.groupby(keys, observed=True).ngroup()).agg(
        **{key: (key, "first") for key in keys}, time=("time", "median"),
        time_low=("time", "min"), time_high=("time", "max"))
    solves = data.times[data.times.n > 0].assign(task="solve")[list(others)]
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
        if len(medians) >= 3 and medians.index.max() >= 2 * medians.index.min():
            fit = growth_exponent(medians.index, medians)
            fits.append({**dict(zip(keys, values)), "least_n": medians.index.min(),
                         "greatest_n": medians.index.max(), "sizes": len(medians),
                         "unsolved_sizes": sizes.ngroups - len(medians), "exponent": fit.value,
                         "exponent_low": fit.low, "exponent_high": fit.high})
    return fits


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
