# SPDX-License-Identifier: GPL-2.0
"""Every picture shows each number whole, or rounded, or with the mark where it is cut.

The figures of one round come from one text, and a round of pages shows every word.
Random texts go to many lines at once; model.reader reads the cells, and model.judge compares.
SEGLCD_ROUNDS scales it, and lets the moving texts be longer.
"""

import collections
import re
import unittest

import rig
from model import awkward, judge, reader
from model.case import GlassCase, real_lines
from model.film import STEP_MS, Film
from model.glass import cells_of, wire
from model.tree import line
from rig.kernel import ROUNDS

OUTPUTS, LINES = 640, 31
METRONOME = line(LINES, label="metronome", num_digits=1, first_output=OUTPUTS - 2)
RULES = ["fit", "page"]
LONGEST_ROUND = 18 if ROUNDS == 1 else 40
PART = re.compile(rf"\+?{judge.NUMBER.pattern}|.[^-+.,:/\d]*")


class Judge(unittest.TestCase):
    def test_it_reads_cells(self):
        names = "a b c d e f g dp minus".split()
        digits = [wire(names, [(index, bit) for bit in range(9)]) for index in range(3)]

        def lit(picture):
            return {(index, names.index(name)) for index, digit in enumerate(picture.split("|"))
                    for name in digit.split()}

        for picture, seen in {"b c minus dp|a b c|a d g": "-1.7≡", "g|e|a c d f g": "-.5",
                              "|dp|a b f g": " _.?"}.items():
            self.assertEqual(reader.read(digits, lit(picture)), seen)
        for letters, spelt in {"Hz": True, "H": True, "zH": False, "Ho": False}.items():
            self.assertEqual(reader.spells(digits, lit("|b c e f g|a b d e"), letters), spelt)

    def test_it_knows_a_wrong_number(self):
        for verdict, cases in {
            "wrong": [("12340", "1234"), ("3.14159", "3.141"), ("-12.5", "12.5"), ("5", "-  5"),
                      ("-12.5", "-12"), ("250.0", "50.0"), (".5", "5"), ("12,345", "12.35"),
                      ("12", "1 2"), ("12V", "120"), ("1.5", "1:5"), ("1.11", "1.1.1"),
                      ("LoAd 0.45", "45  "), ("1e-05", "-05 "), ("1e-05", "  1?"), ("5s", "55"),
                      ("1,234,567", "234.5"), ("12.34", "12.  "), ("12345 €", "45 ≡"),
                      ("12345", "234≡"), ("12345", "≡234"), ("12345", "129≡"), ("1 2", "12"),
                      ("SOS 1", "505 "), ("SEt 1", "   5"), ("1.234.567", "4.567"),
                      ("-$12", "12  ")],
            "value": [("3.14159", "3.142"), ("-12.5", "-13 "), ("-0.004", "0.00"), ("+5", "+5"),
                      ("12,345", "12.345"), ("21.53°C", "22??"), (".5", " .5"), ("7.", "7."),
                      ("CH1 21.5", "1 21.5"), ("1e-05", "1?-05"), ("1,234.56", "1.234.6"),
                      ("10.0.12.34", "2.34 "), ("StOP 1", "5?0?"), ("12", "1_2")],
            "marked": [("12345", "123≡"), ("12345", "≡34≡"), ("LoAd 0.45", "≡5  "),
                       ("1e-05", "≡-05"), ("1e-05", "1?-≡"), ("5€", "5≡")],
            "no figure": [("5 kWh", "??? ")],
        }.items():
            for written, seen in cases:
                self.assertEqual(judge.verdict([written], seen), verdict, (written, seen))

    def test_it_misses_a_number(self):
        self.assertEqual(judge.unseen("7 1.26 98765", {"1.3", "987≡", "≡65"}), ["7"])
        self.assertEqual(judge.unseen("7 1.26 98765", {"7", "98≡", "≡65"}), ["1.26", "98765"])

    def test_it_knows_a_torn_round(self):
        for pictures, torn in {"??1|21.2|??3|44.4": False, "≡2  3≡|2  34≡|344≡": False,
                               "??1|44.4|??3": True, "121≡|≡444|344≡": True,
                               "34≡|≡12": True}.items():
            self.assertEqual(judge.torn(pictures.split("|")), torn, pictures)


class Watched:
    """A line, and the texts that it gets."""

    def __init__(self, files, wiring):
        self.files, self.rule = files, ""
        self.digits = wiring.digits(4)
        self.cells = cells_of(self.digits)
        self.whole = reader.whole_digits(self.digits)
        # Letters that look like figures are kept apart from them only on seven segments.
        self.alike = bool(self.whole) and not wiring.fourteen
        self.texts, self.telltale = [], False

    def longest_round(self, text):
        """In steps: a bound, from the manual's times."""
        if self.rule == "fit":
            return len(text) + 2
        width = len(self.whole)
        parts = [part for word in text.split() for part in
                 ([word] if len(word) <= width else [found[0] for found in PART.finditer(word)])]
        return sum(4 + (len(part) if len(part) > width else 0) for part in parts)

    def __str__(self):
        def names(digit):
            return " ".join("=".join(name for name in sorted(digit) if cell in digit[name])
                            for cell in sorted(cells_of([digit])))

        return f"under {self.rule} on " + " | ".join(map(names, self.digits))


class NumberCase(GlassCase):
    """A subclass says how a text gets to a line, with write()."""

    def setUp(self):
        super().setUp()
        self.counts = collections.Counter()
        self.wrong = []

    def arrives_whole(self, watched, text):
        return True

    def fill(self, waiting):
        """A display with as many of the waiting lines as it has room for, and then random ones."""
        nodes, free = [], 0
        while len(nodes) < LINES:
            chosen = waiting[-1] if waiting else awkward.awkward_line(self.random)
            node, free = awkward.moved(chosen, len(nodes), free)
            if free > OUTPUTS - 2:
                break
            nodes.append(node)
            del waiting[-1:]
        self.describe(*nodes, METRONOME, part="pcf85132", subaddresses=[0, 1, 2, 3])
        self.lines = [Watched(self.lcd.line(label), wiring)
                      for label, wiring in self.glass.lines.items() if label != "metronome"]

    def set_step(self, step):
        for each in self.lines:
            each.files["scroll_step_ms"] = step

    def complain(self, watched, what):
        self.wrong.append(f"{[text[:60] for text in watched.texts]} {what} {watched}")

    def judge(self, watched, texts, seen):
        verdict = judge.verdict(texts, seen)
        self.counts[verdict] += 1
        if verdict == "wrong":
            self.complain(watched, f"reads {seen!r}")

    def stand(self):
        """With a step of 0."""
        self.set_step(0)
        for turn in range(6):
            for each in self.lines:
                each.texts = [awkward.text(self.random, min(len(each.digits), 6), each.alike)
                              if turn else awkward.long_text(self.random, each.alike)]
                self.write(each, each.texts[0])
            lit = self.lcd.cells()
            for each in self.lines:
                self.judge(each, each.texts, reader.read(each.digits, lit))
        # A row of /dev/lcd may still lose the mark of a doubt.
        rig.wait_for(lambda: self.lit() == self.lcd.cells(), "the glass to show the same")

    def invent(self, watched):
        """Texts that mostly differ only in their numbers, and the step that each is written at."""
        watched.telltale = self.random.random() < 0.4
        alike = watched.alike and not watched.telltale
        while True:
            frames = [awkward.frame(self.random, alike) for _ in range(2)]
            texts = [awkward.filled(self.random, around, min(len(watched.digits), 6))
                     for around in self.random.choices(frames, [9, 1], k=self.random.randint(2, 3))]
            watched.round = max(map(watched.longest_round, texts))
            if watched.round <= LONGEST_ROUND and len(texts[0]) > len(watched.whole):
                break
        if watched.telltale:
            texts = [judge.telltale(text, new=text is texts[-1]) for text in texts]
        watched.texts = texts
        watched.cues = [0, *sorted(self.random.choices(range(1, watched.round), k=len(texts) - 1))]
        # By then the round in which the last text came is over.
        watched.settled = watched.cues[-1] + watched.round + 2

    def move(self):
        def cue(step):
            for each in self.lines:
                for text, at in zip(each.texts, each.cues):
                    if at == step:
                        self.write(each, text)

        for each in self.lines:
            self.invent(each)
        cue(0)
        # A bus at work would keep the guest's one processor from looking.
        self.emu.configure(hold=True)
        self.addCleanup(self.emu.configure, hold=False)
        metronome = self.lcd.line("metronome")
        metronome["scroll_step_ms"] = STEP_MS
        metronome.show("AbCdEF" * 40)
        film = Film(self.lcd, cells_of(self.glass.lines["metronome"].digits(4)))
        self.set_step(STEP_MS)
        film.shoot(max(each.settled + each.round for each in self.lines) + 2, cue)
        self.emu.configure(hold=False)
        self.set_step(0)
        for each in self.lines:
            self.review(each, list(film.of(each.cells)))

    def review(self, watched, frames):
        """A wrong picture is wrong. But one that is missing may have fallen into a break."""
        read, judged, pictures = {}, set(), []
        for frame, lit in frames:
            if id(lit) not in read:
                read[id(lit)] = reader.read(watched.digits, lit)
            seen = read[id(lit)]
            written = sum(at <= frame.steps for at in watched.cues)
            texts = watched.texts[-1:] if frame.steps > watched.settled else watched.texts[:written]
            if (seen, *texts) not in judged:
                judged.add((seen, *texts))
                self.judge(watched, texts, seen)
            if [seen] != pictures[-1:]:
                pictures.append(seen)

        def rule(name, fault, since):
            unbroken = len({frame.breaks for frame, _ in frames if frame.steps >= since}) == 1
            self.counts[name if unbroken or not fault else "in doubt"] += 1
            if fault and unbroken:
                self.complain(watched, f"{fault}: {pictures}")

        if watched.telltale:
            rule("rounds", judge.torn(pictures) and "is torn", watched.cues[-1])
        text, whole = watched.texts[-1], watched.whole
        # It takes three digits in a row to show a figure between two marks.
        if (watched.rule == "page" and self.arrives_whole(watched, text) and
                len(whole) >= 3 and len(whole) == whole[-1] - whole[0] + 1):
            last = {id(lit): lit for frame, lit in frames
                    if 0 <= frame.steps - watched.settled <= watched.round + 1}
            missing = judge.unseen(text, {read[key] for key in last})
            for letters in re.findall("[A-Za-zµ]+", judge.RUN.sub(" ", text)):
                missing += [piece for at in range(max(len(letters) - len(whole), 0) + 1)
                            for piece in [letters[at:at + len(whole)]]
                            if not any(reader.spells(watched.digits, lit, piece)
                                       for lit in last.values())]
            rule("rounds of pages", missing and f"never shows {missing}", watched.settled)

    def try_every_rule(self):
        for turn in range(len(RULES)):
            for index, each in enumerate(self.lines):
                each.files["overflow"] = each.rule = RULES[(index + turn) % len(RULES)]
                each.files["align"] = self.random.choice(["left", "right"])
            self.stand()
            self.move()

    def check(self):
        """Every other round has all the lines of dts/."""
        with self.seeded("wrong numbers"):
            for count in range(ROUNDS):
                waiting = [awkward.awkward_line(self.random)] if count % 2 else real_lines()
                while waiting:
                    self.fill(waiting)
                    self.try_every_rule()
            print(f"# {dict(self.counts)}")
            self.assertFalse(len(self.wrong), "\n" + "\n".join(sorted(self.wrong, key=len)[:40]))
        # A driver that showed nothing, or only marks, would keep the promise too.
        for verdict in "value", "marked":
            self.assertGreater(self.counts[verdict], self.counts.total() / 10)


class Message(NumberCase):
    def write(self, watched, text):
        watched.files.show(text)

    def test_on_real_and_random_glass(self):
        self.check()
