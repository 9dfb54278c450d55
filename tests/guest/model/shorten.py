# SPDX-License-Identifier: GPL-2.0
"""The shorter forms of a text that does not fit."""

import re
from collections.abc import Iterator

READING = re.compile(r" *(?P<number>(?P<sign>[-+]?)(?=[.,]?[0-9])(?P<whole>[0-9]*)"
                     r"(?:(?P<point>[.,])(?P<decimals>[0-9]+))?)(?P<unit>(?: ?[^0-9]{1,4})?)")


def _parse(text: str) -> re.Match[str] | None:
    return READING.fullmatch(text.rstrip(" "))


def number(text: str) -> range:
    """Where a reading has its number."""
    reading = _parse(text)
    return range(*reading.span("number")) if reading else range(0)


def forms(text: str) -> Iterator[str]:
    """In the order in which they are tried."""
    if re.fullmatch("[0-9:]*", text):
        yield text.replace(":", ".")
    reading = _parse(text)
    if not reading:
        return
    yield reading[0].lstrip(" ").removeprefix("+")

    sign, whole, point, decimals, unit = reading.groups("")[1:]
    if point == "," and 1 <= len(whole) <= 3 and len(decimals) == 3:
        return
    for places in range(len(decimals), -1, -1):
        dropped = 10 ** (len(decimals) - places)
        value = (int(whole + decimals) + dropped // 2) // dropped
        figures = str(value).zfill(len(whole) + places)
        if places:
            figures = figures[:-places] + point + figures[-places:]
        yield ("-" if sign == "-" and value else "") + figures + unit
