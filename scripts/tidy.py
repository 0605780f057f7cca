"""Runs clang-tidy, which is also the second compiler. Usage, from the root: tidy.py FILE...

Nearly all of its time goes into parsing and instantiating the same libraries for each file. So it
gets a few large units, each of which includes many files whose private names differ.

A unit hides a missing include, as the unity build does. So a file is also compiled on its own if it
seems to use a name that none of its includes declares. That compile is against a libc++ whose
headers include as little as they can.

Names are found by patterns, which rely on clang-format's layout. They only choose what to compile
together: every finding is the compiler's or clang-tidy's.
"""
import functools
import json
import os
import re
import subprocess
import sys
import sysconfig
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

import nanobind

LLVM = Path("/usr/lib/llvm-22")
ROOTS = [Path(root).resolve() for root in ("src", "tests", "experiments")]
FLAGS = ["-x", "c++", "-std=c++20", "-nostdinc++", f"-isystem{LLVM}/include/c++/v1",
         "-D_LIBCPP_REMOVE_TRANSITIVE_INCLUDES", *(f"-I{root}" for root in ROOTS),
         f"-isystem{nanobind.include_dir()}", f"-isystem{sysconfig.get_path('include')}",
         "-fno-caret-diagnostics", "-Wno-pragma-once-outside-header"]
CORES = len(os.sched_getaffinity(0))
# A unit of this size takes about 2 GB.
MOST_FILES = 120

COMMENT_OR_STRING = re.compile(r'//.*|R"(\w*)\([\s\S]*?\)\1"|\'"\'|"(?:\\.|[^"\\\n])*"')
# Only a declaration at namespace scope starts in the first column.
DECLARATION = re.compile(
    r"^(?:(?:struct|class|enum class|enum|using|concept) (\w+)(?![\w:;])"
    r"|(?!namespace|template|using|class|struct)[a-z\[A-Z][^=(\n]*?[ *&](\w+)(?:[({;\[]| =))", re.M)
# At any depth, a declaration has a type or a keyword such as `class` before the name.
INNER_DECLARATION = re.compile(
    r"(?:\b(?!(?:return|else|throw|new|case|const|constexpr|static|inline|virtual|public) )\w+"
    r"|(?<=[\w>])[>&*]+) (?=(\w+))")
# A type, a constant or a call, but no member.
USE = re.compile(r"(?<![\w.])(?<!->)(?<!std::)([A-Z]\w+|k[A-Z]\w+|\w+(?=[(<]))")


@functools.cache
def code_of(file: Path) -> str:
    return COMMENT_OR_STRING.sub("", file.read_text("utf-8"))


@functools.cache
def names_in(file: Path, pattern: re.Pattern[str]) -> set[str]:
    return {match[match.lastindex or 0] for match in pattern.finditer(code_of(file))}


def declared_in(*files: Path, pattern: re.Pattern[str] = DECLARATION) -> set[str]:
    return set().union(*(names_in(file, pattern) for file in files))


@functools.cache
def standard_headers() -> dict[str, set[str]]:
    """The headers that the standard gives for each name, from libc++'s module `std`."""
    headers = defaultdict(set)
    for table in LLVM.glob("share/libc++/v1/std/*.inc"):
        for name in re.findall(r"using std::(?:\w+::)*(\w+)", table.read_text()):
            headers[name].add(table.stem)
    return headers


@dataclass
class Source:
    path: Path
    ours: list[Path]  # the project's headers that it includes, directly or not
    libraries: set[str]  # and all others

    @functools.cached_property
    def visible(self) -> set[str]:
        return declared_in(self.path, *self.ours)

    @functools.cached_property
    def private(self) -> set[str]:
        return declared_in(self.path) - declared_in(*self.ours)

    def may_lack_an_include(self, public: set[str]) -> bool:
        code = code_of(self.path)
        # libc++ keeps most names in a small header of that name, which many others include.
        included = {path.rpartition("/")[2].removesuffix(".h") for path in self.libraries
                    if "/c++/" in path and "/__fwd/" not in path}
        standard = set(re.findall(r"\bstd::(?:\w+::)?(\w+)", code)) & standard_headers().keys()
        inner = declared_in(self.path, *self.ours, pattern=INNER_DECLARATION)
        return bool(
            (names_in(self.path, USE) & public) - self.visible - inner
            or any(not included & {name, *standard_headers()[name]} for name in standard)
            or "fmt::" in code and not any("/fmt/" in path for path in self.libraries))


def scan(files: list[Path], folder: Path) -> list[Source]:
    """Asks Clang what each file includes. Where it cannot tell, the compile will say why."""
    database = folder / "compile_commands.json"
    database.write_text(json.dumps([
        {"directory": str(folder), "file": str(file),
         "arguments": [str(LLVM / "bin/clang++"), *FLAGS, "-c", str(file)]} for file in files]))
    found = subprocess.run(
        [LLVM / "bin/clang-scan-deps", "-format=experimental-full", "-j", str(CORES),
         f"-compilation-database={database}"], capture_output=True, text=True).stdout
    includes = {Path(command["input-file"]): set(command["file-deps"][1:])
                for unit in json.loads(found or "{}").get("translation-units", [])
                for command in unit["commands"]}
    roots = tuple(map(str, ROOTS))
    sources = []
    for file in files:
        ours = {path for path in includes.get(file, ()) if path.startswith(roots)}
        sources.append(Source(file, sorted(map(Path, ours)), includes.get(file, set()) - ours))
    return sources


@dataclass
class Unit:
    files: list[Path] = field(default_factory=list)
    private: set[str] = field(default_factory=set)
    visible: set[str] = field(default_factory=set)

    def takes(self, source: Source) -> bool:
        return (len(self.files) < MOST_FILES and self.private.isdisjoint(source.visible)
                and self.visible.isdisjoint(source.private))


def pack(sources: list[Source]) -> list[list[Path]]:
    """Each source file goes into the first unit that takes it. Headers come with them."""
    included = {header for source in sources for header in source.ours}
    units: list[Unit] = []
    alone = []
    for source in sources:
        # The first kind includes itself, and nauty's macros would break the files after it.
        if source.path.name.endswith("_simd.cpp") or any(
                header.endswith("/nauty.h") for header in source.libraries):
            alone.append([source.path])
        elif source.path not in included:
            if not (unit := next((unit for unit in units if unit.takes(source)), None)):
                units.append(unit := Unit())
            unit.files.append(source.path)
            unit.private |= source.private
            unit.visible |= source.visible
    return [unit.files for unit in units] + alone


def findings(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True)
    return "" if done.returncode == 0 else done.stdout + done.stderr or f"{command[0]} crashed\n"


def tidy(files: list[Path]) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        print(*(f'#include "{file}"' for file in files), sep="\n", file=unit, flush=True)
        found = findings(LLVM / "bin/clang-tidy", "--quiet", "--config-file=.clang-tidy", unit.name,
                         "--", *FLAGS)
    if len(files) == 1 or "[clang-diagnostic-error]" not in found:
        return found
    # Two files may be sound and still not compile together.
    print(f"Splitting a unit after {re.findall('.*error: .*', found)[0]}", flush=True)
    half = len(files) // 2
    return tidy(files[:half]) + tidy(files[half:])


def compile_alone(file: Path) -> str:
    return findings(LLVM / "bin/clang++", "-fsyntax-only", "-w", *FLAGS, file)


def main(named: list[str]) -> int:
    public = declared_in(*(file for root in ROOTS for file in root.rglob("*.hpp")))
    with tempfile.TemporaryDirectory() as folder:
        sources = scan(sorted({Path(name).resolve() for name in named}), Path(folder))
    units = pack(sources)
    doubtful = [source.path for source in sources if source.may_lack_an_include(public)]
    with ThreadPoolExecutor(CORES) as pool:
        results = [pool.map(tidy, units), pool.map(compile_alone, doubtful)]
    found = "".join(text for result in results for text in result)
    print(f"{found}clang-tidy: {len(sources)} files in {len(units)} units, {len(doubtful)} of them "
          "also compiled alone")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
