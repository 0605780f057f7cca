"""Runs clang-tidy on each file on its own. Usage, from the root: tidy.py [FILE...]

clang-tidy is also the second compiler. It compiles against a libc++ whose headers include as little
as they can, so that neither the unity build nor libstdc++ hides a missing include.

Most of its time goes into parsing the same libraries again and again, so similar files share a
precompiled prelude. That hides nothing either: a prelude has only headers that each of its files
includes anyway.
"""
import functools
import os
import re
import subprocess
import sys
import sysconfig
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nanobind

# A precompiled header can be read only by the build of Clang that wrote it.
CLANG = "clang++-22"
CLANG_TIDY = "clang-tidy-22"
ROOTS = ("src", "tests", "experiments")
FLAGS = ["-std=c++20", "-nostdinc++", "-isystem", "/usr/lib/llvm-22/include/c++/v1",
         "-D_LIBCPP_REMOVE_TRANSITIVE_INCLUDES", *(f"-I{root}" for root in ROOTS),
         "-fno-caret-diagnostics", "-Wno-pragma-once-outside-header"]

# Our own headers that stand for a library.
WRAPPERS = {"grundy/catalog/json.hpp", "testing/catch.hpp"}
# Files are similar if they include the same ones of these.
SLOW = WRAPPERS | {"chrono", "string", "vector"}
# With fewer files, a prelude costs more than it saves.
SMALLEST_GROUP = 3

Prelude = frozenset[str]


@functools.cache
def libraries(file: Path) -> Prelude:
    """The standard headers and wrappers that a file includes, itself or through our headers."""
    # An include that follows a condition or a macro may depend on it.
    head = re.split(r"^# *(?:if|define|undef)", file.read_text("utf-8"), flags=re.M)[0]
    found = set(re.findall(r"^#include <(\w+)>", head, re.M))
    for name in re.findall(r'^#include "(.+?)"', head, re.M):
        if name in WRAPPERS:
            found.add(name)
        places = (Path(folder, name) for folder in (file.parent, *ROOTS))
        if header := next(filter(Path.exists, places), None):
            found |= libraries(header)
    return frozenset(found)


def plan(files: list[Path]) -> dict[Path, Prelude]:
    """Each file's prelude, which may be empty."""
    groups = defaultdict(list)
    for file in files:
        groups[libraries(file) & SLOW].append(file)
    preludes: dict[Path, Prelude] = {}
    for group in groups.values():
        shared = frozenset.intersection(*map(libraries, group))
        preludes |= dict.fromkeys(group, shared if len(group) >= SMALLEST_GROUP else frozenset())
    return preludes


def plan_everything() -> dict[Path, Prelude]:
    preludes = plan(sorted(file for root in ROOTS for file in Path(root).rglob("*.[ch]pp")))

    # A header is the first include of the source file of its name. So that file's run shows that
    # the header stands alone, unless the prelude brings something that the header does not.
    def is_covered(file: Path) -> bool:
        source = file.with_suffix(".cpp")
        return file != source and source in preludes and preludes[source] <= libraries(file)

    return {file: prelude for file, prelude in preludes.items() if not is_covered(file)}


def precompile(prelude: Prelude, header: Path) -> list[str]:
    """Returns the flags that load the prelude."""
    if not prelude:
        return []
    header.write_text("".join(f"#include <{name}>\n" for name in sorted(prelude)))
    output = f"{header}.pch"
    as_tidy = ["-Xclang", "-setup-static-analyzer"]  # Catch2 v3's macros depend on it
    subprocess.run([CLANG, *FLAGS, *as_tidy, "-fpch-instantiate-templates", header, "-o", output],
                   check=True)
    return ["-include-pch", output]


def is_clean(file: Path, flags: list[str]) -> bool:
    command = [CLANG_TIDY, "--quiet", str(file), "--", "-x", "c++", *FLAGS, *flags]
    return subprocess.run(command).returncode == 0


def check(runs: dict[Path, Prelude]) -> bool:
    binding = ["-isystem", nanobind.include_dir(), "-isystem", sysconfig.get_path("include")]
    preludes = list(set(runs.values()))
    cores = len(os.sched_getaffinity(0))
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(cores) as pool:
        headers = [Path(folder, f"{index}.hpp") for index in range(len(preludes))]
        loads = dict(zip(preludes, pool.map(precompile, preludes, headers)))
        flags = [loads[prelude] + binding for prelude in runs.values()]
        return all(list(pool.map(is_clean, runs, flags)))


if __name__ == "__main__":
    named = [Path(name) for name in sys.argv[1:]]
    sys.exit(0 if check(plan(named) if named else plan_everything()) else 1)
