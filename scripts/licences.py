"""The licences of the libraries that the wheel carries.

licences.py copy FOLDER FILE...   copies the terms of the packages that own these files
licences.py name WHEEL            names them in the wheel's metadata
"""
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

# A line for each package: its name, a tab, and its licence as an SPDX expression.
INDEX = "INDEX.tsv"
NANOBIND = {"nanobind": "BSD-3-Clause", "robin-map": "MIT"}


def copy_from_conda(file: Path, out: Path) -> tuple[str, str] | None:
    prefix = Path(os.environ.get("CONDA_PREFIX", "/nowhere")).resolve()
    if not file.is_relative_to(prefix):
        return None
    for entry in prefix.glob("conda-meta/*.json"):
        package = json.loads(entry.read_text())
        if str(file.relative_to(prefix)) not in package["files"]:
            continue
        texts = [*Path(package["extracted_package_dir"]).glob("info/licenses/**/*"),
                 *(prefix / name for name in package["files"] if "share/licenses/" in name)]
        if texts:
            (out / package["name"]).write_bytes(
                b"\n".join(text.read_bytes() for text in sorted(texts) if text.is_file()))
            return package["name"], package["license"]
    return None


def copy_from_debian(file: Path, out: Path) -> tuple[str, str] | None:
    if not shutil.which("dpkg-query"):
        return None
    # Some packages list under /lib what is really in /usr/lib.
    found = subprocess.run(["dpkg-query", "--search", file, str(file).removeprefix("/usr")],
                           capture_output=True, text=True).stdout
    name = found.partition(":")[0].partition(",")[0]
    terms = Path("/usr/share/doc", name, "copyright")
    if not terms.exists():
        return None
    shutil.copy(terms, out / name)
    # Debian's files refer to the common licences, and do not repeat them.
    for common in Path("/usr/share/common-licenses").iterdir():
        if bytes(common) in terms.read_bytes():
            shutil.copy(common, out)
    return name, "LicenseRef-Debian-copyright-files"


def copy_terms(out: Path, files: list[Path]) -> None:
    out.mkdir(parents=True, exist_ok=True)
    licences = dict(NANOBIND)
    for file in files:
        found = copy_from_conda(file, out) or copy_from_debian(file, out)
        if found is None:
            print(f"warning: no licence is known for {file}; add it to {out} before you pass "
                  "this on", file=sys.stderr)
        name, licence = found or (file.name, "LicenseRef-unknown")
        licences[name] = licence
    (out / INDEX).write_text("".join(f"{name}\t{licences[name]}\n" for name in sorted(licences)))


def name_terms(wheel: Path) -> None:
    from auditwheel.wheeltools import InWheel

    with InWheel(wheel, wheel) as top:
        (metadata,) = top.glob("*.dist-info/METADATA")
        bundled = metadata.parent / "licenses/bundled"
        licences = {line.split("\t")[1] for line in (bundled / INDEX).read_text().splitlines()}
        own = "License-Expression: MIT"
        added = "".join(f" AND ({each})" if " OR " in each else f" AND {each}"
                        for each in sorted(licences - {"MIT"}))
        for text in sorted(bundled.iterdir()):
            added += f"\nLicense-File: bundled/{text.name}"
        before, after = metadata.read_bytes().split(own.encode(), 1)
        metadata.write_bytes(before + (own + added).encode() + after)


if __name__ == "__main__":
    first, *others = (Path(word).resolve() for word in sys.argv[2:])
    if sys.argv[1] == "copy":
        copy_terms(first, others)
    else:
        name_terms(first)
