"""Where the packaged grammar, catalogue and templates are."""

from pathlib import Path

PACKAGE = Path(__file__).parent.parent
# A wheel carries the four data folders inside the package; a checkout has them beside it.
BUILTIN = PACKAGE / "_data" if (PACKAGE / "_data").is_dir() else PACKAGE.parent
