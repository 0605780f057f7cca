"""The study's sweeps, as the reports that any user gets of them."""
from pathlib import Path

import numpy as np
import pandas as pd

from grundy_report import Report, ReportError, load
from grundy_report.costs import best_known
from grundy_report.records import frame_of
from grundy_report.sweeps import find_program, read_study

SWEEPS = {
    "witness": ("witness-grundy", "witness-partial", "witness-3"),
    "certainty": ("certainty-biclique", "certainty-twin-free", "certainty-blown-up"),
    "size": ("size",),
    "other": ("reduction-yes", "reduction-no", "reduction-networks", "representatives", "tunings")}

# Its graphs are not ours to ship, so a rerun may lack it.
OPTIONAL = "reduction-networks"

SYMBOLS = {"grundy": "Γ", "partial": "∂Γ"}
PRESETS = ("paper", "tuned")


class Study:
    """`runs` has a frame for each sweep, and `reports` one for each question on growth."""

    def __init__(self, folder: Path, program: str | None = None) -> None:
        self.folder, self.program = folder, program or find_program()
        self.runs: dict[str, pd.DataFrame] = {}
        self.starts: list[dict[str, object]] = []
        for name in (name for names in SWEEPS.values() for name in names):
            if name != OPTIONAL or (folder / name).exists():
                self._read(name)
        self.reports = {question: self.report(*names) for question, names in SWEEPS.items()
                        if question != "other"}

    def _read(self, name: str) -> None:
        sweep = read_study([self.folder / name], self.program, [])
        runs = frame_of(sweep)
        (part,) = sweep.sweeps
        if sweep.contradictions:
            raise ReportError(f"{self.folder / name}: {sweep.contradictions[0]}")
        if failed := (runs.status == "error").sum():
            raise ReportError(f"{self.folder / name}: {failed} runs failed")
        if part.missing:
            raise ReportError(f"{self.folder / name}: {part.missing} runs are missing")
        self.runs[name] = runs.assign(
            without=runs.get("without", pd.Series("none", runs.index)).fillna("none"))
        self.starts += part.manifests[0]["starts"]

    def report(self, *sweeps: str, where: tuple[str, ...] = ()) -> Report:
        return load(*(self.folder / name for name in sweeps), program=self.program, where=where)

    def cells(self, question: str, table: str) -> pd.DataFrame:
        """The report's medians over like graphs. A curve passes through those that are `drawn`."""
        report = self.reports[question]
        cells = report.tables[table].frame
        variants = report.runs.groupby("variant_index")[["algorithm", "preset"]].first()
        return cells.join(variants, on="variant_index").assign(
            drawn=cells.index.isin(best_known(cells).index))


def pick(frame: pd.DataFrame, **values: object) -> pd.DataFrame:
    """The rows with these values. A sentence about no rows would be a false one."""
    rows = frame[np.all([frame[key] == value for key, value in values.items()], axis=0)]
    if rows.empty:
        raise ReportError(f"the study has no records with {values}")
    return rows


def one(frame: pd.DataFrame, **values: object) -> pd.Series:
    (index,) = pick(frame, **values).index
    return frame.loc[index]


def named(problem: str, algorithm: str) -> str:
    return f"{SYMBOLS[problem]} `{algorithm}`"


def planted(problem: str, k: int, degree: int) -> str:
    return f"planted-{problem} k={k} degree={degree}"
