"""Every table of a report, worked out again from records.jsonl by the definitions in
docs/reports.md. It shares no code with the report or the program, and uses no pandas.

It serves sweeps in which every variant has a label. A function gives its table's rows."""
import itertools
import json
import math
import random
from collections import Counter, defaultdict
from statistics import fmean, median

from scipy import stats

PAPER = ("randomized", "hybrid", "deterministic")
INF = math.inf
TINY = 0.01
EARLY = ("color-lists", "pruning", "reduction", "vertex-count")


def by(items, *keys):
    found = defaultdict(list)
    for item in items:
        found[tuple(item.get(key) for key in keys)].append(item)
    return found


def rows_by(items, *keys):
    return [(dict(zip(keys, key)), own) for key, own in by(items, *keys).items()]


def over(function, values):
    known = [value for value in values if value is not None]
    return function(known) if known else None


def log10(value):
    return -INF if value == 0 else value and math.log10(value)


def column(items, key):
    return [item.get(key) for item in items]


class Interval:
    """One end of a bootstrap interval, which other random draws give only roughly."""

    def __init__(self, log_end, log_width):
        self.log_end, self.slack = log_end, 0.2 * log_width + 1e-9

    def __eq__(self, other):
        return other is not None and abs(math.log(other) - self.log_end) <= self.slack

    def __repr__(self):
        return f"about {math.exp(self.log_end)}"


def gain(name, ratios):
    """The geometric mean of (graph, ratio) pairs, with its interval."""
    row = {name: None, f"{name}_low": None, f"{name}_high": None}
    logs = defaultdict(list)
    for instance, ratio in ratios:
        logs[instance].append(math.log(ratio))
    if logs:
        row[name] = math.exp(fmean(itertools.chain(*logs.values())))
    if len(logs) >= 5:
        draw, lists = random.Random(7), list(logs.values())
        means = sorted(fmean(itertools.chain(*draw.choices(lists, k=len(lists))))
                       for _ in range(2000))
        count, mean = len(lists), math.log(row[name])
        wider = stats.t.ppf(0.975, count - 1) / 1.96 * math.sqrt(count / (count - 1))
        low, high = (mean + wider * (end - mean) for end in (means[50], means[-51]))
        row.update({f"{name}_low": Interval(low, high - low),
                    f"{name}_high": Interval(high, high - low)})
    return row


class Tables:
    def __init__(self, folder):
        self.manifest = json.loads((folder / "manifest.json").read_text())
        lines = (folder / "records.jsonl").read_text().splitlines()
        self.records = [json.loads(line) for line in lines]
        for own in by(self.records, "task", "problem", "label").values():
            several = len(by(own, "threads")) > 1
            for run in own:
                threads = f" ({run['threads']} thread{'s' * (run['threads'] > 1)})"
                run["estimated_by"] = run.get("method", "")
                run.update(method=run["label"], variant=run["label"] + threads * several,
                           k=run.get("k", -1), source=run["instance"],
                           instance=json.dumps(run["instance"]))
        for own in by(self.records, "graph_hash").values():
            self._add_truth(own)
        self.solves = [run for run in self.records if run["task"] == "solve"]
        self.estimated = [run for run in self.records if run["task"] == "estimate"]
        self.trials = [run for run in self.records if run["task"] == "rate" and run["trials"]]
        self.times = [self._question(own) for own in by(
            [run for run in self.solves if run["k"] >= 0 or "command" not in run],
            "problem", "variant", "instance", "k").values()]
        self.coins = [self._coin(own) for own in
                      by(self.trials, "problem", "method", "instance", "k").values()]

    @staticmethod
    def _add_truth(runs):
        for problem in ("grundy", "partial"):
            below = [run for run in runs if problem == "partial" or run["problem"] == problem]
            above = [run for run in runs if problem == "grundy" or run["problem"] == problem]
            least, most = over(max, column(below, "lower")), over(min, column(above, "upper"))
            for run in runs:
                if run["problem"] == problem:
                    k = run["k"]
                    run.update(least=least, most=most, truth=(
                        "number" if k < 0 else "yes" if (least or 0) >= k else
                        "no" if (most or INF) < k else "unknown"))

    @staticmethod
    def _question(repeats):
        def seconds(run):
            done = run.get("answer") in ("yes", "no") if run["k"] >= 0 else (
                run["lower"] == run["upper"])
            good = done and run["status"] == "ok" and run["seconds"] <= run["time_limit"]
            return run["seconds"] if good else INF

        def work(run):
            return 0 if run.get("decided_by") in EARLY else run.get("trials", run.get("colorings"))

        counted = repeats[0]["k"] >= 0 and any(work(run) is not None for run in repeats)
        return {**min(repeats, key=seconds), "time": median(map(seconds, repeats)),
                "work": over(median, [work(run) if seconds(run) < INF else INF
                                      for run in repeats if counted]),
                "early": fmean(run.get("decided_by") in EARLY for run in repeats) > 0.5,
                "samples": len(by(repeats, "seed"))}

    @staticmethod
    def _coin(runs):
        longest = [max(own, key=lambda run: run["trials"]) for own in by(runs, "seed").values()]
        trials, hits = sum(column(longest, "trials")), sum(column(longest, "successes"))
        timed = by(runs, "threads")[min(column(runs, "threads")),]
        speed = sum(column(timed, "trials")) / sum(column(timed, "seconds"))
        rate = hits / trials
        needed = INF if not hits else 1 if rate == 1 else math.ceil(
            math.log(0.01) / math.log(1 - rate) - 1e-9)
        return {**timed[0], "trials": trials, "successes": hits, "rate": rate,
                "rate_low": stats.beta.ppf(0.025, hits, trials - hits + 1) if hits else 0,
                "rate_high": stats.beta.ppf(0.975, hits + 1, trials - hits) if rate < 1 else 1,
                "samples": len(longest), "trials_per_second": speed,
                "seconds_to_witness": needed / speed}

    def rates(self):
        return self.coins

    def _rates_by(self, *keys):
        for row, own in rows_by([coin for coin in self.coins if None not in map(coin.get, keys)],
                                "problem", "method", *keys):
            truths = Counter(column(own, "truth"))
            yes = [coin for coin in own if coin["truth"] == "yes"]
            gaps = [math.log10(coin["rate"]) - coin["bound_log10"] for coin in yes if coin["rate"]]
            rates = column(yes, "rate")
            yield {**row, **{truth: truths[truth] for truth in ("yes", "no", "unknown")},
                   "found": len(gaps), "least_rate": over(min, rates),
                   "median_rate": over(median, rates), "greatest_rate": over(max, rates),
                   "median_bound_log10": over(median, column(yes, "bound_log10")),
                   "least_gap_log10": over(min, gaps), "median_gap_log10": over(median, gaps)}

    def rates_by_k(self):
        return self._rates_by("k")

    def rates_by_d(self):
        return self._rates_by("k", "d")

    def rates_by_ell(self):
        return self._rates_by("k", "ell")

    @staticmethod
    def _pairs(items, name):
        """For each ordered pair of names, their items about the same question."""
        pairs = defaultdict(list)
        for own in by(items, "problem", "instance", "k").values():
            for a, b in itertools.permutations(own, 2):
                pairs[a["problem"], a[name], b[name]].append((a, b))
        return pairs.items()

    def presets(self):
        for (problem, paper, tuned), pairs in self._pairs(self.coins, "method"):
            a, b = pairs[0]
            if (a["preset"], b["preset"]) != ("paper", "tuned") or any(
                    a.get(key) != b.get(key) for key in ("algorithm", "structure", "screen")):
                continue
            for k in {a["k"] for a, _ in pairs if a["truth"] == "yes"}:
                own = [(a, b) for a, b in pairs if (a["k"], a["truth"]) == (k, "yes")]
                who = Counter((a["rate"] > 0, b["rate"] > 0) for a, b in own)
                both = [(a, b, b["rate"] / a["rate"]) for a, b in own if a["rate"] and b["rate"]]
                yield {"problem": problem, "paper": paper, "tuned": tuned, "k": k,
                       "both": who[True, True], "only_tuned": who[False, True],
                       "only_paper": who[True, False], "neither": who[False, False],
                       **gain("rate_gain", [(a["graph_hash"], ratio) for a, _, ratio in both]),
                       **gain("speed_gain", [
                           (a["graph_hash"],
                            ratio * b["trials_per_second"] / a["trials_per_second"])
                           for a, b, ratio in both])}

    def trial_speedups(self):
        for (problem, first, second), pairs in self._pairs(self.coins, "method"):
            a, b = pairs[0]
            if first < second and (a["algorithm"], a["preset"]) == (b["algorithm"], b["preset"]):
                yield {"problem": problem, "a": first, "b": second, "questions": len(pairs),
                       **gain("speedup", [
                           (a["graph_hash"], b["trials_per_second"] / a["trials_per_second"])
                           for a, b in pairs])}

    def solved(self):
        best = {key: min(column(own, "time"))
                for key, own in by(self.times, "problem", "instance", "k").items()}
        for row, own in rows_by(self.times, "problem", "variant"):
            done = [each for each in own if each["time"] < INF]
            truths, stages = Counter(column(done, "truth")), Counter(column(done, "decided_by"))
            yield {**row, "questions": len(own), "solved": len(done),
                   **{truth: truths[truth] for truth in ("yes", "no", "number")},
                   "fastest": sum(each["time"] == best[row["problem"], each["instance"], each["k"]]
                                  for each in done),
                   "median_seconds": median(column(own, "time")),
                   "decided_by": ", ".join(f"{name} {stages[name]}" for name in sorted(stages))}

    def reach(self):
        asked = [each for each in self.times if each["k"] >= 0]
        for row, own in rows_by(asked, "problem", "variant", "truth", "k"):
            done, left = ([each["n"] for each in own if (each["time"] < INF) == wanted]
                          for wanted in (True, False))
            yield {**row, "questions": len(own), "solved": len(done),
                   "median_seconds": median(column(own, "time")),
                   "largest_solved_n": over(max, done), "smallest_unsolved_n": over(min, left),
                   "median_colorings": over(median, column(own, "work"))}

    def speedups(self):
        order = (*PAPER, "exact", "sat", "external")
        for (problem, first, second), pairs in self._pairs(self.times, "variant"):
            a, b = pairs[0]
            if (order.index(a["algorithm"]), first) < (order.index(b["algorithm"]), second):
                who = Counter((a["time"] < INF, b["time"] < INF) for a, b in pairs)
                yield {"problem": problem, "a": first, "b": second, "both": who[True, True],
                       "only_a": who[True, False], "only_b": who[False, True],
                       "neither": who[False, False],
                       "tiny": sum(max(a["time"], b["time"]) < TINY for a, b in pairs),
                       **gain("speedup", [(a["graph_hash"], a["time"] / b["time"]) for a, b in pairs
                                          if max(a["time"], b["time"]) < INF])}

    def _like_graphs(self):
        """The cost of each question with a k, by solve and by rate."""
        def graphs(each):
            return " ".join([each["source"]["generator"], *(
                f"{key}={value}" for key, value in each["source"]["arguments"].items()
                if key != "n")])

        def bound(each):
            if "bound_log10" in each:
                return math.log10(math.log(1e6)) * (each["truth"] == "no") - each["bound_log10"]
            return each.get("space_log10")

        costs = [{**each, "basis": "measured", "on_curve": each["variant"], "rough": False}
                 for each in self.times if each["k"] >= 0]
        for coin in self.coins:
            work = 1 / coin["rate"] if coin["rate"] else INF
            # Its curve is that of the solve with the same settings, if there is one.
            hosts = {each["variant"] for each in self.times if all(
                each.get(key) == coin.get(key) for key in
                ("problem", "algorithm", "preset", "structure", "screen", "threads"))}
            costs += [{**coin, "basis": "counted", "work": work, "early": False,
                       "rough": coin["successes"] < 10,
                       "on_curve": variant, "time": work / coin["trials_per_second"]}
                      for variant in hosts or [coin["variant"]] if coin["truth"] != "no"]
        for own in by(self.estimated, "variant", "instance", "k").values():
            costs += self._projected(own)
        return [{**each, "graphs": graphs(each), "bound": bound(each),
                 "goal": "rule-out" if each["truth"] == "no" else "witness", **each.get("own", {})}
                for each in costs]

    def _projected(self, repeats):
        """In these sweeps each estimate has the settings of one variant of solve."""
        first = repeats[0]
        early = first.get("decided_by") in EARLY
        (curve,) = {each["variant"] for each in self.times
                    if all(each[key] == first[key] for key in ("problem", "algorithm"))}
        bound = first.get("bound_log10")
        enough = None if bound is None else math.log10(math.log(1e6)) - bound
        goals = [("rule-out", "projected_seconds_log10", first.get("space_log10"),
                  lambda run: run.get("projected_colorings_log10", INF))]
        if first["algorithm"] == "randomized":
            goals = [("rule-out", "projected_rule_out_seconds_log10", enough, lambda run: enough),
                     ("witness", "projected_seconds_log10", None if bound is None else -bound,
                      lambda run: -run.get("rate_log10", -INF))][:1 + (first["truth"] != "no")]
        return [{**first, "basis": "projected", "on_curve": curve, "early": early,
                 "rough": fmean("rough" in run.get("note", "") for run in repeats) >= 0.5,
                 "samples": len(by(repeats, "seed")), "own": {"goal": goal, "bound": limit},
                 "time": median(run["seconds"] if early else 10 ** run.get(key, INF)
                                for run in repeats),
                 "work": 0 if early else median(10 ** work(run) for run in repeats)}
                for goal, key, limit, work in goals]

    def estimates(self):
        for run in self.estimated:
            kind = "search" if run["algorithm"] == "deterministic" else "witness"
            yield {"note": "", **run,
                   f"projected_{kind}_seconds_log10": run.get("projected_seconds_log10"),
                   **{f"estimated_{key}": run[key] for key in run if key.startswith("rate_")}}

    def _costs_of(self, goal):
        costs = [{**each, "kind": goal == "rule-out" and each["truth"]}
                 for each in self._like_graphs() if each["goal"] == goal]
        for row, every in rows_by(costs, "kind",
                                  "problem", "graphs", "n", "k", "variant", "basis", "on_curve"):
            if own := [each for each in every if row["kind"] or each["truth"] == "yes"]:
                times = column(own, "time")
                yield {**row, "truth": own[0]["truth"], "questions": len(own),
                       "samples": sum(column(own, "samples")), "unsolved": times.count(INF),
                       "early": sum(column(own, "early")), "open": len(every) - len(own),
                       "rough": sum(column(own, "rough")),
                       **{f"{name}_seconds_log10": log10(how(times)) for name, how in
                          (("median", median), ("least", min), ("greatest", max))},
                       "union_bound_log10": log10(over(median, [
                           10 ** each["union_bound_log10"] for each in costs
                           if "union_bound_log10" in each and all(
                               each[key] == own[0][key] for key in
                               ("problem", "graphs", "n", "k", "truth", "on_curve"))])),
                       "median_colorings_log10": log10(over(median, column(own, "work"))),
                       "bound_colorings_log10": log10(over(median, [
                           10 ** each["bound"] for each in own if each["bound"] is not None]))}

    def witness_costs(self):
        return self._costs_of("witness")

    def rule_out_costs(self):
        return self._costs_of("rule-out")

    def cost_ratios(self):
        """For sweeps with too few like graphs for an interval."""
        def rank(item):
            (_, basis), side = item
            return (median(column(side, "time")) == INF, fmean(column(side, "rough")) > 0.5,
                    ("measured", "counted", "projected").index(basis))

        keys = ("goal", "problem", "graphs", "n", "k", "truth")
        for row, own in rows_by(self._like_graphs(), *keys):
            sides = {}
            for (curve, _), side in sorted(by(own, "on_curve", "basis").items(), key=rank):
                sides.setdefault(curve, {each["instance"]: each for each in side})
            for first, second in itertools.permutations(sides.values(), 2):
                pairs = [(first[graph], second[graph]) for graph in first if graph in second]
                x, y = pairs[0]
                if not (x["algorithm"] in PAPER and y["algorithm"] in PAPER[
                        PAPER.index(x["algorithm"]) + 1:] and all(
                            x.get(key) == y.get(key)
                            for key in ("preset", "structure", "screen", "threads"))):
                    continue
                both = [(x, y) for x, y in pairs if max(x["time"], y["time"]) < INF]
                yield {**row, "a": x["variant"], "b": y["variant"],
                       "basis_a": x["basis"], "basis_b": y["basis"],
                       "questions": len(both), "left_out": len(pairs) - len(both),
                       "tiny": sum(max(x["time"], y["time"]) < TINY for x, y in both
                                   if "measured" in (x["basis"], y["basis"])),
                       "early": sum(x["early"] or y["early"] for x, y in both),
                       "rough": sum(x["rough"] or y["rough"] for x, y in both),
                       "exhaustive": sum(y["algorithm"] == "deterministic" and math.isclose(
                           y.get("space_log10", -1), y["n"] * math.log10(y["k"])) for _, y in both),
                       "ratio_log10":
                           over(fmean, [log10(y["time"] / x["time"]) for x, y in both])}

    def paper_wins(self):
        for own in by(self.times, "problem", "instance", "k").values():
            paper, solver = (min((each for each in own if (each["algorithm"] in PAPER) == side),
                                 key=lambda each: each["time"], default=None)
                             for side in (True, False))
            if paper and solver and paper["time"] < solver["time"]:
                yield {**paper, "solver": solver["variant"], "solver_seconds": solver["time"]}

    def quality(self):
        asked = [run for run in self.solves if run["k"] < 0]
        for row, own in rows_by(asked, "problem", "variant", "instance"):
            good = [run for run in own if run["status"] != "error" and "lower" in run]
            known, best = own[0]["least"], over(max, column(good, "lower"))
            hits = [run["lower_seconds"] for run in good if run["lower"] == known]
            yield {**row, "graph": own[0]["graph"], "runs": len(own), "best": best,
                   "failed": len(own) - len(good), "mean": over(fmean, column(good, "lower")),
                   "best_known": known, "gap": known - best if good else None, "hits": len(hits),
                   "seconds_to_best": median(hits + [INF] * (len(own) - len(hits)))}

    def quality_by_variant(self):
        for row, own in rows_by(list(self.quality()), "problem", "variant"):
            gaps = [each["best_known"] - each["mean"] for each in own if each["best"]]
            yield {**row, "graphs": len(own), "at_best": column(own, "gap").count(0),
                   "no_order": len(own) - len(gaps), "mean_gap": over(fmean, gaps),
                   "greatest_gap": over(max, gaps),
                   "median_seconds_to_best": median(column(own, "seconds_to_best"))}

    def reduction(self):
        runs = [run for run in self.records if run["task"] == "decompose" and run["repeat"] == 0]
        for row, own in rows_by(runs, "method", "k"):
            left = [run for run in own if run["answer"] != "yes"]
            truths = Counter(column(left, "truth"))
            yield {**row, "graphs": len(own), "decided": len(own) - len(left),
                   "left_yes": truths["yes"], "left_no": truths["no"],
                   "left_open": truths["unknown"], "bound_ell": 2 * row["k"] ** 3,
                   "bound_rest_max_degree": row["k"] ** 3,
                   **{f"{how.__name__}_{key}": over(how, column(left, key))
                      for how in (median, max) for key in ("ell", "rest_max_degree")}}

    def families(self):
        runs = [run for run in self.records if run.get("families", {}).get("largest_after")]
        for row, own in rows_by(runs, "task", "method", "k"):
            graphs = by(own, "instance").values()
            yield {**row, "graphs": len(graphs),
                   "cut_short": sum(set(column(graph, "status")) != {"ok"} for graph in graphs),
                   "least_bound_log10": over(min, column(column(own, "families"), "bound_log10")),
                   **{f"{how.__name__}_{when}": how(
                       max(run["families"][f"largest_{when}"] for run in graph) for graph in graphs)
                      for how in (median, max) for when in ("before", "after")}}

    def _costs(self):
        """One time for each variant and question, of any task."""
        others = self.trials + [run for run in self.records if run["task"] == "decompose"]
        return [{**each, "whole": each["time"]} for each in self.times] + [
            {**own[0], "time": median(run["seconds"] / run.get("trials", 1) for run in own),
             "whole": median(column(own, "seconds")), "early": False}
            for own in by(others, "task", "problem", "variant", "instance", "k").values()]

    def growth(self):
        costs = [{**each, "family": " ".join([each["source"]["generator"], *(
            f"{key}={value}" for key, value in each["source"]["arguments"].items() if key != "n")]),
            "kind": "no-instances" * ((each["task"], each["truth"]) == ("solve", "no"))}
            for each in self._costs()]
        for row, own in rows_by(costs, "task", "problem", "variant", "family", "k", "kind"):
            sizes = {n: column(same, "time") for (n,), same in by(own, "n").items()}
            done = {n: median(times) for n, times in sizes.items() if INF not in times}
            if len(done) < 3 or max(done) < 2 * min(done):
                continue
            long = {n: done[n] for (n,), same in by(own, "n").items() if n in done and fmean(
                each["whole"] < TINY or each["early"] for each in same) <= 0.5}
            row.update(least_n=over(min, long), greatest_n=over(max, long), sizes=len(long),
                       unsolved_sizes=len(sizes) - len(done), short_sizes=len(done) - len(long))
            if len(long) >= 3 and max(long) >= 2 * min(long):
                fit = stats.linregress([math.log(n) for n in long],
                                       [math.log(time) for time in long.values()])
                margin = stats.t.ppf(0.975, len(long) - 2) * fit.stderr
                row.update(exponent=fit.slope, exponent_low=fit.slope - margin,
                           exponent_high=fit.slope + margin)
            yield row

    def threads(self):
        for row, own in rows_by(self._costs(), "task", "problem", "method"):
            pairs = [sorted(pair, key=lambda each: each["threads"])
                     for pair in by(own, "instance", "k").values() if len(pair) == 2]
            if pairs:
                runs = [run for run in self.records
                        if row.items() <= run.items() and run["threads"] == 2]
                both = [(a["graph_hash"], a["time"] / b["time"]) for a, b in pairs
                        if max(a["time"], b["time"]) < INF]
                yield {**row, "fewest": 1, "threads": 2, "questions": len(both),
                       "tiny": sum(a["whole"] < TINY and b["time"] < INF for a, b in pairs),
                       "unsolved": len(pairs) - len(both), **gain("speedup", both),
                       "cores_used":
                           sum(column(runs, "cpu_seconds")) / sum(column(runs, "seconds"))}

    def phases(self):
        runs = [run for run in self.records if sum(run.get("phases", {}).values())]
        for row, own in rows_by(runs, "problem", "task", "variant"):
            sums = Counter()
            for run in own:
                sums.update(run["phases"])
                sums["everything else"] += max(0, run["seconds"] - sum(run["phases"].values()))
            for phase, seconds in (+sums).items():
                yield {**row, "phase": phase, "seconds": seconds,
                       "percent": 100 * seconds / sums.total()}

    def metrics(self):
        values = [{**run, "metric": name, "value": value} for run in self.records
                  for name, value in run.get("metrics", {}).items()]
        for row, own in rows_by(values, "problem", "variant", "k", "metric"):
            numbers = column(own, "value")
            yield {**row, "runs": len(own), "least": min(numbers), "median": median(numbers),
                   "greatest": max(numbers)}

    def answers(self):
        for run, *_ in by(self.records, "problem", "instance").values():
            yield {**run, "best_lower": run["least"], "best_upper": run["most"],
                   "settled": "yes" if run["least"] == run["most"] else "no"}

    def variants(self):
        for run, *_ in by(self.records, "task", "problem", "variant").values():
            words = [run.get("preset"), run.get("structure"),
                     {True: "screen", False: "no screen"}.get(run.get("screen"))]
            if "command" in run:
                words = [" ".join(run["command"]), f"graph_format {run['graph_format']}"]
            yield {**run, "labels": run["label"], "options": ", ".join(filter(None, words))}

    def setting(self):
        for row, own in rows_by(self.records, "version", "commit", "cpu"):
            yield {**row, "sweep": self.manifest["name"], "records": len(own),
                   "compiler": self.manifest["compiler"], "cores": self.manifest["cores"],
                   "instruction_set": over(max, column(own, "instruction_set"))}

    def runs(self):
        for row, own in rows_by(self.records, "task", "problem", "variant"):
            statuses = Counter(column(own, "status"))
            yield {**row, "runs": len(own), "seconds": sum(column(own, "seconds")),
                   "peak_memory_mb": over(max, column(own, "peak_memory_mb")),
                   **{status: statuses[status] for status in
                      ("ok", "error", "out-of-memory", "timeout", "interrupted")}}

    def failures(self):
        return [{"error": "", **run} for run in self.records if run["status"] != "ok"]
