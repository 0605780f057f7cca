"""Under the limits that clusters set, a run keeps what it has found."""
import json
import resource

import pytest
from sweep_tools import EXACT, sweep_fixture  # noqa: F401

# The sanitizers need more address space than any of these limits.
pytestmark = pytest.mark.release_only


def limited(kind, amount):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (amount, amount))}


@pytest.fixture(scope="module")
def least_mb(grundy):
    """The address space in which the program starts, which depends on the system's libraries."""
    return next(mb for mb in range(16, 1000, 4) if grundy(
        "--version", status=None, **limited(resource.RLIMIT_AS, mb << 20)).returncode == 0)


@pytest.mark.parametrize("n, more_mb, options", [
    (30000, 16, ["--proof", "proof"]), (1000, 12, ["--algorithm", "sat"])])
def test_bounds_order_and_proof_outlive_the_memory(grundy, least_mb, tmp_path, n, more_mb, options):
    graph = tmp_path / "graph.col"
    graph.write_text(grundy("generate", "gnm", f"n={n}", f"m={5 * n}").stdout)
    record = grundy.record("solve", graph, "--time-limit", 10, *options, status=1, cwd=tmp_path,
                           **limited(resource.RLIMIT_AS, (least_mb + more_mb) << 20))
    assert record["status"] == "out-of-memory" and 5 < record["lower"] < record["upper"] < 30
    proof = options if "--proof" in options else []
    assert grundy.record("verify", graph, "-", *proof, stdin=json.dumps(record), cwd=tmp_path)[
        "upper_checked"] == bool(proof)


def test_a_connected_order_outlives_the_memory(grundy, least_mb):
    graph = grundy("generate", "gnm", "n=30000", "m=150000").stdout

    def orders(seconds, mb):
        records = grundy.records("solve", "-", "--problem", "connected", "--time-limit", seconds,
                                 stdin=graph, status=None, **limited(resource.RLIMIT_AS, mb << 20))
        return [record["order"] for record in records if "order" in record]

    # Where there is just room for the first order, a longer search must not lose it.
    tight = next(mb for mb in range(least_mb, least_mb + 30) if orders(1e-6, mb))
    assert orders(0.2, tight + 1)


def test_too_little_memory_for_a_record_is_an_error_and_no_crash(grundy, least_mb):
    graph = grundy("generate", "gnm", "n=50000", "m=0").stdout
    for half_mb in range(2 * least_mb + 6, 2 * least_mb + 18):
        done = grundy("solve", "-", "--json", stdin=graph, status=None,
                      **limited(resource.RLIMIT_AS, half_mb << 19))
        assert done.returncode in (0, 1) and ("order" in done.stdout or "memory" in done.stderr)


def test_a_run_says_that_it_had_fewer_threads_and_counts_the_same(grundy, least_mb):
    words = ["rate", "-", "--problem", "partial", "-k", 4, "--trials", 100000, "--threads"]
    graph = grundy("generate", "gnp", "n=20", "p=0.3").stdout
    alone = grundy.record(*words, 1, stdin=graph)
    for more_mb in 40, 4000:
        record = grundy.record(*words, 128, stdin=graph,
                               **limited(resource.RLIMIT_AS, (least_mb + more_mb) << 20))
        assert "of the 128 threads could be started" in record["note"]
        assert record["successes"] == alone["successes"] > 0


def test_under_a_file_size_limit_a_sweep_keeps_the_bound_that_its_proof_shows(sweep):
    sweep.set(instances=[{"generator": "gnp", "n": 45, "p": 0.5}], limits={"seconds": 20},
              runs=[{**EXACT, "proof": True}])(status=1, **limited(resource.RLIMIT_FSIZE, 50000))
    (record,) = sweep.exported()
    assert "cannot write the proof" in record["error"] and record["proof_checked"]
    assert 5 < record["lower"] < record["upper"] < 45
