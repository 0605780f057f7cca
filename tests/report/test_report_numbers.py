"""What may be pooled, joined and averaged, and what may not."""
import math

import pytest
from grundy_report import load
from pytest import approx
from synthetic_sweep import decision, number, rate, record, write_sweep

pytestmark = pytest.mark.release_only


@pytest.fixture(params=["with the program", "without"])
def program(request, grundy):
    return "" if request.param == "without" else grundy.path


def rows(report, table):
    return report.tables[table].frame.to_dict("records")


def test_only_independent_trials_are_summed(report_of):
    report = report_of([
        rate("same seed"), rate("same seed", repeat=1), rate("same seed", threads=2),
        rate("two seeds", seed=2 ** 64 - 1), rate("two seeds", seed=2 ** 64 - 2),
        rate("two ranges"), rate("two ranges", first_trial=1000),
        rate("overlap"), rate("overlap", 40, 5000), rate("overlap", first_trial=4500)])
    assert {row.graph: (row.successes, row.trials) for row in report.rates.itertuples()} == {
        "same seed": (10, 1000), "two seeds": (20, 2000), "two ranges": (20, 2000),
        "overlap": (40, 5000)}


def test_different_options_are_different_coins(report_of):
    report = report_of([rate(structure="degenerate"), rate(structure="given", seed=2),
                        rate(structure="given", preset="tuned", seed=3)])
    assert sorted(report.rates.method.astype(str)) == [
        "randomized (paper, degenerate)", "randomized (paper, given)", "randomized (tuned, given)"]


def test_only_yes_instances_meet_the_bound(report_of):
    report = report_of([
        rate("hit", 100), rate("missed", 0), number("missed", 3), rate("better", 300),
        rate("no", 0, bound_log10=-1), number("no", 2), rate("open", 0, bound_log10=-1),
        rate("reduced", 0, 0, answer="yes")])
    (row,) = rows(report, "rates-by-k")
    assert (row["yes"], row["no"], row["unknown"], row["found"]) == (3, 1, 1, 2)
    assert (row["least_rate"], row["median_rate"], row["median_bound_log10"]) == (0, 0.1, -20)
    assert row["least_gap_log10"] == approx(19)
    (alert,) = report.alerts
    assert alert.startswith("1 rate run gave no rate")


def test_bounds_cross_between_the_problems_one_way_only(report_of):
    report = report_of([
        number("a", 3, problem="grundy"), rate("a", 0), rate("a", 0, k=4),
        number("b", 3), rate("b", 0, problem="grundy"), rate("b", 0, problem="grundy", k=4)])
    assert {(row.graph, row.k): row.truth for row in report.rates.itertuples()} == {
        ("a", 3): "yes", ("a", 4): "unknown", ("b", 3): "unknown", ("b", 4): "no"}


def test_contradictions_and_broken_bounds_raise_alerts(report_of):
    assert "contradict" in report_of([rate(), decision("g", "sat", 1, "no")]).alerts[0]
    assert "below the proved bound" in report_of([rate(bound_log10=-1)]).alerts[0]
    assert report_of([rate(successes=75, bound_log10=-1)]).alerts == []


def test_time_to_a_witness(report_of):
    (row,) = rows(report_of([rate(seconds=2), rate(seconds=1, threads=2)]), "rates")
    assert (row["trials_per_second"], row["seconds_to_witness"]) == (500, approx(459 / 500))


def test_timeouts_are_never_averaged_away(report_of):
    repeats = {"mostly": ("yes", "yes", "unknown"), "half": ("yes", "unknown"),
               "never": ("unknown",)}
    report = report_of([decision(graph, "exact", 1 + i, answer, repeat=i)
                        for graph, answers in repeats.items() for i, answer in enumerate(answers)])
    assert dict(zip(report.times.graph, report.times.time)) == {
        "mostly": 2, "half": math.inf, "never": math.inf}
    (row,) = rows(report, "solved")
    assert (row["questions"], row["solved"], row["median_seconds"]) == (3, 1, math.inf)


def test_an_interrupted_run_is_no_timeout(report_of):
    report = report_of([decision("a", "exact", 1),
                        decision("b", "exact", 1, "unknown", interrupted=True)], planned=5)
    assert list(report.times.graph) == ["a"]
    assert "2 of 5 planned" in report.alerts[0] and "interrupted" in report.alerts[1]


def test_speedups_are_paired_and_count_the_unsolved(report_of):
    report = report_of([
        decision("a", "randomized", 2), decision("a", "exact", 1),
        decision("b", "randomized", 8), decision("b", "exact", 1),
        decision("c", "randomized", 5), decision("c", "exact", 10, "unknown"),
        decision("d", "exact", 1000)])
    (row,) = rows(report, "speedups")
    assert (row["a"], row["both"], row["only_a"], row["only_b"]) == ("randomized", 2, 1, 0)
    assert row["speedup"] == approx(4)
    assert [row["graph"] for row in rows(report, "paper-wins")] == ["c"]


def test_a_win_of_one_pass_is_not_put_down_to_the_paper(report_of):
    report = report_of([decision("a", name, seconds, problem="grundy") for name, seconds in
                        (("deterministic", 3), ("one-pass", 1), ("exact", 2))])
    assert [row["variant"] for row in rows(report, "paper-wins")] == ["one-pass"]
    table = report.tables["paper-wins"]
    said = [*report.findings, table.title, table.latex().replace("paper-wins", ""),
            *(plot.title for plot in report.figures.values())]
    assert not [words for words in said if "paper's" in words]


def test_two_sweeps_compare_where_they_overlap_and_merge_elsewhere(report_of):
    report = report_of([decision("a", "exact", 3), decision("a", "sat", 1)],
                       [decision("a", "exact", 1), decision("b", "sat", 1)])
    assert [row["variant"] for row in rows(report, "solved")] == [
        "exact (sweep1)", "exact (sweep2)", "sat"]
    assert rows(report, "speedups")[0]["speedup"] == approx(3)
    assert "paired-versions-partial" in report.figures


def test_between_sweeps_a_variant_is_compared_with_itself(report_of):
    records = [decision("a", "exact", 1, label=label) for label in "xy"]
    assert [words.split(":")[0] for words in report_of(records, records).findings
            if "against" in words] == ["Partial Grundy, x (sweep2) against x (sweep1)",
                                       "Partial Grundy, y (sweep2) against y (sweep1)"]


def test_a_later_folder_is_compared_with_an_earlier_whatever_its_name(tmp_path, program):
    report = load(write_sweep(tmp_path / "before", [rate(seconds=6)]),
                  write_sweep(tmp_path / "after", [rate(seconds=2)]), program=program)
    (row,) = rows(report, "trial-speedups")
    assert (row["b"], row["speedup"]) == ("randomized (paper, after)", approx(3))


def test_only_a_run_that_ends_well_and_in_time_solves(report_of):
    report = report_of([
        decision("good", "sat", 1, time_limit=2), decision("late", "sat", 3, time_limit=2),
        decision("crash", "sat", 1, status="error"), decision("cut", "sat", 1, status="timeout"),
        decision("busy", "sat", 1, cpu_seconds=3, cpu_limit=2)])
    assert list(report.times.graph[report.times.time < math.inf]) == ["good"]
    assert set(report.times.truth) == {"yes"}


def test_presets_and_growth_are_stated_for_each_algorithm(report_of):
    report = report_of([
        rate(successes=1), rate(successes=700, preset="tuned"),
        rate(successes=100, algorithm="hybrid"),
        rate(successes=50, algorithm="hybrid", preset="tuned"),
        *(decision(f"{n}", name, n ** power, n=n, instance={"generator": "tree"})
          for n in (10, 20, 40) for name, power in (("exact", 1), ("sat", 3)))])
    assert [row["rate_gain"] for row in rows(report, "presets")] == approx([700, 0.5])
    assert list(report.tables["presets"].frame.setting) == ["", ""]
    words = " ".join(report.findings)
    assert "times the rate" not in words  # one graph gives no interval
    assert "1 (95%: 1 to 1) for exact on tree, k = 3, n = 10 to 40; 3 (95%: 3 to 3) for" in words


def test_the_summary_has_the_cost_of_derandomization_and_figures_the_spread(report_of):
    report = report_of([
        *(decision("a", "randomized", seconds, repeat=seconds) for seconds in (1, 2, 7)),
        decision("a", "deterministic", 6), decision("b", "randomized", 9, "unknown"),
        decision("b", "deterministic", 5, "no")])
    assert ("deterministic against randomized: of 1 yes-instance it solved 1 against 1. Of 1 "
            "no-instance it solved 1 against 0." in " ".join(report.findings))
    assert rows(report, "speedups")[0]["speedup"] == approx(1 / 3)
    for name in ("paired-derandomization-partial", "time-to-witness-partial"):
        lines = report.figures[name].draw().axes[0].lines
        assert [1, 7] in [list(data[:2]) for line in lines for data in line.get_data()]
    assert report.figures["cactus-partial"].draw().axes[0].collections


def test_presets_pair_by_graph(report_of):
    (row,) = rows(report_of([
        rate("a", 10), rate("a", 400, preset="tuned", seconds=4),
        rate("b", 0), rate("b", 5, preset="tuned"), rate("c", 1)]), "presets")
    assert (row["both"], row["only_tuned"]) == (1, 1)
    assert (row["rate_gain"], row["speed_gain"]) == approx((40, 10))


def test_the_reduction_counts_each_graph_once(report_of):
    left = {"task": "decompose", "k": 3, "answer": "unknown", "rest_max_degree": 5}
    report = report_of([
        record("a", task="decompose", k=3, answer="yes", ell=99), record("b", ell=2, **left),
        record("b", ell=2, repeat=1, **left), number("b", 3), record("c", ell=6, **left)])
    (row,) = rows(report, "reduction")
    assert (row["graphs"], row["decided"], row["left_yes"], row["left_open"]) == (3, 1, 1, 1)
    assert (row["max_ell"], row["bound_ell"], row["bound_rest_max_degree"]) == (6, 54, 27)
    assert "exceeded 2k³" in report_of([record(ell=55, **left)]).alerts[0]


def test_growth_is_fitted_within_a_family(report_of):
    report = report_of([
        decision(f"{n} {d}", "exact", n ** d / 100, "yes" if n < 80 else "unknown", n=n, instance={
            "generator": "tree", "arguments": {"n": n, "d": d}})
        for n in (10, 20, 40, 80) for d in (1, 2)])
    assert [(row["family"], row["exponent"], row["unsolved_sizes"])
            for row in rows(report, "growth")] == [
        ("tree d=1", approx(1), 1), ("tree d=2", approx(2), 1)]


def test_files_lose_only_the_folder_that_all_share(report_of):
    files = [number(name, 3, instance={"file": name}) for name in ("/g/ab/x.col", "/g/ac/x.col")]
    assert set(report_of([*files, rate("tree n=9")]).runs.graph) == {
        "ab/x.col", "ac/x.col", "tree n=9"}


def test_thread_speedups_are_per_trial(report_of):
    (row,) = rows(report_of([rate(seconds=3), rate(trials=2000, seconds=4, threads=2)]), "threads")
    assert row["speedup"] == approx(1.5)
