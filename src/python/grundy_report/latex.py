"""A table as LaTeX that fits the page and needs only booktabs.

Too wide a table gives way in steps: a text that all rows share moves to a line above them, long
texts wrap, and at last the columns go on in a second block, under the first."""
import re
from collections.abc import Sequence
from typing import NamedTuple

from .style import WIDTH
from .tex_letters import ems, escaped, spelled

_EM = 8.5  # points, in the 8 pt Computer Modern
_GAP = 6  # twice \tabcolsep
_ROOM = WIDTH * 72.27 - 4
_NARROWEST_TEXT = 60


class Field(NamedTuple):
    heading: str
    cells: Sequence[str]
    is_text: bool
    is_key: bool = False  # repeated in every block

    @property
    def width(self) -> float:
        return _EM * max(map(ems, [*self.heading.split(), *self.cells, ""]))


def tabular(fields: Sequence[Field]) -> str:
    shared: list[Field] = []
    if _width(fields, _ROOM) > _ROOM:
        shared = [field for field in fields if field.is_text and len(set(field.cells)) == 1]
        fields = [field for field in fields if field not in shared]
    blocks = [_block(block) for block in _blocks(fields)]
    if words := "; ".join(f"{each.heading}: {each.cells[0]}" for each in shared if each.cells[0]):
        width = min(_ROOM, _EM * ems(words) + 2)
        blocks.insert(0, f"\\parbox{{{width:.0f}pt}}{{\\raggedright {_breakable(words, width)}}}")
    body = "\n\\\\\\noalign{\\medskip}\n".join(blocks)
    if len(blocks) > 1:
        body = "\n".join([r"\begin{tabular}{@{}l@{}}", body, r"\end{tabular}"])
    return r"{\fontsize{8}{10}\selectfont\setlength{\tabcolsep}{3pt}%" + f"\n{body}}}\n"


def _width(fields: Sequence[Field], most: float) -> float:
    return sum(_GAP + (min(each.width, most) if each.is_text else each.width) for each in fields)


def _blocks(fields: Sequence[Field]) -> list[list[Field]]:
    keys = [field for field in fields if field.is_key]
    blocks = [keys[:]]
    for field in fields[len(keys):]:
        block = blocks[-1]
        if len(block) > len(keys) and _width([*block, field], _NARROWEST_TEXT) > _ROOM:
            # An interval stays with its value.
            ends = {"95% from": 1, "to": 2 if block[-1].heading == "95% from" else 1}
            cut = max(len(keys) + 1, len(block) - ends.get(field.heading, 0))
            blocks[-1:] = [block[:cut], keys + block[cut:]]
        blocks[-1].append(field)
    return blocks


def _block(fields: Sequence[Field]) -> str:
    widths = [field.width for field in fields]
    most = int(_ROOM)
    while most > 20 and sum(_GAP + (min(width, most) if field.is_text else width)
                            for field, width in zip(fields, widths)) > _ROOM:
        most -= 1
    kinds, columns = "", []
    for field, width in zip(fields, widths):
        if field.is_text and width > most:
            kinds += f"p{{{most}pt}}"
            cells = [r"\raggedright " + _breakable(cell, most) for cell in field.cells]
        else:
            kinds += "l" if field.is_text else "r"
            cells = [escaped(cell) for cell in field.cells]
        columns.append([_heading(field, min(width, most) if field.is_text else width), *cells])
    end = r" \tabularnewline" if "p" in kinds else r" \\"
    head, *rows = (" & ".join(cells) + end for cells in zip(*columns))
    return "\n".join([r"\begin{tabular}{" + kinds + "}", r"\toprule", head, r"\midrule", *rows,
                      r"\bottomrule", r"\end{tabular}"])


def _heading(field: Field, width: float) -> str:
    lines: list[str] = []
    for word in field.heading.split():
        if lines and _EM * ems(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    if len(lines) == 1:
        return escaped(lines[0])
    return (f"\\begin{{tabular}}[b]{{@{{}}{'l' if field.is_text else 'r'}@{{}}}}"
            + r"\\".join(map(escaped, lines)) + r"\end{tabular}")


def _breakable(text: str, width: float) -> str:
    """A word that is wider than its column may break after a mark, or after any few letters."""
    return " ".join(
        escaped(word) if _EM * ems(word) <= width else
        r"\allowbreak{}".join(map(escaped, re.findall(r"[^\W_]{1,4}[\W_]?|.", word)))
        for word in spelled(text).split(" "))
