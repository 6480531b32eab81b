"""Generate, check, size and quote order codes from rule files. docs/library.md is the manual.

The names here are the whole public interface. Each is imported on first use, to keep start-up short.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from configurator.catalog import Catalog as Catalog
    from configurator.catalog import Series as Series
    from configurator.catalog.export import write_codes as write_codes
    from configurator.catalog.starter import init_catalog as init_catalog
    from configurator.lists import check_list as check_list
    from configurator.lists.conversion import convert_list as convert_list
    from configurator.lists.output import write_list as write_list
    from configurator.model.errors import CatalogError as CatalogError
    from configurator.model.errors import ConfiguratorError as ConfiguratorError
    from configurator.model.errors import LimitError as LimitError
    from configurator.model.errors import RefusedError as RefusedError
    from configurator.model.results import Result as Result
    from configurator.model.results import to_json as to_json
    from configurator.printing.order_sheet import SheetLine as SheetLine
    from configurator.printing.order_sheet import write_sheet as write_sheet
    from configurator.solving.budget import Budget as Budget

_MODULES = {
    "Budget": "solving.budget",
    "Catalog": "catalog",
    "CatalogError": "model.errors",
    "ConfiguratorError": "model.errors",
    "LimitError": "model.errors",
    "RefusedError": "model.errors",
    "Result": "model.results",
    "Series": "catalog",
    "SheetLine": "printing.order_sheet",
    "check_list": "lists",
    "convert_list": "lists.conversion",
    "write_list": "lists.output",
    "init_catalog": "catalog.starter",
    "to_json": "model.results",
    "write_codes": "catalog.export",
    "write_sheet": "printing.order_sheet",
}
__all__ = list(_MODULES)


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'configurator' has no attribute {name!r}")
    return getattr(import_module(f"configurator.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
