# SPDX-License-Identifier: GPL-2.0
"""The driver understands the Pi overlay's parameters, and the examples in glass.rst."""

import re
import sys
from pathlib import Path

import glass_page
import rig
from parts import PARTS

sys.path.append(str(Path(__file__).resolve().parents[1] / "stages/overlays"))
import fdt  # noqa: E402
import firmware  # noqa: E402

RELEASED_ALONE = """pca85132 pca85133 pca85162 pca85176 pca85232 pca85233 pca85276 pce85133aug
    pcf85132 pcf85133 pcf85134 pcf85162 pcf85176 pcf8533 pcf8534a pcf8562 pcf8566 pcf8576
    pcf8576c pcf8576d""".split()
RELEASED_FALLBACKS = {
    "pca85132": "pcf85132", "pca85133": "pcf8533", "pca85233": "pcf8533", "pcf85133": "pcf8533",
    "pcf85134": "pcf8534a", "pca85162": "pcf8562", "pcf85162": "pcf8562", "pcf8576c": "pcf8576",
    "pca85176": "pcf8576d", "pcf85176": "pcf8576d",
}


class Generic(rig.TestCase):
    generic = rig.DTBS / "nxp-seglcd.dtbo"

    def boot(self, parameters, fit="pcf8533 0x38:0"):
        """As "dtoverlay nxp-seglcd ..." does."""
        self.emu.fit(fit)
        loaded = firmware.for_kernel(self.generic, parameters)
        self.applied = self.overlay(f"/dts-v1/; {loaded.source()}")
        return self.bound(int(fit.split()[1].partition(":")[0], 16))

    def check(self, display, text, cells):
        display.line().show(text)
        self.assertEqual(display.lit(), cells)


class Parameters(Generic):
    def test_none_fill_a_pcf8533(self):
        self.overlay(self.generic)
        display = self.bound()
        self.assertEqual((display["mode"], display["bias"]), ("1:4", "1/3"))
        self.check(display, "8." * 40, {(s, bp) for s in range(80) for bp in range(4)})

    def test_the_line_fills_another_chip_in_another_mode(self):
        display = self.boot("pcf8566,backplanes=2,bias=1/2,subaddr=3", "pcf8566 0x3e:3")
        self.assertEqual((display["mode"], display["bias"]), ("1:2", "1/2"))
        self.check(display, "8." * 6, {(s, bp) for s in range(24) for bp in range(2)})

    def test_loading_and_removing_at_run_time(self):
        for bus in "", "i2c1", "i2c-path=/i2c-emulated":
            display = self.boot(f"pcf8576,digits=8,{bus}", "pcf8576 0x38:0")
            self.check(display, "8." * 8, {(s, bp) for s in range(16) for bp in range(4)})
            self.applied.remove()
            self.assertFalse(display.path.exists())
            self.assertEqual(self.emu.cells(), set())
        self.assertEqual(self.log.lines("OF: ERROR"), [])

    def test_right_to_left_without_digits(self):
        self.check(self.boot("right-to-left"), "1", {(78, 1), (78, 2)})

    def test_fourteen_segment_without_digits(self):
        self.check(self.boot("fourteen-segment"), " " * 19 + "L", {(76, 3), (77, 0), (77, 1)})

    def test_digits_from_a_later_output(self):
        display = self.boot("pcf85132,addr=0x39,frame-rate=90,digits=3,first-output=100,"
                            "right-to-left", "pcf85132 0x39:0")
        self.assertEqual(display["frame_rate"], "90")
        self.check(display, "1", {(104, 1), (104, 2)})


class Parts(Generic):
    def test_each_flag_binds_its_part(self):
        for name, part in PARTS.items():
            display = self.boot(name, f"{name} {part.address:#x}:0")
            self.assertEqual(display["name"], name)
            self.check(display, "1", {(0, 1), (0, 2)})
            self.applied.remove()

    def test_the_binding_has_each_part_of_the_driver(self):
        module = (rig.MODULES / "nxp-seglcd.ko").read_bytes()
        found = {name.decode() for name in re.findall(rb"alias=of:N\*T\*C(\w+,\w+)\0", module)}
        self.assertEqual(found, {part.compatible for part in PARTS.values()})

    def test_each_fallback_can_drive_its_part(self):
        for name, part in PARTS.items():
            if part.fallback:
                self.emu.fit(f"{name} {part.address:#x}")
                applied = self.overlay(rig.display_dts(part=part.fallback.partition(",")[2]))
                self.check(self.bound(part.address), "1", {(0, 1), (0, 2)})
                applied.remove()

    def test_external_vlcd_takes_the_last_output_and_the_contrast(self):
        self.emu.configure(vlcd_on_pin=1)
        display = self.boot("ht16c22,external-vlcd", "ht16c22 0x3f:0")
        self.assertEqual(self.emu.settings()["external_vlcd"], 1)
        self.assertFalse((display.path / "contrast").exists())
        self.check(display, "8." * 21, {(s, bp) for s in range(42) for bp in range(4)})


class Released(Parameters):
    generic = rig.TOP / "tests/released/overlays/nxp-seglcd.dtbo"

    def test_every_compatible_list(self):
        for parts in [(part,) for part in RELEASED_ALONE] + list(RELEASED_FALLBACKS.items()):
            address = PARTS[parts[0]].address
            node = fdt.Node(f"display@{address:x}", {
                "compatible": b"".join(fdt.string(f"nxp,{part}") for part in parts),
                "reg": fdt.cell(address)})
            self.emu.fit(f"{parts[0]} {address:#x}")
            applied = self.overlay(f"&i2c1 {{ {node.source()} }};")
            self.check(self.bound(address), "1", {(0, 1), (0, 2)})
            applied.remove()


class Manual(rig.TestCase):
    def boot(self, name, fit="pcf8576 0x38:0"):
        self.emu.fit(fit)
        self.overlay(glass_page.examples()[name])
        return self.bound()

    def test_first(self):
        display = self.boot("first")
        display.line().show("8.8.8.8.")
        self.assertEqual(display.lit(), {(s, bp) for s in range(8) for bp in range(4)})

    def test_alike(self):
        display = self.boot("alike")
        display.line("small").show("1 7")
        self.assertEqual(display.lit(), {(13, 1), (13, 2), (9, 0), (9, 1), (9, 2)})

    def test_anyhow(self):
        display = self.boot("anyhow")
        display.line("clock").show("-11:17")
        self.assertEqual(display.lit(), {(20, 0), (20, 1), (20, 2), (20, 3), (22, 0), (22, 2),
                                         (24, 0), (24, 2), (25, 0), (26, 0), (26, 2)})

    def test_icons(self):
        display = self.boot("icons")
        self.assertEqual(display.lit(), {(30, 3)})
        display.icon("battery")["brightness"] = 0
        display.icon("signal-1")["brightness"] = 1
        self.assertEqual(display.lit(), {(31, 0), (31, 1)})

    def test_gauge(self):
        display = self.boot("gauge")
        display.icon("level")["brightness"] = 3
        self.assertEqual(display.lit(), {(32, 3), (32, 2), (32, 1)})

    def test_cascade(self):
        display = self.boot("cascade", "pcf8533 0x38:0,2 0x39:0")
        display.line().show(" " * 119 + "1")
        self.assertEqual(display.lit(), {(238, 1), (238, 2)})

    def test_every_example_is_booted(self):
        for name in glass_page.examples():
            self.assertIn(f"test_{name}", dir(self))
