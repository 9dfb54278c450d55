# SPDX-License-Identifier: GPL-2.0
"""The pictures of a text on a line, under each rule for what does not fit."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass

from . import layout, shorten
from .glyphs import BLANK, UNKNOWN, Font, Segments
from .layout import Picture

LETTERS = str.maketrans("SsZzOI", "śśźźoi")


def _spans(pattern: str, text: str) -> list[range]:
    return [range(*found.span()) for found in re.finditer(pattern, text)]


@dataclass
class Text:
    text: str
    digits: list[Segments]
    font: Font
    right: bool
    rule: str
    default_seven: bool  # the line has seven segments, and their default map

    def __post_init__(self) -> None:
        marks = self.rule != "scroll" and bool(re.search("[0-9]", self.text))
        self.indices = layout.complete(self.digits, marks)
        self.guarded = marks and self.default_seven
        if self.guarded:
            self.font = self.font | dict.fromkeys("!|+", self.font[UNKNOWN])

    def _spelt(self, text: str, seen: range) -> str:
        """With no letter that passes for a figure, in a picture that has these characters."""
        text = layout.with_signs(text)
        if not self.guarded:
            return text
        chars = list(text.translate(LETTERS))
        for word in re.finditer("[^ ]+", text):
            span = range(*word.span())
            if not re.search("[0-9]", word[0]) and any(
                    re.match("(?![SsZzOI])[A-Za-zµ]", text[at]) for at in span if at in seen):
                chars[span.start:span.stop] = word[0]
        return "".join(chars)

    def _sight(self, text: str, start: int, digits: int) -> range:
        """The characters sure to be seen: from its last look-alike word on, one a digit."""
        placed = layout.place(layout.with_signs(text)[start:],
                              [self.digits[index] for index in self.indices[:digits]],
                              self.font | {layout.GAP[0]: BLANK}, insist=True)
        starts = [0, *placed.ends]
        words = re.finditer("(?<![^ ␣])[^ ␣]*?[SsZzOI]", text[start:])
        firsts = [word.end() - 1 for word in words]
        ahead = [at - starts.index(at) for at in firsts if at in starts[:-1]]
        return range(start, start + digits + max(ahead, default=0))

    def _as_it_is(self, span: range, form: str | None = None) -> Picture | None:
        """Some characters of the text, or another form of them."""
        before, after = self.text[:span.start], self.text[span.stop:]
        form = self.text[span.start:span.stop] if form is None else form
        span = range(span.start, span.start + len(form))
        spelt = self._spelt(before + form + after, span)[span.start:span.stop]
        return layout.fit(spelt, self.digits, self.font, self.right)

    def _shortened(self, span: range) -> Picture | None:
        text = self.text[span.start:span.stop]
        if self.rule == "scroll":
            return self._as_it_is(span)
        fitting = ((form, picture) for form in [text, *shorten.forms(text, self.rule == "fit")]
                   if (picture := self._as_it_is(span, form)))
        form, first = next(fitting, ("", None))
        if first and any(shorten.readings(text)) and self._point(form, first) == "stroke":
            return next((picture for form, picture in fitting
                         if shorten.is_zero(form) == shorten.is_zero(text) and
                         self._point(form, picture) == "real"), first)
        return first

    @staticmethod
    def _point(form: str, picture: Picture) -> str:
        """How a reading shows its point, if it has one."""
        if not re.search("[.,][0-9]", form):
            return ""
        return "real" if any(lit & {"dp", "comma"} for lit in picture) else "stroke"

    def _cut(self, numbers: list[range]) -> Picture:
        indices = self.indices
        spelt = self._spelt(self.text, self._sight(self.text, 0, len(indices) - 1))
        picture, *_ = layout.window(spelt, 0, indices, self.digits, self.font, numbers)
        for last in indices[-1:]:
            picture[last] = self.font[UNKNOWN] & self.digits[last]
        return picture

    def _scroll(self, numbers: list[range]) -> Iterator[Picture]:
        indices, length = self.indices, len(self.text) + 2
        # A digit takes up to six characters: its sign, its figure and its marks.
        laps = range(0, length + 6 * len(indices) + 1, length)
        numbers = [range(lap + each.start, lap + each.stop) for lap in laps for each in numbers]
        start = 0
        while start < length:
            seen = self._sight((self.text + layout.GAP) * len(laps), start, len(indices))
            loop = "".join(self._spelt(self.text, range(seen.start - lap, seen.stop - lap)) +
                           layout.GAP for lap in laps)
            picture, start, _ = layout.window(loop, start, indices, self.digits, self.font, numbers)
            yield picture

    def _through_once(self, span: range) -> Iterator[Picture]:
        numbers = shorten.numbers(self.text) + _spans("[0-9]+", self.text)
        indices = self.indices
        start = end = span.start
        while end < span.stop:
            seen = self._sight(self.text[:span.stop], start, len(indices))
            spelt = self._spelt(self.text, range(start, min(seen.stop, span.stop)))
            picture, start, end = layout.window(spelt[:span.stop], start, indices, self.digits,
                                                self.font, numbers)
            yield picture

    def _parts(self, word: range) -> list[range]:
        numbers = shorten.numbers(self.text)
        cuts = {at for number in numbers for at in (number.start, number.stop) if at in word}
        cuts |= {at + 1 for at in word
                 if self.text[at] in ".:-/" and not any(at in number for number in numbers)}
        return list(itertools.starmap(range, itertools.pairwise(
            sorted(cuts | {word.start, word.stop}))))

    def _pages(self, pieces: list[range], words: bool) -> Iterator[Picture]:
        while pieces:
            count, page = 1, self._shortened(pieces[0])
            for more, last in enumerate(pieces[1:], 2):
                if not (longer := self._as_it_is(range(pieces[0].start, last.stop))):
                    break
                count, page = more, longer
            if page:
                yield page
            elif words:
                yield from self._pages(self._parts(pieces[0]), words=False)
            else:
                yield from self._through_once(pieces[0])
            pieces = pieces[count:]

    def pictures(self, moving: bool) -> list[Picture]:
        """One, or all of a round."""
        if fitted := self._shortened(range(len(self.text))):
            return [fitted]
        numbers = shorten.numbers(self.text) if self.rule != "scroll" else []
        if not moving:
            return [self._cut(numbers)]
        if self.rule != "page":
            return list(self._scroll(numbers))
        return (list(self._pages(_spans("[^ ]+", self.text), words=True)) or
                [[BLANK] * len(self.digits)])
