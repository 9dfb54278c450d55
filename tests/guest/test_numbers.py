# SPDX-License-Identifier: GPL-2.0
"""Every picture of a reading has the unknown mark, or no figure, or the reading's value.

Random readings go to many lines at once, and model.reader judges the cells.
SEGLCD_ROUNDS scales it.
"""

import collections
import time
import unittest

import rig
from golden import GLASSES
from model import awkward, reader
from model.case import GlassCase
from model.glass import cells_of, wire
from model.tree import line
from rig.kernel import ROUNDS

OUTPUTS, LINES = 640, 31
# It shows another letter at each scroll step.
METRONOME = line(LINES, label="metronome", num_digits=1, first_output=OUTPUTS - 2)


class Reader(unittest.TestCase):
    def test_it_reads_cells(self):
        names = "a b c d e f g dp minus".split()
        digits = [wire(names, [(index, bit) for bit in range(9)]) for index in range(3)]
        for picture, seen in {"b c minus dp|a b c|a d g": "-1.7≡", "g|e|a c d f g": "-.5",
                              "|dp|a b f g": " .?"}.items():
            lit = {(index, names.index(name)) for index, digit in enumerate(picture.split("|"))
                   for name in digit.split()}
            self.assertEqual(reader.read(digits, lit), seen)

    def test_it_knows_a_wrong_number(self):
        for verdict, cases in {
            "wrong": [("12340", "1234"), ("3.14159", "3.141"), ("-12.5", "12.5"), ("5", "-  5"),
                      ("-12.5", "-12"), ("250.0", "50.0"), (".5", "5"), ("12,345", "12.35"),
                      ("12", "1 2"), ("12V", "120"), ("1.5", "1:5"), ("1.11", "1.1.1")],
            "value": [("3.14159", "3.142"), ("-12.5", "-13 "), ("-0.004", "0.00"), ("+5", "+5"),
                      ("12,345", "12.345"), ("21.53°C", "22??"), (".5", " .5"), ("7.", "7.")],
            "marked": [("12345", "123≡")],
            "no figure": [("5 kWh", "??? ")],
        }.items():
            for written, seen in cases:
                self.assertEqual(reader.verdict(written, seen), verdict, (written, seen))


class NumberCase(GlassCase):
    """A subclass says how a text gets to a line, with write()."""

    def setUp(self):
        super().setUp()
        self.verdicts = collections.Counter()
        self.wrong = []

    def fill(self, choose):
        """A display with as many of the chosen lines as it has room for."""
        nodes, free = [], 0
        while len(nodes) < LINES:
            node, free = awkward.moved(choose(), len(nodes), free)
            if free > OUTPUTS - 2:
                break
            nodes.append(node)
        self.describe(*nodes, METRONOME, part="pcf85132", subaddresses=[0, 1, 2, 3])
        self.digits = {label: each.digits(4) for label, each in self.glass.lines.items()}
        self.metronome = cells_of(self.digits.pop("metronome"))
        self.lines = {label: self.lcd.line(label) for label in self.digits}
        self.owned = {label: cells_of(digits) for label, digits in self.digits.items()}
        self.texts, self.judged = {}, set()

    def show(self, invent):
        for label in self.lines:
            self.texts[label] = invent(label)
            self.write(label, self.texts[label])

    def set_up_lines(self, step):
        for each in self.lines.values():
            each["align"] = self.random.choice(["left", "right"])
            each["scroll_step_ms"] = step

    def judge(self, lit):
        for label, text in self.texts.items():
            picture = label, text, frozenset(lit & self.owned[label])
            if picture in self.judged:
                continue
            self.judged.add(picture)
            seen = reader.read(self.digits[label], lit)
            verdict = reader.verdict(text, seen)
            self.verdicts[verdict] += 1
            if verdict == "wrong":
                self.wrong.append(f"{text[:40]!r} reads {seen!r} on {self.drawing(label)}")

    def drawing(self, label):
        def names(digit):
            return " ".join("=".join(name for name in sorted(digit) if cell in digit[name])
                            for cell in sorted(cells_of([digit])))

        return " | ".join(map(names, self.digits[label]))

    def any_reading(self, label):
        return awkward.reading(self.random, min(len(self.digits[label]), 6))

    def stand(self):
        """With a step of 0."""
        for _ in range(2):
            self.set_up_lines(0)
            for invent in [self.any_reading] * 8 + [lambda _: awkward.long_reading(self.random)]:
                self.show(invent)
                self.judge(self.lcd.cells())
        self.assertEqual(self.lit(), self.lcd.cells())

    def scroll(self):
        """Steps that a busy machine lets slip by are not counted, and each comes twice."""
        self.set_up_lines(10)
        self.lcd.line("metronome")["scroll_step_ms"] = 10
        self.lcd.line("metronome").show("AbCdEF" * 40)
        frames = {label: awkward.frame(self.random) for label in self.lines}

        def live_value(label):
            digits = min(len(self.digits[label]), 6)
            return frames[label].format(awkward.number(self.random, digits))

        self.show(live_value)
        steps = 2 * (max(map(len, self.texts.values())) + 2)
        image = beat = None
        deadline = time.monotonic() + 60
        while steps:
            self.assertLess(time.monotonic(), deadline, "the text does not scroll")
            before, image = image, self.lcd.ram()
            if image != before:
                lit = rig.to_cells(image)
                self.judge(lit)
                steps -= lit & self.metronome != beat
                beat = lit & self.metronome
            time.sleep(0.004)

        # These take over the scroll position.
        for _ in range(4):
            self.show(live_value)
            self.judge(self.lcd.cells())

    def check(self, choose, displays):
        with self.seeded("wrong numbers"):
            for _ in range(displays):
                self.fill(choose)
                self.stand()
                self.scroll()
            self.assertFalse(len(self.wrong), "\n" + "\n".join(sorted(self.wrong, key=len)[:40]))
        print(f"# pictures: {dict(self.verdicts)}")
        # A driver that showed nothing, or only marks, would keep the promise too.
        for verdict in "value", "marked":
            self.assertGreater(self.verdicts[verdict], self.verdicts.total() / 10)


class Message(NumberCase):
    def write(self, label, text):
        self.lines[label].show(text)

    def test_on_random_glass(self):
        self.check(lambda: awkward.awkward_line(self.random), ROUNDS)

    def test_on_real_glass(self):
        nodes = []
        for name in GLASSES:
            self.real(name)
            nodes += self.line_nodes
        turns = iter(nodes * LINES * ROUNDS)
        self.check(lambda: next(turns), ROUNDS)
