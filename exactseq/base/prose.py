"""Sentences mark their mathematics with dollar signs: "The gap is at least $1/(2N)$."."""


def plain(sentence: str) -> str:
    """The sentence without its marks, for a terminal or JSON."""
    return sentence.replace("$", "")
