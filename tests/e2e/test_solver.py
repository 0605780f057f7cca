"""The records of the practical solver's algorithms."""
import pytest

PROBLEMS = ["grundy", "partial"]


def generated(grundy, *words):
    return grundy("generate", *words).stdout


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("algorithm", ["auto", "exact", "sat"])
def test_the_record_names_what_decided(grundy, problem, algorithm):
    graph = generated(grundy, "gnp", "n=18", "p=0.25")
    options = ["solve", "-", "--problem", problem, "--algorithm", algorithm]
    record = grundy.record(*options, stdin=graph)
    assert (record["status"], record["lower"]) == ("ok", record["upper"])
    assert record["decided_by"] in (record["lower_by"], record["upper_by"])
    assert algorithm == "auto" or record["lower_by"] in ("greedy", algorithm)

    yes = grundy.record(*options, "-k", record["lower"], stdin=graph)
    assert (yes["answer"], yes["decided_by"]) == ("yes", yes["lower_by"])
    no = grundy.record(*options, "-k", record["lower"] + 1, stdin=graph)
    assert (no["answer"], no["decided_by"]) == ("no", no["upper_by"])


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_record_names_a_rule_of_structure(grundy, problem):
    graph = generated(grundy, "complete-multipartite", "parts=20", "size=20")
    options = ["solve", "-", "--problem", problem]
    record = grundy.record(*options, stdin=graph)
    assert (record["lower"], record["upper"], record["decided_by"]) == (20, 20, "join")
    no = grundy.record(*options, "-k", 21, stdin=graph)
    assert (no["answer"], no["decided_by"]) == ("no", "join")


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("algorithm", ["auto", "exact", "sat", "local-search"])
def test_a_time_limit_leaves_bounds_and_no_answer(grundy, problem, algorithm):
    graph = generated(grundy, "gnp", "n=100", "p=0.5")
    record = grundy.record(
        "solve", "-", "--problem", problem, "--algorithm", algorithm, "-k", 47,
        "--time-limit", 0.05, stdin=graph)
    assert (record["status"], record["answer"]) == ("timeout", "unknown")
    assert record["lower"] < 47 <= record["upper"]
    assert "decided_by" not in record


def test_sat_says_when_its_formula_does_not_fit(grundy):
    graph = generated(grundy, "gnp", "n=200", "p=0.5")
    record = grundy.record(
        "solve", "-", "--algorithm", "sat", "--memory-mb", 64, stdin=graph, status=None)
    assert record["status"] == "out-of-memory"
    assert "memory_mb" in record["note"]
    assert record["lower"] < record["upper"]
