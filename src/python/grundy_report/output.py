"""Writes a report's files."""
import base64
import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import jinja2

from . import text
from .parts import Section
from .render import FORMATS, render_all
from .study import ReportError

_INDEX = "report.json"


def write_report(out: Path, top: dict[str, Any], sections: Sequence[Section],
                 formats: Sequence[str], jobs: int) -> Path:
    """`top` has the page's title, cautions and alerts."""
    for kind in formats:
        if kind not in FORMATS:
            raise ReportError(f"'{kind}' is no figure format; choose from {', '.join(FORMATS)}")
    out.mkdir(parents=True, exist_ok=True)
    files: dict[str, bytes] = {}
    images = {}
    plots = [plot for section in sections for plot in section.plots]
    for plot, drawn in zip(plots, render_all(plots, sorted({"svg", *formats}), jobs)):
        images[plot.name] = base64.b64encode(drawn["svg"]).decode()
        files.update({f"figures/{plot.name}.{kind}": drawn[kind] for kind in formats})
    for table in (table for section in sections for table in section.tables):
        files[f"tables/{table.name}.csv"] = table.csv().encode(errors="backslashreplace")
        files[f"tables/{table.name}.tex"] = table.latex().encode()
    pages = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent), autoescape=True, trim_blocks=True,
        lstrip_blocks=True, undefined=jinja2.StrictUndefined,
        finalize=lambda value: text.printable(str(value)))
    files["report.html"] = pages.get_template("page.html").render(
        **top, sections=sections, images=images, formats=formats).encode()

    _remove_earlier(out)
    index = {"schema": 1, "files": list(files), "cautions": top["cautions"],
             "captions": {plot.name: f"{plot.title}. {plot.caption}" for plot in plots}}
    files[_INDEX] = (json.dumps(index, indent=1) + "\n").encode()
    for name, content in files.items():
        (out / name).parent.mkdir(exist_ok=True)
        (out / name).write_bytes(content)
    return out / "report.html"


def _remove_earlier(out: Path) -> None:
    """An earlier report's figure must not pass for a current one. Other files are the user's."""
    try:
        earlier = set(json.loads((out / _INDEX).read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return
    for path in [*out.glob("figures/*"), *out.glob("tables/*")]:
        if path.relative_to(out).as_posix() in earlier:
            path.unlink()
