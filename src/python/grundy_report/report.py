"""Sweep folders in, a report out."""
from collections.abc import Sequence
from pathlib import Path

from . import text
from .comparisons import curves_of, variants_of
from .costs import cell_medians, on_curves, question_costs
from .output import write_report
from .records import frame_of
from .render import FORMATS
from .study import ReportError, Study
from .style import curve_looks, looks_of
from .sweeps import find_program, read_study
from .times import solve_times
from .topics import TOPICS, Data, overview
from .trials import measured_rates


class Report:
    """`runs`, `rates` and `times` are data frames; `figures` and `tables` go by name. `cautions`
    say what weakens the comparisons, and `alerts` has them and what failed."""

    def __init__(self, study: Study) -> None:
        first = study.sweeps[0]
        self.title = (text.listing(sweep.name for sweep in study.sweeps) if len(study.sweeps) > 1
                      else str(first.manifests[0].get("name") or first.name))
        self.runs = frame_of(study)
        self.rates = measured_rates(self.runs)
        self.times = solve_times(self.runs)
        variants, looks = variants_of(study.variants, self.runs), looks_of(self.runs)
        curves = curves_of(variants.values())
        costs = on_curves(question_costs(self.times, self.rates, self.runs), curves)
        data = Data(self.runs, self.rates, self.times, looks, variants,
                    {problem["name"]: problem["title"] for problem in study.problems},
                    self.runs.unit.iloc[0], curves, curve_looks(curves, looks), costs,
                    cell_medians(costs))
        sections = [*(topic(data) for topic in TOPICS), overview.section(study, self.runs)]
        self.sections = [part for part in sections if part.plots or part.tables]
        self.findings = [finding for part in sections for finding in part.findings]
        self.contradicted = bool(study.contradictions or (self.runs.truth == "disputed").any())
        self.cautions = [each for part in (sections[-1], *sections[:-1]) for each in part.cautions]
        self._failures = [alert for part in sections for alert in part.alerts]
        self.alerts = self.cautions + self._failures
        self.figures = {plot.name: plot for part in sections for plot in part.plots}
        self.tables = {table.name: table for part in sections for table in part.tables}

    def write(self, out: str | Path, formats: Sequence[str] = FORMATS, jobs: int = 1) -> Path:
        """Writes report.html, figures/ and tables/, and gives the page's path."""
        top = {"title": self.title, "cautions": self.cautions, "alerts": self._failures}
        return write_report(Path(out), top, self.sections, formats, jobs)


def load(*folders: str | Path, program: str | None = None, where: Sequence[str] = ()) -> Report:
    """Reads sweep folders. `program` is the grundy that merges their records: by default the one
    that is found, and none if empty. `where` has conditions as `grundy export` takes them."""
    paths = [Path(folder) for folder in folders]
    if not paths or len({path.resolve() for path in paths}) < len(paths):
        raise ReportError("give one or more sweep folders, each once")
    program = find_program() if program is None else program
    return Report(read_study(paths, program, [where] if isinstance(where, str) else where))
