"""Reads sweep folders through the program, which decides what belongs together."""
import json
import os
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from .plain_folders import read_plain_folders
from .study import ReportError, Row, Study, Sweep, flat, read_manifest
from .text import tally


def find_program() -> str | None:
    # This package lies in CHECKOUT/src/python, or in PREFIX/share/grundy/scripts.
    above = Path(__file__).resolve().parent.parent.parent
    for path in (above.parent / "build/grundy", above.parent.parent / "bin/grundy"):
        if path.is_file() and os.access(path, os.X_OK):
            return str(path)
    return shutil.which("grundy")


def read_study(folders: Sequence[Path], program: str | None, where: Sequence[str]) -> Study:
    for folder in folders:
        read_manifest(folder)
    study = _exported(folders, program, where) if program else None
    if study is None:
        if where:
            raise ReportError("--where needs the grundy program of this version: build it, or "
                              "name it with --program")
        study = read_plain_folders(folders, partial(_merged, program) if program else None)
    if not study.rows:
        raise ReportError(f"{folders[0]}: no run has finished yet, so there is nothing to report")
    _leave_out_unknown_problems(study)
    if where:
        chosen = sum(row["chosen"] for row in study.rows)
        if not chosen:
            raise ReportError(f"no run meets {' and '.join(where)}")
        study.cautions.append(
            f"this report has only the {chosen:,} of {len(study.rows):,} runs where "
            f"{' and '.join(where)}; true answers and best known bounds come from all")
    return study


def _leave_out_unknown_problems(study: Study) -> None:
    """Nothing says what their bounds mean for the other records of the graph."""
    known = {problem["name"] for problem in study.problems}
    unknown = [str(row.get("problem")) for row in study.rows if row.get("problem") not in known]
    if unknown:
        words = f"records of problems that this version does not know ({tally(unknown)})"
        study.rows = [row for row in study.rows if row.get("problem") in known]
        if not study.rows:
            raise ReportError(f"there are only {words}")
        study.cautions.append(f"{words} are left out")


def _merged(program: str, folder: Path) -> list[Row]:
    done = subprocess.run([program, "export", "--json", folder.absolute()], capture_output=True)
    if done.returncode != 0 and not done.stdout:
        raise ReportError(done.stderr.decode(errors="replace").strip())
    return [flat(json.loads(line)) for line in done.stdout.splitlines()]


def _exported(folders: Sequence[Path], program: str, where: Sequence[str]) -> Study | None:
    """None for a program that is older than these scripts."""
    words = [program, "export", "--for-report", *(f"--where={each}" for each in where),
             *(str(folder.absolute()) for folder in folders)]
    rows = []
    with tempfile.TemporaryFile() as errors:
        with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=errors) as export:
            assert export.stdout
            first = export.stdout.readline()
            for line in export.stdout:
                if line.endswith(b"\n"):
                    text = line.decode(errors="replace")
                    sweep, variant, chosen, limit, record = json.loads(text)
                    record.update(sweep_index=sweep, variant_index=variant, chosen=chosen,
                                  present_limit=limit or None)
                    rows.append(flat(record))
        errors.seek(0)
        said = errors.read().decode(errors="replace").strip().removeprefix("grundy: error: ")
    if "unknown option '--for-report'" in said:
        return None
    if export.returncode != 0:
        raise ReportError(said or f"`grundy export` ended with status {export.returncode}")
    head = json.loads(first)
    if "problems" not in head:
        return None
    for problem in head["problems"]:
        problem["title"] = problem["title"].removesuffix(" number")
    sweeps = []
    for sweep in head["sweeps"]:
        manifests = [read_manifest(Path(folder)) for folder in sweep["folders"]]
        # The manifest counts too, for a folder that has lost its plan.txt.
        missing = max(sweep["missing"], manifests[0].get("planned", 0) - sweep["stored"])
        sweeps.append(Sweep(sweep["name"], manifests, sweep["stored"], missing))
    return Study(sweeps, head["problems"], head["variants"], rows,
                 head["warnings"] + head["cautions"], head["contradictions"])
