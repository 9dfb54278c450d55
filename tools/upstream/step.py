#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""step.py WHOLE STEP: write here the files under WHOLE, as they are after that step.

A step is a file in series/: a commit message, "---", and what the patch brings, in lines of

  files: ...  by their paths' ends. A pattern takes the files that no step names.
  names: ...  of C or Kconfig, in files that come earlier. A member is ".name".
  early: ...  files too, whose functions come at once, though their users come later
  text: ...   entries of the ABI file and sections of the manual, by the ends of their titles
"""

import re
import sys
from dataclasses import dataclass
from pathlib import Path, PurePath

from prune import prune, shared


@dataclass
class Step:
    path: Path

    def get(self, key: str) -> set[str]:
        contents = self.path.read_text().partition("\n---\n")[2]
        return set(" ".join(re.findall(rf"(?m)^{key}: (.*)", contents)).split())


def gather(steps: list[Step], key: str) -> set[str]:
    return {word for step in steps for word in step.get(key)}


def files_of(steps: list[Step], paths: list[str]) -> dict[str, int]:
    """Each file's step is the one with the longest name for it, or else the longest pattern."""
    claims = [("*" not in name, len(name), name, index) for index, step in enumerate(steps)
              for name in step.get("files") | step.get("early")]
    for _, _, name, index in claims:
        if not any(PurePath(path).match(name) for path in paths):
            sys.exit(f"error: {steps[index].path}: there is no {name}")

    owners = {}
    for path in paths:
        matching = [claim for claim in claims if PurePath(path).match(claim[2])]
        if not matching:
            sys.exit(f"error: no step in {steps[0].path.parent} brings {path}")
        owners[path] = max(matching)[3]
    return owners


def prune_makefile(text: str, directory: PurePath, present: set[str], later: set[str]) -> str:
    def keep_objects(line: re.Match[str]) -> str:
        names = line[2].replace("\\", "").split()
        kept = [name for name in names if str((directory / name).with_suffix(".c")) in present]
        return line[0] if kept == names else f"{line[1]}{' '.join(kept)}\n" * bool(kept)

    text = re.sub(r"(?m)^(nxp-[\w-]+-y [:+]= )((?:.*\\\n)*.*)\n", keep_objects, text)
    return re.sub(r"(?m)^\n?obj-\$\(CONFIG_(\w+).*\n",
                  lambda line: "" if line[1] in later else line[0], text)


def prune_kconfig(text: str, present: set[str], later: set[str]) -> str:
    for pattern in r"\t(?:select|depends on) (\w+)\n", r"\nconfig (\w+)\n(?:\n?\t.*\n)*":
        text = re.sub(pattern, lambda match: "" if match[1] in later else match[0], text)
    return re.sub(r'\nsource "(.*)"\n', lambda line: line[0] if line[1] in present else "", text)


def prune_text(text: str, titles: set[str]) -> str:
    """An ABI entry starts with "What:", and a section with its underlined title."""
    sections = re.split(r"(?m)(?<=\n\n)(?=What:|.+\n=+\n\n)", text)
    return "".join(section for section in sections
                   if not any(PurePath(section.partition("\n")[0]).match(title)
                              for title in titles)).rstrip("\n") + "\n"


def main() -> None:
    root, step = map(Path, sys.argv[1:])
    steps = [Step(path) for path in sorted(step.parent.iterdir())]
    done = steps.index(Step(step)) + 1
    whole = {str(path.relative_to(root)): path.read_text()
             for path in root.rglob("*") if path.is_file()}
    present = {path for path, index in files_of(steps, list(whole)).items() if index < done}
    later = gather(steps[done:], "names")
    early = shared({path: whole[path] for path in present
                    if any(map(PurePath(path).match, gather(steps, "early")))})

    sources = prune({path: text for path, text in whole.items() if path.endswith((".c", ".h"))},
                    present, later, early)
    for name in present:
        path, text = Path(name), sources.get(name, whole[name])
        if path.name == "Makefile":
            text = prune_makefile(text, path.parent, present, later)
        elif path.name == "Kconfig":
            text = prune_kconfig(text, present, later)
        elif name.startswith("Documentation/") and path.suffix != ".yaml":
            text = prune_text(text, gather(steps[done:], "text"))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


if __name__ == "__main__":
    main()
