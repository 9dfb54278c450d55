# SPDX-License-Identifier: GPL-2.0
"""The numbers of a text, and its shorter forms for when it does not fit."""

import re
from collections.abc import Iterator

READING = re.compile(r" *(?P<sign>[-+]?)(?=[.,]?[0-9])(?P<whole>[0-9]*)"
                     r"(?:(?P<point>[.,])(?P<decimals>[0-9]+))?(?P<unit>(?: ?[^0-9]{1,4})?)")
TIME = r"(?<![A-Za-z])\d+(:\d\d(?!\d|[.,]\d))+"
# A comma after a unit parts a list.
POINT = r"(?<![A-Za-z0-9.])\.|(?<![^-+ $(/:<=>\[~]),"
FIGURES = re.compile(rf"{TIME}|(?P<number>([-+][$≡]?)?({POINT})?\d+(([.,'+-]|[eE][-+]?)\d+)*)")
ADDRESS = re.compile(r"(?!\d{1,3}(\.\d{3})+$)\d+([.-])\d+(\2\d+)+")


def numbers(text: str) -> list[range]:
    return [range(*found.span()) for found in FIGURES.finditer(text)
            if found["number"] and not ADDRESS.fullmatch(found["number"])]


def is_zero(form: str) -> bool:
    return not re.search("[1-9]", form)


def readings(text: str, zero_for_unit: bool = True) -> Iterator[str]:
    """A reading without what is around it, and then with ever fewer decimals."""
    reading = READING.fullmatch(text.rstrip(" "))
    if not reading:
        return
    yield reading[0].lstrip(" ").removeprefix("+")

    sign, whole, point, decimals, unit = reading.groups("")
    if point == "," and 1 <= len(whole) <= 3 and len(decimals) == 3:
        return
    for places in range(len(decimals), -1, -1):
        dropped = 10 ** (len(decimals) - places)
        value = (int(whole + decimals) + dropped // 2) // dropped
        if unit and not (value or zero_for_unit or is_zero(text)):
            return
        rounded = str(value).zfill(len(whole) + places)
        if places:
            rounded = rounded[:-places] + point + rounded[-places:]
        yield ("-" if sign == "-" and value else "") + rounded + unit


def forms(text: str, zero_for_unit: bool = True) -> Iterator[str]:
    """In the order in which they are tried."""
    yield from readings(text, zero_for_unit)
    if re.search("[0-9]", text):
        text = text.rstrip(" ")
        yield text
    if re.fullmatch("[0-9:]*", text):
        yield text.replace(":", ".")
