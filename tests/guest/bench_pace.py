# SPDX-License-Identifier: GPL-2.0
"""What the driver takes of a bus with real timing. Documentation/performance.rst explains."""

import contextlib
import functools
import os
import random
import statistics
import time
from collections.abc import Callable, Iterator

import rig

SPEEDS_KHZ = (100, 400)
LOOP_S = 2
QUIET_S = 0.1
TRIES = 15
EIGHT_DIGITS = 'line@0 { reg = <0>; label = "main"; nxp,num-digits = <8>; };'
ALL_CHIPS = "nxp,subaddresses = <0 1 2 3 4 5 6 7>; nxp,secondary-subaddresses = <0 1 2 3 4 5 6 7>;"

emu = rig.Emulator()


@contextlib.contextmanager
def display(khz: int, body: str = EIGHT_DIGITS, chips: int = 1) -> Iterator[rig.Display]:
    addresses = (0x38, 0x39) if chips > 1 else (0x38,)
    subaddresses = ",".join(map(str, range(chips // len(addresses))))
    emu.fit("pcf8533 " + " ".join(f"{address:#x}:{subaddresses}" for address in addresses))
    emu.configure(bus_khz=khz)
    overlay = rig.Overlay(rig.display_dts(body, addresses=addresses))
    try:
        yield rig.Display()
    finally:
        overlay.remove()


def rest(lcd: rig.Display) -> None:
    lcd.flush()
    time.sleep(QUIET_S)
    emu.control("clear")
    emu.control("watch")


def share(lcd: rig.Display, khz: int, write: Callable[[], None]) -> str:
    """Of the time from the start of the first update to the start of the last."""
    rest(lcd)
    end = time.monotonic() + LOOP_S
    while time.monotonic() < end:
        write()

    trace = emu.trace()
    # Nine clocks for a byte, and two for a START and a STOP
    lengths = [(9 * (1 + len(each.data)) + 2) * 1000 / khz for each in trace]
    # Within an update, transfers follow each other with no pause to speak of.
    last = max(i for i in range(1, len(trace))
               if trace[i].microseconds - trace[i - 1].microseconds > lengths[i - 1] + 10_000)
    return f"{sum(lengths[:last]) / (trace[last].microseconds - trace[0].microseconds):.1%}"


def eight_digits(khz: int) -> str:
    with display(khz) as lcd:
        line = lcd.line()
        return share(lcd, khz, lambda: line.show(f"{random.randrange(10 ** 8):08}"))


def whole_pictures(body: str, chips: int, khz: int) -> str:
    with display(khz, body, chips) as lcd:
        size = len(lcd.ram())
        return share(lcd, khz, lambda: rig.write(lcd.path / "ram", random.randbytes(size)))


def pictures_and_status(khz: int) -> str:
    with display(khz, "") as lcd:
        size = len(lcd.ram())
        rest(lcd)
        start = time.monotonic()
        while time.monotonic() < start + LOOP_S:
            rig.write(lcd.path / "ram", random.randbytes(size))
            lcd.flush()
        return f"{emu.counters()['wire_ns'] / 1e9 / (time.monotonic() - start):.1%}"


def single_change(khz: int) -> str:
    delays, sizes = [], set()
    with display(khz) as lcd:
        lcd.line().show("12.34")
        fd = os.open(lcd.line().path / "message", os.O_WRONLY)
        for turn in range(TRIES):
            rest(lcd)
            start = time.monotonic()
            os.pwrite(fd, b"12.3%d" % (5 + turn % 2), 0)
            time.sleep(0.03)
            delays.append(emu.trace()[0].microseconds - start * 1e6)
            sizes.add(emu.counters()["bytes"])
        os.close(fd)
    return f"{statistics.median(delays):.0f} us, {max(sizes)} B"


def terminal(khz: int) -> str:
    counts = set()
    with display(khz) as lcd, open("/dev/lcd", "wb", buffering=0) as device:
        for _ in range(TRIES):
            device.write(b"\f12.34")
            rest(lcd)
            device.write(b"\f12.35")
            time.sleep(QUIET_S)
            counts.add(len(emu.history()) - 1)
    return str(max(counts))


def idle(khz: int) -> str:
    with display(khz) as lcd:
        lcd.line().show("12.34")
        rest(lcd)
        time.sleep(1)
        return str(emu.counters()["transfers"])


ROWS: dict[str, Callable[[int], str]] = {
    "share, a loop writing eight digits": eight_digits,
    "share, whole pictures, 1 chip in 1:4": functools.partial(whole_pictures, "", 1),
    "share, whole pictures, 1 chip in 1:3":
        functools.partial(whole_pictures, "nxp,backplanes = <3>;", 1),
    "share, whole pictures, 16 chips in 1:4": functools.partial(whole_pictures, ALL_CHIPS, 16),
    "share, 1 chip, reading status after each": pictures_and_status,
    "one digit after a quiet spell": single_change,
    r"pictures for \f12.35 over 12.34": terminal,
    "transfers in an idle second": idle,
}

if __name__ == "__main__":
    rig.load_modules(driver=False)
    rig.load_driver("charlcd=1")
    random.seed(1)
    print(f"\n{'Pace, on a PCF8533':42}" + "".join(f"{khz:10} kHz" for khz in SPEEDS_KHZ))
    for name, measure in ROWS.items():
        print(f"  {name:40}" + "".join(f"{measure(khz):>14}" for khz in SPEEDS_KHZ), flush=True)
