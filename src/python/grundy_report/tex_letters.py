"""Any text as ASCII that plain LaTeX sets, with no package and any engine, and its width."""
import re
import unicodedata

PLAIN, RAISED = "-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = "₀₁₂₃₄₅₆₇₈₉"

_GREEK = ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho "
          "varsigma sigma tau upsilon varphi chi psi omega")
_MATH = {
    **{chr(0x3B1 + i): name for i, name in enumerate(_GREEK.split()) if name != "-"},
    **dict(zip("ΓΔΘΛΞΠΣΥΦΨΩ",
               "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split())),
    **dict(zip("µϵϕϑ×ℓ∂≥≤≠≈±·→∞",
               "mu epsilon phi vartheta times ell partial geq leq neq approx pm cdot to infty"
               .split()))}
_LETTERS = {
    **{letter: f"$\\{name}$" for letter, name in _MATH.items()},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo")),
    **{letter: f"\\{name}{{}}" for letter, name in
       zip("ßæÆøØłŁœŒı", "ss ae AE o O l L oe OE i".split())},
    **{letter: f"$_{digit}$" for digit, letter in enumerate(_LOWERED)},
    **{mark: "\\" + mark for mark in "&%$#_{}"},
    **{mark: "{" + mark + "}" for mark in "[]*"},  # else an argument of the \\ before them
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "`": r"\`{}",
    '"': r"\texttt{\char34}", "−": "$-$", "–": "--{}", "—": "---{}", "…": r"\dots{}", "’": "'",
    "\xa0": "~"}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
                    "`'^~=u.\"rHvc"))

# In ems of Computer Modern, rounded up.
_WIDTHS = {letter: width for letters, width in (
    ("il.,:;!'|[] ", 0.34), ("fjI-()rst", 0.4), ("cez?", 0.48), ("ago0123456789/$*_", 0.5),
    ("bdhnpukqvxy" + RAISED, 0.56), ("⁻", 0.7), ("MW—…∞→ÆŒ", 1.2)) for letter in letters}


def _letter(letter: str) -> str | None:
    if letter in _LETTERS or letter.isascii():
        return _LETTERS.get(letter, letter)
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if len(marks) == 1 and marks[0] in _ACCENTS and (base.isascii() or base in _LETTERS):
        inner = _LETTERS.get(base, base)
        if inner.startswith("$"):
            return f"$\\acute{{{inner[1:-1]}}}$" if marks[0] == "\u0301" else inner
        return f"\\{_ACCENTS[marks[0]]}{{{inner}}}"
    return None


def spelled(text: str) -> str:
    """With what LaTeX's fonts lack as \\u56fe, like the figures."""
    return "".join(letter if letter in RAISED or _letter(letter) else ascii(letter)[1:-1]
                   for letter in unicodedata.normalize("NFC", text))


def escaped(text: str) -> str:
    def piece(match: re.Match[str]) -> str:
        if match[1]:
            return f"$^{{{match[1].translate(str.maketrans(RAISED, PLAIN))}}}$"
        return "-{}" if match[2] else _letter(match[0]) or ""

    return re.sub(f"([{RAISED}]+)|(-(?=[-–—]))|.", piece, spelled(text))


def ems(text: str) -> float:
    return sum(_WIDTHS.get(letter, 0.84) for letter in spelled(text))
