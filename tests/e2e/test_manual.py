"""The README's commands run, and the shipped configs and the docs' links are sound."""
import os
import re
import subprocess
from pathlib import Path

import pytest

pytestmark = pytest.mark.release_only


def without_times(text):
    return re.sub(r"[\d.e-]+ s\b", "", text)


def test_the_readme_examples_print_what_they_show(grundy, root, tmp_path):
    (tmp_path / "build").symlink_to(Path(grundy.path).parent)
    blocks = re.findall(r"```console\n(.*?)```", (root / "README.md").read_text(), re.DOTALL)
    examples = [step.split("\n", 1) for block in blocks for step in block.split("$ ")[1:]]
    assert examples
    for command, shown in examples:
        done = subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        assert without_times(done.stdout) == without_times(shown)


def test_quickstart_gives_records_and_figures(grundy, root):
    if Path(grundy.path) != root / "build/grundy":
        pytest.skip("quickstart would build a program of its own")
    assert "scripts/quickstart" in (root / "README.md").read_text()
    done = subprocess.run([root / "scripts/quickstart"], cwd="/", capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    records, figures, report = re.findall(r"^\w+: +(/.*)$", done.stdout, re.MULTILINE)[-3:]
    assert os.path.getsize(records) and os.path.getsize(report) and os.listdir(figures)


def test_every_shipped_config_plans(grundy, root, tmp_path):
    # The networks are not shipped.
    configs = [path for path in root.glob("configs/*.json")
               if path.stem not in ("schema", "study-reduction-networks")]
    assert len(configs) >= 7
    for config in configs:
        assert grundy("run", config, "--dry-run", "--set", "instances.count=1", "--out",
                      tmp_path / config.stem).stdout


def test_links_and_named_sources_exist(root):
    for page in [root / "README.md", *root.glob("docs/*.md"), *root.glob("results/**/*.md")]:
        text = page.read_text()
        for target in re.findall(r"\]\(([^)#:]+)[^):]*\)", text):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
        for source in re.findall(r"`(\w+/[\w/]+\.[ch]pp)`", text):
            homes = (root, root / "src", root / "src/grundy", root / "src/grundy/solver")
            assert any((home / source).exists() for home in homes), f"{page.name}: {source}"
