"""Catalogue folders that the benchmark makes for itself."""

import re
import shutil
from pathlib import Path
from random import Random


def write_vehicle_range(folder: Path) -> Path:
    """Versions that each allow some equipment, and groups of equipment with rules among themselves."""
    random = Random(7)
    sizes = {"version": 120} | {
        f"g{group}_{n}": random.choice([2, 2, 2, 3, 5]) for group in range(30) for n in range(8)
    }
    lines = [
        'series RANGE "A made-up vehicle range" {',
        '  code "V-' + "-".join(f"{{{name}}}" for name in sizes) + '"',
    ]
    lines += [f"  field {name}: 0..{size - 1}" for name, size in sizes.items()]
    (folder / "catalog").mkdir(parents=True)
    for name, size in list(sizes.items())[1:]:
        rows = [
            f"{version},{value}"
            for version in range(120)
            for value in range(size)
            if not value or random.random() < 0.8
        ]
        (folder / "catalog" / f"{name}.csv").write_text("\n".join([f"version,{name}", *rows]))
        lines.append(f'  rule has_{name} "Not on this version": (version, {name}) in table "{name}.csv"')
    for number in range(180):
        a, b, c = (f"g{number % 30}_{n}" for n in random.sample(range(8), 3))
        lines.append(f'  rule r{number} "Rule {number}": if {a} = 1 then {b} = 0 or {c} != 0')
    (folder / "rules").mkdir()
    (folder / "rules" / "range.rules").write_text("\n".join([*lines, "}"]))
    return folder


def write_shuffled(source: Path, folder: Path) -> Path:
    """A copy in which the one-line fields, and the one-line rules, have changed places."""
    for part in ("rules", "catalog"):
        if (source / part).is_dir():
            shutil.copytree(source / part, folder / part, copy_function=shutil.copyfile)
            (folder / part).chmod(0o755)
    for path in (folder / "rules").rglob("*.rules"):
        text = path.read_text(encoding="utf-8-sig")
        for kind in ("field", "rule"):
            # Only an unbroken run of such lines, so that none leaves its series or its continuation.
            text = re.sub(
                rf"(?:^ *{kind} .*:.*[^,:\s]\n(?= *(?:field|option|rule|}})))+",
                _shuffled_lines,
                text,
                flags=re.M,
            )
        path.write_text(text if "breaks" in text else _renamed(text), encoding="utf-8")
    return folder


def _shuffled_lines(run: re.Match[str]) -> str:
    lines = run[0].splitlines(keepends=True)
    return "".join(Random(3).sample(lines, len(lines)))


def _renamed(text: str) -> str:
    """Rules are taken in the order of their names, so only new names put them in a new order."""
    random = Random(4)
    return re.sub(r"(?m)^( *rule )(?=\w)", lambda found: f"{found[1]}n{random.randrange(10**6)}_", text)
