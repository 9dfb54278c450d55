# SPDX-License-Identifier: GPL-2.0
"""Fail each allocation of a probe in turn, and each resource that it takes."""

import errno
import itertools
import os
import time
from pathlib import Path

import rig
from rig.board import DEVICES, HOOKS, first_address
from rig.display import DRIVER
from rig.kernel import DEBUGFS
from stress_support import (ADDRESSES, CHIPS, GLASS, INPUTS, ONE, OVERLAY, enabled_inputs, leaks,
                            leftovers, main)

PROVIDERS = Path("/sys/bus/platform/drivers/nxp-seglcd-hooks")
UEVENTS = Path("/sys/kernel/uevent_seqnum")


def write_failing(path: Path, data: bytes, nth: int) -> tuple[bool, int]:
    """Returns whether the write made that many allocations, and its errno."""
    counter, target = os.open("/proc/self/fail-nth", os.O_RDWR), os.open(path, os.O_WRONLY)
    error = 0
    os.write(counter, b"%d" % nth)
    try:
        os.write(target, data)
    except OSError as refusal:
        error = refusal.errno or 0
    reached = int(os.pread(counter, 16, 0)) == 0
    os.write(counter, b"0")
    os.close(counter)
    os.close(target)
    return reached, error


class Case(rig.TestCase):
    def setUp(self) -> None:
        super().setUp()
        rig.write(DEBUGFS / "failslab/ignore-gfp-wait", 0)
        rig.write(DEBUGFS / "failslab/verbose", 0)
        self.emu.fit(CHIPS)
        self.lcd = rig.Display()
        self.second = DEVICES / f"{self.emu.bus}-0039"

    def assert_undone(self) -> None:
        self.assertFalse(self.lcd.bound)
        self.assertEqual((leftovers(), enabled_inputs(), self.emu.cells()), ([], set(), set()))

    def assert_works(self) -> None:
        self.lcd.icon("beat")["trigger"] = "none"
        self.lcd.icon("beat")["brightness"] = 0
        self.lcd.line().show("1")
        self.assertEqual(self.lcd.lit(), ONE)

    def assert_refused(self, cause: str) -> None:
        self.assert_undone()
        self.assertEqual(len(self.log.lines(cause)), 1, self.log.lines())
        self.log.clear()


class Resources(Case):
    def test_a_supply_or_clock_that_stays_off(self) -> None:
        for name in INPUTS:
            rig.Input(name).fail()
            applied = self.overlay(OVERLAY)
            self.assert_refused("cannot turn on the supplies and clock")
            rig.Input(name).fail(False)
            self.lcd.bind()
            self.assert_works()
            applied.remove()

    def test_a_supply_or_clock_whose_driver_is_late(self) -> None:
        # Without this property, fw_devlink holds the probe back and the driver never runs.
        self.overlay(rig.display_dts("post-init-providers = <&vdd &vlcd &clock>;" + GLASS,
                                     "pcf8533", ADDRESSES, INPUTS))
        for name in INPUTS:
            self.lcd.unbind()
            rig.write(PROVIDERS / "unbind", name)
            # Unlike "bind", this puts a probe that defers on the kernel's list.
            rig.write(DEVICES.parent / "drivers_probe", self.lcd.path.name)
            # A device that came and went would start the deferred probe again, for ever.
            time.sleep(0.05)
            events = UEVENTS.read_text()
            time.sleep(0.1)
            self.assertEqual(UEVENTS.read_text(), events)
            self.assertRegex((DEBUGFS / "devices_deferred").read_text(),
                             f"{self.lcd.path.name}.*cannot get .*{name}")
            self.assert_undone()
            rig.write(PROVIDERS / "bind", name)
            rig.wait_for(lambda: (self.lcd.path / "status").exists(), "the deferred probe")
            self.assert_works()

    def test_the_module_goes_and_leaves_the_clock_running(self) -> None:
        self.overlay(rig.display_dts(GLASS, "pcf8533", ADDRESSES, ("clock",)))
        self.assert_works()
        self.emu.configure(jam=True)
        rig.rmmod("nxp-seglcd")
        self.assertEqual((self.emu.cells(), enabled_inputs()), (ONE, {"clock"}))
        self.emu.control("unplug")

    def test_the_second_address_is_taken(self) -> None:
        rig.new_device("another-chip", ADDRESSES[1])
        self.overlay(OVERLAY)
        self.assert_refused("cannot claim address 0x39")
        rig.delete_device(ADDRESSES[1])
        self.lcd.bind()
        self.assert_works()

    def test_the_bus_fails_at_every_byte(self) -> None:
        self.overlay(rig.display_dts(GLASS.replace("heartbeat", "none"), "pcf8533", ADDRESSES,
                                     INPUTS))
        # A probe tries again, so the failure has to last.
        self.emu.configure(fail_sticks=True)
        for byte in itertools.count():
            self.log.clear()
            if self.lcd.bound:
                self.lcd.unbind()
            self.emu.configure(jam=False)
            self.emu.fail_at(byte)
            try:
                self.lcd.bind()
                break
            except OSError as error:
                self.assertEqual(error.errno, errno.EREMOTEIO)
            self.assert_refused("at 0x3")
            self.assertFalse(self.second.exists())
        # Three chips of 40 bytes each
        self.assertGreater(byte, 120)
        self.emu.fail_at(0, 0)


class Calls(rig.TestCase):
    """Fail each call to a supply or the clock: once, and for as long as its step takes."""

    FOR_GOOD = 10 ** 6

    def fail_nth(self, nth: int, times: int) -> None:
        rig.write(HOOKS / "fail_nth", nth)
        rig.write(HOOKS / "fail_times", times)

    def on(self) -> set[str]:
        return {name for name in self.inputs if rig.Input(name).enabled}

    def check(self, step: str, nth: int, times: int) -> bool:
        """One life of the display, with a failure in this step. Returns whether that struck."""
        struck = False

        def take(name: str) -> None:
            nonlocal struck
            if name != step:
                getattr(self.lcd, name)()
                return
            self.emu.configure(jam=self.jam and name != "bind")
            self.fail_nth(nth, times)
            try:
                getattr(self.lcd, name)()
            except OSError as error:
                self.assertEqual((name, error.errno, self.on()), ("bind", errno.EIO, self.fixed))
            struck = not int((HOOKS / "fail_nth").read_text())
            self.fail_nth(0, 0)
            self.emu.configure(jam=False)

        take("bind")
        if not self.lcd.bound:
            self.lcd.bind()
        self.lcd.line().show("1")
        self.assertEqual(self.lcd.lit(), ONE)
        # The emulator looks at the supplies after these two.
        take("suspend")
        take("resume")
        rig.wait_for(lambda: self.emu.cells() == ONE, "the picture")
        self.assertEqual(self.on(), set(self.inputs))
        take("unbind")
        if self.jam:
            self.lcd.bind()
            self.lcd.unbind()
        self.assertEqual((self.on(), self.emu.faults()), (self.fixed, []))
        return struck

    def sweep(self, part: str, inputs: tuple[str, ...], always_on: str = "",
              jam: bool = False) -> None:
        self.addCleanup(self.fail_nth, 0, 0)
        self.inputs, self.fixed, self.jam = inputs, {always_on} - {""}, jam
        source = rig.display_dts(part=part, inputs=inputs)
        if always_on:
            source = source.replace(f"{always_on} {{", f"{always_on} {{ regulator-always-on;")
        self.emu.fit(f"{part} {first_address(part):#x}")
        self.overlay(source)
        self.lcd = self.bound(first_address(part))
        self.lcd.unbind()

        failures = 0
        for step in "bind", "suspend", "resume", "unbind":
            # The regulator core warns of a supply that never lets itself be released.
            for times in 1, 2 if step == "unbind" else self.FOR_GOOD:
                for nth in itertools.count(1):
                    try:
                        if not self.check(step, nth, times):
                            break
                    except AssertionError as error:
                        raise AssertionError(f"call {nth} of {step}, {times} times") from error
                    failures += 1
        print(f"# {failures} failures")
        self.assertGreaterEqual(failures, 10)

    def test_two_rails(self) -> None:
        self.sweep("pcf8533", INPUTS)

    def test_one_rail(self) -> None:
        self.sweep("pcf8533", ("rail", "clock"))

    def test_vdd_always_on(self) -> None:
        self.sweep("pcf8533", INPUTS, "vdd")

    def test_vlcd_always_on(self) -> None:
        self.sweep("pcf8533", INPUTS, "vlcd")

    def test_a_glass_that_sees_vdd_less_vlcd_and_a_late_clock(self) -> None:
        self.sweep("bu9796", INPUTS)

    def test_a_part_that_wants_vdd_first_and_last(self) -> None:
        self.sweep("ht16c21", ("vdd", "vlcd"))

    def test_two_rails_on_a_failing_bus(self) -> None:
        self.sweep("pcf8533", INPUTS, jam=True)

    def test_vlcd_always_on_on_a_failing_bus(self) -> None:
        self.sweep("pcf8533", INPUTS, "vlcd", jam=True)


class Memory(Case):
    def test_every_allocation_of_a_probe(self) -> None:
        self.overlay(OVERLAY)
        refusals = 0
        for nth in itertools.count(1):
            if self.lcd.bound:
                self.assert_works()
                self.lcd.unbind()
            self.assert_undone()
            self.assertFalse(self.second.exists())
            reached, error = write_failing(DRIVER / "bind", self.lcd.path.name.encode(), nth)
            # The kernel's cores get by without some, such as those for uevents.
            self.assertEqual(self.lcd.bound, not error, f"allocation {nth}")
            refusals += bool(error)
            if not reached:
                break
        self.assert_works()
        print(f"# of {nth - 1} allocations, {refusals} fail the probe")
        self.assertGreater(refusals, 50)

    def test_a_message_that_cannot_be_stored_leaves_the_last(self) -> None:
        self.overlay(OVERLAY)
        errors = []
        for nth in itertools.count(1):
            self.assert_works()
            reached, error = write_failing(self.lcd.line().path / "message", b"\n", nth)
            self.assertEqual(self.lcd.lit(), ONE if error else set())
            errors += [error] if error else []
            if not reached:
                break
        self.assertEqual(set(errors), {errno.ENOMEM})


class Afterwards(rig.TestCase):
    def test_nothing_has_leaked(self) -> None:
        rig.rmmod("nxp-seglcd")
        self.assertEqual(leaks(), "")


if __name__ == "__main__":
    main(Resources, Calls, Memory, Afterwards)
