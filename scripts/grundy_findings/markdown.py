"""Tables as Markdown, and their places in a page."""
import math
import re
from pathlib import Path

import pandas as pd

from grundy_report import ReportError, text

Row = dict[str, object]  # cells by their column's heading
Tables = dict[str, list[Row]]

NOTHING = "–"
MARKED = re.compile(r"<!-- table: (\S+) -->\n.*?<!-- end -->", re.DOTALL)


def number(value: float) -> str:
    """Two significant digits, which is all that these timings bear."""
    return NOTHING if math.isnan(value) else text.number(float(f"{value:.2g}"))


def power(exponent: float) -> str:
    """The same from a logarithm, for bounds that no float holds."""
    return number(10 ** exponent) if abs(exponent) < 300 else text.from_log10(exponent) or NOTHING


def span(values: pd.Series, exact: bool = False) -> str:
    if not len(values := values.dropna()):
        return NOTHING
    low, high = map(text.whole if exact else number, (values.min(), values.max()))
    return low if low == high else f"{low} to {high}"


def share(fraction: float) -> str:
    if math.isnan(fraction):
        return NOTHING
    # Nearly all must not read as all.
    return "over 99%" if 0.995 <= fraction < 1 else f"{number(100 * fraction)}%"


def table(rows: list[Row]) -> str:
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    lines = [headings, *([_cell(row.get(heading)) for heading in headings] for row in rows)]
    top, *others = ("| " + " | ".join(line) + " |" for line in lines)
    return "\n".join([top, "|" + "---|" * len(headings), *others])


def _cell(value: object) -> str:
    return NOTHING if value is None else value if isinstance(value, str) else f"{value:,}"


def page(tables: dict[str, str]) -> str:
    return "# The study's tables\n\ndocs/findings.md explains them.\n" + "".join(
        f"\n## {name}\n\n{content}\n" for name, content in tables.items())


def with_tables(path: Path, tables: dict[str, str]) -> str:
    def fresh(match: re.Match[str]) -> str:
        if match[1] not in tables:
            raise ReportError(f"{path}: there is no table '{match[1]}'")
        return f"<!-- table: {match[1]} -->\n\n{tables[match[1]]}\n\n<!-- end -->"

    return MARKED.sub(fresh, path.read_text(encoding="utf-8"))
