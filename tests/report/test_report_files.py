"""What a report reads and writes."""
import base64
import csv
import json
import random
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from grundy_report import ReportError, load, text
from matplotlib.text import Text
from synthetic_sweep import decision, number, rate, record, study, write_sweep

pytestmark = pytest.mark.release_only

AWKWARD = r"=_<b>$\frac$&%{}"


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.*")}


def test_a_full_study_gives_every_figure_with_one_colour_for_a_variant(report_of):
    report = report_of(study(ks=(4, 5)))
    assert {name.removesuffix("-partial") for name in report.figures} == {
        "rate-by-k", "rate-by-n", "rate-by-d", "rate-by-ell", "rate-by-graph", "presets", "cactus",
        "profile", "time-to-witness", "reach-yes", "reach-no", "paired-presets", "paired-solvers",
        "paired-derandomization", "reduction", "families", "time-by-n", "trial-time-by-n",
        "reduction-time-by-n", "threads", "phases", "open-bounds", "witness-by-k", "witness-by-n",
        "rule-out-by-k", "rule-out-by-n", "success-by-k"}
    colors = {}
    for plot in report.figures.values():
        assert re.search(r"\d runs? of .* on \d+ graphs? .*; n = .*; repeats: 1", plot.caption)
        for legend in plot.draw().legends:
            for label, line in zip(legend.get_texts(), legend.get_lines()):
                colors.setdefault(label.get_text(), set()).add(str(line.get_color()))
    variants = [colors[variant] for variant in report.times.variant.unique()]
    assert len(set().union(*variants)) == len(variants) == 7
    for table in report.tables.values():
        assert len(table.csv().splitlines()) == len(table.frame) + 1
        assert "nan" not in {cell for row in table.cells() for cell in row}


def test_no_success_is_drawn_as_an_upper_limit(report_of):
    figure = report_of([rate(successes=0), number("g", 3)]).figures["rate-by-k-partial"].draw()
    drawn = {(line.get_marker(), y) for line in figure.axes[0].lines for y in line.get_ydata()
             if y == y}
    assert list(drawn) == [("v", pytest.approx(1 - 0.025 ** 0.001))]


@pytest.mark.parametrize("only", [
    rate(), rate(successes=0, bound_log10=None), rate(successes=0, trials=0, answer="no"),
    number("g", 0, n=0, m=0, seconds=0), number("g", 3, upper=None), decision("g", "sat", 0),
    decision("g", "sat", 10, "unknown"), record(task="decompose", k=2, answer="yes"),
    record(status="error", error="cannot read", n=None, m=None, seconds=None, graph_hash=None)])
def test_one_record_is_enough(report_of, tmp_path, only):
    page = Page(report_of([only]).write(tmp_path / "out", []))
    assert "1 run (1 " in page.text and "nan" not in page.text.split()


def test_names_stay_text_and_the_page_stands_alone(report_of, tmp_path):
    report = report_of([number(AWKWARD, 3, upper=4, algorithm="external", label=AWKWARD),
                        record("\x1b[2J", status="error", error=AWKWARD)], name=AWKWARD)
    page = Page(report.write(tmp_path, []))
    assert page.text.count(AWKWARD) >= 4 and "\x1b" not in page.text
    for tag, attributes in page.tags:
        assert tag not in ("script", "link")
        if "src" in attributes:
            ElementTree.fromstring(base64.b64decode(attributes["src"].split(",")[1]))
        if attributes.get("href", "#")[0] != "#":
            assert (tmp_path / attributes["href"]).is_file()
    labels = report.figures["open-bounds-partial"].draw().findobj(Text)
    named = [label for label in labels if AWKWARD in label.get_text()]
    assert len(named) >= 2 and not any(label.get_parse_math() for label in named)
    with (tmp_path / "tables/answers.csv").open() as lines:
        assert next(csv.DictReader(lines))["graph"] == "'" + AWKWARD
    assert (r"=\_\textless{}b\textgreater{}\$\textbackslash{}frac\$\&\%\{\}"
            in (tmp_path / "tables/answers.tex").read_text())
    assert text.latex("[a--b\n") == r"{[}a-{}-b\textbackslash{}n"


def test_a_letter_that_the_font_lacks_is_spelled_out(report_of):
    figure = report_of([number("图é", 3, upper=4)]).figures["open-bounds-partial"].draw()
    assert figure.axes[0].get_yticklabels()[0].get_text() == r"\u56feé"


def test_the_same_records_in_any_order_give_the_same_bytes(tmp_path):
    records = [rate(f"g{i}", i, seed=seed) for i in range(3) for seed in (1, 2)]
    for jobs in (1, 2):
        random.Random(jobs).shuffle(records)
        folder = write_sweep(tmp_path / str(jobs) / "sweep", records)
        load(folder, program="").write(tmp_path / f"out{jobs}", jobs=jobs)
    first = contents(tmp_path / "out1")
    assert first == contents(tmp_path / "out2")
    assert {path.suffix for path in first} >= {".pdf", ".svg", ".png"}
    assert not any(b"CreationDate" in data or b"dc:date" in data for data in first.values())


def test_a_new_report_removes_only_the_old_reports_files(report_of, tmp_path):
    report_of([record(task="decompose", k=2, answer="yes")]).write(tmp_path, ["svg"])
    (tmp_path / "figures/mine.svg").touch()
    report_of([record(status="error")]).write(tmp_path)
    assert [path.name for path in (tmp_path / "figures").iterdir()] == ["mine.svg"]


def test_many_points_keep_a_figure_small(report_of, tmp_path):
    report = report_of([rate(f"g{i}", 1 + i % 997) for i in range(5000)])
    assert report.write(tmp_path, []).stat().st_size < 400_000
    assert len((tmp_path / "tables/rates.csv").read_text().splitlines()) == 5001


def test_many_limits_stay_triangles_at_every_k(report_of):
    report = report_of([rate(f"g{i}", 0, k=3 if i else 9) for i in range(500)])
    lines = report.figures["rate-by-k-partial"].draw().axes[0].lines
    drawn = [x for line in lines if line.get_marker() == "v" for x in line.get_xdata()]
    assert len(drawn) < 20 and {round(x) for x in drawn} == {3, 9}


def test_a_line_still_being_written_is_skipped(tmp_path):
    folder = write_sweep(tmp_path / "sweep", [rate()])
    with (folder / "records.jsonl").open("a") as records:
        records.write('{"schema": 1, "ta')
    assert len(load(folder, program="").runs) == 1


@pytest.mark.parametrize("name, content, message", [
    ("records.jsonl", "", "no run has finished"),
    ("records.jsonl", "{}\n{oops\n", "records.jsonl, line 2: not JSON"),
    ("records.jsonl", '{"schema": 2}\n', "line 1: has schema 2"),
    ("records.jsonl", (json.dumps(rate(id="a")) + "\n") * 2, "several records of one run"),
    ("records.task-3.jsonl", "", "records.task-3.jsonl holds further records"),
    ("manifest.json", "[]", "manifest.json: not a JSON object"),
])
def test_what_cannot_be_read_whole_is_refused(tmp_path, name, content, message):
    folder = write_sweep(tmp_path / "sweep", [rate()])
    (folder / name).write_text(content)
    with pytest.raises(ReportError, match=message):
        load(folder, program="")
