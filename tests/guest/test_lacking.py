# SPDX-License-Identifier: GPL-2.0
"""What a part lacks is refused, in the tree and in sysfs, with the cause."""

import rig
from model.case import GlassCase
from model.glass import PARTS
from model.tree import gauge, line

REGISTERS, ROHM = ["pcf8553", "pcf8551", "pca8561"], ["bu9796", "bu9792"]
RATES = {**dict.fromkeys(REGISTERS, [32, 64, 96, 128]), **dict.fromkeys(ROHM, [53, 64, 71, 80])}


class Tree(GlassCase):
    def test_a_mode(self):
        for part, backplanes in zip(ROHM * 2, (1, 2, 3)):
            self.assert_refused("display@3e", "nxp,backplanes.*1:4", part=part,
                                backplanes=backplanes)

    def test_a_cascade(self):
        for part in RATES:
            self.assert_refused("display@3", "(cascade|subaddress)", part=part, subaddresses=[0, 1])
        self.assert_refused("display@38", "(cascade|subaddress)", part="pcf8553", subaddresses=[1])

    def test_a_second_address(self):
        self.overlay(rig.display_dts(part="pcf8553", addresses=(0x38, 0x39)))
        self.assertFalse(self.lcd.bound)
        self.assertRegex(" ".join(self.complaints()), "display@38.*cascade")

    def test_an_address(self):
        for part, address, allowed in [("pcf8553", 0x3c, "0x3b"), ("pcf8551", 0x39, "0x38"),
                                       ("bu9796", 0x38, "0x3e"), ("bu9792", 0x7c, "0x3e")]:
            self.assert_refused(f"{address:04x}", allowed, part=part, address=address)

    def test_an_output(self):
        for part in RATES:
            outputs = PARTS[part].outputs
            self.assert_refused("gauge@0", str(outputs), gauge(0, [(outputs, 0)]), part=part)

    def test_a_frame_rate(self):
        for part in "pcf8553", "bu9796":
            self.assert_refused("display@3", f"nxp,frame-rate-hz.*{RATES[part][-1]}", part=part,
                                frame_rate_hz=75)

    def test_frame_inversion_and_high_drive(self):
        for flag in "frame_inversion", "high_drive":
            self.assert_refused("display@38", flag.replace("_", "-") + ".*part", part="pcf8533",
                                **{flag: True})


class Files(GlassCase):
    """They refuse few values, or the log's rate limit would have to pass."""

    def show(self, part, **properties):
        self.describe(line(0, label="main", num_digits=2), part=part, **properties)
        self.assert_shows({"42": "4|2"})

    def assert_lacks(self, name, value, cause):
        before = self.lcd[name]
        self.assertRegex(self.explanation(name, value), cause)
        self.assertEqual(self.lcd[name], before)
        self.lcd[name] = before
        self.assert_picture("4|2")

    def test_a_mode(self):
        for part, mode in zip(ROHM * 2, ("static", "1:2", "1:3")):
            self.show(part)
            self.assert_lacks("mode", mode, "1:4")

    def test_banks(self):
        self.show("pcf8553", backplanes=2)
        for name, value in ("bank", "1"), ("input_bank", "1"), ("blink_mode", "alternate"):
            self.assert_lacks(name, value, "no banks")
        self.show("bu9796")
        self.assert_lacks("bank", "1", "no banks")

    def test_a_frame_rate(self):
        for part, rates in RATES.items():
            self.show(part, frame_rate_hz=rates[0])
            self.assertEqual(self.lcd["frame_rate"], str(rates[0]))
            for rate in rates:
                self.lcd["frame_rate"] = rate
                self.assertEqual(self.lcd["frame_rate"], str(rate))
            if part in ("pcf8553", "bu9796"):
                self.assert_lacks("frame_rate", "75", ".*".join(map(str, rates)))
