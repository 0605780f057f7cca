"""What a cluster does to a sweep: no locks, kills at any moment, and second attempts."""
import json
import os
import random
import signal
import subprocess
import sys
import time

import pytest
from sweep_tools import (ENDLESS, EXACT, RATE, busy_worker, children, gone, outcome,  # noqa: F401
                         shell, sweep_fixture, until)

# The test of random kills takes about a tenth of a second for each.
KILLS = int(os.environ.get("GRUNDY_KILLS", 40))


@pytest.fixture(scope="module", params=["errno = ENOSYS; return -1", "return 0"],
                ids=["refused", "granted to all"])
def without_flock(request, tmp_path_factory):
    library = tmp_path_factory.mktemp("flock") / "flock.so"
    source = f'#include <cerrno>\nextern "C" int flock(int, int) {{ {request.param}; }}'
    subprocess.run(["c++", "-shared", "-fPIC", "-xc++", "-", "-o", library], input=source,
                   text=True, check=True)
    return {**os.environ, "LD_PRELOAD": str(library), "ASAN_OPTIONS": "verify_asan_link_order=0"}


def test_without_flock_one_sweep_works_and_a_second_is_refused(sweep, without_flock):
    with sweep.set(runs=[ENDLESS]).started(env=without_flock, stderr=subprocess.DEVNULL) as first:
        busy_worker(first)
        assert "another sweep is running" in sweep(env=without_flock, status=2).stderr
        assert sweep.grundy.record("status", sweep.out, env=without_flock)["running"]
    sweep.set(runs=[EXACT, RATE])(env=without_flock)
    assert outcome(sweep.records()) == sweep.clean_outcome()
    assert not list(sweep.out.glob(".running*"))


def test_a_sweep_on_another_machine_counts_while_it_shows_life(sweep):
    sweep.out.mkdir()
    sign = sweep.out / ".running.sole.elsewhere.1.1"
    sign.touch()
    with sweep.started(stderr=subprocess.PIPE, text=True) as second:
        assert "another machine" in second.stderr.readline()
        os.utime(sign, (time.time() + 2,) * 2)
        assert second.wait(30) == 2
    os.utime(sign, (time.time() - 99,) * 2)
    assert sweep.summary()["ran"] == 8 and not sign.exists()


def test_a_sweep_that_was_taken_for_dead_writes_no_more(sweep):
    sweep.set(runs=[shell("[ {n} = 8 ] || rm out/.running*; seq {n}")])
    assert "taken over" in sweep(status=1).stderr
    assert [record["n"] for record in sweep.records()] == [8, 8]


def test_random_kills_lose_and_double_nothing(sweep):
    """Each kill hits a sweep with work left: at its start, in a run, or while it merges."""
    draw = random.Random(1)
    sweep.set(repeats=25, runs=[EXACT, {**RATE, "trials": 2e4}, shell("seq {n}")])
    start = time.monotonic()
    clean = sweep.clean_outcome()
    pause = (time.monotonic() - start) / 8
    kills = rounds = 0
    while kills < KILLS:
        rounds += 1
        sweep.out = sweep.folder / f"out{rounds}"
        kept = set()
        while len(kept) < len(clean):
            flags = draw.choice([[], [], ["--shard", f"{draw.randint(1, 2)}/2"], ["--jobs", "2"]])
            # A new label makes the next start rewrite the records.
            with sweep.started(*flags, "--set", f"runs.label=v{kills % 3}",
                               stderr=subprocess.DEVNULL) as process:
                time.sleep(draw.uniform(0, pause))
                process.kill()
                assert process.wait() in (0, -signal.SIGKILL)
                kills += process.returncode != 0
            stored = [json.loads(line) for file in sweep.out.glob("**/*.jsonl")
                      for line in file.read_text().splitlines(keepends=True) if line[-1] == "\n"]
            runs = {(record["id"], record["seconds"], record["read_seconds"]) for record in stored}
            assert kept <= runs and len({run[0] for run in runs}) == len(runs)
            kept = runs
        assert sweep.summary()["ran"] == 0
        assert outcome(sweep.records()) == clean
    print(f"{kills} kills in {rounds} sweeps of {len(clean)} runs")


def test_a_killed_worker_leaves_no_process_and_no_folder_and_its_order_stands(sweep):
    script = ('echo 1 4 2 3; (setsid sleep 99 & echo $! > draft); sleep 0.1; '
              'echo $$ "$1" >> draft; mv draft note; exec sleep 99')
    sweep.on_path(runs=[shell(script, "{graph}")])
    with sweep.started(stderr=subprocess.DEVNULL) as process:
        until((sweep.folder / "note").exists)
        os.kill(children(process.pid)[0], signal.SIGKILL)
        assert process.wait(30) == 1
    daemon, solver, graph = (sweep.folder / "note").read_text().split()
    assert gone(daemon) and gone(solver) and not os.path.exists(os.path.dirname(graph))
    assert [(record["status"], record["lower"]) for record in sweep.records()] == [("error", 3)]


def test_a_child_that_the_sweep_was_started_with_is_spared(sweep):
    words = map(str, [sweep.grundy.path, *sweep.words()])
    done = subprocess.run(["sh", "-c", 'sleep 99 >&- 2>&- & echo $!; exec "$@" >&2', "sh", *words],
                          capture_output=True, text=True, check=True)
    assert not gone(int(done.stdout))
    os.kill(int(done.stdout), signal.SIGKILL)


@pytest.mark.parametrize("when, status", [("before", "ok"), ("after", "out-of-memory")])
def test_shared_pages_count_once_and_private_ones_for_each(sweep, when, status):
    fill, fork = "table = b'x' * (40 << 20)", "child = any(os.fork() == 0 for _ in range(4))"
    steps = [fill, fork] if when == "before" else [fork, fill]
    script = "\n".join(["import os, time", *steps, f"time.sleep({0.3 if status == 'ok' else 30})",
                        "child or print(1, 2, 3, 4)"])
    sweep.on_path(runs=[{"command": [sys.executable, "-Sc", script]}], limits={"memory_mb": 120})
    sweep(status=None)
    (record,) = sweep.records()
    assert record["status"] == status and record["peak_memory_mb"] > 40


def test_a_retry_loses_no_bound_and_takes_no_credit_for_it(sweep, grundy):
    def attempt(script, *flags, status=0):
        (sweep.folder / "script").write_text(script)
        summary = sweep.summary(*flags, status=status)
        (record,) = sweep.exported()
        grundy("verify", sweep.folder / "path.col", sweep.log)
        return summary["ran"], record

    sweep.on_path(runs=[shell('eval "$(cat scr?pt)"', k=3)], limits={"seconds": 0.2})
    attempt("echo 1 4 2 3; exec sleep 9")
    ran, record = attempt("exit 1", "--retry", "--set", "limits.seconds=0.1")
    assert (ran, record["status"]) == (0, "timeout")
    ran, record = attempt("exit 1", "--retry", status=1)
    assert (record["status"], record["lower"], record["answer"]) == ("error", 3, "yes")
    ran, record = attempt("seq 4", "--retry")
    assert (record["status"], record["lower"], record["solved"]) == ("ok", 3, False)
    assert record["this_attempt"] == {"lower": 2, "answer": "unknown"}


def test_a_refresh_keeps_a_better_order_if_it_replays(sweep):
    sweep.on_path(runs=[shell("seq 4")])()
    (first,) = sweep.records()
    for order, lower in ((["1", "4", "2", "3"], 3), (first["order"], 2)):
        sweep.store([{**first, "commit": "old", "lower": 3, "order": order}])
        for part in sweep.out.glob("parts/*"):
            part.unlink()
        sweep("--refresh")
        assert sweep.records()[0]["lower"] == lower


def test_a_retry_keeps_an_upper_bound_of_this_build_only(sweep):
    sweep.set(instances=[{"generator": "gnp", "n": 150, "p": 0.5}], runs=[EXACT],
              limits={"seconds": 0.05})()
    (first,) = sweep.records()
    for commit, kept in ((first["commit"], True), ("another", False)):
        sweep.store([{**first, "upper": 70, "commit": commit}])
        for part in sweep.out.glob("parts/*"):
            part.unlink()
        sweep("--retry")
        assert (sweep.records()[0]["upper"] == 70) == kept
