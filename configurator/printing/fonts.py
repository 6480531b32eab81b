"""The fonts of a PDF: ours, from packages, and those in a catalogue's `templates/fonts/`."""

from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import typst

_PACKAGES = (
    "fontpkg_noto_sans",
    "noto_cjk_sans_jp_regular",
    "noto_cjk_sans_jp_bold",
    "justmytype_intl_africa",
    "justmytype_intl_rtl",
    "justmytype_intl_sea",
    "justmytype_intl_south_asia",
)


def fonts(folder: Path | None = None, *, system: bool = False) -> "typst.Fonts":
    own = folder / "templates" / "fonts" if folder else None
    return _loaded(own if own and own.is_dir() else None, system)


def font_folders() -> list[str]:
    specs = (find_spec(package) for package in _PACKAGES)
    return [str(Path(spec.origin).parent) for spec in specs if spec and spec.origin]


@lru_cache(maxsize=8)
def _loaded(own: Path | None, system: bool) -> "typst.Fonts":
    import typst

    return typst.Fonts(include_system_fonts=system, font_paths=font_folders() + [str(own)] * bool(own))
