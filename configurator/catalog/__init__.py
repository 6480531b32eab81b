"""The library's front door: a loaded catalogue and its series."""

from configurator.catalog.catalog import Catalog
from configurator.catalog.series import Series

__all__ = ["Catalog", "Series"]
