# SPDX-License-Identifier: GPL-2.0
"""stress_series.py DIRECTORY...

Each directory is named SENDING/NUMBER-STEP, and has the modules and the ABI file as that patch
leaves them. Try what the step brings, and at the end of a sending what all before it brought.
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import rig
import run

FIRST_PARTS = "pce85133aug", "pcf85132", "pcf8533", "pca85276"
# The data sheets' wiring of a digit by backplanes, with p for its point
WIRING = {1: "cbafgedp", 2: "abfgecdp", 3: "bpcadgfe ", 4: "acbpfegd"}
GLYPHS = {"0": "abcdef", "1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg", "5": "acdfg",
          "6": "acdefg", "8": "abcdefg", " ": "", "#": "adg", "s": "acdf", "E": "adefg",
          "t": "defg", "°": "abfg"}
CHILDREN = "#address-cells = <1>; #size-cells = <0>;"
FOUR_DIGITS = 'line@0 { reg = <0>; label = "main"; nxp,num-digits = <4>; };'


def picture(text: str, backplanes: int = 4) -> set[rig.Cell]:
    """The cells of a text, in which # is the mark"""
    order = WIRING[backplanes]
    return {divmod(place * len(order) + order.index(segment), backplanes)
            for place, (c, point) in enumerate(re.findall(r"(.)(\.?)", text))
            for segment in GLYPHS[c] + "p" * bool(point)}


class Step(rig.TestCase):
    """A method is named after the step that it tries."""

    needs_driver = False
    abi = ""

    def each_first_part(self, body: str = "") -> Iterator[rig.Display]:
        for part in FIRST_PARTS:
            yield self.display(body, part)
            self.assertEqual(self.emu.faults(), [], part)
            self.applied.remove()

    def shows_ram(self, lcd: rig.Display, *cells: rig.Cell) -> None:
        lcd["ram"] = rig.to_image(cells, int(lcd["outputs"]))
        self.assertEqual(lcd.lit(), set(cells))

    def shows(self, lcd: rig.Display, text: str, seen: str = "", backplanes: int = 4) -> None:
        lcd.line().show(text)
        self.assertEqual(lcd.lit(), picture(seen or text, backplanes), text)

    def comes(self, text: str) -> None:
        rig.wait_for(lambda: self.emu.cells() == picture(text), text)

    def step_driver(self) -> None:
        for refuses_last_byte in 0, 1:
            self.emu.configure(nack_full=refuses_last_byte)
            for lcd in self.each_first_part():
                self.assertEqual((self.emu.settings()["enabled"], self.emu.cells()), (1, set()))
                lcd.unbind()
                self.assertEqual(self.emu.settings()["enabled"], 0)

    def step_worker(self) -> None:
        for lcd in self.each_first_part():
            self.shows_ram(lcd, (0, 0), (int(lcd["outputs"]) - 1, 3))
            self.emu.fail_at(3)
            lcd["ram"] = rig.to_image({(5, 1)}, int(lcd["outputs"]))
            rig.wait_for(lambda: self.emu.cells() == {(5, 1)} and lcd["status"] == "ok", "a retry")

    def step_lines(self) -> None:
        for lcd in self.each_first_part():
            self.shows(lcd, "12.34")
            self.assertEqual(lcd.line()["message"], "12.34")

        for backplanes in 1, 2, 4:
            lcd = self.display(f"nxp,backplanes = <{backplanes}>; {FOUR_DIGITS}")
            lcd.line()["scroll_step_ms"] = 0
            for text, seen in ("12.34", ""), ("12345", "123#"), ("5S", "5s"), ("1\x015", "1#5"):
                self.shows(lcd, text, seen, backplanes)
            self.applied.remove()

    def step_scroll(self) -> None:
        steps = {frozenset(picture(text)) for text in
                 ("t 1#", " 12#", "123#", "#345", "#45 ", "#5  ", "#  t", "  t ", " t #")}
        for lcd in self.each_first_part(FOUR_DIGITS):
            lcd.line()["scroll_step_ms"] = 0
            self.shows(lcd, "t 12345", "t 1#")
            lcd.line()["scroll_step_ms"] = 50
            seen: set[frozenset[rig.Cell]] = set()

            def all_seen() -> bool:
                seen.add(frozenset(self.emu.cells()))
                return seen >= steps

            rig.wait_for(all_seen, "every step")
            self.assertEqual(seen, steps)

    def step_digits(self) -> None:
        lcd = self.display(f"""line@0 {{ reg = <0>; {CHILDREN} digit@0 {{ reg = <0>;
            nxp,segment-names = "b", "c"; nxp,segments = <9 0>, <5 3>; }}; }};""")
        lcd.line("line0").show("1")
        self.assertEqual(lcd.lit(), {(9, 0), (5, 3)})

    def step_icons(self) -> None:
        lcd = self.display("gauge@0 { reg = <0>; nxp,segments = <3 0>, <4 1>, <5 2>; };")
        lcd.icon("gauge0")["brightness"] = 2
        self.assertEqual(lcd.lit(), {(3, 0), (4, 1)})

    def step_utf8(self) -> None:
        for lcd in self.each_first_part():
            self.shows(lcd, "21°")

    def step_words(self) -> None:
        self.shows(self.display(), "SEt 1S", "5Et 1s")

    def step_rounds(self) -> None:
        lcd = self.display(FOUR_DIGITS)
        lcd.line()["scroll_step_ms"] = 300
        lcd.line().show("t   E 1")
        self.comes("  E ")
        lcd.line()["scroll_step_ms"] = 60000
        before = lcd.lit()
        lcd.line().show("t   E 2")
        self.assertIn(lcd.lit(), (before, picture(" E 2")))

    def step_rounding(self) -> None:
        self.shows(self.display(FOUR_DIGITS), "12.3456", "12.35")

    def step_overflow(self) -> None:
        lcd = self.display(FOUR_DIGITS)
        lcd.line()["align"] = "right"
        self.shows(lcd, "1", "   1")
        lcd.line()["overflow"] = "scroll"
        lcd.line()["scroll_step_ms"] = 60000
        self.shows(lcd, "12.3456", "12.34")

    def step_pages(self) -> None:
        lcd = self.display(FOUR_DIGITS)
        lcd.line()["overflow"] = "page"
        lcd.line()["scroll_step_ms"] = 50
        lcd.line().show("Et 12.34")
        self.comes("12.34")
        self.comes("Et")

    def step_cascades(self) -> None:
        lcd = self.display("nxp,subaddresses = <0 1>;", addresses=(0x38, 0x39),
                           fit="pcf8533 0x38:0,1 0x39:0")
        self.shows_ram(lcd, (79, 3), (80, 0), (159, 3), (239, 3))

    def step_planner(self) -> None:
        lcd = self.display("nxp,backplanes = <3>;")
        self.shows(lcd, "12.34", backplanes=3)
        self.emu.control("clear")
        self.shows(lcd, "12.35", backplanes=3)
        self.assertLess(self.emu.counters()["bytes"], 10)

    def step_adapters(self) -> None:
        self.emu.configure(smbus=1)
        self.shows(self.display(), "12.34")

    def step_power(self) -> None:
        lcd = self.display(inputs=("vdd", "vlcd"))
        self.shows_ram(lcd, (1, 1))
        lcd.suspend()
        self.assertFalse(rig.Input("vdd").enabled)
        lcd.resume()
        self.assertEqual(lcd.lit(), {(1, 1)})

    def step_settings(self) -> None:
        lcd = self.display()
        self.shows(lcd, "12.34")
        lcd["mode"] = "1:2"
        self.assertEqual((lcd.lit(), lcd.line()["num_chars"]), (picture("12.34", 2), "20"))

    def step_refresh(self) -> None:
        lcd = self.display()
        self.shows(lcd, "12.34")
        self.emu.control("brown_out")
        lcd["refresh_ms"] = 100
        self.comes("12.34")

    def step_banks(self) -> None:
        lcd = self.display("nxp,backplanes = <2>;")
        lcd["input_bank"] = 1
        self.shows(lcd, "8", " ")
        lcd["bank"] = 1
        self.assertEqual(lcd.lit(), picture("8", 2))

    def step_blink(self) -> None:
        lcd = self.display()
        self.shows(lcd, "8")
        lcd["blink"] = 100
        self.comes("")

    def step_family(self) -> None:
        self.shows(self.display(part="pcf8566"), "12.34")

    def step_registers(self) -> None:
        self.shows(self.display(part="pcf8553"), "12.34")

    def step_rohm(self) -> None:
        self.shows(self.display(part="bu9796"), "12.34")

    def step_holtek(self) -> None:
        self.shows(self.display(part="ht16c22"), "12.34")

    def step_contrast(self) -> None:
        lcd = self.display(part="ht16c23")
        before = self.emu.settings()
        lcd["contrast"] = 3
        lcd.flush()
        self.assertNotEqual(self.emu.settings(), before)

    def step_charlcd(self) -> None:
        lcd = self.display()
        rig.write(Path("/dev/lcd"), "\f12.34")
        self.assertEqual(lcd.lit(), picture("12.34"))

    def abi_names_every_file(self) -> None:
        path = self.display(part="ht16c23" if "Holtek" in self.abi else "pcf85132").path
        files = {each.name for each in [*path.iterdir(), *path.glob("lines/main/*")]
                 if each.is_file()}
        of_the_cores = {"uevent", "name", "modalias", "message", "num_chars", "scroll_step_ms",
                        "map_seg7"}
        named = set(re.findall(r"(?m)^What:.*/(\w+)$", self.abi))
        self.assertEqual(files - of_the_cores, named)


def load(directory: Path, *parameters: str) -> None:
    for name in "nxp-seglcd", "line-display":
        if rig.loaded(name):
            rig.rmmod(name)
    subprocess.run(["busybox", "insmod", directory / "line-display.ko"], check=True)
    subprocess.run(["busybox", "insmod", directory / "nxp-seglcd.ko", *parameters], check=True)


def main() -> None:
    result = run.Result()
    directories = list(map(Path, sys.argv[1:]))
    ends = {directory.parent: directory for directory in directories}.values()
    tried: list[str] = []

    rig.insmod("charlcd")
    for directory in directories:
        name = directory.name.partition("-")[2]
        tried.append(f"step_{name}")
        Step.abi = "".join(path.read_text() for path in directory.glob("sysfs-*"))
        Step.__module__ = f"{directory.parent.name}/{directory.name}"

        load(directory, *["charlcd=1"] * (name == "charlcd"))
        # /dev/lcd goes to the first display, and pins the module.
        alone = directory not in ends or name == "charlcd"
        for test in *(tried[-1:] if alone else tried), "abi_names_every_file":
            Step(test).run(result)

    untried = {name for name in vars(Step) if name.startswith("step_")} - set(tried)
    run.report("every trial has its step", [f"no step for {name}\n" for name in untried])
    sys.exit(result.failed or bool(untried))


if __name__ == "__main__":
    main()
