# SPDX-License-Identifier: GPL-2.0
"""seglcd-keep's reading of an overlay, against the model of the firmware."""

import os
import re
import subprocess
import unittest

import firmware
import test_parameters as known

PARTS = sorted(set(re.findall(r"- (?:const: )?([a-z]+,[a-z]+\d\w+)$", known.BINDING, re.M)))


def ask(kind, overlay, parameters):
    said = subprocess.run(
        ["awk", "-f", known.TOP / "tools/install/overlay.awk"], check=True, text=True,
        input=" ".join(map(str, known.blob(overlay).read_bytes())), stdout=subprocess.PIPE,
        env=os.environ | {"NAME": overlay, "PARAMETERS": parameters, "PARTS": " ".join(PARTS)})
    return re.findall(f"^{kind} (.*)", said.stdout, re.M)


class Keep(unittest.TestCase):
    def test_seglcd_keep_finds_each_display_where_the_firmware_puts_it(self):
        lines = [(overlay, "") for overlay in known.OVERLAYS]
        lines += [(known.GENERIC, words) for words in [
            *known.BUSES, *(part.split(",")[1] for part in PARTS), "addr=0x39", "addr=57",
            "addr=0x3f,pcf8566,i2c4", "pcf8566=off,i2c3=off", "bu9796,i2c-path=/bus3"]]
        for overlay, words in lines:
            with self.subTest(overlay=overlay, words=words):
                tree = known.board()
                firmware.apply(tree, known.blob(overlay), words)
                names = tree["__symbols__"].properties | tree["aliases"].properties
                found = []
                for display in ask("display", overlay, words):
                    bus, address = display.split()
                    path = names[bus][:-1].decode() if bus in names else bus
                    found.append(f"{path}/display@{address[2:]}")
                self.assertEqual(found, [path for path, node in tree.paths()
                                         if node.name.startswith("display@")])

    def test_seglcd_keep_takes_every_setting_that_the_driver_does(self):
        words = ",".join(setting for setting in known.SETTINGS if setting != "bias=4")
        self.assertEqual(ask("error", known.GENERIC, words), [])
