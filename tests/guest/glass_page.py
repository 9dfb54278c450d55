# SPDX-License-Identifier: GPL-2.0
"""The examples of Documentation/glass.rst, as whole overlays.

As a command: glass_page.py DIR writes each to DIR/NAME.dts.
"""

import re
import sys
import textwrap
from pathlib import Path

PAGE = Path(__file__).resolve().parents[2] / "Documentation/glass.rst"


def examples() -> dict[str, str]:
    text = PAGE.read_text()
    found = re.findall(r"^\.\. code-block:: dts\n   :name: glass-(\w+)\n((?:\n|   .*\n)+)",
                       text, re.M)
    if len(found) != text.count("code-block::"):
        raise ValueError(f"an example in {PAGE} has no name")
    blocks = {name: textwrap.dedent(block) for name, block in found}

    # The first is complete. The others replace its display, or add a child to it.
    first = blocks.pop("first")
    start, end = first.index("    display@"), first.rindex("    };")
    return {"first": first} | {
        name: first[:start] + block + "};\n" if block.lstrip().startswith("display@")
        else first[:end] + block + first[end:]
        for name, block in blocks.items()}


def main(directory: Path) -> None:
    directory.mkdir(parents=True, exist_ok=True)
    for name, source in examples().items():
        (directory / f"{name}.dts").write_text(source)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
