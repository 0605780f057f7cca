"""Questions 3 and 7: `tuned` against `paper`, and against itself less one part."""
import pandas as pd

from .markdown import Row, Tables
from .pairs import mean_ratio, paired, summary
from .study import Study, by_algorithm

_RARE = 1e-3  # a witness is rare where the rate under `paper` is below this
_SIDES = ("`--without`", "`tuned`")
_PARTS = ("lists", "bias", "growth", "dominance", "representatives")


def tables(study: Study) -> Tables:
    result: Tables = {"presets-trials": [], "presets-searches": [], "parts-trials": [],
                      "parts-searches": []}
    every = pd.concat([study.runs[f"3-{sweep}"] for sweep in ("presets", "partial", "grundy")])
    for name, runs in by_algorithm(every):
        paper, every_tuned = runs[runs.preset == "paper"], runs[runs.preset == "tuned"]
        tuned = every_tuned[every_tuned.without == "none"]
        parts = {part: paired(less, tuned) for part in _PARTS
                 if len(less := every_tuned[every_tuned.without == part])}
        presets = paired(paper, tuned)
        if (runs.task == "rate").all():
            common = paper.graph_id[paper.rate >= _RARE]
            result["presets-trials"] += [
                {"algorithm": name, "witnesses": kind, **summary(own, "`paper`", "`tuned`")}
                for kind, own in zip(("rare", "common"), _split(presets, common)) if len(own)]
            result["parts-trials"] += [_part_of_trials(name, part, *_split(pairs, common))
                                       for part, pairs in parts.items()]
        else:
            early = "by the lists or the screen"
            result["presets-searches"] += [
                {"algorithm": name, "answer": truth,
                 **summary(presets[presets.truth == truth], "`paper`", "`tuned`", early)}
                for truth in ("yes", "no")]
            result["parts-searches"] += [
                {"algorithm": name, "part": f"`{part}`", **summary(pairs, *_SIDES, early)}
                for part, pairs in parts.items()]
    return result


def _split(pairs: pd.DataFrame, graphs: pd.Series) -> tuple[pd.DataFrame, pd.DataFrame]:
    among = pairs.index.isin(graphs, level="graph_id")
    return pairs[~among], pairs[among]


def _part_of_trials(name: str, part: str, rare: pd.DataFrame, common: pd.DataFrame) -> Row:
    return {"algorithm": name, "part": f"`{part}`", **summary(rare, *_SIDES),
            "speed-up where common": mean_ratio(common.ratio[common.kind == "compared"])}
