"""How the cost of an answer, and the chance of a trial, grow with k and with n."""
from functools import partial

import numpy as np
import pandas as pd

from .. import text
from ..costs import MEASURED, PROJECTED, ROUGH_MEANS, RULE_OUT, WITNESS, best_known
from ..parts import PROBLEM, TRUTH, VARIANT, Column, K, Plot, Section, Table, clocked, what_ran
from . import cost_plots
from .cost_plots import Drawing, Row
from .data import Data, groups

_MOST_ROWS = 4
_MOST_CURVES = 6  # in a row. Beyond, each preset gets its own

_TITLES = {WITNESS: "Cost of finding a witness", RULE_OUT: "Cost of ruling a witness out"}
_TRUTHS = {"no": "no-instances", "unknown": "open questions",
           "yes": "yes-instances, as if no witness ended the search"}
_MEDIANS = ("A median ranks last the graphs that have no figure, so it exists only if most have "
            "one, and it never mixes measured and projected figures.")
_MEANINGS = {
    WITNESS: "Measured is the time of solve to its witness, and counted is a rate run's time for "
             "each success. Projected is the mean time to a witness at the estimated rate, on one "
             "thread. The proved bound is one over a trial's proved chance, or a "
             "deterministic search's whole family.",
    RULE_OUT: "Measured is the time of a refutation. Projected, on one thread, is a deterministic "
              "algorithm's complete search, or so many random trials that by the proved bound they "
              "miss a witness with probability 10⁻⁶. Such trials prove nothing. The proved bound "
              "is their number, or a deterministic search's whole family. The union bound is the "
              "size of a random family that would do as well as that one."}


def section(data: Data) -> Section:
    result = Section("Growth with k and n")
    for (goal, problem), cells in groups(data.cells, "goal", "problem"):
        for x in ("k", "n"):
            # Without colourings, the figure of time against n says it all.
            if x == "k" or cells.work.notna().any():
                result.plots += _cost_plot(goal, problem, x, cells, data)
            if goal == WITNESS and (x == "k" or (cells.basis == PROJECTED).any()):
                result.plots += _success_plot(problem, x, cells[cells.basis != MEASURED], data)
    result.plots.sort(key=lambda plot: plot.name.startswith(RULE_OUT))
    result.tables += [_table(goal, cells, data) for goal in _TITLES
                      if len(cells := data.cells[data.cells.goal == goal])]
    return result


def _cost_plot(goal: str, problem: str, x: str, cells: pd.DataFrame, data: Data) -> list[Plot]:
    cells = best_known(cells)
    rows, choice = _rows(cells[np.isfinite(cells[["seconds", "seconds_floor"]]).any(axis=1)], x,
                         data)
    if not rows:
        return []
    shown = pd.concat(row.cells for row in rows)
    return [Plot(
        f"{goal}-by-{x}-{problem}", f"{_TITLES[goal]} against {x}, {data.titles[problem]}",
        "A point is the median over like graphs: solid where measured or counted, and hollow where "
        "projected. A bar runs from the least to the greatest, or to where an unsolved run "
        f"stopped. {_MEANINGS[goal]} {_MEDIANS} A fraction says how many have one, where not all "
        f"do.{_open_words(shown)}{choice} "
        + _what_ran(data.costs[data.costs.cell.isin(shown.index)], data),
        partial(cost_plots.costs, Drawing(x, rows, data.curves, data.curve_looks), data.unit))]


def _success_plot(problem: str, x: str, cells: pd.DataFrame, data: Data) -> list[Plot]:
    rows, choice = _rows(best_known(cells[np.isfinite(cells[["work", "work_floor"]]).any(axis=1)]),
                         x, data)
    if not rows:
        return []
    shown = pd.concat(row.cells for row in rows)
    questions = data.costs[data.costs.cell.isin(cells.index) & ~data.costs.open].merge(
        shown[["curve", "graphs", "n", "k"]].drop_duplicates())
    return [Plot(
        f"success-by-{x}-{problem}",
        f"Counted and estimated success rates against {x}, {data.titles[problem]}",
        "A small point is one yes-instance, with its 95% interval: solid where successes were "
        "counted, and hollow where the rate is estimated. Lines join the medians over like "
        "graphs, in which one without a success or an estimate ranks lowest."
        f"{_open_words(shown)}{choice} {_what_ran(questions, data)}",
        partial(cost_plots.success, Drawing(x, rows, data.curves, data.curve_looks), questions))]


def _open_words(cells: pd.DataFrame) -> str:
    left_out = int(cells.groupby(["graphs", "n", "k"]).open.max().sum())
    return (f" {text.count(left_out, 'question')} with no known answer "
            f"{'is' if left_out == 1 else 'are'} left out, which may flatter the medians."
            if left_out else "")


def _what_ran(questions: pd.DataFrame, data: Data) -> str:
    return what_ran(data.runs.merge(
        questions[["variant_index", "graph_id", "k"]].drop_duplicates()))


def _rows(cells: pd.DataFrame, x: str, data: Data) -> tuple[list[Row], str]:
    """The rows with the most values of x, and a caption's sentence if there are more."""
    if cells.empty:
        return [], ""
    titled = _along_k(cells, data.runs) if x == "k" else cells[cells.family != ""].assign(
        title=lambda own: own.family + ", k = " + own.k.astype(str))
    titled = titled[titled.groupby(["title", "truth"])[x].transform("nunique") > 1]
    rows = []
    for (title, truth), own in groups(titled.sort_values(["n", "k"]), "title", "truth"):
        title += f": {_TRUTHS[truth]}" if own.goal.iloc[0] == RULE_OUT else ""
        preset = own.curve.map(lambda curve: data.curves[curve].head.settings.get("preset", ""))
        presets = sorted(set(preset) - {""})
        if own.curve.nunique() > _MOST_CURVES and len(presets) > 1:
            rows += [Row(f"{title}, preset {name}", own[preset.isin([name, ""])])
                     for name in presets]
        else:
            rows.append(Row(title, own))
    other = "n" if x == "k" else "k"
    rows.sort(key=lambda row: (list(_TRUTHS).index(row.cells.truth.iloc[0]),
                               -row.cells[x].nunique(), -row.cells[other].iloc[0]))
    return rows[:_MOST_ROWS], "" if len(rows) <= _MOST_ROWS else (
        f" These are {_MOST_ROWS} of {len(rows):,} rows of panels, and the table has all.")


def _along_k(cells: pd.DataFrame, runs: pd.DataFrame) -> pd.DataFrame:
    """Like graphs of one size. Graphs that a generator builds for a k also make a row along which
    that k follows the one that is asked."""
    size = cells.n.map(", n = {:,.0f}".format)
    built = runs[runs.built_for.notna() & ((runs.relative_k != "") | (runs.built_for == runs.k))]
    built = built.drop_duplicates(["graphs", "k"]).set_index(["graphs", "k"])
    along = cells.join(built[["built_for", "graphs_for_any_k"]], on=["graphs", "k"]).dropna(
        subset="built_for")
    rows = [cells.assign(title=cells.graphs + size)]
    if len(along):
        offset = (along.built_for - along.k).map(
            lambda by: f" {'+' if by > 0 else '−'} {abs(by):.0f}" if by else "")
        rows.append(along.assign(
            title=along.graphs_for_any_k + ", built for k" + offset + size[along.index]))
    return pd.concat(rows)


def _table(goal: str, cells: pd.DataFrame, data: Data) -> Table:
    frame = cells.assign(
        variant=[data.variants[index].variant for index in cells.variant_index],
        on_curve=[data.curves[curve].name for curve in cells.curve],
        median_seconds_log10=cells.seconds, least_seconds_log10=cells.least_seconds,
        greatest_seconds_log10=cells.greatest_seconds, median_colorings_log10=cells.work,
        bound_colorings_log10=cells.bound, union_bound_log10=cells.union)
    return clocked(data.unit, Table(
        f"{goal}-costs", _TITLES[goal],
        f"A row is about like graphs. {_MEANINGS[goal]} {_MEDIANS} Samples are runs that differ in "
        "their graph or seed. Early answers came from a stage before any search. "
        f"{ROUGH_MEANS}", frame,
        [PROBLEM, Column("graphs", "graphs", str), VARIANT, Column("basis", "basis", str),
         *[TRUTH] * (goal == RULE_OUT), K, Column("n", "n"), Column("questions", "questions"),
         Column("samples", "samples"), Column("unsolved", "no figure"), Column("early", "early"),
         Column("rough", "rough"), Column("open", "left out: answer unknown"),
         *(Column(f"{key}_seconds_log10", f"{key} seconds", _cost)
           for key in ("median", "least", "greatest")),
         Column("median_colorings_log10", "median colourings or trials", _cost),
         Column("bound_colorings_log10", "proved bound", _cost),
         *[Column("union_bound_log10", "union bound", _cost)] * (goal == RULE_OUT),
         Column("on_curve", "on the curve of", str)]))


def _cost(exponent: float) -> str:
    return "none" if exponent == np.inf else "0" if exponent == -np.inf else text.from_log10(
        exponent)
