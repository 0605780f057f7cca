"""Numbers and tables as Markdown, and their places in a page."""
import math
import re
from pathlib import Path

import pandas as pd

from grundy_report import ReportError, text

Row = dict[str, object]  # cells by their column's heading
Numbers = dict[str, object]  # a list of rows is a table

NOTHING = "–"
TABLE = re.compile(r"<!-- table: (\S+) -->\n.*?<!-- end -->", re.DOTALL)
NUMBER = re.compile(r"\*\*[^*\n]*\*\*<!--([\w-]+)-->")


def number(value: float) -> str:
    """Two significant digits, which is all that these timings bear."""
    return NOTHING if math.isnan(value) else text.number(float(f"{value:.2g}"))


def at_least(value: float) -> str:
    """Rounded down, so that the sentence stays true."""
    step = 10 ** (math.floor(math.log10(value)) - 1)
    return number(math.floor(value / step) * step)


def power(exponent: float) -> str:
    """The same from a logarithm. Far from 1, the nearest power of ten."""
    if not math.isfinite(exponent):
        return NOTHING
    return number(10 ** exponent) if -3 <= exponent < 10 else text.power(exponent)


def span(exponents: pd.Series) -> str:
    low, high = power(exponents.min()), power(exponents.max())
    return low if low == high else f"{low} to {high}"


def share(holds: pd.Series) -> str:
    return f"{holds.sum():,} of {len(holds):,}"


def table(rows: list[Row]) -> str:
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    lines = [headings, *([cell(row.get(heading)) for heading in headings] for row in rows)]
    top, *others = ("| " + " | ".join(line) + " |" for line in lines)
    return "\n".join([top, "|" + "---|" * len(headings), *others])


def cell(value: object) -> str:
    return NOTHING if value is None else value if isinstance(value, str) else f"{value:,}"


def page(numbers: dict[str, str]) -> str:
    return "# The study's numbers\n\ndocs/findings.md explains them.\n" + "".join(
        f"\n## {name}\n\n{content}\n" for name, content in numbers.items())


def with_numbers(path: Path, numbers: dict[str, str]) -> str:
    def fresh(match: re.Match[str]) -> str:
        if match[1] not in numbers:
            raise ReportError(f"{path}: the study has no number or table '{match[1]}'")
        return numbers[match[1]]

    content = TABLE.sub(lambda at: f"<!-- table: {at[1]} -->\n\n{fresh(at)}\n\n<!-- end -->",
                        path.read_text(encoding="utf-8"))
    return NUMBER.sub(lambda at: f"**{fresh(at)}**<!--{at[1]}-->", content)
