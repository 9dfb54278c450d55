# SPDX-License-Identifier: GPL-2.0
"""The supplies and the external clock. The emulator faults on a state that harms the glass."""

import itertools

import rig
from rig.board import HOOKS
from test_power import INPUTS, ONE, Case, enabled
from tracing import Trace


class Inputs(Case):
    def test_order(self):
        events = {"regulator_enable": "on", "regulator_disable": "off",
                  "clk_prepare": "on", "clk_unprepare": "off"}
        trace = Trace(self, "i2c/i2c_write", *(f"{name.split('_')[0]}/{name}" for name in events))

        def steps():
            found = []
            for event in trace.take():
                name, details = event.split(": ", 1)
                what = "clock" if name.startswith("clk") else details.removeprefix("name=")
                found.append(f"{what} {events[name]}" if name in events else "bus")
            return [step for step, _ in itertools.groupby(found)]

        up = ["vdd on", "clock on", "vlcd on", "bus"]
        down = ["bus", "vlcd off", "clock off", "vdd off"]
        display = self.display(inputs=INPUTS)
        self.assertEqual(steps(), up)
        for action, expected in (display.suspend, down), (display.resume, up), \
                                (display.unbind, down):
            action()
            self.assertEqual(steps(), expected, action.__name__)

    def test_the_clock_runs_on_while_the_glass_may_be_lit(self):
        display = self.showing_one(inputs=("clock",))
        self.emu.configure(jam=True)
        display.suspend()
        self.assertEqual(self.emu.cells(), ONE)
        self.assertEqual(enabled(), {"clock"})
        self.assertEqual(len(self.log.lines("cannot blank")), 1)
        self.assertEqual(len(self.log.lines("its clock stays on")), 1)

        # It is not enabled twice, or it would never stop.
        self.emu.configure(jam=False)
        display.resume()
        self.assertEqual(display.lit(), ONE)
        display.unbind()
        self.assertEqual(enabled(), set())

    def test_the_next_probe_takes_over_a_clock_that_was_left_running(self):
        display = self.showing_one(inputs=("clock",))
        for _ in range(2):
            self.emu.configure(jam=True)
            display.unbind()
            self.assertRaises(OSError, display.bind)
            self.assertEqual((self.emu.cells(), enabled()), (ONE, {"clock"}))
            self.emu.configure(jam=False)
            display.bind()
            display.line().show("1")
            display.flush()
        display.unbind()
        self.assertEqual(enabled(), set())

    def test_one_glitch_does_not_leave_the_glass_lit(self):
        display = self.showing_one(inputs=("clock",))
        self.emu.fail_at(0)
        display.unbind()
        self.assertEqual((self.emu.cells(), enabled()), (set(), set()))

    def test_the_clock_may_stop_once_vlcd_is_off(self):
        display = self.showing_one(inputs=INPUTS)
        self.emu.configure(jam=True)
        display.unbind()
        self.assertEqual(enabled(), set())

    def test_a_failed_resume_leaves_all_off_and_is_tried_again(self):
        display = self.showing_one(inputs=INPUTS)
        for name in INPUTS:
            with self.subTest(name):
                self.log.clear()
                display.suspend()
                rig.Input(name).fail()
                display.resume()
                self.assertEqual(display["status"], "error")
                rig.wait_for(lambda: not enabled(), "all to be off between two tries")

                rig.Input(name).fail(False)
                rig.wait_for(lambda: self.emu.cells() == ONE, "the next try")
                self.assertEqual(len(self.log.lines("cannot turn on the supplies")), 1)


class Together(Case):
    """VDD and VLCD are switched together, or not at all."""

    def board(self, part, inputs, always_on=""):
        source = rig.display_dts(part=part, inputs=inputs)
        if part.startswith("bu"):
            source = source.replace("clock {", "clock { clock-frequency = <40960>;")
        if always_on:
            source = source.replace(f"{always_on} {{", f"{always_on} {{ regulator-always-on;")
        address = rig.first_address(part)
        self.emu.fit(f"{part} {address:#x}")
        self.applied = self.overlay(source)
        display = self.bound(address)
        display.line().show("1")
        self.assertEqual(display.lit(), ONE)
        return display

    def sleep(self, display, jam=False):
        """What is on while the display is suspended. It must come back, with all on."""
        before = enabled()
        self.emu.configure(jam=jam)
        display.suspend()
        asleep = enabled()
        self.emu.configure(jam=False)
        display.resume()
        self.assertEqual((display.lit(), enabled(), self.emu.faults()), (ONE, before, []))
        return asleep

    def test_a_supply_that_is_described_alone_stays_on_in_suspend(self):
        for name in "vdd", "vlcd":
            with self.subTest(name):
                display = self.board("pcf8533", (name, "clock"))
                self.assertEqual(self.sleep(display), {name})
            self.applied.remove()

    def test_a_supply_stays_on_if_the_other_does(self):
        for name in "vlcd", "vdd":
            with self.subTest(always_on=name):
                display = self.board("pcf8533", INPUTS, always_on=name)
                trace = Trace(self, "regulator/regulator_disable")
                self.assertEqual(self.sleep(display), {"vdd", "vlcd"})
                self.assertEqual(self.sleep(display, jam=True), set(INPUTS))
                self.assertEqual(self.sleep(display), {"vdd", "vlcd"})
                self.assertEqual(trace.take(), [])
            self.applied.remove()

    def test_a_later_user_of_vdd_is_found_out_once(self):
        display = self.board("pcf8533", INPUTS)
        rig.write(HOOKS / "vdd/wanted", 1)
        self.addCleanup(rig.write, HOOKS / "vdd/wanted", 0)
        trace = Trace(self, "regulator/regulator_disable")
        for _ in range(2):
            self.assertEqual(self.sleep(display), {"vdd", "vlcd"})
        self.assertEqual(trace.take().count("regulator_disable: name=vlcd"), 1)

    def test_a_failed_resume_leaves_on_what_the_suspend_did(self):
        for inputs, always_on in (("vdd", "clock"), ""), (INPUTS, "vlcd"):
            with self.subTest(inputs):
                display = self.board("pcf8533", inputs, always_on)
                display.suspend()
                rig.Input("clock").fail()
                display.resume()
                self.assertEqual(display["status"], "error")
                self.assertEqual(enabled(), set(inputs) - {"clock"})
            rig.Input("clock").fail(False)
            self.applied.remove()

    def test_one_rail_is_named_twice(self):
        display = self.board("pcf8533", ("rail", "clock"))
        self.assertEqual(enabled(), {"rail", "clock"})
        for jam in False, True, False:
            self.assertEqual(self.sleep(display, jam), set())
        display.unbind()
        self.assertEqual(enabled(), set())

    def test_after_a_failed_blank_a_lone_supply_keeps_the_clock_running(self):
        for part, name in itertools.product(("pcf8533", "pcf8576c"), ("vdd", "vlcd")):
            with self.subTest(part=part, supply=name):
                display = self.board(part, (name, "clock"))
                self.assertEqual(self.sleep(display, jam=True), {name, "clock"})
            self.applied.remove()

    def test_where_the_glass_sees_vdd_less_vlcd_the_clock_outlasts_vdd(self):
        for part in "pcf8566", "pcf8576", "pcf8576c", "pca8576c", "bu9796":
            with self.subTest(part):
                self.assertEqual(self.sleep(self.board(part, INPUTS), jam=True), set())
            self.applied.remove()

    def test_rohm_gets_its_clock_only_once_it_has_been_told_of_it(self):
        display = self.board("bu9796", INPUTS)
        display.suspend()
        self.emu.configure(jam=True)
        display.resume()
        self.assertEqual((display["status"], enabled()), ("error", {"vdd", "vlcd"}))
        self.emu.configure(jam=False)
        self.assertEqual((display.lit(), enabled()), (ONE, set(INPUTS)))

    def test_the_other_command_sets_take_an_external_clock(self):
        for part in "bu9796", "bu9792", "pcf8553", "pca8561":
            with self.subTest(part):
                display = self.board(part, INPUTS)
                self.assertFalse((display.path / "frame_rate").exists())
                self.assertEqual(self.sleep(display), set())
                # On the BU9792, the clock's bit shares a command with the pointer's highest.
                for image in b"\xff", b"\x10", b"\x00":
                    display["ram"] = image * len(display.ram())
                    self.assertEqual(display.lit(), display.cells())
                    self.assertEqual(self.emu.settings()["external_clock"], 1)
                # The data sheets give the chips' blink rates for their own clocks only.
                display["blink"] = 1000
                display.flush()
                self.assertEqual(self.emu.settings()["blink"], 0)
            self.applied.remove()
