import itertools
import json
import sys
from pathlib import Path

import pytest
from synthetic_sweep import write_sweep

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "scripts"))


@pytest.fixture
def program(grundy):
    """What reads the records. A module may replace it, with "" for no program."""
    return grundy.path


@pytest.fixture
def report_of(tmp_path, program):
    """The report of lists of records, each list a sweep."""
    from grundy_report import load
    names = (f"sweep{i}" for i in itertools.count(1))

    def make(*sweeps, **manifest):
        return load(*(write_sweep(tmp_path / next(names), records, **manifest)
                      for records in sweeps), program=program)
    return make


@pytest.fixture(scope="session")
def full_sweep(grundy, tmp_path_factory):
    """A real sweep that fills every table. Each variant has a label."""
    rate = {"task": "rate", "problem": "partial", "k": [3, 4], "trials": 3000}
    heuristic = 'echo "c metric luck=$(($1 % 97))"; [ $(($1 % 5)) != 0 ] && seq $2'
    config = {
        "name": "full", "repeats": 3, "limits": {"seconds": 0.05},
        "instances": [{"generator": "degenerate", "n": [8, 16, 32], "d": [1, 2]},
                      {"generator": "path", "n": 4, "count": 2},
                      {"generator": "complete-bipartite", "a": 3, "b": 20}],
        "runs": [
            {**rate, "label": "A1 {preset}", "preset": ["paper", "tuned"], "threads": [1, 2]},
            {**rate, "label": "hybrid {preset}", "algorithm": "hybrid", "trials": 50,
             "preset": ["paper", "tuned"]},
            {**rate, "label": "A1 reduced", "structure": "reduce", "k": 5, "trials": 500},
            {**rate, "label": "Γ screen={screen}", "problem": "grundy", "k": 3, "trials": 20,
             "screen": [True, False]},
            {"label": "{algorithm} α", "algorithm": ["randomized", "deterministic", "exact", "sat"],
             "k": [3, 4]},
            {"label": "{algorithm} estimated", "task": "estimate", "k": [3, 4], "rounds": 2,
             "algorithm": ["randomized", "deterministic"]},
            {"label": "number", "problem": ["grundy", "partial"], "algorithm": "exact"},
            {"label": "decompose", "task": "decompose", "k": [3, 5]},
            {"label": "mine", "command": ["sh", "-c", heuristic, "sh", "{seed}", "{n}"]},
            {"label": "slow", "k": 3, "command": ["sh", "-c", "[ {n} -lt 9 ] && exec seq {n}; "
                                                              "[ {m} -lt 58 ] || exec sleep 9"]}]}
    folder = tmp_path_factory.mktemp("full")
    (folder / "config.json").write_text(json.dumps(config))
    grundy("run", folder / "config.json", "--out", folder / "full", "--jobs", 1, status=1)
    return folder / "full"
