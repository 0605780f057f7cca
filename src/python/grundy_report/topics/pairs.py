"""Algorithms, presets and versions, two at a time on the questions that both ran on."""
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from .. import text
from ..comparisons import relation
from ..parts import (GRAPH, PROBLEM, TRUTH, Column, K, Plot, Section, Table, clocked, interval,
                     what_ran)
from ..stats import Estimate, geometric_mean, interval_over_samples
from ..style import Look, Looks
from ..times import (QUESTION, SOLVED_MEANS, TINY, TINY_WORDS, samples, side_by_side, solve_runs,
                     spread_words, tiny_caution)
from .data import Data, groups
from .paired_plot import Pair, paired_times

_MOST_PANELS = 6
_TITLES = {"options": "One variant against another", "versions": "One sweep against another",
           "presets": "Tuned against paper", "derandomization": "Derandomized against randomized",
           "baseline": "Colour coding against the baseline",
           "solvers": "The FPT algorithms against the solvers"}
# Not "the paper's": one-pass is among them, and is our own.
_BEST_FPT = "fastest FPT algorithm"

Tables = tuple[pd.DataFrame, ...]  # side by side: the median, the fastest and the slowest repeat


def section(data: Data) -> Section:
    result = Section("Paired comparisons")
    speedups, wins = [], []
    runs = solve_runs(data.runs)
    for problem, times in groups(data.times, "problem"):
        name, ran = data.titles[problem], runs[runs.problem == problem]
        tables = tuple(side_by_side(times, key) for key in ("time", "time_low", "time_high"))
        about = {data.variants[index].variant: data.variants[index]
                 for index in times.variant_index.unique()}
        figures: dict[str, list[Pair]] = {}
        for first, second in combinations(tables[0], 2):
            if relation(about[second], about[first]) and not relation(about[first], about[second]):
                first, second = second, first
            pair = _pair(tables, first, second, data.looks[second])
            if len(pair.times):
                speedups.append({"problem": problem, **_speedup(pair, ran)})
                if topic := relation(about[first], about[second]):
                    figures.setdefault(topic, []).append(pair)
                    if topic in ("versions", "derandomization", "baseline"):
                        result.findings.append(_finding(name, pair, times, ran))
        paper = [variant for variant in tables[0] if about[variant].is_fpt]
        solvers = [variant for variant in tables[0] if about[variant].is_solver]
        if rivals := _against_solvers(tables, paper, solvers, data.looks):
            figures["solvers"] = rivals
            won, solver_seconds = _wins(times[times.variant.isin(paper + solvers)])
            wins.append(won)
            result.findings.append(_wins_finding(name, won, solver_seconds))
        for key, pairs in figures.items():
            shown = pairs[:_MOST_PANELS]
            names = {each for pair in shown for each in (pair.x_name, pair.y_name)}
            names.update(paper if key == "solvers" else [])
            more = (f" The table of speed-ups has all {len(pairs)} pairs."
                    if len(pairs) > len(shown) else "")
            result.plots.append(Plot(
                f"paired-{key}-{problem}", f"{_TITLES[key]}, {name}",
                "A point is one question that both ran on; below the diagonal, the algorithm on "
                f"the vertical axis is faster, and ∞ is unsolved. In a tinted corner both took "
                f"{TINY_WORDS}, where set-up and noise decide. {SOLVED_MEANS}{more} "
                + spread_words(times[times.variant.isin(names)])
                + what_ran(ran[ran.variant.isin(names)]),
                partial(paired_times, shown, data.unit)))
    result.cautions += tiny_caution("Some paired times", [
        f"{row['b']} against {row['a']}" for row in speedups if row["tiny"] > row["both"] / 2])
    if speedups:
        result.tables.append(clocked(data.unit, Table(
            "speedups", "Paired speed-ups",
            "A's time over B's, so above 1 B is faster: the geometric mean over the questions "
            "that both solved, and so to be read with the counts of those that only one did. The "
            "mean pools all k, n and answers. Its interval is a bootstrap over five graphs or "
            "more, or else over five samples or more of each question.", pd.DataFrame(speedups),
            [PROBLEM, Column("a", "A", str), Column("b", "B", str), Column("both", "both solved"),
             Column("only_a", "only A"), Column("only_b", "only B"), Column("neither", "neither"),
             Column("speedup", "speed-up of B", text.number), *interval("speedup"),
             Column("tiny", f"both {TINY_WORDS}")])))
    if any(map(len, wins)):
        result.tables.append(clocked(data.unit, Table(
            "paper-wins", "Where an FPT algorithm beats every solver",
            "The fastest on each side, widest margin first. Between times "
            f"{TINY_WORDS}, set-up and noise decide.", pd.concat(wins),
            [PROBLEM, GRAPH, K, TRUTH, Column("variant", "FPT algorithm", str),
             Column("time", "seconds", text.seconds), Column("decided_by", "decided by", str),
             Column("solver", "solver", str), Column("solver_seconds", "seconds", text.seconds)])))
    return result


def _pair(tables: Tables, x: str, y: str, look: Look) -> Pair:
    middle, low, high = tables
    spread = pd.DataFrame({"x_low": low[x], "x_high": high[x], "y_low": low[y], "y_high": high[y]})
    times = pd.DataFrame({"x": middle[x], "y": middle[y]})
    return Pair(x, y, times.dropna(), look, spread.dropna())


def _speedup(pair: Pair, runs: pd.DataFrame) -> dict[str, Any]:
    a, b = np.isfinite(pair.times.x), np.isfinite(pair.times.y)
    both = pair.times[a & b]
    mean = geometric_mean(both.x / both.y, _hashes(both))
    if len(both) and np.isnan(mean.low):
        x, y = (samples(runs[runs.variant == name]) for name in (pair.x_name, pair.y_name))
        mean = Estimate(mean.value, *interval_over_samples(
            [(x[graph, k].to_numpy(), y[graph, k].to_numpy()) for graph, k, _ in both.index]))
    return {"a": pair.x_name, "b": pair.y_name, "both": len(both), "only_a": (a & ~b).sum(),
            "only_b": (b & ~a).sum(), "neither": (~a & ~b).sum(), "speedup": mean.value,
            "speedup_low": mean.low, "speedup_high": mean.high,
            "tiny": (both.max(axis=1) < TINY).sum()}


def _hashes(questions: pd.DataFrame) -> list[str]:
    """Instances that are the same graph are one draw of a bootstrap."""
    return [graph_id.rpartition(".")[0] for graph_id in questions.index.get_level_values(0)]


def _finding(name: str, pair: Pair, times: pd.DataFrame, runs: pd.DataFrame) -> str:
    """Each kind of question has its own clause: no trial can answer no."""
    x, y = (times[times.variant == variant].set_index([*QUESTION, "truth"])
            for variant in (pair.x_name, pair.y_name))
    truth = pair.times.index.get_level_values("truth")
    parts = []
    for kind, noun in (("yes", "yes-instance"), ("no", "no-instance"), ("number", "number")):
        if len(own := pair.times[truth == kind]):
            row = _speedup(pair._replace(times=own), runs)
            both = own.index[np.isfinite(own).all(axis=1)]
            parts.append(f"of {text.count(len(own), noun)} it solved "
                         f"{_solved_words(y.loc[own.index])} against "
                         + _solved_words(x.loc[own.index])
                         + _ratio_words(row, x.loc[both], y.loc[both]))
    first, *others = parts or ["neither solved anything"]
    return " ".join(map(text.sentence, [f"{name}, {pair.y_name} against {pair.x_name}: {first}",
                                        *others]))


def _ratio_words(row: dict[str, Any], x: pd.DataFrame, y: pd.DataFrame) -> str:
    """About the questions that both solved. A ratio without an interval is left out, and so is one
    of mostly tiny times."""
    ratios = []
    if not np.isnan(row["speedup_low"]) and row["tiny"] <= row["both"] / 2:
        ratio = 1 / np.array([row["speedup"], row["speedup_high"], row["speedup_low"]])
        ratios.append(f"{text.with_interval(list(ratio), 'times')} the time")
    if ((x.colorings > 0) & (y.colorings > 0)).all():
        work = geometric_mean(y.colorings / x.colorings, y.graph_hash)
        if not np.isnan(work.low):
            ratios.append(f"{text.with_interval(work, 'times')} the colourings or trials")
    if not ratios:
        return ""
    ks, kinds = y.index.get_level_values("k"), len(y.drop_duplicates(["graphs", "n"]))
    pooled = [f"k = {text.span(ks)}"] * (ks.nunique() > 1)
    pooled += [f"{kinds:,} kinds or sizes of graphs"] * (kinds > 1)
    doubts = [f"on {count:,} {doubt}" for count, doubt in (
        (row["tiny"], f"both took {TINY_WORDS}"),
        ((x.exhaustive | y.exhaustive).sum(), "the family was all kⁿ colourings")) if count]
    return (f". On the {len(y):,} that both solved"
            + (f", pooled over {text.listing(pooled)}," if pooled else "")
            + f" it needed {text.listing(ratios)}"
            + (f"; {text.listing(doubts)}" if doubts else ""))


def _solved_words(times: pd.DataFrame) -> str:
    solved = times[np.isfinite(times.time)]
    early = solved.early.sum()
    return f"{len(solved):,}" + (f" ({early:,} before any search)" if early else "")


def _against_solvers(tables: Tables, paper: list[str], solvers: list[str],
                     looks: Looks) -> list[Pair]:
    name = paper[0] if len(paper) == 1 else _BEST_FPT
    tables = tuple(table.assign(**{name: table[paper].min(axis=1)}) for table in tables)
    pairs = [_pair(tables, solver, name, looks[solver]) for solver in solvers]
    return [pair for pair in pairs if len(pair.times)]


def _wins_finding(name: str, won: pd.DataFrame, solver_seconds: pd.Series) -> str:
    """A win against a solver that took next to no time is noise."""
    won, slow = won[won.solver_seconds >= TINY], (solver_seconds >= TINY).sum()
    words = (f"{text.capitalized(name)}: a solver settled {len(solver_seconds) - slow:,} of "
             f"{text.count(len(solver_seconds), 'question')} in {TINY_WORDS}")
    if slow:
        words += (f". An FPT algorithm was faster than every solver on {len(won):,} of the other "
                  f"{slow:,}")
    if len(won):
        words += (f" (decided by {text.tally(won.decided_by)}). Of those, the solvers left "
                  f"{np.isinf(won.solver_seconds).sum():,} unsolved")
    return words + "."


def _wins(times: pd.DataFrame) -> tuple[pd.DataFrame, pd.Series]:
    """The questions that an FPT algorithm won, and the solvers' times where both sides ran."""
    times = times.sort_values("time", kind="stable")
    paper = times.paper.astype(bool)
    solvers = times[~paper].drop_duplicates(QUESTION)[[*QUESTION, "variant", "time"]].rename(
        columns={"variant": "solver", "time": "solver_seconds"})
    both = times[paper].drop_duplicates(QUESTION).merge(solvers, on=QUESTION)
    won = both[both.time < both.solver_seconds]
    order = np.argsort(won.time / won.solver_seconds, kind="stable")
    return won.iloc[order], both.solver_seconds
