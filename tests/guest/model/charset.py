# SPDX-License-Identifier: GPL-2.0
"""From the bytes of a message to characters that a font has."""

import unicodedata

from .glyphs import UNKNOWN

MAX_MESSAGE = 2048
BOM = "\ufeff".encode()
# The Unicode blocks of combining accents
COMBINING = [(0x300, 0x36f), (0x1ab0, 0x1aff), (0x1dc0, 0x1dff)]
FOLDS = {char: folded for folded, chars in {
    " ": "\t\n\r\xa0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f"
         "\u205f\u3000",
    "-": "\u2010\u2011\u2012\u2013\u2014\u2015\u2212",
    "'": "‘’‚‛‹›",
    '"': "“”„‟«»",
    "°": "°",
    "µ": "µμ",
    "A": "Æ", "a": "æª", "D": "Ð", "d": "ð", "O": "Ø", "T": "Þ", "t": "þ",
    "o": "øº", "s": "ß",
}.items() for char in chars}


def fold(char: str) -> str:
    if "\udc80" <= char <= "\udcff":
        char = chr(ord(char) - 0xdc00)
    if char in FOLDS:
        return FOLDS[char]
    if char.isascii():
        return char
    if any(first <= ord(char) <= last for first, last in COMBINING):
        return ""
    if "À" <= char <= "ÿ" and char.isalpha():
        return unicodedata.normalize("NFD", char)[0]
    return UNKNOWN


def decode(message: bytes) -> str:
    text = message.removeprefix(BOM).rstrip(b"\r\n").decode(errors="surrogateescape")
    return "".join(map(fold, text.replace("\r\n", "\n")))
