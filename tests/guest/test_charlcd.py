# SPDX-License-Identifier: GPL-2.0
"""/dev/lcd. It pins the driver in memory, so these tests come last in their guest."""

import os
import re

import rig
import test_numbers
import test_recipes
from model import judge, reader, tree
from model.case import HOUR, SEVEN, GlassCase, display_node
from model.scrolling import ScrollCase
from model.tree import led, leds, line, wired
from rig.kernel import ROUNDS

DEVICE = "/dev/lcd"
L = "\x1b[L"


def load():
    if not os.path.exists(DEVICE):
        rig.load_driver("charlcd=1")


class Lcd(ScrollCase):
    def setUp(self):
        super().setUp()
        load()
        self.emu.control("watch")
        self.describe(line(7, label="low", num_digits=3, first_output=8),
                      line(2, label="top", num_digits=4), leds(led((20, 0), function="bell")))
        self.fd = os.open(DEVICE, os.O_WRONLY)
        self.addCleanup(os.close, self.fd)
        # The core's cursor and flags outlive a display.
        self.addCleanup(self.send, f"\n\f{L}D")
        for label in "top", "low":
            self.lcd.line(label)["scroll_step_ms"] = 0

    def send(self, data):
        data = data if isinstance(data, bytes) else data.encode()
        self.assertEqual(os.write(self.fd, data), len(data))

    def assert_rows(self, top, low=""):
        self.assertEqual(self.lit(), self.cells(top, "top") | self.cells(low, "low"))

    def assert_each(self, table):
        """Each, sent to a cleared display, gives its rows."""
        for data, rows in table.items():
            with self.subTest(data=data):
                self.send("\f")
                self.send(data)
                self.assert_rows(*rows.split("/"))

    def test_0_the_cores_banner_is_not_shown(self):
        self.assert_rows("")
        self.lcd.unbind()
        self.emu.control("watch")
        self.lcd.bind()
        self.send("1")
        self.assert_rows("1")
        self.assertEqual(self.emu.cells("ever_lit"), self.cells("1", "top"))

    def test_rows_are_the_lines_in_order(self):
        self.assert_each({"12.34\n5.6": "1|2.|3|4/5.|6", "\n7": "/7", "1\n2\n3": "3/2",
                          "1234\n567\n8\n": "8/5|6|7", "1\r\n2": "/2"})

    def test_a_row_has_room_for_a_mark_after_every_digit_and_no_more(self):
        self.assert_each({"1.2.3.4.\n5.6.7.": "1.|2.|3.|4./5.|6.|7.", "12345": "1|2|3|≡",
                          "1 2": "1||2"})

    def test_a_row_that_loses_a_character_ends_in_the_unknown_mark(self):
        self.assert_each({"1.2.3.4.5": "1.|2.|3.|≡", "\n5.6.7.8.9": "/5.|6.|≡",
                          "1.2.3.4.    ": "1.|2.|3.|4.", "1.2.3.4.    5": "1.|2.|3.|≡",
                          "1.2.3.4.°": "1.|2.|3.|≡", "1.2.3.4.\u0301": "1.|2.|3.|4.",
                          "1.2.3.4.5\r1\n": "1", "1.2.3.4.5\n6": "1.|2.|3.|≡/6"})

    def test_the_start_of_a_long_number_is_not_taken_for_all_of_it(self):
        """The row has room for eight characters, which alone would fit as a reading."""
        digits = self.glass.lines["top"].digits(4)
        for step in 0, HOUR:
            self.lcd.line("top")["scroll_step_ms"] = step
            for text in "      1234", "       -5", "1.0000000e9", "9" * 99:
                self.send("\f" + text)
                seen = reader.read(digits, self.lit())
                self.assertTrue("≡" in seen or not seen.strip(), (text, seen))

    def test_a_row_that_has_lost_its_end_is_not_rounded(self):
        self.describe_digits(*[SEVEN] * 3)["scroll_step_ms"] = 0
        self.send("\f-80,596.5")
        self.assert_picture("-|8|≡")

    def test_a_plus_whose_number_is_lost_stays_dark(self):
        main = self.describe_digits(SEVEN + " dp")
        main["scroll_step_ms"] = HOUR
        self.send("\f+9.8")
        self.assertIn(self.lit(), [set(), self.cells("≡")])

    def test_readings_are_shortened(self):
        self.assert_each({"3.14159\n-1.26": "3.|1|4|2/-|1.|3", "12:30": "1|2.|3|0",
                          "      42": "4|2", "+1234\n+5": "1|2|3|4/|5", "21.53°C": "2|2|°|C",
                          "1B2D": "1|b|2|d"})
        self.lcd.line("top")["scroll_step_ms"] = HOUR
        self.assert_each({"12345": "1|2|3|≡"})
        self.lcd.line("top")["overflow"] = "scroll"
        self.assert_each({"12345": "1|2|3|4", "3.14159": "3.|1|4|1"})

    def test_a_row_has_room_for_a_minus_too(self):
        self.describe(line(0, *wired("b c minus dp", SEVEN + " dp"), label="main"))
        self.send("\f-1.5.")
        self.assert_picture("1-.|5.")

    def test_plus_apostrophe_and_degree(self):
        self.describe_digits(SEVEN + " plus apostrophe", SEVEN, SEVEN + " degree")
        self.send("\f+1'25°")
        self.assert_picture("1+'|2|5°")

    def test_control_characters(self):
        self.assert_each({"1234\r56": "5|6|3|4", "123\b": "1|2", "123\b\b7": "1|7", "1.\b5": "1|5",
                          "12\n34\f5": "5", "1\t2": "1||2", "12\n3\x1b[2J4": "4",
                          "12\n3\x1b[H4": "4|2/3", "1.2.3.4.\b": "1.|2.|3.|4"})

    def test_backspace_at_column_0(self):
        self.assert_each({"\b": "", "\b\b\b12": "1|2", "1\b\b\b2": "2", "12\n\b\b3": "1|2/3",
                          "\b\n5": "/5"})

    def test_positions_count_characters(self):
        self.assert_each({f"1.2.3{L}x2;7": "1.|7.|3", f"{L}x1y1;7": "/|7", f"1{L}y1;2": "1/|2",
                          f"12{L}l7": "1|7", f"1{L}r7": "1||7", f"°°1{L}x2;7": "°|°|7",
                          f"1234{L}x1;{L}k": "1", f"1234\n567{L}x2y0;{L}k9": "1|2|9/5|6|7"})

    def test_wild_positions_only_lose_characters(self):
        for axis in "xy":
            for number in 999, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 63, 2 ** 64 - 1:
                with self.subTest(axis=axis, number=number):
                    self.send(f"\f12\n34{L}{axis}{number};8{L}k{L}l{L}r\b8")
                    self.assert_rows("1|2", "3|4|≡" if axis == "x" else "3|4")
                    self.send(f"\n{L}x0y0;56")
                    self.assertEqual(self.lit() - self.cells("8|8|8", "low"),
                                     self.cells("5|6", "top"))

    def test_display_off_and_on(self):
        self.send(f"12{L}d")
        self.assert_rows("")
        self.send(f"3{L}D")
        self.assert_rows("1|2|3")

    def test_other_codes_are_ignored(self):
        codes = [*"CcBb+-*fFnNLR", "G01f1f1f1f1f1f1f1f;", "x;", "xy1;"]
        self.assert_each({f"1{L}{code}2": "1|2" for code in codes})

    def test_utf_8_and_latin_1(self):
        self.assert_each({"21.5°\n5€": "2|1.|5|°/5|≡", b"21.5\xb0\n\xb5\xc9": "2|1.|5|°/µ|E",
                          b"\xe9t\xe9": "e|t|e", b"\xe9\n1": "e/1", "°.°.°.°.": "°.|°.|°.|°.",
                          "\ufeff12": "1|2", "o\u03081": "o|1", "1°\b2": "1|2",
                          "\u22125😀": "-|5|≡", b"\xe2\x821": "a|≡|1",
                          b"\xe0\x80\xb01": "a|≡|°|1"})

    def test_latin_1_that_starts_like_utf_8_outlasts_a_move(self):
        self.assert_each({b"\xe9\xb0\n1": "e|°/1", b"\xe9\xb0\b1": "e|1",
                          b"\xe9\xb0" + f"{L}x3;1".encode(): "e|°||1"})

    def test_a_combining_accent_leaves_the_next_character(self):
        self.assert_each({"123\ro\u0308": "o|2|3"})

    def test_a_character_may_come_in_several_writes(self):
        for byte in "5€°".encode():
            self.send(bytes([byte]))
        self.assert_rows("5|≡|°")

    def test_align_and_scrolling_apply(self):
        self.lcd.line("top")["align"] = "right"
        self.lcd.line("low")["scroll_step_ms"] = HOUR
        self.assert_each({"1.5\n": "||1.|5", "\nA567": "/A|5|≡"})
        self.lcd.line("low")["scroll_step_ms"] = 10
        rig.wait_for(lambda: self.lit() == self.cells("5|6|7", "low"), "a step")

    def test_a_row_goes_in_pages(self):
        self.main = self.describe(line(0, label="main", num_digits=4)).line()
        self.main["scroll_step_ms"], self.main["overflow"] = HOUR, "page"
        self.send("\f-10.5°C")
        self.assert_goes_round("-|1|0.|5", "°|C")

    def test_a_row_that_had_no_room_for_a_message_shows_no_part_of_it_unmarked(self):
        top, digits = self.lcd.line("top"), self.glass.lines["top"].digits(4)
        for top["scroll_step_ms"] in 0, HOUR:
            for text in "%10s" % 1234, "%9s" % -5, "1.0000000e9":
                top.show(text)
                self.send("\r" + text[0])
                seen = reader.read(digits, self.lit())
                self.assertNotEqual(judge.verdict([text], seen), "wrong", (text, seen))

    def test_it_shares_the_glass_with_message_and_icons(self):
        self.lcd.icon("bell")["brightness"] = 1
        self.lcd.line("low").show("9")
        self.send("12")
        self.assertEqual(self.lit(), self.cells("1|2", "top") | self.cells("9", "low") | {(20, 0)})
        self.lcd.icon("bell")["brightness"] = 0
        self.lcd.line("top").show("7777")
        self.assert_rows("7|7|7|7", "9")
        self.send(f"\r12{L}k")
        self.assert_rows("1|2", "9")
        self.lcd.line("top").show("7777")
        self.assert_rows("7|7|7|7", "9")
        self.send("\f")
        self.assert_rows("")

    def test_unbind_and_rebind_while_open(self):
        everything = f"12\n3\b\r{L}x1y1;{L}k{L}d{L}D{L}I\f45"
        self.send("8888\n88")
        self.lcd.unbind()
        self.send(everything)
        self.assertEqual(self.emu.cells(), set())
        self.lcd.bind()
        self.assert_rows("")
        self.send("\f6\n7")
        self.assert_rows("6", "7")
        self.describe(leds(led((0, 0), function="bell")))
        self.send(everything)
        self.assertEqual(self.lit(), set())
        count = int(self.describe()["outputs"]) // 2
        self.send("\f" + "8." * count)
        self.assert_picture("|".join(["8."] * count))

    def test_only_the_first_display_has_it(self):
        self.remove()
        self.emu.fit("pcf8533 0x38 pcf8533 0x39")
        self.assertTrue(self.probe(display_node(part="pcf8533")))
        self.overlay(tree.overlay(display_node(part="pcf8533", address=0x39)))
        self.send("\f1\n7")
        self.assertEqual((self.lcd.cells(), self.bound(0x39).cells()),
                         (self.cells("7", "top"), set()))

    def test_the_module_cannot_be_unloaded(self):
        self.remove()
        with self.assertRaises(OSError):
            rig.rmmod("nxp-seglcd")

    def test_random_bytes_leave_it_usable(self):
        pieces = [f"{L}x", f"{L}y", L, "\x1b[", ";", "\b", "\n", "\r", "k", "9", "4294967295", "°"]
        with self.seeded("random bytes"):
            for _ in range(20 * ROUNDS):
                self.send(b"".join(self.random.choice([self.random.randbytes(2),
                                                       self.random.choice(pieces).encode()])
                                   for _ in range(100)))
                self.assertLess({column for column, _ in self.lcd.cells()}, set(range(20)))
                self.send(f"\n\f{L}D12\n3")
                self.assert_rows("1|2", "3")


class Numbers(test_numbers.NumberCase):
    def setUp(self):
        super().setUp()
        load()

    def write(self, watched, text):
        rig.write(DEVICE, f"{L}x0y{self.lines.index(watched)};{L}k{text}")

    def arrives_whole(self, watched, text):
        return len(text) <= 2 * len(watched.digits)

    def judge(self, watched, texts, seen):
        """Letters keep their shapes in a row, or a word, that has lost all its figures."""
        heads = [text[:2 * len(watched.digits) - 1]
                 for text in texts if not self.arrives_whole(watched, text)]
        if all(re.search(r"\d", head) for head in heads):
            words = [word for head in heads for word in head.split()[-1:]
                     if not re.search(r"\d", word)]
            super().judge(watched, texts + words, seen)

    def test_on_real_and_random_glass(self):
        self.check()


class Manual(GlassCase):
    def setUp(self):
        super().setUp()
        load()
        self.describe()
        test_recipes.run("f12.34")

    def test_its_example(self):
        self.assert_picture("1|2.|3|4")

    def test_after_enable_0_the_display_must_be_turned_off_and_on(self):
        """The core believes that the display is on, and does not pass on a lone D."""
        self.lcd["enable"] = 0
        rig.write(DEVICE, f"{L}D")
        self.assertEqual((self.lit(), self.lcd["enable"]), (set(), "0"))
        test_recipes.run("[Ld")
        self.assert_picture("1|2.|3|4")
