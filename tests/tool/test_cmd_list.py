# SPDX-License-Identifier: GPL-2.0
import json

from fakesys import ToolTest
from glasses import AWKWARD_NAMES, SIGNS
from wiring import Glass, overlay_source, released_glass


class List(ToolTest):
    def test_plain(self):
        display = self.add(released_glass("tm001-half-digit"))
        display.set("lines/main/message", "-1.5\x1b[2J")
        display.set("icons/low-battery/brightness", 1)
        display.set("icons/low-battery/trigger", "none [timer]")
        self.add(overlay_source("", "pca85276"), bus=3, in_tree=False).set("status", "error")
        self.assertEqual(self.seglcd("list").splitlines(), [
            "1-0038: pcf8576c at 0x38, 40 outputs, mode static, bias 1/3, bus ok",
            '  line main           4 digits, 7-segment: "-1.5?[2J"',
            "  icon low-battery    on, trigger timer",
            "  icon plus-vertical  off",
            "3-0038: pca85276 at 0x38, 40 outputs, mode 1:4, bias 1/3, bus error",
            '  line main  20 digits, 7-segment: ""'])

    def test_json(self):
        self.add(overlay_source(""), bus=0)
        display = self.add(released_glass("vim878-14seg"))
        display.set("lines/main/message", "(null)")
        display.set("enable", 0)
        _, found = json.loads(self.seglcd("list", "--json"))
        self.assertEqual(found, {
            "name": "1-0038", "path": str(display.dir), "chip": display.glass.chip,
            "address": 0x38, "outputs": 40, "mode": "1:4", "bias": "1/3", "enabled": False,
            "status": "ok", "blink": 0, "blink_mode": "all", "gauges": [],
            "lines": [{"label": "main", "digits": 8, "segments": 14, "message": "",
                       "overflow": "fit", "marks": ["dp"]}],
            "icons": [{"name": f"apostrophe-{n}", "on": False, "trigger": "none"}
                      for n in range(1, 9)]})

    def test_signs_gauges_overflow_and_blinking(self):
        display = self.add(SIGNS.source())
        for name, value in {"blink": 1000, "blink_mode": "colons", "lines/main/overflow": "scroll",
                            "icons/signal/brightness": 2,
                            "icons/signal/trigger": "none [timer]"}.items():
            display.set(name, value)
        self.assertEqual(self.seglcd("list").splitlines(), [
            "1-0038: pcf8533 at 0x38, 80 outputs, mode 1:4, bias 1/3, blinking colons, bus ok",
            '  line main     2 digits, 7-segment, plus, apostrophe, degree, overflow scroll: ""',
            "  gauge signal  2 of 3, trigger timer"])
        found, = json.loads(self.seglcd("list", "--json"))
        line, = found["lines"]
        self.assertEqual(
            (found["blink"], found["blink_mode"], line["overflow"], line["marks"], found["gauges"]),
            (1000, "colons", "scroll", ["minus", "plus", "apostrophe", "degree"],
             [{"name": "signal", "steps": 3, "level": 2, "trigger": "timer"}]))

    def test_a_counted_line_has_the_digits_that_the_driver_gives_it(self):
        for bus, (chip, board, line, wanted) in enumerate([
                ("pcf8576", "nxp,backplanes = <1>;",
                 "nxp,fourteen-segment; nxp,first-output = <9>;", (2, 14)),
                ("pcf85132", "nxp,subaddresses = <0 1>;", 'nxp,segment-names = "g";', (1024, 7)),
                ("pca8561", "", 'nxp,segment-names = "a1", "a2", "b";', (24, 7))]):
            display = self.add(overlay_source(f"""{board} #address-cells = <1>; #size-cells = <0>;
                line@0 {{ reg = <0>; {line} }};""", chip), bus=bus)
            found, = json.loads(self.seglcd("list", "-jd", display.name))[0]["lines"]
            self.assertEqual((found["digits"], found["segments"]), wanted)

    def test_a_module_without_overflow_scrolls(self):
        (self.add(overlay_source("")).dir / "lines/main/overflow").unlink()
        self.assertIn("overflow scroll", self.seglcd("list"))

    def test_names_and_text_stay_text_in_json(self):
        names = AWKWARD_NAMES + ["new\nline\x1b"]
        display = self.add(Glass(lines={names[0]: [[("a1", (0, 0)), ("h", (1, 0))]]},
                                 icons={name: [(i, 1)] for i, name in enumerate(names)}).source())
        (display.dir / "lines" / names[0] / "message").write_bytes(b'21\xb0"\n\n')
        found, = json.loads(self.seglcd("list", "-j"))
        self.assertEqual(found["lines"],
                         [{"label": names[0], "digits": 1, "segments": 16, "message": '21°"\n',
                           "overflow": "fit", "marks": []}])
        self.assertCountEqual([icon["name"] for icon in found["icons"]], names)
