"""A whole list in the other maker's codes."""

import os
from dataclasses import dataclass
from pathlib import Path

from configurator.catalog import Catalog
from configurator.lists.layout import CONVERSION_TITLES
from configurator.lists.lines import CheckedList, Line
from configurator.lists.output import FILLS, Marking, write_marked
from configurator.model.errors import ConfiguratorError, hint, quoted
from configurator.model.results import Equivalent


@dataclass(frozen=True, slots=True)
class Conversion:
    """`match` is `confirmed`, `inferred`, `several`, `none`, `kept`, or the status of a wrong line."""

    sheet: str | None
    row: int
    input: str
    status: str
    code: str | None
    quantity: int | None
    match: str
    equivalents: list[Equivalent]


def convert_list(
    catalog: Catalog,
    checked: CheckedList,
    *,
    to: str | None = None,
    path: str | os.PathLike[str] | None = None,
) -> list[Conversion]:
    """Each line's equivalents; with `to`, only that maker's. `path` gets the list with its codes replaced."""
    maker = _maker(catalog, to)
    known: dict[int, tuple[str, list[Equivalent]]] = {}

    def convert(line: Line) -> tuple[str, list[Equivalent]]:
        if id(line.result) not in known:
            known[id(line.result)] = _match(catalog, line, maker)
        return known[id(line.result)]

    def cells(line: Line) -> list[str]:
        match, found = convert(line)
        if match in ("confirmed", "inferred"):
            return [line.input, match, "; ".join(difference.message for difference in found[0].differences)]
        return [
            line.input,
            match,
            "; ".join([each.code for each in found] + [p.message for p in line.result.problems]),
        ]

    def code(line: Line) -> str | None:
        match, found = convert(line)
        return found[0].code if match in ("confirmed", "inferred") else None

    if path is not None:
        fills = FILLS | {
            "confirmed": FILLS["valid"],
            "inferred": FILLS["incomplete"],
            "none": FILLS["invalid"],
            "several": FILLS["invalid"],
        }
        write_marked(checked, Path(path), Marking(CONVERSION_TITLES, cells, 1, fills, code))
    return [
        Conversion(line.sheet, line.row, line.input, line.status, line.code, line.quantity, *convert(line))
        for line in checked.results
    ]


def _maker(catalog: Catalog, name: str | None) -> str | None:
    makers = {series.maker.casefold(): series.maker for series in catalog if series.maker}
    if name is not None and name.casefold() not in makers:
        raise ConfiguratorError(f"no maker named {quoted(name)}{hint(name, list(makers.values()))}")
    return None if name is None else makers[name.casefold()]


def _match(catalog: Catalog, line: Line, maker: str | None) -> tuple[str, list[Equivalent]]:
    if line.status != "valid" or line.series is None:
        return line.status, []
    if maker is not None and catalog[line.series].maker == maker:
        return "kept", []
    found = [each for each in catalog.equivalents(line.result) if maker in (None, each.maker)]
    if len(found) != 1:
        return "several" if found else "none", found
    return "confirmed" if found[0].confirmed else "inferred", found
