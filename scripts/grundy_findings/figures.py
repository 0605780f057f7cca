"""The page's figures. Each is a report's own, as `grundy report SWEEPS --where ...` draws it."""
from pathlib import Path

from grundy_report.render import render_all

from .study import SWEEPS, SYMBOLS, Study


def write_figures(study: Study) -> Path:
    wanted: list[tuple[tuple[str, ...], tuple[str, ...], str]] = [
        (("representatives",), ("preset=paper",), "paired-options-grundy")]
    for problem in SYMBOLS:
        own = (f"problem={problem}", f"instance.generator=planted-{problem}")
        colored = (f"problem={problem}", "algorithm!=one-pass")
        wanted += [
            (SWEEPS["witness"], (*own, "instance.arguments.degree=3"), f"witness-by-k-{problem}"),
            (SWEEPS["witness"], (*own, "task!=solve", "algorithm!=random-order",
                                 "instance.arguments.degree<5"), f"success-by-k-{problem}"),
            (SWEEPS["certainty"], colored, f"rule-out-by-k-{problem}"),
            (SWEEPS["size"], (f"problem={problem}",), f"rule-out-by-n-{problem}")]
    folder = study.folder / "figures"
    folder.mkdir(exist_ok=True)
    for sweeps, where, name in wanted:
        plot = study.report(*sweeps, where=where).figures[name]
        (folder / f"{name}.png").write_bytes(render_all([plot], ["png"], jobs=1)[0]["png"])
    return folder
