"""Lints JavaScript with Biome, and checks its JSDoc types with tsc. `make lint` runs this.

Every file that git does not ignore is checked, apart from those in .ci/javascript/exempt.txt.
"""

import argparse
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TOOLS = ROOT / ".ci/javascript"
_PROGRAMS = TOOLS / "node_modules/.bin"
_EXPORT = re.compile(
    r"^export (?:(default)\b|(?:async )?(function\*?|class|const|let) (\w+))", re.M
)
_EXPORT_LIST = re.compile(r"^export \{([^}]*)\}", re.M)


def javascript_files(root: Path) -> list[str]:
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    listed = subprocess.check_output([*command, "*.js", "*.mjs", "*.cjs"], cwd=root, text=True)
    return sorted({name for name in listed.split("\0") if (root / name).is_file()})


def declarations(source: str) -> str:
    """An untyped module's exports, each as `any`.

    tsc's own guesses would refuse right calls: it takes every destructured option as required.
    """
    lines = ["export {};"]
    for default, kind, name in _EXPORT.findall(source):
        if default:
            lines.append("declare const _default: any; export default _default;")
        elif kind == "class":
            lines.append(f"export class {name} {{ constructor(...a: any[]); [k: string]: any }}")
        else:
            lines.append(f"export const {name}: any;")
    for names in _EXPORT_LIST.findall(source):
        lines += [f"export const {name}: any;" for name in re.findall(r"(\w+)\s*(?:,|$)", names)]
    return "\n".join(lines)


def passes_biome(root: Path, files: list[str], *flags: str) -> bool:
    options = [f"--config-path={TOOLS}", "--error-on-warnings", *flags]
    return subprocess.call([_PROGRAMS / "biome", "check", *options, *files], cwd=root) == 0


def passes_tsc(root: Path, files: list[str], exempt: list[str]) -> bool:
    """Checks a copy of the tree, in which declarations stand for the exempt files."""
    # Below the tools, so that imports of packages find their node_modules.
    with tempfile.TemporaryDirectory(dir=TOOLS, prefix="copy-") as directory:
        copy = Path(directory)
        for name in files + exempt:
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
        for name in files:
            shutil.copy(root / name, copy / name)
        for name in exempt:
            source = (root / name).read_text(encoding="utf-8")
            (copy / name).with_suffix(".d.ts").write_text(declarations(source), encoding="utf-8")
        project = {"extends": "../tsconfig.json", "files": files}
        (copy / "tsconfig.json").write_text(json.dumps(project), encoding="utf-8")
        return subprocess.call([_PROGRAMS / "tsc"], cwd=copy) == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("root", nargs="?", type=Path, default=ROOT, help="a git checkout")
    parser.add_argument("--fix", action="store_true", help="only apply Biome's safe fixes")
    arguments = parser.parse_args()
    if not _PROGRAMS.exists():
        parser.error("Biome and tsc are not installed; `make lint` installs them")

    endings = tuple((TOOLS / "exempt.txt").read_text(encoding="utf-8").splitlines()[1:])
    found = javascript_files(arguments.root)
    exempt = [name for name in found if name.endswith(endings)]
    files = [name for name in found if name not in exempt]
    print(f"JavaScript: {len(files)} files to check, {len(exempt)} exempt", flush=True)
    if not files:
        return 0
    if arguments.fix:
        return 0 if passes_biome(arguments.root, files, "--write") else 1
    results = [passes_biome(arguments.root, files), passes_tsc(arguments.root, files, exempt)]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
