# SPDX-License-Identifier: GPL-2.0
"""Whether what model.reader saw is true to the texts that were written.

It knows what the manual calls a number, and nothing of how a text is laid out.
"""

import functools
import itertools
import re
from collections.abc import Iterator
from decimal import MAX_PREC, ROUND_HALF_UP, Context, Decimal
from typing import NamedTuple

from .reader import MARK, NARROW, OTHER

# Figures with all that joins them: one number, several, or an address, a date or a time.
RUN = re.compile(r"-?[.,]?\d+(?:(?:[-.,:]|[eE][-+]?)\d+)*")
NUMBER = re.compile(r"(?P<value>-?(?:(?P<groups>\d{1,3}(?:,\d{3})+)(?:\.\d+)?|\d*[.,]\d+|\d+))"
                    r"(?P<exponent>(?:[eE][-+]?\d+)?)(?!\d)")
# A time, or an address or a date, which may follow a label such as "CH1:"
NO_NUMBER = re.compile(r"^-?\d+(:\d\d)+$|"
                       r"(^|(?<=:))-?(?!\d{1,3}(\.\d{3})+$)\d+((\.\d+){2,}|(-\d+){2,})$")
ALIKE = str.maketrans("OISsZz", "015522")
AS_SEEN = str.maketrans(",E", ".e", "+")

SEEN = re.compile(r"-?\.?\d+(?:(?:[-.:]|e[-+ ]?)\d+)*")
MARK_BEFORE = re.compile(rf"{MARK}[.:]*e?\+?$")
MARK_AFTER = re.compile(rf"[.:]*(e[-+ ]?|-)?{MARK}")
# What may be read in two ways
DOUBTS = {
    NARROW: ["", " "],
    r":\.": [":.", ".:"],  # both on one digit
    rf"(?<=[\d{MARK}])[{OTHER}](?=[-+ ]?[\d{MARK}])": [OTHER, "e"],  # an exponent
    rf"(?<=-)[{OTHER}](?=\d)": [OTHER, ""],  # a currency
}


class Sighting(NamedTuple):
    """Figures on the glass, and what stands to each side of them."""
    before: str
    figures: str
    after: str


class Run:
    """Figures of a text. Without the mark, they may be cut only at "starts" and "ends"."""

    def __init__(self, found: re.Match[str]) -> None:
        written = found[0].translate(AS_SEEN | {ord(","): ","})
        self.figures = written.translate(AS_SEEN)
        self.point_follows = found.string[found.end():].startswith((".", ","))
        address = NO_NUMBER.search(written)
        anywhere = range(address.start(), len(written) + 1) if address else range(0)
        self.numbers = list(NUMBER.finditer(NO_NUMBER.sub("", written)))
        self.starts = {number.start() for number in self.numbers}.union(anywhere)
        self.ends = {number.end() for number in self.numbers}.union(anywhere)
        # In "3-5" and in "No.5", the last figure stands for itself too.
        self.starts |= {at + 1 for at in self.starts if at and written[at:at + 1] in "-.,"}
        if written[0] in ".," and found.string[:found.start()][-1:].isalpha():
            self.starts.add(1)

    def shown(self, sighting: Sighting) -> set[int]:
        """The characters of this run that the sighting truly shows."""
        before, figures, after = sighting
        cut_before, cut_after = MARK_BEFORE.search(before), MARK_AFTER.match(after)
        spans = [range(at, at + len(figures)) for at in range(len(self.figures))
                 if figures in (piece := self.figures[at:at + len(figures)],
                                piece.replace(":", "."))
                 and (cut_before or at in self.starts)
                 and (cut_after or at + len(figures) in self.ends)]
        if self.point_follows or not after.startswith("."):
            spans += [range(*number.span()) for number in self.numbers if _rounds(number, figures)]
        return set().union(*spans)


def _rounds(number: re.Match[str], seen: str) -> bool:
    """Half away from zero, to the places seen. What may be thousands keeps its three figures."""
    if not seen.endswith(number["exponent"]):
        return False
    seen, written = seen.removesuffix(number["exponent"]), number["value"]
    if number["groups"]:
        if written.count(",") == 1 and "." not in written:
            return False
        seen, written = seen.replace(".", "", written.count(",")), written.replace(",", "")
    if not re.fullmatch(r"-?\d*\.?\d+", seen):
        return False
    unit = Decimal(1).scaleb(-len(seen.partition(".")[2]))
    value = Decimal(written.replace(",", "."))
    return value.quantize(unit, ROUND_HALF_UP, Context(MAX_PREC)) == Decimal(seen)


@functools.lru_cache(256)
def runs(text: str) -> list[Run]:
    """A currency does not part a number from its sign."""
    return [Run(found) for found in RUN.finditer(re.sub(r"-[$€](?=\d)", "-", text))]


def _is_letters(text: str, sighting: Sighting) -> bool:
    """The 5 of "SEt" is known by another letter of its word."""
    before, figures, after = sighting
    words = [word for word in text.split()
             if not re.search(r"\d", word) and re.search("(?![OISsZz])[A-Za-zµ]", word)]
    return (OTHER in before.rpartition(" ")[2] + after.partition(" ")[0] and
            any(figures in word.translate(ALIKE) for word in words))


def _is_true(text: str, sighting: Sighting) -> bool:
    before, figures, _ = sighting
    # A minus counts however far off it stands, unless the text has a dash.
    if re.search("- +$", before) and not re.search(r"-(?![.,]?\d)", text):
        sighting = sighting._replace(figures="-" + figures)
    return any(run.shown(sighting) for run in runs(text)) or _is_letters(text, sighting)


def _ways_to_read(seen: str) -> Iterator[list[Sighting]]:
    ways = {seen}
    for pattern, choices in DOUBTS.items():
        ways = {template.format(*choice) for way in ways
                for template, count in [re.subn(pattern, "{}", way)]
                for choice in itertools.product(choices, repeat=count)}
    for way in ways:
        yield [Sighting(way[:found.start()], re.sub("[+ ]", "", found[0]), way[found.end():])
               for found in SEEN.finditer(way)]


def verdict(texts: list[str], seen: str) -> str:
    """One of "no figure", "wrong", "marked" and "value". Any of the texts may be on show."""
    if not re.search(r"\d", seen):
        return "no figure"
    if not any(all(any(_is_true(text, sighting) for text in texts) for sighting in way)
               for way in _ways_to_read(seen)):
        return "wrong"
    return "marked" if MARK in seen else "value"


def unseen(text: str, pictures: set[str]) -> list[str]:
    """The runs that have a figure which none of the pictures shows."""
    sightings = {each for seen in pictures for way in _ways_to_read(seen) for each in way}
    return [run.figures for run in runs(text)
            if {at for at, char in enumerate(run.figures) if char.isdigit()}.difference(
                *(run.shown(sighting) for sighting in sightings))]


def telltale(text: str, new: bool) -> str:
    """The text in figures that rounding leaves alone, and that tell an old text from a new one.

    The old has 1 and 2. The new has 3 for its first figure, and 4 for all others.
    """
    figures = itertools.chain("3", itertools.repeat("4")) if new else itertools.cycle("12")
    return re.sub(r"\d", lambda _: next(figures), text)


def torn(pictures: list[str]) -> bool:
    """Whether telltale texts share a round: the new must begin at its start, and the old end."""
    figures = " ".join(filter(None, (re.sub(r"\D", "", seen) for seen in pictures)))
    if "3" in figures and "4" in figures.partition("3")[0]:
        return True
    # While the new round comes in from the right, the old may still be leaving.
    return bool(re.search(r"[34][12]|(^| )[34].*[12]", figures))
