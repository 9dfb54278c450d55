# SPDX-License-Identifier: GPL-2.0
"""What each dtoverlay line does to a tree, and what dts/README says of it."""

import itertools
import os
import re
import sys
import unittest
from pathlib import Path

import fdt
import firmware
from fdt import cell, string

TOP, BUILD = Path(os.environ["TOP"]), Path(os.environ["BUILD"])
sys.path.append(str(TOP / "tests/guest"))
from parts import BINDING, PARTS  # noqa: E402

GENERIC = "nxp-seglcd"
OVERLAYS = sorted(path.name.removesuffix("-overlay.dts") for path in TOP.glob("dts/*-overlay.dts"))
README = (TOP / "dts/README").read_text()
BUSES = {f"i2c{n}": f"bus{n}" for n in range(7)}
BUSES |= {"i2c-path=/bus3": "bus3", "i2c-path=i2c10": "bus10", "i2c_csi_dsi": "bus10"}

# A parameter, and the one property that it sets or removes, on the display or its line.
SETTINGS = {
    "subaddr=5": ("", "nxp,subaddresses", cell(5)),
    "backplanes=1": ("", "nxp,backplanes", cell(1)),
    "bias=2": ("", "nxp,bias-divider", cell(2)),
    "bias=1/2": ("", "nxp,bias-divider", cell(2)),
    "bias=1/3": ("", "nxp,bias-divider", cell(3)),
    "bias=4": ("", "nxp,bias-divider", cell(4)),
    "frame-rate=90": ("", "nxp,frame-rate-hz", cell(90)),
    "frame-inversion": ("", "nxp,frame-inversion", b""),
    "frame-inversion=off": ("", "nxp,frame-inversion", None),
    "high-drive": ("", "nxp,high-drive", b""),
    "high-drive=off": ("", "nxp,high-drive", None),
    "external-vlcd": ("", "holtek,external-vlcd", b""),
    "external-vlcd=off": ("", "holtek,external-vlcd", None),
    "no-ack": ("", "nxp,no-ack", b""),
    "no-ack=off": ("", "nxp,no-ack", None),
    "digits=12": ("line@0", "nxp,num-digits", cell(12)),
    "first-output=8": ("line@0", "nxp,first-output", cell(8)),
    "fourteen-segment": ("line@0", "nxp,fourteen-segment", b""),
    "fourteen-segment=0": ("line@0", "nxp,fourteen-segment", None),
    "right-to-left=on": ("line@0", "nxp,right-to-left", b""),
    "right-to-left=off": ("line@0", "nxp,right-to-left", None),
}


def blob(overlay):
    return BUILD / "dtbs" / f"{overlay}.dtbo"


def board():
    return fdt.read(BUILD / "overlays/board.dtb")


def boot(*lines):
    """Every display after these (overlay, parameters), by its path."""
    tree = board()
    for overlay, parameters in lines:
        firmware.apply(tree, blob(overlay), parameters)
    for node in tree.walk():
        node.properties.pop("phandle", None)
    buses = [bus for bus in tree.children if bus.name.startswith("bus")]
    for bus in buses:
        assert bus.strings("status") == ["okay" if bus.children else "disabled"], bus.name
    return {f"{bus.name}/{node.name}": node for bus in buses for node in bus.children}


def generic(chip="pcf8533", address=None):
    address = address or PARTS[chip].address
    return fdt.Node(f"display@{address:x}", {
        "compatible": string(PARTS[chip].compatible), "reg": cell(address),
        "nxp,backplanes": cell(4), "nxp,bias-divider": cell(3),
        "#address-cells": cell(1), "#size-cells": cell(0),
    }, [fdt.Node("line@0", {"reg": cell(0), "label": string("main")})])


def readme():
    """Each entry of dts/README: the overlay's name, and its parameters."""
    entries = {}
    for entry in README.split("\n\n\n")[1:]:
        match = re.fullmatch(r"Name:   (\S+)\nInfo:   \S.*\n(?: {8}\S.*\n)*"
                             r"Load:   dtoverlay=\1,<param>\[=<val>\]\n"
                             r"Params: ((?s:.*))", entry)
        assert match, entry
        entries[match[1]] = re.findall(r"^ {8}(\S+) +\S", " " * 8 + match[2], re.M)
    return entries


class Generic(unittest.TestCase):
    def check(self, parameters, display, bus="bus1"):
        self.assertEqual(boot((GENERIC, parameters)), {f"{bus}/{display.name}": display},
                         parameters)

    def test_no_parameters_give_a_pcf8533_with_an_uncounted_line(self):
        self.check("", generic())

    def test_each_chip_of_the_binding_has_a_flag(self):
        self.assertIn("pcf8533", PARTS)
        for chip in PARTS:
            self.check(chip, generic(chip))

    def test_the_readme_describes_each_chip(self):
        for chip, part in PARTS.items():
            more = "; default" if chip == "pcf8533" else ""
            more += f"; at {part.address:#x}" if part.address != 0x38 else ""
            line = f"{chip:24}Select the {chip.upper()} ({part.outputs} outputs{more})\n"
            self.assertTrue(line in README, f"dts/README lacks: {line}")

    def test_the_manual_and_the_suites_know_each_chip(self):
        for file in "Documentation/chips.rst", "kunit/fixture-parts.c":
            words = set(re.findall(r"\w+", (TOP / file).read_text().lower()))
            self.assertEqual(PARTS.keys() - words, set(), f"{file} lacks these")

    def test_chips_that_are_alike_share_a_fallback(self):
        for one, other in itertools.combinations(PARTS.values(), 2):
            if one.model == other.model:
                self.assertEqual(one.fallback or one.compatible, other.fallback or other.compatible)

    def test_a_flag_that_is_off_selects_nothing(self):
        for chip in PARTS:
            self.check(f"{chip}=off", generic())
            if chip != "pcf8562":
                self.check(f"pcf8562,{chip}=off", generic("pcf8562"))

    def test_each_setting_changes_one_property(self):
        for chip, address in ("pcf85132", 0x38), ("bu9796", 0x3e):
            for parameter, (path, name, value) in SETTINGS.items():
                display = generic(chip, address)
                if value is not None:
                    display[path].properties[name] = value
                self.check(f"{chip},{parameter}", display)

    def test_the_order_of_parameters_does_not_matter(self):
        for chip, address in ("pcf8576", 0x39), ("pcf8566", 0x3f):
            display = generic(chip, address)
            display["line@0"].properties["nxp,num-digits"] = cell(6)
            for order in itertools.permutations([chip, f"addr={address:#x}", "i2c3", "digits=6"]):
                self.check(",".join(order), display, "bus3")

    def test_several_displays_stay_apart(self):
        lines = ["", "pcf8566", "pca85276,addr=0x39", "pcf8576,i2c0", "ht16c22", "vk2c24"]
        self.assertEqual(boot(*((GENERIC, line) for line in lines)), {
            "bus1/display@38": generic(),
            "bus1/display@3e": generic("pcf8566", 0x3e),
            "bus1/display@39": generic("pca85276", 0x39),
            "bus1/display@3f": generic("ht16c22", 0x3f),
            "bus1/display@3d": generic("vk2c24", 0x3d),
            "bus0/display@38": generic("pcf8576"),
        })


class Buses(unittest.TestCase):
    def check(self, parameters, bus, overlay, chip=""):
        """At boot and at run time alike, the display is on that bus."""
        parameters = f"{chip},{parameters}"
        path, = boot((overlay, parameters))
        self.assertEqual(path.partition("/")[0], bus, (overlay, parameters))

        tree, loaded = board(), firmware.for_kernel(blob(overlay), parameters)
        firmware.resolve(tree, loaded)
        *_, fragment = firmware.active(loaded)
        # Of two targets, the kernel would take the one that the firmware does not.
        self.assertEqual(len({"target", "target-path"} & fragment.properties.keys()), 1)
        self.assertEqual(firmware.target_in(tree, fragment).name, bus, (overlay, parameters))

    def test_a_bus_follows_its_value(self):
        for overlay in [(GENERIC, "pcf8566"), *zip(OVERLAYS)]:
            for n in range(7):
                self.check(f"i2c{n}=on", f"bus{n}", *overlay)
                self.check(f"i2c{n}=off", "bus1", *overlay)
            self.check("i2c_csi_dsi=on", "bus10", *overlay)
            self.check("i2c_csi_dsi=off", "bus1", *overlay)

    def test_only_the_connectors_bus_switches_on_its_controller_and_mux(self):
        for overlay, chip in (GENERIC, ""), (GENERIC, "pcf8566"), (OVERLAYS[1], ""):
            for parameter in "", "i2c_csi_dsi=off", *BUSES:
                tree = board()
                firmware.apply(tree, blob(overlay), f"{chip},{parameter}")
                status = "okay" if parameter == "i2c_csi_dsi" else "disabled"
                self.assertEqual([node.strings("status") for node in tree["soc"].children],
                                 [[status]] * 2, (overlay, chip, parameter))

    def test_a_tree_without_that_mux_refuses_only_its_bus(self):
        tree = board()
        tree["soc"].children.clear()
        with self.assertRaises(firmware.Refused):
            firmware.apply(tree, blob(GENERIC), "i2c_csi_dsi")
        self.assertFalse(tree["bus10"].children)
        firmware.apply(tree, blob(GENERIC), "i2c-path=i2c10")
        self.assertTrue(tree["bus10"].children)

    def test_a_bus_that_is_off_leaves_the_chosen_one_alone(self):
        for overlay in (GENERIC, ""), (GENERIC, "pcf8566"), (OVERLAYS[1], ""):
            for (chosen, bus), n in itertools.product(BUSES.items(), range(7)):
                if chosen != f"i2c{n}":
                    self.check(f"{chosen},i2c{n}=0", bus, *overlay)
                    self.check(f"i2c{n}=no,{chosen}", bus, *overlay)

    def test_i2c1_beside_another_bus_gives_the_other(self):
        for overlay in OVERLAYS:
            self.check("i2c0,i2c1", "bus0", overlay)
            self.check("i2c1,i2c0", "bus0", overlay)

    def test_the_model_takes_bus_0_for_both_from_a_released_overlay_as_dtmerge_does(self):
        tree = board()
        firmware.apply(tree, TOP / "tests/released/overlays/nxp-seglcd.dtbo", "i2c0,i2c1")
        self.assertEqual([len(tree[bus].children) for bus in ("bus0", "bus1")], [1, 0])

    def test_i2c1_and_a_path_need_no_alias(self):
        for overlay, parameter in itertools.product(OVERLAYS, ["i2c1", "i2c-path=/bus1"]):
            tree = board()
            tree["aliases"].properties.clear()
            firmware.apply(tree, blob(overlay), parameter)
            self.assertTrue(tree["bus1"].children)

    def test_the_readme_puts_no_ack_on_the_i2c_gpio_bus(self):
        recipes = re.findall(r"^    dtoverlay=i2c-gpio(.*)\n    dtoverlay=([^,]+)(.*)",
                             README, re.M)
        self.assertEqual(len(recipes), 2)
        for pins, overlay, parameters in recipes:
            tree = board()
            firmware.apply(tree, BUILD / "overlays/i2c-gpio.dtbo", pins)
            firmware.apply(tree, blob(overlay), parameters)
            bus, = (node for node in tree.children if node.child("display@38"))
            self.assertEqual(bus.strings("compatible"), ["i2c-gpio"])
            self.assertIn("nxp,no-ack", bus["display@38"].properties)


class Every(unittest.TestCase):
    def test_addr_moves_the_display_and_nothing_else(self):
        for overlay in OVERLAYS:
            display, = boot((overlay, "")).values()
            other = display.number("reg") ^ 1
            display.name, display.properties["reg"] = f"display@{other:x}", cell(other)
            self.assertEqual(boot((overlay, f"addr={other:#x}")), {f"bus1/{display.name}": display})

    def test_a_bus_parameter_moves_the_display_and_nothing_else(self):
        for overlay in OVERLAYS:
            display, = boot((overlay, "")).values()
            for parameter, bus in BUSES.items():
                self.assertEqual(boot((overlay, parameter)), {f"{bus}/{display.name}": display})

    def test_parameters_point_at_fragments_and_known_properties(self):
        known = set(re.findall(r"^ +([a-z,-]+):$", BINDING, re.M)) | {"target", "target-path"}
        for name in OVERLAYS:
            overlay = fdt.read(blob(name))
            for parameter, data in overlay["__overrides__"].properties.items():
                for phandle, action in firmware.targets(data):
                    if phandle:
                        self.assertIsNotNone(firmware.by_phandle(overlay, phandle), parameter)
                        self.assertIn(firmware.TARGET.fullmatch(action)["name"], known)
                    else:
                        firmware.switch_fragments(overlay, action, True)

    def test_no_parameter_is_left_untested(self):
        tested = {parameter.partition("=")[0] for parameter in ["addr", *BUSES]}
        for overlay in OVERLAYS:
            more = {p.partition("=")[0] for p in [*PARTS, *SETTINGS] if overlay == GENERIC}
            self.assertEqual(set(fdt.read(blob(overlay))["__overrides__"].properties),
                             tested | more)

    def test_the_readme_lists_every_overlay_and_parameter(self):
        entries = readme()
        self.assertEqual(list(entries), OVERLAYS)
        buses = " ".join(re.findall(r"^ {8}(i2c.{20})", README, re.M)).replace(",", "").split()
        for overlay, parameters in entries.items():
            self.assertCountEqual(parameters + buses,
                                  fdt.read(blob(overlay))["__overrides__"].properties)

    def test_the_readme_fits_80_columns(self):
        for line in README.splitlines():
            self.assertLessEqual(len(line), 80, line)
