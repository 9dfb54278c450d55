# SPDX-License-Identifier: GPL-2.0
"""seglcd's list, show, draw and test, on the real driver."""

import json
import signal

import rig
from tool import NOBODY, ToolCase

from drawing import lit_in_svg, lit_on_glass
from wiring import Glass, display_node

GLASS_FILE = str(rig.Emulator.path / "glass")


class Plain(ToolCase):
    def setUp(self):
        super().setUp()
        self.lcd = self.new_device("pca85276")

    def test_show_returns_with_the_text_on_the_glass_and_draw_reads_it_in_every_mode(self):
        self.emu.configure(delay_us=2000)
        self.seglcd("show", stdin="1.7°\r\n".encode("utf-16"))
        wanted = {(0, i, name) for i, names in enumerate(["b c dp", "a b c", "a b f g"])
                  for name in names.split()}
        self.assertEqual(lit_in_svg(self.seglcd("draw", "--svg", "--from", GLASS_FILE)), wanted)
        for self.lcd["mode"] in "static", "1:2", "1:3":
            self.assertEqual(lit_in_svg(self.seglcd("draw", "--svg")), wanted)

    def test_list_sees_a_cleared_line_as_empty(self):
        self.lcd.line().show("1")
        self.seglcd("show", "")
        self.assertEqual(self.emu.cells(), set())
        found, = json.loads(self.seglcd("list", "--json"))
        self.assertEqual((found["chip"], found["address"], found["status"], found["lines"]), (
            "pca85276", 0x38, "ok",
            [{"label": "main", "digits": 20, "segments": 7, "message": ""}]))

    def test_the_longest_text_is_the_drivers(self):
        self.seglcd("show", "8" * 2048)
        self.seglcd("show", "1" * 2049, status=1)
        self.assertEqual((self.lcd.line()["message"], self.log.lines("cut")), ("8" * 2048, []))

    def test_an_unplugged_chip(self):
        self.emu.control("unplug")
        self.seglcd("show", "1", status=1)
        self.assertIn("bus error: the pca85276 at 0x38", self.stderr)
        self.seglcd("test", status=1)
        self.assertIn("bus error", self.stderr)
        self.assertIn("bus error", self.seglcd("list"))
        self.emu.control("plug")
        self.assertEqual(self.lcd.lit(), {(0, 1), (0, 2)})

    def test_without_permission_only_looking_works(self):
        nobody = {"user": NOBODY, "group": NOBODY, "extra_groups": []}
        for command in ["show", "1"], ["test"], ["map"]:
            self.seglcd(*command, status=1, **nobody)
            self.assertRegex(self.stderr, "Permission denied\nUse sudo")
        self.assertIn("bus ok", self.seglcd("list", **nobody))
        self.assertIn("main", self.seglcd("draw", **nobody))
        self.assertEqual(list(self.home.iterdir()), [])

    def test_a_display_that_goes_away(self):
        process = self.start("test", "--enter")
        process.stdout.readline()
        self.lcd.unbind()
        errors = process.communicate(b"\n")[1].decode()
        self.assertEqual(process.returncode, 1)
        self.assertIn("has been removed", errors)


class Described(ToolCase):
    def setUp(self):
        super().setUp()
        path = rig.DTBS / "nxp-seglcd-tesla-4dr821b.dtbo"
        self.glass = Glass.from_node(display_node(path.read_bytes()))
        self.emu.fit(f"{self.glass.chip} 0x38")
        self.overlay(path)
        self.lcd = self.bound()

    def test_draw_shows_what_the_emulated_glass_does(self):
        self.lcd["input_bank"] = 1
        self.lcd.line().show("-12:3.4")
        self.lcd.icon("arrow")["brightness"] = 1
        self.lcd["bank"] = 1
        parts = lit_on_glass(self.glass, self.lcd.lit())
        self.assertLessEqual({(0, 0, "minus"), (0, 1, "colon"), (-1, -1, "arrow")}, parts)
        self.assertEqual(lit_in_svg(self.seglcd("draw", "--svg")), parts)

    def test_the_tour_has_the_glass_to_itself_and_gives_it_back(self):
        line, tilde = self.lcd.line(), self.lcd.icon("tilde")
        line["scroll_step_ms"] = 10
        line.show("a text that scrolls")
        tilde["trigger"] = "timer"
        tilde["delay_on"] = tilde["delay_off"] = 10
        self.lcd.icon("arrow")["brightness"] = 1
        self.lcd["blink"] = 100

        process = self.start("test", "--enter")
        self.assertEqual(process.stdout.readline(), b"all on\n")
        self.emu.control("watch")
        process.stdin.write(b"\n" * 9)
        process.stdin.flush()
        self.assertEqual(process.wait(), 0)
        tour = [set()] + [{cell for _, cell in digit} for digit in self.glass.lines["main"]]
        tour += [set(cells) for _, cells in sorted(self.glass.icons.items())]
        history = self.emu.history(passing=False)
        del history[:history.index(set()) + 1]
        for before, after in zip(tour, tour[1:]):
            # A step may take several transfers.
            while (picture := history.pop(0)) != after:
                self.assertLessEqual(picture, before | after)

        self.assertEqual((line["message"], self.lcd["blink"], tilde["delay_on"],
                          self.lcd.icon("arrow")["brightness"]),
                         ("a text that scrolls", "100", "10", "1"))

    def test_after_ctrl_c_the_picture_is_as_it_was(self):
        self.lcd.line().show("12.34")
        self.lcd["ram"] = bytes(range(100, 120))
        self.lcd["bank"] = 1
        before = self.lcd.lit(), self.lcd.ram()
        process = self.start("test", "--time", "60000",
                             preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        process.stdout.readline()
        self.assertEqual(len(self.emu.cells()), 40)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), -signal.SIGINT)
        self.assertEqual((self.emu.cells(), self.lcd.ram()), before)
        self.assertEqual(self.lcd.line()["message"], "12.34")
