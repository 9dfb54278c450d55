#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""step.py KERNEL WHOLE OUT STEP...: write under OUT our files as they are after each step.

WHOLE has them as they are after the last. Going backwards, each step takes out what its patch
brings, and prune.py then takes out what has lost its last user. A step is a commit message, "---",
and lines of these kinds:

  files: PATH...      Whole files, by the ends of their paths; patterns are allowed.
  words: WORD...      No earlier patch may have them. The "upstream" stage checks that.
  in: PATH [NAME]     The lines that follow are about this file, or this definition in it.
  block: START        Each statement, row or property that starts so, with its comment
  paragraph: START    Each paragraph that has a line which starts so
  section: START      Each entry of the ABI file, or section of the manual, that starts so
  change: OLD => NEW  The patch turns OLD into NEW, wherever that stands.
  +, - or a space     A hunk as of a diff, up to an empty line, which must match in one place

In START and in hunks, "..." stands for anything within a line, and alone for any lines.
A passage that is not found is an error.
"""

import re
import sys
from pathlib import Path, PurePath

import passages
from passages import Mismatch
from pieces import split
from prune import Program, Sources, prune

EXTENTS = {"block": passages.block_at, "paragraph": passages.paragraph_at,
           "section": passages.section_at}


def paths_like(sources: Sources, pattern: str) -> list[str]:
    paths = [path for path in sources if PurePath(path).match(pattern)]
    if not paths:
        raise Mismatch(f"there is no {pattern}")
    return paths


def without_passage(text: str, order: str) -> str:
    if order[0] in "+- ":
        return passages.before_hunk(text, order.splitlines())
    kind, _, rest = order.partition(": ")
    if kind == "change":
        return passages.before_change(text, rest)
    if kind not in EXTENTS:
        raise Mismatch("that is no kind of line that a step has")
    return passages.without(text, rest, EXTENTS[kind])


def take_out(sources: Sources, scope: str, order: str) -> None:
    pattern, _, name = scope.partition(" ")
    path, *others = paths_like(sources, pattern)
    if others:
        raise Mismatch(f"{pattern} is both {path} and {others[0]}")

    text = part = sources[path]
    if name:
        part = next((piece.lead + piece.text for piece in split(text) if name in piece.defines), "")
    if not part:
        raise Mismatch(f"{path} does not define {name}")
    sources[path] = passages.tidy(text.replace(part, without_passage(part, order), 1))


def without_absent_objects(sources: Sources, makefile: str) -> str:
    def keep(line: re.Match[str]) -> str:
        names = line[2].replace("\\", "").split()
        kept = [name for name in names
                if str((PurePath(makefile).parent / name).with_suffix(".c")) in sources]
        return line[0] if kept == names else f"{line[1]}{' '.join(kept)}\n" * bool(kept)

    return passages.tidy(re.sub(r"(?m)^(nxp-[\w-]+-y [:+]= )((?:.*\\\n)*.*)\n", keep,
                                sources[makefile]))


def undo(step: Path, sources: Sources, whole: Program, kernel: Path) -> Sources:
    text, sources, scope = step.read_text(), dict(sources), "*"
    orders = re.compile(r"(?m)^(?:[-+ ].*\n)+|^.+")

    for order in orders.finditer(text, text.index("\n---\n") + len("\n---\n")):
        kind, _, rest = order[0].partition(": ")
        try:
            if kind == "files":
                for path in {path for each in rest.split() for path in paths_like(sources, each)}:
                    del sources[path]
            elif kind == "in":
                scope = rest
            elif kind != "words":
                take_out(sources, scope, order[0])
        except Mismatch as why:
            line = text.count("\n", 0, order.start()) + 1
            sys.exit(f"error: {step}:{line}: in {scope}: {why}:\n{order[0].rstrip()}")

    try:
        sources = prune(sources, whole, kernel)
    except Mismatch as why:
        sys.exit(f"error: {step}: {why}")
    return sources | {path: without_absent_objects(sources, path) for path in sources
                      if path.endswith("/Makefile")}


def main() -> None:
    kernel, root, out, *steps = map(Path, sys.argv[1:])
    sources = {str(path.relative_to(root)): path.read_text()
               for path in root.rglob("*") if path.is_file()}
    whole = Program(sources)
    # The benchmark and the guest's tests stay behind, and so does what only they use.
    sources = prune(sources, whole, kernel)

    for step in reversed(steps):
        directory = out / step.parent.name / step.name
        directory.mkdir(parents=True)
        for path, text in sources.items():
            (directory / path).parent.mkdir(parents=True, exist_ok=True)
            (directory / path).write_text(text)
        sources = undo(step, sources, whole, kernel)
    if sources:
        sys.exit(f"error: no step brings {' '.join(sources)}")


if __name__ == "__main__":
    main()
