# SPDX-License-Identifier: GPL-2.0
"""Between sets of cells and the layout of the "ram" file."""

from collections.abc import Iterable

ROWS = 4
Cell = tuple[int, int]  # segment output, backplane
Cells = set[Cell]


def to_cells(image: bytes) -> Cells:
    stride = len(image) // ROWS
    return {(8 * (index % stride) + bit, index // stride)
            for index, byte in enumerate(image) if byte
            for bit in range(8) if byte & 0x80 >> bit}


def to_image(cells: Iterable[Cell], width: int) -> bytes:
    stride = (width + 7) // 8
    image = bytearray(ROWS * stride)
    for column, row in cells:
        if not (0 <= column < width and 0 <= row < ROWS):
            raise ValueError(f"no cell <{column} {row}> in {width} outputs")
        image[row * stride + column // 8] |= 0x80 >> column % 8
    return bytes(image)
