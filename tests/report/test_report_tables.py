"""The tables of a real sweep: their numbers against a second computation, and their LaTeX."""
import csv
import io
import re
import shutil
import subprocess
import unicodedata

import pytest
from grundy_report import load
from recomputed import Interval, Tables
from synthetic_sweep import decision, number, rate, record

pytestmark = pytest.mark.release_only

TABLES = [name.replace("_", "-") for name in vars(Tables) if not name.startswith("_")]


@pytest.fixture(scope="module")
def report(full_sweep, grundy):
    return load(full_sweep, program=grundy.path)


@pytest.fixture(scope="module")
def recomputed(full_sweep):
    return Tables(full_sweep)


def agrees(cell, value):
    if isinstance(value, Interval):
        return cell != "" and value == float(cell)
    if isinstance(value, str) or value is None or cell == "":
        return cell == ("" if value is None else value)
    return float(cell) == pytest.approx(value, rel=1e-6, abs=1e-12)


def test_no_table_goes_unchecked(report):
    # Whether the paper's algorithms win anywhere depends on the times.
    # test_report_growth.py checks the projections.
    assert set(report.tables) - {"projections"} | {"paper-wins"} == set(TABLES)


@pytest.mark.parametrize("name", TABLES)
def test_every_cell_follows_from_the_records(report, recomputed, name):
    table = report.tables.get(name)
    left = list(getattr(recomputed, name.replace("-", "_"))())
    for row in csv.DictReader(io.StringIO(table.csv())) if table else []:
        wrong = [[key for key in row if not agrees(row[key], each.get(key))] for each in left]
        assert [] in wrong, (row, min(zip(wrong, left), key=lambda miss: len(miss[0]), default=0))
        del left[wrong.index([])]
    assert left == []


def compiled_widths(tables, folder):
    """In inches, from a 12 pt article that loads booktabs alone."""
    if not shutil.which("pdflatex"):
        pytest.skip("NOT TESTED: typesetting the tables, which needs pdflatex")
    body = ""
    for index, table in enumerate(tables):
        (folder / f"table{index}.tex").write_text(table.latex(), encoding="ascii")
        body += (rf"\setbox0\hbox{{\input{{table{index}}}\unskip}}\typeout{{WIDTH \the\wd0}}"
                 r"\shipout\box0" "\n")
    (folder / "all.tex").write_text(
        rf"\documentclass[12pt]{{article}}\usepackage{{booktabs}}\begin{{document}}{body}"
        r"\end{document}")
    done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"],
                          cwd=folder, capture_output=True, text=True, errors="replace", timeout=120)
    log = (folder / "all.log").read_text(errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
    assert not re.findall(r"(?:Overfull|Missing character).*", log)
    widths = [float(points) / 72.27 for points in re.findall(r"WIDTH ([\d.]+)pt", log)]
    assert len(widths) == len(tables)
    return widths


def test_latex_tables_compile_and_fit_the_page(report, report_of, grundy, root, tmp_path):
    letters = [chr(code) for code in (*range(0x20, 0x250), *range(0x370, 0x400), 0x416, 0x56FE)]
    letters = "".join(each for each in letters if unicodedata.category(each) != "Cn")
    letters += "😀∂≤…e\u0301"
    names = [letters[start:start + 45] for start in range(0, len(letters), 45)]
    names += ["W" * 300, "a/very/long/" * 20, "many words " * 30, "[1]", "*"]
    awkward = report_of([each for name in names for each in (
        number(name, 3, label=name), rate(name, label=name), decision(name, "sat", 1, label=name),
        record(name, status="error", error=name * 2))])
    studies = [load(folder, program=grundy.path) for folder in (
        root / "results/study/witness-3", root / "results/study/certainty-biclique")]
    tables = [table for each in (report, awkward, *studies) for table in each.tables.values()]
    assert max(compiled_widths(tables, tmp_path)) <= 6.3
    assert r"randomized $\alpha$" in report.tables["solved"].latex()
    assert r"$\Gamma$ screen=true" in report.tables["rates"].latex()
