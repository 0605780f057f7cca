"""Races grundy against Sage's grundy_coloring and a CP-SAT model, for the Grundy number.

They take turns on each graph, with the same cores and time limit. No clock includes start-up or
imports. grundy's runs from sending the graph to reading the record, Sage's over its one call, and
CP-SAT's over solving alone, without building the model. docs/benchmarks.md has the packages.
"""
import argparse
import importlib
import json
import math
import multiprocessing
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import NamedTuple

import models
import networkx as nx
from families import families

ROOT = Path(__file__).resolve().parents[2]
MOST_ROUNDS, ENOUGH_SECONDS = 5, 0.3

Model = Callable[[nx.Graph], models.Timed]


class Result(NamedTuple):
    seconds: float  # infinite at the limit
    lower: int = 0
    upper: float = math.inf


class Grundy:
    def __init__(self, program: str, cores: int, limit: float) -> None:
        self.limit = limit
        self.process = subprocess.Popen(
            [program, "solve", "-", "--json", f"--threads={cores}", f"--time-limit={limit}"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=1 << 20)
        self(nx.petersen_graph())

    def __call__(self, graph: nx.Graph) -> Result:
        assert self.process.stdin and self.process.stdout
        line = nx.to_sparse6_bytes(graph, header=False)
        start = time.perf_counter()
        self.process.stdin.write(line)
        self.process.stdin.flush()
        answer = self.process.stdout.readline()
        seconds = time.perf_counter() - start
        record = json.loads(answer)
        settled = record["lower"] == record["upper"] and seconds <= self.limit
        return Result(seconds if settled else math.inf, record["lower"], record["upper"])


def answer_once(model: Model, graph: nx.Graph, pipe: Connection) -> None:
    model(nx.cycle_graph(4))()  # what a first call loads is start-up too
    timed = model(graph)
    pipe.send("ready")
    pipe.recv()
    start = time.perf_counter()
    number = timed()
    pipe.send(Result(time.perf_counter() - start, number, number))


def first_answer(entrants: list[Model], limit: float, graph: nx.Graph) -> Result:
    """Each entrant gets a process, which can be ended in the middle of a search."""
    context = multiprocessing.get_context("fork")
    pipes, children = [], []
    try:
        for model in entrants:
            ours, theirs = context.Pipe()
            children.append(context.Process(target=answer_once, args=(model, graph, theirs)))
            children[-1].start()
            theirs.close()  # so that a crash is an EOFError, and no time limit
            pipes.append(ours)
        for pipe in pipes:
            pipe.recv()
        for pipe in pipes:
            pipe.send("go")
        done = wait(pipes, limit)
        results: list[Result] = [pipe.recv() for pipe in pipes if pipe in done]
        return min(results, default=Result(math.inf))
    finally:
        for child in children:
            child.kill()
            child.join()


def rival(module: str, entrants: list[Model], limit: float) -> Callable[[nx.Graph], Result]:
    """In an interpreter of its own, since Sage and OR-Tools each bring a HiGHS."""
    home = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), importlib.import_module,
                               (module,))
    return lambda graph: home.submit(first_answer, entrants, limit, graph).result()


def median_round(entrant: Callable[[nx.Graph], Result], graph: nx.Graph) -> Result:
    rounds = [entrant(graph)]
    while len(rounds) < MOST_ROUNDS and sum(each.seconds for each in rounds) < ENOUGH_SECONDS:
        rounds.append(entrant(graph))
    return Result(statistics.median(each.seconds for each in rounds),
                  max(each.lower for each in rounds), min(each.upper for each in rounds))


def two_digits(value: float, rounding: Callable[[float], int] = round) -> str:
    unit = 10.0 ** (math.floor(math.log10(value)) - 1)
    return f"{rounding(value / unit) * unit:,g}"


def ratio_text(ours: float, theirs: float, limit: float) -> str:
    if math.isinf(ours):
        return "–" if math.isinf(theirs) else f"< {two_digits(theirs / limit, math.ceil)}"
    if math.isinf(theirs):
        return f"> {two_digits(limit / ours, math.floor)}"
    return two_digits(theirs / ours)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--grundy", default=str(ROOT / "build/grundy"))
    parser.add_argument("--seconds", type=float, default=3, help="the limit for each run")
    parser.add_argument("--family", action="append", help="only this one; may be repeated")
    arguments = parser.parse_args()
    cores, limit = len(os.sched_getaffinity(0)), arguments.seconds
    # Sage's backends run side by side, and the first to finish counts.
    backends: list[Model] = [partial(models.sage, name) for name in ("GLPK", "HiGHS")[:cores]]
    entrants: list[Callable[[nx.Graph], Result]] = [
        Grundy(arguments.grundy, cores, limit),
        rival("passagemath_graphs", backends, limit),
        rival("ortools.sat.python.cp_model", [partial(models.cp_sat, cores)], limit)]

    print("| family | graph | n | Γ | grundy, ms | Sage, ms | CP-SAT, ms | ratio |")
    print("|---" * 8 + "|")
    for family, name, graph in families(arguments.grundy):
        if arguments.family and family not in arguments.family:
            continue
        results = [median_round(entrant, graph) for entrant in entrants]
        lower, upper = max(each.lower for each in results), min(each.upper for each in results)
        if lower > upper:
            sys.exit(f"{name}: the answers of grundy, Sage and CP-SAT disagree: {results}")
        ours, *theirs = (each.seconds for each in results)
        cells = [family, name, len(graph), lower if lower == upper else f"{lower} to {upper}",
                 *("–" if math.isinf(each) else two_digits(1e3 * each) for each in (ours, *theirs)),
                 ratio_text(ours, min(theirs), limit)]
        print("|", " | ".join(map(str, cells)), "|", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
