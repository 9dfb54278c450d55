# SPDX-License-Identifier: GPL-2.0
"""The shell examples of Documentation/usage.rst, run as they stand there."""

import os
import re
import subprocess
import textwrap
from pathlib import Path

import rig

PAGE = (rig.TOP / "Documentation/usage.rst").read_text()
BLOCKS = [textwrap.dedent(block)
          for block in re.findall(r"\.\. code-block:: sh\n\n((?:   .*\n)+)", PAGE)]
GLASS = """
    nxp,backplanes = <%d>;
    line@0 { reg = <0>; label = "main"; nxp,num-digits = <6>;
             nxp,segment-names = "a", "b", "c", "d", "e", "f", "g", "dp", "colon"; };
    gauge@1 { reg = <1>; label = "signal"; nxp,segments = <70 0>, <71 0>, <72 0>, <73 0>; };
    leds { #address-cells = <2>; #size-cells = <0>;
           led@4f,0 { reg = <79 0>; function = "battery"; }; };
"""
# Each endless loop runs once, at a known time.
WORLD = """
set -e
sleep() { [ -z "$slept" ] && slept=1; }
date() { command date -u -d 09:41 "$@"; }
cd /sys/bus/i2c/drivers/nxp-seglcd/*-003?
"""
# A word of each example; those for /dev/lcd are run with that file's tests.
EXAMPLES = ["dd of=ram", "cat status", "thermal", "echo page", "heartbeat", "date",
            "input_bank", "f12.34", "[Ld"]


def run(word):
    (block,) = [block for block in BLOCKS if word in block]
    sensor = Path(os.environ["TMPDIR"], "temp")
    sensor.write_text("48312\n")
    block = block.replace("/sys/class/thermal/thermal_zone0/temp", str(sensor))
    return subprocess.run(["sh", "-c", WORLD + block], check=True, text=True,
                          stdout=subprocess.PIPE).stdout


class Recipes(rig.TestCase):
    def assert_shows(self, display, text):
        lit = display.lit()
        self.assertTrue(lit)
        display.line().show(text)
        self.assertEqual(display.lit(), lit)

    def test_no_example_is_left_out(self):
        self.assertEqual([[word for word in EXAMPLES if word in block] for block in BLOCKS],
                         [[word] for word in EXAMPLES])

    def test_first_steps(self):
        display = self.display(GLASS % 4)
        self.assertEqual(run("cat status"), "ok\n")
        self.assert_shows(display, "12.34")

    def test_clock(self):
        display = self.display(GLASS % 2)
        run("date")
        self.assert_shows(display, "09:41")
        colon = divmod(17, 2)
        self.assertEqual(display.lit() ^ self.emu.cells("glass_off"), {colon})

    def test_clock_without_banks(self):
        display = self.display(GLASS % 4)
        display.line().show("09:41")
        time, colon = display.lit(), divmod(17, 4)
        self.emu.control("watch")
        run("date")
        rig.wait_for(lambda: colon in self.emu.cells("ever_dark"), "the colon to go out")
        rig.wait_for(lambda: display.lit() == time, "the colon to come back")
        self.assertEqual(self.emu.cells("ever_dark") & time, {colon})

    def test_temperature(self):
        display = self.display(GLASS % 4)
        run("thermal")
        self.assert_shows(display, "48.31°C")

    def test_pages(self):
        display = self.display(GLASS % 4)
        display.line()["scroll_step_ms"] = 3600 * 1000
        run("echo page")
        self.assert_shows(display, "CPU")

    def test_an_icon_on_a_trigger_and_a_gauge(self):
        display = self.display(GLASS % 4)
        self.emu.control("watch")
        run("heartbeat")
        rig.wait_for(lambda: (79, 0) in self.emu.cells("ever_lit"))
        self.assertIn("[heartbeat]", display.icon("battery")["trigger"])
        self.assertEqual(display.lit() - {(79, 0)}, {(70, 0), (71, 0), (72, 0)})

    def test_one_cell(self):
        display = self.display(GLASS % 4)
        display.line().show("888888")
        before = display.lit()
        run("dd of=ram")
        self.assertEqual(display.lit() ^ before, {(13, 2)})

    def test_flip(self):
        display = self.display(GLASS % 1)
        display.line().show("1111")
        run("input_bank")
        self.assertEqual(display["bank"], "1")
        self.assert_shows(display, "5678")
