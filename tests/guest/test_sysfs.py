# SPDX-License-Identifier: GPL-2.0
"""Each file: what it starts as, what it takes, and what it refuses."""

import os

import rig
from model import glyphs
from model.case import GlassCase
from model.tree import line

START = {"mode": "1:4", "bias": "1/3", "enable": "1", "blink": "0", "blink_mode": "all",
         "bank": "0", "input_bank": "0", "frame_rate": "75", "refresh_ms": "0", "status": "ok",
         "outputs": "160", "lines/main/align": "left", "lines/main/blink_digits": "",
         "lines/main/scroll_step_ms": "500", "lines/main/overflow": "fit"}
# What is written, and what is then read
GOOD = {
    "mode": {"1:4": "1:4", "1:3": "1:3", "static": "static", "1:2": "1:2"},
    "bias": {"1/2": "1/2", "1/3": "1/3"},
    "enable": {"0": "0", "1": "1", "n": "0", "y": "1", "off": "0", "on": "1"},
    "blink": {"100": "100", "60000": "60000", "0": "0"},
    "blink_mode": {"alternate": "alternate", "digits": "digits", "colons": "colons", "all": "all"},
    "bank": {"1": "1", "0": "0"},
    "input_bank": {"1": "1", "0": "0"},
    "frame_rate": {"60": "60", "90": "90", "75": "75"},
    "refresh_ms": {"100": "100", "3600000": "3600000", "0": "0"},
    "lines/main/align": {"right": "right", "left": "left"},
    "lines/main/overflow": {"scroll": "scroll", "page": "page", "fit": "fit"},
    "lines/main/blink_digits": {"0-1,3": "0-1,3", "2,0,1": "0-2", "3": "3"},
}
# What is refused, and words that the log's line has
BAD = {
    "mode": (["1:5", "4", "stat", "static1", "1:2 1:3", "1:2\n1:3", ""], "static 1:2 1:3 1:4"),
    "bias": (["1/4", "3", "1/22", "1:2", ""], "1/2 1/3"),
    "enable": (["2", "maybe", "-1", ""], "0 1"),
    "blink": (["99", "60001", "-1", "1.5", "500ms", "4294967796", ""], "0 100 60000"),
    "blink_mode": (["al", "digit", "colon", "alll", "0", ""], "all alternate digits colons"),
    "bank": (["2", "-1", "10", "one", ""], "0 1"),
    "input_bank": (["2", "-1", "256", ""], "0 1"),
    "frame_rate": (["55", "95", "62", "0", "fast", ""], "60 90"),
    "refresh_ms": (["1", "99", "-100", "4294967396", "never", ""], "0 100"),
    "lines/main/align": (["centre", "l", "rightmost", ""], "left right"),
    "lines/main/overflow": (["cut", "f", "fits", "1", ""], "fit page scroll"),
    "lines/main/blink_digits": (["4", "1-4", "2-1", "-1", "1,x", "1;2"], "0 3"),
}


class Files(GlassCase):
    def setUp(self):
        super().setUp()
        self.describe(line(0, label="main", num_digits=4), part="pcf85132")

    def read_all(self):
        return {name: self.lcd[name] for name in START}

    def test_start_values(self):
        self.assertEqual(self.read_all(), START)
        self.assertEqual(self.lcd.ram(), bytes(80))
        self.assertRegex(os.readlink(self.lcd.line().path), r"(^|/)linedisp\.\d+$")
        for name in "status", "outputs":
            self.assertEqual((self.lcd.path / name).stat().st_mode & 0o777, 0o444)

    def test_start_values_from_the_tree(self):
        lcd = self.describe(part="pcf85132", backplanes=3, bias_divider=2, frame_rate_hz=85)
        self.assertEqual([lcd["mode"], lcd["bias"], lcd["frame_rate"]], ["1:3", "1/2", "85"])

    def test_frame_rate_exists_only_where_it_can_be_set(self):
        self.assertFalse((self.describe(part="pcf8533").path / "frame_rate").exists())
        self.remove()
        lcd = self.display(part="pcf85132", inputs=("clock",))
        self.assertFalse((lcd.path / "frame_rate").exists())

    def test_good_values_in_any_case_with_any_line_end(self):
        for name, values in GOOD.items():
            for spelling in "{}", "{}\n", "{}\r\n":
                for written, read in values.items():
                    with self.subTest(file=name, value=spelling.format(written)):
                        case = str.upper if "\n" in spelling else str.title
                        self.lcd[name] = spelling.format(case(written))
                        self.assertEqual(self.lcd[name], read)
        for empty in "\n", "\r\n":
            self.lcd.line()["blink_digits"] = "1"
            self.lcd.line()["blink_digits"] = empty
            self.assertEqual(self.lcd.line()["blink_digits"], "")

    def test_bad_values_are_explained_and_change_nothing(self):
        self.lcd.line().show("12.34")
        self.lcd.line()["blink_digits"] = "2"
        for name, (values, allowed) in BAD.items():
            self.lcd["mode"] = "1:2" if "bank" in name or name == "blink_mode" else "1:4"
            before = self.read_all(), self.lcd.ram()
            self.emu.control("clear")
            with self.subTest(file=name):
                explanation = self.explanation(name, values[0])
                for word in allowed.split():
                    self.assertIn(word, explanation)
            for value in values:
                with self.subTest(file=name, value=value), self.refused():
                    self.lcd[name] = value + "\n"
            self.assertEqual((self.read_all(), self.lcd.ram()), before, name)
            self.assertEqual(self.emu.counters()["bytes"], 0, name)

    def test_a_flood_of_bad_values_does_not_flood_the_log(self):
        for _ in range(100):
            with self.refused():
                self.lcd["bias"] = "1/5"
        self.assertLess(len(self.log.lines("bias")), 100)

    def test_settings_reach_the_chip(self):
        self.lcd.line().show("8")
        self.lcd["enable"] = 0
        self.assertEqual(self.lit(), set())
        self.lcd.line().show("12")
        self.assertEqual((self.lit(), self.lcd.cells()), (set(), self.cells("1|2")))
        self.lcd["enable"] = 1
        self.assert_picture("1|2")
        for name, value, setting, number in [("bias", "1/2", "bias_divider", 2),
                                             ("bias", "1/3", "bias_divider", 3),
                                             ("frame_rate", 65, "frequency", 1)]:
            self.lcd[name] = value
            self.lcd.flush()
            self.assertEqual(self.emu.settings()[setting], number)

    def test_blink_reads_the_chips_period_when_within_a_fifth(self):
        lcd = self.describe(part="pcf8533")
        lcd.line().show("8")
        for asked, period in {450: 500, 1150: 1000, 2000: 2000, 390: 390, 700: 700,
                              2600: 2600}.items():
            lcd["blink"] = asked
            self.assertEqual(lcd["blink"], str(period))
            self.assertEqual(lcd.cells(), self.cells("8"))
        self.describe(part="pce85133aug")["blink"] = 450
        self.assertEqual(self.lcd["blink"], "450")


class LineFiles(GlassCase):
    def test_message_reads_back_as_written(self):
        main = self.describe().line()
        for text in "12.34", "21.5°C", " 1 ", "x" * 2048:
            main.show(text)
            self.assertEqual(main["message"], text)

    def test_only_a_patched_core_is_called(self):
        """Some stock cores oops when they release a device that is not wholly theirs."""
        self.describe()
        self.assertEqual(os.path.isdir("/sys/module/line_display"), rig.PROVIDER != "bundled")
        self.assertEqual(os.path.exists("/sys/module/line_display/holders/nxp_seglcd"),
                         rig.PROVIDER == "patched")

    def test_num_chars_counts_digits(self):
        lcd = self.describe(line(0, num_digits=3), line(1, first_output=8, fourteen_segment=True))
        self.assertEqual([lcd.line(name)["num_chars"] for name in ("line0", "line1")], ["3", "18"])

    def test_scroll_step_ms(self):
        main = self.describe().line()
        for value in 0, 250, 60000:
            main["scroll_step_ms"] = f"{value}\n"
            self.assertEqual(main["scroll_step_ms"], str(value))
        for value in "-1", "fast", "1.5", "\n":
            with self.refused():
                main["scroll_step_ms"] = value
        self.assertEqual(main["scroll_step_ms"], "60000")

    def test_each_line_has_a_map_of_its_own(self):
        for fourteen, name, other in (False, "map_seg7", "map_seg14"), (True, "map_seg14",
                                                                        "map_seg7"):
            lcd = self.describe(line(0, label="main", num_digits=2, fourteen_segment=fourteen),
                                line(1, num_digits=1, first_output=8, fourteen_segment=fourteen))
            main, default = lcd.line(), glyphs.default_map(fourteen)
            self.assertEqual((main.path / name).read_bytes(), default)
            self.assertFalse((main.path / other).exists())

            size = len(default) // 128
            changed = bytearray(default)
            for char, like in ("7", "L"), ("\x01", "H"):
                changed[ord(char) * size:(ord(char) + 1) * size] = \
                    default[ord(like) * size:(ord(like) + 1) * size]
            main.show("7\x01")
            self.assert_picture("7|≡")
            main[name] = bytes(changed)
            for wrong in default[:-1], default + b"\n":
                with self.refused():
                    main[name] = wrong
            self.assertEqual((main.path / name).read_bytes(), changed)
            main.show("7\x01")
            lcd.line("line1").show("7")
            self.assertEqual(self.lit(), self.cells("L|H") | self.cells("7", "line1"))

    def test_spare_bits_of_a_map_light_nothing(self):
        self.describe(line(0, label="main", num_digits=1))
        self.lcd.line()["map_seg7"] = b"\x86" * 128
        self.assert_shows({"8": "1"})
        self.describe(line(0, label="main", num_digits=1, fourteen_segment=True))
        self.lcd.line()["map_seg14"] = b"\xc0\x06" * 128
        self.assert_shows({"8": "!"})
