# SPDX-License-Identifier: GPL-2.0
"""stress_series.py DIRECTORY...

Each directory is named after a step in tools/upstream/series, and has the module and the ABI
file as that patch leaves them. Try what the step brings, and what all before it brought.
"""

import re
import subprocess
import sys
from pathlib import Path

import rig
import run

REGISTERS = "pcf8553"
# The data sheets' wiring of a "1" in 1:4
ONE = {(0, 1), (0, 2)}
CHILDREN = "#address-cells = <1>; #size-cells = <0>;"


class Step(rig.TestCase):
    """A method is named after the step that it tries."""

    needs_driver = False
    abi = ""

    def shows_ram(self, lcd: rig.Display, *cells: rig.Cell) -> None:
        lcd["ram"] = rig.to_image(cells, int(lcd["outputs"]))
        self.assertEqual(lcd.lit(), set(cells))

    def step_driver(self) -> None:
        lcd = self.display(part=REGISTERS)
        self.assertEqual((self.emu.settings()["enabled"], self.emu.cells()), (1, set()))
        lcd.unbind()
        self.assertEqual(self.emu.settings()["enabled"], 0)

    def step_ram(self) -> None:
        self.shows_ram(self.display(part=REGISTERS), (0, 0), (39, 3))

    def step_adapters(self) -> None:
        self.emu.configure(smbus=1)
        self.shows_ram(self.display(part=REGISTERS), (7, 1))

    def step_power(self) -> None:
        lcd = self.display(part=REGISTERS, inputs=("vdd", "vlcd"))
        self.shows_ram(lcd, (1, 1))
        lcd.suspend()
        self.assertFalse(rig.Input("vdd").enabled)
        lcd.resume()
        self.assertEqual(lcd.lit(), {(1, 1)})

    def step_settings(self) -> None:
        lcd = self.display(part=REGISTERS)
        self.shows_ram(lcd, (1, 0), (1, 3))
        lcd["mode"] = "1:2"
        self.assertEqual(lcd.lit(), {(1, 0)})

    def step_pcf8576(self) -> None:
        self.shows_ram(self.display("nxp,backplanes = <3>;", "pcf8533"), (2, 2), (79, 0))

    def step_rohm(self) -> None:
        self.shows_ram(self.display(part="bu9796"), (19, 3))

    def step_lines(self) -> None:
        lcd = self.display()
        lcd.line().show("1.")
        self.assertEqual(lcd.lit(), ONE | {(0, 3)})
        lcd.line()["scroll_step_ms"] = 10
        lcd.line().show("1" + " " * 40 + "8")
        rig.wait_for(lambda: not lcd.lit() & ONE, "a scroll step")

    def step_digits(self) -> None:
        lcd = self.display(f"""line@0 {{ reg = <0>; {CHILDREN} digit@0 {{ reg = <0>;
            nxp,segment-names = "b", "c"; nxp,segments = <9 0>, <5 3>; }}; }};""")
        lcd.line("line0").show("1")
        self.assertEqual(lcd.lit(), {(9, 0), (5, 3)})

    def step_icons(self) -> None:
        lcd = self.display("gauge@0 { reg = <0>; nxp,segments = <3 0>, <4 1>, <5 2>; };")
        lcd.icon("gauge0")["brightness"] = 2
        self.assertEqual(lcd.lit(), {(3, 0), (4, 1)})

    def step_cascades(self) -> None:
        self.shows_ram(self.display("nxp,subaddresses = <0 1>;", fit="pcf8533 0x38:0,1"), (159, 3))

    def step_blink(self) -> None:
        lcd = self.display("nxp,backplanes = <2>;")
        lcd["input_bank"] = 1
        lcd.line().show("8")
        self.assertEqual(lcd.lit(), set())
        lcd["bank"] = 1
        self.assertEqual(len(lcd.lit()), 7)
        lcd["blink"] = 100
        rig.wait_for(lambda: not self.emu.cells(), "the dark half")

    def step_readings(self) -> None:
        lcd = self.display("line@0 { reg = <0>; nxp,num-digits = <1>; };")
        lcd.line("line0").show("0.96")
        self.assertEqual(lcd.lit(), ONE)

    def step_charlcd(self) -> None:
        lcd = self.display()
        rig.write(Path("/dev/lcd"), "\f1")
        self.assertEqual(lcd.lit(), ONE)

    def abi_names_every_file(self) -> None:
        path = self.display(part=REGISTERS).path
        files = {each.name for each in [*path.iterdir(), *path.glob("lines/main/*")]
                 if each.is_file()}
        of_the_cores = {"uevent", "name", "modalias", "message", "num_chars", "scroll_step_ms",
                        "map_seg7"}
        named = set(re.findall(r"(?m)^What:.*/(\w+)$", self.abi))
        self.assertEqual(files - of_the_cores, named)


def main() -> None:
    result = run.Result()
    tests = ["abi_names_every_file"]

    rig.insmod("charlcd")
    rig.insmod("line-display")
    for directory in map(Path, sys.argv[1:]):
        name = directory.name.partition("-")[2]
        tests += [f"step_{name}"] * hasattr(Step, f"step_{name}")
        Step.abi = "".join(path.read_text() for path in directory.glob("sysfs-*"))
        Step.__module__ = directory.name

        if rig.loaded("nxp-seglcd"):
            rig.rmmod("nxp-seglcd")
        subprocess.run(["busybox", "insmod", directory / "nxp-seglcd.ko",
                        *["charlcd=1"] * (name == "charlcd")], check=True)
        for test in tests:
            Step(test).run(result)

    untried = {name for name in vars(Step) if name.startswith("step_")} - set(tests)
    run.report("every trial has its step", [f"no step for {name}\n" for name in untried])
    sys.exit(result.failed or bool(untried))


if __name__ == "__main__":
    main()
