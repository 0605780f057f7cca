"""What is set against what follows from the program's data, and never from a name."""
import dataclasses

import pytest
from grundy_report import Report, ReportError, load
from grundy_report.sweeps import read_study
from synthetic_sweep import decision, number, rate, write_sweep

pytestmark = pytest.mark.release_only


def drawn(report, topic):
    """The pairs of a paired figure, as (across, upwards)."""
    plot = report.figures.get(f"paired-{topic}-partial")
    return {(axes.get_xlabel().removesuffix(", s"), axes.get_ylabel().removesuffix(", s"))
            for axes in (plot.draw().axes if plot else [])}


@pytest.mark.parametrize("with_program", [True, False])
def test_each_derandomization_is_paired_where_the_shared_options_agree(
        tmp_path, grundy, with_program):
    def run(label, algorithm, structure="degenerate", preset="tuned"):
        return decision("g", algorithm, 1, label=label, structure=structure, preset=preset)

    report = load(write_sweep(tmp_path / "sweep", [
        run("z, a)", "randomized"), run("(paper)", "hybrid"), run("a", "deterministic"),
        run("reduced", "deterministic", "reduce"), run("slow", "hybrid", preset="paper")]),
        program=grundy.path * with_program)
    assert drawn(report, "derandomization") == {
        ("z, a)", "(paper)"), ("z, a)", "a"), ("(paper)", "a")}
    assert drawn(report, "presets") == {("slow", "(paper)")}
    assert drawn(report, "options") == {("a", "reduced")}


def test_a_further_problem_and_algorithm_need_only_the_programs_word(tmp_path, grundy):
    folder = write_sweep(tmp_path / "sweep", [
        decision("g", "sat", 1), decision("g", "exact", 2), decision("g", "exact", 2, "no", k=5),
        rate("h", 0, k=4), number("h", 3), rate("i", 0, problem="grundy"), number("i", 3)])
    study = read_study([folder], grundy.path, [])
    for row in study.rows:
        if row["graph"] == "g" or (row["graph"], row["task"]) in (("h", "rate"), ("i", "solve")):
            row["problem"] = "third"
    for variant in study.variants:
        if variant["settings"]["algorithm"] == "exact":
            variant["derandomizes"] = ["sat"]
    report = Report(dataclasses.replace(study, problems=[
        *study.problems, {"name": "third", "title": "third Grundy", "at_most": "grundy"}]))
    assert report.figures["paired-derandomization-third"].title.endswith(", third Grundy")
    # Its number is at most Γ, and so at most ∂Γ.
    assert dict(zip(report.rates.graph, report.rates.truth)) == {"h": "no", "i": "yes"}


@pytest.mark.parametrize("with_program", [True, False])
def test_records_of_an_unknown_problem_are_left_out(tmp_path, grundy, with_program):
    later = number("g", 2, problem="../later")
    folder = write_sweep(tmp_path / "mixed", [number("g", 3, problem="grundy"), later])
    report = load(folder, program=grundy.path * with_program)
    assert list(report.runs.best_upper) == [3] and not report.contradicted
    assert any("../later" in caution for caution in report.cautions)
    with pytest.raises(ReportError, match="does not know"):
        load(write_sweep(tmp_path / "alone", [later]), program=grundy.path * with_program)
