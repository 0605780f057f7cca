"""Who solves how much, and how fast: cactus plots and performance profiles."""
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from .. import axes as ax
from .. import text
from ..parts import PROBLEM, VARIANT, Column, Plot, Section, Table, clocked, what_ran
from ..records import NO_K
from ..stats import performance_ratios
from ..style import Looks
from ..times import QUESTION, SOLVED_MEANS, side_by_side, solve_runs, spread_words
from .cactus import draw_cactus, steps
from .data import Data, groups

# Apart, because trials and local search can never answer no.
KINDS = {"yes": "yes-instances", "no": "no-instances", "number": "the number itself"}


def section(data: Data) -> Section:
    result = Section("Solving")
    if data.times.empty:
        return result
    runs = solve_runs(data.runs)
    for problem, times in groups(data.times, "problem"):
        name, ran = data.titles[problem], what_ran(runs[runs.problem == problem])
        result.findings += [
            _finding(f"{name}, {what}", part) for what, part in (
                ("questions with a k solved", times[times.k != NO_K]),
                ("numbers proved from both sides", times[times.k == NO_K])) if len(part)]
        kinds = {kind: part for kind in KINDS
                 if np.isfinite((part := times[times.truth == kind]).time).any()}
        unknown = len(times[times.truth == "unknown"].drop_duplicates(QUESTION))
        left_out = f" No run settled {text.count(unknown, 'further question')}." if unknown else ""
        if kinds:
            uneven = any(side_by_side(part).isna().any(axis=None) for part in kinds.values())
            caution = (" Not every algorithm ran on every question; the table of solved questions "
                       "has the counts." if uneven else "")
            result.plots.append(Plot(
                f"cactus-{problem}", f"Questions solved within a time, {name}",
                f"{SOLVED_MEANS} A curve ends at its last solved question.{caution}{left_out} "
                + spread_words(times, "A band") + ran,
                partial(_cactus, kinds, data.looks, data.unit)))
        shared = {kind: wide for kind, part in kinds.items()
                  if (wide := side_by_side(part).dropna()).shape[1] > 1
                  and np.isfinite(wide).any(axis=None)}
        if shared:
            result.plots.append(Plot(
                f"profile-{problem}", f"Performance profile, {name}",
                "The share of questions solved within a factor of the fastest algorithm's time, "
                "over the questions that all of them ran on. What a curve lacks of 100% at its "
                f"right end stayed unsolved. {SOLVED_MEANS}{left_out} {ran}",
                partial(_profile, shared, data.looks, data.unit)))
    result.tables.append(clocked(data.unit, _summary(data.times)))
    return result


def _finding(what: str, times: pd.DataFrame) -> str:
    scores = [(int(np.isfinite(own.time).sum()), len(own), variant)
              for variant, own in groups(times, "variant")]
    scores.sort(key=lambda score: -score[0])
    return f"{text.capitalized(what)}: " + text.listing(
        (f"{solved:,} of {asked:,} by {name}" for solved, asked, name in scores), 12) + "."


def _cactus(kinds: dict[str, pd.DataFrame], looks: Looks, unit: str) -> Figure:
    figure, grid = ax.panels(len(kinds), height=2.6)
    for axes, (kind, times) in zip(grid, kinds.items()):
        asked = len(times.drop_duplicates(QUESTION))
        draw_cactus(axes, times, asked, looks, unit)
        axes.set_title(f"{KINDS[kind]} ({asked:,})")
    grid[0].set_ylabel("questions solved")
    variants = pd.concat(kinds.values()).variant.drop_duplicates().sort_values()
    ax.legend(figure, [ax.key(looks[variant], variant) for variant in variants])
    return figure


def _profile(kinds: dict[str, pd.DataFrame], looks: Looks, unit: str) -> Figure:
    figure, grid = ax.panels(len(kinds), height=2.6, share=True)
    for axes, (kind, wide) in zip(grid, kinds.items()):
        ratios = performance_ratios(wide)
        end = max(ratios[np.isfinite(ratios)].max() * 1.5, 5)
        for variant, own in zip(wide, ratios.T):
            steps(axes, own, 100 / len(wide), looks[variant], end)
        axes.set(title=f"{KINDS[kind]} ({len(wide):,})", xlabel=f"{unit} over the fastest's",
                 xlim=(end ** -0.03, end), ylim=(0, 104))
        ax.log_scale(axes, "x")
    grid[0].set_ylabel("questions solved (%)")
    variants = dict.fromkeys(variant for wide in kinds.values() for variant in wide)
    ax.legend(figure, [ax.key(looks[variant], variant) for variant in variants])
    return figure


def _summary(times: pd.DataFrame) -> Table:
    best = times.groupby(["problem", *QUESTION]).time.transform("min")
    times = times.assign(solved=np.isfinite(times.time), fastest=times.time == best)
    rows = []
    for (problem, variant), own in groups(times, "problem", "variant"):
        solved = own[own.solved]
        rows.append({
            "problem": problem, "variant": variant, "questions": len(own), "solved": len(solved),
            **{kind: (solved.truth == kind).sum() for kind in KINDS},
            "fastest": solved.fastest.sum(), "median_seconds": own.time.median(),
            "decided_by": text.tally(solved.decided_by)})
    return Table(
        "solved", "Solved questions",
        f"{SOLVED_MEANS} The median is over all questions, unsolved ones ranking last.",
        pd.DataFrame(rows),
        [PROBLEM, VARIANT, Column("questions", "questions"), Column("solved", "solved"),
         Column("yes", "yes"), Column("no", "no"), Column("number", "numbers"),
         Column("fastest", "fastest on"), Column("median_seconds", "median seconds", text.seconds),
         Column("decided_by", "decided by", str)])
