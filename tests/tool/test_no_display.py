# SPDX-License-Identifier: GPL-2.0
"""When there is no display, seglcd names the cause and the cure."""
import os
import re
from pathlib import Path

from fakesys import ToolTest
from parts import PARTS
from wiring import overlay_source

KERNEL = os.uname().release
TREE = "sys/firmware/devicetree/base"
DEVICE = "sys/bus/i2c/devices/1-0038"
DRIVER = "sys/bus/i2c/drivers/nxp-seglcd/bind"
MODULES = f"lib/modules/{KERNEL}"
INSTALLED = {f"{MODULES}/modules.dep": "updates/dkms/nxp-seglcd.ko.xz: kernel/charlcd.ko.xz\n"}


class NoDisplay(ToolTest):
    def put(self, files):
        """As files from before the boot."""
        for name, text in files.items():
            path = self.home / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
            os.utime(path, (0, 0))

    def said(self, files):
        self.put(files)
        self.seglcd("show", "1", status=1)
        return self.stderr


class Module(NoDisplay):
    def test_none_for_this_kernel(self):
        self.put({f"{DEVICE}/name": "pcf8576\n", "lib/modules/1.0/modules.dep": "x/nxp-seglcd.ko:"})
        for files, cure in [({}, "upgraded, reboot"),
                            ({f"{MODULES}/modules.dep": "x/other.ko:\n"},
                             f"apt install linux-headers-{KERNEL}"),
                            ({f"{MODULES}/build/Makefile": ""}, "dkms install nxp-seglcd/")]:
            cause, advice = self.said(files).splitlines()
            self.assertIn(f"no nxp-seglcd module for this kernel, {KERNEL}", cause)
            self.assertIn(cure, advice)
        self.assertRegex(self.said(INSTALLED), r"\A.*not loaded\n'sudo modprobe nxp-seglcd'.*\n\Z")

    def test_a_missing_node_is_named_as_well(self):
        self.assertRegex(self.said({f"{TREE}/model": ""}), "(?s)no nxp-seglcd module.*has no node")
        self.assertEqual(self.seglcd("list", "--json"), "[]\n")

    def test_it_waits_for_udev(self):
        self.put({"run/udev/queue": ""})
        display = self.add(overlay_source(""))
        display.dir.rename(self.home / "late")
        process = self.start("show", "1")
        self.wait_for(lambda: "nanosleep" in Path(f"/proc/{process.pid}/wchan").read_text()
                      or process.poll() is not None)
        (self.home / "late").rename(display.dir)
        (self.home / "run/udev/queue").unlink()
        self.assertEqual((process.wait(), display.get("lines/main/message")), (0, "1"))


class Nodes(NoDisplay):
    def setUp(self):
        super().setUp()
        self.put(INSTALLED)

    def test_no_tree(self):
        self.assertIn("new_device", self.said({}))

    def test_every_part_of_the_binding_is_known_and_no_other(self):
        parts = {part.compatible for part in PARTS.values()}
        self.assertGreaterEqual(len(parts), 20)
        others = {"nxp,pcf8563", "nxp,pcf8574", "nxp,pcf85063", "holtek,ht16k33"}
        text = self.said({f"{TREE}/i2c/{part}/compatible": f"acme,board\0{part}\0"
                          for part in parts | others})
        self.assertCountEqual(re.findall(r"node /i2c/(\S+) has no I2C device", text), parts)

    def test_the_camera_connectors_bus_needs_its_own_parameter(self):
        self.assertIn("Give the overlay i2c_csi_dsi", self.said({
            f"{TREE}/soc/i2c0mux/i2c@1/display@3e/compatible": "holtek,ht16c23\0"}))

    def test_a_disabled_node(self):
        self.assertIn("the node /i2c/display@38 is disabled", self.said({
            f"{TREE}/i2c/display@38/compatible": "nxp,pcf8576\0",
            f"{TREE}/i2c/display@38/status": "disabled\0"}))


class ConfigTxt(NoDisplay):
    LINE = "dtoverlay=nxp-seglcd,pcf8576\n"

    def setUp(self):
        super().setUp()
        self.put({**INSTALLED, f"{TREE}/model": "Raspberry Pi 4 Model B Rev 1.4\0",
                  "boot/firmware/overlays/nxp-seglcd.dtbo": "", "boot/config.txt": "a stub\n"})

    def causes(self, text, **files):
        files = {f"boot/firmware/{name}": each for name, each in files.items()}
        said = self.said({"boot/firmware/config.txt": text, **files})
        self.assertIn("has no node", said)
        return " | ".join(re.findall(r"(?m)^  - (.*)", said))

    def test_no_line(self):
        self.assertEqual(self.causes("#" + self.LINE), "")
        self.assertRegex(self.stderr, "sudo dtoverlay nxp-seglcd .*\n.*sudo seglcd-keep nxp-seglcd")

    def test_filters(self):
        for before, blamed in [("[pi5]", "[pi5]"), ("[pi5]\n[all]", ""), ("[pi5]\n[pi4]", ""),
                               ("[pi400]", "[pi400]"), ("[cm4]\r", "[cm4]"),
                               ("[none]\n[pi4]", "[none]"), ("[gpio4=1]", "[gpio4=1]")]:
            with self.subTest(before):
                self.assertIn(f"under {blamed}," if blamed else "wrong parameter",
                              self.causes(f"{before}\n{self.LINE}[pi3]\n"))

    def test_a_missing_overlay(self):
        self.assertEqual(self.causes("dtoverlay=nxp-seglcd-mine:addr=0x39\r\n"),
                         "/boot/firmware/overlays/nxp-seglcd-mine.dtbo is missing")
        self.assertIn("/boot/firmware/mine/nxp-seglcd.dtbo is missing",
                      self.causes(self.LINE + "overlay_prefix=mine/"))

    def test_os_prefix_counts_if_it_has_a_readme(self):
        text = self.LINE + "os_prefix=current/\n[tryboot]\nos_prefix=new/\n"
        self.assertIn("wrong parameter", self.causes(text))
        self.assertRegex(self.causes(text, **{"current/overlays/README": ""}),
                         "^/boot/firmware/current/overlays/nxp-seglcd.dtbo is missing.*os_prefix")

    def test_a_long_line(self):
        line = self.LINE.strip()
        self.assertIn("wrong parameter", self.causes(line.ljust(98, "x") + "\r\n"))
        self.assertIn("line 1 has 99 characters", self.causes(line.ljust(99, "x")))
        long = "dtparam=".ljust(99, "x")
        self.assertRegex(self.causes(f"{line}\n{long}\ndtoverlay=other\n{long}"), "^line 2 [^|]*$")

    def test_a_board_that_has_no_bus_i2c_csi_dsi(self):
        texts = self.LINE.strip() + ",i2c_csi_dsi", self.LINE + "dtparam=i2c_csi_dsi"
        for text in texts:
            self.assertIn("no bus i2c_csi_dsi", self.causes(text))
        self.put({f"{TREE}/soc/i2c0mux/i2c@1/reg": ""})
        for text in texts:
            self.assertIn("wrong parameter", self.causes(text))

    def test_an_included_file_even_if_it_includes_itself(self):
        self.assertIn("[pi5]", self.causes("[pi5]\ninclude more.txt\n",
                                           **{"more.txt": self.LINE + "include more.txt\n"}))
        self.assertIn("Line 1 of /boot/firmware/more.txt", self.stderr)

    def test_no_reboot_yet(self):
        self.assertIn("wrong parameter", self.causes(self.LINE))
        (self.home / "boot/firmware/config.txt").touch()
        self.assertIn("newer than the last boot: reboot", self.said({}))


class Probe(NoDisplay):
    def setUp(self):
        super().setUp()
        self.put({DRIVER: "", f"{DEVICE}/name": "board\n",
                  f"{DEVICE}/of_node/compatible": "acme,board\0nxp,pcf8576\0"})

    def test_failed(self):
        self.assertRegex(self.said({}), r"1-0038 failed.*\n'sudo dmesg \| grep 1-0038'")
        self.assertEqual(self.said({"dev/kmsg": """3,1,1,-;nxp-seglcd 1-0038: an older cause
3,2,2,-;nxp-seglcd 1-0038: error -EIO: no answer at 0x38
 DEVICE=+i2c:1-0038
3,3,3,-;nxp-seglcd 1-0038: probe with driver nxp-seglcd failed with error -5
3,4,4,-;nxp-seglcd 11-0038: another display
"""}).splitlines()[1], "  nxp-seglcd 1-0038: error -EIO: no answer at 0x38")

    def test_deferred(self):
        self.assertIn("is deferred", self.said({f"{DEVICE}/waiting_for_supplier": "1\n"}))
        self.assertIn("is deferred\n  i2c: supplier vdd not ready\n", self.said({
            f"{DEVICE}/waiting_for_supplier": "0\n", "sys/kernel/debug/devices_deferred":
            "11-0038\tother\n1-0038\ti2c: supplier vdd not ready\n"}))

    def test_another_driver(self):
        self.put({"sys/bus/i2c/drivers/rival/bind": ""})
        (self.home / DEVICE / "driver").symlink_to("../../drivers/rival")
        self.assertIn("belongs to the driver rival", self.said({}))
