# SPDX-License-Identifier: GPL-2.0
"""A gauge is an LED with a cell for each step. test_describe.py has the wrong ones."""

import os

import rig
from model.case import GlassCase, display_node
from model.tree import gauge, led, leds, line

# In no order, and far apart
STEPS = [(33, 1), (3, 0), (21, 3), (21, 2), (12, 0), (35, 3), (9, 1), (30, 2), (25, 0), (20, 1)]


class Gauges(GlassCase):
    def bar(self, *others, **properties):
        return self.describe(gauge(2, STEPS, label="bar", **properties), *others).icon("bar")

    def test_brightness_lights_the_first_steps_and_clears_the_rest(self):
        bar = self.bar(line(0, label="main", num_digits=1))
        self.assertEqual((bar["brightness"], bar["max_brightness"]), ("0", "10"))
        self.lcd.line().show("8")
        for level in 1, 10, 3, 9, 0, 11, 4, 255:
            bar["brightness"] = level
            self.assertEqual(self.lit(), set(STEPS[:level]) | self.cells("8"))
            self.assertEqual(bar["brightness"], str(min(level, 10)))

    def test_a_change_is_one_picture(self):
        steps = [divmod(index, 4) for index in range(16)]
        bar = self.describe(gauge(0, steps, label="bar")).icon("bar")
        for old, new in (0, 10), (10, 2), (2, 16):
            self.lcd.flush()
            self.emu.control("watch")
            bar["brightness"] = new
            self.lcd.flush()
            pictures = [set(steps[:old]), set(steps[:new])]
            self.assertEqual(self.history(pictures), pictures)

    def test_names(self):
        lcd = self.describe(gauge(12, [(0, 0)]), gauge(3, [(1, 0)], label="signal"),
                            leds(led((2, 0), function="bell")))
        self.assertCountEqual(os.listdir(lcd.path / "icons"), ["gauge12", "signal", "bell"])
        self.assertEqual(list(lcd.path.glob("line*/*")), [])
        self.assertEqual(len(os.listdir("/sys/class/leds")), 3)
        lcd.unbind()
        self.assertEqual(os.listdir("/sys/class/leds"), [])

    def test_a_line_may_have_the_same_label(self):
        self.bar(line(0, label="bar", num_digits=1))["brightness"] = 1
        self.lcd.line("bar").show("1")
        self.assertEqual(self.lit(), {STEPS[0]} | self.cells("1", "bar"))

    def test_its_cells_may_be_icons_and_the_last_writer_wins(self):
        bar = self.bar(leds(led(STEPS[1], function="second"), led(STEPS[5], function="sixth")))
        second, sixth = self.lcd.icon("second"), self.lcd.icon("sixth")
        bar["brightness"] = 4
        self.assertEqual(second["brightness"], "1")
        second["brightness"], sixth["brightness"] = 0, 1
        self.assertEqual(self.lit(), {STEPS[0], *STEPS[2:4], STEPS[5]})
        self.assertEqual(bar["brightness"], "1")
        bar["brightness"] = 4
        self.assertEqual(self.lit(), set(STEPS[:4]))

    def test_default_state_and_default_trigger(self):
        for properties in {"default_state": "on"}, {"default_trigger": "default-on"}:
            self.assertEqual(self.bar(**properties)["brightness"], "10")
            self.assertEqual(self.lit(), set(STEPS))

    def test_a_trigger_blinks_it_at_its_level(self):
        bar = self.bar()
        bar["trigger"] = "timer"
        bar["brightness"] = 3
        bar["delay_on"] = bar["delay_off"] = 30
        rig.wait_for(lambda: self.lit() == set(STEPS[:3]), "the level")
        self.emu.control("watch")
        rig.wait_for(lambda: self.emu.cells("ever_dark") >= set(STEPS), "the gauge to go out")
        rig.wait_for(self.lit, "the gauge to come back")
        self.assertEqual(self.emu.cells("ever_lit"), set(STEPS[:3]))
        bar["trigger"] = "none"
        rig.wait_for(lambda: not self.lit(), "the trigger to let go")

    def test_it_is_drawn_into_the_input_bank(self):
        lcd = self.describe(gauge(0, [(5, 1), (6, 0)], label="bar"), part="pcf8533", backplanes=2)
        lcd["input_bank"] = 1
        lcd.icon("bar")["brightness"] = 2
        self.assertEqual((self.lit(), lcd.cells()), (set(), {(5, 3), (6, 2)}))
        self.assertEqual(lcd.icon("bar")["brightness"], "2")

    def test_no_step_loses_its_backplane(self):
        lcd = self.describe(gauge(0, [(0, 0), (0, 2)]), part="pcf8533")
        lcd["mode"] = "1:3"
        with self.refused():
            lcd["mode"] = "1:2"

    def test_the_most_steps(self):
        steps = [divmod(index, 4) for index in range(128)]
        bar = self.describe(gauge(0, steps)).icon("gauge0")
        for level in 128, 127, 65:
            bar["brightness"] = level
            self.assertEqual((self.lit(), bar["brightness"]), (set(steps[:level]), str(level)))

    def test_the_most_gauges_beside_the_most_lines(self):
        lcd = self.describe(*[gauge(reg, [(reg, 0)]) for reg in range(32)],
                            *[line(reg, names="g", num_digits=1, first_output=reg)
                              for reg in range(32, 64)], part="pcf8533")
        for name in "icons", "lines":
            self.assertEqual(len(os.listdir(lcd.path / name)), 32)
        lcd.icon("gauge31")["brightness"] = 1
        self.assertEqual(self.lit(), {(31, 0)})

    def test_a_disabled_gauge_is_left_out(self):
        self.describe()
        self.assertTrue(self.probe(display_node(gauge(0, [(0, 0)]),
                                                gauge(1, [(999, 0)], status="disabled"))))
        self.assertEqual(os.listdir(self.lcd.path / "icons"), ["gauge0"])
