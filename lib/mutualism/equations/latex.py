"""Names as LaTeX that MathJax, TeX and matplotlib's mathtext all accept."""

import re

_COMMANDS = """
    alpha beta gamma delta varepsilon epsilon zeta eta theta vartheta iota kappa lambda mu nu xi
    pi rho sigma tau upsilon varphi phi chi psi omega
    Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega
"""
GREEK = dict(
    zip(
        "αβγδεϵζηθϑικλμνξπρστυφϕχψωΓΔΘΛΞΠΣΦΨΩ",
        _COMMANDS.split(),
        strict=True,
    )
)


def latex_name(name: str) -> str:
    r"""A name as mathematics, without dollar signs. No name can act as a command.

    >>> print(latex_name("r1"), latex_name("α_12"), latex_name("prey_max"))
    r_{1} \alpha_{12} \mathrm{prey}_{\mathrm{max}}
    """
    parts = re.fullmatch(r"([^_]+)_(.+)|(\D+)(\d+)", name)
    if parts is None:
        return _word(name)
    return f"{_word(parts[1] or parts[3])}_{{{_word(parts[2] or parts[4])}}}"


def _word(word: str) -> str:
    if word in GREEK or word in GREEK.values():
        return "\\" + GREEK.get(word, word)
    letters = "".join(map(_letter, word))
    is_plain = word.isascii() and (len(word) == 1 or word.isdigit())
    return letters if is_plain else rf"\mathrm{{{letters}}}"


def _letter(letter: str) -> str:
    if letter in GREEK:
        return f"{{\\{GREEK[letter]}}}"
    return letter if letter.isalnum() else r"\_" if letter == "_" else r"\,"
