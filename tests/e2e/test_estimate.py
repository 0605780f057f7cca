"""`grundy estimate`, alone and in a sweep."""
import json
import math

import pytest

RATE = ("rate_low_log10", "rate_log10", "rate_high_log10")
TRIALS = [("grundy", "randomized"), ("partial", "randomized"), ("partial", "hybrid"),
          ("grundy", "random-order"), ("partial", "random-order")]
ALL = [*TRIALS, ("grundy", "deterministic"), ("partial", "deterministic")]


@pytest.fixture
def make(grundy, tmp_path):
    def graph(*words):
        path = tmp_path / ("-".join(words) + ".col")
        path.write_text(grundy("generate", *words).stdout)
        return path
    return graph


def estimate(grundy, path, problem, algorithm, k, *options):
    return grundy.record("estimate", path, "--problem", problem, "--algorithm", algorithm, "-k", k,
                         *options)


def figures(record):
    return [record.get(key) for key in (*RATE, "rounds", "method", "order", "successes")]


@pytest.mark.parametrize("problem, algorithm", TRIALS[:3])
def test_a_seed_and_its_rounds_fix_the_estimate(grundy, make, problem, algorithm):
    path = make(f"planted-{problem}", "n=60", "k=6", "degree=3")
    question = (grundy, path, problem, algorithm, 6, "--preset", "paper")
    timed = estimate(*question, "--time-limit", 0.5, "--threads", 2)
    assert timed["status"] == "ok" and timed["method"] == "sampler"
    again = estimate(*question, "--rounds", timed["rounds"], "--threads", 1)
    assert "time_limit" not in again
    if "cut a round" not in timed.get("note", ""):
        assert figures(again) == figures(timed)
    one, other = (estimate(*question, "--rounds", 40, "--seed", seed) for seed in (1, 2))
    assert one["rate_log10"] != other["rate_log10"]
    assert one["bound_log10"] < one[RATE[0]] < one[RATE[1]] < one[RATE[2]] < one[RATE[0]] + 0.5


@pytest.mark.parametrize("problem, algorithm", TRIALS)
def test_frequent_successes_are_counted_as_rate_counts_them(grundy, make, problem, algorithm):
    path = make("gnm", "n=20", "m=35")
    found = estimate(grundy, path, problem, algorithm, 4, "--rounds", 20, "--seed", 3)
    counted = grundy.record("rate", path, "--problem", problem, "--algorithm", algorithm, "-k", 4,
                            "--seed", 3, "--trials", found["trials"])
    assert found["method"] == "trials" and found["successes"] == counted["successes"]
    assert found["rate_log10"] == pytest.approx(math.log10(counted["rate"]), abs=1e-6)
    assert found.get("bound_log10") == counted.get("bound_log10")
    assert grundy("verify", path, "-", stdin=json.dumps(found)).returncode == 0


def test_projections_follow_from_the_rate_the_bound_and_a_trials_cost(grundy, make):
    found = estimate(grundy, make("binomial-tree", "k=6"), "grundy", "randomized", 6,
                     "--preset", "paper", "--rounds", 20)
    cost = math.log10(found["trial_seconds"])
    assert found["rate_log10"] == pytest.approx(math.log10(2 / 6**32), abs=1e-6)
    assert found["projected_seconds_log10"] == pytest.approx(cost - found["rate_log10"], abs=1e-5)
    assert found["projected_rule_out_seconds_log10"] == pytest.approx(
        cost + math.log10(math.log(1e6) * 6**32))


@pytest.mark.parametrize("problem, algorithm", ALL)
@pytest.mark.parametrize("preset", ["paper", "tuned"])
def test_an_estimate_never_says_no(grundy, make, problem, algorithm, preset):
    # The colour lists refute k = 4, and 5 is above n.
    for k in (3, 4, 5):
        found = estimate(grundy, make("cycle", "n=4"), problem, algorithm, k, "--preset", preset,
                         "--rounds", 3)
        assert found["estimated"] and found["answer"] == "unknown" and found["status"] == "ok"
        assert not found.keys() & {"upper", *RATE}
        if k == 5 or (k, preset) == (4, "tuned") and algorithm != "random-order":
            assert found["decided_by"] == ("vertex-count" if k == 5 else "color-lists")
            assert not any(key.startswith("projected") for key in found)


def test_too_few_rounds_or_no_time_claim_no_rate(grundy, make):
    question = (grundy, make("binomial-tree", "k=6"), "grundy", "randomized", 6)
    few = estimate(*question, "--preset", "paper", "--rounds", 3)
    assert few["answer"] == "yes" and "no rate is claimed" in few["note"]
    none = estimate(*question, "--time-limit", 0)
    assert (none["status"], none["rounds"]) == ("timeout", 0)
    assert not (few.keys() | none.keys()) & {"projected_seconds_log10", *RATE}


def test_a_search_beyond_64_bits_is_projected(grundy, make):
    found = estimate(grundy, make("cycle", "n=200"), "partial", "deterministic", 5,
                     "--preset", "paper", "--rounds", 12)
    assert found["projected_colorings_log10"] == pytest.approx(found["space_log10"])
    assert found["space_log10"] > 30 and found["projected_seconds_log10"] > 15


def test_the_text_marks_what_is_estimated(grundy, make):
    path = make("binomial-tree", "k=10")
    text = grundy("estimate", path, "-k", 10, "--preset", "paper", "--rounds", 16).stdout
    assert "estimated    rate 2e-512, 95% interval" in text
    assert text.count("projected") == 2 and "years on one thread" in text


def test_trials_and_rounds_belong_to_their_own_commands(grundy, make):
    path = make("cycle", "n=5")
    grundy("estimate", path, "-k", 3, "--trials", 5, status=2)
    grundy("rate", path, "-k", 3, "--trials", 5, "--rounds", 5, status=2)
    assert "-k" in grundy("estimate", path, status=2).stderr
    assert "choose from" in grundy("estimate", path, "-k", 3, "--algorithm", "sat", status=2).stderr


def test_a_limit_on_cpu_time_leaves_a_rate_and_its_projection(grundy, tmp_path):
    config = tmp_path / "config.json"
    config.write_text(json.dumps({
        "name": "cpu", "limits": {"cpu_seconds": 1},
        "instances": [{"generator": "binomial-tree", "k": 6}],
        "runs": [{"task": "estimate", "k": 6, "preset": "paper"}],
    }))
    grundy("run", config, "--out", tmp_path / "out")
    record = grundy.record("export", tmp_path / "out")
    assert record["status"] == "ok" and record.keys() >= {"projected_seconds_log10", *RATE}


def test_a_sweep_has_estimates_beside_rates(grundy, tmp_path):
    config = tmp_path / "config.json"
    config.write_text(json.dumps({
        "name": "both",
        "instances": [{"generator": "binomial-tree", "k": 5}],
        "runs": [{"task": ["rate", "estimate"], "k": 5, "preset": "paper", "trials": 1000,
                  "rounds": 20},
                 {"task": "estimate", "algorithm": "deterministic", "k": 4, "time_limit": 0.2}],
    }))
    out = tmp_path / "out"
    assert "estimate" in grundy("run", config, "--out", out, "--dry-run").stdout
    grundy("run", config, "--out", out)
    rate, sampled, probed = sorted(
        (json.loads(line) for line in (out / "records.jsonl").read_text().splitlines()),
        key=lambda record: ("estimated" in record, record["algorithm"] == "deterministic"))
    assert rate["trials"] == 1000 and not rate.keys() & {"estimated", "asked_rounds"}
    assert sampled["rounds"] == 20 and "asked_trials" not in sampled
    assert probed["status"] == "ok" and "projected_seconds_log10" in probed
    variants = grundy.record("status", out)["variants"]
    assert [row["task"] for row in variants].count("estimate") == 2
    header = grundy("export", out).stdout.splitlines()[0].split(",")
    assert {"estimated", "rate_log10", "projected_seconds_log10"} <= set(header)
