# SPDX-License-Identifier: GPL-2.0
"""What real glasses show, according to the projects that drive them.

Each picture is what the credited project's own code lit, on a mock bus, for that
text. Where a comment says "Not run", a model worked it out from reading that code,
so it checks the overlay and the driver, but not the wiring. None was taken from
hardware. The overlay of the same name in dts/ gives the file and the commit.
"""

from typing import NamedTuple


class Picture(NamedTuple):
    line: str
    text: str
    icons: tuple[str, ...]
    rows: tuple[str, ...]  # for each backplane, the outputs that are lit

    @property
    def cells(self) -> set[tuple[int, int]]:
        return {(int(output), backplane)
                for backplane, row in enumerate(self.rows) for output in row.split()}


class Glass(NamedTuple):
    part: str
    address: int
    subaddresses: str
    pictures: list[Picture]


GLASSES = {
    # https://github.com/emsyscode/PCF8576DH
    # Not run: worked out from its table of letters, from which the wiring is deduced too. Only
    # the first text is its own.
    "blaupunkt-13seg": Glass("pcf8576d", 0x38, "0", [
        Picture("main", "BLAUPUNKT", (), (
            "4 8 16 24 29 33",
            "5 7 11 13 15 19 21 23 27 31",
            "4 6 11 14 18 19 26 30 31 33 36",
            "5 6 7 11 13 14 15 18 19 21 22 23 26 27 28 30 31 37",
        )),
        Picture("main", "HI", (), (
            "8",
            "3 5",
            "3 6 8",
            "3 6 9",
        )),
        Picture("main", "SHORT MIN", (), (
            "4 12 17 32 37",
            "5 7 9 11 15 17 27 35",
            "3 6 7 10 14 15 20 29 30 32 38",
            "3 5 7 10 11 13 14 15 17 18 21 27 28 30 33 35 36 38",
        )),
    ]),
    # https://github.com/saper-2/ht16c22-cbs106-avrgcc
    "cbs106-boiler-panel": Glass("ht16c22", 0x3f, "0", [
        Picture("clock", "12:34", (), (
            "20 21 22 23 24 26 27 29",
            "20 23 24 27 28 29",
            "24 26 27",
        )),
        Picture("clock", "09:58", ("w3-wed", "clock-hh-9", "clock-mh-11"), (
            "6 20 21 22 24 25 26 27 28 29 31",
            "20 21 22 23 24 26 27 29 30 31",
            "8 21 24 26 27 29 30",
        )),
        Picture("big", "67", ("large-deg-c", "fire"), (
            "15 18 19",
            "11 15 17 18 19",
            "15 16 18",
        )),
        Picture("big", "-8", (), (
            "10 15 16 18",
            "10 15 16",
            "16",
        )),
    ]),
    # https://github.com/cocus/lcd-flowmeter-pcf8576
    "flowmeter-triplex": Glass("pcf8576", 0x38, "0", [
        Picture("main", " 1234567", (), (
            "18 21 22 24 25 27 29 31 32 34 35 36 37",
            "18 22 23 24 25 27 28 30 31 33 34 35 36",
            "22 25 31 34",
        )),
        Picture("main", "89012345", (), (
            "15 16 17 18 19 20 21 22 23 24 27 28 30 31 33 35 37 38",
            "15 16 17 18 19 21 23 24 28 29 30 31 33 34 36 37",
            "16 19 22 28 31 37",
        )),
        Picture("main", "97531.086", (), (
            "15 16 17 18 19 22 23 24 25 27 30 31 32 33 34 35 37 38",
            "15 16 18 21 22 24 25 27 30 32 33 34 35 36 37 38",
            "16 22 25 27 31 34 37",
        )),
    ]),
    # https://github.com/molnarkares/zephyr_pcf8576
    "gauge-4plus6-units": Glass("pcf8576", 0x38, "0", [
        Picture("main", "123456", (), (
            "11 12 13 14 16 19 21",
            "12 14 15 16 19 20 21 22 23",
            "11 12 13 15 19 22 23",
            "12 14 20 22",
        )),
        Picture("main", "-789.05", ("kilopascal", "battery-outline", "battery-1", "battery-2"), (
            "9 11 12 13 14 15 16 19 20 21",
            "9 12 13 15 16 19 20 21 24",
            "11 13 14 15 17 19 20 21",
            "8 12 14 15 16 20",
        )),
        Picture("small", "20:48", ("spanner",), (
            "0 2 6 7",
            "0 2 3 5 6 7",
            "0 1 3 4 5 6 7 8",
            "1 2 3 4 6 7",
        )),
    ]),
    # https://github.com/petrkr/SegLCDLib
    # Not run: worked out from its font, bit order and addresses, as the wiring is.
    "gauge-progress-wheel": Glass("pcf85176", 0x38, "0", [
        Picture("main", "1013.25", ("kpa",), (
            "20 21 22 24 28 29",
            "21 22 23 24 25 26 28 30",
            "15 20 23 24 26 28 29 30",
            "21 23 24 25 29",
        )),
        Picture("top", "12:34", ("battery-1", "battery-2"), (
            "1 8 10 13",
            "6 8 9 10 11 12 13",
            "6 9 10 12",
            "1 9 11 12",
        )),
        Picture("main", "9876:50", ("progress-1", "progress-2", "progress-3", "progress-4",
                                    "progress-5", "progress-6", "progress-7", "progress-8",
                                    "progress-9", "progress-10", "wheel-1", "wheel-9"), (
            "16 17 18 20 21 22 23 24 25 26 28 29 30 31",
            "16 17 18 20 23 25 26 28 29 30 31",
            "16 17 20 21 22 24 25 26 28 29 30",
            "3 4 16 17 20 21 23 25 29 31",
        )),
    ]),
    # https://github.com/joeycastillo/OSO_Arduino_LCD
    "lcd-featherwing": Glass("bu9796", 0x3e, "0", [
        Picture("main", "-123.45", (), (
            "3 4 5 6 7 9 10",
            "3 7 8 9 10 11",
            "2 5 7 8 9 11",
            "4 5 7 11",
        )),
        Picture("main", "20:48", ("pm", "bell"), (
            "1 2 3 4 5 7 8 9",
            "0 4 5 6 7 8 9",
            "3 7 9",
            "0 2 3 4 5 8 9",
        )),
        Picture("main", "6.9F.E.A", ("battery", "wifi", "moon"), (
            "2 4 5 6 8 10 11",
            "1 2 3 4 5 6 8 10 11",
            "0 3 4 5 7 8 9 10 11",
            "1 2 3 5 6 8 9 10",
        )),
    ]),
    # https://github.com/lxdengineering/demo_gaspump
    "lxd-h4235-two-chips": Glass("pcf85134", 0x39, "0,1", [
        Picture("top", "1234.56", (), (
            "64 65 68 70 71 73 74 76 79 80 81 82 84 85 88 89 91 92 93 95 96 98 100 101 102 103 "
            "104 106",
        )),
        Picture("bottom", "789,012", (), (
            "4 5 6 8 9 10 11 12 13 14 16 17 19 20 21 22 25 26 27 28 29 30 36 37 40 42 43 45 46 "
            "48",
        )),
        Picture("top", "-50,3,8.4", (), (
            "60 68 69 71 72 74 77 78 79 80 81 82 84 87 88 89 90 92 93 94 95 96 97 98 99 100 101 "
            "104 105 108 109",
        )),
    ]),
    # https://github.com/armbian/build
    "mekotronics-r58x-pro": Glass("vk2c21", 0x38, "0", [
        Picture("main", "123456", (), (
            "6 7 8 9 10 12 13 15 16",
            "6 7 8 10 12 14 15",
            "7 9 10 11 12 14 16",
            "7 9 13 15",
        )),
        Picture("main", " 09-58", (), (
            "6 7 8 9 12 13 14 15",
            "6 7 8 10 12 15",
            "6 7 9 12 13 14 15",
            "7 9 13 15",
        )),
        Picture("main", "Err 70", (), (
            "6 7 8 17",
            "7 12 13 14 15 16 17",
            "6 7 8 17",
            "7 9 17",
        )),
    ]),
    # https://github.com/pvvx/ATC_MiThermometer
    # Its frames are decoded with the pointer wrapping from 35 to 0, which no data sheet states.
    "mjwsd05mmc-clock": Glass("bu9792", 0x3e, "0", [
        Picture("main", "123.45", ("bluetooth", "battery", "face-brackets", "face-happy"), (
            "1 6 8 9",
            "0 1 3 4 5 6 7 9",
            "0 3 4 5 6 8",
            "0 1 3 6 8 10 29",
        )),
        Picture("clock", "20:48", (), (
            "19 20 21 22 25 26",
            "19 22 23 24 25 26",
            "20 21 22 23 24 25 26",
            "20 22 23 26",
        )),
        Picture("date", "0926", ("date-slash", "saturday"), (
            "12 14 15 16 17 18",
            "13 14 15 17 18",
            "12 13 14 16 17",
            "11 12 13 14 15 16 18",
        )),
    ]),
    # https://github.com/teddokano/LCDDriver_NXP_Arduino
    "pca8561-shield": Glass("pca8561", 0x38, "0", [
        Picture("main", "MATH", (), (
            "3 6 9 10",
            "0 1 2 4 6 7 12 14 15",
            "0 2 4 5 6 12 13 14",
            "11",
        )),
        Picture("main", "WXYZ", (), (
            "7 11 14",
            "0 2 5 9 13",
            "0 2 3 7 15",
            "1 5 11 12",
        )),
        Picture("main", "2048", (), (
            "2 6 14",
            "2 3 4 5 6 8 10 11 12 14 15",
            "0 1 4 6 7 9 10 12 13 14",
            "0 4 12",
        )),
    ]),
    # https://github.com/petrkr/SegLCDLib
    "tesla-4dr821b": Glass("pcf85176", 0x38, "0", [
        Picture("main", "12.34", (), (
            "9 10 16 17 19 20 22 23 24 25 26 27 30 33 34 37 38",
        )),
        Picture("main", "-18:56", (), (
            "1 7 9 10 16 17 18 19 20 21 22 24 26 27 29 30 32 34 35 36 37 38",
        )),
        Picture("main", "7.09.2", ("arrow", "tilde"), (
            "0 3 8 9 10 15 16 17 18 19 20 21 24 25 26 27 29 30 31 32 33 35 36 38",
        )),
    ]),
    # https://github.com/gasment/esphome_display_pcf8562
    # Not run: worked out from its font and from the table that the wiring comes from too.
    "thermo-hygro-fixed-point": Glass("pcf8562", 0x38, "0", [
        Picture("temperature", "23.45", ("celsius",), (
            "9 11 12 14 15",
            "8 11 13 15",
            "8 9 10 11 12 13 14",
            "9 11 12 14 15",
        )),
        Picture("temperature", "7.80", (), (
            "12 13 15",
            "11 12 13 14 15",
            "11 12 13 15",
            "11 12 13 14 15",
        )),
        Picture("humidity", "61.90", ("percent",), (
            "0 1 2 3 6",
            "0 1 2 3 4 7",
            "0 2 4 6 7",
            "0 1 2 3 6 7",
        )),
    ]),
    # https://github.com/sufzoli/suf-electronics-tm001
    "tm001-half-digit": Glass("pcf8576c", 0x38, "0", [
        Picture("main", "123.4", (), (
            "1 2 5 6 8 9 10 11 14 16 17 19 20 22 25 30",
        )),
        Picture("main", "-10:58", (), (
            "0 1 2 3 4 5 6 8 10 11 13 14 16 17 18 19 20 21 24 25 26",
        )),
        Picture("main", " 27.6", ("low-battery",), (
            "0 2 3 4 5 6 8 9 10 16 17 19 20 22 27 30",
        )),
    ]),
    # https://github.com/TobiasKaiser/PCF8576_ATtiny_Test
    "vim878-14seg": Glass("pcf8576", 0x38, "0", [
        Picture("main", "ANYTHING", (), (
            "4 6 10 17 18 21 36",
            "1 3 9 13 15 16 17 19 22 23 37 38 39",
            "0 1 3 8 9 13 17 19 23 34 37 39",
            "1 2 4 7 11 12 15 20 24",
        )),
        Picture("main", "QVWXKMBR", (), (
            "12 16 19 22 24 34 38 39",
            "1 2 4 5 6 11 13 16 17 18 21 23 35 37 39",
            "1 5 8 11 13 14 15 17 20 21 22 23 24 35 36 37 39",
            "1 6 10 13 15 18",
        )),
        Picture("main", "2048.FLUD", (), (
            "7 14 17 19 21 33 37 39",
            "2 3 5 7 13 15 19 21 23 24 33 34 37 38 39",
            "0 1 3 4 5 6 7 8 13 15 19 21 23 33 35 36 37",
            "1 3 7 9 15 16",
        )),
    ]),
}
