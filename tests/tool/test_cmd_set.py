# SPDX-License-Identifier: GPL-2.0
"""seglcd set and seglcd icon. What takes the driver's judgement is tested in the guest."""
from fakesys import ToolTest
from glasses import SIGNS
from wiring import Glass, overlay_source, released_glass


class Set(ToolTest):
    def test_a_setting_of_the_display_or_of_a_line(self):
        display = self.add(released_glass("lxd-h4235-two-chips"))
        for args, file, value in [(["blink"], "blink", "1000"),
                                  (["overflow"], "lines/top/overflow", "page"),
                                  (["align", "-l", "bottom"], "lines/bottom/align", "right"),
                                  (["-l", "bottom", "enable"], "enable", "0")]:
            before = display.files()
            self.assertEqual(self.seglcd("set", *args, value), "")
            self.assertEqual(display.files(), before | {display.dir / file: f"{value}\n".encode()})
            self.assertEqual(self.seglcd("set", *args), f"{value}\n")

    def test_a_wrong_name_gets_those_that_this_display_has(self):
        display = self.add(Glass(icons={"bell": [(0, 0)]}).source())
        before = display.files()
        for name in "contrast", "align", "ram", "../1-0038/enable", "":
            self.seglcd("set", name, "1", status=1)
            self.assertIn("are: enable, blink, blink_mode, mode, bias, refresh_ms, bank, "
                          "input_bank\n", self.stderr)
        self.assertEqual(display.files(), before)

    def test_contrast(self):
        display = self.add(overlay_source(""))
        self.assertNotIn("contrast", self.seglcd("list") + self.seglcd("list", "--json"))
        display.set("contrast", 15)
        display.set("max_contrast", 15)
        self.seglcd("set", "contrast", "9")
        self.seglcd("set", "max_contrast", "3", status=1)
        self.assertIn("can only be read", self.stderr)
        self.assertRegex(self.seglcd("set"), r"\ncontrast +9\nmax_contrast +15\n")
        self.assertIn(", contrast 9 of 15,", self.seglcd("list"))
        self.assertRegex(self.seglcd("list", "--json"), r'"contrast": 9,\s+"max_contrast": 15,')


class Icon(ToolTest):
    def test_values(self):
        display = self.add(Glass(icons={"bell": [(0, 0), (0, 1)]}, gauges=SIGNS.gauges).source())
        for name, value, level, printed in [
                ("bell", "on", 1, "on"), ("bell", "OFF", 0, "off"), ("bell", "1", 1, "on"),
                ("signal", "on", 3, "3"), ("signal", "off", 0, "0"), ("signal", "2", 2, "2")]:
            self.seglcd("icon", name, value)
            self.assertEqual(display.get(f"icons/{name}/brightness"), str(level))
            self.assertEqual(self.seglcd("icon", name), f"{printed}\n")

        before = display.files()
        for name, value, cure in [("bell", "2", "0 or 1"), ("signal", "4", "0 to 3"),
                                  ("signal", "-1", "0 to 3"), ("signal", "1.5", "0 to 3"),
                                  ("bel", "on", "It has: bell, signal\n")]:
            self.seglcd("icon", name, value, status=1)
            self.assertIn(cure, self.stderr)
        self.assertEqual(display.files(), before)

    def test_its_name_chooses_the_display(self):
        self.add(overlay_source(""))
        display = self.add(SIGNS.source(), bus=2)
        self.seglcd("icon", "signal", "1")
        self.assertEqual(display.get("icons/signal/brightness"), "1")
        self.seglcd("icon", "-d", "1-0038", "signal", status=1)
        self.assertIn("no icons or gauges", self.stderr)
