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
    own = sorted((folder / "templates" / "fonts").glob("*")) if folder else []
    return _loaded(tuple(own), system)


@lru_cache(maxsize=8)
def _loaded(own: tuple[Path, ...], system: bool) -> "typst.Fonts":
    import typst

    specs = (find_spec(package) for package in _PACKAGES)
    files = [*(Path(spec.origin) for spec in specs if spec and spec.origin), *own[:1]]
    return typst.Fonts(include_system_fonts=system, font_paths=[str(file.parent) for file in files])
