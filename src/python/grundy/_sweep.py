"""Sweeps and reports. The program makes them, so that they have its workers, limits and resuming,
and a run that crashes cannot take the interpreter along."""
import json
import os
import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ._convert import counted
from ._core import InputError
from ._own_graphs import as_files
from ._programs import environment, program
from ._values import AnyPath, to_json, warn

# What only sweeps need is imported on use, since the command `grundy` loads this package too.
if TYPE_CHECKING:
    from pathlib import Path

    import pandas


def sweep(config: Mapping[str, Any] | AnyPath, out: AnyPath | None = None, *,
          jobs: int | None = None, retry: bool = False, refresh: bool = False,
          slurm: bool = False) -> "pandas.DataFrame":
    """Runs what is missing of a sweep, as `grundy run` does, and gives a row for each run.

    `config` is a dict, whose paths start from the working folder, or a config's file. In a dict,
    an entry of "instances" may also be a graph, or {"graph": graph, "name": name}. The records are
    kept in `out`, by default runs/NAME. With `slurm` it submits the runs and waits for them."""
    try:
        import pandas
    except ImportError as error:
        raise ImportError("grundy.sweep needs pandas, which the extra 'report' brings") from error

    flags = {f"--jobs={jobs}": jobs is not None, "--retry": retry, "--refresh": refresh,
             "--slurm": slurm, "--wait": slurm}
    words = ["run", "--json", *(flag for flag, wanted in flags.items() if wanted)]
    if out is not None:
        words += ["--out", os.path.abspath(out)]
    names: dict[str, str] = {}
    if isinstance(config, Mapping):
        config = {"name": "sweep", **config}
        if "instances" in config:
            # As the program does, which keeps a name from leading out of runs/.
            usual = "runs/" + re.sub(r"^\.|[/\0-\x1f\x7f]", "_", str(config["name"]))
            home = usual if out is None else os.path.normpath(out)
            config["instances"], names = as_files(config["instances"], home)
        said = _call([*words, "-"], to_json(config))
    else:
        said = _call([*words, "--", os.fspath(config)])
    summary = json.loads(said)
    if failed := summary["error"] + summary["out_of_memory"]:
        warn([f"{counted(failed, 'run')} failed; see the columns 'status' and 'error'"])
    folder = os.path.abspath(summary["folder"])

    rows = [_flat(json.loads(line)) for line in _call(["export", "--json", folder]).splitlines()]
    for row in rows:
        row["graph"] = names.get(row.get("instance.file", ""), row.get("graph"))
    columns: dict[str, Any] = {}
    for key in dict.fromkeys(key for row in rows for key in row):
        values = columns[key] = [row.get(key) for row in rows]
        # pandas would turn whole numbers with gaps into floats, which cannot hold a seed.
        if None in values and {type(value) for value in values} == {int, type(None)}:
            large = any(value is not None and value >= 2**63 for value in values)
            columns[key] = pandas.array(values, dtype="UInt64" if large else "Int64")
    frame = pandas.DataFrame(columns)
    frame.attrs["folder"] = folder
    return frame


def report(*folders: AnyPath, out: AnyPath | None = None, formats: Sequence[str] | None = None,
           where: Sequence[str] = ()) -> "Path":
    """Writes the page, figures and tables of sweep folders, as `grundy report` does, into `out` or
    else the first folder. Gives the page's path."""
    from pathlib import Path

    if not folders:
        raise InputError("give one or more sweep folders")
    home = os.path.abspath(folders[0] if out is None else out)
    words = ["report", "--out", home]
    if formats is not None:
        words.append("--formats=" + (",".join(_listed(formats)) or "none"))
    words += [f"--where={condition}" for condition in _listed(where)]
    _call([*words, *(os.path.abspath(folder) for folder in folders)])
    return Path(home, "report.html")


def _listed(texts: Sequence[str]) -> Sequence[str]:
    return [texts] if isinstance(texts, str) else texts


def _flat(record: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    row: dict[str, Any] = {}
    for key, value in record.items():
        row |= _flat(value, f"{prefix}{key}.") if isinstance(value, dict) else {prefix + key: value}
    return row


def _call(words: list[str], config: str = "") -> bytes:
    """The program's output. What it says beside it becomes warnings, or the exception's text."""
    import signal
    import subprocess

    pipe = subprocess.PIPE
    with subprocess.Popen([program(), *words], stdin=pipe, stdout=pipe, stderr=pipe,
                          env=environment()) as child:
        try:
            output, errors = child.communicate(config.encode())
        except BaseException:
            # A notebook may interrupt its kernel alone. Wait until the folder is free again.
            child.send_signal(signal.SIGINT)
            child.communicate()
            raise
    said = errors.decode(errors="replace").replace(": -: ", ": config: ")
    lines = [line.removeprefix("grundy: ") for line in said.split("\n")]
    warn(line.removeprefix("warning: ") for line in lines if line.startswith("warning: "))
    rest = [line for line in lines if line and not line.startswith("warning: ")]
    # Failed runs have their rows. A contradiction or a full disk is an error.
    failed_runs = (child.returncode == 1 and words[0] == "run" and output
                   and not any(line.startswith("error: ") for line in rest))
    if child.returncode != 0 and not failed_runs:
        message = "\n".join(line.removeprefix("error: ") for line in rest)
        raise (InputError if child.returncode == 2 else RuntimeError)(
            message or f"`grundy {words[0]}` ended with status {child.returncode}")
    return output
