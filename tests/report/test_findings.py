"""docs/findings.md and the README say what the stored records say."""
import copy
import json
import re
import shutil
import statistics
from collections import Counter, defaultdict

import numpy as np
import pandas as pd
import pytest
from grundy_findings import Study, all_tables, derandomization, markdown
from grundy_findings.pairs import paired
from grundy_findings.study import SWEEPS, with_stages
from grundy_report import ReportError

UPDATE = "run: scripts/findings.py results/study --update docs/findings.md README.md"


@pytest.fixture(scope="module")
def study(root, grundy):
    return Study(root / "results/study", grundy.path)


@pytest.fixture(scope="module")
def tables(study):
    return all_tables(study)


def test_the_pages_have_every_table_as_the_records_give_it(root, tables):
    placed = []
    for page in (root / "docs/findings.md", root / "README.md"):
        assert markdown.with_tables(page, tables) == page.read_text(), UPDATE
        placed += markdown.MARKED.findall(page.read_text())
    assert sorted(placed) == sorted(tables)


def test_a_changed_record_changes_a_page(root, study, tables):
    runs = study.runs["2-derandomization"].copy()
    one = runs.index[(runs.algorithm == "one-pass") & (runs.stage == "search")][0]
    runs.loc[one, "solved"] = False
    changed = copy.copy(study)
    changed.runs = {**study.runs, "2-derandomization": with_stages(runs)}
    others = {name: markdown.table(rows) for name, rows in derandomization.tables(changed).items()}
    for page in (root / "docs/findings.md", root / "README.md"):
        assert markdown.with_tables(page, {**tables, **others}) != page.read_text()


def test_the_sentences_quote_only_figures_of_their_sections_tables(root):
    figure = r"\d(?:[\d,.×]*\d)?[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]*%?"
    sections = re.split(r"^## \d\. .*", (root / "docs/findings.md").read_text(), flags=re.M)[1:]
    assert len(sections) == 7
    for section in sections:
        tabled = " ".join(match[0] for match in markdown.MARKED.finditer(section))
        # Bold marks a figure that is a result, and not a setting.
        quoted = re.findall(figure, " ".join(re.findall(r"\*\*(\d[^*]*)\*\*", section)))
        assert quoted and set(quoted) <= set(re.findall(figure, tabled)), section[:80]


def test_the_records_are_of_the_shipped_configs(root):
    assert {path.stem for path in root.glob("configs/study-*.json")} == {
        f"study-{name}" for name in SWEEPS}
    for name in SWEEPS:
        manifest = json.loads((root / "results/study" / name / "manifest.json").read_text())
        assert manifest["config"] == json.loads((root / f"configs/study-{name}.json").read_text())
        assert {start["jobs"] for start in manifest["starts"]} == {1}


def test_the_comparisons_counts_agree_with_a_count_of_its_own(root, study):
    times = defaultdict(list)
    for line in (root / "results/study/2-derandomization/records.jsonl").read_text().splitlines():
        run = json.loads(line)
        searched = run.get("decided_by") in ("trials", "enumeration", "families") and (
            run.get("screened_out", -1) != run.get("colorings"))
        key = run["algorithm"], run["problem"], json.dumps(run["instance"]), run["k"]
        times[key].append(run["seconds"] if searched and run["status"] == "ok" else np.inf)
    assert all(len(times[key]) == 20 for key in times if key[0] in ("randomized", "hybrid"))
    long = Counter(key[0] for key in times if 0.01 <= statistics.median(times[key]) < np.inf)
    tabled = Counter()
    rows = derandomization.tables(study)
    for row in rows["yes"] + rows["no"]:
        tabled[row["algorithm"].split("`")[1]] += row["of those, took ≥ 10 ms"]
    assert long and long == tabled


def test_an_unfinished_study_has_no_tables(root, grundy, tmp_path):
    folder = shutil.copytree(root / "results/study" / SWEEPS[0], tmp_path / SWEEPS[0])
    lines = (folder / "records.jsonl").read_text().splitlines(keepends=True)
    (folder / "records.jsonl").write_text("".join(lines[2:]))
    with pytest.raises(ReportError, match="2 runs are missing"):
        Study(tmp_path, grundy.path)


def runs_of(*outcomes, **changes):
    """A run for each (seconds, answer), on one question."""
    return with_stages(pd.DataFrame([{
        "graph_id": "g", "k": 4, "n": 9, "problem": "grundy", "algorithm": "deterministic",
        "task": "solve", "truth": "no", "decided_by": "enumeration",
        "seconds": seconds, "answer": answer, "solved": answer != "unknown", "trials": 1,
        "successes": 0, "colorings": 100, "screened_out": 99, **changes}
        for seconds, answer in outcomes]))


@pytest.mark.parametrize("outcomes, changes, kind", [
    ([(0.02, "no")], {}, "compared"),
    ([(0.009, "no")], {}, "short"),
    ([(0.5, "unknown")], {}, "a"),
    ([(0.02, "no")], {"screened_out": 100}, "early"),
    ([(0.02, "no")], {"decided_by": "color-lists"}, "early"),
    ([(0.02, "yes")], {"decided_by": "reduction"}, "early"),
    ([(0.02, "yes")] * 11 + [(0.5, "unknown")] * 9, {}, "compared"),
    ([(0.02, "yes")] * 10 + [(0.5, "unknown")] * 10, {}, "a"),
    ([(0.5, "yes")], {"task": "rate", "successes": 4}, "a"),
    ([(0.5, "yes")], {"task": "rate", "successes": 25}, "compared")])
def test_only_long_searches_are_compared(outcomes, changes, kind):
    (pair,) = paired(runs_of((0.001, "no")), runs_of(*outcomes, **changes)).itertuples()
    assert pair.kind == kind
    assert kind != "compared" or pair.ratio == pytest.approx(0.05)
