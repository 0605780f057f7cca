"""A report of a sweep whose k is relative to the graphs' numbers."""
import json


def test_true_answers_come_from_the_numbers_where_no_run_finds_them(grundy, tmp_path):
    from grundy_report import load
    (tmp_path / "config.json").write_text(json.dumps({
        "instances": [{"generator": "complete-bipartite", "a": 3, "b": [4, 8, 16]},
                      {"generator": "minimal-grundy", "k": 5}],
        "runs": {"algorithm": "randomized", "preset": "paper", "trials": 2000,
                 "k": ["number", "number+1"]}}))
    grundy("run", tmp_path / "config.json", "--out", tmp_path / "out", "--jobs", 1)
    report = load(tmp_path / "out", program=grundy.path)
    assert set(report.runs.answer[report.runs.k > 2]) == {"unknown"}
    assert set(zip(report.times.k, report.times.truth)) == {
        (2, "yes"), (3, "no"), (5, "yes"), (6, "no")}
    assert list(report.tables["growth"].frame.k) == [2]
    assert "k follows each graph's proved number (number and number+1)" in (
        report.figures["cactus-grundy"].caption)
