# SPDX-License-Identifier: GPL-2.0
"""Icons are LEDs."""

import itertools
import os
from pathlib import Path

import rig
from model import tree
from model.case import GlassCase, display_node
from model.tree import gauge, led, leds, line

CLASS = Path("/sys/class/leds")


class Icons(GlassCase):
    def test_names(self):
        lcd = self.describe(leds(led((0, 0), function="battery"), led((1, 0), label="bell"),
                                 led((2, 0), function="bar", function_enumerator=1),
                                 led((3, 0), function="bar", function_enumerator=12),
                                 led((4, 0), function="alarm", label="other", color=1)))
        names = ["battery", "bell", "bar-1", "bar-12", "alarm"]
        self.assertCountEqual(os.listdir(lcd.path / "icons"), names)
        self.assertCountEqual([lcd.icon(name).path.resolve() for name in names],
                              [path.resolve() for path in CLASS.iterdir()])
        for count, name in enumerate(names, 1):
            lcd.icon(name)["brightness"] = 1
            self.assertEqual(self.lit(), {(column, 0) for column in range(count)})
        lcd.unbind()
        self.assertEqual(os.listdir(CLASS), [])

    def test_brightness_switches_all_its_cells_and_no_other(self):
        cells = {(0, 3), (21, 0), (35, 3)}
        lcd = self.describe(line(0, label="main", names="a b c none d e f g", num_digits=2),
                            leds(led(*sorted(cells), function="bell")))
        bell = lcd.icon("bell")
        self.assertEqual((bell["brightness"], bell["max_brightness"]), ("0", "1"))
        bell["brightness"] = 255
        lcd.line().show("88")
        self.assertEqual(bell["brightness"], "1")
        self.assertEqual(self.lit(), cells | self.cells("8|8"))
        self.assertEqual(lcd.cells(), cells | self.cells("8|8"))
        bell["brightness"] = 0
        self.assert_picture("8|8")

    def test_default_state_and_default_trigger(self):
        lcd = self.describe(leds(led((0, 0), function="on", default_state="on"),
                                 led((1, 0), function="off", default_state="off"),
                                 led((2, 0), function="keep", default_state="keep"),
                                 led((3, 0), function="trigger", default_trigger="default-on")))
        self.assertEqual(self.lit(), {(0, 0), (3, 0)})
        self.assertEqual([lcd.icon(name)["brightness"] for name in ("on", "off", "keep")],
                         ["1", "0", "0"])
        self.assertIn("[default-on]", lcd.icon("trigger")["trigger"])

    def test_a_trigger_blinks_it_beside_steady_text(self):
        lcd = self.describe(line(0, label="main", num_digits=2),
                            leds(led((4, 0), function="bell")))
        lcd.line().show("42")
        text, bell = self.lit(), lcd.icon("bell")
        self.emu.control("watch")
        bell["trigger"] = "timer"
        bell["delay_on"] = bell["delay_off"] = 10
        rig.wait_for(lambda: self.emu.counters()["pictures"] > 6, "the icon to blink")
        bell["trigger"] = "none"
        rig.wait_for(lambda: self.lit() == text, "the icon to go out")
        history = [cells for cells, _ in itertools.groupby(self.emu.history())]
        self.assertEqual(history, [text, text | {(4, 0)}] * (len(history) // 2) + [text])

    def test_it_is_drawn_into_the_input_bank(self):
        lcd = self.describe(leds(led((5, 1), function="bell")), part="pcf8533", backplanes=2)
        lcd["input_bank"] = 1
        lcd.icon("bell")["brightness"] = 1
        self.assertEqual((self.lit(), lcd.cells()), (set(), {(5, 3)}))
        lcd["bank"] = 1
        self.assertEqual(self.lit(), {(5, 1)})

    def test_it_stays_lit_when_text_moves_with_the_mode(self):
        lcd = self.describe(line(0, label="main", num_digits=1), leds(led((9, 0), function="bell")),
                            part="pcf8533")
        lcd.line().show("8")
        lcd.icon("bell")["brightness"] = 1
        lcd["mode"] = "static"
        self.assertEqual(self.lit(), self.cells("8", backplanes=1) | {(9, 0)})

    def assert_in_both_banks(self, cells):
        for bank in 1, 0:
            self.lcd["bank"] = bank
            self.assertEqual(self.lit(), cells)

    def test_it_follows_its_trigger_in_whichever_bank_is_shown(self):
        lcd = self.describe(leds(led((5, 1), function="bell")),
                            gauge(0, [(6, 0), (7, 1)], label="bar"), part="pcf8533", backplanes=2)
        for name, cells in ("bell", {(5, 1)}), ("bar", {(6, 0), (7, 1)}):
            for bank, ending in (0, ("trigger", "none")), (1, ("brightness", 0)):
                with self.subTest(icon=name, input_bank=bank, ending=ending):
                    lcd["input_bank"] = bank
                    lcd.icon(name)["trigger"] = "default-on"
                    self.assert_in_both_banks(cells)
                    lcd["input_bank"] = 1 - bank
                    lcd.icon(name)[ending[0]] = ending[1]
                    self.assert_in_both_banks(set())
        # Without its trigger, it is drawn into one bank again.
        lcd.icon("bell")["brightness"] = 1
        self.assertEqual(lcd.cells(), {(5, 1)})

    def test_a_trigger_reaches_the_bank_that_a_new_mode_brings(self):
        lcd = self.describe(line(0, label="main", num_digits=1),
                            leds(led((9, 0), function="bell", default_trigger="default-on"),
                                 led((10, 0), function="key", default_state="on")), part="pcf8533")
        self.assertEqual(lcd.cells(), {(9, 0), (10, 0)})
        lcd["mode"] = "1:2"
        self.assertEqual(lcd.cells(), {(9, 0), (9, 2), (10, 0)})
        lcd["mode"] = "1:4"
        self.assertEqual(lcd.cells(), {(9, 0), (10, 0)})

    def test_two_displays_may_use_the_same_name(self):
        self.emu.fit("pcf8533 0x38 pcf8533 0x39")
        self.overlay(tree.overlay(*[
            display_node(leds(led((0, 0), function="bell"), led((1, 0), label="key")),
                         part="pcf8533", address=address) for address in (0x38, 0x39)]))
        first, second = self.bound(0x38), self.bound(0x39)
        first.icon("key")["brightness"] = second.icon("bell")["brightness"] = 1
        self.assertEqual((first.cells(), second.cells()), ({(1, 0)}, {(0, 0)}))
