"""Algorithms, presets and versions, two at a time on the questions that both ran on."""
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from .. import text
from ..comparisons import relation
from ..parts import GRAPH, PROBLEM, TRUTH, Column, K, Plot, Section, Table, interval, what_ran
from ..stats import geometric_mean
from ..style import Look, Looks
from ..times import QUESTION, SOLVED_MEANS, side_by_side, solve_runs, spread_words
from .data import Data, groups
from .paired_plot import Pair, paired_times

_MOST_PANELS = 6
_TITLES = {"options": "One variant against another", "versions": "One sweep against another",
           "presets": "Tuned against paper", "derandomization": "Derandomized against randomized",
           "solvers": "The FPT algorithms against the solvers"}
# Not "the paper's": one-pass is among them, and is our own.
_BEST_FPT = "fastest FPT algorithm"
_BEFORE_ANY_SEARCH = ("reduction", "vertex-count")

Tables = tuple[pd.DataFrame, ...]  # side by side: the median, the fastest and the slowest repeat


def section(data: Data) -> Section:
    result = Section("Paired comparisons")
    speedups, wins = [], []
    runs = solve_runs(data.runs)
    for problem, times in groups(data.times, "problem"):
        name = data.titles[problem]
        tables = tuple(side_by_side(times, key) for key in ("time", "time_low", "time_high"))
        about = {data.variants[index].variant: data.variants[index]
                 for index in times.variant_index.unique()}
        figures: dict[str, list[Pair]] = {}
        for first, second in combinations(tables[0], 2):
            if relation(about[second], about[first]) and not relation(about[first], about[second]):
                first, second = second, first
            pair = _pair(tables, first, second, data.looks[second])
            if len(pair.times):
                speedups.append({"problem": problem, **_speedup(pair)})
                if topic := relation(about[first], about[second]):
                    figures.setdefault(topic, []).append(pair)
                    if topic == "versions":
                        result.findings.append(_version_finding(name, speedups[-1]))
                    elif topic == "derandomization":
                        result.findings.append(_derandomization_finding(name, pair, times))
        paper = [variant for variant in tables[0] if about[variant].is_fpt]
        solvers = [variant for variant in tables[0] if about[variant].is_solver]
        if rivals := _against_solvers(tables, paper, solvers, data.looks):
            figures["solvers"] = rivals
            won, contested = _wins(times[times.variant.isin(paper + solvers)])
            wins.append(won)
            result.findings.append(_wins_finding(name, won, contested))
        for key, pairs in figures.items():
            shown = pairs[:_MOST_PANELS]
            names = {each for pair in shown for each in (pair.x_name, pair.y_name)}
            names.update(paper if key == "solvers" else [])
            more = (f" The table of speed-ups has all {len(pairs)} pairs."
                    if len(pairs) > len(shown) else "")
            result.plots.append(Plot(
                f"paired-{key}-{problem}", f"{_TITLES[key]}, {name}",
                "A point is one question that both ran on; below the diagonal, the algorithm on "
                f"the vertical axis is faster, and ∞ is unsolved. {SOLVED_MEANS}{more} "
                + spread_words(times[times.variant.isin(names)])
                + what_ran(runs[(runs.problem == problem) & runs.variant.isin(names)]),
                partial(paired_times, shown)))
    if speedups:
        result.tables.append(Table(
            "speedups", "Paired speed-ups",
            "A's time over B's, so above 1 B is faster: the geometric mean over the questions "
            "that both solved, and so to be read with the counts of those that only one did. The "
            "interval is a bootstrap over graphs, and takes five of them.", pd.DataFrame(speedups),
            [PROBLEM, Column("a", "A", str), Column("b", "B", str), Column("both", "both solved"),
             Column("only_a", "only A"), Column("only_b", "only B"), Column("neither", "neither"),
             Column("speedup", "speed-up of B", text.number), *interval("speedup")]))
    if any(map(len, wins)):
        result.tables.append(Table(
            "paper-wins", "Where an FPT algorithm beats every solver",
            "The fastest on each side, widest margin first. Between times of microseconds, noise "
            "and set-up decide.", pd.concat(wins),
            [PROBLEM, GRAPH, K, TRUTH, Column("variant", "FPT algorithm", str),
             Column("time", "seconds", text.seconds), Column("decided_by", "decided by", str),
             Column("solver", "solver", str), Column("solver_seconds", "seconds", text.seconds)]))
    return result


def _pair(tables: Tables, x: str, y: str, look: Look) -> Pair:
    middle, low, high = tables
    spread = pd.DataFrame({"x_low": low[x], "x_high": high[x], "y_low": low[y], "y_high": high[y]})
    times = pd.DataFrame({"x": middle[x], "y": middle[y]})
    return Pair(x, y, times.dropna(), look, spread.dropna())


def _speedup(pair: Pair) -> dict[str, Any]:
    a, b = np.isfinite(pair.times.x), np.isfinite(pair.times.y)
    both = pair.times[a & b]
    mean = geometric_mean(both.x / both.y, both.index.codes[0])
    return {"a": pair.x_name, "b": pair.y_name, "both": len(both), "only_a": (a & ~b).sum(),
            "only_b": (b & ~a).sum(), "neither": (~a & ~b).sum(), "speedup": mean.value,
            "speedup_low": mean.low, "speedup_high": mean.high}


def _version_finding(name: str, row: dict[str, Any]) -> str:
    words = (f"{text.capitalized(name)}, {row['b']} against {row['a']}: {row['only_b']:,} more "
             f"solved and {row['only_a']:,} lost")
    if row["both"]:
        words += f"; {text.number(row['speedup'])} times as fast on the {row['both']:,} both solved"
    if not np.isnan(row["speedup_low"]):
        words += f" (95%: {text.span([row['speedup_low'], row['speedup_high']], True)})"
    return words + "."


def _derandomization_finding(name: str, pair: Pair, times: pd.DataFrame) -> str:
    """Times are compared on yes-instances alone, since no trial can answer no."""
    truth = pair.times.index.get_level_values("truth")
    words = f"{text.capitalized(name)}, {pair.y_name} against {pair.x_name}: "
    parts = []
    yes = pair.times[truth == "yes"]
    if len(yes):
        row = _speedup(pair._replace(times=yes))
        parts.append(f"of {text.count(len(yes), 'yes-instance')} it solved "
                     f"{row['both'] + row['only_b']:,} against {row['both'] + row['only_a']:,}")
        if row["both"]:
            parts[-1] += (f", and took {text.number(1 / row['speedup'])} times as long on the "
                          f"{row['both']:,} that both did")
        if not np.isnan(row["speedup_low"]):
            ends = 1 / row["speedup_high"], 1 / row["speedup_low"]
            parts[-1] += f" (95%: {text.span(ends, True)})"
        own = times[times.variant == pair.y_name].set_index([*QUESTION, "truth"]).loc[yes.index]
        if early := own.decided_by.isin(_BEFORE_ANY_SEARCH).sum():
            parts[-1] += f", but the reduction answered {early:,} before any search"
    for kind, noun in (("no", "no-instance"), ("number", "number")):
        if len(solved := np.isfinite(pair.times[truth == kind])):
            parts.append(f"of {text.count(len(solved), noun)} it solved {solved.y.sum():,} against "
                         f"{solved.x.sum():,}")
    return words + ("; ".join(parts) or "neither solved anything") + "."


def _against_solvers(tables: Tables, paper: list[str], solvers: list[str],
                     looks: Looks) -> list[Pair]:
    name = paper[0] if len(paper) == 1 else _BEST_FPT
    tables = tuple(table.assign(**{name: table[paper].min(axis=1)}) for table in tables)
    pairs = [_pair(tables, solver, name, looks[solver]) for solver in solvers]
    return [pair for pair in pairs if len(pair.times)]


def _wins_finding(name: str, won: pd.DataFrame, contested: int) -> str:
    words = (f"{text.capitalized(name)}: an FPT algorithm was faster than every "
             f"solver on {len(won):,} of {text.count(contested, 'question')}")
    if len(won):
        unsolved = np.isinf(won.solver_seconds)
        words += (f" (decided by {text.tally(won.decided_by)}). Of those, the solvers left "
                  f"{unsolved.sum():,} unsolved and needed over a millisecond for "
                  f"{(won.solver_seconds[~unsolved] > 1e-3).sum():,}")
    return words + "."


def _wins(times: pd.DataFrame) -> tuple[pd.DataFrame, int]:
    """The questions that an FPT algorithm won, and how many both sides ran on."""
    times = times.sort_values("time", kind="stable")
    paper = times.paper.astype(bool)
    solvers = times[~paper].drop_duplicates(QUESTION)[[*QUESTION, "variant", "time"]].rename(
        columns={"variant": "solver", "time": "solver_seconds"})
    both = times[paper].drop_duplicates(QUESTION).merge(solvers, on=QUESTION)
    won = both[both.time < both.solver_seconds]
    return won.iloc[np.argsort(won.time / won.solver_seconds, kind="stable")], len(both)
