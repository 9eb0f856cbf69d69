"""Typesetting the mathematics inside a plain sentence, such as x_(N+1) <= 2^r."""

import re
from collections.abc import Callable, Iterator
from html import escape
from itertools import zip_longest
from typing import NamedTuple

_FUNCTIONS = {"ceil", "exp", "extr", "limsup", "log", "max", "min", "per", "sqrt"}
# Each sign in LaTeX and in HTML.
_SIGNS = {
    "Gamma": (r"\Gamma ", "Γ"),
    "gamma": (r"\gamma ", "<i>γ</i>"),
    "delta": (r"\delta ", "<i>δ</i>"),
    "eps": (r"\varepsilon ", "<i>ε</i>"),
    "phi": (r"\varphi ", "<i>φ</i>"),
    "sum": (r"\sum ", "∑"),
    "<=": (r"\le ", "≤"),
    ">=": (r"\ge ", "≥"),
    "...": (r"\dots ", "…"),
    "-": ("-", "−"),
    "*": (r"\cdot ", "·"),
    "^*": ("^{*}", "*"),
    "~": (r"{\approx}", "≈"),
    "{": (r"\{", "{"),
    "}": (r"\}", "}"),
    "_": (r"\_", "_"),
    "^": (r"\wedge ", "^"),
}
_SPELLINGS = (
    (r"\bL2_(\w)", r"L_{2,\1}"),
    (r"\b(L|log)2\b", r"\1_2"),
    (r"\bD\*", "D^*"),
    (r"(?<=\d)e(-\d+)", r"*10^{\1}"),
)
_SCRIPT = r"\([^()]*\)|\{[^{}]*\}|-?\d+|-?[A-Za-z]"
_TOKEN = re.compile(
    rf"_(?P<sub>{_SCRIPT})|\^(?P<sup>{_SCRIPT})|sqrt(?P<root>\([^()]*\))"
    r"|\d{1,3}(?:,\d{3})+|[A-Za-z]+|[<>]=|\^\*|\.\.\.|."
)
_ESCAPES = {
    **{letter: "\\" + letter for letter in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "-": "-{}",
}
_IN_LATEX = {"sub": "_{%s}", "sup": "^{%s}", "root": r"\sqrt{%s}"}
_IN_HTML = {
    "sub": "<sub>%s</sub>",
    "sup": "<sup>%s</sup>",
    "root": '√<span class="radicand">%s</span>',
}


class _Span(NamedTuple):
    is_math: bool
    text: str


def latex(sentence: str) -> str:
    return "".join(
        f"${_formula(text, _latex_token, _IN_LATEX)}$" if is_math else latex_text(text)
        for is_math, text in _spans(sentence)
    )


def latex_text(text: str) -> str:
    return "".join(_ESCAPES.get(letter, letter) for letter in text)


def html(sentence: str) -> str:
    markup = "".join(
        _formula(text, _html_token, _IN_HTML) if is_math else escape(text)
        for is_math, text in _spans(sentence)
    )
    return markup.replace("</sub><sup>", '</sub><sup class="stacked">')


def _spans(sentence: str) -> Iterator[_Span]:
    """Runs of words that are mathematics, and the text between them."""
    words, formula = sentence.split(" "), []
    for word, following, after in zip_longest(words, words[1:], words[2:], fillvalue=""):
        body = _without_stop(word)
        if not _is_math(body, following):
            yield _Span(False, word + " " * bool(following))
            continue
        formula.append(body)
        aside = following.startswith("(") and after == "="  # 5/48 (N = 2) is no product
        if body != word or aside or not _is_math(_without_stop(following), after):
            yield _Span(True, " ".join(formula))
            yield _Span(False, word[len(body) :] + " " * bool(following))
            formula = []


def _without_stop(word: str) -> str:
    return word.rstrip(",;:") if "..." in word else word.rstrip(".,;:")


def _is_math(word: str, following: str) -> bool:
    if word in ("a", "A"):  # the article, unless it is an operand or a label
        return following in ("+", "-", "=") or (word == "A" and not following)
    if re.fullmatch(r"[a-z]\d", word):  # a name, such as z3
        return False
    if re.search(rf"([_^])(?:{_SCRIPT})(?:[_^](?:{_SCRIPT}))?\1", word):  # TeX refuses x_a_b
        return False
    if word == "sum":
        return bool(re.match(r"\(|\w+[(_]", following))
    names = re.findall("[A-Za-z]{2,}", word)
    return bool(re.fullmatch(r"[\w()\[\]{}|+\-*/^<>=~.,]+", word, re.ASCII)) and all(
        name in _FUNCTIONS or (name in _SIGNS and name != "sum") for name in names
    )


def _formula(text: str, token: Callable[[str], str], groups: dict[str, str]) -> str:
    for spelling, meaning in _SPELLINGS:
        text = re.sub(spelling, meaning, text)

    def typeset(found: re.Match[str]) -> str:
        if found.lastgroup is None:
            return token(found[0])
        group = found[found.lastgroup]
        inner = group[1:-1] if group[0] in "({" else group
        return groups[found.lastgroup] % _TOKEN.sub(typeset, inner)

    return _TOKEN.sub(typeset, text)


def _latex_token(token: str) -> str:
    if token in _SIGNS:
        return _SIGNS[token][0]
    if token.isalpha() and len(token) > 1:
        return rf"\operatorname{{{token}}}"
    return token.replace(",", "{,}") if token[0].isdigit() else token


def _html_token(token: str) -> str:
    if token in _SIGNS:
        return _SIGNS[token][1]
    return f"<i>{token}</i>" if token.isalpha() and len(token) == 1 else escape(token)
