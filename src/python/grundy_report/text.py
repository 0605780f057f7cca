"""Numbers and names as text, for captions, plots, LaTeX and CSV."""
import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from . import tex_letters


def power(exponent: float) -> str:
    """10 to a whole power, which may lie far outside the range of a float."""
    whole = round(exponent)
    raised = "10" + str(whole).translate(str.maketrans(tex_letters.PLAIN, tex_letters.RAISED))
    return {0: "1", 1: "10"}.get(whole, raised)


def from_log10(exponent: float) -> str:
    if not math.isfinite(exponent):
        return ""
    if -3 <= exponent < 5:
        rounded = float(f"{10 ** exponent:.3g}")
        return f"{rounded:,g}"
    whole = math.floor(exponent)
    lead, carry = f"{10 ** (exponent - whole):.1e}".split("e")
    return ("" if lead == "1.0" else lead + "×") + power(whole + int(carry))


def number(value: float) -> str:
    """Two or three significant digits; nothing for NaN."""
    if math.isnan(value):
        return ""
    if value < 0:
        return "−" + number(-value)
    return "0" if value == 0 else "∞" if math.isinf(value) else from_log10(math.log10(value))


def with_interval(estimate: Sequence[float], unit: str = "",
                  words: Callable[[float], str] = number) -> str:
    """The only way in which a sentence states a figure that chance or noise bears on."""
    value, low, high = map(words, estimate)
    assert low and high, "a figure without an interval is left out of a sentence"
    return f"{value} {unit}".strip() + f" (95%: {low} to {high})"


def whole(value: float) -> str:
    return f"{value:,.0f}" if math.isfinite(value) else ""


def seconds(value: float) -> str:
    return "unsolved" if math.isinf(value) else number(value)


def sentence(words: str) -> str:
    return capitalized(words) + "."


def capitalized(words: str) -> str:
    return words[:1].upper() + words[1:]


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}{'' if amount == 1 else 's'}"


def span(values: Iterable[float], rounded: bool = False) -> str:
    known = [value for value in values if not math.isnan(value)]
    words = number if rounded else whole
    low, high = words(min(known)), words(max(known))
    return low if low == high else f"{low} to {high}"


def listing(items: Iterable[str], most: int = 6) -> str:
    names = list(items)
    if len(names) > most:
        names[most - 1:] = [f"{len(names) - most + 1:,} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def tally(names: Iterable[str]) -> str:
    counts = Counter(filter(None, names))
    return ", ".join(f"{name} {size:,}" for name, size in sorted(counts.items()))


def sample(shown: int, total: int, things: str) -> str:
    """A caption's sentence, with a space before it, where a figure shows only some."""
    return f" These are {shown} of {total:,} {things}, evenly spaced." if shown < total else ""


def printable(text: str) -> str:
    """Spells out control characters, which XML forbids and terminals obey."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]",
                  lambda match: ascii(match[0])[1:-1], text)


def latex(text: str) -> str:
    return tex_letters.escaped(printable(text))


def spreadsheet_text(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running the text as a formula."""
    return "'" + text if text.startswith(tuple("=+-@\t\r")) else text
