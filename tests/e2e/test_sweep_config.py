"""Configs: the grid, its errors, overrides and the schema."""
import json
from collections import Counter

import jsonschema
import pytest
from sweep_tools import EXACT, GRAPHS, PATH_4, RATE, shell, sweep_fixture  # noqa: F401

ONE_GRAPH = [{"generator": "path", "n": 4}]


def planned(sweep, *flags):
    return [json.loads(line) for line in sweep("--dry-run", "--json", *flags).stdout.splitlines()]


@pytest.fixture(scope="module")
def schema(grundy):
    return jsonschema.Draft7Validator(json.loads(grundy("schema").stdout))


def test_one_record_for_each_instance_run_and_repeat(sweep):
    sweep.set(name="study", repeats=2, runs=[EXACT, {**RATE, "k": [2, 3], "label": "A1 k={k}"}])()
    records = sweep.records()
    assert len({record["id"] for record in records}) == len(records) == 4 * 3 * 2
    assert Counter(record.get("label") for record in records) == {None: 8, "A1 k=2": 8, "A1 k=3": 8}
    assert all(record["status"] == "ok" and record["threads"] == 1 for record in records)
    assert all(record["read_seconds"] > 0 < record["peak_memory_mb"] for record in records)
    manifest = json.loads((sweep.out / "manifest.json").read_text())
    assert (manifest["name"], manifest["planned"]) == ("study", 24)
    assert manifest["config"] == sweep.settings
    assert {"version", "commit", "compiler", "cpu", "instruction_set", "cores"} <= manifest.keys()
    assert str(sweep.folder) not in json.dumps([manifest, records])


def test_a_record_is_what_the_command_line_gives(sweep, grundy):
    sweep.set(runs=[RATE])()
    record = sweep.records()[-1]
    instance = record["instance"]
    arguments = [f"{key}={value}" for key, value in instance["arguments"].items()]
    graph = grundy("generate", "gnp", *arguments, "--seed", instance["seed"]).stdout
    direct = grundy.record("rate", "-", "--problem", "partial", "-k", 3, "--preset", "paper",
                           "--trials", 2000, "--seed", record["seed"], stdin=graph)
    assert (direct["m"], direct["successes"]) == (record["m"], record["successes"])


def test_zips_and_ranges(sweep, schema):
    sweep.set(
        instances=[{"generator": "gnm", "n": {"from": 8, "to": 32, "times": 2}, "m": [9, 20, 40],
                    "zip": ["n", "m"]},
                   {"generator": "gnp", "n": 9, "p": {"from": 0.1, "to": 0.3, "step": 0.1}}],
        runs=[{**EXACT, "k": [{"from": 2, "to": 3}, 7]}])
    schema.validate(sweep.settings)
    runs = planned(sweep)
    assert [run["instance"]["arguments"] for run in runs if run["k"] == 7] == [
        {"n": 8, "m": 9}, {"n": 16, "m": 20}, {"n": 32, "m": 40},
        {"n": 9, "p": 0.1}, {"n": 9, "p": 0.2}, {"n": 9, "p": 0.3}]
    assert Counter(run["k"] for run in runs) == {2: 6, 3: 6, 7: 6}


def test_generators_and_their_seeds_are_axes_too(sweep, schema):
    sweep.set(instances=[{"generator": ["path", "cycle"], "n": 5},
                         {"generator": "gnp", "n": 20, "p": 0.5, "seed": [1, 2]}], runs=[EXACT])
    schema.validate(sweep.settings)
    assert len({run["graph_hash"] for run in planned(sweep)}) == 4


def test_a_large_sample_starts_with_the_small_one(sweep):
    def ids(count):
        sweep.set(instances=[{"generator": "gnp", "n": 4, "p": 0.5, "count": count}], runs=[EXACT])
        return [run["id"] for run in planned(sweep)]

    large = ids(1501)
    assert large[:1000] == ids(1000) and len(set(large)) == 1501


def test_variants_are_interleaved_on_the_same_instances_and_seeds(sweep):
    runs = planned(sweep.set(repeats=5, runs=[{**RATE, "preset": ["paper", "tuned"]}]))
    pairs = list(zip(runs[::2], runs[1::2]))
    assert all(a["preset"] != b["preset"] for a, b in pairs)
    assert all((a["graph_hash"], a["seed"]) == (b["graph_hash"], b["seed"]) for a, b in pairs)
    assert {first["preset"] for first, _ in pairs} == {"paper", "tuned"}
    assert len({first["seed"] for first, _ in pairs}) == 20


def test_patterns_files_of_many_graphs_and_equal_graphs(sweep):
    (sweep.folder / "in [1]/deep").mkdir(parents=True)
    sweep.config = sweep.folder / "in [1]/config.json"
    for name in ("a.col", "deep/same.col"):
        (sweep.config.parent / name).write_text(PATH_4)
    (sweep.config.parent / "many.g6").write_text("A_\nBw\nC~\nD~{\n")
    sweep.set(instances=[{"file": ["**/*.col", "a.col", "*.g6"]}], runs=[EXACT])("--jobs", "2")
    assert {record["graph"]: record["lower"] for record in sweep.records()} == {
        "a.col": 3, "deep/same.col": 3,
        "many.g6 #0": 2, "many.g6 #1": 3, "many.g6 #2": 4, "many.g6 #3": 5}


def test_given_bicliques_are_part_of_the_identity(sweep):
    sides = sweep.folder / "sides.json"
    sweep.on_path(runs=[{**RATE, "structure": ["given", "degenerate"]}])
    assert "'given' needs bicliques" in sweep(status=2).stderr
    sweep.set(instances=[{"file": "path.col", "bicliques": "sides.json"}])
    for right, ran in (["1", "3"], 2), (["1"], 1):
        sides.write_text(json.dumps({"bicliques": [{"left": ["2"], "right": right}]}))
        assert sweep.summary()["ran"] == ran


def test_dry_run_writes_nothing_and_gives_the_worst_case(sweep):
    assert "unbounded" in sweep("--dry-run").stdout
    lines = sweep.set(limits={"seconds": 10})("--dry-run").stdout.splitlines()
    assert len(lines) == 9 and "80 s" in lines[-1]
    assert not sweep.out.exists()


def test_overrides(sweep):
    runs = planned(sweep, "--set", "runs[1].k=[4,5]", "--set", "limits.seconds=7",
                   "--set", "instances.count=1", "--set", "runs.0.problem=partial")
    assert Counter((run["problem"], run.get("k"), run["time_limit"]) for run in runs) == {
        ("partial", None, 7): 2, ("partial", 4, 7): 2, ("partial", 5, 7): 2}
    for override, message in [("k=3", "'runs.k'"), ("repeats", "KEY=VALUE"),
                              ("runs[5].k=1", "no item 5"), ("runs.trails=1", "'trials'")]:
        assert message in sweep("--set", override, status=2).stderr


def test_comments_a_byte_order_mark_and_the_default_folder(sweep, grundy):
    text = f'// why\n{{"name": "../x", /* how */ "comment": "", "runs": {json.dumps(EXACT)},\r\n'
    sweep.config.write_text("\ufeff" + text + f'"instances": {json.dumps(ONE_GRAPH)}}}')
    grundy("run", "config.json", cwd=sweep.folder)
    assert len(sweep.records(sweep.folder / "runs/_._x")) == 1


def test_more_jobs_than_cores_only_when_asked(sweep, grundy):
    assert "distort" in sweep("--jobs", "1000", "--dry-run").stderr
    sweep.set(runs=[{**RATE, "threads": [1, 2]}], instances=ONE_GRAPH)
    grundy("run", sweep.config, "--out", sweep.out)
    (start,) = json.loads((sweep.out / "manifest.json").read_text())["starts"]
    assert start["jobs"] == max(1, start["cores"] // 2)


# Mistakes that the schema sees too.
MALFORMED = [
    ({"repeat": 2}, "repeat: unknown key; did you mean 'repeats'"),
    ({"repeats": "2"}, "repeats: expected a whole number"),
    ({"seed": -1}, "seed: expected a whole number"),
    ({"limits": {"second": 1}}, "limits.second: unknown key; did you mean 'seconds'"),
    ({"limits": {"memory_mb": 0.5}}, "limits.memory_mb: expected a whole number"),
    ({"runs": []}, "runs: the list is empty"),
    ({"runs": [EXACT, {**RATE, "trails": 5}]}, "runs[1].trails: unknown key; did you mean 'trials"),
    ({"runs": [{"algorithm": ["exact", "exakt"]}]}, "runs[0].algorithm: unknown algorithm 'exakt'"),
    ({"runs": [{"k": 2.5}]}, "runs[0].k: expected a whole number"),
    ({"runs": [{"k": [[1]]}]}, "runs[0].k[0]: expected a value or a range"),
    ({"runs": [{"k": {"from": 1}}]}, "runs[0].k: the key 'to' is missing"),
    ({"runs": [{"command": "solver {graph}"}]}, "runs[0].command: expected a list"),
    ({"runs": [shell("", preset="paper")]}, "runs[0].preset: unknown key"),
    ({"instances": ["a.col"]}, 'instances[0]: did you mean {"file": "a.col"}'),
    ({"instances": [{"files": "a.col"}]}, "instances[0].files: unknown key; did you mean 'file'"),
    ({"instances": [{"generator": "gnpp"}]}, "instances[0].generator: "),
    ({"instances": [{**GRAPHS[0], "n": [5, "6"]}]}, "instances[0].n[1]: expected a number"),
    ({"instances": [{**GRAPHS[0], "p": 2}]}, "instances[0]"),
    ({"instances": [{**GRAPHS[0], "count": 0}]}, "instances[0].count: "),
    ({"limits": {"cpu_seconds": "1"}}, "limits.cpu_seconds: expected a number"),
    ({"runs": [{"color": "red"}]}, "runs[0].color: expected '#' and six hex digits"),
    ({"runs": [shell("", env=["A=1"])]}, "runs[0].env: expected an object"),
    ({"runs": [shell("", exit_codes=[0, 256])]}, "runs[0].exit_codes[1]: expected a whole number"),
    ({"slurm": {"partiton": "a"}}, "slurm.partiton: unknown key; did you mean 'partition'"),
]
IMPOSSIBLE = [
    ({"instances": [{"file": "config.jsn"}]}, "instances[0].file: no file matches 'config.jsn'; "
                                              "did you mean 'config.json'"),
    ({"instances": [{"file": "config.json", "format": "dimax"}]}, "instances[0].format: "),
    ({"instances": [*GRAPHS, {"file": "config.json", "format": "dimacs"}]}, "instances[1].file: "),
    ({"limits": {"seconds": 0}}, "limits.seconds: must be above 0"),
    ({"runs": [{"task": "rate", "k": 3}]}, "runs[0]: missing"),
    ({"runs": [{"k": [1, 2], "seed": [1], "zip": ["k", "seed"]}]}, "runs[0].zip: 'k' has 2 values"),
    ({"runs": [{**EXACT, "split": 2}]}, "runs[0].split: "),
    ({"runs": [{"algorithm": "deterministic", "split": 2}]}, "runs[0].split: missing: a search"),
    ({"runs": [{"algorithm": "deterministic", "k": 3, "pieces": 2, "split": 2}]},
     "runs[0].split: 'split' sets"),
    ({"runs": [{"command": ["./absent"]}]}, "runs[0].command[0]: cannot run"),
    ({"runs": [shell("", "{grap}")]}, "runs[0].command[4]: {grap} has no value here; did you mean"),
    ({"runs": [shell("", env={"A": "{grap}"})]}, "runs[0].env.A: {grap} has no value here"),
    ({"runs": [shell("", sources="*.c")]}, "runs[0].sources: no file matches"),
    ({"runs": [{"seed": {"from": 0, "to": 1e15}}]}, "runs[0].seed: 1e+15 points"),
    ({"runs": [{key: {"from": 1, "to": 1000} for key in ("k", "seed", "i", "j", "threads",
                                                         "trials", "first_trial")}]},
     "runs[0]: 1e+21 points"),
    ({"repeats": 1e7}, "4 graphs x 2 variants x 10000000 repeats are 80000000 runs, past the"),
]


@pytest.mark.parametrize("settings, message", MALFORMED + IMPOSSIBLE)
def test_a_mistake_names_its_place_before_any_run(sweep, schema, settings, message):
    assert f"config.json: {message}" in sweep.set(**settings)(status=2).stderr
    assert not sweep.out.exists()
    assert schema.is_valid(sweep.settings) == ((settings, message) in IMPOSSIBLE)


def test_a_duplicate_key_is_refused(sweep):
    sweep.config.write_text('{"instances": [], "runs": [{"k": 1, "k": 2}]}')
    assert "runs[0].k: duplicate key" in sweep(status=2).stderr


def test_the_schema_file_is_current(root, schema):
    jsonschema.Draft7Validator.check_schema(schema.schema)
    assert json.loads((root / "configs/schema.json").read_text()) == schema.schema, \
        "run: build/grundy schema > configs/schema.json"


def test_a_config_with_every_key_passes_both_checks(sweep, schema):
    sweep.on_path().set(
        name="all", seed=2, repeats=1, comment=["a", "b"],
        limits={"seconds": 1, "cpu_seconds": 1, "memory_mb": 999},
        instances=[{"file": "path.col", "format": "dimacs"}, {**GRAPHS[0], "seed": 5}],
        runs=[{**RATE, "split": 2, "label": "x"}, {"task": "decompose", "k": 3},
              shell("", "{a}", parameters={"a": [1, 2]}, graph_format="graph6", k=2, seed=1,
                    env={"A": 1}, exit_codes=[0, 10], sources="*.col", color="#0077bb")],
        slurm={"tasks": 2, "tasks_at_once": 1, "memory_mb": 5, "time": "1:00:00", "qos": "q",
               "partition": "p", "account": "a", "constraint": "c", "options": ["--nice=1"]})
    schema.validate(sweep.settings)
    assert len(planned(sweep)) == 5 * 5


def test_a_config_in_a_legacy_code_page_is_read_with_a_warning(grundy, tmp_path):
    config = tmp_path / "config.json"
    text = '{"instances": [{"generator": "path", "n": 3}], "runs": [{"label": "Größe"}]}'
    for encoding, warns in (("utf-8", False), ("utf-16", False), ("cp1252", True)):
        config.write_text(text, encoding=encoding)
        done = grundy("run", config, "--dry-run", "--out", tmp_path / "out", encoding="utf-8")
        assert "Größe" in done.stdout and ("windows-1252" in done.stderr) == warns
