"""Speed-up against the number of threads."""
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .. import axes as ax
from .. import marks, text
from ..parts import METHOD, PROBLEM, TASK, Column, Plot, Section, Table, interval, what_ran
from ..stats import geometric_mean
from ..style import GREY
from ..times import QUESTION, TINY, TINY_WORDS, tiny_caution
from ..trials import rate_runs
from .data import Data, groups

_SERIES = ["task", "problem", "method"]


def section(data: Data) -> Section:
    result = Section("Scaling with threads")
    if data.runs.threads.nunique() < 2:
        return result
    keys = [*_SERIES, *QUESTION, "threads"]
    rate = rate_runs(data.runs)
    trials = rate.assign(time=rate.seconds / rate.trials).groupby(keys, observed=True).agg(
        time=("time", "median"), wall=("seconds", "median"), graph_hash=("graph_hash", "first"))
    times = pd.concat([data.times.assign(task="solve", time=data.times.wall)[[*keys, *trials]],
                       trials.reset_index()])
    timed = data.runs[data.runs.cpu_seconds.notna()]
    used = timed.groupby([*_SERIES, "threads"], observed=True)[["cpu_seconds", "seconds"]].sum()
    cores_used = dict(used.cpu_seconds / used.seconds)
    rows = []
    for series, own in groups(times, *_SERIES):
        wide = own.pivot(index=QUESTION, columns="threads", values="time")
        fewest = wide.columns[0]
        first = own[own.threads == fewest].set_index(QUESTION)
        for threads in wide.columns[1:]:
            ran = wide[[fewest, threads]].dropna()
            both = ran[np.isfinite(ran).all(axis=1)]
            if len(both):
                mean = geometric_mean(both[fewest] / both[threads], first.graph_hash[both.index])
                rows.append({**dict(zip(_SERIES, series)), "fewest": fewest, "threads": threads,
                             "questions": len(both), "unsolved": len(ran) - len(both),
                             "speedup": mean.value, "speedup_low": mean.low,
                             "speedup_high": mean.high,
                             "tiny": (first.wall[both.index] < TINY).sum(),
                             "cores_used": cores_used.get((*series, threads), np.nan)})
    if not rows:
        return result
    frame = pd.DataFrame(rows)
    tiny = frame.tiny > frame.questions / 2
    result.cautions += tiny_caution("The speed-ups by threads", list(frame.method[tiny].unique()))
    stated = frame[frame.speedup_low.notna() & ~tiny].drop_duplicates(_SERIES, keep="last")
    result.findings += [
        f"{text.capitalized(data.titles[row.problem])}: {row.task} runs of {row.method} are "
        f"{text.with_interval([row.speedup, row.speedup_low, row.speedup_high], 'times')} as fast "
        f"on {row.threads} threads as on {row.fewest}." for row in stated.itertuples()]
    meaning = ("The geometric mean of the speed-up over a series' fewest threads, in wall time: "
               "per trial for rate, and on the questions solved both times for solve. The interval "
               "is a bootstrap over graphs, and takes five of them.")
    ran = data.runs[pd.MultiIndex.from_frame(data.runs[_SERIES]).isin(
        pd.MultiIndex.from_frame(frame[_SERIES]))]
    result.plots.append(Plot("threads", "Speed-up against threads", f"{meaning} {what_ran(ran)}",
                             partial(_figure, frame, data)))
    result.tables.append(Table(
        "threads", "Speed-up by threads",
        f"{meaning} The cores used are CPU time over wall time, on the more threads.", frame,
        [TASK, PROBLEM, METHOD, Column("fewest", "from threads"),
         Column("threads", "to"), Column("questions", "questions"), Column("unsolved", "left out"),
         Column("speedup", "speed-up", text.number), *interval("speedup"),
         Column("cores_used", "cores used", text.number), Column("tiny", TINY_WORDS)]))
    return result


def _figure(frame: pd.DataFrame, data: Data) -> Figure:
    looks = data.looks
    parts = list(groups(frame, "task", "problem"))
    figure, grid = ax.panels(len(parts), share=True, height=2.6)
    for axes, ((task, problem), part) in zip(grid, parts):
        for method, own in part.groupby("method", sort=False):
            speedups = pd.Series([1, *own.speedup], [own.fewest.iloc[0], *own.threads])
            marks.line(axes, speedups, looks[method])
            marks.bars(axes, own.threads, own.speedup_low, own.speedup_high, looks[method].color)
        for fewest in part.fewest.unique():
            ends = np.array([fewest, part.threads.max()])
            axes.plot(ends, ends / fewest, color=GREY, linewidth=0.7, linestyle=":")
        axes.set(title=f"{task}, {data.titles[problem]}", xlabel="threads")
        ax.whole_ticks(axes.xaxis, [*part.fewest, *part.threads])
    grid[0].set_ylim(bottom=0)
    figure.supylabel("speed-up")
    keys = [ax.key(looks[method], method) for method in frame.method.unique()]
    ax.legend(figure, [*keys, (Line2D([], [], color=GREY, linewidth=0.7, linestyle=":"), "ideal")])
    return figure
