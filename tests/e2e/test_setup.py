"""scripts/setup.sh, with stand-ins for the package manager."""
import os
import re
import subprocess
import sys
import zipfile

import pytest

pytestmark = pytest.mark.release_only


@pytest.mark.parametrize("conda", [{}, {"CONDA_BUILD_SYSROOT": "/a/sysroot"}])
def test_only_missing_packages_are_named_and_installed(root, tmp_path, on_debian, conda):
    (tmp_path / "scripts").mkdir()
    (tmp_path / "scripts/packages.txt").write_text(
        "build here-command command:absent-tool,sh\nbuild gone-command command:absent-tool\n"
        "build here-header header:vector\nbuild gone-header header:absent/header.h\n"
        "build here-module python:json\nbuild gone-module python:absent_module\n"
        "lint other-group command:absent-tool\n")
    for name, body in (("apt-get", 'echo "apt-get $*"'), ("sudo", 'exec "$@"')):
        (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / name).chmod(0o755)
    done = subprocess.run(
        ["bash", "-euc", 'source "$0" && need build', root / "scripts/setup.sh"], cwd=tmp_path,
        env={**os.environ, **conda, "PATH": f"{tmp_path}:{os.environ['PATH']}"},
        capture_output=True, text=True)
    missing = "gone-command gone-header gone-module\n"
    if on_debian and not conda:
        assert f"packages: {missing}" in done.stdout and done.stdout.endswith(missing)
        assert "apt-get install" in done.stdout
    else:
        assert done.returncode == 2 and done.stderr.endswith(missing)


def test_the_conda_environment_has_every_library_and_tool(root):
    renamed = {"g++": "cxx-compiler", "ninja-build": "ninja", "zlib1g-dev": "zlib",
               "nlohmann-json3-dev": "nlohmann_json"}
    offered = re.findall(r"- (\S+)", (root / "environment.yml").read_text())
    rows = [line.split() for line in (root / "scripts/packages.txt").read_text().splitlines()]
    for group, package, probe, *_ in rows:
        if group in ("build", "plot", "test") and not probe.startswith("debian:"):
            name = renamed.get(package) or re.sub(r"^(lib|python3-)|-dev$", "", package)
            assert any(name in each for each in offered), package


def test_plotting_packages_go_into_an_environment_where_the_system_is_not_ours(root, tmp_path):
    """A named interpreter, as one without root, is never served by the package manager."""
    (tmp_path / "scripts/requirements").mkdir(parents=True)
    (tmp_path / "scripts/packages.txt").write_text(
        "plot too-old-module python:json\nvenv here-module python:venv\n")
    (tmp_path / "scripts/plot.py").write_text("import plotter")
    with zipfile.ZipFile(tmp_path / "plotter-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr("plotter.py", "print('drawn')")
        wheel.writestr("plotter-1.dist-info/METADATA",
                       "Metadata-Version: 2.1\nName: plotter\nVersion: 1\n")
        wheel.writestr("plotter-1.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        wheel.writestr("plotter-1.dist-info/RECORD", "")
    (tmp_path / "scripts/requirements/report.txt").write_text(f"--no-index\n{wheel.filename}\n")
    script = 'source "$0" && need_plotting && "$python" -m plotter'
    first, again = (
        subprocess.run(["bash", "-euc", script, root / "scripts/setup.sh"], cwd=tmp_path,
                       env={**os.environ, "GRUNDY_PYTHON": sys.executable},
                       capture_output=True, text=True) for _ in range(2))
    assert "build-tools/report" in first.stdout and first.stdout.endswith("drawn\n"), first.stderr
    assert again.stdout == "drawn\n"
