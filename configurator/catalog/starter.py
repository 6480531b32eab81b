"""Start a catalogue folder."""

import os
from pathlib import Path

from configurator.files.builtin import BUILTIN
from configurator.files.reading import reason
from configurator.files.writing import write_file
from configurator.model.errors import ConfiguratorError

_STARTER = BUILTIN / "templates" / "starter"


def init_catalog(folder: str | os.PathLike[str]) -> list[Path]:
    """Write a small working catalogue to build on, and return its files. Nothing is overwritten."""
    folder = Path(folder)
    files = {folder / path.relative_to(_STARTER): path for path in sorted(_STARTER.glob("*/*"))}
    try:
        if any((folder / "rules").rglob("*.rules")) or any(target.exists() for target in files):
            raise ConfiguratorError(f"{folder}: there is already a catalogue here")
        for target in files:
            target.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise ConfiguratorError(f"{folder}: cannot be made a folder: {reason(error)}") from None
    for target, source in files.items():
        write_file(target, source.read_bytes())
    return list(files)
