"""A result's witness as HTML: the table of `grundy draw --layout table`, without Graphviz."""
from collections.abc import Sequence
from html import escape
from typing import Any

FILLS = ("#77AADD", "#EE8866", "#EEDD88", "#FFAABB", "#99DDFF", "#44BB99", "#BBCC33", "#BBBBBB",
         "#AAAA00")
MOST_ROWS = 40
MOST_COLUMNS = 30
LONGEST_NAME = 40


def result_html(summary: str, nodes: Sequence[Any], colors: list[list[list[int]]]) -> str:
    """`colors` has each colour's dominators, each after its neighbours in the lower colours."""
    table = _table(nodes, colors) if colors else ""
    # The classes keep MathJax from reading a name such as $x$.
    return f'<div class="tex2jax_ignore mathjax_ignore"><b>{escape(summary)}</b>{table}</div>'


def _cell(node: Any, color: int, style: str = "") -> str:
    name = "".join(c if c.isprintable() else "\N{REPLACEMENT CHARACTER}"
                   for c in str(node)[:LONGEST_NAME + 1])
    name = name if len(name) <= LONGEST_NAME else name[:LONGEST_NAME] + "…"
    fill = FILLS[color % len(FILLS)]
    return f'<td style="background:{fill};color:#000;text-align:center{style}">{escape(name)}</td>'


def _table(nodes: Sequence[Any], colors: list[list[list[int]]]) -> str:
    width = min(len(colors) - 1, MOST_COLUMNS)
    each = max((most for most in range(1, MOST_ROWS + 1)
                if sum(min(len(rows), most) for rows in colors) <= MOST_ROWS), default=1)
    lines = []
    for color in reversed(range(len(colors))[-MOST_ROWS:]):
        for *below, dominator in colors[color][:each]:
            lines.append(f"<tr><th>{color + 1}</th>"
                         + _cell(nodes[dominator], color, ";font-weight:bold")
                         + "".join(_cell(nodes[v], lower) for lower, v in enumerate(below[:width]))
                         + "</tr>")
    caption = "The witness. Each row: a dominator, then its neighbour in each lower colour."
    total = sum(map(len, colors))
    if len(lines) < total:
        caption += f" Shown: {len(lines)} of {total} rows."
    if width < len(colors) - 1:
        caption += f" Neighbours above colour {width} are left out."
    head = "".join(f"<th>{color + 1}</th>" for color in range(width))
    return (f"<p>{caption}</p><table><tr><th>colour</th><th>dominator</th>{head}</tr>"
            f"{''.join(lines)}</table>")
