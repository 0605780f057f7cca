"""Each benchmark runs once, briefly. `scripts/test` builds them."""
import json
import re
import subprocess
from pathlib import Path

import pytest

NAMES = sorted(path.stem for path in Path(__file__).parents[2].glob("experiments/*_bench.cpp"))
# These print a table of their own. The others use Google Benchmark.
PLAIN = {"proof_bench": (["graphs/path.col"], "# partial: 1 of 1 closed"),
         "schedule_bench": (["--seconds", "5", "graphs"], "a part settles 2 of 2")}
# The first case runs, unless it is slow or needs a certain processor.
CASES = {"trials_bench": "growth/n:10000/", "reach_bench": "refutes/grundy/tuned:0/k:5"}


@pytest.fixture
def run(grundy, tmp_path):
    def run(name, *words):
        done = subprocess.run([Path(grundy.path).parent / "experiments" / name, *words],
                              cwd=tmp_path, capture_output=True, text=True, timeout=300)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout
    return run


@pytest.mark.parametrize("name", PLAIN)
def test_a_plain_benchmark_runs(run, name, tmp_path):
    (tmp_path / "graphs").mkdir()
    (tmp_path / "graphs/path.col").write_text("p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n")
    words, expected = PLAIN[name]
    assert expected in run(name, *words)


@pytest.mark.parametrize("name", [name for name in NAMES if name not in PLAIN])
def test_a_benchmark_runs_one_case(run, name):
    cases = run(name, "--benchmark_list_tests=true").splitlines()
    case = next(case for case in cases if case.startswith(CASES.get(name, "")))
    pattern = re.sub(r"[^\w/:]", ".", case)
    (result,) = json.loads(run(name, f"--benchmark_filter=^{pattern}$", "--benchmark_min_time=0.01",
                               "--benchmark_format=json"))["benchmarks"]
    assert result["iterations"] > 0 and not result.get("error_occurred"), result
