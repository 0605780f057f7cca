"""The installed program and library, used from outside the checkout."""
import os
import shlex
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).with_name("example.cpp")


def run(*words, **options):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def build(grundy):
    return Path(grundy.path).parent


@pytest.fixture(scope="module")
def prefix(build, tmp_path_factory):
    """Moved after installing, so that no path of the installation can be built in."""
    top = tmp_path_factory.mktemp("install")
    run("cmake", "--install", build, "--prefix", top / "first")
    return (top / "first").rename(top / "moved here")


def build_example(folder, finding, *options):
    shutil.copy(EXAMPLE, folder)
    (folder / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.22)\nproject(example CXX)\n"
        f"{finding}\nadd_executable(example example.cpp)\n"
        "target_link_libraries(example grundy::grundy)\n")
    run("cmake", "-S", folder, "-B", folder / "build", "-G", "Ninja", *options)
    (folder / "path.col").write_text("p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n")
    run("cmake", "--build", folder / "build", "--parallel", os.cpu_count())
    assert run(folder / "build/example", folder / "path.col") == "3 <= Grundy number <= 3\n"


def reusing_objects(build, folder):
    """A compiler launcher that saves minutes: it copies the library's objects from `build`, but for
    the interface's, which shows that the sources compile inside another project."""
    launcher = folder / "reuse"
    launcher.write_text(f"""#!/bin/sh
for word; do [ "$last" = -o ] && object=$word; last=$word; done
built={shlex.quote(str(build))}/${{object#_deps/grundy-build/}}
case $object in */grundy.dir/*) ;; _deps/*) [ -e "$built" ] && exec cp "$built" "$object" ;; esac
exec "$@"
""")
    launcher.chmod(0o755)
    return launcher


def test_the_installed_program_runs_a_sweep_and_its_report(prefix, tmp_path):
    program = prefix / "bin/grundy"
    run(program, "run", prefix / "share/grundy/configs/quickstart.json",
        "--set", "runs.trials=1000", "--out", "out", cwd=tmp_path)
    run(program, "report", "out", "--formats", "png", cwd=tmp_path)
    assert (tmp_path / "out/report.html").exists() and list(tmp_path.rglob("*.png"))
    assert (prefix / "share/grundy/configs/schema.json").exists()


def test_building_the_program_builds_all_that_is_installed(prefix, build):
    commands = run("ninja", "-C", build, "-t", "commands", "grundy_cli")
    installed = [*prefix.rglob("*.a"), *prefix.glob("bin/*")]
    assert installed and all(path.name in commands for path in installed)


@pytest.mark.parametrize("where", ["checkout", "prefix"])
def test_the_report_is_a_script_and_a_package(where, root, prefix, tmp_path):
    scripts = root / "scripts" if where == "checkout" else prefix / "share/grundy/scripts"
    sweep = shutil.copytree(root / "tests/report/released/families", tmp_path / "sweep")
    run(sys.executable, scripts / "plot.py", sweep, "--formats", "none", cwd=tmp_path)
    assert (sweep / "report.html").exists()
    count = f"import grundy_report; print(len(grundy_report.load({str(sweep)!r}).runs))"
    assert run(sys.executable, "-c", count, cwd=tmp_path,
               env={**os.environ, "PYTHONPATH": str(scripts)}) == "48\n"


def test_the_installed_checker_accepts_the_installed_solvers_proof(prefix, tmp_path):
    (tmp_path / "path.col").write_text("p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n")
    run(prefix / "bin/grundy", "solve", "path.col", "--proof", "path.proof", cwd=tmp_path)
    checked = run(prefix / "bin/grundy-check", "path.col", "path.proof", cwd=tmp_path)
    assert checked.endswith("s VERIFIED grundy <= 3\n")


def test_find_package(prefix, tmp_path):
    build_example(tmp_path, "find_package(grundy 0.1 REQUIRED)", f"-DCMAKE_PREFIX_PATH={prefix}")
    assert len(list((prefix / "include").rglob("*.hpp"))) == 5


def test_fetch_content_builds_only_the_library(root, build, tmp_path):
    source = tmp_path / "source"
    for folder in ("cmake", "src", "tests", "experiments"):
        shutil.copytree(root / folder, source / folder)
    shutil.copy(root / "CMakeLists.txt", source)
    git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run(*git, "init", "--initial-branch=main")
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "-m", "Snapshot")
    build_example(tmp_path, "include(FetchContent)\n"
                  f"FetchContent_Declare(grundy GIT_REPOSITORY {source.as_uri()} GIT_TAG main)\n"
                  "FetchContent_MakeAvailable(grundy)",
                  f"-DCMAKE_CXX_COMPILER_LAUNCHER={reusing_objects(build, tmp_path)}")
    built = {path.name for path in (tmp_path / "build/_deps/grundy-build").iterdir()}
    assert not built & {"tests", "experiments", "grundy"}


@pytest.fixture(scope="module")
def packages(build, tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    run("cpack", "--config", build / "CPackConfig.cmake", "-B", folder)
    return folder


def test_packages_carry_everything(packages, on_debian):
    with tarfile.open(next(packages.glob("*.tar.gz"))) as archive:
        listings = ["\n".join(archive.getnames())]
    if on_debian:
        package = next(packages.glob("*.deb"))
        listings.append(run("dpkg-deb", "--contents", package))
        assert "libtbb" in run("dpkg-deb", "--field", package, "Depends")
    for listing in listings:
        for name in ("bin/grundy", "scripts/plot.py", "grundy_report/page.html", "libgrundy.a",
                     "bin/grundy-check", "libgrundy_checker.a", "libgrundy_algorithms.a",
                     "configs/schema.json", "include/grundy/grundy.hpp", "grundyConfig.cmake"):
            assert name in listing


def test_the_documented_example_is_this_one(root):
    assert EXAMPLE.read_text() in (root / "docs/library.md").read_text()
