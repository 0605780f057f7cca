"""What a topic hands to the page."""
import csv
import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import matplotlib
import pandas as pd
from matplotlib.figure import Figure

from . import text
from .latex import Field, tabular
from .records import CPU_SECONDS
from .style import SETTINGS

SHOWN_ROWS = 200  # on the page and in LaTeX; the CSV file has all


@dataclass(frozen=True)
class Plot:
    name: str  # of its files
    title: str
    caption: str
    paint: Callable[[], Figure]

    def draw(self) -> Figure:
        with matplotlib.rc_context(SETTINGS):
            return self.paint()


class Column(NamedTuple):
    key: str  # in the frame and the CSV file
    heading: str
    words: Callable[[Any], str] = text.whole

    @property
    def is_text(self) -> bool:
        return self.words is str


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    caption: str
    frame: pd.DataFrame
    columns: Sequence[Column]

    def cells(self) -> list[list[str]]:
        rows = self.frame[[column.key for column in self.columns]].head(SHOWN_ROWS)
        return [[text.printable(column.words(value)) for column, value in zip(self.columns, row)]
                for row in rows.itertuples(index=False)]

    @property
    def omission(self) -> str:
        if len(self.frame) <= SHOWN_ROWS:
            return ""
        return f"The first {SHOWN_ROWS} of {len(self.frame):,} rows; {self.name}.csv has all."

    def latex(self) -> str:
        """A tabular for the package booktabs. The leading texts and k name a row."""
        rows = self.cells()
        keys = next((i for i, column in enumerate(self.columns)
                     if not column.is_text and column.key != "k"), 1)
        fields = [Field(column.heading, [row[i] for row in rows], column.is_text, i < keys)
                  for i, column in enumerate(self.columns)]
        about = text.latex(f"{self.title}. {self.caption} {self.omission}".strip())
        return f"% {about}\n{tabular(fields)}"

    def csv(self) -> str:
        """Unrounded, and empty where a value does not apply."""
        def cell(value: Any) -> str:
            if isinstance(value, str):
                return text.spreadsheet_text(value)
            return "" if value != value else f"{value:.15g}"

        out = io.StringIO()
        keys = [column.key for column in self.columns]
        csv.writer(out).writerows([keys, *zip(*(map(cell, self.frame[key]) for key in keys))])
        return out.getvalue()


@dataclass
class Section:
    title: str
    findings: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)  # on the first screen
    alerts: list[str] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)


PROBLEM = Column("problem", "problem", str)
TASK = Column("task", "task", str)
METHOD = Column("method", "variant", str)
VARIANT = Column("variant", "variant", str)
GRAPH = Column("graph", "graph", str)
TRUTH = Column("truth", "true answer", str)
K = Column("k", "k", lambda k: text.whole(k) if k >= 0 else "")


def interval(key: str) -> list[Column]:
    return [Column(f"{key}_low", "95% from", text.number), Column(f"{key}_high", "to", text.number)]


def clocked(unit: str, table: Table) -> Table:
    """For a table of times by the runs' `clock`. Its CSV file has no caption to say which."""
    if unit != CPU_SECONDS:
        return table
    return replace(table, caption=f"{table.caption} Times are {unit}.",
                   frame=table.frame.assign(unit=unit),
                   columns=[*table.columns, Column("unit", "times in", str)])


def pooling_words(questions: pd.DataFrame, *within: str) -> str:
    """A caption's sentence, with a space after it, where one median is over unlike graphs."""
    kinds = questions.drop_duplicates([*within, "graphs", "n"]).groupby(list(within)).size().max()
    return (f"A median here pools graphs of up to {kinds:,} kinds or sizes; the section on growth "
            "keeps them apart. " if kinds > 1 else "")


def time_limits(runs: pd.DataFrame) -> pd.Series:
    """A run that ended by itself would have done so under the config's present limit too."""
    return runs.present_limit.where(runs.status != "timeout").fillna(runs.time_limit)


def _is_safeguard(runs: pd.DataFrame) -> pd.Series:
    """Where a user limits CPU time alone, a sweep adds this limit for runs that only wait."""
    return (time_limits(runs) - (2 * runs.cpu_limit + 10)).abs() < 1e-3


def what_ran(runs: pd.DataFrame) -> str:
    """The end of a caption: what was run, on what and how often."""
    sources = sorted(name or "files" for name in runs["instance.generator"].unique())
    facts = [f"{text.count(len(runs), 'run')} of "
             f"{text.listing(runs.method.drop_duplicates().sort_values(), 10)} on "
             f"{text.count(runs.graph_id.nunique(), 'graph')} ({text.listing(sources)})"]
    for values, words, rounded in (
            (runs.n, "n = {}", False), (runs.k[runs.k >= 0], "k = {}", False),
            (runs.trials[runs.task == "rate"], "trials a run: {}", True),
            (pd.Series([runs.repeat.max() + 1]), "repeats: {}", False),
            (runs.threads, "threads: {}", False),
            (time_limits(runs).mask(_is_safeguard(runs)), "time limit {} s", True),
            (runs.cpu_limit, "CPU limit {} s", True),
            (runs.memory_limit_mb.fillna(runs.memory_mb), "memory limit {} MB", False),
            (runs.asked_trials[runs.task == "solve"], "trial limit {}", True)):
        if values.notna().any():
            facts.append(words.format(text.span(values.unique(), rounded)))
    repeated = runs[runs.repeat > 0]
    for who, words in ((repeated.seed == "", "the repeats of {} do the same work: one sample"),
                       (repeated.renumber, "each repeat of {} has its own numbering")):
        if who.any():
            facts.append(words.format(
                text.listing(repeated.method[who].drop_duplicates().sort_values())))
    if runs.rough.any():
        facts.append(f"rough projections, from few probes: {runs.rough.sum():,}")
    if relative := text.listing(sorted(filter(None, runs.relative_k.unique()))):
        some = "" if runs.relative_k[runs.k >= 0].all() else "in some runs "
        facts.append(f"{some}k follows each graph's proved number ({relative}), so "
                     "the graphs differ from k to k")
    if structures := text.listing(sorted(filter(None, runs.structure.unique()))):
        facts.append(f"structure: {structures}")
    # A stage before the search may have answered in an algorithm's name.
    if stages := text.tally(runs.decided_by[runs.task == "solve"]):
        facts.append(f"decided by: {stages}")
    if families := text.tally(runs.coloring_family):
        facts.append(f"families of colourings: {families}")
    return "; ".join(facts) + "."
