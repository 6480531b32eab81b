"""A price list, and which of its rows prices a line."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from configurator.codes.spelling import spell
from configurator.codes.stating import find_value
from configurator.codes.typed import skeleton
from configurator.model.errors import did_you_mean, listed, quoted
from configurator.model.results import Result
from configurator.model.series import Definition, Option
from configurator.sales.patterns import Pattern, patterns_matching


class NoPriceError(Exception):
    """A line cannot be priced. It becomes one of the line's problems."""


@dataclass(frozen=True, slots=True)
class PriceRow:
    """`price` is None where the list leaves it open. An `option` makes the row a surcharge."""

    place: str
    pattern: Pattern
    min_quantity: int
    price: Decimal | None
    currency: str
    option: str = ""
    value: str | None = None


@dataclass(frozen=True, slots=True)
class Charge:
    """A row that applies: the list price, or with an `option` a surcharge."""

    place: str
    price: Decimal
    currency: str
    option: Option | None = None
    member: str | None = None


class PriceList:
    """Made by `read_prices`. It never changes, so threads can share one. `remarks` says how it was read."""

    def __init__(self, name: str, rows: Iterable[PriceRow], *, sample: bool, remarks: list[str]) -> None:
        self.name, self.sample, self.remarks = name, sample, remarks
        self._rows: dict[Pattern, list[PriceRow]] = {}
        for row in rows:
            self._rows.setdefault(row.pattern, []).append(row)
        self._lengths = {len(pattern.text) for pattern in self._rows if pattern.ending != "whole"}

    def __repr__(self) -> str:
        return f"<PriceList {self.name}>"

    def _charges(
        self,
        series: Definition,
        result: Result,
        quantity: int,
        changed: Collection[str],
        known: dict[str, str],
    ) -> list[Charge]:
        """The list price, then the surcharges. `known` has the catalogue's options, by `option_keys`."""
        matches = self._matches(series, result)
        prices = {row: (score, row.min_quantity) for row, score in matches.items() if not row.option}
        best = _best(prices, quantity, f"the price of {result.code}")
        if best is None:
            raise NoPriceError(f"{self.name} has no price for {result.code}{_from_quantity(prices)}")
        assert best.price is not None
        if not best.price:
            raise NoPriceError(
                f"{best.place}: the price of {result.code} is zero; to give it away, use a discount of 100 %"
            )
        surcharges = {row: score for row, score in matches.items() if row.option}
        for row in surcharges:
            if skeleton(row.option) not in known:
                advice = did_you_mean(row.option, known.values())
                raise NoPriceError(f"{row.place}: no option named {quoted(row.option)}{advice}")
        charges = [Charge(best.place, best.price, best.currency)]
        for option in series.options:
            rows = {
                row: score for row, score in surcharges.items() if skeleton(row.option) in option_keys(option)
            }
            charges += self._surcharges(option, result, quantity, option.name in changed, rows)
        return charges

    def _matches(self, series: Definition, result: Result) -> dict[PriceRow, int]:
        setting = [field.index[result.fields[field.name]] for field in series.fields]
        found: dict[PriceRow, int] = {}
        for template in (series.template, *series.aliases):
            for pattern, score in patterns_matching(spell(series, setting, template.parts), self._lengths):
                # `K*` is meant for codes that start with K, not for every code with an alias that does.
                if template is series.template or _reaches_a_field(pattern, template.parts[0]):
                    for row in self._rows.get(pattern, ()):
                        found.setdefault(row, score)
        return found

    def _surcharges(
        self, option: Option, result: Result, quantity: int, changed: bool, rows: dict[PriceRow, int]
    ) -> Iterator[Charge]:
        stated = result.options.get(option.name) or []
        values = {row: _value_of(row, option) for row in rows}
        for value in [stated] if isinstance(stated, str) else stated:
            member = value if option.kind == "any" else None
            # A row that names no value charges for any choice but the default.
            chosen = changed or member is not None
            ranks = {
                row: (score, row.value is not None, row.min_quantity)
                for row, score in rows.items()
                if values[row] == value or (values[row] is None and chosen)
            }
            best = _best(ranks, quantity, f"the surcharge for {option.name} on {result.code}")
            if best and best.price is not None:
                yield Charge(best.place, best.price, best.currency, option, member)
            elif option.quoted_separately and chosen and value not in option.default:
                raise NoPriceError(
                    f"{option.name} is quoted separately, and {self.name} has no surcharge row for it"
                    f" that covers {result.code}{_from_quantity(ranks)}"
                )


def option_keys(option: Option) -> tuple[str, str]:
    """A price list may call an option by its name or by its label."""
    return skeleton(option.name), skeleton(option.label)


def _reaches_a_field(pattern: Pattern, first_part: object) -> bool:
    return not isinstance(first_part, str) or len(pattern.text) >= len(skeleton(first_part))


def _value_of(row: PriceRow, option: Option) -> str | None:
    if row.value is None:
        return None
    index = find_value(option, row.value)
    if index is None:
        raise NoPriceError(f"{row.place}: {option.name} has no value {quoted(row.value)}")
    return option.values[index]


def _best(ranks: Mapping[PriceRow, tuple[int, ...]], quantity: int, what: str) -> PriceRow | None:
    reached = {row: rank for row, rank in ranks.items() if row.min_quantity <= quantity}
    top = max(reached.values(), default=None)
    winners = [row for row, rank in reached.items() if rank == top]
    if len(winners) > 1:
        places = listed([row.place for row in winners], "and")
        currencies = list(dict.fromkeys(row.currency for row in winners))
        advice = f"choose one of the currencies {listed(currencies, 'and')}" if currencies[1:] else "keep one"
        raise NoPriceError(f"{places} tie for {what}; {advice}")
    if winners and winners[0].price is None:
        raise NoPriceError(f"{winners[0].place}: {what} is missing")
    return winners[0] if winners else None


def _from_quantity(rows: Iterable[PriceRow]) -> str:
    lowest = min(rows, key=lambda row: row.min_quantity, default=None)
    return f" below a quantity of {lowest.min_quantity:,} ({lowest.place})" if lowest else ""
