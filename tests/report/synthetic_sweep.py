"""Made-up records in the format of docs/records.md, for testing the report without running."""
import itertools
import json
import math
import random

SOLVERS = [("randomized", "paper"), ("randomized", "tuned"), ("hybrid", "tuned"),
           ("deterministic", "tuned"), ("exact", None), ("sat", None), ("local-search", None)]


def record(graph="g", **fields):
    """A field given as None is absent."""
    fields = {"schema": 1, "task": "solve", "problem": "partial", "algorithm": "exact", "seed": 1,
              "threads": 1, "graph": graph, "graph_hash": f"hash of {graph}", "n": 10, "m": 20,
              "status": "ok", "seconds": 1.0, "repeat": 0, **fields}
    return {key: value for key, value in fields.items() if value is not None}


def rate(graph="g", successes=10, trials=1000, **fields):
    return record(graph, **{
        "task": "rate", "algorithm": "randomized", "preset": "paper", "k": 3, "trials": trials,
        "successes": successes, "answer": "yes" if successes else "unknown", "bound_log10": -20,
        **fields})


def number(graph, value, **fields):
    return record(graph, **{"lower": value, "upper": value, **fields})


def decision(graph, algorithm, seconds, answer="yes", **fields):
    return record(graph, **{"algorithm": algorithm, "seconds": seconds, "k": 3, "answer": answer,
                            "status": "timeout" if answer == "unknown" else "ok", **fields})


def estimate(rate_log10, graph="g", **fields):
    """Of random trials that take a microsecond each. None claims no rate."""
    claim = {"answer": "unknown"} if rate_log10 is None else {
        "answer": "yes", "lower": fields.get("k", 3), "rate_log10": rate_log10,
        "rate_low_log10": rate_log10 - 0.1, "rate_high_log10": rate_log10 + 0.1,
        "projected_seconds_log10": -6 - rate_log10}
    bound = fields.get("bound_log10", -999)
    return record(graph, **{
        "task": "estimate", "estimated": True, "algorithm": "randomized", "k": 3, "rounds": 20,
        "trial_seconds": 1e-6, "bound_log10": bound,
        "projected_rule_out_seconds_log10": bound and -4.86 - bound, **claim, **fields})


def search_estimate(seconds_log10, graph="g", **fields):
    return record(graph, **{
        "task": "estimate", "estimated": True, "algorithm": "deterministic", "k": 3, "rounds": 20,
        "answer": "unknown", "projected_seconds_log10": seconds_log10, "seed": None,
        "projected_colorings_log10": seconds_log10 + 6, "space_log10": seconds_log10 + 9,
        "union_bound_log10": seconds_log10 + 7, **fields})


def write_sweep(folder, records, **manifest):
    folder.mkdir(parents=True)
    (folder / "manifest.json").write_text(json.dumps(
        {"schema": 1, "name": folder.name, "planned": len(records), **manifest}))
    (folder / "records.jsonl").write_text("".join(
        json.dumps({"id": f"{i:032x}", **each}) + "\n" for i, each in enumerate(records)))
    return folder


def study(sizes=(16, 64, 256), count=2, ks=(3, 4, 5), name="{}"):
    """Records that support every figure of one problem."""
    draw = random.Random(1)
    records = []
    for n, d, index in itertools.product(sizes, (2, 3), range(count)):
        graph = name.format(f"degenerate n={n} d={d} #{index}")
        about = {"n": n, "m": n * d, "time_limit": 10, "instance": {
            "generator": "degenerate", "arguments": {"n": n, "d": d}, "index": index}}
        value = d + draw.randint(1, 3)
        records.append(number(graph, value, upper=value + (n > 200), **about))
        for k in ks:
            yes = k <= value
            records.append(record(
                graph, task="decompose", k=k, answer="yes" if yes and n > 40 * k else "unknown",
                ell=draw.randint(0, k * k), rest_max_degree=draw.randint(d, 4 * k),
                seconds=n * 1e-7, **about))
            for (preset, cost), threads in itertools.product((("paper", 2), ("tuned", 1)), (1, 2)):
                chance = min(1, n * 10 ** (-cost * (k - 2) - 2 + draw.random())) * yes
                records.append(rate(
                    graph, round(chance * 1e5), 10 ** 5, k=k, preset=preset, d=d, ell=index,
                    threads=threads, seconds=n * 1e-4 * draw.uniform(1, 1.2) / threads,
                    bound_log10=-(2 * k * k + k) * math.log10(k * (d + 1)) * cost, **about))
            for slowness, (algorithm, preset) in enumerate(SOLVERS):
                seconds = n * 1e-7 * draw.uniform(1, 4) * (k ** (4 + 2 * slowness % 9))
                solved = seconds < 10 and (yes or algorithm not in ("randomized", "local-search"))
                seconds = seconds if solved else 10
                records.append(decision(
                    graph, algorithm, seconds, ("yes" if yes else "no") if solved else "unknown",
                    colorings=preset and k ** 5, k=k, preset=preset,
                    decided_by="search" if solved else None,
                    phases={"set-up": seconds / 5, f"{algorithm} search": seconds * 0.7},
                    families=None if algorithm != "deterministic" else {
                        "largest_before": draw.randint(k, k ** 4), "largest_after": k + index,
                        "bound_log10": 4.0 ** k}, **about))
    return records
