# SPDX-License-Identifier: GPL-2.0
"""Text and raw pictures reach the glass, on each kind of chip and in each mode."""

import os

import rig
from model.case import GlassCase, display_node
from model.glass import MODES, PARTS
from model.tree import digit, led, leds, line

# "12.34", read off the data sheets' figure of the filling order: one string a backplane.
TWELVE = {
    1: ["11000000" "01101111" "11101010" "11011000"],
    2: ["0000" "1011" "1001" "0100", "1010" "1101" "1110" "1110"],
    3: ["100" "110" "110" "101", "000" "111" "010" "000", "100" "010" "110" "110"],
    4: ["00" "10" "10" "01", "10" "01" "10" "10", "10" "11" "11" "11", "00" "11" "01" "00"],
}


def twelve(backplanes):
    return {(column, row) for row, bits in enumerate(TWELVE[backplanes])
            for column, bit in enumerate(bits) if bit == "1"}


def driven(image, backplanes):
    return {cell for cell in rig.to_cells(image) if cell[1] < backplanes}


class Chips(GlassCase):
    def check(self, part):
        width = PARTS[part].outputs
        for mode, backplanes in list(MODES.items())[PARTS[part].least_backplanes - 1:]:
            with self.subTest(mode=mode), self.seeded(mode):
                lcd = self.describe(part=part, backplanes=backplanes)
                self.assertEqual((lcd["mode"], lcd["outputs"]), (mode, str(width)))
                self.assertEqual(self.emu.settings()["backplanes"], backplanes)
                self.assertEqual(self.lit(), set())

                count = width * backplanes // (9 if backplanes == 3 else 8)
                if count >= 4:
                    lcd.line().show("12.34")
                    self.assertEqual(self.lit(), twelve(backplanes))
                    self.assertEqual(lcd.cells(), twelve(backplanes))

                figures = self.random.choices([*"0123456789", "8.", "1."], k=count)
                self.assert_shows({"".join(figures): "|".join(figures)})

                for _ in range(3):
                    image = rig.to_image({(column, row) for column in range(width)
                                          for row in range(4) if self.random.random() < 0.5}, width)
                    lcd["ram"] = image
                    self.assertEqual(self.lit(), driven(image, backplanes))
                    self.assertEqual(lcd.ram(), image)

    def test_pce85133aug(self):
        self.check("pce85133aug")

    def test_pcf85132(self):
        self.check("pcf85132")

    def test_pcf8533(self):
        self.check("pcf8533")

    def test_pca85276(self):
        self.check("pca85276")

    def test_register_parts(self):
        for part in "pcf8553", "pcf8551", "pca8561":
            self.check(part)

    def test_rohm_parts(self):
        for part in "bu9796", "bu9792":
            self.check(part)

    def test_new_device_has_one_line_in_1_4(self):
        lcd = self.new_device("pca85276")
        self.assertEqual(os.listdir(lcd.path / "lines"), ["main"])
        self.assertEqual((lcd["mode"], lcd["bias"]), ("1:4", "1/3"))
        lcd.line().show("12.34")
        self.assertEqual(self.lit(), twelve(4))
        lcd.line().show("8." * 20)
        self.assertEqual(self.lit(), rig.to_cells(b"\xff" * 20))

    def test_an_absent_chip_fails_the_probe_with_its_address(self):
        self.allow_faults()
        for part in PARTS:
            with self.subTest(part=part):
                node = display_node(part=part)
                self.assertFalse(self.probe(node, fit="pcf8533 0x39"))
                self.assertEqual(len(self.complaints()), 1, self.complaints())
                self.assertIn(hex(node.properties["reg"]), self.complaints()[0])

    def test_the_cores_banner_is_never_shown(self):
        lcd = self.describe(line(0, label="main", num_digits=4),
                            line(1, num_digits=30, first_output=8))
        lcd.unbind()
        self.emu.control("watch")
        lcd.bind()
        for label in self.glass.lines:
            self.assertIn(lcd.line(label)["message"], ("", "(null)"))
            lcd.line(label)["scroll_step_ms"] = 10
            lcd.line(label)["align"] = "right"
        self.assertEqual(self.lit(), set())
        self.assertEqual(self.emu.cells("ever_lit"), set())
        self.assert_shows({"Linu": "L|i|n|u"})


class Ram(GlassCase):
    def test_any_offset_and_length(self):
        lcd = self.describe(part="pca85276")
        image = bytearray(20)
        self.assertEqual(lcd.ram(), image)
        self.assertEqual((lcd.path / "ram").stat().st_size, 20)
        fd = os.open(lcd.path / "ram", os.O_RDWR)
        self.addCleanup(os.close, fd)
        for offset in range(20):
            for length in {1, self.random.randint(1, 20 - offset), 20 - offset}:
                with self.seeded(f"{length} bytes at {offset}"):
                    image[offset:offset + length] = data = self.random.randbytes(length)
                    self.assertEqual(os.pwrite(fd, data, offset), length)
                    self.assertEqual(os.pread(fd, length, offset), data)
            with self.seeded(offset):
                self.assertEqual(self.lit(), rig.to_cells(image))

        self.assertEqual(os.pread(fd, 100, 18), image[18:])
        self.assertEqual(os.pread(fd, 1, 20), b"")
        self.assertEqual(os.pwrite(fd, b"\x01\x02\x03", 19), 1)
        with self.assertRaises(OSError):
            os.pwrite(fd, b"\xff", 20)
        self.assertEqual(lcd.ram(), image[:19] + b"\x01")

    def test_rows_are_padded_to_whole_bytes(self):
        lcd = self.display(part="pcf85134")
        self.assertEqual(lcd.ram(), bytes(4 * 8))
        lcd["ram"] = b"\xff" * 32
        self.assertEqual(self.lit(), {(column, row) for column in range(60) for row in range(4)})

    def test_rows_out_of_reach_are_kept_for_later(self):
        lcd = self.describe()
        lcd["mode"] = "static"
        lcd["ram"] = image = self.random.randbytes(40)
        for mode in "static", "1:3", "1:2", "1:4":
            with self.seeded(mode):
                lcd["mode"] = mode
                self.assertEqual(self.lit(), driven(image, MODES[mode]))
                self.assertEqual(lcd.ram(), image)

    def test_the_last_writer_of_a_cell_wins(self):
        lcd = self.describe(line(0, label="main", num_digits=1), leds(led((0, 1), function="c")))
        lcd.line().show("1")
        lcd.icon("c")["brightness"] = 1
        lcd.icon("c")["brightness"] = 0
        self.assertEqual(self.lit(), {(0, 2)})
        lcd["ram"] = rig.to_image({(0, 0), (9, 3)}, 80)
        self.assertEqual(self.lit(), {(0, 0), (9, 3)})
        lcd.icon("c")["brightness"] = 1
        self.assertEqual(self.lit(), {(0, 0), (0, 1), (9, 3)})
        lcd.line().show("1")
        self.assertEqual(self.lit(), {(0, 1), (0, 2), (9, 3)})
        lcd.line().show("")
        self.assertEqual(self.lit(), {(9, 3)})


class Modes(GlassCase):
    def test_text_moves_to_the_new_cells(self):
        lcd = self.describe()
        lcd.line().show("12.34")
        for mode in "static", "1:3", "1:2", "1:4", "1:3", "static", "1:4":
            lcd["mode"] = mode
            self.assertEqual(self.lit(), twelve(MODES[mode]), mode)
            self.assertEqual(lcd.cells(), twelve(MODES[mode]), mode)

    def test_digits_that_no_longer_fit_go_and_come_back(self):
        lcd = self.describe(line(0, label="main", num_digits=6, first_output=64))
        lcd.line()["align"] = "right"
        lcd.line()["scroll_step_ms"] = 0
        lcd.line().show("123")
        for mode, picture in {"1:3": "||1|2|3", "1:2": "|1|2|3", "static": "1|≡",
                              "1:4": "|||1|2|3"}.items():
            lcd["mode"] = mode
            self.assert_picture(picture, backplanes=MODES[mode])

    def test_a_line_may_lose_every_digit(self):
        lcd = self.describe(line(0, label="main", first_output=78))
        lcd.line().show("7")
        lcd["mode"] = "static"
        self.assertEqual((self.lit(), lcd.cells()), (set(), set()))
        lcd.line()["scroll_step_ms"] = 0
        lcd.line().show("5")
        self.assertEqual((self.lit(), lcd.cells()), (set(), set()))
        lcd["mode"] = "1:4"
        self.assert_picture("5")

    def test_a_cleared_line_leaves_ram_alone(self):
        lcd = self.describe()
        lcd.line().show("1234")
        lcd.line().show("")
        lcd["ram"] = b"\x5a" * 40
        lcd["mode"] = "1:2"
        self.assertEqual(lcd.ram(), b"\x5a" * 40)

    def test_lines_that_move_do_not_rub_each_other_out(self):
        """Cell <2 0> is that of b in 1:4, and that of a in 1:2."""
        for a, b in (0, 1), (1, 0):
            lcd = self.describe(line(a, label="a", num_digits=1, names="g g g g g"),
                                line(b, label="b", num_digits=1, names="none " * 4 + "g",
                                     first_output=1))
            lcd.line("a").show("-")
            lcd.line("b").show("-")
            for mode in "1:2", "1:4":
                lcd["mode"] = mode
                self.assertEqual(self.lit(), self.cells("-", "a", MODES[mode]) |
                                 self.cells("-", "b", MODES[mode]), mode)

    def test_no_more_backplanes_than_the_board_has(self):
        lcd = self.describe(backplanes=2)
        for mode in "1:3", "1:4":
            with self.refused():
                lcd["mode"] = mode
        self.assertEqual(lcd["mode"], "1:2")
        lcd["mode"] = "static"
        lcd["mode"] = "1:2"

    def test_no_described_cell_loses_its_backplane(self):
        for child in line(0, digit(0, [(0, 0), (0, 2)], "b c")), leds(led((5, 2), function="x")):
            lcd = self.describe(child)
            lcd["mode"] = "1:3"
            for mode in "1:2", "static":
                with self.refused():
                    lcd["mode"] = mode
            lcd.flush()
            self.assertEqual((lcd["mode"], self.emu.settings()["backplanes"]), ("1:3", 3))
