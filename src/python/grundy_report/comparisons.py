"""Which variants belong side by side. The program gives each variant's settings, the options that
its algorithm takes, and what that algorithm derandomizes. No name is ever taken apart."""
from collections.abc import Collection
from typing import Any, NamedTuple

import pandas as pd

FPT_ORIGINS = ("paper", "ours")

# These say what is asked, or how it is sampled and for how long, and not what the algorithm does.
_NO_SETTINGS = {"task", "problem", "algorithm", "k", "seed", "first_trial", "renumber", "threads",
                "trials", "rounds", "time_limit", "memory_mb"}


class Variant(NamedTuple):
    variant_index: int
    variant: str
    method: str
    label: str
    task: str
    problem: str
    algorithm: str
    threads: int
    sweep: str
    apart: str  # its sweep, where another sweep ran it on the same question
    settings: dict[str, Any]
    takes: list[str]
    derandomizes: list[str]
    origin: str

    @property
    def is_fpt(self) -> bool:
        return self.origin in FPT_ORIGINS

    @property
    def is_solver(self) -> bool:
        return self.origin in ("solver", "external")


def variants_of(exported: list[dict[str, Any]], runs: pd.DataFrame) -> dict[int, Variant]:
    """Those that have runs, by their `variant_index`, in the order of legends."""
    first = runs.sort_values(["variant", "sweep_index"]).drop_duplicates("variant_index")
    rows = ({**run, **exported[run["variant_index"]]} for run in first.to_dict("records"))
    return {row["variant_index"]: Variant(*(row[key] for key in Variant._fields)) for row in rows}


def differences(a: Variant, b: Variant) -> set[str]:
    """The settings in which they differ. Two algorithms differ only in options that both take."""
    keys = {*a.settings, *b.settings} - _NO_SETTINGS
    if a.algorithm != b.algorithm:
        keys &= {*a.takes} & {*b.takes}
    found = {key for key in keys if a.settings.get(key) != b.settings.get(key)}
    return found | ({"algorithm"} if a.algorithm != b.algorithm else set())


def same_version(a: Variant, b: Variant) -> bool:
    """Sweeps that ran one variant on one question count as two versions of the program."""
    return a.apart == b.apart or not (a.apart and b.apart)


def relation(a: Variant, b: Variant) -> str:
    """The one respect in which b is set against a, or "" where there is none."""
    differing = differences(a, b)
    if a.problem != b.problem or a.threads != b.threads:
        return ""
    if not differing & {"algorithm", "preset"}:
        if a.sweep == b.sweep:
            return "options"
        # A variant that both sweeps ran is compared with itself alone.
        return "versions" if not a.apart or (not differing and a.label == b.label) else ""
    if not same_version(a, b):
        return ""
    if differing == {"algorithm"} and a.algorithm in b.derandomizes:
        return "derandomization"
    if differing == {"algorithm"} and (a.origin, b.origin) == ("baseline", "paper"):
        return "baseline"
    return "presets" if differing == {"preset"} else ""


class Curve(NamedTuple):
    """The variants of several tasks that run one algorithm with the same settings."""
    name: str
    variants: list[Variant]

    @property
    def head(self) -> Variant:
        return self.variants[0]

    @property
    def threads(self) -> int:
        return _timed_threads(self.head)


def _timed_threads(variant: Variant) -> int:
    """A projection is for one thread, however many worked it out."""
    return 1 if variant.task == "estimate" else variant.threads


def curves_of(variants: Collection[Variant]) -> list[Curve]:
    """A variant joins each curve of an earlier task that it fits, or else starts one."""
    curves: list[Curve] = []
    for task in ("solve", "rate", "estimate"):
        earlier = curves[:]
        for variant in (each for each in variants if each.task == task):
            same_problem = [curve for curve in earlier if curve.head.problem == variant.problem]
            hosts = [curve for curve in same_problem if curve.threads == _timed_threads(variant)
                     and not differences(curve.head, variant) and same_version(curve.head, variant)]
            for curve in hosts:
                curve.variants.append(variant)
            if not hosts:
                # Names are unique only within a task.
                taken = any(curve.name == variant.variant for curve in same_problem)
                curves.append(Curve(variant.variant + f", by {task}" * taken, [variant]))
    order = [variant.variant_index for variant in variants]
    return sorted(curves, key=lambda curve: order.index(curve.head.variant_index))
