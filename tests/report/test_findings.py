"""The pages that quote the study say what its stored records say."""
import json
import math
import re
import shutil
import statistics

import pandas as pd
import pytest
from grundy_findings import Study, all_numbers, markdown
from grundy_findings.structure import speedup
from grundy_findings.study import SWEEPS
from grundy_report import ReportError

PAGES = ("docs/findings.md", "docs/commands.md", "README.md")
UPDATE = "run: scripts/findings.py results/study --update " + " ".join(PAGES)
NAMES = [name for names in SWEEPS.values() for name in names]

pytestmark = pytest.mark.xdist_group("findings")


@pytest.fixture(scope="module")
def numbers(root, grundy):
    return all_numbers(Study(root / "results/study", grundy.path))


def stored(root, name, **wanted):
    lines = (root / "results/study" / name / "records.jsonl").read_text().splitlines()
    return [run for run in map(json.loads, lines) if wanted.items() <= run.items()]


def test_the_pages_have_every_number_as_the_records_give_it(root, numbers):
    placed = set()
    for page in (root / name for name in PAGES):
        assert markdown.with_numbers(page, numbers) == page.read_text(), UPDATE
        placed |= {*markdown.TABLE.findall(page.read_text()),
                   *markdown.NUMBER.findall(page.read_text())}
    assert placed == set(numbers)


def test_a_bold_number_is_always_one_from_the_records(root):
    text = markdown.NUMBER.sub("", (root / "docs/findings.md").read_text())
    assert not re.findall(r"\*\*\d[^*]*\*\*", text)


def test_a_changed_number_changes_the_page(root, numbers):
    page = root / "docs/findings.md"
    for name in ("searches", "certainty"):
        assert markdown.with_numbers(page, {**numbers, name: "0"}) != page.read_text()


def test_the_records_are_of_the_shipped_configs(root):
    assert {path.stem for path in root.glob("configs/study-*.json")} == {
        f"study-{name}" for name in NAMES}
    for name in NAMES:
        manifest = json.loads((root / "results/study" / name / "manifest.json").read_text())
        assert manifest["config"] == json.loads((root / f"configs/study-{name}.json").read_text())


def test_the_numbers_agree_with_counts_of_their_own(root, numbers):
    searches = [run for name in NAMES
                for run in stored(root, name, algorithm="deterministic", decided_by="enumeration")
                if run["task"] == "solve" and run["status"] == "ok" and run["seconds"] >= 0.01
                and run["n"] >= 200 and run["coloring_family"] != "all-colorings"]
    assert numbers["searches"] == str(len(searches))
    projected = [run["projected_seconds_log10"]
                 for run in stored(root, "witness-grundy", task="estimate", preset="paper", k=8)
                 if run["instance"]["arguments"]["degree"] == 3]
    assert f"| {markdown.power(statistics.median(projected))} † |" in numbers["witness"]
    # Γ under `paper` at k = 5: a universal set for 16 of 200 vertices.
    union = 5 ** 16 * math.log(math.comb(200, 16) * 5 ** 16)
    row = f"| Γ | `paper` | 5 | {markdown.power(math.log10(5 ** 16 * math.log(1e6)))} | "
    assert row + markdown.power(math.log10(union)) in numbers["certainty"]


def test_an_unfinished_study_has_no_numbers(root, grundy, tmp_path):
    folder = shutil.copytree(root / "results/study" / NAMES[0], tmp_path / NAMES[0])
    lines = (folder / "records.jsonl").read_text().splitlines(keepends=True)
    (folder / "records.jsonl").write_text("".join(lines[2:]))
    with pytest.raises(ReportError, match="2 runs are missing"):
        Study(tmp_path, grundy.path)


@pytest.mark.parametrize("seconds, changes", [
    ((0.009, 0.001), {}), ((1, 0.001), {"early": True}), ((1, 0.001), {"solved": False})])
def test_only_long_searches_that_both_finish_are_compared(seconds, changes):
    def pair(graph, a, b, **more):
        return [{"graph_hash": graph, "side": side, "clock": clock, "solved": True, "early": False,
                 **(more if side == "a" else {})} for side, clock in (("a", a), ("b", b))]

    runs = [run for graph in "vwxyz" for run in pair(graph, 0.3, 0.1)]
    runs += pair("other", *seconds, **changes)
    assert speedup(pd.DataFrame(runs), "side", "a", "b") == "3 (95%: 3 to 3)"
