"""Sweeps from a dict."""
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import networkx as nx
import numpy as np
import pytest


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_frame_has_the_records_and_a_second_call_reuses_them(gr, grundy):
    Path("path.col").write_text("p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n")
    config = {"instances": [{"file": Path("path.col")},
                            {"generator": "gnp", "n": range(5, 7), "p": np.array([0.3, 0.6])}],
              "runs": [{"algorithm": ("auto", "exact"), "seed": 2**64 - 1}]}
    frame = gr.sweep(config, jobs=1)
    records = grundy.records("export", "runs/sweep")
    assert len(frame) == 10 and frame.attrs["folder"] == str(Path("runs/sweep").absolute())
    for key in ("id", "lower", "order", "solved"):
        assert list(frame[key]) == [record[key] for record in records]
    assert list(map(int, frame.seed.dropna())) == [2**64 - 1] * 5
    assert set(frame["instance.arguments.n"].dropna()) == {5, 6}
    assert list(gr.sweep(config).seconds) == list(frame.seconds)
    assert grundy("rerun", "runs/sweep", frame.id[frame.graph == "path.col"].iloc[0], cwd=".")


def test_the_callers_graphs_are_instances(gr, grundy):
    odd = nx.path_graph([(0, 1), "a b", 7, '"é"'])
    odd.add_node("alone")
    config = {"name": "../own", "runs": [{"problem": "connected"}], "instances": (
        {"graph": odd, "name": "../odd*"}, nx.empty_graph([5, 3]), [(1, 2), (2, 3), (1, 3)],
        {"generator": "cycle", "n": 5})}
    frame = gr.sweep(config).set_index("graph")
    assert list(frame.lower[["../odd*", "graph-1", "graph-2"]]) == [2, 1, 3] and len(frame) == 4
    assert gr.replay(odd, frame.order["../odd*"], "connected") == 2
    assert sorted(frame.order["graph-1"]) == ["3", "5"]
    assert len(os.listdir(Path(frame.attrs["folder"], "graphs"))) == 3 and os.listdir() == ["runs"]
    assert set(gr.sweep(config).seconds) == set(frame.seconds)
    with pytest.raises(gr.InputError, match="nope"):
        gr.sweep({**config, "runs": [{"problem": "nope"}], "instances": [
            {"graph": odd, "name": "图" * 300, "comment": ""}, odd, [(1, 2)]]})
    assert grundy("rerun", frame.attrs["folder"], frame.id["graph-2"], cwd=".")
    for instances, message in (([[(1, "1")]], r"instances\[0\]: .* two nodes"), (odd, "a list"),
                               ([{"graph": odd, "name": "x"}] * 2, "the name 'x' too"),
                               ([{"graph": odd, "count": 2}], "not 'count'")):
        with pytest.raises(gr.InputError, match=message):
            gr.sweep({"instances": instances, "runs": [{}]})


def test_a_bad_config_names_its_place(gr):
    with pytest.raises(gr.InputError, match=r"^config: runs\[0\].algorithm: .*exact"):
        gr.sweep({"instances": [{"generator": "mycielski", "k": 3}],
                  "runs": [{"algorithm": "exakt"}]})
    with pytest.raises(gr.InputError, match="none.json"):
        gr.sweep("none.json")


def test_failed_runs_are_rows_and_a_warning(gr):
    with pytest.warns(UserWarning) as caught:
        frame = gr.sweep({"instances": [{"generator": "mycielski", "k": 3}],
                          "runs": [{"command": ["false", "{graph}"]}, {}]}, "-out")
    assert sorted(frame.status) == ["error", "ok"]
    assert any("1 run failed" in str(each.message) for each in caught)


def test_ctrl_c_ends_the_sweep_too(site):
    code = """
import grundy, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
config = {"instances": [{"generator": "gnp", "n": 150, "p": 0.5}], "runs": [{"time_limit": 50}]}
try:
    grundy.sweep(config, "out")
except KeyboardInterrupt:
    print(len(grundy.sweep({**config, "runs": [{"k": 2}]}, "out")))
"""
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True,
                          env={**os.environ, "PYTHONPATH": str(site)}) as child:
        while child.poll() is None and not Path("out/manifest.json").exists():
            time.sleep(0.01)
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=40)[0] == "1\n"
