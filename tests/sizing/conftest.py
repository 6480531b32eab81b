import shutil

import pytest

from configurator import Catalog
from configurator.sizing import select_gearbox
from tests.support import ROOT


@pytest.fixture(scope="session")
def size(catalog):
    """Selects for a plain duty, changed by the keywords."""
    return lambda **duty: select_gearbox(
        catalog, **{"torque": 10, "speed": 300, "ratio": "1:1", "hours": 8, **duty}
    )


@pytest.fixture
def edited(tmp_path):
    """The built-in catalogue with a text replaced in one file."""

    def edit(file, old, new):
        for part in ("rules", "catalog"):
            shutil.copytree(ROOT / part, tmp_path / part)
        text = (tmp_path / file).read_text(encoding="utf-8")
        assert old in text
        (tmp_path / file).write_text(text.replace(old, new), encoding="utf-8")
        return Catalog.load(tmp_path)

    return edit
