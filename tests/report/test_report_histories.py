"""However a sweep came to its records, it reports as a fresh one does, and never pools variants."""
import csv
import io
import json
import os
import random
import shutil

import pytest
from grundy_report import ReportError, load
from sweep_tools import EXACT, RATE, shell, sweep_fixture  # noqa: F401

pytestmark = pytest.mark.release_only

CLIQUES = [{"generator": "complete", "n": [4, 5]}]

# What two honest runs of one config may differ in.
MEASURED = ("second", "speed", "exponent", "fastest", "memory", "sweep", "percent", "cores",
            "tiny", "ratio", "sizes", "least_n", "greatest_n")
TIMED_TABLES = ("phases", "paper-wins")


def rows(report, name):
    return list(csv.DictReader(io.StringIO(report.tables[name].csv())))


def lasting(report):
    tables = {name: [{key: cell for key, cell in row.items()
                      if not any(word in key for word in MEASURED)} for row in rows(report, name)]
              for name in report.tables if name not in TIMED_TABLES}
    captions = {name: plot.caption for name, plot in report.figures.items()}
    return tables, captions, [alert for alert in report.alerts
                              if "CPU time" not in alert and "10 ms" not in alert]


def random_config(draw):
    """All outcomes are fixed: a solver of ours answers at once or never."""
    # In one of three repeats on K4 it hangs, and while the file `broken` is there it fails.
    moody = "[ -e broken ] && exit 1; [ $1$2 = 47 ] && exec sleep 9; seq $1"
    pool = [
        {**EXACT, "k": [3, 4]}, {**EXACT, "problem": "partial"},
        {**RATE, "preset": ["paper", "tuned"], "split": 2}, {"task": "decompose", "k": 3},
        {"algorithm": ["randomized", "deterministic"], "k": 2, "label": "L {algorithm}"},
        shell("seq {n} | sort $1", "{flag}", parameters={"flag": ["-n", "-nr"]}, label="mine")]
    return {"name": "history", "seed": draw.randrange(100), "repeats": 3,
            "limits": {"seconds": 0.3},
            "instances": [{"generator": "complete", "n": 4},
                          {"generator": "gnp", "n": 3, "p": 0.5, "count": 4, "seed": [1, 2]}],
            "runs": [*draw.sample(pool, 3),
                     shell(moody, "{n}", "{seed}", seed=7, k=3, label="own")]}


def earlier_config(config, draw):
    config = json.loads(json.dumps(config))
    config["repeats"] = draw.randint(1, 3)
    config["limits"]["seconds"] = draw.choice([0.1, 0.2])
    config["instances"][1].update(count=draw.randint(1, 4), seed=draw.choice([[1, 2], [2]]))
    config["runs"] = draw.sample(config["runs"][:3], draw.randint(1, 3)) + config["runs"][3:]
    draw.choice(config["runs"])["label"] = "an old label"
    return config


@pytest.mark.parametrize("seed", range(int(os.environ.get("GRUNDY_HISTORIES", 6))))
def test_any_history_reports_as_a_fresh_sweep(sweep, grundy, seed):
    draw = random.Random(seed)
    config = random_config(draw)
    shards = 1 + seed % 3
    folders = [sweep.folder / f"part{number if seed % 2 else ''}" for number in range(shards)]

    def run(*flags, status=0):
        for number, folder in enumerate(folders, 1):
            sweep(*flags, *["--shard", f"{number}/{shards}"] * (shards > 1), out=folder,
                  status=status)

    for _ in range(2):
        sweep.set(**earlier_config(config, draw))
        if draw.random() < 0.5:
            (sweep.folder / "broken").touch()
        run(*draw.choice([[], ["--where", "repeat=0"], ["--retry"]]), status=None)
        (sweep.folder / "broken").unlink(missing_ok=True)
        if shards == 1:  # as after a kill
            log = folders[0] / "records.jsonl"
            log.write_bytes(log.read_bytes()[:draw.randrange(log.stat().st_size)])
    sweep.set(**config)
    run("--retry", status=None)
    sweep()

    fresh = load(sweep.out, program=grundy.path)
    tables, captions, alerts = lasting(load(*sorted(set(folders)), program=grundy.path))
    alerts = [alert for alert in alerts if "earlier configs" not in alert]
    assert (tables, captions, alerts) == lasting(fresh)
    assert fresh.runs.graph_id.nunique() == 9 > fresh.runs.graph_hash.nunique()
    assert {row["variant"]: row["questions"] for row in rows(fresh, "solved")}["own"] == "9"
    assert (grundy.record("status", *set(folders))["variants"]
            == grundy.record("status", sweep.out)["variants"])


def test_no_statistic_pools_across_variants(full_sweep, grundy, tmp_path):
    """With one variant's records falsified, the rows about the others stay as they are."""
    def about(report):
        names = ("variant", "method", "a", "b", "tuned", "paper", "solver")
        return [({row[key].split(" (")[0] for key in names if key in row},
                 {"table": table, **row, "fastest": None})
                for table in report.tables if table not in ("paper-wins", "projections")
                for row in rows(report, table)]

    honest = about(load(full_sweep, program=grundy.path))
    records = [json.loads(line) for line in (full_sweep / "records.jsonl").read_text().splitlines()]
    for label in ("hybrid paper", "Γ screen=true", "deterministic α"):
        folder = shutil.copytree(full_sweep, tmp_path / label / "full")
        (folder / "records.jsonl").write_text("".join(json.dumps(
            {key: value * 3 if key in ("trials", "seconds", "lower_seconds") else value
             for key, value in record.items()} if record["label"] == label else record) + "\n"
            for record in records))
        falsified = about(load(folder, program=grundy.path))
        others = [[row for names, row in each if label not in names]
                  for each in (honest, falsified)]
        assert others[0] == others[1] and honest != falsified


def test_every_setting_is_a_variant_of_its_own_whatever_the_label(sweep, grundy):
    solver = {"label": "same", "k": 3}
    sweep.set(instances=CLIQUES, repeats=2, runs=[
        shell("seq {n}", parameters={"a": [1, 2]}, **solver), shell("seq {n} ", **solver),
        shell("seq {n}", parameters={"a": 1}, env={"B": "x"}, **solver),
        {**EXACT, **solver, "time_limit": [5, 6]}, {**solver, "algorithm": "sat", "seed": [1, 2]},
        {**solver, "algorithm": "randomized", "screen": [True, False], "threads": [1, 2]}])()
    report = load(sweep.out, program=grundy.path)
    names = [row["variant"] for row in rows(report, "solved")]
    assert len(set(names)) == len(names) == 4 + 2 + 1 + 4
    assert all(name.startswith("same (") for name in names)
    assert set(names) == {record["variant"] for record in sweep.exported()} == {
        row["variant"] for row in sweep.status()["variants"]}
    assert {row["questions"] for row in rows(report, "solved")} == {"2"}


def test_a_longer_limit_or_a_label_for_each_k_splits_no_variant(sweep, grundy):
    sweep.set(instances=CLIQUES, runs=[
        {**EXACT, "k": [2, 3], "time_limit": [5, 9], "zip": ["k", "time_limit"]},
        {"algorithm": "sat", "k": [2, 3], "label": "SAT k={k}"}])()
    report = load(sweep.out, program=grundy.path)
    assert [(row["variant"], row["questions"]) for row in rows(report, "solved")] == [
        ("exact", "4"), ("SAT k={k}", "4")]
    assert rows(report, "variants")[1]["labels"] == "SAT k=2 and SAT k=3"


def test_families_are_the_configs(sweep, grundy):
    sizes = {"n": [8, 16, 32]}
    sweep.set(runs=[{"task": "decompose", "k": 3}], instances=[
        {"generator": "gnp", "n": [8, 16], "p": 0.1}, {"generator": "gnp", "n": [32, 64], "p": 0.5},
        {"generator": "gnm", **sizes, "m": [8, 20, 50], "zip": ["n", "m"]},
        {"generator": "regular", **sizes, "d": [2, 3]}, {"generator": "hypercube", "d": [2, 3, 4]},
        {"generator": "complete-bipartite", "a": [1, 2], "b": [4, 8, 16]}])()
    fitted = {"gnm m=8..50", "regular d=2", "regular d=3", "hypercube", "complete-bipartite a=1",
              "complete-bipartite a=2"}
    assert {row["family"] for row in rows(load(sweep.out, program=grundy.path), "growth")} == fitted
    assert {record["family"] for record in sweep.exported()} == {*fitted, "gnp p=0.1", "gnp p=0.5"}


def test_two_sharded_sweeps_are_compared_and_their_shards_are_not(sweep, grundy):
    sweep.set(runs=[EXACT], repeats=3)
    folders = [sweep.folder / name for name in ("old1", "new1", "old2", "new2")]
    for folder in folders:
        sweep("--shard", f"{folder.name[-1]}/2", out=folder)
    (row,) = rows(load(*folders, program=grundy.path), "speedups")
    assert (row["a"], row["b"], row["both"]) == ("exact (old1..old2)", "exact (new1..new2)", "4")
    assert len(grundy.records("export", *folders, "--apart")) == 24
    assert "different sweeps" in grundy("export", *folders).stderr


@pytest.mark.parametrize("change, words", [
    ({"cpu": "Z80"}, "different CPUs: "), ({"commit": "abc"}, "different versions of grundy"),
    ({"solver_hash": "s0000000000000001"}, "different versions of the solver"),
    ({"seconds": 2, "cpu_seconds": 0.5}, "down to 25% (1 of mine): starved"),
    ({"status": "timeout", "time_limit": 1}, "stopped at 1 s (1 of mine), where others had 5"),
    ({"status": "timeout", "cpu_limit": 1, "cpu_seconds": 1}, "1 s of CPU time"),
    ({"status": "out-of-memory", "memory_mb": 9}, "stopped at 9 MB"),
    ({"seconds": 7, "cpu_seconds": 7, "time_limit": 9}, "longer than the limits now allow"),
    ({"status": "error", "error": "oops"}, "1 run ended in an error"),
    ({"upper": 2}, "contradict"), (None, "unfinished: 1 of 2")])
def test_what_weakens_a_comparison_is_on_the_first_screen(sweep, grundy, change, words):
    sweep.set(instances=CLIQUES, runs=[shell("seq {n}", k=3, label="mine")],
              limits={"seconds": 5})()
    first, second = ({**record, "seconds": 0.01} for record in sweep.records())
    sweep.store([first, second])
    assert load(sweep.out, program=grundy.path).cautions == []
    sweep.store([first, {**second, **change}] if change else [first])
    report = load(sweep.out, program=grundy.path)
    assert words in report.cautions[0]
    report.sections.clear()  # nothing to draw
    assert words in report.write(sweep.out, []).read_text().partition("What was found")[0]
    assert report.contradicted == (words == "contradict")


def test_the_machine_is_the_records_and_not_the_submitting_nodes(sweep, grundy):
    sweep()
    sweep.store([{**record, "cpu": f"node {i % 2}"} for i, record in enumerate(sweep.records())])
    assert [(row["cpu"], row["records"], row["cores"])
            for row in rows(load(sweep.out, program=grundy.path), "setting")] == [
        ("node 0", "4", ""), ("node 1", "4", "")]


def test_a_filtered_report_keeps_the_true_answers(sweep, grundy):
    sweep.on_path(runs=[{**EXACT, "problem": "partial"}, {**RATE, "k": [3, 4]}])()
    report = load(sweep.out, program=grundy.path, where=["task=rate", "k>3"])
    assert [(row["k"], row["truth"]) for row in rows(report, "rates")] == [("4", "no")]
    assert "solved" not in report.tables and "1 of 3 runs where task=rate" in report.cautions[0]
    for where, message in (("k=9", "no run meets"), ("tusk=rate", "did you mean 'task'")):
        with pytest.raises(ReportError, match=message):
            load(sweep.out, program=grundy.path, where=[where])


def test_a_heuristic_is_judged_by_its_colours_and_has_its_own_look(sweep, grundy):
    sweep.on_path(repeats=2, runs=[
        EXACT, shell("echo 1 4 2 3", label="good"), shell("seq 4", label="plain"),
        shell("echo 1 4 2 3; false", label="crash"), shell("seq 4 ", label="pink", color="#ff00ff"),
        shell("[ {seed} = 5 ] && echo 1 4 2 3; seq 4", seed=5, label="lucky")])(status=1)
    report = load(sweep.out, program=grundy.path)
    assert {row["variant"]: (row["best"], row["mean"], row["gap"], row["seconds_to_best"] == "inf")
            for row in rows(report, "quality")} == {
        "exact": ("3", "3", "0", False), "good": ("3", "3", "0", False),
        "plain": ("2", "2", "1", True), "pink": ("2", "2", "1", True),
        "lucky": ("3", "2.5", "0", True), "crash": ("", "", "", True)}
    assert [row["variant"] for row in rows(report, "solved")] == ["exact"]
    colors = [line.get_color()
              for line in report.figures["quality-grundy"].draw().legends[0].get_lines()]
    assert len(set(colors)) == len(colors) == 5 and "#ff00ff" in colors


def test_released_folders_report_without_their_graphs(grundy, root):
    folders = list(root.glob("tests/*/released/*"))
    assert len(folders) >= 3
    for folder in folders:
        report = load(folder, program=grundy.path)
        assert len(report.runs) == len((folder / "plan.txt").read_text().split())
        assert not any("told apart" in caution for caution in report.cautions)
