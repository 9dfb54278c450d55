# SPDX-License-Identifier: GPL-2.0
"""What the stress tests share. They are too slow for run.py's default set."""

import sys
import time
import unittest
from pathlib import Path

import rig
import run

INPUTS = ("vdd", "vlcd", "clock")
ADDRESSES = (0x38, 0x39)
CHIPS = "pcf8533 0x38:0,1 0x39:0"
# "1" on the line "main" in 1:4: segments b and c of its first digit
ONE = {(0, 1), (0, 2)}

# One of everything that a probe can make. It fits all four modes.
GLASS = """
nxp,subaddresses = <0 1>;
line@0 { reg = <0>; label = "main"; nxp,num-digits = <4>; };
line@1 {
    reg = <1>;
    nxp,first-output = <72>;
    nxp,num-digits = <2>;
    nxp,segment-names = "a", "b", "c", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m";
};
line@2 {
    reg = <2>;
    label = "wired";
    nxp,segment-names = "a", "b", "c", "d", "e", "f", "g";
    #address-cells = <1>;
    #size-cells = <0>;
    digit@0 {
        reg = <0>;
        nxp,segment-names = "b", "c", "colon";
        nxp,segments = <158 0 159 0 157 0>;
    };
    digit@1 { reg = <1>; nxp,segments = <160 0 161 0 162 0 163 0 164 0 165 0 166 0>; };
};
gauge@3 { reg = <3>; label = "level"; nxp,segments = <202 0 203 0 204 0>; };
leds {
    #address-cells = <2>;
    #size-cells = <0>;
    led@c8,0 { reg = <200 0>; function = "beat"; linux,default-trigger = "heartbeat"; };
    led@c9,0 { reg = <201 0 202 0>; function = "bar"; function-enumerator = <1>; };
};
"""
OVERLAY = rig.display_dts(GLASS, "pcf8533", ADDRESSES, INPUTS)

KMEMLEAK = Path("/sys/kernel/debug/kmemleak")
# It reports nothing that is younger, and only what two scans found unchanged.
KMEMLEAK_MIN_AGE_S = 5


def leaks() -> str:
    """What kmemleak can find. Raises OSError unless the guest has kmemleak=on."""
    old_enough = time.monotonic() + KMEMLEAK_MIN_AGE_S
    rig.write(KMEMLEAK, "scan")
    time.sleep(max(0, old_enough - time.monotonic()))
    # Newer kernels want an object to be unreferenced in two scans running.
    for _ in range(2):
        rig.write(KMEMLEAK, "scan")
    return KMEMLEAK.read_text()


def enabled_inputs() -> set[str]:
    return {name for name in INPUTS if rig.Input(name).enabled}


def leftovers() -> list[str]:
    """The devices that only a bound display may have."""
    devices = Path("/sys/bus/i2c/devices")
    found = [*devices.glob("*-0038/linedisp.*"), *Path("/sys/class/leds").iterdir()]
    for name in "lines", "icons", "ram", "status":
        found += devices.glob(f"*-0038/{name}")
    return [str(path) for path in found]


def main(*classes: type[unittest.TestCase]) -> None:
    """Run the classes in this order; with arguments, only the tests that they are part of."""
    name = Path(sys.argv[0]).stem.removeprefix("stress_")
    result = run.Result()
    for each in classes:
        each.__module__ = name
        for case in run.each_case(unittest.defaultTestLoader.loadTestsFromTestCase(each)):
            if any(part in case.id() for part in sys.argv[1:] or [""]):
                case.run(result)
    sys.exit(result.failed or not result.testsRun)
