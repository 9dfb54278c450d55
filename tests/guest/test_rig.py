# SPDX-License-Identifier: GPL-2.0
"""The rig itself, with no driver: the other tests believe what it tells them."""

import errno
import fcntl
import os
from pathlib import Path

import rig

I2C_SLAVE_FORCE = 0x0706
START = ["80 c1 80 f8 00 f0", "80 e0 80 00 40" + " 00" * 10, "00 c9"]


class Rig(rig.TestCase):
    needs_driver = False

    def open(self):
        fd = os.open(f"/dev/i2c-{self.emu.bus}", os.O_RDWR)
        fcntl.ioctl(fd, I2C_SLAVE_FORCE, 0x38)
        return fd

    def send(self, *messages):
        fd = self.open()
        try:
            for message in messages:
                os.write(fd, bytes.fromhex(message))
        finally:
            os.close(fd)

    def test_glass_history_and_trace_follow_the_wire(self):
        self.send(*START)
        self.emu.control("clear")
        self.emu.control("watch")
        self.send("80 e0 80 03 40 80 40")
        self.assertEqual(self.emu.cells(), {(3, 0), (12, 0)})
        self.assertEqual(self.emu.image(), rig.to_image({(3, 0), (12, 0)}, 80))
        self.assertEqual(self.emu.history(), [set(), {(3, 0)}, {(3, 0), (12, 0)}])
        self.assertEqual(self.emu.history(passing=False), [set(), {(3, 0), (12, 0)}])
        self.assertEqual([each.data.hex(" ") for each in self.emu.trace()],
                         ["80 e0 80 03 40 80 40"])
        self.assertEqual(self.emu.counters()["bytes"], 8)
        self.assertEqual(self.emu.settings()["backplanes"], 1)

    def test_a_read_shows_in_the_trace(self):
        self.emu.fit("pcf8553 0x38")
        self.send("00 2c 00 0c 10 01", "01")
        fd = self.open()
        self.addCleanup(os.close, fd)
        self.assertEqual(os.read(fd, 3), b"\x0c\x10\x01")
        self.assertEqual([(each.read, each.data.hex()) for each in self.emu.trace()[1:]],
                         [(False, "01"), (True, "0c1001")])
        settings = self.emu.settings()
        self.assertEqual([settings[name] for name in ("frame_hz", "high_drive", "frame_inversion")],
                         [128, 1, 1])

    def test_options_read_back_and_survive_nonsense(self):
        options = dict(map(str.split, (self.emu.path / "control").read_text().splitlines()))
        self.emu.configure(**dict.fromkeys(options, 1))
        for wrong in "smbus 3", "empty_write 3", "no_read 3", "data_errno 5000", "nothing 1":
            with self.assertRaises(OSError):
                self.emu.control(wrong)
        self.assertEqual((self.emu.path / "control").read_text(),
                         "".join(f"{name} 1\n" for name in options))

    def test_a_fault_is_listed(self):
        self.allow_faults()
        self.send("00 c8")
        self.assertRegex(self.emu.faults()[0], "pcf8533 at 0x38: enabled before")
        self.assertEqual(self.log.lines("fault"), [])

    def test_a_transfer_fails_as_asked(self):
        self.emu.fail_at(2, errno.ENXIO)
        with self.assertRaises(OSError) as caught:
            self.send(START[0])
        self.assertEqual(caught.exception.errno, errno.ENXIO)

    def test_fit_reads_back_and_survives_nonsense(self):
        self.emu.fit("pcf8533+0x39:1,5;0x38")
        for wrong in "", "pcf8533", "0x38", "pcf8533 0x3a", "pcf85132 0x38:4", "pcf8533 0x38:1,0":
            with self.assertRaises(OSError):
                self.emu.fit(wrong + "\n")
        self.assertEqual((self.emu.path / "fit").read_text(), "pcf8533 0x39:1,5 0x38:0\n")

    def test_an_overlay_brings_a_device_and_its_inputs(self):
        self.send(*START, "80 e0 80 00 40 80", "00 c1")
        source = rig.display_dts(inputs=("vdd", "vlcd", "clock"))
        overlay = self.overlay(source.replace("pcf8533", "nothing"))
        self.assertTrue(rig.Display().path.exists())
        self.assertEqual(len(list(Path("/sys/bus/platform/drivers/nxp-seglcd-hooks")
                                  .glob("[vc]*"))), 3)
        self.assertFalse(rig.Input("vdd").enabled)
        with self.assertRaises(OSError):
            self.send(START[0])
        overlay.remove()
        self.assertFalse(rig.Display().path.exists())
        self.send(START[0])
