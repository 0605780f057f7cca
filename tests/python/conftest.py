"""Builds the wheel, unless GRUNDY_WHEEL names one, and installs it outside the checkout."""
import importlib
import os
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def wheel(root, tmp_path_factory):
    if "GRUNDY_WHEEL" in os.environ:
        return Path(os.environ["GRUNDY_WHEEL"]).resolve()
    folder = tmp_path_factory.mktemp("dist")
    subprocess.run([root / "scripts/wheel", folder], check=True,
                   env={**os.environ, "GRUNDY_PYTHON": sys.executable})
    (only,) = folder.iterdir()
    return only


@pytest.fixture(scope="session")
def venv(root, wheel, tmp_path_factory):
    """A fresh environment, with the newest packages that the extra `report` allows."""
    home = tmp_path_factory.mktemp("wheel") / "an environment"
    # Installing a pip is slow, so it borrows the one that scripts/wheel has left.
    borrowed = root / "build-tools/wheel/bin/pip"
    if borrowed.exists():
        options, pip = ["--without-pip"], [borrowed, "--python", home / "bin/python"]
    else:
        options, pip = [], [home / "bin/pip"]
    subprocess.run([sys.executable, "-m", "venv", *options, home], check=True)
    subprocess.run([*pip, "install", "--quiet", "--no-compile", f"{wheel}[report]", "networkx"],
                   check=True)
    return home


@pytest.fixture(scope="session")
def site(venv, tmp_path_factory):
    """The wheel's files alone, to be used beside this interpreter's own packages."""
    folder = tmp_path_factory.mktemp("site")
    for path in venv.glob("lib/python*/site-packages/grundy*"):
        (folder / path.name).symlink_to(path)
    return folder


@pytest.fixture(scope="session")
def gr(site):
    sys.path.insert(0, str(site))
    try:
        return importlib.import_module("grundy")
    finally:
        sys.path.remove(str(site))
