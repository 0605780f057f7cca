"""`grundy report` on a real sweep: finding the scripts and an interpreter, and what it prints."""
import csv
import json
import os
import shutil
import subprocess
import sys

import pytest
from grundy_report import load

pytestmark = pytest.mark.release_only


@pytest.fixture(scope="module")
def sweep(grundy, tmp_path_factory):
    folder = tmp_path_factory.mktemp("real")
    (folder / "config.json").write_text(json.dumps({
        "name": "real", "instances": [{"generator": "path", "n": 4}], "repeats": 2,
        "runs": [{"task": "rate", "problem": "partial", "k": [3, 4], "preset": "paper",
                  "trials": 20000},
                 {"task": "solve", "problem": "partial", "algorithm": "exact"}]}))
    grundy("run", folder / "config.json", "--out", folder / "-a $weep", "--jobs", 1)
    return folder / "-a $weep"


def test_a_report_states_the_records_numbers(grundy, sweep):
    said = grundy("report", "--formats", "pdf", "--", sweep.name, cwd=sweep.parent).stdout
    assert f"{sweep.name}/report.html" in said and (sweep / "report.html").is_file()
    assert {path.suffix for path in (sweep / "figures").iterdir()} == {".pdf"}
    with (sweep / "tables/rates.csv").open() as lines:
        yes, no = csv.DictReader(lines)
    assert (yes["truth"], no["truth"], no["successes"]) == ("yes", "no", "0")
    records = [each for each in grundy.records("export", sweep) if each.get("k") == 3]
    assert int(yes["successes"]) == sum(each["successes"] for each in records) > 0
    assert int(yes["trials"]) == 40000


def test_an_older_program_still_merges_the_records(grundy, sweep, tmp_path):
    older = tmp_path / "older"
    older.write_text('#!/bin/sh\n[ "$2" != --for-report ] && exec "%s" "$@"\n'
                     'echo "unknown option \'$2\'" >&2; exit 2\n' % grundy.path)
    older.chmod(0o755)
    new, old = (load(sweep, program=str(program)) for program in (grundy.path, older))
    assert "without their config" in old.cautions[0]
    assert all(old.tables[name].csv() == table.csv() for name, table in new.tables.items())


def test_the_scripts_are_found_installed_and_from_a_build_elsewhere(grundy, root, tmp_path):
    def complaint(program):
        done = subprocess.run([program, "report", tmp_path], capture_output=True, text=True)
        assert done.returncode == 2
        return done.stderr

    (tmp_path / "bin").mkdir()
    program = shutil.copy(grundy.path, tmp_path / "bin/grundy")
    assert "share/grundy/scripts" in complaint(program)
    cache = tmp_path / "bin/CMakeCache.txt"
    cache.write_text(f"grundy_SOURCE_DIR:STATIC={root}\n")
    assert "no manifest.json" in complaint(program)
    cache.unlink()
    shutil.copytree(root / "scripts", tmp_path / "share/grundy/scripts")
    (tmp_path / "link").symlink_to(program)
    assert "no manifest.json" in complaint(tmp_path / "link")


def test_an_interpreter_without_the_packages_is_explained(grundy, tmp_path):
    bare = tmp_path / "bare"
    bare.write_text(f'#!/bin/sh\nexec "{sys.executable}" -S -E "$@"\n')
    bare.chmod(0o755)
    for python, message in ((bare, "matplotlib"), (tmp_path / "absent", "cannot run")):
        said = grundy("report", tmp_path, status=2,
                      env={**os.environ, "GRUNDY_PYTHON": str(python)}).stderr
        assert message in said and "GRUNDY_PYTHON" in said


def test_an_unknown_format_writes_nothing(grundy, sweep, tmp_path):
    said = grundy("report", sweep, "--out", tmp_path / "out", "--formats", "gif", status=2).stderr
    assert "'gif' is no figure format" in said and not (tmp_path / "out").exists()


@pytest.mark.parametrize("folder, package, program", [
    ("scripts", "src/python", "build/grundy"), ("src/python", "src/python", "build/grundy"),
    ("share/grundy/scripts", "share/grundy/scripts", "bin/grundy")])
def test_the_package_finds_its_own_program(root, tmp_path, folder, package, program):
    shutil.copytree(root / "scripts", tmp_path / "scripts", symlinks=True)
    shutil.copytree(root / "src/python/grundy_report", tmp_path / package / "grundy_report")
    (tmp_path / program).parent.mkdir()
    (tmp_path / program).touch(0o755)
    found = subprocess.check_output(
        [sys.executable, "-c", "from grundy_report import sweeps; print(sweeps.find_program())"],
        env={**os.environ, "PYTHONPATH": str(tmp_path / folder)}, text=True)
    assert found.strip() == str(tmp_path / program)
