"""Checks the layering of `src/`, from the source alone.

Each top-level module may use only those after it in LAYERS. Within a folder, no files or folders
may use each other in a circle. Only the year may use the contract's steps, so that no second copy
of it can grow. Unit tests are not counted.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

LAYERS = [
    "fuzzing",
    "cli",
    "web",
    "study",
    "report",
    "scenario",
    "store",
    "describe",
    "input",
    "measures",
    "projection",
    "experience",
    "population",
    "pricing",
    "contract",
    "mortality",
    "market",
    "table",
    "machine",
    "sampling",
    "stats",
    "random",
    "dated",
    "lanes",
    "limits",
    "error",
    "messages",
]

Module = tuple[str, ...]

STEPS: Module = ("contract", "steps")
YEAR: Module = ("projection", "year")


def code_of(file: Path) -> str:
    """The file without its comments, texts and unit tests."""
    code = file.read_text(encoding="utf-8").split("#[cfg(test)]\nmod tests {")[0]
    return re.sub(r"""//[^\n]*|'\\?"'|"(?:[^"\\]|\\.)*\"""", "", code, flags=re.DOTALL)


def expand(tree: str) -> Iterator[Module]:
    """Each path in a tree such as `a::{b, c::{d, e}}`."""
    group = re.search(r"((?:\w+::)*)\{([^{}]*)\}", tree)
    if group is None:
        yield tuple(part for part in re.findall(r"\w+", tree.split(" as ")[0]) if part != "self")
        return
    for item in filter(None, map(str.strip, group[2].split(","))):
        flat = tree[: group.start()] + group[1] + item + tree[group.end() :]
        yield from expand(flat)


def absolute(path: Module, module: Module, modules: set[Module]) -> Module | None:
    """A path from the crate's root, or None for one into another crate."""
    if path[0] == "crate":
        return path[1:]
    if path[0] == "super":
        return absolute(path[1:], module[:-1], modules) or (*module[:-1], *path[1:])
    return (*module, *path) if (*module, path[0]) in modules else None


def uses(root: Path) -> dict[Module, set[Module]]:
    """The modules that each module uses, with `pub use` followed to the definition."""
    code = {}
    for file in root.rglob("*.rs"):
        parts = file.relative_to(root).with_suffix("").parts
        code[parts[:-1] if parts[-1] == "mod" else parts] = code_of(file)
    only_for_tests = {
        (*module, name)
        for module, text in code.items()
        for name in re.findall(r"#\[cfg\(test\)\]\nmod (\w+);", text)
    }
    modules = set(code) - only_for_tests - {("lib",), ("main",)}
    paths: dict[Module, list[Module]] = defaultdict(list)
    exported: dict[Module, Module] = {}
    for module in modules:
        for public, tree in re.findall(r"(pub(?:\(\w+\))? )?\buse ([^;]+);", code[module]):
            for path in filter(None, (absolute(p, module, modules) for p in expand(tree))):
                paths[module].append(path)
                if public:
                    exported[(*module, path[-1])] = path
        for inline in re.findall(r"\b(?:crate|super)(?:::\w+)+", code[module]):
            paths[module].extend(filter(None, [absolute(next(expand(inline)), module, modules)]))

    def home(path: Module) -> Module:
        while path and path not in modules:
            path = exported.get(path, path[:-1])
        return path

    return {module: {home(path) for path in paths[module]} - {()} for module in modules}


def faults(root: Path) -> Iterator[str]:
    siblings: dict[Module, set[Module]] = defaultdict(set)
    for module, used in sorted(uses(root).items()):
        if module[0] not in LAYERS:
            yield f"{module[0]} has no place in LAYERS"
            continue
        if STEPS in used and module not in (STEPS, YEAR):
            yield f"{'::'.join(module)} uses {'::'.join(STEPS)}: call project_year instead"
        for other in sorted(used):
            if other[0] in LAYERS[: LAYERS.index(module[0])]:
                yield f"{'::'.join(module)} uses {'::'.join(other)}, which is above it"
            for depth in range(2, min(len(module), len(other)) + 1):
                if module[: depth - 1] == other[: depth - 1] and module[:depth] != other[:depth]:
                    siblings[module[:depth]].add(other[:depth])
    try:
        TopologicalSorter(siblings).prepare()
    except CycleError as error:
        yield "a circle: " + " uses ".join("::".join(m) for m in reversed(error.args[1]))


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1] if sys.argv[1:] else "src"))) or None)
