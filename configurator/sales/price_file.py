"""A user's CSV or XLSX price list, read as forgivingly as a parts list."""

import re
from collections.abc import Iterator
from decimal import Decimal
from pathlib import PurePath

from configurator.lists.numbers import (
    Cell,
    UnclearError,
    cell_text,
    decimal_mark_of,
    read_number,
    read_quantity,
)
from configurator.lists.pages import Page, Row, Workbook
from configurator.lists.vocabulary import is_total
from configurator.lists.workbook import Source, read_workbook
from configurator.model.errors import ConfiguratorError, LimitError, printable, quoted
from configurator.sales import limits, money
from configurator.sales.currencies import currency_named, without_sign
from configurator.sales.patterns import read_pattern
from configurator.sales.price_columns import Header, could_be_header, read_header
from configurator.sales.prices import PriceList, PriceRow

_SAMPLE = re.compile(r"(?<![a-z])samples?(?![a-z])", re.IGNORECASE)
_LEFT_OPEN = ("", "-", "–", "—", "poa", "p.o.a.", "n/a", "tbd", "on request", "price on request")


def read_prices(
    source: Source,
    *,
    name: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    currency: str | None = None,
) -> PriceList:
    """`source` is a path, bytes or an open binary file. `currency` keeps only the rows in it."""
    book = read_workbook(source, name=name or _name_of(source), sheet=sheet, encoding=encoding)
    if sum(len(page.rows) for page in book.pages) > limits.PRICE_ROWS:
        raise LimitError(f"{book.name}: more than the limit of {limits.PRICE_ROWS:,} rows in a price list")
    reader = _Reader(book)
    rows = [row for page in book.pages for row in reader.read(page)]
    if reader.faults:
        shown, count = reader.faults[: limits.PROBLEMS_IN_PRICE_LIST], len(reader.faults)
        raise ConfiguratorError(
            "\n".join(shown + [f"and {count - len(shown):,} more"] * (count > len(shown)))
        )
    if not reader.has_header:
        raise ConfiguratorError(f"{book.name}: no header row names the columns code, price and currency")
    if currency is not None:
        wanted = _currency(currency)
        rows = [row for row in rows if row.currency in (wanted, "")]
    if not any(row.currency for row in rows):
        raise ConfiguratorError(
            f"{book.name}: there are no prices{f' in {wanted}' if currency else ''} in it"
        )
    return PriceList(reader.name, rows, sample=reader.is_sample, remarks=reader.remarks)


def _name_of(source: Source) -> str | None:
    return None if isinstance(source, str | PurePath) else "the price list"


def _currency(text: str) -> str:
    code = currency_named(text)
    if code is None:
        what = (
            f"{quoted(text)} is not the code of one currency" if text.strip() else "the currency is missing"
        )
        raise ConfiguratorError(f"{what}; write one such as USD, EUR, JPY or CNY")
    return code


class _Reader:
    def __init__(self, book: Workbook) -> None:
        # A line's problems reach web pages, which must not learn the server's folders.
        self.book, self.name = book, PurePath(book.name).name
        self.is_sample = bool(_SAMPLE.search(self.name))
        self.has_header = False
        self.faults: list[str] = []
        self.remarks = [f"{self.name}: the encoding {book.encoding} is a guess"] * book.encoding_guessed

    def read(self, page: Page) -> Iterator[PriceRow]:
        entries = [] if page.hidden else list(self._entries(page))
        if page.name and not entries:
            why = "is hidden" if page.hidden else "has no prices"
            self.remarks.append(f"{self.name}: sheet {quoted(page.name)} {why}, and was passed over")
        mark = decimal_mark_of(_bare_price(cells) for _, cells in entries)
        for place, cells in entries:
            try:
                yield self._row(place, cells, mark)
            except ConfiguratorError as error:
                self.faults.append(f"{place}: {error}")

    def _entries(self, page: Page) -> Iterator[tuple[str, dict[str, Cell]]]:
        """The rows under a header, as cells by column name."""
        header: Header | None = None
        where = printable(f"{self.name}, {page.name}" if page.name else self.name)
        for number, row in enumerate(_unmerged(page), 1):
            place, texts = (
                f"{where}, row {number}",
                [text for cell in row if (text := cell_text(cell).strip())],
            )
            if could_be_header(row) and (found := read_header(row, place)):
                header, self.has_header = found, True
            elif header is None or (len(texts) == 1 and texts[0].startswith("#")):
                self.is_sample |= any(map(_SAMPLE.search, [page.name or "", *texts]))
            elif (
                self.book.separator == ","
                and "".join(map(cell_text, row[header.width :])).strip().replace(".", "").isdigit()
            ):
                self.faults.append(
                    f"{place}: the row has more cells than the header; a comma may have split a number"
                )
            else:
                cells = {name: row[at] if at < len(row) else "" for name, at in header.columns.items()}
                if not cell_text(cells.get("currency", "")).strip() and header.currency:
                    cells["currency"] = header.currency
                if _is_entry(cells, row):
                    yield place, cells

    def _row(self, place: str, cells: dict[str, Cell], mark: str | None) -> PriceRow:
        code, option, least = (
            cell_text(cells.get(name, "")).strip() for name in ("code", "option", "min_quantity")
        )
        pattern = read_pattern(code)
        if pattern is None:
            raise ConfiguratorError(
                f"{quoted(code)} is neither a code nor the start of one with * at its end"
            )
        try:
            min_quantity = 1 if least in ("", "0") else read_quantity(_without_plus(cells["min_quantity"]))
        except UnclearError as error:
            raise ConfiguratorError(f"the min_quantity is unclear: {error}") from None
        is_open = cell_text(cells["price"]).strip().lower() in _LEFT_OPEN
        named = cell_text(cells["currency"])
        currency = (currency_named(named) or "") if is_open else _currency(named)
        price = None if is_open else self._price(place, cells["price"], currency, mark)
        option, equals, value = (part.strip() for part in option.partition("="))
        return PriceRow(place, pattern, min_quantity, price, currency, option, value if equals else None)

    def _price(self, place: str, cell: Cell, currency: str, mark: str | None) -> Decimal:
        cell = without_sign(cell, currency) if isinstance(cell, str) else cell
        try:
            price = read_number(cell, mark)
        except UnclearError as error:
            if not self._has_decimal_point(cell_text(cell), currency):
                raise ConfiguratorError(f"the price is unclear: {error}") from None
            try:
                price = read_number(cell, ".")
            except UnclearError:
                raise ConfiguratorError(f"the price is unclear: {error}") from None
            if not any(remark.endswith("decimal mark") for remark in self.remarks):
                self.remarks.append(
                    f"{place}: {cell} is read as {price:f}, with the point as the decimal mark"
                )
        if not 0 <= price <= limits.PRICE:
            raise ConfiguratorError(f"a price is from 0 to {limits.PRICE:,}, not {quoted(cell_text(cell))}")
        if money.decimals(price) > limits.PRICE_DECIMALS:
            raise ConfiguratorError(
                f"the price {price:f} has more than {limits.PRICE_DECIMALS} decimals; round it"
            )
        return price.copy_abs()

    def _has_decimal_point(self, text: str, currency: str) -> bool:
        """Settles `56,000` yen, which has no decimals, and `1.005` where commas separate the cells."""
        has_decimals = money.smallest_unit(currency) < 1
        return self.book.separator == "," and "." in text if has_decimals else "," in text


def _is_entry(cells: dict[str, Cell], row: Row) -> bool:
    """False for a blank row, a total, and a heading or a note between the rows."""
    code, price = cell_text(cells["code"]).strip(), cell_text(cells["price"]).strip()
    if any(map(is_total, row)) and (not code or is_total(code)):
        return False
    return bool(price) or (read_pattern(code) is not None)


def _bare_price(cells: dict[str, Cell]) -> Cell:
    price, currency = cells["price"], currency_named(cell_text(cells["currency"]))
    return without_sign(price, currency) if currency and isinstance(price, str) else price


def _without_plus(cell: Cell) -> Cell:
    """A break is often written `10+`."""
    return cell.strip().removesuffix("+") if isinstance(cell, str) else cell


def _unmerged(page: Page) -> list[Row]:
    """A cell merged downwards counts in each of its rows."""
    rows = [list(row) for row in page.rows] if page.merges else page.rows
    for (top, column), (bottom, right) in page.merges:
        for row in rows[top + 1 : bottom + 1] if column == right else ():
            if column < len(row):
                row[column] = rows[top][column]
    return rows
