"""A price list, indexed by the codes that its rows take."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from configurator.codes.typed import skeleton
from configurator.sales.patterns import Pattern, patterns_matching

_ONE_WORD = re.compile(r"[-.A-Za-z0-9]+")


@dataclass(frozen=True, slots=True)
class PriceRow:
    """`price` is None where the list leaves it open. An `option` makes the row a surcharge."""

    place: str
    code: str
    pattern: Pattern
    min_quantity: int
    price: Decimal | None
    currency: str
    option: str = ""
    value: str | None = None


class PriceList:
    """Made by `read_prices`. It never changes, so threads can share one. `remarks` says how it was read."""

    def __init__(self, name: str, rows: Iterable[PriceRow], *, sample: bool, remarks: list[str]) -> None:
        self.name, self.sample, self.remarks = name, sample, remarks
        self._rows: dict[Pattern, list[PriceRow]] = {}
        self._wordy: list[tuple[str, PriceRow]] = []
        for row in rows:
            self._rows.setdefault(row.pattern, []).append(row)
            if row.price is not None and row.pattern.ending == "whole" and not _ONE_WORD.fullmatch(row.code):
                self._wordy.append((skeleton(row.code), row))
        self._all_wordy = "\n".join(text for text, _ in self._wordy)
        self._lengths = {len(pattern.text) for pattern in self._rows if pattern.ending != "whole"}

    def __repr__(self) -> str:
        return f"<PriceList {self.name}>"

    def _taking(self, code: str) -> Iterator[tuple[PriceRow, int]]:
        """The rows that take the code, each with a score that is higher for a longer match."""
        for pattern, score in patterns_matching(code, self._lengths):
            for row in self._rows.get(pattern, ()):
                yield row, score

    def _mentioning(self, code: str) -> list[PriceRow]:
        """The rows that may have the code among other words."""
        bare = skeleton(code)
        if bare not in self._all_wordy:
            return []
        return [row for text, row in self._wordy if bare in text and bare != text]
