"""The wheel in a fresh environment that is not activated, outside the checkout."""
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import zipfile

import pytest


@pytest.fixture
def run(venv, tmp_path):
    def run(command, *words, status=0, path="/nowhere"):
        done = subprocess.run([venv / "bin" / command, *words], cwd=tmp_path, capture_output=True,
                              text=True, env={"PATH": path, "HOME": str(venv.parent)})
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout + done.stderr
    return run


def test_the_manuals_examples_run(run, root, tmp_path):
    """They are the karate club, a proof, a sweep and its report."""
    blocks = re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text(), re.DOTALL)
    run("python", "-c", "\n".join(blocks) + """
assert found.lower == found.upper == 7 and len(set(colors.values())) == 7
assert bound == 7
assert len(frame) == 20 and (frame.lower == frame.upper).all() and page.is_file()
import grundy_report
assert len(grundy_report.load("runs/sparse", where=["problem=partial"]).runs) == 10
""")
    assert list(tmp_path.glob("runs/sparse/figures/*.png"))


def test_the_commands_run_a_sweep_and_its_report(run, venv, tmp_path):
    (tmp_path / "path.col").write_text("p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n")
    (tmp_path / "one.json").write_text(
        json.dumps({"instances": [{"file": "path.col"}], "runs": [{"proof": True}]}))
    run("grundy", "run", "one.json")
    run("grundy", "report", "runs/one", "--formats", "none")
    assert "path.col" in (tmp_path / "runs/one/report.html").read_text()
    (tmp_path / "runs/one/report.html").unlink()
    (script,) = venv.glob("lib/*/site-packages/grundy/share/grundy/scripts/plot.py")
    run("python", script, "runs/one", "--formats", "none")
    assert "path.col" in (tmp_path / "runs/one/report.html").read_text()
    (proof,) = tmp_path.glob("runs/one/proofs/*")
    assert run("grundy-check", "path.col", proof).endswith("s VERIFIED grundy <= 3\n")
    assert "unknown command" in run("python", "-m", "grundy", "slove", status=2)


def test_a_slurm_task_finds_the_program(run, tmp_path):
    for name, body in (("sbatch", "echo 7"), ("squeue", "")):
        (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / name).chmod(0o755)
    (tmp_path / "one.json").write_text(
        json.dumps({"instances": [{"generator": "mycielski", "k": 4}], "runs": [{}]}))
    run("grundy", "run", "one.json", "--slurm", path=str(tmp_path))
    (script,) = tmp_path.glob("runs/one/slurm/1/*.sh")
    subprocess.run(["/bin/sh", script], cwd="/", env={"SLURM_ARRAY_TASK_ID": "0"}, check=True)
    assert json.loads(run("grundy", "export", "--json", "runs/one"))["upper"] == 5


def test_a_closed_pipe_ends_a_command_quietly(venv):
    words = [venv / "bin/grundy", "generate", "gnp", "n=9", "p=0.5", "count=1000000"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        child.stdout.close()
        assert child.stderr.read() == b"" and child.wait() == -signal.SIGPIPE


def test_the_package_imports_no_other(run):
    run("python", "-c", "import sys, grundy; grundy.solve([(1, 2)])._repr_html_();"
        "assert not {'numpy', 'scipy', 'pandas', 'networkx'} & set(sys.modules)")


def test_only_the_runtimes_come_from_the_system(wheel, site):
    if "manylinux" not in wheel.name:
        pytest.skip("this wheel takes its libraries from a conda environment")
    home = (site / "grundy").resolve()
    for binary in [*home.glob("bin/*"), *home.glob("*.so")]:
        listing = subprocess.run(["ldd", binary], capture_output=True, text=True, check=True).stdout
        outside = {name for name, path in re.findall(r"(\S+)\.so\S* => (.*)", listing)
                   if not path.startswith(str(home.parent))}
        assert "libc" in outside and outside <= {
            "libc", "libm", "libdl", "libpthread", "librt", "libstdc++", "libgcc_s", "libz"}


def test_the_licences_travel_with_the_libraries(wheel):
    if not shutil.which("dpkg-query") and "CONDA_PREFIX" not in os.environ:
        pytest.skip("they are taken from Debian's packages or conda's")
    archive = zipfile.ZipFile(wheel)
    names = archive.namelist()
    files = {name.partition("/licenses/")[2] for name in names if not name.endswith("/")} - {""}
    (metadata,) = (archive.read(name).decode() for name in names if name.endswith("/METADATA"))
    assert set(re.findall(r"^License-File: (.*)", metadata, re.MULTILINE)) == files
    (expression,) = re.findall(r"^License-Expression: (.*)", metadata, re.MULTILINE)
    assert expression.startswith("MIT AND ") and "unknown" not in expression
    licences = " ".join([*files, expression])
    for part in ("LICENSE", "cadical", "tbb", "libarchive", "pugixml", "hwy", "nlohmann",
                 "cli11", "boost", "simdjson", "nanobind", "robin-map", "Apache-2.0"):
        assert part in licences


def test_pip_names_every_missing_package(root, tmp_path):
    for name in ("CMakeLists.txt", "cmake/WheelNeeds.cmake", "scripts/setup.sh"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(root / name, tmp_path / name)
    (tmp_path / "scripts/packages.txt").write_text(
        "build one-dev header:absent/one.h\nbuild here-dev header:vector\n"
        "build two-dev header:absent/two.h\ntest other-dev header:absent/three.h\n")
    done = subprocess.run(
        [shutil.which("cmake"), "-S", tmp_path, "-B", tmp_path / "build",
         "-DSKBUILD_PROJECT_NAME=grundy", f"-DPython_EXECUTABLE={sys.executable}"],
        capture_output=True, text=True)
    assert done.returncode != 0 and " one-dev two-dev python3-dev\n" in done.stderr
