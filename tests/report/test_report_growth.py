"""Costs against k and n, estimates beside measurements, and no noise as a finding."""
import math
import re

import pytest
from pytest import approx
from synthetic_sweep import decision, estimate, number, rate, record, search_estimate

pytestmark = pytest.mark.release_only

SETTINGS = {"preset": "tuned", "structure": "degenerate"}


def on(index, n=50, generator="planted", **arguments):
    """The fields that make a record one about a generated graph."""
    return {"graph": f"{generator} {n} {arguments} #{index}", "n": n, "instance": {
        "generator": generator, "arguments": {"n": n, **arguments}, "index": index}}


def solve(algorithm, seconds, answer="yes", **fields):
    return decision(**{**SETTINGS, "algorithm": algorithm, "seconds": seconds, "answer": answer,
                       **fields})


def cells(report, goal="witness"):
    return report.tables[f"{goal}-costs"].frame


def marks(axes):
    """The large marks, as (x, y, what each says)."""
    return sorted((round(x), round(y, 2), "limit" if line.get_marker() == "^" else
                   "early" if line.get_marker() == "x" else
                   "hollow" if line.get_markerfacecolor() == "white" else "solid")
                  for line in axes.lines for x, y in zip(*line.get_data())
                  if line.get_linestyle() == "None" and line.get_markersize() > 3.5 and y == y)


def legend(figure):
    return [label.get_text() for label in figure.legends[0].get_texts()]


def test_a_curve_goes_on_from_runs_to_counts_to_estimates(report_of):
    report = report_of([
        solve("randomized", 0.1, k=3, trials=1000, bound_log10=-5, **on(0)),
        estimate(-3.5, k=3, bound_log10=-5, **SETTINGS, **on(0)),
        solve("randomized", 2, "unknown", k=4, trials=10 ** 6, **on(0)),
        rate(successes=10, trials=10 ** 8, seconds=100, k=4, bound_log10=-9, **SETTINGS, **on(0)),
        estimate(-400, k=5, bound_log10=-900, **SETTINGS, **on(0))])
    figure = report.figures["witness-by-k-partial"].draw()
    seconds, work, bounded = figure.axes
    assert marks(seconds) == [(3, -1, "solid"), (4, 1, "solid"), (5, 394, "hollow")]
    assert marks(work) == [(3, 3, "solid"), (4, 7, "solid"), (5, 400, "hollow")]
    assert [5, 9, 900] in [list(line.get_ydata()) for line in bounded.lines]
    assert legend(figure) == ["randomized (tuned)", "measured", "projected", "proved bound"]
    rates = report.figures["success-by-k-partial"].draw().axes[0]
    assert marks(rates) == [(3, -3.5, "hollow"), (4, -7, "solid"), (5, -400, "hollow")]
    assert approx([-400.1, -399.9]) in [list(line.get_ydata()[:2]) for line in rates.lines] + [
        list(line.get_ydata()[3:5]) for line in rates.lines]


@pytest.mark.parametrize("other", [{"structure": "reduce"}, {"without": "bias"}, {"threads": 2}])
def test_other_settings_are_another_curve_with_its_own_name_and_look(report_of, other):
    figure = report_of([each for k in (3, 4) for each in (
        solve("randomized", 1, k=k, **{**on(0), **other}),
        estimate(-k, k=k, **SETTINGS, **on(0)))]).figures["witness-by-k-partial"].draw()
    first, second = figure.legends[0].get_lines()[:2]
    assert len(set(legend(figure)[:2])) == 2 and first.get_marker() != second.get_marker()
    assert len(marks(figure.axes[0])) == 4


def test_a_complete_search_is_no_time_to_a_witness(report_of):
    report = report_of([each for k in (3, 4) for each in (
        solve("deterministic", 5, "unknown", k=k, **on(0)), number(value=4, **on(0)),
        search_estimate(10 * k, k=k, **SETTINGS, **on(0)),
        search_estimate(20 * k, k=k, **SETTINGS, **on(1)), number(value=2, **on(1)))])
    assert set(cells(report).basis) == {"measured"}
    seconds = report.figures["witness-by-k-partial"].draw().axes[0]
    assert {kind for _, _, kind in marks(seconds)} == {"limit"}
    assert [(row.truth, row.k, row.seconds) for row in cells(report, "rule-out").itertuples()] == [
        ("no", 3, 60), ("yes", 3, 30), ("no", 4, 80), ("yes", 4, 40)]


def test_a_projection_is_void_where_no_search_would_run(report_of):
    report = report_of([each for i in range(5) for each in (
        number(value=2, **on(i)), estimate(None, decided_by="color-lists", **SETTINGS, **on(i)),
        search_estimate(5, decided_by="color-lists", **SETTINGS, **on(i)))])
    frame = cells(report, "rule-out")
    assert list(zip(frame.early, frame.seconds)) == [(5, 0)] * 2
    assert " times " not in " ".join(report.findings)


def test_an_estimate_is_marked_and_settles_nothing(report_of):
    report = report_of([
        estimate(-30, graph="met"), estimate(None, graph="missed", note="no witness was met"),
        search_estimate(7, graph="forged", answer="no", upper=2, solved=True)])
    assert report.times.empty and report.rates.empty
    assert dict(zip(report.runs.graph, report.runs.truth)) == {
        "met": "yes", "missed": "unknown", "forged": "unknown"}
    for table in report.tables.values():
        for line in table.csv().splitlines()[1:]:
            if re.search(r"(^|,)(-30|24|7)(,|$)", line):
                assert "projected" in line or table.name == "estimates", table.name
    table = report.tables["estimates"]
    assert all(column.key.startswith(("estimated", "projected", "bound"))
               for column in table.columns if column.key.endswith("log10"))
    assert "no witness was met" in table.csv()
    assert "lowest estimated rate is 10⁻³⁰ (95%: 7.9×10⁻³¹ to" in " ".join(report.findings)


def test_unlike_graphs_share_no_median(report_of):
    graphs = [on(0), on(0, n=60), on(0, d=2), on(0, generator="other"),
              {"graph": "a.g6 #0"}, {"graph": "b.g6 #0"}]
    report = report_of([solve("hybrid", 10 ** i, k=k, **graph)
                        for k in (3, 4) for i, graph in enumerate(graphs)])
    assert sorted(cells(report).seconds) == approx(sorted(list(range(6)) * 2))
    assert "4 of 6 rows" in report.figures["witness-by-k-partial"].caption
    assert "pools graphs of up to 6 kinds" in report.figures["time-to-witness-partial"].caption


def test_graphs_that_are_built_for_each_k_make_one_curve(report_of):
    report = report_of([solve("hybrid", 10 ** k, k=k, **on(0, k=k)) for k in (3, 4, 5)])
    (axes,) = report.figures["witness-by-k-partial"].draw().axes
    assert marks(axes) == [(k, k, "solid") for k in (3, 4, 5)]
    assert [each.get_text() for each in axes.texts] == ["planted, built for k, n = 50"]


def test_unsolved_and_open_questions_never_lower_a_median_unmarked(report_of):
    solved = {3: (1, 10, None), 4: (1, None, None)}
    report = report_of([
        *(solve("hybrid", seconds or 100, "yes" if seconds else "unknown", k=k, **on(i))
          for k, times in solved.items() for i, seconds in enumerate(times)),
        *(number(value=4, **on(i)) for i in range(3)), solve("hybrid", 100, "unknown", **on(3))])
    assert [(row.seconds, row.unsolved, row.open) for row in cells(report).itertuples()] == [
        (1, 1, 1), (math.inf, 2, 0)]
    plot = report.figures["witness-by-k-partial"]
    axes = plot.draw().axes[0]
    assert marks(axes) == [(3, 1, "solid"), (4, 2, "limit")]
    assert "2/4" in [each.get_text() for each in axes.texts]
    assert "1 question with no known answer is left out" in plot.caption


@pytest.mark.parametrize("answer, goal", [("yes", "witness"), ("no", "rule-out")])
def test_questions_that_nobody_answered_are_counted_beside_the_answered(report_of, answer, goal):
    """Without a solver, only the easy graphs have a known answer."""
    report = report_of([each for i in range(8) for k in (3, 4) for each in (
        solve("deterministic", *((1 + i, answer) if i < 5 else (9, "unknown")), k=k,
              **on(10 * k + i)),
        estimate(-9 if i < 5 and answer == "yes" else None, k=k, **SETTINGS, **on(10 * k + i)))])
    frame = cells(report, goal).query("truth == @answer")
    assert [(row.questions, row.open) for row in frame.itertuples()] == [(5, 3)] * 4
    plot = report.figures[f"{goal}-by-k-partial"]
    fractions = [each for each in plot.draw().axes[0].texts if each.get_text() == "5/8"]
    assert len(fractions) == 4 and len({each.xyann for each in fractions}) == 2
    assert "6 questions with no known answer are left out" in plot.caption
    ratios = report.tables["cost-ratios"].frame.query("goal == @goal")
    assert list(zip(ratios.questions, ratios.left_out)) == [(5, 3)] * 2
    assert "as long as" not in " ".join(report.findings)


def test_a_bar_reaches_where_an_unsolved_run_stopped(report_of):
    report = report_of([each for k in (3, 4) for i in range(3) for each in (
        solve("hybrid", 10 ** i, "yes" if i < 2 else "unknown", k=k, **on(i)),
        number(value=4, **on(i)))])
    axes = report.figures["witness-by-k-partial"].draw().axes[0]
    assert [0, 2] in [list(line.get_ydata()[:2]) for line in axes.lines]


@pytest.mark.parametrize("note", [None, "the projection rests on only 18 probes, so it is rough"])
def test_a_sentence_on_ruling_out_says_what_trials_show_and_needs_a_sound_projection(
        report_of, note):
    report = report_of([each for i in range(5) for k in (3, 4) for each in (
        number(value=2, **on(i)), estimate(None, k=k, note="no witness", **SETTINGS, **on(i)),
        search_estimate(5 + i, k=k, note=note, **SETTINGS, **on(i)))])
    said = [words for words in report.findings if "as long as" in words]
    assert ["error 10⁻⁶ by the proved bound" in words for words in said] == ([] if note else [True])
    assert cells(report, "rule-out").rough.sum() == (10 if note else 0)
    for words in (" ".join(report.cautions), report.figures["rule-out-by-k-partial"].caption):
        assert ("few probes" in words) == bool(note)


def test_a_sentence_says_which_time_was_only_counted(report_of):
    report = report_of([each for i in range(5) for each in (
        rate(successes=100 + i, **SETTINGS, **on(i)), solve("deterministic", 1, **on(i)))])
    assert "as long as randomized (tuned), at its counted rate" in " ".join(report.findings)


@pytest.mark.parametrize("algorithm, fields", [("hybrid", {"trials": 0, "successes": 0}),
                                               ("deterministic", {})])
def test_an_early_yes_is_no_failed_estimate_and_rules_nothing_out(report_of, algorithm, fields):
    report = report_of([record(task="estimate", estimated=True, algorithm=algorithm, k=3, lower=3,
                               answer="yes", decided_by="reduction", rounds=0, **fields)])
    assert "rule-out-costs" not in report.tables and "gave a rate" not in " ".join(report.findings)


def compared(seconds, graphs=6, **fields):
    return [solve(name, seconds * factor * (1 + i * factor / 100), trials=10 * factor, **on(i),
                  **fields) for i in range(graphs) for name, factor in (("randomized", 1),
                                                                        ("hybrid", 4))]


def test_colour_coding_is_set_against_the_baseline_at_one_k_and_says_what_is_projected(report_of):
    report = report_of([each for i in range(5) for k in (6, 7) for each in (
        estimate(-k, k=k, **SETTINGS, **on(i)),
        estimate(-3 * k, k=k, algorithm="random-order", bound_log10=None, **on(i)))])
    assert ("to find a witness at k = 7 on 5 graphs (planted, n = 50): random-order, projected, "
            "takes 10¹⁴ times (95%: 10¹⁴ to 10¹⁴) as long as randomized (tuned), projected."
            in " ".join(report.findings))
    assert set(cells(report, "rule-out").variant) == {"randomized (tuned)"}


def test_the_baseline_is_no_solver(report_of):
    report = report_of([decision("g", "random-order", 1), solve("hybrid", 2, graph="g")])
    assert {name for name in report.figures if "paired" in name} == {"paired-baseline-partial"}


def test_a_ratio_is_stated_only_with_its_interval(report_of):
    assert " times " not in " ".join(report_of(compared(1, graphs=4)).findings)
    report = report_of(compared(1))
    said = [words for words in report.findings if " times " in words]
    assert len(said) == 2 and all(re.search(r"4\.\d+ times \(95%: ", words) for words in said)
    assert "and 4 times (95%: 4 to 4) the colourings or trials" in said[1]
    assert report.cautions == []


def test_a_comparison_says_where_no_universal_set_was_needed(report_of):
    report = report_of([each for i in range(5) for each in (
        solve("hybrid", 1, **on(i)),
        solve("deterministic", 2, space_log10=50 * math.log10(3) if i < 2 else 9, **on(i)))])
    said = [words.lower() for words in report.findings if " times " in words]
    assert len(said) == 2 and all(re.search("on 2,? the family was all kⁿ", each) for each in said)


def test_copies_of_one_graph_give_no_interval(report_of):
    assert " times " not in " ".join(report_of(compared(1, graph_hash="same")).findings)


def test_a_comparison_of_tiny_times_gets_a_caution(report_of):
    report = report_of(compared(2e-5))
    (caution,) = report.cautions
    assert "under 10 ms (hybrid (tuned) against randomized (tuned))" in caution
    (said,) = (words for words in report.findings if " times " in words)
    assert said.endswith("it needed 4 times (95%: 4 to 4) the colourings or trials; on 6 both took "
                         "under 10 ms.")


@pytest.mark.parametrize("renumber", [True, None])
def test_deterministic_repeats_are_samples_only_if_renumbered(report_of, renumber):
    report = report_of([each for i in range(9) for each in (
        solve("hybrid", 1 + i, graph="g", seed=i, repeat=i),
        solve("deterministic", 20 + i, graph="g", seed=renumber and i, renumber=renumber,
              repeat=i))])
    assert list(cells(report).samples) == [9, 9 if renumber else 1]
    assert ("4.8 times (95%: " in " ".join(report.findings)) == bool(renumber)
    assert ("own numbering" if renumber else "one sample") in (
        report.figures["paired-derandomization-partial"].caption)


@pytest.mark.parametrize("times, stage, fitted, stated", [
    ((1, 2.1, 3.9, 8), "enumeration", True, True), ((1, 2, 0.7, 1.4), "enumeration", True, False),
    ((1e-5, 2e-5, 4e-5, 8e-5), "enumeration", False, False),
    ((1, 2, 4, 8), "color-lists", False, False), ((1, 2, 4, 8), "pruning", False, False)])
def test_an_exponent_needs_real_searches_and_a_narrow_interval(
        report_of, times, stage, fitted, stated):
    report = report_of([solve("deterministic", seconds, "no", decided_by=stage, **on(0, 10 << i))
                        for i, seconds in enumerate(times)])
    assert report.tables["growth"].frame.exponent.notna().all() == fitted
    assert bool(re.search(r"power 0.99 \(95%: ", " ".join(report.findings))) == stated
    assert ("power" in " ".join(report.findings)) == stated


def test_a_sweep_limited_by_cpu_time_is_drawn_in_it(report_of):
    limits = {"cpu_limit": 3, "time_limit": 16, "memory_limit_mb": 500}
    report = report_of([
        solve("hybrid", 10 / threads, k=k, cpu_seconds=1, threads=threads, **limits, **on(0))
        for k in (3, 4) for threads in (1, 2)])
    assert set(report.times.time) == {1} and list(report.tables["threads"].frame.speedup) == [2]
    assert all("CPU seconds" in report.tables[name].csv()
               for name in ("solved", "reach", "speedups", "witness-costs"))
    assert report.figures["cactus-partial"].draw().axes[0].get_xlabel() == "CPU seconds"
    assert report.figures["witness-by-k-partial"].draw().axes[0].get_ylabel() == "CPU seconds"
    caption = report.figures["cactus-partial"].caption
    assert "CPU limit 3 s; memory limit 500 MB" in caption and "time limit" not in caption
    both = report_of([solve("hybrid", 1, graph="g", cpu_seconds=1, cpu_limit=3, time_limit=5)])
    assert "time limit 5 s; CPU limit 3 s" in both.figures["cactus-partial"].caption


def test_renumbered_reductions_count_each(report_of):
    report = report_of([record(task="decompose", k=3, answer="unknown", ell=seed, seed=seed,
                               repeat=seed, renumber=True) for seed in range(3)])
    assert list(report.tables["reduction"].frame.max_ell) == [2]


def test_estimates_are_set_against_what_was_measured(report_of):
    report = report_of([each for i in range(5) for each in (
        rate(successes=100, trials=10 ** 7, seconds=10, **SETTINGS, **on(i)),
        estimate(-5 + math.log10(1.5), method="sampler" if i else "trials", **SETTINGS, **on(i)),
        solve("deterministic", 10 if i else 1e-4, "no", k=9, **on(i)),
        search_estimate(2, k=9, **SETTINGS, **on(i)))])
    assert [(row.quantity, row.questions, row.within_2, 10 ** row.ratio_log10)
            for row in report.tables["projections"].frame.itertuples()] == [
        ("success rate", 4, 4, approx(1.5)), ("time to a witness", 5, 5, approx(1 / 1.5)),
        ("time to refute", 4, 0, approx(10))]
    assert len(report.figures["projections"].draw().axes) == 3
