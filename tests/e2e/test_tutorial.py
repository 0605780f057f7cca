"""The tutorial's commands run in order, and give what it says."""
import csv
import os
import re
import subprocess

import pytest

pytestmark = pytest.mark.release_only


def test_the_tutorial_leads_to_its_figure(grundy, root, tmp_path):
    text = (root / "docs/tutorial.md").read_text()
    script = "".join(re.findall(r"```sh\n(.*?)```", text, re.DOTALL))
    # The runs need not all finish for there to be a figure.
    assert '"seconds": 2' in script
    script = script.replace('"seconds": 2', '"seconds": 0.05')
    path = os.path.dirname(grundy.path) + os.pathsep + os.environ["PATH"]
    done = subprocess.run(["bash", "-ec", script], cwd=tmp_path, capture_output=True, text=True,
                          env={**os.environ, "PATH": path})
    assert done.returncode == 0, done.stderr
    for said in ("∂Γ = 4", "78 runs", "unknown"):
        assert said in text and said in done.stdout
    for name in re.findall(r"`(runs/[^`]*)`", text):
        assert (tmp_path / name).stat().st_size
    with open(tmp_path / "compare.csv", encoding="utf-8-sig") as table:
        stages = {row["decided_by"] for row in csv.DictReader(table)}
    assert stages - {""} == {"trials", "enumeration"}
